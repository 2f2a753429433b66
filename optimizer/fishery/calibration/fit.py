"""A logbook fitted: the daily catch, the effort, the season, the years and the grounds."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from optimizer.arrays import Floats, Ints
from optimizer.errors import InputError
from optimizer.fishery.calibration.classes import ClassTable, class_table
from optimizer.fishery.calibration.effort import (
    MONTHS,
    AbsentDays,
    Effort,
    choose_basis,
    closed_months,
    estimate_effort,
    is_fleeting,
    is_open,
    month_numbers,
    span_days,
    stretches,
    vessel_months,
)
from optimizer.fishery.calibration.grounds import Grounds, Place, estimate_grounds
from optimizer.fishery.calibration.variation import (
    Season,
    Years,
    estimate_season,
    estimate_years,
    proportional_factors,
    year_numbers,
)
from optimizer.tables.logbook.days import Logbook, VesselDays
from optimizer.text import Text


@dataclass(frozen=True)
class Facts:
    """What the owner knows and the log may not say."""

    port: Place | None = None
    #: The allowance for not steaming in a straight line (Coloma 2007, Table 7).
    detour: float = 0.1
    net_fathoms: float | None = None
    speed_kn: float | None = None
    closed_months: tuple[int, ...] | None = None
    absent_days: AbsentDays | None = None
    accept_unusual: bool = False
    #: From the study: its closed months, for a log too short to tell, and how its stock moves.
    usually_closed: tuple[int, ...] = ()
    stock: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True)
class Counts:
    """The log as it stands. `vessel_days` are those in port, blank or with catch; not unknown."""

    vessels: int
    first_day: str
    last_day: str
    vessel_days: int
    in_port_days: int
    sea_days: int
    blank_days: int
    catch_days: int
    unknown_days: int
    total_catch_t: float


@dataclass(frozen=True)
class Fit:
    """The estimates. Each is None where the log cannot support it.

    `sea_catch_t` is the logged catch of each day at sea in an open month, and `day_factors` what
    it was divided by before it was counted into `classes`.
    """

    counts: Counts
    effort: Effort
    classes: ClassTable
    closed_months: tuple[int, ...]
    season: Season | None
    years: Years
    grounds: Grounds | None
    net_fathoms: float | None
    speed_kn: float | None
    sea_catch_t: Floats
    day_factors: Floats
    covers_a_year: bool
    is_sample: bool

    @property
    def open_months(self) -> int:
        return MONTHS - len(self.closed_months)

    @property
    def sea_days_a_year(self) -> float:
        return self.open_months * self.effort.sea_days_per_moon

    @property
    def catch_t_a_year(self) -> float:
        """What the simulator gives a vessel of this fleet, before any hold limit or dry dock."""
        return self.open_months * self.effort.days_per_moon * self.classes.moment(1)


def calibrate(log: Logbook, facts: Facts, default_effort: Effort) -> Fit:
    days = log.days
    idle = closed_months(days)
    closed = next(
        one for one in (facts.closed_months, idle, facts.usually_closed) if one is not None
    )
    absent = facts.absent_days or ("unknown" if is_fleeting(days) else None)
    month = month_numbers(days)
    used = days.at_sea & ~np.isnan(days.catch_t) & is_open(month, closed)
    sea_catch_t = days.catch_t[used]
    if not sea_catch_t.any():
        cause = Text(
            "Closing those months leaves no day with a catch.",
            "Con esos meses de veda no queda ningún día con captura.",
        )
        raise InputError(cause)

    panel, effort = _months_and_effort(log, closed, absent, default_effort)
    raw_cv = class_table(sea_catch_t, effort).month_cv(effort.days_per_moon)
    season = estimate_season(panel, closed, raw_cv)
    factors = season.factors if season else is_open(np.arange(MONTHS), closed).astype(float)
    has_years = estimate_years(panel, factors, raw_cv).cv is not None
    day_factors = _day_factors(sea_catch_t, month[used], panel, season, has_years)
    day_factors *= np.mean(sea_catch_t / day_factors) / _sea_day_mean_t(panel, factors)
    classes = class_table(sea_catch_t / day_factors, effort)
    return Fit(
        count(days),
        effort,
        classes,
        closed,
        season,
        estimate_years(panel, factors, classes.month_cv(effort.days_per_moon), facts.stock),
        estimate_grounds(log.hauls, facts.port, facts.detour),
        facts.net_fathoms or log.net_fathoms,
        facts.speed_kn or log.speed_kn,
        sea_catch_t,
        day_factors,
        covers_a_year=idle is not None,
        is_sample=absent == "unknown",
    )


def count(days: VesselDays) -> Counts:
    in_port, caught = int((~days.at_sea).sum()), int((days.catch_t > 0).sum())
    blank = int((days.at_sea & (days.catch_t == 0)).sum())
    return Counts(
        vessels=int(days.vessel.max()) + 1,
        first_day=str(days.day.min()),
        last_day=str(days.day.max()),
        vessel_days=in_port + blank + caught,
        in_port_days=in_port,
        sea_days=blank + caught,
        blank_days=blank,
        catch_days=caught,
        unknown_days=int(np.isnan(days.catch_t).sum()),
        total_catch_t=round(float(np.nansum(days.catch_t)), 6),
    )


def _months_and_effort(
    log: Logbook, closed: tuple[int, ...], absent: AbsentDays | None, default: Effort
) -> tuple[pd.DataFrame, Effort]:
    days = log.days
    absent_is_port = absent == "port" or bool(days.at_sea.all())
    covered = stretches(days, closed, has_port=not absent_is_port)
    marks_port = "sailed" in log.table.headers
    basis = choose_basis(days, covered, absent, marks_port, default.in_port_share)
    panel = vessel_months(days, closed, covered, fill_gaps=basis == "calendar" and absent_is_port)
    panel["year"] = year_numbers(panel["month"].to_numpy())
    if basis == "logged" and absent == "port":
        panel["logged"] *= (days.vessel.max() + 1) * sum(map(span_days, covered)) / len(days.day)
    if basis != "calendar":
        panel["exposure"] = panel["logged"] / panel["logged"].mean()
    return panel, estimate_effort(panel, basis, default)


def _day_factors(
    catch_t: Floats, month: Ints, panel: pd.DataFrame, season: Season | None, has_years: bool
) -> Floats:
    """How good each day's month and year were, for what the simulator will put back itself."""
    year = panel.groupby("month")["year"].first().loc[month].to_numpy()
    groups = [(year - year.min()) * has_years, month % MONTHS]
    by_year, by_month = proportional_factors(catch_t, np.ones(len(catch_t)), groups)
    of_year, of_month = by_year[groups[0]], by_month[groups[1]]
    weight = season.weight if season else 0.0
    factors = of_year / of_year.mean() * (1 + weight * (of_month / of_month.mean() - 1))
    return np.where(factors > 0, factors, 1.0)


def _sea_day_mean_t(panel: pd.DataFrame, season: Floats) -> float:
    """The mean catch of a day at sea, had the log covered every open month equally."""
    richness = np.average(season[panel["month"] % MONTHS], weights=panel["exposure"])
    return float(panel["catch_t"].sum() / panel["at_sea"].sum() / richness)
