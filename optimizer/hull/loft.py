"""How the points of neighbouring sections are joined, and where the skin so made is cut.

The skin is ruled: straight lines run from each section to the next. A loft holds only indices and
fractions, so it is worked out once for a parent and serves every hull scaled from it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from optimizer.arrays import Bools, Floats, Ints
from optimizer.hull.outline import Outline

#: No strip is longer than this share of the hull. Each is cut at its two Gauss points.
_LONGEST_STRIP = 1 / 40
_GAUSS_POINTS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))


@dataclass(frozen=True, eq=False)
class Slices:
    """The corners of the transverse cuts over which volumes are summed, cut after cut."""

    #: The two points of the ruling on which each corner lies, and how far along it.
    rulings: Ints
    along: Floats
    #: The share of the hull's length that the corner's cut stands for; 0 at the cut's last corner.
    length_share: Floats


@dataclass(frozen=True, eq=False)
class Loft:
    """Indices into a hull's points, which run round each half-section from the bow aft."""

    #: Where each section starts, and then the number of points.
    starts: Ints
    deck_edges: Ints
    on_deck: Bools
    #: For each pair of neighbouring sections, the (forward, aft) points of each ruling in turn.
    panels: tuple[Ints, ...]
    slices: Slices


def loft(x_m: Floats, outlines: Sequence[Outline]) -> tuple[Floats, Loft]:
    """The (x, half-breadth, height) of every point, and the loft that joins them."""
    rings = [np.vstack([each.shell, each.deck, each.shell[0]]) for each in outlines]
    sizes = [len(ring) for ring in rings]
    starts = np.cumsum([0, *sizes])
    deck_edges = starts[:-1] + [len(each.shell) for each in outlines]
    index = np.arange(starts[-1])
    on_deck = (index >= deck_edges.repeat(sizes)) & (index < starts[1:].repeat(sizes) - 1)
    panels = tuple(
        _rulings(forward, aft) + starts[place : place + 2]
        for place, (forward, aft) in enumerate(pairwise(outlines))
    )
    slices = _slices(panels, np.diff(x_m) / (x_m[-1] - x_m[0]))
    points_m = np.column_stack([x_m.repeat(sizes), np.vstack(rings)])
    return points_m, Loft(starts, deck_edges, on_deck, panels, slices)


def _rulings(forward: Outline, aft: Outline) -> Ints:
    """Keel joins keel and deck edge joins deck edge, whatever lies between them."""
    shell = _pair_up(forward.shell, aft.shell)
    deck = _pair_up(forward.deck, aft.deck) + shell[-1] + 1
    return np.vstack([shell, deck, deck[-1] + 1])


def _pair_up(first: Floats, second: Floats) -> Ints:
    """Pair the points of two lines in order, with the least total gap (dynamic time warping).

    Each line is first fitted to a unit square, so that a chine finds its like in a section of
    another size, and the pairing does not depend on the hull's proportions.
    """
    gaps = np.linalg.norm(_in_unit_square(first)[:, None] - _in_unit_square(second), axis=2)
    totals = np.full((len(first) + 1, len(second) + 1), np.inf)
    totals[0, 0] = 0
    for row, gap in enumerate(gaps):
        entry = np.minimum(totals[row, :-1], totals[row, 1:])
        run = gap.cumsum()
        totals[row + 1, 1:] = run + np.minimum.accumulate(entry - run + gap)
    path = [(len(first), len(second))]
    while path[-1] != (1, 1):
        i, j = path[-1]
        path.append(min((i - 1, j - 1), (i - 1, j), (i, j - 1), key=totals.__getitem__))
    return np.array(path[::-1]) - 1


def _in_unit_square(line: Floats) -> Floats:
    low = line.min(axis=0)
    return (line - low) / np.maximum(line.max(axis=0) - low, 1e-9)


def _slices(panels: Sequence[Ints], length_shares: Floats) -> Slices:
    rulings, along, shares = [], [], []
    for panel, share in zip(panels, length_shares, strict=True):
        strips = max(1, math.ceil(share / _LONGEST_STRIP - 0.01))
        cuts = np.add.outer(np.arange(strips), _GAUSS_POINTS).ravel() / strips
        rulings.append(np.tile(panel, (len(cuts), 1)))
        along.append(cuts.repeat(len(panel)))
        shares.append(np.tile([*[share / len(cuts)] * (len(panel) - 1), 0.0], len(cuts)))
    return Slices(np.vstack(rulings), np.concatenate(along), np.concatenate(shares))
