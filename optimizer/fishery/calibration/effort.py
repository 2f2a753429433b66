"""How much a fleet fishes: its closed months, and each vessel's days at sea in an open one."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from optimizer.arrays import Bools, Floats, Ints
from optimizer.spans import members
from optimizer.tables.fishery import CatchClasses
from optimizer.tables.logbook.days import VesselDays

MONTHS = 12
_FEWEST_OPEN_MONTHS = 4
#: A vessel unheard of for more open months than this had left the log, not stayed in port.
_LONGEST_STAY_MONTHS = 3
#: Shorter logs than these cannot say how a month divides between sea and port.
_FEWEST_DAYS_WITH_PORT, _FEWEST_DAYS_AT_SEA_ONLY = 28, 85
_USUAL_MONTH_DAYS = 30
_LONGEST_TRIP_DAYS = 10

Basis = Literal["calendar", "logged", "zeros", "default"]
Dates: TypeAlias = NDArray[np.datetime64]
AbsentDays = Literal["port", "unknown"]


@dataclass(frozen=True)
class Effort:
    """A simulated month is `days_per_moon` days, each in port with chance `in_port_share`.

    | Basis | The share comes from |
    |---|---|
    | `calendar` | days at sea per vessel and calendar month |
    | `logged` | the days marked as in port, the log being taken for whole dark moons |
    | `zeros` | the default, taken out of the days with no catch, as all days are logged |
    | `default` | the default, added to the days at sea |
    """

    days_per_moon: int
    in_port_share: float
    basis: Basis

    @property
    def sea_days_per_moon(self) -> float:
        return self.days_per_moon * (1 - self.in_port_share)


def effort_of(classes: CatchClasses, days_per_moon: int) -> Effort:
    """The effort of a study's own catch table, which stands where a log cannot say."""
    share = classes.days[classes.in_port].sum() / classes.days.sum()
    return Effort(days_per_moon, float(share), "default")


def month_numbers(days: VesselDays) -> Ints:
    """Months since January 1970, so that the remainder by 12 is 0 for January."""
    return days.day.astype("M8[M]").astype(np.int64)


def is_open(month: Ints, closed: tuple[int, ...]) -> Bools:
    return ~np.isin(month % MONTHS + 1, closed)


def stretches(days: VesselDays, closed: tuple[int, ...], has_port: bool) -> list[Dates]:
    """The log's different dates, cut wherever the whole fleet is silent for too long.

    A log that has days in port is cut by one missing month; one that has none, by a long stay.
    """
    dates = np.unique(days.day)
    month = dates.astype("M8[M]").astype(np.int64)
    opened = np.cumsum(is_open(np.arange(month[0], month[-1] + 1), closed))[month - month[0]]
    silent_months = np.diff(opened) - is_open(month[1:], closed)
    return np.split(
        dates, np.flatnonzero(silent_months > (0 if has_port else _LONGEST_STAY_MONTHS)) + 1
    )


def span_days(dates: Dates) -> int:
    return int(np.ptp(dates).astype(int)) + 1


def closed_months(days: VesselDays) -> tuple[int, ...] | None:
    """Months, from 1, in which no vessel ever sailed. None if the log is under a year long.

    A log with no days in port may write them as 0, so there a month of nothing but 0 is closed.
    """
    month = month_numbers(days)
    sailed = days.catch_t != 0 if days.at_sea.all() else days.at_sea
    fished = set(np.unique(month[sailed] % MONTHS).tolist())
    if np.ptp(month) + 1 < MONTHS or len(fished) < _FEWEST_OPEN_MONTHS:
        return None
    return tuple(index + 1 for index in range(MONTHS) if index not in fished)


def is_fleeting(days: VesselDays) -> bool:
    """Whether a long log has most of its vessels for one trip only, as an observer's does."""
    spans = pd.Series(days.day.astype(np.int64)).groupby(days.vessel).agg(["min", "max"])
    is_long = span_days(days.day) >= _FEWEST_DAYS_AT_SEA_ONLY
    return bool(
        is_long
        and days.at_sea.all()
        and (spans["max"] - spans["min"]).quantile(0.75) < _LONGEST_TRIP_DAYS
    )


def vessel_months(
    days: VesselDays, closed: tuple[int, ...], covered: list[Dates], fill_gaps: bool
) -> pd.DataFrame:
    """A row for each vessel and open month: days `logged`, `at_sea`, `spells` and `catch_t`.

    `exposure` is the part of the month that the log covers. A day of unknown catch is credited
    with the fleet's mean for its month. With `fill_gaps`, a short silence is a stay in port.
    """
    month = month_numbers(days)
    follows_sea = (np.diff(days.day.astype(np.int64)) == 1) & (np.diff(days.vessel) == 0)
    continues = np.r_[False, follows_sea & days.at_sea[:-1] & (np.diff(month) == 0)]
    sea_t = pd.Series(np.where(days.at_sea, days.catch_t, np.nan))
    usual_t = sea_t.groupby(month).transform("mean").fillna(sea_t.mean())
    frame = pd.DataFrame({
        "vessel": days.vessel,
        "month": month,
        "logged": 1,
        "at_sea": days.at_sea,
        "spells": days.at_sea & ~continues,
        "catch_t": np.where(np.isnan(days.catch_t), usual_t, days.catch_t),
    })  # fmt: skip
    panel = frame.groupby(["vessel", "month"], as_index=False).sum()
    if fill_gaps:
        panel = pd.concat([panel, _stays(panel, closed)]).fillna(0)
    panel = panel[is_open(panel["month"], closed)].reset_index(drop=True)
    return panel.assign(exposure=_exposure(panel["month"].to_numpy(), covered))


def choose_basis(
    days: VesselDays,
    covered: list[Dates],
    absent: AbsentDays | None,
    marks_port: bool,
    default_share: float,
) -> Basis:
    """What the log can say about days in port. `marks_port` is whether it has a column for them."""
    span, has_port = max(map(span_days, covered)), absent == "port" or not days.at_sea.all()
    long_enough = span >= (_FEWEST_DAYS_WITH_PORT if has_port else _FEWEST_DAYS_AT_SEA_ONLY)
    if long_enough and absent != "unknown":
        return "calendar"
    if has_port:
        return "logged"
    vessels = days.vessel.max() + 1
    every_day = vessels > 1 and len(days.day) == vessels * span
    hides_port = every_day and not marks_port and np.mean(days.catch_t == 0) >= default_share
    return "zeros" if hides_port else "default"


def estimate_effort(panel: pd.DataFrame, basis: Basis, default: Effort) -> Effort:
    """On a calendar basis, the simulated month has exactly the logged days at sea on average.

    Its length is the one, from the default up, that best gives the logged number of unbroken
    spells at sea. A fleet that lies up for each full moon keeps its 20 days, and one whose days in
    port are scattered through the month gets 30, because a day in port also ends a trip.
    """
    if basis != "calendar":
        logged_share = 1 - panel["at_sea"].sum() / panel["logged"].sum()
        share = logged_share if basis == "logged" else default.in_port_share
        return Effort(default.days_per_moon, float(share), basis)
    logged, at_sea, spells = panel[["logged", "at_sea", "spells"]].sum() / panel["exposure"].sum()
    at_sea = min(at_sea, 31.0)
    shortest = max(default.days_per_moon, int(np.ceil(round(at_sea, 6))))
    longest = min(round(logged), 31) if logged > at_sea else _USUAL_MONTH_DAYS
    lengths = np.arange(shortest, max(shortest, longest) + 1)
    length = int(lengths[np.abs(expected_spells(lengths, at_sea / lengths) - spells).argmin()])
    return Effort(length, max(0.0, float(1 - at_sea / length)), basis)


def expected_spells(days: Ints, chance: Floats) -> Floats:
    """Mean number of runs of days at sea among independent days, each at sea with this chance."""
    return chance + (days - 1) * chance * (1 - chance)


def _stays(panel: pd.DataFrame, closed: tuple[int, ...]) -> pd.DataFrame:
    vessel, month = panel["vessel"].to_numpy(), panel["month"].to_numpy()
    gap = (np.diff(vessel) == 0) & (np.diff(month) > 1) & (np.diff(month) <= MONTHS)
    silent, which = members(month[:-1][gap] + 1, month[1:][gap] - 1)
    open_months = np.bincount(which, is_open(silent, closed))
    stays = pd.DataFrame({"vessel": vessel[:-1][gap][which], "month": silent})
    return stays[open_months[which] <= _LONGEST_STAY_MONTHS]


def _exposure(month: Ints, covered: list[Dates]) -> Floats:
    """1, but for the first and last months of each stretch, which it may cover in part.

    Such a month counts by its calendar days within the stretch or, if that is more, by its days
    with an entry against those of a usual month: 20 days may be all that a month ever has.
    """
    tallies = [np.unique(dates.astype("M8[M]"), return_counts=True) for dates in covered]
    inner = np.concatenate([entries[1:-1] for _, entries in tallies])
    usual = np.median(inner) if inner.size else np.inf
    exposure = np.ones(len(month))
    for dates, (months, entries) in zip(covered, tallies, strict=True):
        for edge in (0, -1):
            start, end = (np.array([0, 1], "m8[M]") + months[edge]).astype("M8[D]")
            within = (min(end, dates[-1] + np.timedelta64(1, "D")) - max(start, dates[0])) / (
                end - start
            )
            share = min(1.0, max(within, entries[edge] / usual))
            exposure[month == months[edge].astype(np.int64)] = share
    return exposure
