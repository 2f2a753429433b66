"""Every positive root of a polynomial P(x) = Σ flow[t]·x^t, however close together they lie."""

import numpy as np

from optimizer.arrays import Bools, Floats
from optimizer.compiled import kernel

_EPSILON = float(np.finfo(float).eps)


@kernel
def positive_roots(flow: Floats) -> tuple[Floats, Bools, int]:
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
