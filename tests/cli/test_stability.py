"""`seiner stability`, and stability on the other commands' screens."""

import math

import pandas as pd
import pytest

import optimizer

DESIGN = ("--hold", 100, "--speed", 10)
BOX = "x_from_bow_m,half_breadth_m,height_m\n0,0,0\n0,3,0\n0,3,4\n20,0,0\n20,3,0\n20,3,4\n"


@pytest.fixture
def barge(seiner, tmp_path):
    (tmp_path / "box.csv").write_text(BOX)

    def call(*more, displacement=246, kg=1.8, lcg=0):
        given = ("--displacement", displacement, "--kg", kg, "--lcg", lcg)
        return seiner("stability", "--offsets", "box.csv", *given, *more)

    return call


def test_a_design_has_four_conditions_with_a_curve_each(seiner):
    result = seiner("stability", *DESIGN, "--json")
    conditions = result.json["conditions"]
    assert (result.code, result.json["passes"]) == (0, False)
    assert [each["passes"] for each in conditions] == [True, False, False, True]
    for condition in conditions:
        assert [point["heel_deg"] for point in condition["gz"]] == list(range(0, 91, 5))
        assert condition["gm_m"] > 0.35
        assert min(condition["freeboard_m"], condition["power_block_pull_t"]) > 0


def test_the_cure_that_is_offered_passes(seiner):
    cure = seiner("stability", *DESIGN, "--json").json["cure"]
    cured = seiner("stability", "seaworthy", *DESIGN, "--json").json
    assert (cured["passes"], cured["extra_depth_m"]) == (True, cure["extra_depth_m"])
    screen = seiner("stability", *DESIGN).out
    assert all(words in screen for words in ("fails", f"${cure['cost_usd']:,.0f}", "no approval"))


def test_a_design_that_sinks_is_a_finding(seiner):
    sinking = ("stability", "--hold", 40, "--speed", 12)
    laden = seiner(*sinking, "--json").json["conditions"][1]
    assert (laden["floats"], laden["passes"], laden["gm_m"]) == (False, False, None)
    assert "cannot float" in seiner(*sinking).out


def test_a_box_barge_has_its_analytic_levers(barge):
    (condition,) = barge("--json", "--free-surface", 24.6).json["conditions"]
    heel = math.radians(20)
    assert condition["gm_m"] == pytest.approx(1 + 1.5 - 1.8 - 0.1)
    assert condition["gz"][4]["gz_m"] == pytest.approx(
        math.sin(heel) * (0.6 + 1.5 * math.tan(heel) ** 2 / 2)
    )


def test_the_study_s_limits_apply_to_a_user_s_hull(barge):
    assert not barge("--json", kg=2.2).json["passes"]
    assert barge("--json", "--set", "stability.criteria.gm_m=0.15", kg=2.2).json["passes"]


@pytest.mark.parametrize(
    ("loading", "words"),
    [
        ({"displacement": 500}, "box.csv: The hull cannot float 500.0 t"),
        ({"displacement": 0}, "must be above zero"),
        ({"kg": "nan"}, "KG is nan"),
    ],
)
def test_an_impossible_load_is_bad_input(barge, loading, words):
    result = barge(**loading)
    assert (result.code, result.out) == (2, "")
    assert words in result.err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((), "Give --hold and --speed"),
        (("--hold", 100), "also give --speed"),
        ((*DESIGN, "--kg", 2), "do not go together"),
        (("--offsets", "a.csv", "--kg", 2), "also give --displacement, --lcg"),
        (("--hold", 100, "--speed", 5), "5 kn"),
        (("--hold", 5, "--speed", 10), "too small"),
    ],
)
def test_a_wrong_request_is_refused(seiner, arguments, words):
    result = seiner("stability", *arguments)
    assert result.code == 2
    assert words in result.err


def test_the_study_s_conditions_can_be_replayed(seiner):
    printed, mended = (
        seiner("stability", "--replay", way, "--json").json for way in ("published", "corrected")
    )
    assert (printed["passes"], mended["passes"]) == (True, False)
    assert printed["conditions"][3]["gz"][6]["gz_m"] == pytest.approx(0.219, abs=0.01)


def test_exported_offsets_give_the_same_curve_and_are_not_overwritten(seiner, tmp_path):
    laden = seiner("stability", *DESIGN, "--out", "hull", "--json").json["conditions"][1]
    assert {path.suffix for path in (tmp_path / "hull").iterdir()} == {".png", ".csv", ".stl"}
    loading = ["--displacement", laden["displacement_t"], "--lcg", laden["lcg_m"]]
    loading += ["--kg", laden["kg_m"] + laden["free_surface_m"]]
    again = seiner("stability", "--offsets", "hull/offsets.csv", *loading, "--json").json
    assert again["conditions"][0]["gz"][6]["gz_m"] == pytest.approx(
        laden["gz"][6]["gz_m"], abs=1e-3
    )
    refused = seiner("stability", *DESIGN, "--out", "hull")
    assert (refused.code, "--force" in refused.err) == (2, True)


def test_a_run_warns_of_a_failing_winner_and_of_extrapolated_power(seiner):
    settings = ("design.hold_t=[50, 100]", "design.speed_kn=[9, 14]", "simulation.lives=20")
    result = seiner("run", "corrected", "--no-report", *(f"--set={each}" for each in settings))
    assert result.code == 0
    for words in ("fails the stability criteria", "stability.enforce=true", "not evaluated"):
        assert words in result.out
    assert "Power outside 10-12 kn is extrapolated" in result.err


def test_the_data_sheet_has_the_verdict_and_propeller(seiner):
    assert "Stability: FAILS" in seiner("vessel", *DESIGN).out
    sheet = seiner("vessel", "seaworthy", *DESIGN, "--json").json
    assert sheet["stable"]
    assert sheet["propeller"]["clears_cavitation"]


@pytest.mark.parametrize(("kg", "code"), [(1, 2), (2.3, 0)])
def test_a_hull_with_its_deck_under_at_rest_never_passes(barge, kg, code):
    result = barge(displacement=369, kg=kg, lcg=1.5)
    assert result.code == code
    assert "under water at rest" in result.err
    assert "It meets" not in result.out


def test_python_gives_what_the_command_prints_and_writes_nothing(barge, tmp_path):
    printed = barge("--json").json
    frame = pd.read_csv(tmp_path / "box.csv")
    check = optimizer.stability(offsets=frame, displacement_t=246, kg_m=1.8, lcg_m=0)
    assert check.to_dict() == printed
    assert [path.name for path in tmp_path.iterdir()] == ["box.csv"]
    assert check.conditions["draft_m"].tolist() == pytest.approx([2])
    assert check.criteria.set_index("name")["value"]["gm_m"] == pytest.approx(0.7)
    assert check.gz["heel_deg"].tolist() == list(range(0, 91, 5))
    assert "It meets" in check._repr_html_()
    assert check.figure("gz_curves", "es").axes


@pytest.mark.parametrize(
    ("arguments", "words"),
    [({"hold_t": 100}, "also give speed_kn"), ({"replay": "both"}, "published or corrected")],
)
def test_python_names_its_own_arguments(arguments, words):
    with pytest.raises(optimizer.InputError, match=words):
        optimizer.stability(**arguments)
