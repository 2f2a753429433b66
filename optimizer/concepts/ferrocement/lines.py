"""The published hull, from its table of offsets (González Toala 1985, Table 3)."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from optimizer.concepts.ferrocement.scale import Scale
from optimizer.hull.geometry import Hull
from optimizer.hull.outline import Section
from optimizer.tables.shipped import shipped

STATION_SPACING_M = 1.16
#: Above the underside of the keel. The fifth is the design waterline.
WATERLINES_M = 0.25 * np.arange(1, 8)


@dataclass(frozen=True)
class Lines:
    """The hull, and the dimensions by which González Toala names it (section 4.1)."""

    hull: Hull
    length_overall_m: float
    length_m: float
    beam_m: float
    depth_m: float
    draft_m: float


@cache
def published_hull() -> Hull:
    """Eleven sections, up to the deck. The overhangs and the bulwark are left out.

    No offset is printed on the centreline, so each section starts on the waterline below its first.
    """
    offsets = shipped("ferrocement/offsets.csv")
    sections = []
    for row in offsets.to_dict("records"):
        breadths_dm = [0, *(row[f"wl{line}_dm"] for line in range(1, 8)), row["deck_dm"]]
        breadths_m = np.nan_to_num(breadths_dm) / 10
        heights_m = np.array([0, *WATERLINES_M, row["deck_height_m"]])
        start = np.flatnonzero(breadths_m)[0] - 1
        from_bow_m = (10 - row["station"]) * STATION_SPACING_M
        sections.append(Section(from_bow_m, breadths_m[start:], heights_m[start:]))
    return Hull.from_sections(sections)


def lines_for(scale: Scale) -> Lines:
    parent = published_hull()
    hull = parent.scaled(
        parent.length_m * scale.length, parent.beam_m * scale.beam, parent.depth_m * scale.depth
    )
    return Lines(
        hull,
        length_overall_m=12.96 * scale.length,
        length_m=hull.length_m,
        beam_m=3.60 * scale.beam,
        depth_m=2.00 * scale.depth,
        draft_m=1.18 * scale.depth,
    )
