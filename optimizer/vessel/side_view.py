"""A design's hull as it is seen from the side."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.hull.hydrostatics import hydrostatic_table
from optimizer.vessel.body import Body, hull_of
from optimizer.vessel.seaworthiness import body_of

#: Of a section's points, the one at the turn of the bilge.
_BILGE = 3


@dataclass(frozen=True, eq=False)
class SideView:
    """Heights above the baseline, m, at stations `x_m` forward of the stern."""

    x_m: Floats
    keel_m: Floats
    chine_m: Floats
    deck_m: Floats
    depth_m: float
    #: At the loaded displacement, on an even keel. No higher than the lowest point of the deck.
    draft_m: float


def side_view(design: Mapping[str, Any], config: Config) -> SideView:
    """Of a feasible row of the designs table, with any added depth."""
    body = body_of(design, config)
    assert body is not None
    return _side_view(body, float(design["extra_depth_m"]), float(design["displacement_t"]))


@lru_cache(maxsize=64)
def _side_view(body: Body, extra_depth_m: float, displacement_t: float) -> SideView:
    hull = hull_of(body, extra_depth_m)
    heights_m = [section.points_m[:, 1] for section in reversed(hull.sections)]
    x_m, _, deck_m = hull.deck_edge_m[::-1].T
    table = hydrostatic_table(hull, np.linspace(hull.keel_m, deck_m.min(), 9)[1:])
    floated_t, drafts_m = np.transpose([(row.displacement_t, row.draft_m) for row in table])
    return SideView(
        x_m - x_m[0],
        np.array([heights[0] for heights in heights_m]),
        np.array([heights[min(_BILGE, len(heights) - 1)] for heights in heights_m]),
        deck_m,
        hull.depth_m,
        float(np.interp(displacement_t, floated_t, drafts_m)),
    )
