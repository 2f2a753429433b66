import numpy as np
import pytest

from optimizer.vessel.built import TYPES, built_vessels, direct_interval, estimate, leave_one_out


def test_the_misprint_is_the_only_vessel_left_out():
    assert sum(len(built_vessels(kind, with_misprint=True)) for kind in TYPES) == 592
    assert sum(len(built_vessels(kind)) for kind in TYPES) == 591
    assert built_vessels("purse_seiner")["beam_m"].max() == 8


def test_the_prediction_interval_by_hand():
    # The logs lie about y = 0.5 + x, ±0.1 off it; Student's t for 2 degrees of freedom is 2.920.
    x, y = np.array([0, 0, 2, 2]), np.array([0.4, 0.6, 2.4, 2.6])
    found = direct_interval(np.exp(x), np.exp(y), np.exp(3))
    spread = 2.920 * np.sqrt(0.04 / 2 * (1 + 1 / 4 + 2**2 / 4))
    assert np.log([found.low, found.estimate, found.high]) == pytest.approx(
        [3.5 - spread, 3.5, 3.5 + spread], abs=1e-4
    )


def test_leave_one_out_against_a_plain_loop():
    vessels = built_vessels("shrimp_trawler")
    capacity, length = vessels["capacity"].to_numpy(), vessels["length_m"].to_numpy()
    misses = []
    for row in range(len(vessels)):
        rest = np.arange(len(vessels)) != row
        slope, intercept = np.polyfit(length[rest], capacity[rest], 1)
        power, log_factor = np.polyfit(np.log(capacity[rest]), np.log(length[rest]), 1)
        guesses = [(capacity[row] - intercept) / slope, np.exp(log_factor) * capacity[row] ** power]
        misses.append(abs(np.array(guesses) / length[row] - 1))
    errors = leave_one_out(vessels)["length_m"]
    assert (errors.estrada, errors.direct) == pytest.approx(tuple(np.mean(misses, axis=0)))


@pytest.mark.parametrize("kind", TYPES)
def test_a_middling_vessel_is_in_range_and_the_intervals_hold_about_nine_in_ten(kind):
    result = estimate(kind, built_vessels(kind)["capacity"].median())
    assert result.in_range
    assert all(0.85 <= errors.inside_interval <= 0.97 for errors in result.errors.values())
