"""Settings of the fishery, and of how the vessel works it (Coloma 2007, chapters 2 and 3)."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal

from optimizer.config.numbers import (
    Count,
    Finite,
    NonNegative,
    Number,
    Persistence,
    Positive,
    Share,
    Years,
)
from optimizer.config.schema.own_vessels import OwnVessel, own_vessel_conflicts
from optimizer.config.schema.stock import Stock
from optimizer.config.schema.tables import MappingSetting, TableSetting
from optimizer.config.section import Conflict, Section, section, setting
from optimizer.resources import DATASETS
from optimizer.text import Text

Days = Annotated[int, Number(low=1, high=31, whole=True)]
DaysOfYear = Annotated[float, Number(high=366)]
Hours = Annotated[float, Number(high=24)]
Month = Annotated[int, Number(low=1, high=13, whole=True)]
Deviation = Annotated[float, Number(high=10)]
Measure = Literal["hold_t", "length_m"]

_FIXED_PATH = Text(
    "fishery.own_vessels sets the level of drawn catches, but fishery.sample_path fixes them. "
    "Set that to null, or extend another preset.",
    "fishery.own_vessels fija el nivel de capturas sorteadas, pero fishery.sample_path las da "
    "fijas. Póngalo en null, o parta de otro estudio predefinido.",
)


class SizeModel(Section):
    """Daily catch as a multiple of the catch table's: a power of size, before the hold limits it.

    The defaults are the fit to Coloma's nine seiners, which `seiner backtest` repeats.
    """

    measure: Measure = setting("length_m", "The measure of size that catch follows.")
    middle: Positive = setting(31.53, "The fleet's geometric mean size, in that measure.")
    scale: Positive = setting(
        0.9657, "Daily catch at that size, as a multiple of the catch table's."
    )
    exponent: Annotated[float, Number(low=-10, high=10)] = setting(
        3.366, "Daily catch grows as this power of size."
    )
    scale_sd: Deviation = setting(
        0.2894, "Standard deviation of the scale's logarithm: vessels differ, and the fit errs."
    )
    exponent_sd: Deviation = setting(0.7729, "Standard deviation of the exponent.")
    vessels: Count = setting(9, "Vessels behind the fit.")
    holds_t: tuple[Positive, ...] = setting(
        (130.0, 310.0), "Their smallest and largest hold. Designs outside these are flagged."
    )
    lengths_m: tuple[Positive, ...] | None = setting(
        (25.02, 37.75), "Their shortest and longest length, likewise, if catch follows length."
    )
    table_day_t: Positive = setting(
        21.64, "Mean daily catch of the table that the fit used. Another table needs a new fit."
    )

    def conflicts(self) -> Iterator[Conflict]:
        for key in ("holds_t", "lengths_m"):
            ends = self.value(key)
            if ends is not None and (len(ends) != 2 or ends[0] > ends[1]):
                rule = Text(
                    "must be two numbers, the smaller first.",
                    "debe ser dos números, el menor primero.",
                )
                yield Conflict(
                    (key,), f"fishery.size_model.{key} " + rule, Text("It ", "El valor ") + rule
                )


class Fishery(Section):
    zones: TableSetting = setting(
        DATASETS / "inputs/zones.csv", "Table of grounds, with their `sets` and `distance_mi`."
    )
    catch_classes: TableSetting = setting(
        DATASETS / "inputs/daily_catch_classes.csv", "Table of vessel-days by size of catch."
    )
    sample_path: Path | None = setting(
        None, "Table of one fixed simulation, month by month, in place of drawn ones."
    )
    decimal_mark: Literal[".", ","] | None = setting(
        None, "The decimal mark of those tables, needed only where a table leaves it in doubt."
    )
    mapping: MappingSetting | None = setting(
        None, "How to read those tables, as in `{zones: {columns: {sets: Calas}}}`."
    )
    moons_per_year: Month = setting(12, "Dark moons (oscuras) in a year.")
    days_per_moon: Days = setting(20, "Days in a dark moon.")
    own_vessels: tuple[OwnVessel, ...] = setting(
        (),
        "Your vessels, which set the level of catch: each has `hold_t` and the `landed_t` of an "
        "ordinary year, and may add `name`, `speed_kn` and `refrigerated`.",
    )
    hold_exponent: Annotated[float, Number(high=3)] | None = setting(
        None, "Landings grow as this power of hold. By default it is fitted, with its error."
    )
    vessel_scatter: Annotated[float, Number(high=2, percent=True)] | None = setting(
        None, "Standard deviation of log landings among like vessels. By default it is fitted."
    )
    catch_level: Annotated[float, Number(high=10, percent=True, drawable=True)] = setting(
        1.0, "Multiplies every day's catch, before the hold limits it: 0.8 is a fifth poorer."
    )
    quota_t: Annotated[float, Number(high=1e7, large=True, drawable=True)] | None = setting(
        None, "The most that the vessel may land in a year. Once that is filled, it stays in port."
    )
    quota_follows_stock: bool = setting(False, "The quota rises and falls with the stock's level.")
    season: tuple[Annotated[float, Number(high=100)], ...] | None = setting(
        None, "A multiplier of the daily catch for each dark moon of the year."
    )
    closed_months: tuple[Month, ...] = setting(
        (), "Dark moons, from 1, spent in port. Working days, sets and provisions shrink to match."
    )
    year_persistence: Persistence = setting(
        0.0, "Correlation of one year's abundance with the next: lean years come in runs."
    )
    stock: Stock = section(
        Stock, "Slumps and booms that last for years. Or one word: mixed_species, single_stock."
    )
    catch_curve: tuple[Finite, ...] = setting(
        (5e-8, -1e-4, 0.108, -4.4404),
        "Daily catch, t, as a polynomial in net length, fathoms, highest power first.",
    )
    reference_net_fathoms: Positive = setting(386.0, "Net of the fleet behind the catch table.")
    reference_speed_kn: Positive = setting(10.0, "Cruise speed of that fleet.")
    split_net_min_fathoms: NonNegative = setting(
        370.0, "Under `catch_basis: split`, the shortest net that lands the fleet catch."
    )
    split_net_max_fathoms: NonNegative = setting(400.0, "And the longest.")
    split_drydock_days: DaysOfYear = setting(
        17.35, "Under `split`, the days that any other net loses in a dry-dock year."
    )
    size_model: SizeModel = section(SizeModel, "Under `catch_basis: fleet`, catch against size.")

    @property
    def open_share(self) -> float:
        """The share of the year's dark moons in which the fishery is open."""
        return 1 - len(set(self.closed_months)) / self.moons_per_year

    def conflicts(self) -> Iterator[Conflict]:
        moons = self.moons_per_year
        if self.own_vessels and self.sample_path:
            yield Conflict(("own_vessels", "sample_path"), _FIXED_PATH)
        open_days = round(moons * self.open_share) * self.days_per_moon
        yield from own_vessel_conflicts(self.own_vessels, open_days)
        if self.season is not None and len(self.season) != moons:
            yield Conflict(
                ("season", "moons_per_year"),
                Text(
                    f"fishery.season has {len(self.season)} values, but a year has {moons} "
                    "dark moons.",
                    f"fishery.season tiene {len(self.season)} valores, pero un año tiene {moons} "
                    "oscuras.",
                ),
                Text(
                    f"Give one value for each of the {moons} dark moons.",
                    f"Indique un valor para cada una de las {moons} oscuras.",
                ),
            )
        if max(self.closed_months, default=0) > moons:
            yield Conflict(
                ("closed_months", "moons_per_year"),
                Text(
                    f"fishery.closed_months has {max(self.closed_months)}, "
                    f"but a year has {moons} dark moons.",
                    f"fishery.closed_months incluye {max(self.closed_months)}, "
                    f"pero un año tiene {moons} oscuras.",
                ),
                Text(f"A year has only {moons} dark moons.", f"Un año solo tiene {moons} oscuras."),
            )
        if self.split_net_min_fathoms > self.split_net_max_fathoms:
            yield Conflict(
                ("split_net_min_fathoms", "split_net_max_fathoms"),
                Text(
                    "fishery.split_net_min_fathoms is above fishery.split_net_max_fathoms.",
                    "fishery.split_net_min_fathoms es mayor que fishery.split_net_max_fathoms.",
                ),
            )
        reference_t = sum(
            term * self.reference_net_fathoms**power
            for power, term in enumerate(self.catch_curve[:-9:-1])
        )
        if reference_t <= 0 or len(self.catch_curve) > 8:
            yield Conflict(
                ("catch_curve", "reference_net_fathoms"),
                Text(
                    "fishery.catch_curve must have at most 8 terms, and give a catch above 0 at "
                    f"fishery.reference_net_fathoms ({self.reference_net_fathoms:g}).",
                    "fishery.catch_curve debe tener 8 términos como máximo, y dar una captura "
                    "mayor que 0 en fishery.reference_net_fathoms "
                    f"({self.reference_net_fathoms:g}).",
                ),
                Text(
                    "The curve must have at most 8 terms, and give the fleet's net a catch.",
                    "La curva debe tener 8 términos o menos, y dar captura a la red de la flota.",
                ),
            )


class Operations(Section):
    miles_per_knot: Positive = setting(1.15, "Coloma's miles covered in an hour at one knot.")
    trip_days: Days = setting(3, "Longest trip, for the fish to keep.")
    unchilled_trip_days: Days = setting(2, "The same for a vessel with no refrigeration.")
    transit_mi: NonNegative = setting(2_400.0, "Yearly passage from base to home port, one way.")
    working_days: DaysOfYear = setting(190.0, "Days worked in a year.")
    engine_hours_per_day: Hours = setting(12.0, "Hours that the main engine runs on such a day.")
    generator_hours_per_day: Hours = setting(24.0, "Hours that the generator runs on such a day.")
    sets_per_year: Count = setting(300, "Times that the net is shot.")
    shooting_min: NonNegative = setting(27.0, "Time to shoot the net.")
    pursing_two_pumps_min: NonNegative = setting(15.0, "Time to purse it with two pumps.")
    pursing_one_pump_min: NonNegative = setting(45.0, "Time to purse it with one.")
    stowing_min: NonNegative = setting(108.0, "Time to haul and stow it.")
    steaming_load: Share = setting(1.0, "Engine load to and from the grounds.")
    searching_load: Share = setting(0.7, "Engine load while searching.")
    shooting_load: Share = setting(1.0, "Engine load while shooting.")
    pursing_load: Share = setting(0.85, "Engine load while pursing.")
    stowing_load: Share = setting(0.2, "Engine load while stowing.")
    drydock_first_year: Years = setting(4, "Year of the first dry-docking.")
    drydock_every_years: Years = setting(3, "Years from one dry-docking to the next.")
