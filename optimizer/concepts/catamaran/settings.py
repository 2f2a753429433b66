"""What may be asked of the catamaran. Defaults are as published, but for those called assumed."""

from collections.abc import Iterator
from typing import Annotated, Any, ClassVar

from optimizer.concepts.appraisal import ConceptSettings
from optimizer.config.numbers import Amount, Count, Number, Price, Rate, Share
from optimizer.config.section import Conflict, Section, section, setting
from optimizer.hull.friction import froude_number
from optimizer.text import Text

#: Thin-ship theory needs waves to work with, and knows nothing of planing.
FROUDE_RANGE = (0.25, 1.2)

Coefficient = Annotated[float, Number(0.5, 0.95)]
Centre = Annotated[float, Number(0.35, 0.55, percent=True)]
Millimetres = Annotated[float, Number(1, 50)]
Horsepower = Annotated[float, Number(2, 1000)]
Ration = Annotated[float, Number(high=200)]
WeightFactor = Annotated[float, Number(0.01, 0.1)]
Portion = Annotated[float, Number(0.05, 0.95, percent=True)]


class Requirements(Section):
    length_m: Annotated[float, Number(5, 24)] = setting(10.0, "Length overall.")
    speed_kn: Annotated[float, Number(3, 40)] = setting(12.0, "Service speed, fully loaded.")
    cargo_t: Annotated[float, Number(high=150)] = setting(8.0, "In the two holds together.")
    persons: Annotated[int, Number(1, 150, whole=True)] = setting(11, "Crew and passengers.")
    endurance_h: Annotated[float, Number(0.5, 200)] = setting(12.0, "At full power.")

    def conflicts(self) -> Iterator[Conflict]:
        froude, (low, high) = froude_number(self.speed_kn, self.length_m), FROUDE_RANGE
        if not low <= froude <= high:
            slowest, fastest = (self.speed_kn * limit / froude for limit in FROUDE_RANGE)
            yield Conflict(
                ("length_m", "speed_kn"),
                Text(
                    f"requirements.speed_kn is {self.speed_kn:g}, but the resistance of a boat of "
                    f"{self.length_m:g} m can be estimated only from {slowest + 0.05:.1f} to "
                    f"{fastest - 0.05:.1f} kn (Froude numbers of {low} to {high}).",
                    f"requirements.speed_kn es {self.speed_kn:g}, pero la resistencia de un barco "
                    f"de {self.length_m:g} m solo se puede estimar de {slowest + 0.05:.1f} a "
                    f"{fastest - 0.05:.1f} nudos (números de Froude de {low} a {high}).",
                ),
            )


class HullForm(Section):
    beam_m: Annotated[float, Number(1.5, 15)] | None = setting(
        None, "Over both hulls. Default: 4.5 m at 10 m, following the reference boats' trend."
    )
    draft_m: Annotated[float, Number(0.2, 3)] | None = setting(
        None, "Design draft. Default: 0.9 m at 10 m, following the trend."
    )
    depth_m: Annotated[float, Number(0.4, 5)] | None = setting(
        None, "From keel to deck. Default: 5/3 of the draft."
    )
    hull_beam_m: Annotated[float, Number(0.3, 5)] | None = setting(
        None, "Of one hull. Default: what floats the full load at the design draft."
    )
    prismatic_coefficient: Coefficient = setting(0.768, "Of one hull, as are the next two.")
    midship_coefficient: Coefficient = setting(0.8916, "Of the largest section.")
    waterplane_coefficient: Coefficient = setting(0.7968, "At the design draft.")
    lcb_share: Centre = setting(
        0.41136, "Centre of buoyancy from the transom, as a fraction of the waterline."
    )
    lcf_share: Centre = setting(0.41579, "Centre of flotation, likewise.")
    tunnel_share: Portion = setting(
        0.5, "Clear height of the tunnel, as a fraction of the freeboard. Assumed."
    )


class Stores(Section):
    days: Annotated[float, Number(high=60)] = setting(2.0, "Of water, food and sewage.")
    water_kg_per_person_day: Ration = setting(15.0, "Fresh water.")
    sewage_kg_per_person_day: Ration = setting(5.0, "Grey and black water.")
    provisions_kg_per_person_day: Ration = setting(3.0, "Food.")
    fuel_reserve: Share = setting(0.25, "Carried beyond the endurance.")
    fuel_t_m3: Annotated[float, Number(0.6, 1)] = setting(
        0.85, "Density of the fuel, as Tantaleán's 368.5 g/kWh and 31.9 l/h imply."
    )
    cargo_t_m3: Annotated[float, Number(0.1, 3)] = setting(1.0, "Cargo as stowed. Assumed.")


class Weights(Section):
    watson_k: WeightFactor = setting(0.038, "Watson's coefficient, for passenger ships.")
    twin_k: WeightFactor = setting(0.038, "The same, in the estimate for two hulls.")
    structure_t: Annotated[float, Number(0.2, 100)] | None = setting(
        None, "A known weight of the hulls and deck. Default: the mean of the three estimates."
    )
    superstructure_t: Annotated[float, Number(high=10)] = setting(
        1.0, "On a boat of 10 × 4.5 m. It follows length × beam."
    )
    person_kg: Annotated[float, Number(40, 200)] = setting(90.0, "With baggage.")


class Engines(Section):
    power_hp: Horsepower | None = setting(
        None, "Of each of the two outboards. Default: the smallest rating that makes the speed."
    )
    ratings_hp: tuple[Horsepower, ...] = setting(
        (15.0, 25.0, 40.0, 50.0, 60.0, 75.0, 90.0, 100.0, 115.0, 150.0, 200.0, 250.0, 300.0),
        "The sizes on offer. Assumed.",
    )
    propulsive_efficiency: Portion = setting(0.65, "Effective power as a fraction of the engines'.")
    power_margin: Share = setting(0.06, "Added to the power needed, as Tantaleán's engines leave.")
    kg_per_hp: Annotated[float, Number(0.5, 10)] = setting(1.83, "As the 100 hp engine's.")
    fuel_l_per_hp_h: Annotated[float, Number(0.1, 1)] = setting(0.319, "At full power, likewise.")
    propeller_rpm: Annotated[float, Number(300, 6000, large=True)] = setting(
        2558.0, "At full power: 5,500 rpm through a gear of 2.15."
    )
    propeller_diameter_m: Annotated[float, Number(0.15, 1.5)] = setting(
        0.35, "The largest that the leg takes. Assumed."
    )

    def fuel_l_h(self, engine_hp: float) -> float:
        """Of one engine at full power."""
        return self.fuel_l_per_hp_h * engine_hp

    def conflicts(self) -> Iterator[Conflict]:
        if not self.ratings_hp:
            yield Conflict(
                ("ratings_hp",),
                Text(
                    "engines.ratings_hp is empty. List at least one size.",
                    "engines.ratings_hp está vacío. Indique al menos una potencia.",
                ),
            )


class Profile(Section):
    """An angle bar, or with no flange a flat bar."""

    web_mm: Annotated[float, Number(20, 600)]
    flange_mm: Annotated[float, Number(high=300)]
    thickness_mm: Annotated[float, Number(2, 20)]


def _profile(web_mm: float, flange_mm: float, thickness_mm: float, description: str) -> Any:
    bar = Profile.model_construct(web_mm=web_mm, flange_mm=flange_mm, thickness_mm=thickness_mm)
    return setting(bar, description)


class Structure(Section):
    proof_stress_mpa: Annotated[float, Number(50, 300)] = setting(125.0, "Of 5083-H111 plate.")
    joint_efficiency: Annotated[float, Number(0.3, 1, percent=True)] = setting(
        1.0, "Of a weld: 1 for an annealed alloy."
    )
    frame_spacing_m: Annotated[float, Number(0.2, 0.75)] = setting(0.4, "And of the longitudinals.")
    block_coefficient: Annotated[float, Number(0.3, 0.9)] | None = setting(
        0.41, "In the rules' pressures. With null, the hull's own, which gives lighter scantlings."
    )
    curvature_factor: Annotated[float, Number(0.7, 1)] = setting(
        0.7355, "The rules' k2 for the shell: 1 − camber/spacing, and so 1 for flat plate."
    )
    wave_height_m: Annotated[float, Number(0.1, 6)] = setting(2.0, "Significant, at full speed.")
    hull_plate_mm: Millimetres = setting(5.0, "Fitted to shell, deck, bulkheads and floors.")
    keel_plate_mm: Millimetres = setting(7.0, "Fitted to the keel.")
    deckhouse_plate_mm: Millimetres = setting(4.0, "Fitted to the deckhouse.")
    frame: Profile = _profile(120, 50, 5, "Fitted as frames, floors, girders and deck beams.")
    longitudinal: Profile = _profile(100, 50, 8, "Fitted to the bottom, sides and deckhouse.")
    deck_longitudinal: Profile = _profile(80, 0, 20, "Fitted under the deck.")


class Heeling(Section):
    wind_pa: Annotated[float, Number(high=2000)] = setting(
        500.0, "Steady wind pressure of the High-Speed Craft Code. Tantaleán (2022) takes 56."
    )
    turning_radius_m: Annotated[float, Number(5, 2000)] = setting(200.0, "At the service speed.")
    deckhouse_length_share: Share = setting(
        0.3, "For windage, as a fraction of the length. Assumed."
    )
    deckhouse_height_m: Annotated[float, Number(high=6)] = setting(2.0, "For windage. Assumed.")
    flooding_deg: Annotated[float, Number(1, 90)] | None = setting(
        None, "Heel at which an opening goes under. Default: none does."
    )


class Safety(Section):
    """Gear that Tantaleán (2022) requires but does not price. Add that to `building.extras_usd`."""

    parachute_rockets: Count = setting(0, "Carried.")
    handheld_vhf: Count = setting(0, "Carried.")
    whistles: Count = setting(0, "Carried.")
    signal_mirrors: Count = setting(0, "Carried.")


class Building(Section):
    aluminium_usd_per_t: Amount = setting(4500.0, "Plate and sections.")
    engine_usd_per_hp: Price = setting(150.0, "As the 100 hp engine's.")
    welders: Count = setting(3, "Each paid for the whole build.")
    margin: Rate = setting(0.1, "Added to materials and to labour.")
    price_factor: Annotated[float, Number(high=100, open_low=True, drawable=True)] = setting(
        1.0, "Multiplies Tantaleán's prices of 2020, but for aluminium and engines."
    )
    extras_usd: Amount = setting(0.0, "Anything that Tantaleán's lists leave out.")


class Service(Section):
    fare_usd_per_trip: Amount = setting(70.0, "Whatever the load.")
    trips_per_day: Annotated[float, Number(high=48, drawable=True)] = setting(3.0, "On average.")
    days_per_month: Annotated[float, Number(high=31, drawable=True)] = setting(26.0, "Worked.")
    trip_nm: Annotated[float, Number(high=1000)] = setting(5.0, "Distance run on a trip.")
    manoeuvring_min: Annotated[float, Number(high=600)] = setting(
        5.0, "Engine time added to each trip. Assumed: it makes up Tantaleán's half hour."
    )
    load_factor: Share = setting(
        0.62, "Mean cargo as a fraction of the most: 80% on 120 days, 50% on 180."
    )
    fuel_usd_per_l: Price = setting(0.799, "Price of gasoline.")
    lubricant_share: Rate = setting(0.01, "As a fraction of the cost of fuel.")
    wages_usd_per_month: Amount = setting(1120.0, "The skipper, who is the only one paid.")
    maintenance_usd_per_month: Amount = setting(140.0, "Checks and cleaning.")
    administration_usd_per_month: Amount = setting(900.0, "Office, staff and rent.")


class Settings(ConceptSettings):
    """An aluminium service catamaran."""

    presets: ClassVar[str] = "catamaran"
    base_preset: ClassVar[str] = "corrected"

    requirements: Requirements = section(Requirements, "What the boat must do.")
    hull: HullForm = section(HullForm, "Dimensions to hold fixed, and the form of the hulls.")
    stores: Stores = section(Stores, "What sizes the tanks and holds.")
    weights: Weights = section(Weights, "The lightship and the people.")
    engines: Engines = section(Engines, "The two outboards.")
    structure: Structure = section(Structure, "The alloy, the framing, and the sizes fitted.")
    stability: Heeling = section(Heeling, "What heels the boat.")
    safety: Safety = section(Safety, "Gear carried beyond Tantaleán's budget.")
    building: Building = section(Building, "The cost of the boat, in US dollars.")
    service: Service = section(Service, "Its work, revenue and running costs.")
