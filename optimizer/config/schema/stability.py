"""Settings of the stability check: its limits, and where the weights lie.

A centre is a fraction of the vessel's length or depth, so that one setting serves every size. Those
of the tanks, holds and net are from the optimum of Coloma (2007, Table 39).
"""

from collections.abc import Iterator
from typing import Annotated, Any

from optimizer.config.numbers import Number, Share
from optimizer.config.section import Conflict, Section, section, setting
from optimizer.text import Text

Along = Annotated[float, Number(low=-0.5, high=0.5, percent=True)]
Multiple = Annotated[float, Number(high=3, percent=True)]
Least = Annotated[float, Number(high=10)]

_LCG = "Centre forward of half-length, as a fraction of the length."


class Criteria(Section):
    area_to_30_m_rad: Least = setting(0.055, "Least area under GZ to 30°.")
    area_to_40_m_rad: Least = setting(0.090, "Least area to 40°, or to the flooding angle.")
    area_30_to_40_m_rad: Least = setting(0.030, "Least area between those two heels.")
    gz_from_30_m: Least = setting(0.20, "GZ that must be reached at 30° or more.")
    heel_of_max_gz_deg: Annotated[float, Number(high=90)] = setting(
        25.0, "Least heel of the largest GZ."
    )
    gm_m: Least = setting(0.35, "Least initial GM.")


class Lightship(Section):
    lcg_share: Along = setting(0.0, _LCG)
    kg_share: Multiple = setting(
        0.8, "Height of the centre, as a fraction of the depth with any added."
    )


class NetOnDeck(Section):
    lcg_share: Along = setting(-0.402, _LCG)
    above_deck_share: Multiple = setting(
        0.155, "Centre above the deck, as a fraction of the depth as sized."
    )
    wet_share: Multiple = setting(
        0.2, "Water in the wet net, as a fraction of the weight of net and skiff."
    )


class Space(Section):
    """Holds or tanks. Their contents' centre rises evenly from `floor_share` as they fill."""

    lcg_share: Along = setting(0.0, _LCG)
    floor_share: Annotated[float, Number(high=0.9, percent=True)] = setting(
        0.0, "Height of the floor, as a fraction of the depth as sized."
    )
    full_kg_share: Multiple = setting(0.5, "Height of the centre when full, likewise.")
    breadth_share: Annotated[float, Number(low=0.01, high=1, percent=True)] = setting(
        0.9, "Breadth of all its compartments together, as a fraction of the beam."
    )
    abreast: Annotated[int, Number(low=1, high=20, whole=True)] = setting(
        2, "Compartments side by side, which cut the free surface."
    )

    def conflicts(self) -> Iterator[Conflict]:
        if self.full_kg_share <= self.floor_share:
            yield Conflict(
                ("full_kg_share", "floor_share"),
                Text(
                    f"full_kg_share is {self.full_kg_share:g}, but the centre of a full space must "
                    f"be above its floor (floor_share is {self.floor_share:g}).",
                    f"full_kg_share es {self.full_kg_share:g}, pero el centro de un espacio lleno "
                    f"debe estar sobre su piso (floor_share es {self.floor_share:g}).",
                ),
                Text(
                    "The centre of a full space must be above its floor.",
                    "El centro de un espacio lleno debe estar sobre su piso.",
                ),
            )


def _space(description: str, **values: Any) -> Any:
    return setting(Space.model_construct(**values), description)


class PowerBlock(Section):
    lcg_share: Along = setting(-0.25, "Forward of half-length, as a fraction of the length.")
    outreach_share: Annotated[float, Number(low=0.01, high=3, percent=True)] = setting(
        0.5, "From the centreline, as a fraction of the beam."
    )
    above_deck_share: Multiple = setting(1.0, "Above the deck, as a fraction of the beam.")


class Stability(Section):
    enforce: bool = setting(False, "Give each design the least added depth that passes.")
    max_extra_depth_m: Annotated[float, Number(high=5)] = setting(
        1.0, "A design that needs more added depth than this is infeasible."
    )
    plating_t_per_m2: Annotated[float, Number(high=1)] = setting(
        0.09, "Weight of the added side and bulkheads, with their frames."
    )
    bulkheads: Annotated[int, Number(high=50, whole=True)] = setting(
        5, "Walls across the hull that rise with the deck, the transom among them."
    )
    flooding_deg: Annotated[float, Number(high=90, open_low=True)] | None = setting(
        None, "Heel at which an opening takes water. With none, the hull is tight up to its deck."
    )
    stores_at_grounds: Share = setting(0.65, "Fuel and water left on leaving the grounds.")
    criteria: Criteria = section(Criteria, "The limits: by default, those of Torremolinos.")
    lightship: Lightship = section(Lightship, "The hull, deckhouse and machinery.")
    net: NetOnDeck = section(NetOnDeck, "The net and skiff, stowed aft.")
    hold: Space = _space("The fish holds.", lcg_share=-0.029, floor_share=0.16, full_kg_share=0.58)
    fuel: Space = _space("The fuel tanks.", lcg_share=-0.29, floor_share=0.23, full_kg_share=0.81)
    water: Space = _space(
        "The fresh water, in the fore peak.",
        lcg_share=0.438,
        floor_share=0.12,
        full_kg_share=0.78,
        breadth_share=0.3,
        abreast=1,
    )
    power_block: PowerBlock = section(PowerBlock, "Where the net hangs while it is hauled.")
