"""The internal rate of return of many cash flows at once.

The rule: the largest rate above -100% at which NPV falls through zero as the rate rises; if it
falls through nowhere, the root nearest zero; with no root, NaN.

With x = 1 / (1 + rate), NPV is the polynomial P(x) = Σ flow[t]·x^t, and the rule asks for the
smallest x > 0 at which P rises through zero. A vectorised iteration finds a root of most flows
and proves that it is that one. The rest have all their roots isolated, one flow at a time.
"""

import numpy as np

from optimizer.arrays import Floats
from optimizer.compiled import inlined, kernel, step
from optimizer.economics.roots import positive_roots
from optimizer.lanes import WIDTH, Lanes, positive, repeated, some, where
from optimizer.layout import Laid, Span, read, worked, write

_MAX_STEPS = 14
_LAST_STEP = 1e-9  # Convergence is quadratic, so the step after this one is below rounding.
_PROOF_MARGIN = 1e-6
#: Stands for a rate that is yet to be found. No true one is below -1.
_UNPROVEN = -2.0


def internal_rate(flows: Floats) -> Floats:
    """The rate per period of each flow. Periods run along the first axis, from period 0."""
    columns = np.reshape(flows, (len(flows), -1, 1))
    return worked(find_rates, [columns], [1])[0].reshape(flows.shape[1:])


@step
def find_rates(designs: Span, flows: Laid, rates: Laid) -> None:
    for design in range(*designs):
        for first in range(0, rates.shape[2], WIDTH):
            rootless = _always_loses(flows, design, first)
            x, settled, earns = _iterate(flows, design, first, rootless)
            proven = settled & _is_negative_below(flows, design, first, x, False)[0]
            rate = where(earns & ~rootless, where(proven, 1 / x - 1, _UNPROVEN), np.nan)
            write(rates, (design, 0, first), rate)
            if some(rate == _UNPROVEN):
                its_flows = flows[min(design, len(flows) - 1)]
                _isolate(its_flows, first, rates[design, 0])


@inlined
def _always_loses(flows: Laid, design: int, first: int) -> Lanes:
    """Whether P is proven negative for every x: up to 1 and, by the reversed flows, beyond it."""
    ends_in_loss = read(flows, (design, flows.shape[1] - 1, first)) < 0
    if not some(ends_in_loss):
        return ends_in_loss
    below, loses = _is_negative_below(flows, design, first, repeated(1), False)
    return below & loses & _is_negative_below(flows, design, first, repeated(1), True)[0]


@inlined
def _iterate(flows: Laid, design: int, first: int, idle: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """Newton's method on log(inflows / outflows) against log(x), which is nearly a line.

    Gives x, whether it has settled, and whether there is any inflow. Padé's forms stand in for
    log and exp, which are slow. A lane stops moving once it has settled, so that its result does
    not depend on its neighbours. Those that are `idle` are not waited for.
    """
    x = repeated(1)
    settled = earns = x < 0
    for _ in range(_MAX_STEPS):
        gain = gain_slope = loss = loss_slope = repeated(0)
        for period in range(flows.shape[1] - 1, -1, -1):
            flow = read(flows, (design, period, first))
            received = positive(flow)
            gain_slope, loss_slope = gain_slope * x + gain, loss_slope * x + loss
            gain, loss = gain * x + received, loss * x + (received - flow)
        earns |= gain > 0
        slope = x * (gain_slope / gain - loss_slope / loss)
        # Only a rise is sought, so where P falls it is stepped over.
        move = 2 * (loss - gain) / ((loss + gain) * positive(slope))
        move = where(move > 1, 1, where(move < -1, -1, move))
        x = where(settled, x, x * (2 + move) / (2 - move))
        settled |= (abs(move) < _LAST_STEP) & (abs(loss - gain) < 1e-6 * loss)
        if not some(~(settled | idle) & (move == move)):
            break
    return x, settled, earns


@inlined
def _is_negative_below(
    flows: Laid, design: int, first: int, x: Lanes, reverse: bool
) -> tuple[Lanes, Lanes]:
    """Whether P is negative all the way from 0 to x, given that P(x) ≤ 0; and whether P(x) < 0.

    Summing by parts four times gives P(x·y) = (1 - y)⁴ Σ T[k]·y^k, where T is the fourth running
    total of the discounted flows. If every T[k] is negative, so is P for 0 < y < 1. Those past
    the last period are, if the lower totals end negative. At a root the second ends at -x·P'(x),
    so that P rises through it. Each must be negative by a margin on the terms summed so far.
    """
    periods, power = flows.shape[1], repeated(1)
    margin = once = twice = thrice = fourth = repeated(0)
    negative = power > 0
    for count in range(periods):
        term = read(flows, (design, periods - 1 - count if reverse else count, first)) * power
        power *= x
        margin -= _PROOF_MARGIN * abs(term)
        once += term
        twice += once
        thrice += twice
        fourth += thrice
        negative &= fourth < margin
    return negative & (thrice < margin) & (twice < margin), once < margin


@kernel
def _isolate(flows: Floats, first: int, rates: Floats) -> None:
    """The rule itself, for each unproven life of a vector. `flows` is shaped (periods, lives)."""
    for life in range(first, min(first + WIDTH, flows.shape[1])):
        if rates[life] != _UNPROVEN:
            continue
        roots, rises, count = positive_roots(flows[:, life].copy())
        chosen = np.nan
        for root in range(count):
            rate = 1 / roots[root] - 1
            if rises[root]:
                chosen = rate
                break
            if not abs(chosen) <= abs(rate):
                chosen = rate
        rates[life] = chosen
