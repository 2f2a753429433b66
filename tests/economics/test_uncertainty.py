import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from optimizer import load_config
from optimizer.config.schema.study import Config
from optimizer.config.section import leaves
from optimizer.economics.prices import yearly_prices
from optimizer.economics.uncertainty import value_at
from optimizer.fishery.lives import draw_lives
from optimizer.fishery.records import load_records
from optimizer.search.evaluate import evaluate
from optimizer.streams import draw_quantiles
from optimizer.vessel.sizing import size_designs

QUANTILES = np.linspace(0.001, 0.999, 41)
PRICE = "market.fish_usd_per_t"
RECORDS = load_records(load_config())
SPAN = {"low": 80, "mode": 100, "high": 160}


@pytest.mark.parametrize(
    ("spec", "expected"),
    [
        ({"distribution": "uniform", "low": 80, "high": 160}, stats.uniform(80, 80)),
        ({"distribution": "triangular", **SPAN}, stats.triang(0.25, 80, 80)),
        ({"distribution": "pert", **SPAN}, stats.beta(2, 4, 80, 80)),
        ({"distribution": "normal", "mean": 100, "sd": 80}, stats.truncnorm(-1.25, 99, 100, 80)),
        (
            {"distribution": "normal", "mean": 100, "sd": 20, "low": 90, "high": 140},
            stats.truncnorm(-0.5, 2, 100, 20),
        ),
        (
            {"distribution": "lognormal", "mean": 100, "sd": 75},
            stats.lognorm(np.sqrt(np.log(1.5625)), scale=80),
        ),
    ],
)
def test_distributions_against_scipy(spec, expected):
    config = load_config({"uncertain": {PRICE: spec}})
    assert_allclose(value_at(config, PRICE, QUANTILES), expected.ppf(QUANTILES), rtol=1e-9)


@pytest.mark.parametrize("name", ["normal", "lognormal"])
def test_draws_stay_in_the_settings_range(name):
    key = "finance.tax_rate"
    config = load_config({"uncertain": {key: {"distribution": name, "mean": "50%", "sd": "90%"}}})
    values = value_at(config, key, np.array([0, *QUANTILES, 1 - 1e-16]))
    assert values[0] >= 0
    assert values[-1] <= 1
    assert (np.diff(values) > 0).all()


def test_one_settings_draws_ignore_the_others():
    alone = draw_quantiles([PRICE], 1, range(3, 2_000))
    together = draw_quantiles(["finance.tax_rate", PRICE], 1, range(2_000))
    assert_array_equal(alone[PRICE], together[PRICE][3:])
    assert abs(np.corrcoef(np.hstack(list(together.values())).T)[0, 1]) < 0.08


@pytest.mark.parametrize(
    "key", [key for key, leaf in leaves(Config).items() if leaf.number and leaf.number.drawable]
)
def test_every_drawable_setting_gives_each_life_its_own_value(key):
    base = load_config("corrected", {"market.fish_usd_per_t": 150})
    high = base.value(key) or (1e6 if key.endswith("_usd") else 0.05)
    spec = {"distribution": "uniform", "low": high / 2, "high": high}
    config = load_config("corrected", {"market.fish_usd_per_t": 150, f"uncertain.{key}": spec})
    lives, designs = draw_lives(RECORDS, config, range(3)), size_designs([75, 100], 10, config)
    npv_usd = evaluate(designs, lives, config).npv_usd
    for life in range(3):
        fixed = base.with_values({key: high / 2 * (1 + lives.quantiles[key][life, 0])})
        assert_allclose(npv_usd[life], evaluate(designs, lives, fixed).npv_usd[life], rtol=1e-10)


def test_price_paths_have_the_asked_mean_spread_persistence_and_correlation():
    paths = {"fish_cv": 0.2, "diesel_cv": 0.3, "persistence": 0.7, "correlation": -0.5}
    config = load_config({"price_paths": paths, "escalation": {"fish": 0.03}})
    prices = yearly_prices(draw_lives(RECORDS, config, range(4_000)), config)
    fish = prices.fish_usd_per_t[..., 0] / (100 * 1.03 ** np.arange(15)[:, None])
    diesel = prices.diesel_index[..., 0]
    assert_allclose([fish.mean(axis=1), diesel.mean(axis=1)], 1, atol=0.02)
    assert_allclose([fish.std(), diesel.std()], [0.2, 0.3], atol=0.01)
    log_fish = np.log(fish)
    for other, expected in ((log_fish[:-1], 0.7), (np.log(diesel)[1:], -0.5)):
        found = np.corrcoef(log_fish[1:].ravel(), other.ravel())[0, 1]
        assert found == pytest.approx(expected, abs=0.02)
