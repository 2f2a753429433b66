"""From the points of a section, as a table of offsets lists them, to a closed half-section."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats
from optimizer.errors import InputError
from optimizer.text import Text

_ROUNDING_M2 = 1e-9

_SECTION = Text(
    "The section {x_m:g} m from the bow {fault}.", "La sección a {x_m:g} m de la proa {fault}."
)
_UNPAIRED = Text(
    "needs a height for each half-breadth, and at least one point",
    "necesita una altura por cada semimanga, y al menos un punto",
)
_NOT_FINITE = Text("has a value that is not a finite number", "tiene un valor que no es finito")
_NEGATIVE = Text(
    "has a negative half-breadth. Give the starboard half only",
    "tiene una semimanga negativa. Dé solo la mitad de estribor",
)
_CROSSES = Text(
    "crosses itself. List its points in order, from the keel to the deck edge",
    "se cruza consigo misma. Dé sus puntos en orden, de la quilla al borde de cubierta",
)
_DOWNWARDS = Text(
    "runs downwards. List its points from the keel to the deck edge, heights upwards",
    "va hacia abajo. Dé sus puntos de la quilla al borde de cubierta, con la altura hacia arriba",
)


@dataclass(frozen=True, eq=False)
class Section:
    """The starboard half of one section, point by point from the keel to the deck edge."""

    x_from_bow_m: float
    half_breadth_m: Floats
    height_m: Floats

    @property
    def points_m(self) -> Floats:
        return np.column_stack([self.half_breadth_m, self.height_m]).astype(float)


@dataclass(frozen=True, eq=False)
class Outline:
    """A half-section as (half-breadth, height) rows, anticlockwise seen from astern.

    Both parts hold the deck edge, so that raising `deck` opens a strake between them. The
    outline closes from the end of `deck` to the start of `shell`.
    """

    shell: Floats
    deck: Floats


def outlines(sections: Sequence[Section]) -> list[Outline]:
    """Close every section, or raise `InputError` with each one that is no simple shape."""
    _refuse(sections, [_number_fault(section) for section in sections])
    points = [section.points_m for section in sections]
    close = _close_on_itself if _stands_apart(points) else _close_to_centreline
    closed = [close(section) for section in points]
    _refuse(sections, [_shape_fault(outline) for outline in closed])
    return closed


def cross(first: Floats, second: Floats) -> Floats:
    """The cross product of plane vectors: positive where `second` turns left from `first`."""
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def _area_m2(ring: Floats) -> float:
    return float(cross(ring, np.roll(ring, -1, axis=0)).sum() / 2)


def _deck_edge(points: Floats) -> int:
    """The upper outer corner: the point that a line at 45° touches first, coming from above."""
    return int(points.sum(axis=1).argmax())


def _stands_apart(sections: Sequence[Floats]) -> bool:
    """Whether these are of one hull of a pair, and not of a flat-bottomed single hull."""
    return all(points[:, 0].min() > 0 for points in sections) and any(map(_goes_round, sections))


def _goes_round(points: Floats) -> bool:
    """Whether a section has an inner side: one listed, or one left between its deck and keel."""
    passes_the_ends = (points.min(axis=0) < points[[0, -1]].min(axis=0)).any()
    rising = points if points[0, 1] <= points[-1, 1] else points[::-1]
    keel_m, last_m = rising[[0, -1], 0]
    crosses_the_deck = _deck_edge(rising) < len(rising) - 1 and last_m <= keel_m
    return bool(passes_the_ends or crosses_the_deck)


def _close_to_centreline(points: Floats) -> Outline:
    """Add a flat bottom and a flat deck, where the points stop short of the centreline."""
    ring = np.vstack([[0, points[0, 1]], points, [0, points[-1, 1]]])
    return _split(ring, 1 + _deck_edge(points))


def _close_on_itself(points: Floats) -> Outline:
    """Start from the inner deck edge, wherever the table starts and whichever way it runs."""
    if np.ptp(points[:, 0]) == 0:
        # A stem is both sides of the hull at once: down the inner, and up the outer.
        stem = np.unique(points, axis=0)
        return Outline(np.vstack([stem[:0:-1], stem]), stem[-1:])
    ring = points if _area_m2(points) >= 0 else points[::-1]
    ring = np.roll(ring, -_deck_edge(ring * [-1, 1]), axis=0)
    ring = np.vstack([ring, ring[0]])
    return _split(ring, _deck_edge(ring))


def _split(ring: Floats, deck_edge: int) -> Outline:
    return Outline(without_repeats(ring[: deck_edge + 1]), without_repeats(ring[deck_edge:]))


def without_repeats(points: Floats) -> Floats:
    """Drop each point that repeats the one before it."""
    return points[np.append(True, (points[1:] != points[:-1]).any(axis=1))]


def _number_fault(section: Section) -> Text | None:
    if not 0 < len(section.half_breadth_m) == len(section.height_m):
        return _UNPAIRED
    if not (np.isfinite(section.points_m).all() and np.isfinite(section.x_from_bow_m)):
        return _NOT_FINITE
    if min(section.half_breadth_m) < 0:
        return _NEGATIVE
    return None


def _shape_fault(outline: Outline) -> Text | None:
    ring = np.vstack([outline.shell, outline.deck])
    if _crosses_itself(ring):
        return _CROSSES
    if _area_m2(ring) < -_ROUNDING_M2:
        return _DOWNWARDS
    return None


def _crosses_itself(ring: Floats) -> bool:
    ends = np.roll(ring, -1, axis=0)
    start, along = ring[:, None], (ends - ring)[:, None]
    straddles = cross(along, ring - start) * cross(along, ends - start) < -(_ROUNDING_M2**2)
    return bool((straddles & straddles.T).any())


def _refuse(sections: Sequence[Section], faults: Sequence[Text | None]) -> None:
    problems = [
        _SECTION.format(x_m=section.x_from_bow_m, fault=fault)
        for section, fault in zip(sections, faults, strict=True)
        if fault
    ]
    if problems:
        raise InputError(*problems)
