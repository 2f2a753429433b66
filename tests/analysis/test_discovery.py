"""Scenario discovery on planted regions, and what else `analyze` does with today's risks."""

import numpy as np
import pytest

import optimizer
from optimizer.analysis.analyze.bridge import bridge
from optimizer.analysis.analyze.discovery import causes, discovery, find_box, meets
from optimizer.analysis.analyze.sobol import sobol, sobol_indices
from optimizer.analysis.trial import Trial
from optimizer.search.scenarios import plan_scenarios
from optimizer.search.workers import local_workers

ONE = {"design": {"hold_t": 100, "speed_kn": 10}, "simulation": {"lives": 400}}
FISH, DIESEL = "market.fish_usd_per_t", "market.diesel_usd_per_gal"


def uniform(low, high):
    return {"distribution": "uniform", "low": low, "high": high}


def sample(seed, count=4_000):
    rng = np.random.default_rng(seed)
    return rng, {name: rng.uniform(size=count) for name in "abcdef"}


@pytest.mark.parametrize("seed", range(3))
def test_a_planted_region_is_found_among_idle_factors_and_noise(seed):
    rng, factors = sample(seed)
    planted = (factors["b"] < 0.4) & (factors["e"] > 0.55)
    box = find_box(factors, planted ^ (rng.uniform(size=len(planted)) < 0.05))
    found = {(each.factor, each.under): each.bound for each in box}
    assert found == pytest.approx({("b", True): 0.4, ("e", False): 0.55}, abs=0.015)


def test_a_band_takes_two_conditions_on_one_factor():
    _, factors = sample(7)
    planted = (factors["a"] > 0.3) & (factors["a"] < 0.6) & (factors["c"] < 0.5)
    assert (meets(find_box(factors, planted), factors) == planted).mean() > 0.995


def test_failures_at_random_have_no_region():
    rng, factors = sample(8)
    assert find_box(factors | {"fixed": np.ones(4_000)}, rng.uniform(size=4_000) < 0.3) == []


def test_a_few_failures_gain_no_condition_on_an_idle_factor():
    for seed in range(20):
        rng, factors = sample(seed, count=120)
        failed = factors["a"] + rng.normal(0, 0.03, 120) < 0.1
        assert {each.factor for each in find_box(factors, failed)} == {"a"}


def test_a_quota_does_not_pass_for_a_poor_vessel():
    def ordinary_t(quota_t):
        fishery = {"stock": "mixed_species", "quota_t": quota_t}
        (scenario,) = plan_scenarios(optimizer.load_config(ONE | {"fishery": fishery}))
        return causes(Trial(scenario))["ordinary_landed_t"]

    assert ordinary_t(3_000) == pytest.approx(ordinary_t(None))


def test_the_shares_are_those_of_a_run_on_the_next_seed():
    study = ONE | {"uncertain": {FISH: uniform(60, 200)}}
    (scenario,) = plan_scenarios(optimizer.load_config(study))
    row = discovery(Trial(scenario), scenario).tables["discovery"].iloc[0]
    assert (row.key, row.side) == (FISH, "under")
    assert 110 < row.bound < 131  # This vessel breaks even at $120.50, give or take its catches.
    fresh = optimizer.simulate(optimizer.load_config(study, {"simulation.seed": 2008}))
    inside, failed = fresh.draws[FISH] < row.bound, fresh.lives.npv_usd < 0
    assert (row.coverage, row.density) == pytest.approx(
        (inside[failed].mean(), failed[inside].mean())
    )


def test_a_group_of_columns_has_the_share_of_its_sum():
    table = sobol_indices(lambda x: x @ [1, 2, 2], [1, 2], 1024, seed=1).sort_index()
    assert table.first_order.tolist() == pytest.approx([1 / 9, 8 / 9], abs=0.01)


def shares_of(study):
    (scenario,) = plan_scenarios(optimizer.load_config(ONE | study))
    trial = Trial(scenario)
    return sobol(trial, 512).tables["sobol"].set_index("key").first_order, trial.base.npv_usd.var()


def test_correlated_settings_are_one_factor_with_the_variance_that_they_add():
    study = {
        "finance": {"tax_rate": 0},
        "uncertain": {FISH: uniform(110, 130), DIESEL: uniform(0.7, 1.3)},
        "correlations": {FISH: {DIESEL: 0.7}},
    }
    shares, variance = shares_of(study)
    at_means = {"finance": {"tax_rate": 0}, "market": {"fish_usd_per_t": 120}}
    left = optimizer.simulate(ONE | at_means).lives.npv_usd.var()
    assert shares[f"{DIESEL} + {FISH}"] == pytest.approx(1 - left / variance, abs=0.08)


def test_the_stock_is_a_factor_of_its_own():
    known = {"uncertain": {"costs.sundries_share": uniform(0.01, 0.03)}}
    shares, variance = shares_of(known | {"fishery": {"stock": "mixed_species"}})
    _, without = shares_of(known)
    assert shares["stock"] == pytest.approx(1 - without / variance, abs=0.06)


def test_the_bridge_goes_on_to_todays_preset_and_ends_at_its_result():
    result = optimizer.simulate(optimizer.load_config("ecuador-2025", {"simulation.lives": 16}))
    steps = bridge(result.config, local_workers(1), lambda done, total: None).tables["bridge"]
    corrected = optimizer.simulate(optimizer.load_config("corrected", {"simulation.lives": 16}))
    today = steps[steps.kind == "today"]
    assert steps.npv_mean_usd[today.index[0] - 1] == corrected.best.npv_mean_usd[0]
    assert steps.npv_mean_usd.iloc[-1] == today.npv_mean_usd.iloc[-1] == result.best.npv_mean_usd[0]
    assert (today.npv_change_usd != 0).all()
