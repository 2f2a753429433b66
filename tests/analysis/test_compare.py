import re
import shutil
from pathlib import Path

import numpy as np
import pytest

from optimizer.analysis.compare.changes import MOST_CHANGES
from optimizer.analysis.compare.runs import difference_se
from optimizer.api import compare, load_config, open_run, run, simulate
from optimizer.resources import DATASETS

SMALL = {"simulation.lives": 40, "design.hold_t": [75, 100, 150], "design.speed_kn": 10}
DEARER = {"market.fish_usd_per_t": 160}
CHANGED = DEARER | {
    "objective": "npv_mean_usd",
    "uncertain": {"finance.tax_rate": {"distribution": "uniform", "low": 0.1, "high": 0.3}},
}


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("runs")
    zones = folder / "zones.csv"
    lines = (DATASETS / "inputs/zones.csv").read_text(encoding="utf-8").splitlines()
    zones.write_text("\n".join(lines[:10]), encoding="utf-8")
    prices, rates = {"market.fish_usd_per_t": [100, 160]}, {"finance.tax_rate": [0, 0.25]}
    studies = {
        "base": ("corrected", {}),
        "changed": ("corrected", CHANGED),
        "replay": ("replay", {}),
        "zones": ("corrected", {"fishery.zones": zones}),
        "none": ("corrected", {"design.hold_t": 25}),
        "sweep": ("corrected", {"sweep": prices | rates}),
        "turned": ("corrected", {"sweep": rates | prices}),
    }
    for name, (preset, changes) in studies.items():
        run(load_config(preset, SMALL | changes), folder / name, report=False)
    return folder


def test_the_steps_lead_from_one_run_to_the_other(seiner, runs):
    found = seiner("compare", runs / "base", runs / "changed", "--json").json
    assert found["settings"]["market.fish_usd_per_t"] == {"first": 100, "second": 160}
    assert set(found["settings"]) == {"uncertain.finance.tax_rate", "objective", *DEARER}
    steps, npv = found["steps"], found["results"]["npv_mean_usd"]
    assert [step["keys"] for step in steps] == [
        ["uncertain.finance.tax_rate"],
        ["market.fish_usd_per_t"],
        ["design"],
    ]
    assert sum(step["npv_change_usd"] for step in steps) == pytest.approx(npv["change"])
    before, after = open_run(runs / "base"), open_run(runs / "changed")
    same_vessel = after.designs.set_index("hold_t").loc[before.best["hold_t"][0]]
    assert steps[1]["npv_mean_usd"] == pytest.approx(same_vessel["npv_mean_usd"])
    one, other = (r.lives_of(r.best["design_id"][0])["npv_usd"] for r in (before, after))
    assert npv["change_se"] == pytest.approx((other - one).sem())


def test_a_change_waits_until_it_leaves_a_valid_study(seiner, runs):
    steps = seiner("compare", runs / "replay", runs / "base", "--json").json["steps"]
    order = [key for step in steps for key in step["keys"]]
    assert order.index("fishery.sample_path") < order.index("conventions.trips")
    # Paying the interest alone takes the printed life to 13.8%.
    assert (order[0], round(steps[0]["irr_mean"], 3)) == ("conventions.interest_paid", 0.138)


def test_tables_differ_by_their_contents_not_their_place(seiner, runs):
    assert "No setting differs" in seiner("compare", runs / "base", runs / "base").out
    settings = seiner("compare", runs / "base", runs / "zones", "--json").json["settings"]
    assert list(settings) == ["fishery.zones"]
    assert settings["fishery.zones"]["first"] != settings["fishery.zones"]["second"]


def test_scenarios_are_matched_by_their_values_or_chosen_by_number(seiner, runs):
    rows = seiner("compare", runs / "sweep", runs / "turned", "--json").json["scenarios"]
    assert len(rows) == 4
    assert all(row["first_npv_mean_usd"] == row["second_npv_mean_usd"] for row in rows)
    assert "In each scenario" in seiner("compare", runs / "sweep", runs / "turned").out
    chosen = ("--scenario", 1, "--scenario", 3, "--json")
    settings = seiner("compare", runs / "sweep", runs / "sweep", *chosen).json["settings"]
    assert list(settings) == ["market.fish_usd_per_t"]
    refused = seiner("compare", runs / "sweep", runs / "base", "--scenario", 1)
    assert refused.code == 2
    assert "base: has no scenario 1" in refused.err


def test_a_run_with_no_feasible_design_can_be_compared(seiner, runs):
    screen = seiner("compare", runs / "none", runs / "base")
    assert screen.code == 0
    assert "The first has no feasible design." in screen.out


@pytest.mark.parametrize("correlation", [0.0, 0.9])
def test_the_error_of_a_difference_with_unequal_lives(correlation):
    """For unit variances it is 1/n + 1/m - 2·correlation/m, where n of the m lives are shared."""
    shared, own = np.random.default_rng(3).standard_normal((2, 40_000))
    other = correlation * shared + np.sqrt(1 - correlation**2) * own
    exact = np.sqrt(1 / 10_000 + (1 - 2 * correlation) / 40_000)
    assert difference_se(shared[:10_000], other) == pytest.approx(exact, rel=0.03)


TODAY = {"design.hold_t": 200, "design.speed_kn": 9, "simulation.lives": 40}
RISKS = {
    "uncertain": {"market.diesel_usd_per_gal": {"distribution": "uniform", "low": 2, "high": 4}},
    "correlations": {"market.fish_usd_per_t": {"market.diesel_usd_per_gal": 0.5}},
}
OWNER = {
    "fishery.own_vessels": [{"hold_t": 150, "landed_t": 4_000}],
    "fishery.quota_t": 5_000,
    "costs.lines": {"{overhaul}": {"usd_per_year": 90_000, "first_year": 8, "every_years": 8}},
}


def today(changes=None):
    return simulate("ecuador-2025", TODAY | (changes or {}), jobs=1)


def test_a_cost_line_is_added_or_removed_in_one_step():
    known = {"market.fish_usd_per_t": 200}
    plain, owners = today(known), today(OWNER)
    found = compare(owners, plain, jobs=1)
    assert found.settings["costs.lines.{overhaul}"][1] is None
    assert list(found.steps.label_en) == [
        "Fish price, per t: now known",
        "Your own vessels",
        "Quota, t a year",
        "Removing the cost “{overhaul}”",
    ]
    only_the_line = today(known | {"costs.lines": OWNER["costs.lines"]})
    assert found.steps.npv_mean_usd.iloc[-2] == pytest.approx(only_the_line.best.npv_mean_usd[0])
    assert compare(plain, owners, jobs=1).steps.label_es.iloc[-1] == "Añadir el costo «{overhaul}»"


def test_a_correlation_comes_after_its_distribution_and_goes_before_it():
    plain, paired = today(), today(RISKS)
    apart_usd = today({"uncertain": RISKS["uncertain"]}).best.npv_mean_usd[0]
    for one, other, first_key in (
        (plain, paired, "uncertain.market.diesel_usd_per_gal"),
        (paired, plain, "correlations"),
    ):
        first, _ = compare(one, other, jobs=1).steps.to_dict("records")
        assert (first["keys"], first["npv_mean_usd"]) == ((first_key,), pytest.approx(apart_usd))


def test_a_run_of_the_first_release_is_set_against_today_block_by_block(seiner, tmp_path):
    old = shutil.copytree(Path(__file__).parents[1] / "fixtures/runs/format-1", tmp_path / "old")
    new = run(load_config("ecuador-2025", TODAY), tmp_path / "new", jobs=1, report=False)
    found = compare(old, new, jobs=1)
    assert len(found.steps) <= MOST_CHANGES < len(found.settings)
    made = {key for keys in found.steps["keys"] for key in keys}
    assert {key for key in found.settings if key not in made} == {
        *("objective", "design.hold_t", "design.speed_kn", "sweep.market.fish_usd_per_t")
    }
    assert found.results[["first", "second"]].notna().all(axis=None)
    assert found.results.loc["reserve_p95_usd", "second"] == new.best.reserve_p95_usd[0]
    screen = seiner("compare", old, new.path, "--lang", "es", "--jobs", 1).out
    assert found.long_tails
    assert "TIR mediana" in screen
    assert not re.search(r"^TIR media ", screen, re.MULTILINE)
