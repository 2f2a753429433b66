"""A weight hung over the side, and how much of it puts the deck edge under."""

from bisect import bisect_left
from dataclasses import astuple, dataclass

import numpy as np

from optimizer.arrays import Floats
from optimizer.hull.geometry import Hull
from optimizer.hull.loading import Loading, Weight, total
from optimizer.hull.stability import CannotFloatError, gz_curve

#: The answer is found to one part in this many of the displacement.
_STEPS = 2**14
_HEELS = 9


@dataclass(frozen=True)
class Hook:
    """Where a weight hangs: forward of half the length, to starboard, and above the baseline."""

    lcg_m: float
    outreach_m: float
    height_m: float


def pull_to_deck_edge_t(hull: Hull, loading: Loading, hook: Hook, deck_edge_deg: float) -> float:
    """The steady, vertical pull that heels the deck edge to the water, or capsizes the hull first.

    The pull also sinks and trims the hull, and acts at the height of the hook. `deck_edge_deg` is
    the heel that wets the edge with no pull, and no greater heel is allowed. For calm water.
    The pull P, in tonnes, balances where GZ = P·outreach·cos(heel) / displacement.
    """
    step_t = loading.displacement_t / _STEPS
    heels_deg = np.linspace(0, deck_edge_deg, _HEELS)

    def goes_under(steps: int) -> bool:
        pull = Weight("pull", steps * step_t, hook.lcg_m, hook.height_m)
        laden = total([Weight("aboard", *astuple(loading)), pull])
        offset_m = pull.mass_t * hook.outreach_m / laden.displacement_t
        return not _balances_dry(hull, laden, offset_m, heels_deg)

    return step_t * bisect_left(range(1, _STEPS), True, key=goes_under)


def _balances_dry(hull: Hull, loading: Loading, offset_m: float, heels_deg: Floats) -> bool:
    """Whether GZ can hold a centre of gravity this far off the centreline, with the deck dry."""
    try:
        curve = gz_curve(hull, loading, heels_deg, may_upend=True)
    except CannotFloatError:
        return False
    spare_m = curve.gz_m - offset_m * np.cos(np.radians(heels_deg))
    dry = int(np.logical_and.accumulate(curve.freeboard_m > 0).sum())
    if (spare_m[:dry] >= 0).any():
        return True
    edge = slice(dry - 1, dry + 1)
    return bool(dry and np.interp(0, -curve.freeboard_m[edge], spare_m[edge]) >= 0)
