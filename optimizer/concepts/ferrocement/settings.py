"""Settings of the ferrocement boat. The defaults are those of González Toala (1985)."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from optimizer.concepts.appraisal import ConceptSettings
from optimizer.config.numbers import Amount, Number, Price, Rate, Share
from optimizer.config.section import Conflict, Section, defaults, section, setting
from optimizer.text import Text

Millimetres = Annotated[float, Number(low=0.3, high=300)]
Centimetres = Annotated[float, Number(low=2, high=60)]
Correction = Annotated[float, Number(low=0.3, high=1.5)]
Celsius = Annotated[float, Number(high=60)]


class Requirements(Section):
    hold_m3: Annotated[float, Number(low=2, high=30)] = setting(
        11.0, "Volume of the hold, with its insulation."
    )
    speed_kn: Annotated[float, Number(low=4, high=12)] = setting(8.0, "Speed, fully loaded.")
    trip_days: Annotated[float, Number(low=1, high=20)] = setting(4.0, "Length of a trip.")
    crew: Annotated[int, Number(low=1, high=12, whole=True)] = setting(
        4, "People on board, with the skipper."
    )


class Proportions(Section):
    """Each may be null, to read González Toala's trend line at the hold volume."""

    length_over_beam: Annotated[float, Number(low=2.5, high=5)] | None = setting(
        3.0, "On the waterline."
    )
    beam_over_draft: Annotated[float, Number(low=2, high=5)] | None = setting(2.95, "At half load.")
    beam_over_depth: Annotated[float, Number(low=1.5, high=3)] | None = setting(2.2, "Amidships.")


class Stability(Section):
    kg_rise_m: Annotated[float, Number(low=-1, high=1)] = setting(
        0.0, "Added to the estimated height of the lightship's centre of gravity."
    )
    flooding_deg: Annotated[float, Number(high=90, open_low=True)] | None = setting(
        None, "The heel at which an opening goes under."
    )


class Mesh(Section):
    """One layer of welded square mesh."""

    opening_mm: Millimetres
    wire_mm: Millimetres
    thickness_mm: Millimetres


_COARSE = Mesh.model_construct(opening_mm=25.0, wire_mm=1.651, thickness_mm=1.29)
_MEDIUM = Mesh.model_construct(opening_mm=19.0, wire_mm=1.651, thickness_mm=1.29)
_FINE = Mesh.model_construct(opening_mm=13.0, wire_mm=1.067, thickness_mm=0.91)
#: González Toala counts this one layer as gauge 19 for its wire, and gauge 16 for its thickness.
_MEDIUM_INSIDE = Mesh.model_construct(opening_mm=19.0, wire_mm=1.067, thickness_mm=1.29)


class Layup(Section):
    """A plate of type C: crossed rods, with layers of mesh on each face."""

    outer_mesh: tuple[Mesh, ...] = setting((_COARSE, _MEDIUM, _FINE), "Layers outside the rods.")
    inner_mesh: tuple[Mesh, ...] = setting((_COARSE, _MEDIUM, _FINE), "Layers inside the rods.")
    long_rod_mm: Millimetres = setting(6.0, "Diameter of the fore-and-aft rods.")
    long_spacing_mm: Millimetres = setting(50.0, "Their spacing.")
    cross_rod_mm: Millimetres = setting(4.0, "Diameter of the transverse rods.")
    cross_spacing_mm: Millimetres = setting(100.0, "Their spacing.")

    def conflicts(self) -> Iterator[Conflict]:
        for face in ("outer_mesh", "inner_mesh"):
            if not 1 <= len(getattr(self, face)) <= 12:
                yield Conflict(
                    (face,),
                    Text(
                        f"{face} must list from 1 to 12 layers.",
                        f"{face} debe enumerar de 1 a 12 capas.",
                    ),
                )
        for way in ("long", "cross"):
            rod, spacing = f"{way}_rod_mm", f"{way}_spacing_mm"
            if getattr(self, rod) >= getattr(self, spacing):
                yield Conflict(
                    (rod, spacing),
                    Text(
                        f"{rod} must be less than {spacing}.",
                        f"{rod} debe ser menor que {spacing}.",
                    ),
                )


class Structure(Section):
    shell: Layup = setting(
        Layup.model_construct(
            outer_mesh=(_COARSE, _MEDIUM, _FINE, _FINE), inner_mesh=(_COARSE, _MEDIUM_INSIDE, _FINE)
        ),
        "The plate of the hull.",
    )
    deck: Layup = section(Layup, "The plate of the deck.")
    thickness_factor: Correction = setting(
        0.764, "The rules' C1, from the cracking stress in bending."
    )
    modulus_factor: Correction = setting(
        0.666, "The rules' C2, from the cracking stress in tension."
    )
    frame_spacing_mm: Annotated[float, Number(low=200, high=2000, large=True)] | None = setting(
        None, "Amidships. Default: the rule's, rounded down to 100 mm."
    )
    frame_depth_cm: Centimetres | None = setting(None, "Default: the least even size that serves.")
    beam_depth_cm: Centimetres | None = setting(None, "The same for the deck beams.")


class Rig(Section):
    load_kg: Annotated[float, Number(low=50, high=5000, large=True)] = setting(
        600.0, "What the boom must lift. The published one is good for 618 kg."
    )
    boom_diameter_cm: Centimetres | None = setting(
        None, "Default: the least whole size that serves."
    )
    mast_diameter_mm: Annotated[float, Number(low=50, high=500)] | None = setting(
        None, "A steel tube. Default: the least stock size that serves."
    )
    mast_wall_mm: Annotated[float, Number(low=2, high=25)] = setting(5.6, "Its wall.")


class Machinery(Section):
    engine_hp: Annotated[float, Number(low=10, high=1000)] | None = setting(
        None,
        "Default: González Toala's 90 hp in proportion to size, or more if the speed needs it.",
    )
    fuel_kg_per_hp_h: Annotated[float, Number(low=0.1, high=0.4)] = setting(
        0.19, "Burnt at full power, all trip long."
    )
    sea_margin: Share = setting(0.15, "Added to the resistance in calm water.")
    shaft_efficiency: Annotated[float, Number(low=0.5, high=1, percent=True)] = setting(
        0.93, "Share of the engine's power that reaches the propeller."
    )
    engine_rpm: Annotated[float, Number(low=300, high=4000, large=True)] = setting(
        1500.0, "At full power."
    )
    gear_ratio: Annotated[float, Number(low=1, high=8)] = setting(2.9, "Reduction to the shaft.")
    wake_fraction: Annotated[float, Number(high=0.5, percent=True)] = setting(
        0.181, "González Toala's reading for these lines."
    )
    blades: Annotated[int, Number(low=2, high=7, whole=True)] = setting(3, "Of the propeller.")
    blade_area_ratio: Annotated[float, Number(low=0.3, high=1.05)] = setting(0.5, "Expanded.")
    auxiliary_hp: Annotated[float, Number(low=1, high=200)] = setting(13.0, "Drives the dynamo.")


class Hold(Section):
    insulation_mm: Annotated[float, Number(low=10, high=300)] = setting(120.0, "Polyurethane.")
    over_frames_mm: Annotated[float, Number(low=5, high=300)] = setting(
        20.0, "The same, on frames."
    )
    air_c: Celsius = setting(32.0, "Above the deck. The hold is at 0 °C.")
    sea_c: Celsius = setting(25.0, "At the floor, sides and after bulkhead.")
    engine_room_c: Celsius = setting(37.0, "At the forward bulkhead.")
    ice_margin: Share = setting(0.2, "Added to the ice that melts in a trip.")


class Prices(Section):
    """In sucres, for the published boat. Each is scaled to the design."""

    bare_hull: Amount = setting(971_334.0, "With deckhouse and floors. By weight of ferrocement.")
    engine: Amount = setting(3_000_000.0, "Main engine. By power.")
    propulsion: Amount = setting(800_000.0, "Shaft and propeller. By power.")
    auxiliaries: Amount = setting(600_000.0, "Auxiliary machinery. Not scaled.")
    rig: Amount = setting(800_000.0, "Mast, boom and rigging. By length.")
    installation: Amount = setting(500_000.0, "Of the machinery. By power.")
    fishing_gear: Amount = setting(1_200_000.0, "Hauler, nets, longline, sounder. Not scaled.")

    def conflicts(self) -> Iterator[Conflict]:
        if not any(price for _, price in self):
            yield Conflict(
                tuple(name for name, _ in self),
                Text(
                    "prices are all 0: nothing is invested.",
                    "todos los precios son 0: no se invierte nada.",
                ),
            )


class Fishing(Section):
    trips: Annotated[float, Number(high=365, drawable=True)] = setting(40.0, "In a year.")
    prime_kg: Amount = setting(1200.0, "Catch of the best fish in a trip.")
    second_kg: Amount = setting(1000.0, "Catch of middling fish in a trip.")
    prime_per_kg: Price = setting(60.0, "Price of the best fish, in sucres.")
    second_per_kg: Price = setting(45.0, "Price of middling fish.")


class Costs(Section):
    skipper_per_day: Amount = setting(2000.0, "Sucres for a day at sea.")
    fisher_per_day: Amount = setting(1000.0, "The same for each of the others.")
    fuel_per_kg: Price = setting(10.0, "Diesel.")
    ice_per_kg: Price = setting(7.5, "Crushed ice.")
    lubricant_share: Rate = setting(0.1, "As a fraction of the cost of fuel.")
    depreciation_rate: Rate = setting(0.1, "Of hull and machinery, for the simple returns alone.")
    insurance_rate: Rate = setting(
        0.05, "A year, as a fraction of the price of hull and machinery."
    )
    docking_rate: Rate = setting(0.5, "A year, as a fraction of the price of the bare hull.")
    hull_upkeep_rate: Rate = setting(0.03, "Likewise.")
    machinery_upkeep_rate: Rate = setting(
        0.1, "A year, as a fraction of the price of the machinery."
    )
    gear_upkeep_rate: Rate = setting(0.5, "A year, as a fraction of the price of the fishing gear.")


class Settings(ConceptSettings):
    """A ferrocement boat."""

    presets: ClassVar[str] = "ferrocement"
    base_preset: ClassVar[str] = "published"

    requirements: Requirements = section(Requirements, "What the owner asks for.")
    proportions: Proportions = section(Proportions, "The ratios of the main dimensions.")
    stability: Stability = section(Stability, "What the weight estimate cannot tell.")
    structure: Structure = section(Structure, "Plates, frames and beams.")
    rig: Rig = section(Rig, "The mast and boom.")
    machinery: Machinery = section(Machinery, "Engines and propeller.")
    hold: Hold = section(Hold, "Insulation and temperatures.")
    prices: Prices = section(Prices, "The price of the boat.")
    fishing: Fishing = section(Fishing, "Catches and their prices.")
    costs: Costs = section(Costs, "Yearly costs.")

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        days = self.fishing.trips * self.requirements.trip_days
        if days > 365:
            yield Conflict(
                ("fishing.trips", "requirements.trip_days"),
                Text(
                    f"fishing.trips × requirements.trip_days is {days:g} days, which is over a "
                    "year.",
                    f"fishing.trips × requirements.trip_days da {days:g} días, más de un año.",
                ),
            )


#: The published boat, from which lines, weights and prices are scaled.
PUBLISHED = defaults(Settings)
PUBLISHED_ENGINE_HP = 90.0
