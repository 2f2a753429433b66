"""Coloma's own four loading conditions, as printed and with their two errors corrected.

Coloma left the lightship out of every centre of gravity, and held GM to the 0.15 m of cargo ships
(Coloma 2007, section 4.4 and Table 39).
"""

from dataclasses import replace

from optimizer.config.schema.stability import Stability
from optimizer.hull.loading import Weight, total
from optimizer.hull.parent import parent_hull
from optimizer.tables.shipped import shipped
from optimizer.text import Text
from optimizer.vessel.seaworthiness import Review
from optimizer.vessel.stability import judge

LIGHTSHIP_T = 86.07
PRINTED_GM_LIMIT_M = 0.15

#: In the order of Coloma's numbers. The first two carry 76 t of ballast.
_CONDITIONS = {
    "light": Text("Light, 10% stores", "Ligera, 10% de consumos"),
    "departure": Text("Departure, full stores", "Salida de puerto, consumos completos"),
    "grounds": Text("Leaving the grounds, part catch", "Salida del caladero, captura parcial"),
    "arrival": Text("Arrival, full catch", "Llegada, captura completa"),
}


def printed_weights() -> list[list[Weight]]:
    """All that is aboard in each condition of Table 39, which is without the lightship."""
    return [
        [Weight(row.item, row.mass_t, row.x_m, row.z_m) for row in rows.itertuples()]
        for _, rows in shipped("published/loading_conditions.csv").groupby("condition")
    ]


def replayed(stability: Stability, *, corrected: bool) -> Review:
    """Table 39 on the parent hull. As in Coloma, there are no free surfaces and a dry net."""
    hull, centre = parent_hull(), stability.lightship
    lightship = Weight(
        "lightship", LIGHTSHIP_T, centre.lcg_share * hull.length_m, centre.kg_share * hull.depth_m
    )
    if not corrected:
        stability = stability.with_values({"criteria.gm_m": PRINTED_GM_LIMIT_M})
    conditions = []
    for (name, label), aboard in zip(_CONDITIONS.items(), printed_weights(), strict=True):
        loading = total([*aboard, lightship])
        if not corrected:
            loading = replace(total(aboard), displacement_t=loading.displacement_t)
        conditions.append(judge(name, label, hull, loading, stability))
    return Review(hull, tuple(conditions), stability)
