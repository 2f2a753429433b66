"""A twin hull drawn to its form coefficients, for the study prints no offsets.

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

#: Shares of the waterline length from the transom, and of the draft from the keel.
_STATIONS = np.linspace(0, 1, 41)
_WATERLINES = np.linspace(0, 1, 15) ** 2
#: Where the hull is widest, and its section largest.
_WIDEST = 0.25


@dataclass(frozen=True, eq=False)
class Lines:
    """The form of one hull, at any size."""

    #: Half-breadths over the greatest: a row a station, a column a waterline.
    offsets: Floats

    @classmethod
    def fitted(cls, cp: float, cm: float, cw: float, lcb: float, lcf: float) -> "Lines":
        """To one hull's coefficients. The centres are shares of the length from the transom.

        Each section is 1 − (depth/draft)ⁿ, with the n that gives it its area and its breadth.
        """
        areas = cm * _fair_curve(cp, lcb, "hull.prismatic_coefficient and hull.lcb_share")
        breadths = _fair_curve(cw, lcf, "hull.waterplane_coefficient and hull.lcf_share")
        fullness = areas[:-1] / breadths[:-1]
        if not 0.1 < fullness.min() <= fullness.max() < 0.95:
            raise InputError(
                f"The hull's coefficients ask for sections that fill {fullness.min():.0%} to "
                f"{fullness.max():.0%} of their rectangles, and 10% to 95% can be drawn. Bring "
                "hull.waterplane_coefficient and hull.lcf_share nearer to "
                "hull.prismatic_coefficient and hull.lcb_share, or change hull.midship_coefficient."
            )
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
        """The breadth at the waterline and above, over the greatest."""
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


def _fair_curve(fullness: float, centre: float, keys: str) -> Floats:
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
        way = "forward" if drop < 0 else "aft"
        raise InputError(
            f"No fair hull has {keys} of {fullness:g} and {centre:g}. Move the centre {way}."
        )
    aft, forward = (1 - _STATIONS / run).clip(0), ((_STATIONS - run) / entrance).clip(0)
    return 1 - drop * aft**2 - forward ** (1 / q - 1)
