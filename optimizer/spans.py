"""Spans of whole numbers: the pieces into which work is cut, and the days of a trip."""

from itertools import pairwise

import numpy as np

from optimizer.arrays import Ints


def cut(count: int, length: int) -> list[range]:
    """`range(count)` in spans of `length`, or of 1 if that is less. The last may be shorter."""
    length = max(length, 1)
    return [range(start, min(start + length, count)) for start in range(0, count, length)]


def shares(count: int, pieces: int) -> list[range]:
    """`range(count)` in so many spans of nearly equal length, or fewer, so that none is empty."""
    pieces = max(min(pieces, count), 1)
    return [range(*ends) for ends in pairwise(count * n // pieces for n in range(pieces + 1))]


def members(first: Ints, last: Ints) -> tuple[Ints, Ints]:
    """Every whole number from each `first` to its `last`, and the span that it came from."""
    length = last - first + 1
    span = np.repeat(np.arange(len(first)), length)
    return first[span] + np.arange(len(span)) - (np.cumsum(length) - length)[span], span
