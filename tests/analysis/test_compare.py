import numpy as np
import pytest

from optimizer.analysis.compare import difference_se
from optimizer.api import load_config, open_run, run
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


@pytest.mark.parametrize("shared_luck", [0.0, 0.9])
def test_the_error_of_a_difference_with_unequal_lives(shared_luck):
    """For unit variances it is 1/n + 1/m - 2·correlation/m, where n of the m lives are shared."""
    luck, own = np.random.default_rng(3).standard_normal((2, 40_000))
    other = shared_luck * luck + np.sqrt(1 - shared_luck**2) * own
    exact = np.sqrt(1 / 10_000 + (1 - 2 * shared_luck) / 40_000)
    assert difference_se(luck[:10_000], other) == pytest.approx(exact, rel=0.03)
