import math
from dataclasses import replace

import pytest
from scipy.optimize import brentq

from optimizer.errors import InputError
from optimizer.hull.propeller import (
    Duty,
    keller_area_ratio,
    propeller_for_power,
    propeller_for_thrust,
    thrust_coefficient,
    thrust_deduction,
    torque_coefficient,
    wake_fraction,
)

SEINER = Duty(advance_speed_kn=7.5, rpm=320, max_diameter_m=2.5, immersion_m=1.5)
ADVANCE_M_S, TURNS_S = 7.5 * 1852 / 3600, 320 / 60


def test_the_open_water_check_values():
    assert thrust_coefficient(0.5, 1.0, 0.55, 4) == pytest.approx(0.265249, abs=5e-7)
    assert torque_coefficient(0.5, 1.0, 0.55, 4) == pytest.approx(0.0417838, abs=5e-8)


def test_first_estimates_by_hand():
    assert (wake_fraction(0.6), wake_fraction(0.6, screws=2)) == pytest.approx((0.25, 0.13))
    assert (thrust_deduction(0.25), thrust_deduction(0.1, screws=2)) == pytest.approx((0.175, 0.13))
    assert keller_area_ratio(40_000, 2, SEINER) == pytest.approx(
        2.5 * 10_000 / 114_698 + 0.2, abs=1e-5
    )


@pytest.mark.parametrize("diameter_m", [1.4, 1.55, 1.7, 1.85])
def test_no_other_diameter_gives_the_thrust_more_efficiently(diameter_m):
    chosen = propeller_for_thrust(40_000, SEINER, area_ratio=0.55)
    j, kt = ADVANCE_M_S / (TURNS_S * diameter_m), 40_000 / (1025 * TURNS_S**2 * diameter_m**4)
    pitch_ratio = brentq(lambda ratio: thrust_coefficient(j, ratio, 0.55, 4) - kt, 0.5, 1.4)
    efficiency = j * kt / (2 * math.pi * torque_coefficient(j, pitch_ratio, 0.55, 4))
    assert efficiency <= chosen.efficiency + 1e-5


@pytest.mark.parametrize("blades", [2, 3, 4, 5, 6, 7])
@pytest.mark.parametrize("thrust_n", [2_000, 40_000])
def test_thrust_and_power_select_the_same_propeller_under_the_ideal(blades, thrust_n):
    duty = replace(SEINER, blades=blades)
    chosen = propeller_for_thrust(thrust_n, duty)
    again = propeller_for_power(chosen.delivered_kw, duty, chosen.area_ratio)
    assert (chosen.thrust_n, again.thrust_n) == pytest.approx((thrust_n, thrust_n), rel=1e-4)
    assert again.diameter_m == pytest.approx(chosen.diameter_m, rel=0.011)
    loading = thrust_n / (0.5 * 1025 * ADVANCE_M_S**2 * math.pi * chosen.diameter_m**2 / 4)
    assert 0.3 < chosen.efficiency < 2 / (1 + math.sqrt(1 + loading))
    assert chosen.clears_cavitation


def test_a_small_aperture_costs_efficiency_and_then_cavitates():
    free, tight, tighter = (
        propeller_for_thrust(45_000, replace(SEINER, max_diameter_m=limit_m, rpm=600))
        for limit_m in (2.5, 1.15, 1.0)
    )
    assert free.efficiency > tight.efficiency > tighter.efficiency
    assert (tight.diameter_m, tight.clears_cavitation) == (1.15, True)
    assert (tighter.area_ratio, tighter.clears_cavitation) == (1.05, False)


def test_at_the_bollard_there_is_thrust_and_no_efficiency():
    chosen = propeller_for_power(300, replace(SEINER, advance_speed_kn=0))
    ideal_n = (2 * 1025 * math.pi * chosen.diameter_m**2 / 4 * 300_000**2) ** (1 / 3)
    assert 0.5 * ideal_n < chosen.thrust_n < ideal_n
    assert chosen.efficiency == 0


def test_duties_outside_the_series_are_refused():
    for thrust_n in (4e6, 0, -5, math.nan):
        with pytest.raises(InputError):
            propeller_for_thrust(thrust_n, SEINER)
    with pytest.raises(InputError, match="area ratio is 2"):
        propeller_for_thrust(4e4, SEINER, area_ratio=2)
    with pytest.raises(InputError, match=r"rpm is 0.*\n.*blades is 9"):
        replace(SEINER, rpm=0, blades=9)
