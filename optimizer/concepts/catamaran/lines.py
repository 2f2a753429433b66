"""A twin hull drawn to its form coefficients, for Tantaleán prints no offsets.

The hulls are symmetric, with a transom, a level keel, and upright sides above the waterline.
"""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats
from optimizer.concepts.catamaran.dimensions import Dimensions
from optimizer.errors import InputError
from optimizer.hull.geometry import Hull
from optimizer.hull.outline import Section
from optimizer.hull.thin_ship import Underbody
from optimizer.text import Text

#: Shares of the waterline length from the transom, and of the draft from the keel.
_STATIONS = np.linspace(0, 1, 41)
_WATERLINES = np.linspace(0, 1, 15) ** 2
#: Where the hull is widest, and its section largest.
_WIDEST = 0.25

_AND = Text(" and ", " y ")
_UNDRAWABLE = Text(
    "The hull's coefficients ask for sections that fill {least:.0%} to {most:.0%} of their "
    "rectangles, and 10% to 95% can be drawn. Bring hull.waterplane_coefficient and hull.lcf_share "
    "nearer to hull.prismatic_coefficient and hull.lcb_share, or change hull.midship_coefficient.",
    "Los coeficientes del casco piden secciones que llenen del {least:.0%} al {most:.0%} de su "
    "rectángulo, y se pueden trazar del 10% al 95%. Acerque hull.waterplane_coefficient y "
    "hull.lcf_share a hull.prismatic_coefficient y hull.lcb_share, o cambie "
    "hull.midship_coefficient.",
)
_UNFAIR = Text(
    "No fair hull has {keys} of {fullness:g} and {centre:g}. Move the centre {way}.",
    "Ningún casco de formas suaves tiene {keys} de {fullness:g} y {centre:g}. Mueva el centro a "
    "{way}.",
)


@dataclass(frozen=True, eq=False)
class Lines:
    """The form of one hull, at any size."""

    #: Half-breadths as fractions of the greatest: a row a station, a column a waterline.
    offsets: Floats

    @classmethod
    def fitted(cls, cp: float, cm: float, cw: float, lcb: float, lcf: float) -> "Lines":
        """To one hull's coefficients. The centres are shares of the length from the transom.

        Each section is 1 − (depth/draft)ⁿ, with the n that gives it its area and its breadth.
        """
        areas = cm * _fair_curve(cp, lcb, "hull.prismatic_coefficient" + _AND + "hull.lcb_share")
        breadths = _fair_curve(cw, lcf, "hull.waterplane_coefficient" + _AND + "hull.lcf_share")
        fullness = areas[:-1] / breadths[:-1]
        if not 0.1 < fullness.min() <= fullness.max() < 0.95:
            raise InputError(_UNDRAWABLE.format(least=fullness.min(), most=fullness.max()))
        # Straight lines between the offsets cut a little off the curves, so fill them out again.
        for _ in range(4):
            exponents = np.append(fullness / (1 - fullness), 1)
            lines = cls(breadths[:, None] * (1 - (1 - _WATERLINES) ** exponents[:, None]))
            fullness *= cp * cm / lines.cb
        return lines

    @property
    def cb(self) -> float:
        return float(np.trapezoid(np.trapezoid(self.offsets, _WATERLINES), _STATIONS))

    def breadth_share(self, station: float) -> float:
        """The breadth at the waterline and above, as a fraction of the greatest."""
        return float(np.interp(station, _STATIONS, self.offsets[:, -1]))

    def underbody(self, size: Dimensions, draft_m: float) -> Underbody:
        """One hull, floating level at any draft."""
        heights_m = draft_m * _WATERLINES
        shares = [np.interp(heights_m / size.draft_m, _WATERLINES, row) for row in self.offsets]
        half_breadths_m = size.hull_beam_m / 2 * np.array(shares)
        return Underbody(size.waterline_length_m * _STATIONS, heights_m - draft_m, half_breadths_m)

    def hull(self, size: Dimensions, wet_deck_m: float) -> Hull:
        """Both hulls and the watertight deck between them, whose underside is at `wet_deck_m`."""
        up_m = size.draft_m * _WATERLINES
        heights_m = np.r_[wet_deck_m, wet_deck_m, up_m[::-1], up_m[1:], size.depth_m]
        sections = []
        for station, row in zip(_STATIONS, size.hull_beam_m / 2 * self.offsets, strict=True):
            across_m = size.spacing_m / 2 + np.r_[-row[-1], -row[::-1], row[1:], row[-1]]
            from_bow_m = (1 - station) * size.waterline_length_m
            sections.append(Section(from_bow_m, np.append(0, across_m), heights_m))
        return Hull.from_sections(sections)


def _fair_curve(fullness: float, centre: float, keys: Text) -> Floats:
    """A curve of greatest height 1 over the stations, with this area and this centroid.

    Aft of its top it falls by `drop` on a parabola, and forward as 1 − uⁿ. With q = 1/(n + 1),
    the area is linear in `drop` and q, and the moment then leaves a quadratic in q.
    """
    run, entrance = _WIDEST, 1 - _WIDEST
    missing_area, missing_moment = 1 - fullness, 0.5 - fullness * centre
    rest, linear = missing_moment - missing_area * run / 4, 0.75 * run * entrance
    q = np.roots([linear, linear + entrance**2 - rest, -rest]).real.max()
    drop = 3 * (missing_area - entrance * q) / run
    if not (0 <= drop <= 1 and 0 < q <= 0.5):
        way = Text("forward", "proa") if drop < 0 else Text("aft", "popa")
        raise InputError(_UNFAIR.format(keys=keys, fullness=fullness, centre=centre, way=way))
    aft, forward = (1 - _STATIONS / run).clip(0), ((_STATIONS - run) / entrance).clip(0)
    return 1 - drop * aft**2 - forward ** (1 / q - 1)
