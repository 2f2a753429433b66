"""The least added depth at which a hull meets the criteria in every condition.

More depth is not always better. It gives a laden hull reserve buoyancy, but it lifts the deck and
all that stands on it, until the light conditions fail. So the depths that pass are a window, which
may be narrow or empty, and plain bisection could miss it.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from optimizer.config.schema.stability import Stability
from optimizer.vessel.body import Body
from optimizer.vessel.conditions import CONDITIONS
from optimizer.vessel.stability import Judged, judge_body, judge_conditions, worst_of

#: Added depth comes in whole centimetres.
CM_PER_M = 100
#: A criterion that fails at two depths this close is taken to fail between them.
_STRIDE_CM = 16
#: The laden conditions usually set the depth, and trying them first spares work on the others.
_ORDER = sorted(CONDITIONS, key=lambda name: "full_catch" not in name)


@dataclass(frozen=True)
class Verdict:
    """How one hull fares. With added depth, what governs is the criterion that called for it."""

    stable: bool
    criterion: str
    condition: str
    extra_depth_cm: int = 0
    #: The depth, within the last centimetre, at which that criterion is just met.
    needed_cm: float = 0.0

    @property
    def extra_depth_m(self) -> float:
        return self.extra_depth_cm / CM_PER_M


NEVER_STABLE = Verdict(stable=False, criterion="", condition="")


def at_depth(body: Body, stability: Stability, extra_depth_cm: int = 0) -> Verdict:
    """The verdict on the hull as sized, or with a given added depth."""
    worst = worst_of(judge_conditions(body, extra_depth_cm / CM_PER_M, stability))
    return Verdict(worst.passes, worst.governing, worst.name, extra_depth_cm)


def deepened(body: Body, stability: Stability) -> Verdict:
    """The verdict at the least added depth that passes, or `NEVER_STABLE`.

    Whichever condition fails moves the depth up to the next that it passes, until none fails.
    """
    at = partial(judge_at_cm, body, stability)
    most_cm = most_extra_depth_cm(stability)
    depth_cm, setter = 0, None
    while failing := next((name for name in _ORDER if not at(name, depth_cm).passes), None):
        found_cm = _next_pass_cm(partial(at, failing), depth_cm, most_cm)
        if found_cm is None:
            return NEVER_STABLE
        depth_cm, setter = found_cm, failing
    if setter is None:
        return at_depth(body, stability)
    share, criterion = _last_to_pass(at(setter, depth_cm - 1), at(setter, depth_cm))
    return Verdict(True, criterion, setter, depth_cm, depth_cm - 1 + share)


def most_extra_depth_cm(stability: Stability) -> int:
    return math.floor(round(stability.max_extra_depth_m * CM_PER_M, 6))


def judge_at_cm(body: Body, stability: Stability, condition: str, extra_depth_cm: int) -> Judged:
    return judge_body(body, extra_depth_cm / CM_PER_M, condition, stability)


def _next_pass_cm(at: Callable[[int], Judged], failing_cm: int, most_cm: int) -> int | None:
    for low_cm in range(failing_cm, most_cm, _STRIDE_CM):
        if found_cm := _first_pass_cm(at, low_cm, min(low_cm + _STRIDE_CM, most_cm)):
            return found_cm
    return None


def _first_pass_cm(at: Callable[[int], Judged], low_cm: int, high_cm: int) -> int | None:
    """The least depth that passes, above `low_cm`, which fails, and up to `high_cm`."""
    low, high = at(low_cm), at(high_cm)
    if _failures(low) & _failures(high):
        return None
    if high_cm - low_cm == 1:
        return high_cm if high.passes else None
    guess_cm = low_cm + round(_last_to_pass(low, high)[0] * (high_cm - low_cm))
    split_cm = min(max(guess_cm, low_cm + 1), high_cm - 1)
    return _first_pass_cm(at, low_cm, split_cm) or _first_pass_cm(at, split_cm, high_cm)


def _failures(judged: Judged) -> set[str]:
    return {name for name, margin in judged.margins.items() if margin < 0}


def _last_to_pass(before: Judged, after: Judged) -> tuple[float, str]:
    """Of the failures that end between two depths, the last, and at what share of the way."""
    margins = after.margins

    def share(name: str, margin: float) -> float:
        gain = margins.get(name, math.inf) - margin
        return -margin / gain if math.isfinite(gain) else 0.5

    return max((share(name, margin), name) for name, margin in before.margins.items() if margin < 0)
