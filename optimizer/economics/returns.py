"""What a cash flow is worth: NPV, discounted payback, and the IRR as statistics count it."""

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.compiled import kernel
from optimizer.economics.irr import internal_rate
from optimizer.economics.timeline import compounded

TOTAL_LOSS = -1.0


def npv_and_payback(flows: Floats, rate: Value) -> tuple[Floats, Floats]:
    """For flows shaped (periods from 0, lives, designs), and one rate or one a life.

    Payback is the time, in periods, after which the discounted balance is never negative again.
    It is interpolated within its period, and infinite where the NPV is negative.
    """
    discount = np.broadcast_to(1 / compounded(rate, len(flows))[..., 0], flows.shape[:2])
    return _discounted(np.ascontiguousarray(flows, dtype=float), discount.copy())


def return_on_equity(flows: Floats) -> Floats:
    """The IRR, with -100% for a life that loses at every rate, and NaN where nothing is put in."""
    rates = internal_rate(flows)
    rates[np.isnan(rates)] = TOTAL_LOSS
    rates[flows[0] >= 0] = np.nan
    return rates


@kernel
def _discounted(flows: Floats, discount: Floats) -> tuple[Floats, Floats]:
    periods, lives, designs = flows.shape
    npv, payback = np.zeros((lives, designs)), np.zeros((lives, designs))
    for life in range(lives):
        balance, time = npv[life], payback[life]
        for period in range(periods):
            row, factor = flows[period, life], discount[period, life]
            for design in range(designs):
                before, gain = balance[design], row[design] * factor
                recovered = period - 1 - before / gain if before < 0 else time[design]
                balance[design] = before + gain
                time[design] = np.inf if before + gain < 0 else recovered
    return npv, payback
