"""A weight hung over the side, and how much of it puts the deck edge under."""

from bisect import bisect_left
from dataclasses import asdict, dataclass

import numpy as np

from optimizer.hull.geometry import Hull
from optimizer.hull.loading import Loading, Weight, total
from optimizer.hull.stability import CannotFloatError, gz_curve

#: The answer is found to this share of the displacement.
_STEPS = 2**15
#: Close together near upright, where a deep-laden hull's deck edge meets the water.
_HEELS_DEG = 90 * np.linspace(0, 1, 19) ** 2


@dataclass(frozen=True)
class Hook:
    """Where a weight hangs: forward of half the length, to starboard, and above the baseline."""

    lcg_m: float
    outreach_m: float
    height_m: float


def pull_to_deck_edge_t(hull: Hull, loading: Loading, hook: Hook) -> float:
    """The steady, vertical pull that heels the deck edge to the water, or capsizes the hull first.

    The pull also sinks and trims the hull, and acts at the height of the hook. Calm water.
    """
    step_t = loading.displacement_t / _STEPS
    return step_t * bisect_left(
        range(1, _STEPS),
        True,
        key=lambda steps: not _stays_dry(hull, loading, hook, steps * step_t),
    )


def _stays_dry(hull: Hull, loading: Loading, hook: Hook, pull_t: float) -> bool:
    aboard = Weight("aboard", *asdict(loading).values())
    laden = total([aboard, Weight("pull", pull_t, hook.lcg_m, hook.height_m)])
    offset_m = pull_t * hook.outreach_m / laden.displacement_t
    try:
        coarse = gz_curve(hull, laden, _HEELS_DEG, may_upend=True)
    except CannotFloatError:
        return False
    dry = np.logical_and.accumulate(coarse.freeboard_m > 0)
    if not dry[0]:
        return False
    heels_deg, gz_m = coarse.heel_deg[dry], coarse.gz_m[dry]
    last = dry.sum() - 1
    if not dry.all() and np.isfinite(coarse.gz_m[last + 1]):
        clear_m = coarse.freeboard_m[last : last + 2]
        edge_deg = np.interp(0, -clear_m, coarse.heel_deg[last : last + 2])
        heels_deg = np.append(heels_deg, edge_deg)
        gz_m = np.append(gz_m, gz_curve(hull, laden, [edge_deg], may_upend=True).gz_m)
    return bool((gz_m >= offset_m * np.cos(np.radians(heels_deg))).any())
