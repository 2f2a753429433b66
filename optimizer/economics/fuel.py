"""The fuel that a seiner burns in a year, on the axes (years, lives, designs).

Terms that are the same in every simulation are gathered before they meet the large arrays.
"""

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.compiled import step
from optimizer.config.schema.study import Config
from optimizer.config.schema.vessel import Chilling
from optimizer.fishery.catch import Landings
from optimizer.fishery.operation import return_hours_per_mile
from optimizer.hull.water import KW_PER_HP
from optimizer.lanes import WIDTH, where
from optimizer.layout import Laid, Span, read, worked, write
from optimizer.vessel.sizing import Designs

LITRES_PER_GAL = 3.785411784
_KJ_PER_KWH = 3_600


def days_at_sea(landings: Landings, config: Config) -> Value:
    """Days worked in a year: those of the open months, less any saved by filling the quota."""
    return config.operations.working_days * config.fishery.open_share * landings.worked_share


def diesel_gal(designs: Designs, landings: Landings, config: Config) -> Floats:
    """A year's diesel, US gallons, for the main engine and the generator.

    The engine searches for whatever hours steaming and sets leave (Coloma 2007, section 3.5).
    With `trips: by_tonnage` that remainder may be negative, as in Coloma's own sums.
    """
    work, open_share = config.operations, config.fishery.open_share
    sets = _sets(landings, config)
    pursing_min = np.where(designs.pumps > 1, work.pursing_two_pumps_min, work.pursing_one_pump_min)
    sets_h = sets * (work.shooting_min + pursing_min + work.stowing_min) / 60
    sets_full_load_h = (sets / 60) * (
        work.shooting_min * work.shooting_load
        + pursing_min * work.pursing_load
        + work.stowing_min * work.stowing_load
    )
    given = (
        landings.ground_mi,
        work.transit_mi * open_share,
        return_hours_per_mile(designs.speed_kn, work),
        days_at_sea(landings, config) * work.engine_hours_per_day - sets_h,
        0.0 if config.conventions.trips == "day_by_day" else -np.inf,
        work.steaming_load,
        work.searching_load,
        sets_full_load_h,
        designs.engine_gal_h,
        landings.landed_t,
        *_generator_gal(designs, landings, config),
    )
    return worked(_burn, given, [len(landings.landed_t)])[0]


@step
def _burn(
    designs: Span,
    ground_mi: Laid,
    transit_mi: Laid,
    return_h_per_mi: Laid,
    free_h: Laid,
    least_searching_h: Laid,
    steaming_load: Laid,
    searching_load: Laid,
    sets_full_load_h: Laid,
    engine_gal_h: Laid,
    landed_t: Laid,
    generator_gal_per_t: Laid,
    generator_gal: Laid,
    gallons: Laid,
) -> None:
    _, years, lives = gallons.shape
    least_h = least_searching_h[0, 0, 0]
    for design in range(*designs):
        for year in range(years):
            for first in range(0, lives, WIDTH):
                at = design, year, first
                one_way_mi = read(ground_mi, at) + read(transit_mi, at)
                steaming_h = one_way_mi * read(return_h_per_mi, at)
                searching_h = read(free_h, at) - steaming_h
                searching_h = where(searching_h < least_h, least_h, searching_h)
                full_load_h = searching_h * read(searching_load, at)
                full_load_h += steaming_h * read(steaming_load, at)
                engine_gal = (full_load_h + read(sets_full_load_h, at)) * read(engine_gal_h, at)
                chilling_gal = read(landed_t, at) * read(generator_gal_per_t, at)
                write(gallons, at, engine_gal + (chilling_gal + read(generator_gal, at)))


def _generator_gal(designs: Designs, landings: Landings, config: Config) -> tuple[Value, Floats]:
    """The generator's diesel, US gallons: for each tonne landed, and for the year besides.

    Coloma runs it at full load all day. Under `heat_balance`, and always with no plant to drive,
    it burns by a Willans line: a fixed part for each hour that it turns, and the rest in step
    with the kWh made. Those are the chilling of the fish landed, and the vessel's other load,
    whose default share of the main engine is that of the IMO's fourth greenhouse gas study.
    """
    machinery, refrigerated = config.machinery, config.vessel.refrigerated
    hours = days_at_sea(landings, config) * config.operations.generator_hours_per_day
    if refrigerated and machinery.generator_load == "full":
        return 0.0, designs.generator_gal_h * hours
    idle = machinery.generator_idle_share
    gal_per_kwh = (1 - idle) * designs.generator_gal_h / designs.generator_kw
    other_kw = machinery.other_load_share * KW_PER_HP * designs.engine_hp
    standing_gal = (idle * designs.generator_gal_h + gal_per_kwh * other_kw) * hours
    kwh_per_t = chilling_kwh_per_t(machinery.chilling) if refrigerated else 0.0
    return gal_per_kwh * kwh_per_t, standing_gal


def chilling_kwh_per_t(chilling: Chilling) -> float:
    """Electricity, kWh, to chill a tonne of fish and its sea water, and keep them cold.

    The heat is mass × specific heat × fall in temperature, plus what leaks in and what the pumps
    add. The compressor removes `cop` times as much heat as the electricity that it takes. It is
    for fish that stay unfrozen, so there is no latent heat. The defaults are our assumptions.
    """
    kj_per_kg_k = chilling.fish_kj_per_kg_k + chilling.water_share * chilling.water_kj_per_kg_k
    heat_kwh = 1_000 * kj_per_kg_k * chilling.temperature_drop_c / _KJ_PER_KWH
    return heat_kwh * (1 + chilling.losses) / chilling.cop


def gasoline_gal(landings: Landings, config: Config) -> Value:
    """A year's gasoline, US gallons: the skiff runs while the net is shot (Coloma, section 3.5)."""
    hours_per_set = config.operations.shooting_min / 60
    return config.machinery.skiff_gal_h * hours_per_set * _sets(landings, config)


def _sets(landings: Landings, config: Config) -> Value:
    return config.operations.sets_per_year * config.fishery.open_share * landings.worked_share
