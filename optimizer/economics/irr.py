"""The internal rate of return of many cash flows at once.

The rule: the largest rate above -100% at which NPV falls through zero as the rate rises; if it
falls through nowhere, the root nearest zero; with no root, NaN.

With x = 1 / (1 + rate), NPV is the polynomial P(x) = Σ flow[t]·x^t, and the rule asks for the
smallest x > 0 at which P rises through zero. A vectorised iteration finds a root of most flows
and proves that it is that one. The rest have all their roots isolated, one flow at a time.
"""

import numpy as np

from optimizer.arrays import Bools, Floats
from optimizer.compiled import kernel

_LANES = 256
_MAX_STEPS = 14
_LAST_STEP = 1e-9  # Convergence is quadratic, so the step after this one is below rounding.
_PROOF_MARGIN = 1e-6
_EPSILON = float(np.finfo(float).eps)


def internal_rate(flows: Floats) -> Floats:
    """The rate per period of each flow. Periods run along the first axis, from period 0."""
    columns = np.ascontiguousarray(flows, dtype=float).reshape(len(flows), -1)
    rates, proven = _proven_rates(columns)
    if not proven.all():
        rates[~proven] = _isolated_rates(np.ascontiguousarray(columns[:, ~proven].T))
    return rates.reshape(flows.shape[1:])


@kernel
def _proven_rates(flows: Floats) -> tuple[Floats, Bools]:
    periods, count = flows.shape
    rates, proven = np.empty(count), np.empty(count, np.bool_)
    block = np.empty((periods, _LANES))
    for start in range(0, count, _LANES):
        lanes = min(_LANES, count - start)
        earns = np.zeros(lanes, np.bool_)
        for period in range(periods):
            source, target = flows[period, start:], block[period]
            for lane in range(lanes):
                target[lane] = source[lane]
                earns[lane] |= source[lane] > 0
        x, settled = _iterate(block, lanes)
        first = _is_first_rise(block, x)
        for lane in range(lanes):
            rates[start + lane] = 1 / x[lane] - 1 if earns[lane] else np.nan
            proven[start + lane] = (settled[lane] and first[lane]) or not earns[lane]
    return rates, proven


@kernel
def _iterate(flows: Floats, lanes: int) -> tuple[Floats, Bools]:
    """Newton's method on log(inflows / outflows) against log(x), which is nearly a line.

    Padé's forms stand in for log and exp, which do not vectorise. A lane stops moving once it
    has settled, so that its result does not depend on its neighbours.
    """
    x, settled = np.ones(lanes), np.zeros(lanes, np.bool_)
    sums = np.empty((4, lanes))
    inflow, inflow_slope, outflow, outflow_slope = sums[0], sums[1], sums[2], sums[3]
    for _ in range(_MAX_STEPS):
        sums.fill(0.0)
        for period in range(len(flows) - 1, -1, -1):
            row = flows[period]
            for lane in range(lanes):
                flow, at, gain, loss = row[lane], x[lane], inflow[lane], outflow[lane]
                received = flow if flow > 0 else 0.0
                inflow_slope[lane] = inflow_slope[lane] * at + gain
                outflow_slope[lane] = outflow_slope[lane] * at + loss
                inflow[lane] = gain * at + received
                outflow[lane] = loss * at + (received - flow)
        moving = 0
        for lane in range(lanes):
            gain, loss = inflow[lane], outflow[lane]
            slope = x[lane] * (inflow_slope[lane] / gain - outflow_slope[lane] / loss)
            step = 2 * (loss - gain) / ((loss + gain) * slope)
            step = 1.0 if step > 1 else -1.0 if step < -1 else step
            x[lane] = x[lane] if settled[lane] else x[lane] * (2 + step) / (2 - step)
            settled[lane] |= (abs(step) < _LAST_STEP) & (abs(loss - gain) < 1e-6 * loss)
            moving += (not settled[lane]) & (step == step)
        if moving == 0:
            break
    return x, settled


@kernel
def _is_first_rise(flows: Floats, x: Floats) -> Bools:
    """Whether P is negative all the way from 0 to its root x, and rises through it.

    Summing by parts twice gives P(x·y) = (1 - y)² Σ T[k]·y^k, where T is the running total of the
    running total of the discounted flows. If every T[k] is negative, so is P for 0 < y < 1; and
    the last T is -x·P'(x). Each T must be negative by a margin on the terms summed so far.
    """
    lanes = len(x)
    power, size, first = np.ones(lanes), np.zeros(lanes), np.ones(lanes, np.bool_)
    once, twice = np.zeros(lanes), np.zeros(lanes)
    for period in range(len(flows)):
        row = flows[period]
        for lane in range(lanes):
            term = row[lane] * power[lane]
            power[lane] *= x[lane]
            size[lane] += abs(term)
            once[lane] += term
            twice[lane] += once[lane]
            first[lane] &= twice[lane] < -_PROOF_MARGIN * size[lane]
    return first


@kernel
def _isolated_rates(flows: Floats) -> Floats:
    """The rule itself, applied to every root of each row."""
    rates = np.empty(len(flows))
    for index in range(len(flows)):
        roots, rises, count = _positive_roots(flows[index])
        chosen = np.nan
        for root in range(count):
            rate = 1 / roots[root] - 1
            if rises[root]:
                chosen = rate
                break
            if not abs(chosen) <= abs(rate):
                chosen = rate
        rates[index] = chosen
    return rates


@kernel
def _positive_roots(flow: Floats) -> tuple[Floats, Bools, int]:
    """The roots in rising order, whether P rises through each, and their number.

    By Rolle's theorem the roots of Σ (t - k)·flow[t]·x^t part those of P, and a k set at a change
    of sign removes that change. Repeating this ends at a polynomial with no positive root; on the
    way back, each polynomial has at most one root between two roots of the next.
    """
    first, last = 0, len(flow) - 1
    while first < last and flow[first] == 0:
        first += 1
    while first < last and flow[last] == 0:
        last -= 1
    terms = last - first + 1
    chain = np.empty((terms + 1, terms))
    for t in range(terms):
        chain[0, t] = flow[first + t]
    for depth in range(terms):
        pivot = _normalise_and_find_change(chain[depth])
        if pivot == 0:
            break
        for t in range(terms):
            chain[depth + 1, t] = (t - pivot) * chain[depth, t]

    # Cauchy's bounds, widened so that no root lies on them.
    low = max(abs(chain[0, 0]) / 4, 1e-300)
    high = 1 / max(abs(chain[0, -1]) / 4, 1e-300)
    roots, rises, count = np.empty(terms), np.empty(terms, np.bool_), 0
    for level in range(depth - 1, -1, -1):
        count = _roots_between(chain[level], low, roots[:count].copy(), high, roots, rises)
    return roots, rises, count


@kernel
def _normalise_and_find_change(terms: Floats) -> float:
    """Scale the largest term to 1, and give a place between two terms of opposite sign, or 0."""
    largest = 0.0
    for term in terms:
        largest = max(largest, abs(term))
    pivot, previous = 0.0, 0.0
    for t in range(len(terms)):
        terms[t] /= largest
        if pivot == 0 and terms[t] * previous < 0:
            pivot = t - 0.5
        if terms[t] != 0:
            previous = 1.0 if terms[t] > 0 else -1.0
    return pivot


@kernel
def _roots_between(
    terms: Floats, low: float, turns: Floats, high: float, roots: Floats, rises: Bools
) -> int:
    """Fill `roots` and `rises`, given that the `turns` part the roots."""
    count, touch = 0, 0.0
    left, left_value = low, _value(terms, low)[0]
    for index in range(len(turns) + 1):
        right = turns[index] if index < len(turns) else high
        value, size = _value(terms, right)
        if abs(value) <= 2 * len(terms) * _EPSILON * size:  # A multiple root, within rounding.
            touch = right
            continue
        if touch or (value > 0) != (left_value > 0):
            roots[count] = touch or _root_within(terms, left, right, value > 0)
            rises[count] = left_value < 0 < value
            count += 1
        left, left_value, touch = right, value, 0.0
    return count


@kernel
def _root_within(terms: Floats, left: float, right: float, rising: bool) -> float:
    """Bisection while the bracket is wide, then the Illinois rule of false position.

    Every fourth step bisects regardless, which bounds the work at a flat root.
    """
    at_left, at_right = _value(terms, left)[0], _value(terms, right)[0]
    step = moved = 0
    while True:
        step += 1
        x = np.sqrt(left) * np.sqrt(right) if right > 4 * left else (left + right) / 2
        if not left < x < right:
            return x
        if right < 1.5 * left and step % 4:
            guess = left + (right - left) * at_left / (at_left - at_right)
            x = min(max(guess, left * (1 + _EPSILON)), right * (1 - _EPSILON))
            x = x if left < x < right else (left + right) / 2
        value = _value(terms, x)[0]
        if value == 0:
            return x
        if (value > 0) == rising:
            right, at_right, at_left, moved = x, value, at_left / (2 if moved > 0 else 1), 1
        else:
            left, at_left, at_right, moved = x, value, at_right / (2 if moved < 0 else 1), -1


@kernel
def _value(terms: Floats, x: float) -> tuple[float, float]:
    """P(x) and the sum of its terms' sizes; above 1, both over x^degree, so as not to overflow."""
    value = size = 0.0
    step = x if x <= 1 else 1 / x
    for t in range(len(terms)):
        term = terms[len(terms) - 1 - t] if x <= 1 else terms[t]
        value = value * step + term
        size = size * step + abs(term)
    return value, size
