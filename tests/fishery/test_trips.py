import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from optimizer.fishery.trips import Days, Fleet, Rules, fish_lives
from tests import reference

PORT = None


def one_moon(catches, holds, trip_days=3, day_by_day=True):
    """Landed tonnes and trips for each hold."""
    ones = np.ones(len(holds))
    days = Days(
        np.arange(len(catches), dtype=np.uint16).reshape(1, 1, 1, -1),
        np.array([catch or 0 for catch in catches], dtype=float),
        np.array([catch is PORT for catch in catches]),
        distance_mi=np.full((1, 1, 1), 30.0),
        abundance=np.ones((1, 1, 1)),
        laid_up=np.zeros((1, 1), np.int64),
    )
    fleet = Fleet(np.array(holds, dtype=float), ones / 5, ones[None])
    landed_t, trips, *_ = fish_lives(fleet, days, Rules(day_by_day, float(trip_days), False, 0.2))
    return np.column_stack([landed_t[0, 0], trips[0, 0]]).tolist()


@pytest.mark.parametrize(
    ("catches", "landed", "trips"),
    [
        ([300], 100, 1),  # The excess is lost.
        ([60, 40, 10], 110, 2),  # Exactly full ends the trip.
        ([10, 10, 10, 10], 40, 2),  # So does the third day.
        ([10, PORT, 10], 20, 2),
        ([0, 0, 0, 0], 0, 2),  # Blank days are days at sea.
        ([PORT] * 20, 0, 0),
        ([100] * 31, 3_100, 31),
    ],
)
def test_moons_worked_on_paper(catches, landed, trips):
    assert one_moon(catches, [100]) == [[landed, trips]]


def test_by_tonnage_lands_everything_and_adds_a_trip():
    assert one_moon([300, 200], [100, 120], day_by_day=False) == [[500, 6], [500, 5]]


@given(
    st.lists(st.none() | st.integers(0, 400), min_size=1, max_size=31),
    st.lists(st.integers(1, 500) | st.just(100_000), min_size=1, max_size=70),
    st.integers(1, 31),
    st.sampled_from([1, 1 / 1024]),
)
def test_any_moon_against_the_plain_loop(catches, holds, trip_days, fraction):
    catches = [catch and catch + fraction for catch in catches]
    expected = [list(reference.day_by_day(catches, hold, trip_days)) for hold in holds]
    assert one_moon(catches, holds, trip_days) == expected
