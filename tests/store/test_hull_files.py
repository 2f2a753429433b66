from collections import Counter

import numpy as np
import pytest

from optimizer.errors import InputError
from optimizer.hull.geometry import Hull
from optimizer.hull.loading import Loading
from optimizer.hull.outline import Section
from optimizer.hull.parent import parent_hull
from optimizer.hull.stability import gz_curve, level_lcg_m
from optimizer.resources import DATASETS
from optimizer.store.hull_files import read_hull, write_offsets, write_stl

HEADER = "station,x_from_bow_m,half_breadth_m,height_m"
BOX = ["0,0,0,0", "0,0,3,0", "0,0,3,4", "1,20,0,0", "1,20,3,0", "1,20,3,4"]


def hull_of(sections, spacing_m=0.0):
    rows = [Section(5 * i, *np.array(points, dtype=float).T) for i, points in enumerate(sections)]
    return Hull.from_sections(rows, spacing_m)


RAGGED = [
    [(0, 3)],
    [(0, 0.5), (0, 1), (1, 2.8)],
    [(0, 0), (0.1, 0), (0.1, 0.4), (1, 0.6), (1.8, 1.2), (2, 2.5), (1, 2.65), (0, 2.7)],
    [(0.5, 0.2), (2, 1), (2, 2.5)],
    [(0, 1.5), (0.5, 1.4), (0.7, 0.8), (1.5, 0.8), (1.5, 1.5), (1.5, 2.6)],
]
HULLS = {
    "parent": parent_hull,
    "deepened": lambda: parent_hull().scaled(30, 7.5, 3.4).deepened(0.4),
    "ragged": lambda: hull_of(RAGGED),
    "ragged pair": lambda: hull_of(RAGGED, spacing_m=7),
    "double ended": lambda: hull_of([[(0, 0), (0, 2)], [(0, 0), (1, 0), (2, 2)], [(0, 1), (0, 2)]]),
    "right round": lambda: hull_of(
        [[(3, 0.5), (3, 2)], [(2, 2), (3, 0), (4, 2)], [(2, 2), (2, 1), (4, 1), (4, 2)]]
    ),
}


def write(tmp_path, *lines):
    path = tmp_path / "hull.csv"
    path.write_text("\n".join(lines) + "\n")
    return path


@pytest.mark.parametrize("name", HULLS)
def test_the_stl_is_watertight_faces_outwards_and_holds_the_volume(tmp_path, name):
    hull, path = HULLS[name](), tmp_path / "hull.stl"
    write_stl(hull, path)
    data = path.read_bytes()
    facets = np.frombuffer(data[84:], dtype=[("numbers", "<f4", (4, 3)), ("spare", "<u2")])
    normals, corners = facets["numbers"][:, 0], facets["numbers"][:, 1:]
    assert int.from_bytes(data[80:84], "little") == len(facets)
    edges = Counter(
        (face[i - 1].tobytes(), face[i].tobytes()) for face in corners for i in range(3)
    )
    assert all(count == 1 == edges[end, start] for (start, end), count in edges.items())
    assert np.linalg.det(corners.astype(float)).sum() / 6 == pytest.approx(hull.volume_m3, rel=1e-6)
    turning = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    assert ((normals * turning).sum(axis=1) > 0).all()


@pytest.mark.parametrize("name", HULLS)
def test_offsets_read_back_as_the_same_hull(tmp_path, name):
    hull, path = HULLS[name](), tmp_path / "hull.csv"
    write_offsets(hull, path)
    again, mass_t = read_hull(path, warn=[].append), 0.3 * hull.volume_m3
    loading = Loading(mass_t, level_lcg_m(hull, mass_t), 1.5)
    assert (again.volume_m3, again.beam_m) == pytest.approx((hull.volume_m3, hull.beam_m), rel=1e-5)
    assert gz_curve(again, loading).gz_m == pytest.approx(gz_curve(hull, loading).gz_m, abs=1e-5)


def test_the_parent_is_written_as_it_was_read(tmp_path):
    shipped = DATASETS / "inputs/parent_hull_offsets.csv"
    write_offsets(read_hull(shipped), tmp_path / "out.csv")
    before, after = (
        np.loadtxt(p, delimiter=",", skiprows=1) for p in (shipped, tmp_path / "out.csv")
    )
    assert after[:, 1:] == pytest.approx(before[:, 1:])


def test_sections_may_come_in_any_order_and_the_spacing_once(tmp_path):
    rows = [BOX[3] + ",10", *(BOX[i] + "," for i in (0, 4, 1, 5, 2))]
    hull = read_hull(write(tmp_path, HEADER + ",hull_spacing_m", *rows))
    assert (hull.volume_m3, hull.beam_m) == pytest.approx((960, 16))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([*BOX[:5], "1,20,-3,4"], r"hull\.csv:7: half_breadth_m is -3, which is negative"),
        ([*BOX[:5], "1,21,3,4"], r"hull\.csv:7: x_from_bow_m is 21, which differs from"),
        ([*BOX, "2,20,0,0"], r"hull\.csv:8: .* another station"),
        ([row.replace(",20,", ",20000,") for row in BOX], "more than any ship"),
        (BOX[:3], r"hull\.csv: A hull needs at least two sections"),
        (BOX[::-1], r"hull\.csv: The section 0 m .* downwards.*\n.*hull\.csv: The section 20 m"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(tmp_path, rows, message):
    with pytest.raises(InputError, match=message):
        read_hull(write(tmp_path, HEADER, *rows))


@pytest.mark.parametrize(
    ("points", "reading"),
    [("2,0 3,0 3,2", "one hull with a flat bottom"), ("2,0 3,0 3,2 2,2", "two separate hulls")],
)
def test_a_table_clear_of_the_centreline_says_how_it_was_read(tmp_path, points, reading):
    rows = [f"{x},{x},{point}" for x in (0, 20) for point in points.split()]
    with pytest.warns(UserWarning, match=f"read as {reading}"):
        read_hull(write(tmp_path, HEADER, *rows))


def test_two_spacings_are_refused(tmp_path):
    rows = [f"{row},{10 + (index == 4)}" for index, row in enumerate(BOX)]
    with pytest.raises(InputError, match=r"hull\.csv:6: hull_spacing_m is 11"):
        read_hull(write(tmp_path, HEADER + ",hull_spacing_m", *rows))


def test_a_spanish_table_in_millimetres(tmp_path):
    header = "Estación;X desde proa (mm);Semimanga (mm);Altura (mm)"
    points = ("0;0", "3000;0", "3000;4000")
    rows = [f"{x // 20000};{x};{point}" for x in (0, 20000) for point in points]
    assert read_hull(write(tmp_path, header, *rows)).volume_m3 == pytest.approx(480)
