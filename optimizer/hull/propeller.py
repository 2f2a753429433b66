"""Wageningen B-series propellers: their open-water curves, and the best one for a duty."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial.polynomial import polyval2d

from optimizer.arrays import Floats, Value
from optimizer.errors import InputError
from optimizer.hull.arguments import NOT_NEGATIVE, POSITIVE, Rule, require
from optimizer.hull.water import GRAVITY_M_S2, M_S_PER_KN, SEA_WATER_T_M3
from optimizer.tables.shipped import shipped
from optimizer.text import Text

#: Propellers are sold by the inch.
M_PER_IN = 0.0254

_LEAST_PITCH_RATIO, _MOST_PITCH_RATIO = 0.5, 1.4
_LEAST_AREA_RATIO, _MOST_AREA_RATIO = 0.30, 1.05
_LARGEST_DIAMETER_M = 10.0
_DENSITY_KG_M3 = 1000 * SEA_WATER_T_M3
#: The atmosphere's pressure less that of water vapour at 15 °C.
_SURFACE_PRESSURE_PA = 101_325 - 1_705

_NONE_FITS = Text(
    "No B-series propeller of up to {max_diameter_m:.2f} m can {task} at {rpm:.0f} rpm with a "
    "pitch of 0.5 to 1.4 diameters. Change the gear ratio.",
    "Ninguna hélice de la serie B de hasta {max_diameter_m:.2f} m puede {task} a {rpm:.0f} rpm "
    "con un paso de 0,5 a 1,4 diámetros. Cambie la reducción.",
)


@dataclass(frozen=True)
class Duty:
    """The conditions that one propeller works in."""

    #: The ship's speed × (1 − wake fraction); 0 at the bollard.
    advance_speed_kn: float
    rpm: float
    max_diameter_m: float
    #: Of the shaft, below the waterline.
    immersion_m: float
    blades: int = 4
    screws: int = 1

    def __post_init__(self) -> None:
        rules = {
            "advance_speed_kn": NOT_NEGATIVE,
            "rpm": POSITIVE,
            "max_diameter_m": Rule(lambda metres: metres > 0, POSITIVE.words),
            "immersion_m": NOT_NEGATIVE,
            "blades": Rule(lambda count: count in range(2, 8), Text("from 2 to 7", "de 2 a 7")),
            "screws": Rule(lambda count: count in (1, 2), Text("1 or 2", "1 o 2")),
        }
        require(*((f"The propeller's {name}", vars(self)[name], rules[name]) for name in rules))


@dataclass(frozen=True)
class Propeller:
    """A propeller at its working point. Efficiency and power are those in open water."""

    blades: int
    diameter_m: float
    pitch_m: float
    area_ratio: float
    #: The least area ratio that Keller's rule allows.
    cavitation_area_ratio: float
    rpm: float
    advance_ratio: float
    thrust_n: float
    delivered_kw: float
    efficiency: float

    @property
    def pitch_ratio(self) -> float:
        return self.pitch_m / self.diameter_m

    @property
    def clears_cavitation(self) -> bool:
        return self.area_ratio >= self.cavitation_area_ratio


def wake_fraction(cb: float, screws: int = 1) -> float:
    """Taylor's first estimate of w, with no unit, for displacement hulls.

    It is 0.5·Cb − 0.05 for one screw and 0.55·Cb − 0.20 for two, and never negative.
    """
    return max(0.0, 0.5 * cb - 0.05 if screws == 1 else 0.55 * cb - 0.20)


def thrust_deduction(wake: float, screws: int = 1) -> float:
    """Schoenherr's first estimate of t, with no unit, from the wake fraction w.

    It is 0.7·w for one screw before a rudder, and 0.7·w + 0.06 for two on struts. The second
    matches a public calculation that names no source. The first and the credit are unchecked:
    another public form, 0.6·w + 0.01, would ask 1% less thrust of the ferrocement boat, which
    alone uses it.
    """
    return 0.7 * wake if screws == 1 else 0.7 * wake + 0.06


def thrust_coefficient(j: Value, pitch_ratio: Value, area_ratio: float, blades: int) -> Value:
    """KT = T / (ρ·n²·D⁴), with no unit, of the B-series (Oosterveld and van Oossanen 1975).

    For 2-7 blades, area ratios of 0.30-1.05, pitch ratios of 0.5-1.4, and J = Va / (n·D) up to zero
    thrust, at a Reynolds number of 2·10⁶.
    """
    return _polynomial("kt", j, pitch_ratio, area_ratio, blades)


def torque_coefficient(j: Value, pitch_ratio: Value, area_ratio: float, blades: int) -> Value:
    """KQ = Q / (ρ·n²·D⁵), with no unit, of the B-series (Oosterveld and van Oossanen 1975).

    Its range is that of `thrust_coefficient`.
    """
    return _polynomial("kq", j, pitch_ratio, area_ratio, blades)


def keller_area_ratio(thrust_n: Value, diameter_m: Value, duty: Duty) -> Value:
    """The least expanded area ratio that avoids harmful cavitation, by Keller's rule (1966).

    It is (1.3 + 0.3·Z)·T / ((p₀ − pᵥ)·D²) + k, for Z blades, thrust in N, pressures at the shaft in
    Pa and a diameter in m. k is 0.2 for one screw and 0.1 for two.
    """
    pressure_pa = _SURFACE_PRESSURE_PA + _DENSITY_KG_M3 * GRAVITY_M_S2 * duty.immersion_m
    uneven_wake = 0.2 if duty.screws == 1 else 0.1
    return (1.3 + 0.3 * duty.blades) * thrust_n / (pressure_pa * diameter_m**2) + uneven_wake


def propeller_for_thrust(thrust_n: float, duty: Duty, area_ratio: float | None = None) -> Propeller:
    """The propeller that gives this thrust for the least power.

    Unless it is given, the area ratio is the least that clears cavitation, in steps of 0.05.
    """
    task = Text("give {kn:g} kN", "dar {kn:g} kN").format(kn=thrust_n / 1000)
    return _select(_thrust_n, thrust_n, task, duty, area_ratio)


def propeller_for_power(
    delivered_kw: float, duty: Duty, area_ratio: float | None = None
) -> Propeller:
    """The propeller that absorbs this power for the most thrust. See `propeller_for_thrust`."""
    task = Text("absorb {kw:g} kW", "absorber {kw:g} kW").format(kw=delivered_kw)
    return _select(_delivered_kw, delivered_kw, task, duty, area_ratio)


Output = Callable[[Duty, Floats, Value, float], Floats]


def _advance_ratio(duty: Duty, diameter_m: Floats) -> Floats:
    return duty.advance_speed_kn * M_S_PER_KN / (duty.rpm / 60 * diameter_m)


def _thrust_n(duty: Duty, diameter_m: Floats, pitch_ratio: Value, area_ratio: float) -> Floats:
    kt = thrust_coefficient(_advance_ratio(duty, diameter_m), pitch_ratio, area_ratio, duty.blades)
    return kt * _DENSITY_KG_M3 * (duty.rpm / 60) ** 2 * diameter_m**4


def _delivered_kw(duty: Duty, diameter_m: Floats, pitch_ratio: Value, area_ratio: float) -> Floats:
    kq = torque_coefficient(_advance_ratio(duty, diameter_m), pitch_ratio, area_ratio, duty.blades)
    return 2 * math.pi * kq * _DENSITY_KG_M3 * (duty.rpm / 60) ** 3 * diameter_m**5 / 1000


def _select(
    output: Output, wanted: float, task: Text, duty: Duty, area_ratio: float | None
) -> Propeller:
    """Widen the blades until the most efficient diameter for them clears cavitation."""
    if not 0 < wanted < math.inf:
        raise InputError(f"A propeller cannot be chosen to {task}: that must be above zero.")
    if area_ratio is not None and not _LEAST_AREA_RATIO <= area_ratio <= _MOST_AREA_RATIO:
        raise InputError(f"The area ratio is {area_ratio:g}; the B-series covers 0.30 to 1.05.")
    # The narrowest blades of the series widen with their number, from B2-30 to B7-55.
    series = [percent / 100 for percent in range(20 + 5 * duty.blades, 106, 5)]
    best = None
    for area in series if area_ratio is None else [area_ratio]:
        best = _best_diameter(output, wanted, duty, area) or best
        if best and best.clears_cavitation:
            break
    if best is None:
        raise InputError(_NONE_FITS.format(task=task, **vars(duty)))
    return best


def _best_diameter(output: Output, wanted: float, duty: Duty, area: float) -> Propeller | None:
    """Try diameters 0.5% apart: efficiency is far flatter than that about its peak."""
    diameter_m = min(duty.max_diameter_m, _LARGEST_DIAMETER_M) * 0.995 ** np.arange(900)
    diameter_m, pitch_ratio = _pitched(output, wanted, duty, diameter_m, area)
    thrust_n = _thrust_n(duty, diameter_m, pitch_ratio, area)
    delivered_kw = _delivered_kw(duty, diameter_m, pitch_ratio, area)
    driving = np.flatnonzero((thrust_n > 0) & (delivered_kw > 0))
    if not len(driving):
        return None
    best = driving[(thrust_n[driving] / delivered_kw[driving]).argmax()]
    thrust_kw = thrust_n[best] * duty.advance_speed_kn * M_S_PER_KN / 1000
    return Propeller(
        blades=duty.blades,
        diameter_m=float(diameter_m[best]),
        pitch_m=float(diameter_m[best] * pitch_ratio[best]),
        area_ratio=area,
        cavitation_area_ratio=float(keller_area_ratio(thrust_n[best], diameter_m[best], duty)),
        rpm=duty.rpm,
        advance_ratio=float(_advance_ratio(duty, diameter_m[best])),
        thrust_n=float(thrust_n[best]),
        delivered_kw=float(delivered_kw[best]),
        efficiency=float(thrust_kw / delivered_kw[best]),
    )


def _pitched(
    output: Output, wanted: float, duty: Duty, diameter_m: Floats, area: float
) -> tuple[Floats, Floats]:
    """The diameters that some pitch of the series can serve, and that pitch ratio, by bisection.

    Pitch stays above J/1.1, near zero thrust: the polynomials mean nothing far beyond it.
    """
    low = np.maximum(_LEAST_PITCH_RATIO, _advance_ratio(duty, diameter_m) / 1.1)
    served = (low < _MOST_PITCH_RATIO) & (output(duty, diameter_m, low, area) <= wanted)
    served &= output(duty, diameter_m, _MOST_PITCH_RATIO, area) >= wanted
    diameter_m, low = diameter_m[served], low[served]
    step = _MOST_PITCH_RATIO - low
    for _ in range(32):
        step = step / 2
        low = low + step * (output(duty, diameter_m, low + step, area) < wanted)
    return diameter_m, low


def _polynomial(name: str, j: Value, pitch_ratio: Value, area_ratio: float, blades: int) -> Value:
    j, pitch_ratio = np.broadcast_arrays(j, pitch_ratio)
    return polyval2d(j, pitch_ratio, _terms(name, area_ratio, blades)).astype(float)


@lru_cache(maxsize=256)
def _terms(name: str, area_ratio: float, blades: int) -> Floats:
    """The coefficient of each power of J (rows) and of the pitch ratio (columns)."""
    table = shipped(f"coefficients/wageningen_b_{name}.csv")
    weights = table["coefficient"] * area_ratio ** table["u_AEA0"] * blades ** table["v_Z"]
    terms = np.zeros((table["s_J"].max() + 1, table["t_PD"].max() + 1))
    np.add.at(terms, (table["s_J"], table["t_PD"]), weights)
    return terms
