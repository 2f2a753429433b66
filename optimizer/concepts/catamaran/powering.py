"""Resistance, power and the choice of two outboard engines (section 5.2.11)."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.concepts.catamaran.settings import Engines
from optimizer.errors import InputError
from optimizer.hull.friction import friction_n, froude_number
from optimizer.hull.propeller import (
    Duty,
    Propeller,
    propeller_for_thrust,
    thrust_deduction,
    wake_fraction,
)
from optimizer.hull.thin_ship import LEAST_FROUDE, Underbody, wave_resistance_n
from optimizer.hull.water import M_S_PER_KN

#: Outboards are rated in metric horsepower: 100 hp is 73.6 kW (Table 40).
KW_PER_RATED_HP = 0.736
#: Added to the coefficient of friction (Annex 5).
_ALLOWANCE = 0.0004


@dataclass(frozen=True, eq=False)
class Resistance:
    """Of both hulls in calm water, at each speed."""

    speed_kn: Floats
    friction_kn: Floats
    waves_kn: Floats
    #: The waves of the same two hulls, were they far apart.
    waves_apart_kn: Floats

    @property
    def total_kn(self) -> Floats:
        return self.friction_kn + self.waves_kn

    @property
    def interference(self) -> Floats:
        return self.waves_kn / self.waves_apart_kn

    @property
    def effective_kw(self) -> Floats:
        return effective_kw(self.total_kn, self.speed_kn)

    def at(self, speed_kn: float, column: Floats) -> float:
        return float(np.interp(speed_kn, self.speed_kn, column))


@dataclass(frozen=True)
class Drive:
    """The best B-series propeller that fits the outboard."""

    propeller: Propeller
    #: Effective power as a fraction of that at the propellers.
    efficiency: float


def curve_speeds_kn(service_kn: float) -> Floats:
    """From half the service speed to a sixth above it, the service speed among them."""
    return service_kn * (np.arange(12, 29) / 24)


def resistance(
    body: Underbody, spacing_m: float, wetted_area_m2: float, speeds_kn: Floats
) -> Resistance:
    """Michell's waves and ITTC friction with no form factor, as in Tantaleán's program.

    Speeds too low for thin-ship theory are left out of the result.
    """
    closed = body.with_hollow()
    speeds_kn = speeds_kn[froude_number(speeds_kn, closed.length_m) >= LEAST_FROUDE]
    return Resistance(
        speed_kn=speeds_kn,
        friction_kn=np.asarray(friction_n(speeds_kn, body.length_m, wetted_area_m2, _ALLOWANCE))
        / 1000,
        waves_kn=np.array([wave_resistance_n(closed, v, spacing_m) for v in speeds_kn]) / 1000,
        waves_apart_kn=np.array([2 * wave_resistance_n(closed, v) for v in speeds_kn]) / 1000,
    )


def effective_kw(resistance_kn: Value, speed_kn: Value) -> Floats:
    return np.multiply(resistance_kn, speed_kn) * M_S_PER_KN


def engine_kw(effective_power_kw: float, engines: Engines) -> float:
    """What each of the two engines must give."""
    return effective_power_kw / engines.propulsive_efficiency / 2


def needed_kw(curve: Resistance, service_kn: float, engines: Engines) -> float:
    """Of each engine, with its margin, for the service speed and any hump on the way to it."""
    most_kw = float(curve.effective_kw[curve.speed_kn <= service_kn].max())
    return engine_kw(most_kw, engines) * (1 + engines.power_margin)


def rating_hp(power_kw: float, engines: Engines) -> float:
    """The smallest engine on offer that gives this power, or else the largest."""
    enough = [hp for hp in engines.ratings_hp if hp * KW_PER_RATED_HP >= power_kw]
    return min(enough, default=max(engines.ratings_hp))


def best_drive(
    resistance_kn: float, speed_kn: float, cb: float, draft_m: float, engines: Engines
) -> Drive | None:
    """A second opinion on the assumed efficiency. None if no propeller of the series will do."""
    wake = wake_fraction(cb, screws=2)
    thrust_n = 1000 * resistance_kn / 2 / (1 - thrust_deduction(wake, screws=2))
    duty = Duty(
        advance_speed_kn=speed_kn * (1 - wake),
        rpm=engines.propeller_rpm,
        max_diameter_m=engines.propeller_diameter_m,
        immersion_m=draft_m,
        blades=3,
        screws=2,
    )
    try:
        propeller = propeller_for_thrust(thrust_n, duty)
    except InputError:
        return None
    towing_kw = float(effective_kw(resistance_kn, speed_kn))
    return Drive(propeller, towing_kw / (2 * propeller.delivered_kw))
