"""Main dimensions, from the published boat and the trend of ten others (section 5.2.3)."""

from dataclasses import dataclass

import numpy as np

from optimizer.hull.water import SEA_WATER_T_M3
from optimizer.tables.shipped import shipped


@dataclass(frozen=True)
class Dimensions:
    length_m: float
    waterline_length_m: float
    #: Over both hulls.
    beam_m: float
    hull_beam_m: float
    depth_m: float
    draft_m: float
    #: Of one hull, on its own beam.
    cb: float

    @property
    def spacing_m(self) -> float:
        """Between the centrelines of the hulls."""
        return self.beam_m - self.hull_beam_m

    @property
    def freeboard_m(self) -> float:
        return self.depth_m - self.draft_m

    @property
    def gap_ratio(self) -> float:
        """The clear water between the hulls, as a fraction of the waterline length."""
        return (self.beam_m - 2 * self.hull_beam_m) / self.waterline_length_m

    @property
    def volume_m3(self) -> float:
        """Of both hulls, at the design draft."""
        return 2 * self.cb * self.waterline_length_m * self.hull_beam_m * self.draft_m

    @property
    def displacement_t(self) -> float:
        return SEA_WATER_T_M3 * self.volume_m3

    @property
    def overall_cb(self) -> float:
        """On the overall beam, tunnel included."""
        return 2 * self.cb * self.hull_beam_m / self.beam_m

    @property
    def slenderness(self) -> float:
        """Length divided by the cube root of one hull's volume."""
        return self.length_m / (self.volume_m3 / 2) ** (1 / 3)

    @property
    def deck_ratio(self) -> float:
        """Length × beam, as a multiple of that of the published boat."""
        return self.length_m * self.beam_m / (PUBLISHED.length_m * PUBLISHED.beam_m)


#: Tables 22 and 23.
PUBLISHED = Dimensions(10.0, 9.853, 4.5, 1.25, 1.5, 0.9, cb=15.181 / (2 * 9.853 * 1.25 * 0.9))


@dataclass(frozen=True)
class Trend:
    """A least-squares line through the reference boats."""

    slope: float
    intercept: float
    r_squared: float

    def __call__(self, x: float) -> float:
        return self.slope * x + self.intercept


def trend(of: str, against: str = "length_m") -> Trend:
    """The line for two columns of Tantaleán's Table 20."""
    boats = shipped("catamaran/reference_boats.csv")
    slope, intercept = np.polyfit(boats[against], boats[of], 1)
    return Trend(float(slope), float(intercept), float(boats[against].corr(boats[of]) ** 2))


def reference_lengths_m() -> tuple[float, float]:
    """The range over which the trends hold."""
    lengths_m = shipped("catamaran/reference_boats.csv")["length_m"]
    return float(lengths_m.min()), float(lengths_m.max())


def along_trend_m(dimension: str, length_m: float) -> float:
    """The published `beam_m` or `draft_m`, changed as the trend changes with length."""
    line = trend(dimension)
    return round(getattr(PUBLISHED, dimension) * line(length_m) / line(PUBLISHED.length_m), 2)


def collision_bulkhead_limits_m(waterline_length_m: float) -> tuple[float, float]:
    """From the transom: 10% to 5% of the length abaft the stem (RINA, in section 5.2.7.1)."""
    return 0.90 * waterline_length_m, 0.95 * waterline_length_m


def collision_frame(waterline_length_m: float, frame_spacing_m: float) -> int:
    """The frame nearest to the middle of those limits, counted from 0 at the transom."""
    return round(sum(collision_bulkhead_limits_m(waterline_length_m)) / 2 / frame_spacing_m)
