"""Settings of the vessel: its size, net, machinery and price (Coloma 2007, chapter 3)."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from optimizer.config.numbers import Amount, NonNegative, Number, Positive, Price, Share
from optimizer.config.section import Conflict, PowerLaw, Section, power_law, section, setting
from optimizer.text import Text

Margin = Annotated[float, Number(high=1, percent=True)]


class Vessel(Section):
    refrigerated: bool = setting(
        True, "With no plant, the generator is small, trips are short, and fish earn no premium."
    )
    stowage_t_per_m3: Positive = setting(0.852, "Fish that a cubic metre of hold takes.")
    cuno: PowerLaw = power_law(4.1, 0.9557, "Cubic number, m³, from hold volume, m³.")
    displacement: PowerLaw = power_law(0.3624, 1.0679, "Loaded displacement, t, from cubic number.")
    net_and_skiff: PowerLaw = power_law(0.0348, 0.9627, "Net and skiff, t, from cubic number.")
    fuel_t: NonNegative = setting(10.43, "Fuel on board, the same for every design.")
    water_t: NonNegative = setting(4.36, "Fresh water on board, the same for every design.")
    length: PowerLaw = power_law(4.0032, 0.3863, "Length, m, from lightship, t.")
    beam: PowerLaw = power_law(0.793, 0.655, "Beam, m, from length.")
    depth: PowerLaw = power_law(0.448, 1.01, "Depth, m, from beam.")
    crew: Annotated[int, Number(low=1, high=200, whole=True)] = setting(18, "People on board.")
    accommodation_m2_per_head: Positive = setting(6.53, "Living space for each of the crew.")


class Net(Section):
    length_fathoms: Annotated[float, Number(high=10_000, open_low=True, large=True)] | None = (
        setting(None, "A given net for every design, in place of the longest that fits.")
    )
    fathoms_per_m: Positive = setting(0.598, "Coloma's fathoms (brazas) in a metre.")
    depth_share: Share = setting(0.1, "Depth of the net, as a fraction of its length.")
    stowable: PowerLaw = power_law(23.214, 0.9205, "Longest stowable net, fathoms, from length.")
    fitted_share: Share = setting(0.97, "Share of the stowable length that is fitted.")
    engine_allowance_t: NonNegative = setting(2.85, "Taken off the lightship to size that net.")
    shooting_speed_share: Share = setting(
        0.75, "Speed while shooting, as a fraction of cruise speed."
    )
    school_speed_kn: Positive = setting(2.392, "Cruising speed of a school.")
    escape_speed_kn: Positive = setting(4.464, "Speed of a school in flight.")
    shooting_angle_deg: Annotated[float, Number(high=360)] = setting(100.0, "Angle of the set.")
    school_radius_m: Positive = setting(20.0, "Radius of a large school.")
    dive_distance_m: NonNegative = setting(35.0, "Distance from the net at which a school dives.")


class PowerCurve(PowerLaw):
    """Power, hp, from loaded displacement, t, at one speed."""

    speed_kn: Positive


class Screw(Section):
    rpm: Annotated[float, Number(low=50, high=3_000, large=True)] = setting(
        320.0, "Speed of the shaft: that of eight of the nine real seiners."
    )
    blades: Annotated[int, Number(low=2, high=7, whole=True)] = setting(4, "Number of blades.")
    max_diameter_share: Annotated[float, Number(low=0.1, high=1, percent=True)] = setting(
        0.65, "Largest diameter, as a fraction of the loaded draft."
    )
    shaft_efficiency: Annotated[float, Number(low=0.5, high=1, percent=True)] = setting(
        0.95, "Share of the engine's power that the gearbox and shaft deliver."
    )


class Chilling(Section):
    """The heat balance. These are engineering assumptions, and none was measured on a vessel."""

    temperature_drop_c: Annotated[float, Number(high=60)] = setting(
        25.0, "From the sea's temperature to the hold's."
    )
    fish_kj_per_kg_k: Positive = setting(3.6, "Specific heat of the fish.")
    water_share: Annotated[float, Number(high=5, percent=True)] = setting(
        0.4, "Sea water chilled with the fish, as a fraction of their weight."
    )
    water_kj_per_kg_k: Positive = setting(4.0, "Specific heat of sea water.")
    losses: Annotated[float, Number(high=5, percent=True)] = setting(
        0.3, "Added to that heat, for what leaks in and what the pumps add."
    )
    cop: Positive = setting(2.5, "Coefficient of performance: heat removed for each kWh used.")


class Machinery(Section):
    power_curves: tuple[PowerCurve, ...] = setting(
        (
            PowerCurve.model_construct(speed_kn=10.0, coefficient=17.11, exponent=0.5755),
            PowerCurve.model_construct(speed_kn=11.0, coefficient=46.582, exponent=0.4578),
            PowerCurve.model_construct(speed_kn=12.0, coefficient=71.536, exponent=0.4218),
        ),
        "Power, hp, from loaded displacement, t, at each of a rising list of speeds.",
    )
    engine_margin: Margin = setting(0.15, "Added to the power of the curves.")
    least_power_share: Margin = setting(
        0.0,
        "Below the slowest curve's speed, the engine is at least this fraction of that curve's: "
        "it must work the net too.",
    )
    generator_kw_per_t: Positive = setting(2.1, "Electrical load for each tonne of hold.")
    generator_margin: Margin = setting(0.15, "Added to that load.")
    small_generator_share: Annotated[float, Number(low=0.01, high=1, percent=True)] = setting(
        0.3,
        "With no refrigeration, the generator as a fraction of the main engine: the median of "
        "seiners in the EU Fleet Register, 2021.",
    )
    generator_load: Literal["full", "heat_balance"] = setting(
        "full", "Run the generator at full load all day, or for the work that it does."
    )
    other_load_share: Margin = setting(
        0.05, "Electrical load other than chilling, as a fraction of the main engine's power."
    )
    generator_idle_share: Margin = setting(
        0.1, "The generator's diesel at no load, as a fraction of that at full load."
    )
    chilling: Chilling = section(Chilling, "The work of chilling the catch.")
    engine_fuel: PowerLaw = power_law(0.0965, 0.8964, "Engine's diesel, gal/h, from hp.")
    generator_fuel: PowerLaw = power_law(0.1237, 0.8986, "Generator's diesel, gal/h, from kW.")
    two_pumps_above_hp: NonNegative = setting(410.0, "A larger engine drives two hydraulic pumps.")
    skiff_hp: NonNegative = setting(120.0, "Engine of the skiff.")
    skiff_gal_h: NonNegative = setting(12.0, "Gasoline that the skiff burns while shooting.")
    propeller: Screw = section(Screw, "The propeller of the data sheet. It changes no cost.")

    @property
    def speeds_kn(self) -> tuple[float, float]:
        """The speeds of the slowest and the fastest power curve."""
        speeds = [curve.speed_kn for curve in self.power_curves]
        return min(speeds), max(speeds)

    def conflicts(self) -> Iterator[Conflict]:
        speeds = [curve.speed_kn for curve in self.power_curves]
        if not speeds or any(slow >= fast for slow, fast in pairwise(speeds)):
            yield Conflict(
                ("power_curves",),
                Text(
                    "machinery.power_curves must list curves by rising speed.",
                    "machinery.power_curves debe enumerar curvas por velocidad creciente.",
                ),
                Text(
                    "List the curves by rising speed.", "Ordene las curvas por velocidad creciente."
                ),
            )


class Investment(Section):
    quote_usd: Annotated[float, Number(open_low=True, large=True, drawable=True)] | None = setting(
        None, "A yard's price for the whole vessel, ready to fish, in place of the estimate."
    )
    licence_usd_per_t: Amount = setting(0.0, "The right to fish, bought by the tonne of hold.")
    build_years: Annotated[float, Number(high=10, drawable=True)] = setting(
        0.0, "Time from the order to delivery, during which the yard is paid and interest runs."
    )
    overhead: Annotated[float, Number(low=-0.9, high=9, percent=True, drawable=True)] = setting(
        0.25, "Added to the sum of the items below. Under 0, it is a discount."
    )
    hull_usd_per_m3: Price = setting(299.5, "Hull, by cubic number.")
    engine: PowerLaw = power_law(98.967, 1.1081, "Price of the main and skiff engines, from hp.")
    generator: PowerLaw = power_law(356.98, 0.9664, "Price of the generator, from kW.")
    gearbox_usd: Amount = setting(75_000.0, "Reduction gear.")
    power_block_usd: Amount = setting(30_000.0, "Net hauler.")
    net_usd_per_fathom: Price = setting(625.0, "Purse seine.")
    refrigeration_usd_per_t: Amount = setting(3_000.0, "Refrigeration, by tonne of hold.")
    life_saving_usd_per_head: Amount = setting(800.0, "Life-saving equipment.")
    navigation_usd: Amount = setting(35_000.0, "Navigation equipment.")
    accommodation_usd: Amount = setting(1_850.0, "Accommodation, the fixed part.")
    accommodation_usd_per_head: Amount = setting(718.28, "Accommodation, for each of the crew.")

    def conflicts(self) -> Iterator[Conflict]:
        if self.engine.exponent < 0:
            yield Conflict(
                ("engine.exponent",),
                Text(
                    "investment.engine.exponent is below 0, so a larger engine would cost less.",
                    "investment.engine.exponent es menor que 0: un motor mayor costaría menos.",
                ),
                Text("A larger engine cannot cost less.", "Un motor mayor no puede costar menos."),
            )
