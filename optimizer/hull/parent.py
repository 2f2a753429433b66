"""The hull that designs are scaled from."""

from functools import cache

from optimizer.hull.geometry import Hull
from optimizer.tables.shipped import shipped


@cache
def parent_hull() -> Hull:
    """The 22.38 m hull of Coloma (2007, Annex F): 41 sections, closed by a flat deck."""
    offsets = shipped("inputs/parent_hull_offsets.csv")
    return Hull.from_offsets(
        offsets["x_from_bow_m"], offsets["half_breadth_m"], offsets["height_m"]
    )
