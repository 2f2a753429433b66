"""Main dimensions from the hold volume (González Toala 1985, section 3.4)."""

from dataclasses import dataclass

from optimizer.concepts.ferrocement.settings import Settings
from optimizer.errors import InputError
from optimizer.hull.water import SEA_WATER_T_M3
from optimizer.text import Text

#: That of González Toala's lines, which every design keeps.
BLOCK_COEFFICIENT = 0.36
#: The holds of the twelve built boats behind the trend lines (Table 2).
REFERENCE_HOLDS_M3 = (2.64, 12.0)
#: Intercept and slope against hold volume (Figures 1-3). The first and last slopes are printed
#: ten times too steep, which would make the ratios -13.9 and 0.63 for the published boat.
TRENDS = {
    "length_over_beam": (4.77, -0.17),
    "beam_over_draft": (5.09, -0.19),
    "beam_over_depth": (2.39, -0.016),
}

_HOLD_M3_PER_T = 0.55
_FISH_T_PER_HOLD_M3 = 5 / 11
#: Hull, outfit, machinery and fishing gear, for each m³ of cubic number, and a margin of 10%.
_LIGHTSHIP_T_M3 = 1.1 * (121 + 40 + 15 + 7) / 1000
_TOLERANCE_T = 1e-9
_MOST_PASSES = 500
_UNSETTLED = Text(
    "proportions: with beam_over_draft at {beam_over_draft:.2f} and beam_over_depth at "
    "{beam_over_depth:.2f}, the empty boat weighs {share:.0%} of what it displaces, and the "
    "weights never settle. Lower beam_over_draft, or raise beam_over_depth.",
    "proportions: con beam_over_draft en {beam_over_draft:.2f} y beam_over_depth en "
    "{beam_over_depth:.2f}, el barco vacío pesa el {share:.0%} de lo que desplaza, y los pesos no "
    "convergen. Reduzca beam_over_draft, o aumente beam_over_depth.",
)


@dataclass(frozen=True)
class Ratios:
    length_over_beam: float
    beam_over_draft: float
    beam_over_depth: float


@dataclass(frozen=True)
class Size:
    """The waterline dimensions that displace `displacement_t`."""

    displacement_t: float
    length_m: float
    beam_m: float
    draft_m: float
    depth_m: float

    @property
    def cubic_number_m3(self) -> float:
        return self.length_m * self.beam_m * self.depth_m

    @property
    def lightship_t(self) -> float:
        return _LIGHTSHIP_T_M3 * self.cubic_number_m3


@dataclass(frozen=True)
class Sizing:
    """The first guess, and the size at which weight and displacement agree at half load."""

    first: Size
    balanced: Size
    deadweight_t: float


def trend(name: str, hold_m3: float) -> float:
    """A ratio of built boats. Outside their holds it keeps its value at the nearer end."""
    (intercept, slope), (least, most) = TRENDS[name], REFERENCE_HOLDS_M3
    return intercept + slope * min(max(hold_m3, least), most)


def size_for(displacement_t: float, ratios: Ratios, cb: float = BLOCK_COEFFICIENT) -> Size:
    volume_m3 = displacement_t / SEA_WATER_T_M3
    beam_m = (volume_m3 * ratios.beam_over_draft / (cb * ratios.length_over_beam)) ** (1 / 3)
    return Size(
        displacement_t,
        length_m=beam_m * ratios.length_over_beam,
        beam_m=beam_m,
        draft_m=beam_m / ratios.beam_over_draft,
        depth_m=beam_m / ratios.beam_over_depth,
    )


def trip_fuel_kg(settings: Settings, engine_hp: float) -> float:
    return settings.machinery.fuel_kg_per_hp_h * engine_hp * 24 * settings.requirements.trip_days


def half_load_t(settings: Settings, engine_hp: float) -> float:
    """The preliminary deadweight, with half the catch aboard and half the stores used."""
    asked = settings.requirements
    fish_t = _FISH_T_PER_HOLD_M3 * asked.hold_m3
    ice_t, gear_t, crew_t = fish_t / 2, 0.5, 0.1 * asked.crew
    water_and_food_t = (0.010 + 0.005) * asked.crew * asked.trip_days
    fuel_t = trip_fuel_kg(settings, engine_hp) / 1000
    return (fish_t + ice_t + water_and_food_t + fuel_t) / 2 + gear_t + crew_t


def size_boat(settings: Settings, engine_hp: float) -> Sizing:
    """Size the boat for a displacement, weigh it, and take that weight as the next displacement."""
    hold_m3 = settings.requirements.hold_m3
    ratios = Ratios(**{name: given or trend(name, hold_m3) for name, given in settings.proportions})
    deadweight_t = half_load_t(settings, engine_hp)
    first = size = size_for(hold_m3 / _HOLD_M3_PER_T, ratios)
    for _ in range(_MOST_PASSES):
        weight_t = size.lightship_t + deadweight_t
        if abs(weight_t - size.displacement_t) < _TOLERANCE_T:
            return Sizing(first, size, deadweight_t)
        size = size_for(weight_t, ratios)
    raise InputError(
        _UNSETTLED.format(share=first.lightship_t / first.displacement_t, **vars(ratios))
    )
