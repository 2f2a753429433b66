"""What is aboard and where: tanks, holds and three conditions (sections 5.2.7 and 5.2.13)."""

import math
from dataclasses import dataclass

from optimizer.concepts.catamaran.dimensions import Dimensions
from optimizer.concepts.catamaran.lines import Lines
from optimizer.concepts.catamaran.settings import Settings
from optimizer.concepts.rounding import rounded_up
from optimizer.hull.loading import Weight, free_surface_t_m

#: The share of each space that is filled in each condition (Tables 43, 45 and 47).
FILLS = {
    "departure": {"hold": 0.65, "fuel": 1.0, "water": 1.0, "sewage": 0.0, "provisions": 1.0},
    "arrival": {"hold": 1.0, "fuel": 0.5, "water": 0.5, "sewage": 1.0, "provisions": 0.5},
    "full_load": {"hold": 1.0, "fuel": 1.0, "water": 1.0, "sewage": 1.0, "provisions": 1.0},
}
#: Each space's centre, floor and top, read from the arms in those tables: metres on the
#: published boat, of 10 m by 1.5 m, turned into shares of its length and depth.
_PLACES = {
    "hold": (0.2985, 0.3 / 1.5, 1.0),
    "fuel": (0.5994, 0.3 / 1.5, 1.0 / 1.5),
    "water": (0.6598, 0.3 / 1.5, 0.9 / 1.5),
    "sewage": (0.7796, 0.3 / 1.5, 0.7 / 1.5),
    "provisions": (0.8195, 1.0 / 1.5, 1.2 / 1.5),
}
#: Likewise the centre of each fixed weight, from the transom and above the keel.
_CENTRES = {
    "structure": (0.50, 0.5),
    "superstructure": (0.75, 1.0),
    "engines": (0.02, 0.253 / 1.5),
    "persons": (0.35, 1.0),
}


@dataclass(frozen=True)
class Space:
    """A hold or a tank, as a box across one hull. The other hull has its twin."""

    name: str
    mass_t: float
    volume_m3: float
    #: From the transom.
    centre_m: float
    breadth_m: float
    floor_m: float
    top_m: float

    @property
    def length_m(self) -> float:
        return self.volume_m3 / (self.breadth_m * (self.top_m - self.floor_m))

    def frames(self, spacing_m: float) -> tuple[int, int]:
        """The frames of the bulkheads that enclose it, with its centre kept."""
        bays = max(1, math.ceil(self.length_m / spacing_m))
        aft = max(0, round(self.centre_m / spacing_m - bays / 2))
        return aft, aft + bays


def needs_t(settings: Settings, engine_hp: float) -> dict[str, float]:
    """What each hull must hold. Either sewage tank takes the whole boat's, grey or black."""
    wanted, stores = settings.requirements, settings.stores
    person_days = wanted.persons * stores.days
    running_h = wanted.endurance_h * (1 + stores.fuel_reserve)
    return {
        "hold": wanted.cargo_t / 2,
        "fuel": settings.engines.fuel_l_h(engine_hp) * running_h * stores.fuel_t_m3 / 1000,
        "water": stores.water_kg_per_person_day * person_days / 2000,
        "sewage": stores.sewage_kg_per_person_day * person_days / 1000,
        "provisions": stores.provisions_kg_per_person_day * person_days / 2000,
    }


def placed_spaces(
    settings: Settings, size: Dimensions, lines: Lines, engine_hp: float
) -> dict[str, Space]:
    """Each need, rounded up to 10 kg, in its place."""
    densities = {"hold": settings.stores.cargo_t_m3, "fuel": settings.stores.fuel_t_m3}
    placed = {}
    for name, need_t in needs_t(settings, engine_hp).items():
        centre, floor, top = _PLACES[name]
        mass_t = rounded_up(need_t, 0.01)
        placed[name] = Space(
            name=name,
            mass_t=mass_t,
            volume_m3=mass_t / densities.get(name, 1.0),
            centre_m=centre * size.length_m,
            breadth_m=size.hull_beam_m * lines.breadth_share(centre),
            floor_m=floor * size.depth_m,
            top_m=top * size.depth_m,
        )
    return placed


def fixed_weights(
    settings: Settings, size: Dimensions, structure_t: float, engine_hp: float
) -> tuple[Weight, ...]:
    """The lightship and the people, which are the same in every condition."""
    masses_t = {
        "structure": structure_t,
        "superstructure": settings.weights.superstructure_t * size.deck_ratio,
        "engines": 2 * engine_hp * settings.engines.kg_per_hp / 1000,
        "persons": settings.requirements.persons * settings.weights.person_kg / 1000,
    }
    middle_m = size.waterline_length_m / 2
    return tuple(
        Weight(name, masses_t[name], along * size.length_m - middle_m, up * size.depth_m)
        for name, (along, up) in _CENTRES.items()
    )


def contents(space: Space, fill: float, size: Dimensions) -> Weight:
    """What the space and its twin hold. Part-filled, even cargo is taken to shift as a liquid."""
    slack_t_m = 0.0
    if 0 < fill < 1 and space.mass_t:
        density_t_m3 = space.mass_t / space.volume_m3
        slack_t_m = 2 * free_surface_t_m(space.length_m, space.breadth_m, density_t_m3)
    return Weight(
        name=space.name,
        mass_t=2 * fill * space.mass_t,
        lcg_m=space.centre_m - size.waterline_length_m / 2,
        kg_m=space.floor_m + fill * (space.top_m - space.floor_m) / 2,
        free_surface_t_m=slack_t_m,
    )
