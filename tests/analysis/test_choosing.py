"""The bridge, the optimum between the grid's points, and the choice across scenarios."""

import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from optimizer.analysis.analyze import refine
from optimizer.analysis.analyze.bridge import bridge, is_a_preset
from optimizer.analysis.analyze.optimum import optimum
from optimizer.analysis.analyze.scenarios import across_scenarios, on_front
from optimizer.api import load_config
from optimizer.search.scenarios import plan_scenarios
from optimizer.search.solve import solve
from optimizer.search.workers import local_workers
from tests.report.reading import ENGLISH

WORKERS = local_workers(1)


def quiet(done, total):
    pass


def ranked(config):
    return solve(plan_scenarios(config), WORKERS).designs.sort_values("rank")


def refined(config):
    search = refine.Search(plan_scenarios(config)[0], WORKERS, quiet)
    return optimum(search, ranked(config).query("rank == 1"))


def codes(answer):
    return {note.code for note in answer.notes}


def test_the_bridge_runs_from_the_printed_figure_to_the_corrected_run():
    lives = {"simulation.lives": 200}
    told = []
    answer = bridge(load_config("replay", lives), WORKERS, lambda *work: told.append(work))
    assert told == sorted(told)
    assert {total for _, total in told} == {told[-1][0]}
    steps = answer.tables["bridge"]
    assert steps["kind"].tolist() == ["printed", "lives", *["slip"] * 5, *["assumption"] * 3]
    assert round(steps["irr_mean"][0], 4) == 0.2501
    for step, preset in ((1, "published"), (9, "corrected")):
        assert steps["irr_mean"][step] == ranked(load_config(preset, lives))["irr_mean"].iloc[0]
    # A separate implementation puts the best design without the errors at 50 t and about 17%.
    assert steps["hold_t"][6] == 50
    assert steps["irr_mean"][6] == pytest.approx(0.17, abs=0.005)
    assert steps["irr_change"].sum() == pytest.approx(steps["irr_mean"][9] - steps["irr_mean"][0])
    moved = steps["hold_t"].diff().fillna(0) != 0
    assert (steps["same_design_irr_mean"] < steps["irr_mean"]).tolist() == moved.tolist()
    assert codes(answer) == {"lives", "slip", "assumption", "order"}
    lost = steps["irr_mean"][1] - steps["irr_mean"][6]
    assert f"errors lowers the best mean IRR by {100 * lost:.1f} points" in answer.notes[1].text.en


def test_a_users_settings_and_conventions_are_steps_of_their_own():
    spread = {"conventions.year_cv": {"distribution": "uniform", "low": 0.2, "high": 0.4}}
    own = {"simulation.lives": 20, "design.hold_t": 125, "uncertain": spread}
    config = load_config("corrected", own)
    assert not is_a_preset(config)
    assert is_a_preset(load_config("published", {"simulation.seed": 1, "name": "mine"}))
    steps = bridge(config, WORKERS, quiet).tables["bridge"]
    assert steps.index[steps["kind"] == "own"].tolist() == [2, 11]
    assert steps["npv_mean_usd"][11] == ranked(config)["npv_mean_usd"].iloc[0]


def test_the_bridge_stops_at_a_convention_that_the_study_cannot_take():
    far = {"simulation.lives": 5, "operations.trip_days": 1, "fishery.reference_speed_kn": 1}
    answer = bridge(load_config("published", far | {"design.hold_t": 100}), WORKERS, quiet)
    assert answer.tables["bridge"]["key"].iloc[-1] == "conventions.trips"
    (why,) = (note.text for note in answer.notes if note.code == "unfit")
    assert not ENGLISH.findall(re.sub(r"\S*[._]\w\S*", "", why.es))


@pytest.mark.parametrize("objective", ["irr_mean", "npv_mean_usd"])
def test_racing_finds_what_trying_every_design_on_every_life_finds(objective, monkeypatch):
    monkeypatch.setattr(refine, "_DIVISIONS", {"hold_t": 16, "speed_kn": 1})
    monkeypatch.setattr(refine, "_SCREENING_LIVES", (32,))
    study = {"simulation.lives": 100, "design.speed_kn": 10, "objective": objective}
    answer = refined(load_config("corrected", study | {"design.hold_t": [50, 130]}))
    every = {"design.hold_t": {"from": 50, "to": 130, "step": 1}}
    brute = ranked(load_config("corrected", study | every))
    surface, table = answer.tables["surface"], answer.tables["optimum"]
    assert surface["lives"].min() == 32
    assert surface["hold_t"][0] == brute["hold_t"].iloc[0]
    region = [set(rows["hold_t"][rows["as_good_as_best"]]) for rows in (surface, brute)]
    assert region[0] == region[1]

    winner, grid = (row for _, row in table[table["sample"] == "search"].iterrows())
    behind = brute[brute["hold_t"] == grid["hold_t"]].iloc[0]
    assert winner[["gain", "gain_se"]].tolist() == pytest.approx(behind[["gap_to_best", "gap_se"]])

    winner, grid = (row for _, row in table[table["sample"] == "fresh"].iterrows())
    pair = {"design.hold_t": [winner["hold_t"], grid["hold_t"]], "simulation.seed": 2008}
    fresh = ranked(load_config("corrected", study | pair))
    assert winner["score"] == fresh[objective].iloc[0]
    assert winner["gain"] == pytest.approx(fresh["gap_to_best"].iloc[1])
    (said,) = (note.text.en for note in answer.notes if note.code == "confirmed")
    assert re.search(r"by (\$[\d,]+ ± \$[\d,]+|\d\.\d{3} ± \d\.\d{3} points)\.$", said)


def test_the_published_optimum_is_the_step_where_the_net_enters_the_band():
    answer = refined(load_config("replay", {"design.hold_t": [25, 100], "design.speed_kn": 10}))
    surface = answer.tables["surface"]
    assert 370 <= surface["net_fathoms"][0] < 370.3
    assert round(surface["hold_t"][0]) == 90
    too_short = surface["net_fathoms"] < surface["net_min_fathoms"]
    assert too_short.any()
    assert surface["rank"].isna().tolist() == too_short.tolist()
    assert {"split_artefact", "one_life"} <= codes(answer)


@pytest.mark.parametrize(("speeds_kn", "flagged"), [([8, 10], True), ([10, 14], False)])
def test_a_winner_beyond_the_curves_is_flagged(speeds_kn, flagged, monkeypatch):
    """Both grids reach beyond the curves, and in both the grid's own best is at 10 kn."""
    monkeypatch.setattr(refine, "_DIVISIONS", {"hold_t": 1, "speed_kn": 4})
    study = {"simulation.lives": 4, "design.hold_t": 100, "design.speed_kn": speeds_kn}
    answer = refined(load_config("corrected", study))
    assert answer.tables["optimum"]["speed_kn"].iloc[1] == 10
    assert ("extrapolated_speed" in codes(answer)) == flagged


def test_a_flat_objective_is_cut_short_and_says_so(monkeypatch):
    monkeypatch.setattr(refine, "_DIVISIONS", {"hold_t": 10, "speed_kn": 1})
    monkeypatch.setattr(refine, "_SCREENING_LIVES", (8,))
    monkeypatch.setattr(refine, "_ROUND_SIZE", 64)
    study = {"simulation.lives": 16, "objective": "p_above_hurdle", "market.fish_usd_per_t": 50}
    assert "incomplete" in codes(refined(load_config("corrected", study | {"design.speed_kn": 10})))


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"design.hold_t": 100, "design.speed_kn": 10}, "one_design"),
        ({"investment.quote_usd": 1e6}, "quote"),
        ({"design.hold_t": 25}, "none_feasible"),
    ],
)
def test_the_optimum_says_why_it_does_not_apply(changes, code):
    answer = refined(load_config("replay", changes))
    assert not answer.tables
    assert codes(answer) == {code}


def worked_example():
    """Four designs in two scenarios. The largest is infeasible in the first."""
    rows = [
        (0, 50, 1, 0.30, 100, 80),
        (0, 75, 2, 0.20, 70, 20),
        (0, 100, 3, 0.10, 0, -90),
        (0, 125, None, None, None, None),
        (1, 50, 1, 0.50, 200, 190),
        (1, 75, 2, 0.45, 280, 180),
        (1, 100, 3, 0.40, 300, 100),
        (1, 125, 4, 0.35, 290, 90),
    ]
    names = ["scenario_id", "hold_t", "rank", "irr_mean", "npv_mean_usd", "npv_worst5_usd"]
    table = pd.DataFrame(rows, columns=names)
    return table.assign(
        design_id=table["hold_t"] // 25, speed_kn=10, feasible=table["rank"].notna(), npv_se_usd=1
    )


def test_regret_the_front_and_the_two_yardsticks_in_a_worked_example():
    answer = across_scenarios(worked_example())
    regret, best, front = (answer.tables[name] for name in ("regret", "scenario_best", "front"))
    assert regret["hold_t"].tolist() == [75, 50, 100]
    assert regret["max_regret_usd"].tolist() == [30, 100, 100]
    assert regret["worst_scenario_id"].tolist() == [0, 1, 0]
    assert best["irr_and_npv_differ"].tolist() == [False, True]
    assert best["npv_forgone_usd"].tolist() == [0, 100]
    assert front["hold_t"][front["on_front"]].tolist() == [50, 50, 75, 100]
    assert codes(answer) == {"least_regret", "differ", "trade_off"}
    assert "in 1 of 2 scenarios" in answer.notes[1].text.en


def test_a_design_that_leads_every_scenario_has_nothing_to_regret():
    answer = across_scenarios(worked_example().iloc[[1, 5]].assign(rank=1))
    assert codes(answer) == {"no_regret"}


def test_no_regret_where_no_design_is_feasible_in_every_scenario():
    answer = across_scenarios(worked_example().iloc[[0, 5]].assign(rank=1))
    assert "regret" not in answer.tables
    assert codes(answer) == {"none_in_all"}


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), min_size=1, max_size=12))
def test_the_front_holds_the_points_that_none_beats(points):
    expected = [
        not any(other != point and min(np.subtract(other, point)) >= 0 for other in points)
        for point in points
    ]
    assert on_front(*np.array(points, dtype=float).T).tolist() == expected
