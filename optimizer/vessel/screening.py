"""The stability of many hulls at once: solved for a few, and interpolated between those."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from optimizer.config.schema.stability import Stability
from optimizer.vessel.added_depth import (
    CM_PER_M,
    NEVER_STABLE,
    Verdict,
    at_depth,
    deepened,
    judge_at_cm,
    most_extra_depth_cm,
)
from optimizer.vessel.body import Body

#: Up to this many hulls are all solved.
MOST_SOLVED = 12
#: A span of holds is filled in from its ends and middle only if it is no wider than this ratio,
#: and the depth needed at its middle is this near the straight line between its ends.
_WIDEST_SPAN = 1.7
_MOST_BEND_CM = 0.5
#: An interpolated depth this near a whole centimetre could round either way, so it is tried.
_DOUBT_CM = 0.03

Solver = Callable[[Body, Stability], Verdict]


@lru_cache(maxsize=32)
def screen(bodies: tuple[Body, ...], stability: Stability) -> tuple[Verdict, ...]:
    """A verdict for each body, which must come by rising hold.

    Where stability is enforced, a hull that passes at no depth gets its verdict as sized.
    """
    if not stability.enforce:
        return tuple(_Screening(bodies, stability, at_depth).verdicts())
    verdicts = _Screening(bodies, stability, deepened).verdicts()
    lost = [body for body, verdict in zip(bodies, verdicts, strict=True) if verdict == NEVER_STABLE]
    as_they_are = iter(_Screening(lost, stability, at_depth).verdicts())
    return tuple(next(as_they_are) if verdict == NEVER_STABLE else verdict for verdict in verdicts)


def exact_verdict(body: Body, extra_depth_m: float, stability: Stability) -> Verdict:
    """The verdict on one hull, with no interpolation, at the depth that it has been given."""
    (verdict,) = screen((body,), stability)
    if verdict.extra_depth_m == extra_depth_m:
        return verdict
    return at_depth(body, stability, round(extra_depth_m * CM_PER_M))


class _Screening:
    """Halves the list of hulls until the ends and middle of each part tell one story."""

    def __init__(self, bodies: Sequence[Body], stability: Stability, solver: Solver) -> None:
        self._bodies, self._stability, self._solver = bodies, stability, solver
        self._places = [math.log(body.hold_t) for body in bodies]
        self._found: dict[int, Verdict] = {}

    def verdicts(self) -> list[Verdict]:
        count = len(self._bodies)
        if count > MOST_SOLVED:
            self._fill(0, count - 1)
        return [self._verdict(index) for index in range(count)]

    def _verdict(self, index: int) -> Verdict:
        if index not in self._found:
            self._found[index] = self._solver(self._bodies[index], self._stability)
        return self._found[index]

    def _fill(self, low: int, high: int) -> None:
        if high - low < 3:
            return
        halfway = (self._places[low] + self._places[high]) / 2
        middle = bisect_left(self._places, halfway, low + 1, high - 1)
        if self._is_smooth(low, middle, high):
            self._interpolate(low, middle, high)
        else:
            self._fill(low, middle)
            self._fill(middle, high)

    def _is_smooth(self, *knots: int) -> bool:
        first, middle, last = (self._places[index] for index in knots)
        if last - first > math.log(_WIDEST_SPAN):
            return False
        verdicts = [self._verdict(index) for index in knots]
        stories = {(v.stable, v.criterion, v.condition, v.extra_depth_cm > 0) for v in verdicts}
        line_cm = np.interp(middle, [first, last], [verdicts[0].needed_cm, verdicts[2].needed_cm])
        return len(stories) == 1 and abs(verdicts[1].needed_cm - float(line_cm)) <= _MOST_BEND_CM

    def _interpolate(self, *knots: int) -> None:
        """The depth needed is a parabola in the logarithm of the hold.

        Over 25-200 t it errs by at most 0.06 mm before rounding (`make bench ARGS=stability`).
        """
        low, middle, high = knots
        model = self._verdict(middle)
        parabola = np.polynomial.Polynomial.fit(
            [self._places[index] for index in knots],
            [self._verdict(index).needed_cm for index in knots],
            deg=2,
        )
        for index, needed_cm in enumerate(parabola(np.array(self._places[low:high])), start=low):
            if index not in self._found:
                is_deeper = model.extra_depth_cm > 0
                self._found[index] = self._rounded(index, model, needed_cm) if is_deeper else model

    def _rounded(self, index: int, model: Verdict, needed_cm: float) -> Verdict:
        depth_cm = round(needed_cm)
        if not 0 < depth_cm < most_extra_depth_cm(self._stability):
            return self._verdict(index)
        if abs(needed_cm - depth_cm) < _DOUBT_CM:
            tried = judge_at_cm(self._bodies[index], self._stability, model.condition, depth_cm)
            depth_cm += not tried.passes
        else:
            depth_cm = math.ceil(needed_cm)
        return replace(model, extra_depth_cm=depth_cm, needed_cm=float(needed_cm))
