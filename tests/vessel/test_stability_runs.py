"""Stability in a run: its columns, notices and section of the report."""

import pandas as pd
import pytest

import optimizer
from optimizer.report.page import render
from optimizer.report.stability_section import stability_section
from optimizer.search.notices import DESIGN
from optimizer.search.stability_notices import about_stability
from optimizer.vessel.body import size_bodies
from optimizer.vessel.screening import exact_verdict

SMALL = {"design.hold_t": [40, 100, 125], "design.speed_kn": [12], "simulation.lives": 40}
FINE = {**SMALL, "design.hold_t": {"from": 80, "to": 140, "step": 2}}


def run(folder, preset, overrides, **options):
    return optimizer.run(optimizer.load_config(preset, overrides), folder, report=False, **options)


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    overrides = {**SMALL, "sweep": {"stability.enforce": [False, True]}}
    return run(tmp_path_factory.mktemp("swept") / "run", "corrected", overrides)


def test_enforcing_costs_money_and_rules_out_what_no_depth_makes_stable(swept):
    plain, deep = (rows.set_index("hold_t") for _, rows in swept.designs.groupby("scenario_id"))
    assert not plain["stable"].any()
    assert plain["feasible"].all()
    assert list(deep["stable"]) == list(deep["feasible"]) == [False, True, True]
    assert deep.loc[40, "infeasible_code"] == "unstable"
    assert deep.loc[100, "capex_usd"] > plain.loc[100, "capex_usd"]
    assert deep.loc[100, "irr_mean"] < plain.loc[100, "irr_mean"]
    assert swept.designs["governing_criterion"].notna().all()


def test_only_the_failing_winner_has_a_notice_which_gives_the_price(swept):
    (notice,) = (each for each in swept.manifest.notices if each.code == "unstable")
    same_hold = swept.designs[swept.designs["hold_t"] == swept.best.loc[0, "hold_t"]]
    cost_usd = same_hold["capex_usd"].diff().iloc[1]
    assert notice.scenario_ids == (0,)
    assert f"${cost_usd:,.0f}" in notice.text.en
    assert f"${cost_usd:,.0f}".replace(",", ".") in notice.text.es


def test_a_fine_grid_has_an_exact_winner_on_any_number_of_jobs(tmp_path):
    one = run(tmp_path / "one", "seaworthy", FINE, jobs=1)
    two = run(tmp_path / "two", "seaworthy", FINE, jobs=2, chunk_lives=7)
    pd.testing.assert_frame_equal(one.designs, two.designs, check_exact=True)
    best = one.best.iloc[0]
    alone = optimizer.size_vessel(best["hold_t"], 12, "seaworthy")
    assert (best["extra_depth_m"], best["stable"]) == (alone.extra_depth_m, True)
    assert best["capex_usd"] == pytest.approx(alone.capex_usd, rel=1e-12)
    assert "interpolated_depth" not in {notice.code for notice in one.manifest.notices}


def test_a_winner_whose_depth_is_not_the_exact_one_is_reported():
    config = optimizer.load_config("seaworthy")
    best = {"hold_t": 100.0, "speed_kn": 10.0, "extra_depth_m": 0.1, "stable": True}
    assert [code for code, _ in about_stability(best, DESIGN.format(**best), config)] == [
        "interpolated_depth"
    ]
    assert not exact_verdict(size_bodies([100], config.vessel)[0], 0.1, config.stability).stable


@pytest.mark.parametrize(
    ("scenario_id", "lang", "words"),
    [(0, "en", ("It fails", "✗ fail", "no approval")), (1, "es", ("Cumple con", "Hélice"))],
)
def test_the_section_gives_the_verdict_and_the_added_depth_s_effect(
    swept, scenario_id, lang, words
):
    best, config = swept.best.iloc[scenario_id], list(swept.config.scenarios())[scenario_id]
    page = render("stability.html", lang, stability=stability_section(best, config, lang))
    same_hold = swept.designs[swept.designs["hold_t"] == best["hold_t"]]
    points = f"{100 * same_hold['irr_mean'].diff().iloc[1]:+.2f}"
    assert all(word in page for word in words)
    assert (points if lang == "en" else points.replace(".", ",")) in page
    assert ("✗" in page) != best["stable"]
