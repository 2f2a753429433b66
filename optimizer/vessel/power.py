"""Power beyond the curves of Coloma (2007), by the shape of van Oortmerssen's resistance curve.

Below the slowest curve, and above the fastest, power is that curve's × the ratio of the hull's
effective power at the two speeds. So it joins the curves at both ends, and takes propulsive
efficiency to stay as it is there.
"""

import math
from dataclasses import astuple
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Floats
from optimizer.config.schema.vessel import Machinery, Vessel
from optimizer.hull.resistance import Form, broken_limits, effective_power_kw, form_of
from optimizer.hull.stability import CannotFloatError
from optimizer.vessel.body import Body, hull_of, size_bodies
from optimizer.vessel.machinery import engine_hp

#: Forms are solved for holds of 100 t × 2^(k/8) and interpolated between them, whatever the grid,
#: so that a design has the same engine in every run.
_ANCHOR_T, _PER_DOUBLING = 100.0, 8
_SPEED_STEP_KN = 0.05


def power_factors(
    hold_t: Floats, speed_kn: Floats, vessel: Vessel, machinery: Machinery
) -> tuple[Floats, NDArray[np.str_]]:
    """Each design's power as a fraction of the nearest curve's, and why not where that fails.

    The factor is 1 within the curves. It is NaN where the second array has a key of
    `resistance.RANGES`, or `no_form` or `dips`.
    """
    join_kn = np.clip(speed_kn, *machinery.speeds_kn)
    factors, faults = np.ones(len(hold_t)), np.full(len(hold_t), "", dtype=object)
    for index in np.flatnonzero(join_kn != speed_kn):
        form = interpolated_form(float(hold_t[index]), vessel)
        factors[index], faults[index] = _factor(form, speed_kn[index], join_kn[index])
    return factors, faults.astype(str)


def by_trend_of_curves(
    displacement_t: float, speed_kn: float, machinery: Machinery
) -> tuple[float, float]:
    """A second opinion beyond the curves: the nearest one's hp, and the factor on it.

    The factor is (V / V₀)ⁿ for speeds in knots, with the n of the two nearest curves at this
    loaded displacement in tonnes. With one curve n is 3, as in the Admiralty formula.
    """
    speeds_kn = [curve.speed_kn for curve in machinery.power_curves]
    nearest_kn = np.array(sorted(speeds_kn, key=lambda each: abs(each - speed_kn))[:2])
    power_hp = engine_hp(np.array(displacement_t), nearest_kn, machinery)
    exponent = 3.0
    if len(nearest_kn) > 1:
        exponent = math.log(power_hp[1] / power_hp[0]) / math.log(nearest_kn[1] / nearest_kn[0])
    return float(power_hp[0]), float((speed_kn / nearest_kn[0]) ** exponent)


def loaded_form(body: Body) -> Form | None:
    """The hull's form at its loaded displacement, or None if it is nowhere near floating that.

    The sides are carried up, so that a hull whose deck would be awash has a form too.
    """
    try:
        return form_of(hull_of(body, 2 * body.depth_m), body.displacement_t)
    except CannotFloatError:
        return None


@lru_cache(maxsize=4096)
def interpolated_form(hold_t: float, vessel: Vessel) -> Form | None:
    """`loaded_form` for any hold, from the two solved hulls on either side of it.

    It is the form before any added depth. Interpolating changes power by at most 0.02%
    (`make bench ARGS=stability`).
    """
    place = _PER_DOUBLING * math.log2(hold_t / _ANCHOR_T)
    below, above = (_solved_form(k, vessel) for k in (math.floor(place), math.ceil(place)))
    if below is None or above is None:
        return None
    share = place - math.floor(place)
    pairs = zip(astuple(below), astuple(above), strict=True)
    return Form(*(low + share * (high - low) for low, high in pairs))


@lru_cache(maxsize=1024)
def _solved_form(place: int, vessel: Vessel) -> Form | None:
    (body,) = size_bodies([_ANCHOR_T * 2 ** (place / _PER_DOUBLING)], vessel)
    return loaded_form(body) if body else None


@lru_cache(maxsize=4096)
def _factor(form: Form | None, speed_kn: float, join_kn: float) -> tuple[float, str]:
    if form is None:
        return math.nan, "no_form"
    if broken := broken_limits(form, speed_kn) or broken_limits(form, join_kn):
        return math.nan, broken[0].key
    steps = math.ceil(abs(speed_kn - join_kn) / _SPEED_STEP_KN)
    power_kw = np.asarray(effective_power_kw(form, np.linspace(join_kn, speed_kn, steps + 1)))
    if (np.diff(power_kw) * (speed_kn - join_kn) < 0).any():
        return math.nan, "dips"
    return float(power_kw[-1] / power_kw[0]), ""
