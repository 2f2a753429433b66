"""What a cash flow is worth: NPV, discounted payback, and the IRR as statistics count it."""

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.compiled import step
from optimizer.economics.irr import find_rates
from optimizer.lanes import WIDTH, repeated, where
from optimizer.layout import Laid, Span, read, worked, write
from optimizer.timeline import compounded

TOTAL_LOSS = -1.0


def npv_and_payback(flows: Floats, rate: Value) -> tuple[Floats, Floats]:
    """For flows shaped (periods from 0, lives, designs), and one rate or one a life.

    Payback is the time, in periods, after which the discounted balance is never negative again.
    It is interpolated within its period, and infinite where the NPV is negative.
    """
    npv, payback = worked(discount, (flows, discount_factors(rate, len(flows))), [1, 1])
    return npv[0], payback[0]


def discount_factors(rate: Value, periods: int) -> Floats:
    return 1 / compounded(rate, periods)


@step
def discount(designs: Span, flows: Laid, factors: Laid, npv: Laid, payback: Laid) -> None:
    for design in range(*designs):
        for first in range(0, npv.shape[2], WIDTH):
            balance = time = repeated(0)
            # The last period that began in debt, what was then owed, and what it brought in.
            owed, repaid = repeated(0), repeated(1)
            for period in range(flows.shape[1]):
                at = design, period, first
                gain, in_debt = read(flows, at) * read(factors, at), balance < 0
                time = where(in_debt, period - 1, time)
                owed, repaid = where(in_debt, balance, owed), where(in_debt, gain, repaid)
                balance += gain
            write(npv, (design, 0, first), balance)
            write(payback, (design, 0, first), where(balance < 0, np.inf, time - owed / repaid))


def return_on_equity(flows: Floats) -> Floats:
    """The IRR, with -100% for a life that loses at every rate, and NaN where nothing is put in."""
    return worked(equity_rates, [flows], [1])[0][0]


@step
def equity_rates(designs: Span, flows: Laid, rates: Laid) -> None:
    find_rates(designs, flows, rates)
    for design in range(*designs):
        for first in range(0, rates.shape[2], WIDTH):
            at = design, 0, first
            rate = read(rates, at)
            rate = where(rate == rate, rate, TOTAL_LOSS)
            write(rates, at, where(read(flows, at) >= 0, np.nan, rate))
