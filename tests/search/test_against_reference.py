"""The fast path against the plain one, on the same draws."""

from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose

from optimizer import load_config
from optimizer.config.schema.conventions import PUBLISHED
from optimizer.economics.uncertainty import with_draws
from optimizer.fishery.catch import fish
from optimizer.fishery.lives import draw_lives
from optimizer.fishery.records import load_records
from optimizer.fishery.stock import stock_level
from optimizer.search.evaluate import evaluate
from optimizer.vessel.sizing import size_designs
from tests import reference

# One pump and two, each permit band, in the split band and out of it, and between power curves.
HOLDS, SPEEDS = [50, 100, 100, 187.5], [10, 10, 12, 10.6]
CORRECTED = load_config("corrected")
RECORDS = load_records(CORRECTED)
OWN_LINES = {
    "ice": {"usd_per_t": 4, "growth": 0.01},
    "landing_tax": {"share_of_revenue": 0.02, "first_year": 3},
    "observer": {"usd_per_day": 60},
    "overhaul": {"usd_per_year": 90_000, "first_year": 8, "every_years": 4},
    "mooring": {"share_of_investment": 0.004, "growth": -0.05},
}


def assert_agrees(config, lives, records=RECORDS, holds=HOLDS, speeds=SPEEDS, tolerance=1e-11):
    drawn = draw_lives(records, config, lives)
    fast = evaluate(size_designs(holds, speeds, config), drawn, config)
    for life, (design, (hold, speed)) in product(
        range(len(lives)), enumerate(zip(holds, speeds, strict=True))
    ):
        plain = reference.one_life(hold, speed, drawn, life, config)
        assert_same(fast, life, design, plain, tolerance)


def assert_same(fast, life, design, plain, tolerance=1e-11):
    assert fast.costs.keys() == {name for name in plain.lines if name.endswith("_usd")}
    lines = fast.lines()
    for name, expected in plain.lines.items():
        line = np.broadcast_to(lines[name], fast.revenue_usd.shape)[:, life, design]
        assert_allclose(line, expected, rtol=1e-14 if name == "trips" else tolerance, err_msg=name)
    flow = fast.financing.cash_flow_usd[:, life, design]
    assert_allclose(flow, plain.flow, rtol=0, atol=1e6 * tolerance)
    assert_allclose(fast.npv_usd[life, design], plain.npv, rtol=0, atol=1e7 * tolerance)
    assert_allclose(fast.reserve_usd[life, design], plain.reserve, rtol=0, atol=1e7 * tolerance)
    assert_allclose(fast.payback_years[life, design], plain.payback, atol=1e3 * tolerance)
    assert_allclose(fast.min_dscr[life, design], plain.cover, atol=1e2 * tolerance)
    expected = -1 if np.isnan(plain.irr) else plain.irr
    assert_allclose(fast.irr[life, design], expected, rtol=0, atol=1e2 * tolerance)


def test_the_default_prices_are_colomas():
    assert {key: CORRECTED.value(key) for key in reference.PRICES_2007} == reference.PRICES_2007


def test_every_combination_of_the_eight_conventions():
    choices = [(value, CORRECTED.value(f"conventions.{key}")) for key, value in PUBLISHED.items()]
    for life, values in enumerate(product(*choices)):
        config = CORRECTED.with_values(
            {f"conventions.{key}": value for key, value in zip(PUBLISHED, values, strict=True)}
        )
        assert_agrees(config, range(life, life + 1), holds=[50, 100], speeds=[11, 10])


@pytest.mark.parametrize("preset", ["published", "corrected"])
@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"investment.quote_usd": 900_000},
        {"net.length_fathoms": 280},
        {"finance.loan_type": "annuity"},
        {"finance.loan_type": "annuity", "finance.interest_rate": 0},
        {"finance.grace_years": 2},
        {"finance.grace_years": 3, "finance.loan_type": "annuity", "finance.loan_years": 15},
        {"finance.carry_losses_forward": True, "market.fish_usd_per_t": 115},
        {"finance.debt_share": 0, "finance.tax_rate": 0.4, "finance.hurdle_rate": 0.02},
        {"escalation.fish": 0.04, "escalation.fuel": 0.06, "escalation.other_costs": -0.01},
        {"simulation.years": 1, "finance.loan_years": 1},
        {"simulation.years": 28},
        {"market.fish_usd_per_t": 30, "market.diesel_usd_per_gal": 3},
        {"conventions.drydock_days_lost": 45},
        {"conventions.year_cv": 0.4, "fishery.year_persistence": 0.7},
        {"fishery.season": [0.5, 1.5, 0, 2] * 3, "fishery.closed_months": [2, 9]},
        {"fishery.catch_level": 4, "fishery.reference_net_fathoms": 450},
        {"fishery.reference_speed_kn": 9},
        {"machinery.generator_load": "heat_balance", "market.chilled_premium_usd_per_t": 25},
        {
            "machinery.generator_load": "heat_balance",
            "machinery.chilling": {"temperature_drop_c": 18, "water_share": 0.5, "cop": 3.2},
        },
        {"vessel.refrigerated": False, "market.chilled_premium_usd_per_t": 25},
        {"costs.upkeep": {"hull": 0.03, "machinery": 0.1, "net": 0.2}, "investment.quote_usd": 7e5},
        {"costs.upkeep": {"hull": 0.03, "net": 0.1, "ageing": 0.04, "base_year": 8}},
        {"costs.drydock_exponent": 0.67, "costs.drydock_hold_t": 150},
        {"costs.crew_share_of_revenue": 0.2, "escalation.other_costs": 0.03},
        {"investment.licence_usd_per_t": 2_000, "investment.build_years": 1.5},
        {"finance.depreciation_years": 5, "market.fish_usd_per_t": 160},
        {"finance.depreciation_years": 20, "market.fish_usd_per_t": 160},
        {"fishery.quota_t": 4_000, "machinery.generator_load": "heat_balance"},
        {"fishery.quota_t": 0, "machinery.generator_load": "heat_balance"},
        {"price_paths": {"fish_cv": 0.1, "diesel_cv": 0.3, "correlation": -0.4}},
        {"price_paths": {"diesel_cv": 0.3, "diesel_persistence": 0.2, "correlation": 0.5}},
        {"price_paths": {"fish_cv": 0.2, "fish_history": [1.3, 0.6], "diesel_history": [2] * 20}},
        {"costs.lines": OWN_LINES, "escalation.other_costs": 0.02, "fishery.quota_t": 4_200},
    ],
    ids=str,
)
def test_the_owners_options(preset, settings):
    assert_agrees(load_config(preset, settings), range(7, 9))


def test_a_catch_table_in_odd_fractions_of_a_tonne(tmp_path):
    table = tmp_path / "classes.csv"
    table.write_text(
        "outcome,lower_t,upper_t,days\nin_port,,,20\nblank,0,0,25\n"
        "catch,0,13.37,30\ncatch,13.37,61.9,20\ncatch,61.9,211.11,5\n"
    )
    config = load_config("corrected", {"fishery.catch_classes": table})
    assert_agrees(config, range(3), load_records(config), tolerance=1e-6)


def test_an_uncertain_setting_acts_as_its_drawn_value_would():
    spans = {
        "market.fish_usd_per_t": (80, 160),
        "finance.interest_rate": (0.02, 0.2),
        "finance.hurdle_rate": (0.05, 0.2),
        "finance.debt_share": (0.2, 0.8),
        "escalation.fuel": (-0.02, 0.05),
        "fishery.catch_level": (0.7, 1.4),
        "conventions.year_cv": (0.1, 0.4),
        "investment.quote_usd": (8e5, 12e5),
        "investment.build_years": (0.5, 2),
        "investment.licence_usd_per_t": (0, 3_000),
        "costs.upkeep.machinery": (0.05, 0.15),
        "costs.upkeep.ageing": (0, 0.05),
        "costs.drydock_usd": (4e4, 9e4),
        "costs.lines.ice.usd_per_t": (2, 6),
        "costs.lines.ice.growth": (0, 0.03),
        "fishery.quota_t": (3_000, 6_000),
    }
    uncertain = {
        key: {"distribution": "uniform", "low": low, "high": high}
        for key, (low, high) in spans.items()
    }
    config = load_config(
        {"uncertain": uncertain, "finance": {"loan_type": "annuity"}}, {"costs.upkeep.base_year": 6}
    )
    lives = draw_lives(RECORDS, config, range(4))
    fast = evaluate(size_designs(100, 11, config), lives, config)
    for life in range(4):
        drawn = {k: lo + (hi - lo) * lives.quantiles[k][life, 0] for k, (lo, hi) in spans.items()}
        plain = reference.one_life(100, 11, lives, life, config.with_values(drawn))
        assert_allclose(fast.financing.cash_flow_usd[:, life, 0], plain.flow, atol=1e-5)
        assert fast.npv_usd[life, 0] == pytest.approx(plain.npv)


@pytest.mark.parametrize(
    "settings", [{}, {"fishery.quota_t": 3_000, "fishery.quota_follows_stock": True}], ids=str
)
def test_the_money_of_ecuador_2025(settings):
    """Its hulls, and its landings before the quota, have plain versions in their own tests."""
    config = load_config("ecuador-2025", settings)
    designs = size_designs([100, 300], [9, 11], config)
    lives = draw_lives(load_records(config), config, range(3))
    fast, drawn = evaluate(designs, lives, config), with_draws(config, lives.quantiles)
    free = fish(designs, lives, drawn.with_values({"fishery.quota_t": None}))
    stock = stock_level(lives, config.fishery.stock)
    for life, design in product(range(3), range(2)):
        price = {"market.fish_usd_per_t": drawn.market.fish_usd_per_t[life, 0]}
        sizes = ("hold_t", "speed_kn", "cuno_m3", "net_fathoms", "engine_hp")
        boat = reference.priced(*(getattr(designs, name)[design] for name in sizes), config)
        lines = (line[:, life, design] for line in (free.landed_t, free.trips, free.ground_mi))
        years = [(0.0, *year) for year in zip(*lines, strict=True)]
        levels = stock[:, life, 0].tolist()
        plain = reference.accounts(boat, years, lives, life, config.with_values(price), levels)
        assert_same(fast, life, design, plain)
