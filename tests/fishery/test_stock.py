"""The stock's level, and what it does to landings."""

import math
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import optimize, stats

from optimizer import InputError, load_config
from optimizer.economics.uncertainty import with_draws
from optimizer.fishery.catch import fish
from optimizer.fishery.lives import draw_lives
from optimizer.fishery.records import load_records
from optimizer.fishery.stock import ceiling_lifts, random_walk, stock_level
from optimizer.fishery.stress import stress_histories
from optimizer.search.evaluate import evaluate
from optimizer.search.stock_notices import about_stock
from optimizer.vessel.sizing import size_designs
from tests import reference

CORRECTED = load_config("corrected")
RECORDS = load_records(CORRECTED)
HOLDS = [100, 200, 300]


def with_stock(stock, preset="corrected", **others):
    return load_config(preset, {"fishery.stock": stock, "stability.enforce": False, **others})


@cache
def many_lives(preset):
    return draw_lives(RECORDS, with_stock("single_stock", preset), range(2_000))


def mean_landed_t(config, lives):
    """By year and hold."""
    return fish(size_designs(HOLDS, 10, config), lives, config).landed_t.mean(axis=1)


def test_the_walk_has_the_moments_of_its_formula():
    shocks = np.random.default_rng(1).standard_normal((12, 40_000, 1))
    level = random_walk(shocks, 0.2, 0.9)[..., 0]
    variance = 0.2**2 * (1 - 0.9 ** (2 * np.arange(1, 13))) / (1 - 0.9**2)
    assert_allclose(level.mean(axis=1), 1, atol=0.01)
    assert_allclose(np.log(level).var(axis=1), variance, rtol=0.03)
    assert_allclose(np.cov(np.log(level[[4, 9]]))[0, 1], 0.9**5 * variance[4], rtol=0.04)


@pytest.mark.parametrize(
    "stock",
    [
        {"step_sd": 0.3, "persistence": 0.8},
        {"step_sd": 0.2, "persistence": 1, "trend": -0.03},
        {"step_sd": 0.3, "history": [0.6, 0, 1.4], "trend": 0.02},
        {"history": [0.5] * 20},
    ],
    ids=str,
)
@pytest.mark.parametrize("basis", ["scaled", "split"])
def test_where_the_hold_clips_nothing_the_plain_model_agrees(stock, basis):
    rules = {"conventions": {"trips": "by_tonnage", "catch_basis": basis}}
    config = with_stock(stock, **rules, **{"fishery.quota_t": 5_000})
    config = config.with_values({"fishery.quota_follows_stock": True})
    lives = draw_lives(RECORDS, config, range(3, 5))
    fast = evaluate(size_designs([50, 100], 10, config), lives, config)
    for life, (design, hold) in [(0, (0, 50)), (1, (1, 100))]:
        plain = reference.one_life(hold, 10, lives, life, config)
        assert_allclose(fast.landings.landed_t[:, life, design], plain.lines["landed_t"])
        assert_allclose(fast.npv_usd[life, design], plain.npv)


@pytest.mark.parametrize("level", [0.3, 1.8])
def test_a_level_is_fished_as_the_plain_model_would_to_land_it(level):
    """Plain loops seek the daily catch that lands this multiple. The trips must then agree too."""
    config = with_stock({"history": [level]}, **{"conventions.year_cv": 0})
    lives, boat = draw_lives(RECORDS, config, range(60)), reference.vessel(100, 10, config)

    def plain(factor):
        years = [reference.fishing_year(boat, lives, k, 1, factor, config) for k in range(60)]
        return np.mean(years, axis=0)[1:3]

    wanted_t = level * plain(1)[0]
    factor = optimize.brentq(lambda x: plain(x)[0] - wanted_t, 0.1, 10, xtol=2e-3)
    fast = fish(size_designs(100, 10, config), lives, config)
    assert abs(factor / level - 1) > 0.15, "the hold must matter here"
    assert_allclose([fast.landed_t[0].mean(), fast.trips[0].mean()], plain(factor), rtol=0.02)


@pytest.mark.parametrize("preset", ["corrected", "ecuador-2025"])
def test_risk_adds_no_fish_and_takes_none(preset):
    lives = many_lives(preset)
    steady_t = mean_landed_t(with_stock({"step_sd": 0}, preset), lives).mean(axis=0)
    for name in ("mixed_species", "single_stock"):
        landed_t = mean_landed_t(with_stock(name, preset), lives).mean(axis=0)
        assert_allclose(landed_t, steady_t, rtol=0.02, err_msg=name)


@pytest.mark.parametrize(
    ("preset", "others"),
    [
        ("ecuador-2025", {}),
        ("corrected", {"fishery.catch_level": 0.5}),
        ("corrected", {"fishery.season": [0.2, 2.8, 0] * 4, "fishery.closed_months": [2, 5]}),
        ("corrected", {"vessel.refrigerated": False}),
    ],
    ids=str,
)
def test_a_history_comes_out_as_its_ratios_of_landings(preset, others):
    history, lives = [0.2, 0.6, 0, 1.35], many_lives(preset).take(slice(300))
    landed_t = mean_landed_t(with_stock({"history": history}, preset, **others), lives)
    steady_t = mean_landed_t(with_stock({"step_sd": 0}, preset, **others), lives)
    assert_allclose((landed_t / steady_t)[:4].T, [history] * len(HOLDS), rtol=0.03)
    assert_array_equal(landed_t[4:], steady_t[4:])


def test_no_boom_lands_more_than_a_hold_on_each_day_with_a_catch():
    config, lives = with_stock({"history": [10]}), many_lives("corrected").take(slice(50))
    landed_t = fish(size_designs(100, 10, config), lives, config).landed_t[0, :, 0]
    days = (lives.class_catch_t[lives.day_class[0]] > 0).sum(axis=(1, 2))
    assert (landed_t <= 100 * days).all()
    assert landed_t.sum() > 0.95 * 100 * days.sum()


@pytest.mark.parametrize("ceiling", [2, 4, 8])
def test_the_lift_gives_back_what_a_ceiling_cuts(ceiling):
    lifts = ceiling_lifts(with_stock({"step_sd": 0.9}).fishery.stock, 1)[0]
    lift = lifts[(len(lifts) - 1) // ceiling]
    level = stats.lognorm(0.9, scale=math.exp(-(0.9**2) / 2)).ppf((np.arange(1e5) + 0.5) / 1e5)
    assert np.minimum(lift * level, ceiling).mean() == pytest.approx(1, abs=1e-3)


@settings(max_examples=12)
@given(st.integers(0, 10), st.integers(1, 9), st.integers(1, 15), st.integers(0, 2))
def test_a_simulation_depends_only_on_the_seed_and_its_number(first, count, years, design):
    drawn = {
        "uncertain": {"fishery.stock.trend": {"distribution": "normal", "mean": 0, "sd": 0.03}}
    }
    config = with_stock("single_stock", "fleet", **drawn)

    def landed_t(config, numbers, holds):
        lives = draw_lives(RECORDS, config, numbers)
        return fish(size_designs(holds, 10, config), lives, with_draws(config, lives.quantiles))

    shorter = config.with_values({"simulation.years": years})
    some = landed_t(shorter, range(first, first + count), [HOLDS[design]]).landed_t
    every = landed_t(config, range(20), HOLDS).landed_t
    assert_array_equal(some, every[:years, first : first + count, [design]])


def test_the_stock_is_drawn_only_if_it_wanders_and_moves_no_other_draw():
    steady, wandering = (
        draw_lives(RECORDS, config, range(4)) for config in (CORRECTED, with_stock("mixed_species"))
    )
    assert steady.stock_shock.size == 0
    assert_array_equal(stock_level(steady, CORRECTED.fishery.stock), np.ones((15, 4, 1)))
    assert_array_equal(steady.day_class, wandering.day_class)
    assert_array_equal(steady.year_shock, wandering.year_shock)
    assert not np.isin(wandering.stock_shock, wandering.year_shock).any()


@pytest.mark.parametrize(
    "others", [{"fishery.catch_level": 0}, {"fishery.closed_months": list(range(1, 13))}], ids=str
)
def test_a_fishery_with_no_fish_gets_none_from_the_stock(others):
    lives = many_lives("corrected").take(slice(4))
    assert not mean_landed_t(with_stock("single_stock", **others), lives).any()


def test_a_name_stands_for_its_settings_and_replaces_a_history():
    given = with_stock({"history": [0.5], "trend": -0.01})
    stock = load_config(given, {"fishery.stock": "single_stock"}).fishery.stock
    assert (stock.wanders, stock.trend) == (True, -0.01)
    assert stock.step_sd > load_config("ecuador-2025").fishery.stock.step_sd > 0
    with pytest.raises(InputError, match="Did you mean single_stock"):
        with_stock("single stock")


@pytest.mark.parametrize(
    ("stock", "codes"),
    [
        ({"step_sd": 0}, ["no_stock_risk"]),
        ({"trend": -0.02}, ["no_stock_risk"]),
        ("mixed_species", []),
        ({"history": [0.6, 0.79, 0.63]}, ["stock_history", "short_history"]),
        ({"history": [0.6] * 15}, ["stock_history"]),
        ({"history": [0.6] * 16}, ["stock_history", "long_history"]),
    ],
    ids=str,
)
def test_notices(stock, codes):
    assert [code for code, _ in about_stock(with_stock(stock))] == codes


def test_the_stress_histories_fill_any_horizon():
    levels = {one.code: one.levels for one in stress_histories(15)}
    # From FAO's catches, added up apart from the rounded yearly figures.
    means = [np.mean(levels[f"ecuador_{year}"]) for year in (1987, 1998, 2007)]
    assert_allclose(means, [0.394, 0.400, 1.355], atol=0.003)
    assert levels["lost_year_2"] == (1, 0, *[1] * 13)
    assert [len(one.levels) for one in stress_histories(1)] == [1] * 4
    assert {one.levels[40:] for one in stress_histories(42)} == {(1, 1)}


def test_a_stress_history_is_all_that_the_stock_does():
    trend = {"fishery.stock.trend": {"distribution": "uniform", "low": -0.1, "high": 0}}
    config, history = with_stock("single_stock", uncertain=trend), stress_histories(15)[0]
    lives = draw_lives(RECORDS, config, range(2))
    stock = with_draws(history.applied_to(config), lives.quantiles).fishery.stock
    assert_array_equal(stock_level(lives, stock)[..., 0].T, [history.levels] * 2)
