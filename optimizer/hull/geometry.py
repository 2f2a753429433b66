"""A hull as a row of sections.

Axes: x forward from half the length, y to starboard, z up from the baseline of the offsets.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.errors import InputError
from optimizer.hull.arguments import NOT_NEGATIVE, require
from optimizer.hull.loft import Loft, loft
from optimizer.hull.outline import Section, cross, outlines, without_repeats
from optimizer.text import Text

_TOO_FEW = Text(
    "A hull needs at least two sections, and this has {count}.",
    "Un casco necesita al menos dos secciones, y este tiene {count}.",
)
_REPEATED = Text(
    "Two sections are {x_m:g} m from the bow. Keep a section's points together; for a step, set "
    "two sections 1 mm apart.",
    "Hay dos secciones a {x_m:g} m de la proa. Mantenga juntos los puntos de cada una; para un "
    "escalón, separe dos secciones 1 mm.",
)
_OVERLAP = Text(
    "The hull spacing is {spacing_m:g} m, but each hull is {breadth_m:g} m wide. Give the distance "
    "between their centrelines, and half-breadths from each one's own.",
    "La separación es de {spacing_m:g} m, pero cada casco mide {breadth_m:g} m de manga. Dé la "
    "distancia entre sus crujías, y las semimangas desde la de cada uno.",
)
_NO_VOLUME = Text("The sections enclose no volume.", "Las secciones no encierran ningún volumen.")


@dataclass(frozen=True, eq=False)
class Hull:
    """A watertight, symmetric hull, or a pair of them. Build it with a `from_` method."""

    #: (x, half-breadth, z) of the points round each half-section.
    points_m: Floats
    loft: Loft
    #: Between the centrelines of the two hulls of a pair; 0 for one hull.
    spacing_m: float = 0.0

    def __post_init__(self) -> None:
        self.points_m.flags.writeable = False

    @classmethod
    def from_sections(cls, sections: Sequence[Section], spacing_m: float = 0.0) -> Self:
        """Join sections, given in any order. With a spacing they are those of one hull of two."""
        ordered = sorted(sections, key=lambda section: section.x_from_bow_m)
        closed = outlines(ordered)
        from_bow_m = np.array([section.x_from_bow_m for section in ordered], dtype=float)
        _check_stations(from_bow_m)
        x_m = (from_bow_m[0] + from_bow_m[-1]) / 2 - from_bow_m
        hull = cls(*loft(x_m, closed), float(spacing_m))
        _check_body(hull)
        return hull

    @classmethod
    def from_offsets(
        cls, x_from_bow_m: Floats, half_breadth_m: Floats, height_m: Floats, spacing_m: float = 0.0
    ) -> Self:
        """From the columns of a table with a row a point. Each run of one x is a section."""
        x, y, z = (np.asarray(column, float) for column in (x_from_bow_m, half_breadth_m, height_m))
        bounds = [*np.flatnonzero(np.diff(x, prepend=np.nan) != 0), len(x)]
        sections = [Section(x[a], y[a:b], z[a:b]) for a, b in pairwise(bounds)]
        return cls.from_sections(sections, spacing_m)

    @property
    def length_m(self) -> float:
        return float(self.points_m[0, 0] - self.points_m[-1, 0])

    @property
    def beam_m(self) -> float:
        """The greatest breadth, over both hulls of a pair."""
        return float(2 * self.points_m[:, 1].max() + self.spacing_m)

    @property
    def depth_m(self) -> float:
        """From the lowest point of the keel to the deck edge at half the length."""
        x_m, _, z_m = self.deck_edge_m[::-1].T
        return float(np.interp(0, x_m, z_m)) - self.keel_m

    @property
    def keel_m(self) -> float:
        """The height of the lowest point."""
        return float(self.points_m[:, 2].min())

    @property
    def centrelines_m(self) -> tuple[float, ...]:
        return (self.spacing_m / 2, -self.spacing_m / 2) if self.spacing_m else (0.0,)

    @cached_property
    def deck_edge_m(self) -> Floats:
        """(x, y, z) of the outer starboard deck edge at each section."""
        return self.points_m[self.loft.deck_edges] + [0, self.spacing_m / 2, 0]

    @cached_property
    def volume_m3(self) -> float:
        """All that is enclosed, up to the deck."""
        edges = self.edges
        return float(cross(edges[:, 2:4], edges[:, 4:6]) @ edges[:, 1] / 2)

    @property
    def rings_m(self) -> list[Floats]:
        """The (x, half-breadth, z) round each half-section, ending where it began."""
        return [self.points_m[start:end] for start, end in pairwise(self.loft.starts)]

    @property
    def sections(self) -> list[Section]:
        """The offsets, from the bow aft, without the flat deck that closes them."""
        sections = []
        for ring, edge in zip(
            self.rings_m, self.loft.deck_edges - self.loft.starts[:-1], strict=True
        ):
            flat = (ring[edge:-1, 2] == ring[edge, 2]).all()
            x_m, y_m, z_m = without_repeats(ring[: edge + 1] if flat else ring[:-1]).T
            sections.append(Section(float(self.points_m[0, 0] - x_m[0]), y_m, z_m))
        return sections

    @cached_property
    def edges(self) -> Floats:
        """The sides of the slices over which volumes are summed, as `whole_edges` gives them."""
        slices = self.loft.slices
        forward, aft = self.points_m[slices.rulings.T]
        corners = forward + slices.along[:, None] * (aft - forward)
        return self.whole_edges(corners, slices.length_share[:-1] * self.length_m)

    def whole_edges(self, corners_m: Floats, thickness_m: Value) -> Floats:
        """Rows of (x, thickness, y0, z0, y1, z1), anticlockwise round both sides of each hull.

        `corners_m` runs round starboard half-sections; `thickness_m` is the length of hull that
        the edge from each corner to the next stands for.
        """
        x_m, start, end = corners_m[:-1, 0], corners_m[:-1, 1:], corners_m[1:, 1:]
        half = np.column_stack([x_m, np.broadcast_to(thickness_m, x_m.shape), start, end])
        off_centre = start[:, 0] + end[:, 0] > 0
        half = half[(half[:, 1] > 0) & off_centre & (start != end).any(axis=1)]
        whole = np.vstack([half, half[:, [0, 1, 4, 5, 2, 3]] * [1, 1, -1, 1, -1, 1]])
        across = np.array([0, 0, 1, 0, 1, 0])
        return np.ascontiguousarray(np.vstack([whole + y * across for y in self.centrelines_m]))

    def scaled(self, length_m: float, beam_m: float, depth_m: float) -> Self:
        """Stretched along each axis to these dimensions, which keeps the form coefficients."""
        target = np.array([length_m, beam_m, depth_m], dtype=float)
        if not (np.isfinite(target) & (target > 0)).all():
            raise InputError(
                f"A hull cannot measure {length_m:g} × {beam_m:g} × {depth_m:g} m: "
                "length, beam and depth must be above zero."
            )
        factors = target / [self.length_m, self.beam_m, self.depth_m]
        spacing_m = float(self.spacing_m * factors[1])
        return replace(self, points_m=self.points_m * factors, spacing_m=spacing_m)

    def deepened(self, extra_m: float) -> Self:
        """With the deck raised on a vertical strake. The form below the old deck is unchanged."""
        require(("The added depth", extra_m, NOT_NEGATIVE))
        return replace(self, points_m=self.points_m + np.outer(self.loft.on_deck, [0, 0, extra_m]))


def _check_stations(from_bow_m: Floats) -> None:
    if len(from_bow_m) < 2:
        raise InputError(_TOO_FEW.format(count=len(from_bow_m)))
    if len(repeated := np.unique(from_bow_m[1:][np.diff(from_bow_m) == 0])):
        raise InputError(*(_REPEATED.format(x_m=x_m) for x_m in repeated))


def _check_body(hull: Hull) -> None:
    if hull.spacing_m != 0 and not 2 * hull.points_m[:, 1].max() < hull.spacing_m < math.inf:
        breadth_m = hull.beam_m - hull.spacing_m
        raise InputError(_OVERLAP.format(spacing_m=hull.spacing_m, breadth_m=breadth_m))
    if hull.volume_m3 <= 1e-9:
        raise InputError(_NO_VOLUME)
