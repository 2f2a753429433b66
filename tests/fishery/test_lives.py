import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats

from optimizer import load_config
from optimizer.fishery.lives import draw_lives
from optimizer.fishery.records import load_records

CONFIG = load_config("corrected")
RECORDS = load_records(CONFIG)
FIELDS = ("day_class", "distance_mi", "year_shock", "fish_shock", "diesel_shock")


@pytest.fixture(scope="module")
def lives():
    return draw_lives(RECORDS, CONFIG, range(1_000))


def test_days_follow_the_catch_table(lives):
    days = RECORDS.classes.days
    counts = np.bincount(lives.day_class.ravel(), minlength=len(days))
    assert days.sum() == 6_123
    assert not counts[days == 0].any()
    assert stats.chisquare(counts[days > 0], days[days > 0] / 6_123 * counts.sum()).pvalue > 0.001


def test_grounds_follow_their_sets(lives):
    distances, which = np.unique(RECORDS.zones.distance_mi, return_inverse=True)
    counts = np.bincount(
        distances.searchsorted(lives.distance_mi.ravel()), minlength=len(distances)
    )
    expected = np.bincount(which, RECORDS.zones.sets) / 8_282 * counts.sum()
    assert stats.chisquare(counts, expected).pvalue > 0.001


def test_shocks_are_independent_standard_normals(lives):
    shocks = np.vstack([lives.year_shock[:4], lives.fish_shock[:2], lives.diesel_shock[:2]])[..., 0]
    assert stats.kstest(lives.year_shock.ravel(), "norm").pvalue > 0.001
    assert np.abs(np.corrcoef(shocks) - np.eye(8)).max() < 0.12


@pytest.mark.parametrize("span", [range(1), range(517, 518), range(990, 1_000)])
def test_a_life_depends_only_on_the_seed_and_its_number(lives, span):
    longer = CONFIG.with_values({"simulation.years": 20, "simulation.lives": 3})
    again = draw_lives(RECORDS, longer, span)
    for field in FIELDS:
        assert_array_equal(getattr(again, field)[:15], getattr(lives, field)[:, span])


def test_seed_zero_is_a_seed():
    first, again, other = (
        draw_lives(RECORDS, CONFIG.with_values({"simulation.seed": seed}), range(1)).day_class
        for seed in (0, 0, 2007)
    )
    assert_array_equal(first, again)
    assert (first != other).mean() > 0.5
