"""The lightship item by item, and the three loadings (González Toala 1985, sections 4.6-4.8)."""

from dataclasses import replace

from optimizer.concepts.ferrocement.hold import HeatBalance
from optimizer.concepts.ferrocement.scale import Scale
from optimizer.hull.loading import Loading, Weight, free_surface_t_m, total
from optimizer.tables.shipped import shipped

#: González Toala (1985) does not say where its centres are measured from. It has the keel at 1.10 m
#: and the working deck at 3.36 m, which puts the datum a metre below the keel; and the rudder at
#: 0.68 m, which puts station 5 at half the length overall.
DATUM_BELOW_KEEL_M = 1.0
MIDSHIPS_FROM_STERN_M = 6.48
DIESEL_T_M3 = 0.84

#: The share of the stores, and of a full catch, that is aboard.
SHARES = {"departure": (1.0, 0.0), "half_load": (0.5, 0.5), "full_load": (0.5, 1.0)}


def lightship_items(scale: Scale) -> list[Weight]:
    table = shipped("ferrocement/lightship.csv")
    return [
        _placed(row.item, row.mass_kg / 1000 * factor, row.from_stern_m, row.height_m, scale)
        for row, factor in zip(table.itertuples(), scale.of_rows(table), strict=True)
    ]


def lightship(scale: Scale, kg_rise_m: float = 0.0) -> Weight:
    whole = total(lightship_items(scale))
    return Weight("Lightship", whole.displacement_t, whole.lcg_m, whole.kg_m + kg_rise_m)


def deadweight_items(condition: str, hold: HeatBalance, scale: Scale) -> list[Weight]:
    """González Toala gives these no centres, so each is put where its tank, floor or deck is."""
    stores, catch = SHARES[condition]
    fuel = _placed("Fuel", 2 * DIESEL_T_M3 * scale.fuel * stores, 7.16, 2.80, scale)
    water = _placed("Water", 1.0 * scale.stores * stores, 2.55, 2.80, scale)
    return [
        _in_two_tanks(fuel, 2.0 * scale.fuel, 0.6, DIESEL_T_M3),
        _in_two_tanks(water, 0.9 * scale.stores, 1.0, 1.0),
        _placed("Food", 0.1 * scale.stores * stores, 7.00, 3.70, scale),
        _placed("Ice", hold.ice_t * stores, 4.86, 2.47, scale),
        _placed("Fish", hold.fish_t * catch, 4.86, 2.47, scale),
        _placed("Crew", 0.4 * scale.crew, 7.84, 4.50, scale),
        _placed("Gear", 0.3, 3.20, 3.36, scale),
    ]


def loadings(empty: Weight, hold: HeatBalance, scale: Scale) -> dict[str, Loading]:
    return {name: total([empty, *deadweight_items(name, hold, scale)]) for name in SHARES}


def _placed(name: str, mass_t: float, from_stern_m: float, height_m: float, scale: Scale) -> Weight:
    """From a place on González Toala's drawings to the same place on the scaled hull."""
    lcg_m = (from_stern_m - MIDSHIPS_FROM_STERN_M) * scale.length
    return Weight(name, float(mass_t), lcg_m, (height_m - DATUM_BELOW_KEEL_M) * scale.depth)


def _in_two_tanks(liquid: Weight, length_m: float, breadth_m: float, density_t_m3: float) -> Weight:
    return replace(liquid, free_surface_t_m=2 * free_surface_t_m(length_m, breadth_m, density_t_m3))
