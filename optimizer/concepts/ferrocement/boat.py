"""The boat whose size, weights and engine agree with each other."""

from dataclasses import dataclass

from optimizer.concepts.ferrocement.hold import HeatBalance, heat_balance
from optimizer.concepts.ferrocement.lines import Lines, lines_for
from optimizer.concepts.ferrocement.machinery import needed_hp
from optimizer.concepts.ferrocement.scale import Scale, scale_of
from optimizer.concepts.ferrocement.settings import PUBLISHED_ENGINE_HP, Settings
from optimizer.concepts.ferrocement.sizing import Sizing, size_boat
from optimizer.concepts.ferrocement.weights import lightship, loadings
from optimizer.concepts.rounding import rounded_up
from optimizer.errors import InputError
from optimizer.hull.loading import Loading, Weight
from optimizer.hull.resistance import Form, form_of
from optimizer.text import Text

_ENGINE_STEP_HP = 5.0
_LARGEST_ENGINE_HP = 1000
_NO_ENGINE = Text(
    "requirements: no engine of up to {most:,} hp suits a boat that carries its fuel for the trip. "
    "Lower speed_kn or trip_days, or give machinery.engine_hp.",
    "requirements: ningún motor de hasta {most:,} hp sirve a un barco que lleve el combustible del "
    "viaje. Reduzca speed_kn o trip_days, o indique machinery.engine_hp.",
)


@dataclass(frozen=True)
class Boat:
    engine_hp: float
    #: For the required speed, fully loaded.
    needed_hp: float
    sizing: Sizing
    scale: Scale
    lines: Lines
    hold: HeatBalance
    lightship: Weight
    loadings: dict[str, Loading]
    #: Fully loaded.
    form: Form


def design_boat(settings: Settings) -> Boat:
    """A larger engine burns more fuel, which takes a larger boat: so grow both until they agree."""
    if settings.machinery.engine_hp:
        return _with_engine(settings, settings.machinery.engine_hp)
    engine_hp = rounded_up(_in_proportion_hp(scale_of(settings, 0.0)), _ENGINE_STEP_HP)
    while engine_hp <= _LARGEST_ENGINE_HP:
        boat = _with_engine(settings, engine_hp)
        wanted_hp = rounded_up(max(boat.needed_hp, _in_proportion_hp(boat.scale)), _ENGINE_STEP_HP)
        if wanted_hp <= engine_hp:
            return boat
        engine_hp = wanted_hp
    raise InputError(_NO_ENGINE.format(most=_LARGEST_ENGINE_HP))


def _in_proportion_hp(scale: Scale) -> float:
    """González Toala first takes power from the cubic number, on a chart that is lost."""
    return PUBLISHED_ENGINE_HP * scale.deck * scale.depth


def _with_engine(settings: Settings, engine_hp: float) -> Boat:
    scale = scale_of(settings, engine_hp)
    lines, hold = lines_for(scale), heat_balance(settings, scale)
    empty = lightship(scale, settings.stability.kg_rise_m)
    loaded = loadings(empty, hold, scale)
    form = form_of(lines.hull, max(loading.displacement_t for loading in loaded.values()))
    sizing, power_hp = size_boat(settings, engine_hp), needed_hp(settings, form, lines)
    return Boat(engine_hp, power_hp, sizing, scale, lines, hold, empty, loaded, form)
