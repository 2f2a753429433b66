"""One hull, tabulated every way, floats alike; and each piece of advice leads to it."""

from itertools import zip_longest
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import optimizer
from optimizer.errors import InputError
from optimizer.tables.mapping import TableMapping
from optimizer.tables.offsets.reader import read_offsets

CASES = Path(__file__).parents[1] / "fixtures/fleet"
LOAD = ("--displacement", 110, "--kg", 2.0, "--lcg", -0.5)
FROM_AP_M, HEIGHTS_M = np.arange(0, 21, 5), np.arange(4)
HALF_BREADTHS_M = np.array(
    [[2, 2.6, 2.8, 2.9], [2.4, 2.9, 3, 3], [2.2, 2.9, 3, 3], [1, 1.9, 2.3, 2.6], [0, 0.1, 0.2, 0.5]]
)
POINTS_M = sorted(
    (20 - x, z, HALF_BREADTHS_M[i, j])
    for i, x in enumerate(FROM_AP_M)
    for j, z in enumerate(HEIGHTS_M)
)


def grid(corner, stations, waterlines, per_m=1):
    body = np.round(HALF_BREADTHS_M * per_m, 6).tolist()
    return [[corner, *waterlines], *([x, *row] for x, row in zip(stations, body, strict=True))]


def listed(header, x_m=FROM_AP_M, per_m=1):
    rows = [
        (x, y, z) for x, row in zip(x_m, HALF_BREADTHS_M, strict=True) for z, y in enumerate(row)
    ]
    return [header.split(","), *np.round(np.array(rows) * per_m, 6).tolist()]


def saved(folder, rows, name="hull.csv", sep=",", **more):
    frame = pd.DataFrame(zip_longest(*rows, fillvalue=""), dtype=object).T
    if name.endswith("xlsx"):
        frame.to_excel(folder / name, header=False, index=False, engine="xlsxwriter")
    else:
        frame.to_csv(folder / name, header=False, index=False, sep=sep, **more)
    return folder / name


def points(source, **mapping):
    found = read_offsets(source, TableMapping().updated(mapping))
    every = np.column_stack([found.x_from_bow_m, found.height_m, found.half_breadth_m])
    # Without the points that close a flat bottom to the centreline.
    return every[np.diff(every[:, :2], axis=0, append=-1).any(axis=1)]


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def floats_as_the_reference(result):
    """The figures are those of the released reader on offsets_ref.csv."""
    (condition,) = result.json["conditions"]
    return (round(condition["trim_m"], 2), round(condition["freeboard_m"], 2)) == (-1.52, 0.78)


@pytest.mark.parametrize("name", ["ref", "x_from_ap", "matrix"])
def test_the_office_cases_need_no_flag(seiner, name):
    result = seiner("stability", "--offsets", CASES / f"offsets_{name}.csv", *LOAD, "--json")
    assert floats_as_the_reference(result)
    assert "blunter" not in result.err


WL = [f"WL {z:.1f}" for z in HEIGHTS_M]
GRIDS = {
    "metres": grid("x from AP (m)", FROM_AP_M, WL),
    "from the bow": grid("Distance aft of FP (m)", 20 - FROM_AP_M, WL),
    "below zero": grid("x from FP (m)", FROM_AP_M - 20, WL),
    "bare heights in mm": grid("x desde popa (mm)", FROM_AP_M * 1000, HEIGHTS_M * 1000, 1000),
    "feet": grid("x from AP (ft)", FROM_AP_M / 0.3048, HEIGHTS_M / 0.3048, 1 / 0.3048),
    "heights with a unit": grid("x from AP (m)", FROM_AP_M, [f"LA {z}m" for z in HEIGHTS_M]),
    "heights in a second row": [
        ["x from AP (m)", "WL1", "WL2", "WL3", "DWL"],
        *grid("Height (m)", FROM_AP_M, HEIGHTS_M),
    ],
    "named ends": [
        [name, *row]
        for name, row in zip(["St", "AP", 1, 2, 3, "FP"], grid("x (m)", FROM_AP_M, WL), strict=True)
    ],
    "x last": [row[::-1] for row in grid("x from AP (m)", FROM_AP_M, WL)],
    "exponents": [["x from AP (m)", *WL]]
    + [[f"{cell:.2E}" for cell in row] for row in grid("", FROM_AP_M, WL)[1:]],
    "top down": [[row[0], *row[:0:-1]] for row in grid("x from AP (m)", FROM_AP_M, WL)],
}


@pytest.mark.parametrize("name", GRIDS)
@pytest.mark.parametrize("way", [list, turned])
def test_a_grid_either_way_round(tmp_path, name, way):
    rows = [["Table of offsets"], [], *way(GRIDS[name]), [], ["Drawn 2023"]]
    np.testing.assert_allclose(points(saved(tmp_path, rows)), POINTS_M, atol=1e-5)


def test_a_grid_in_a_workbook_a_frame_and_text_with_spaces(tmp_path):
    rows = GRIDS["metres"]
    frame = pd.DataFrame(rows[1:], columns=rows[0])
    bare = grid("x(m)", FROM_AP_M, HEIGHTS_M + 0.0)
    for source in (
        saved(tmp_path, rows, "hull.xlsx"),
        frame,
        frame.set_index("x from AP (m)"),
        saved(tmp_path, bare, "hull.txt", " "),
    ):
        np.testing.assert_allclose(points(source, x_from="stern"), POINTS_M, atol=1e-9)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.integers(3, 12), st.integers(2, 12), st.booleans(), st.sampled_from([1, 1000]))
def test_a_wigley_hull_with_bare_labels_is_turned_by_its_shape(stations, levels, turn, per_m):
    x_m, z_m = np.linspace(0, 24, stations), np.linspace(0, 3, levels)
    y_m = 3 * np.outer(1 - (x_m / 12 - 1) ** 2, 1 - (z_m / 3 - 1) ** 2)
    frame = pd.DataFrame(y_m * per_m, x_m * per_m, z_m * per_m).round(9)
    found = points(frame.T if turn else frame, x_from="bow", units="m" if per_m == 1 else "mm")
    expected = np.column_stack([x_m.repeat(levels), np.tile(z_m, stations), y_m.ravel()])
    np.testing.assert_allclose(found, expected, atol=1e-8)


def test_a_builder_s_lines_in_feet_inches_and_eighths(tmp_path):
    rows = [
        ["Station", "Stem", "1", "Transom"],
        ["x (ft)", 0, 10, 20],
        ["Heights above base"],
        ["Bulwark", "5-0-0", "4-6-0", "4-6-0"],
        ["Deck", "4-0-0", "3-6-0", "3-6-0"],
        ["Chine", "-", "1-0-4", "1-6-0"],
        ["Keel", "2-0-0", "0-0-0", "1-0-0"],
        ["Buttock 1", "-", "0-6-0", "1-3-0"],
        ["Half-breadths"],
        ["Bulwark", "0-1-0", "3-1-0", "2-7-0"],
        ["Deck", "0-0-4+", "3-0-0", "2'-6\""],
        ["Chine", "-", "2-6-0", "2-0-0"],
    ]
    inches = [
        (0, 24, 0), (0, 48, 0.5625), (120, 0, 0), (120, 12.5, 30), (120, 42, 36),
        (240, 12, 0), (240, 18, 24), (240, 42, 30),
    ]  # fmt: skip
    np.testing.assert_allclose(points(saved(tmp_path, rows)) / 0.0254, inches, atol=1e-5)
    said = " ".join(map(str, read_offsets(tmp_path / "hull.csv").warnings))
    assert all(words in said for words in ('"deck" as the deck', '"Buttock 1"', "3 rows above"))


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (listed("x,y,z"), "from which end"),
        (listed("x,y,z", 20 - FROM_AP_M), "from which end"),
        (listed("x from midship + fwd,y,z", FROM_AP_M - 10), "from which end"),
        (listed("x hacia proa,semimanga,altura"), "from which end"),
        (listed("x,y,z", per_m=1000), "more than any ship"),
        (listed("Abscisa,Semimanga,Altura"), "no column is recognised"),
        (grid("x from AP (m)", FROM_AP_M, WL, 1000), "more than any ship"),
        (grid("", FROM_AP_M + 0.5, WL), "distances or mere numbers"),
    ],
)
def test_pasting_what_a_refusal_says_gives_the_hull(pasting, tmp_path, rows, cause):
    refusals, result = pasting("stability", "--offsets", saved(tmp_path, rows), *LOAD, "--json")
    assert cause in "".join(refusals)
    assert floats_as_the_reference(result)


def test_numbered_stations_and_waterlines_are_not_metres(seiner, tmp_path):
    path = saved(tmp_path, grid("Station", range(5), [f"WL-{n}" for n in range(4)]))
    refused = seiner("stability", "--offsets", path, *LOAD)
    assert refused.code == 2
    assert "--x-from stern" in refused.err
    assert "--unit x=SPACING --unit height=SPACING" in refused.err
    found = points(path, units={"x": "5m", "height": "0.5m"}, x_from="stern")
    np.testing.assert_allclose(found, np.multiply(POINTS_M, [1, 0.5, 1]))


def test_a_reversed_hull_is_warned_of_and_the_advice_turns_it(seiner, tmp_path):
    command = ("stability", "--offsets", saved(tmp_path, listed("x_from_bow_m,y,z")), *LOAD)
    warned = seiner(*command)
    assert warned.code == 0
    assert "the bow is blunter than the stern" in warned.err
    assert "--x-from stern" in warned.err
    corrected = seiner(*command, "--x-from", "stern", "--json")
    assert floats_as_the_reference(corrected)
    assert "blunter" not in corrected.err


def test_a_hull_alike_at_both_ends_gets_no_guess(tmp_path):
    barge = pd.DataFrame({"x (m)": [0, 20], "WL 0 m": 3, "WL 4 m": 3})
    with pytest.raises(InputError, match=r"mapping=\{'x_from': 'bow'\}") as error:
        optimizer.stability(offsets=barge, displacement_t=246, kg_m=1.8, lcg_m=0)
    assert [one.likely for one in error.value.problems[0].choices] == [False, False]
    assert "desde qué extremo" in error.value.text["es"]


@pytest.mark.parametrize(
    ("cell", "value", "words"),
    [
        ((2, 2), "2.9?", r"hull\.csv:3: half-breadth is \"2\.9\?\""),
        ((2, 2), -2.9, r"hull\.csv:3: half-breadth is -2\.9"),
        ((2, 0), 0, r"hull\.csv:3: .* another station"),
        ((1, 0), "AP", r"hull\.csv:2: .* \"AP\""),
    ],
)
def test_a_bad_cell_of_a_grid_is_refused_with_its_line(tmp_path, cell, value, words):
    rows = grid("x from AP (m)", FROM_AP_M, WL)
    rows[cell[0]][cell[1]] = value
    with pytest.raises(InputError, match=words):
        read_offsets(saved(tmp_path, rows))


def test_figures_with_no_header_are_refused(tmp_path):
    with pytest.raises(InputError, match="figures but no header"):
        read_offsets(saved(tmp_path, HALF_BREADTHS_M[[4, 3, 1, 2, 0]].tolist()))


def test_a_boat_built_upside_down_is_turned_over(tmp_path):
    rows = [["x from bow (m)", 0, 6], ["Gunwale height", 0.2, 0.4], ["Chine height", 1, 1.2]]
    rows += [["Gunwale width", 0.1, 1], ["Chine width", 0, 0.8]]
    expected = [(0, 0.2, 0), (0, 1, 0.1), (6, 0, 0.8), (6, 0.8, 1)]
    np.testing.assert_allclose(points(saved(tmp_path, rows)), expected, atol=1e-9)
    assert "turned over" in read_offsets(tmp_path / "hull.csv").warnings[0].en


def test_a_grid_that_narrows_upwards_is_one_hull_and_is_doubted():
    frame = pd.DataFrame({"x from bow (m)": [0, 20], "WL 0 m": 3, "WL 2 m": 1, "WL 4 m": 2})
    check = optimizer.stability(offsets=frame, displacement_t=164, kg_m=0.5, lcg_m=0)
    assert check.conditions["draft_m"].tolist() == pytest.approx([2])
    assert "wider below than above" in check.warnings[0].en


def test_the_distance_from_the_bow_wins_over_another_beside_it():
    frame = pd.read_csv(CASES / "offsets_ref.csv").eval("x = 20 - x_from_bow_m")
    np.testing.assert_allclose(points(frame), POINTS_M)


@pytest.mark.parametrize("rows", [grid("x from AP", FROM_AP_M, WL), listed("x from AP,y,z")])
def test_a_unit_that_is_nowhere_stated_is_asked_for(tmp_path, rows):
    with pytest.raises(InputError, match="names no unit") as error:
        points(saved(tmp_path, rows))
    answers = error.value.problems[0].choices
    assert not any(one.likely for one in answers)
    for answer, size_m in zip(answers, (1, 0.3048), strict=True):
        found = points(tmp_path / "hull.csv", **answer.changes)
        np.testing.assert_allclose(found, np.multiply(POINTS_M, size_m))


def test_a_list_from_the_bow_with_no_unit_is_in_metres(tmp_path):
    path = saved(tmp_path, listed("x desde proa,semimanga,altura", 20 - FROM_AP_M))
    np.testing.assert_allclose(points(path), POINTS_M)


def test_feet_given_by_the_user_reach_every_length(tmp_path):
    path = saved(tmp_path, grid("Station", range(5), [f"WL-{n}" for n in range(4)]))
    found = points(path, units={"x": "5ft", "height": "1ft"}, x_from="stern")
    np.testing.assert_allclose(found, np.multiply(POINTS_M, 0.3048))
    pair = pd.DataFrame(POINTS_M, columns=["x from bow", "z", "y"]).assign(separacion=10)
    assert read_offsets(pair, TableMapping().updated({"units": "ft"})).spacing_m == 10 * 0.3048
