"""A calibration as settings of a study, each with the sentence that accounts for it."""

from calendar import month_abbr
from dataclasses import dataclass, field

import numpy as np

from optimizer.config.schema.study import Config
from optimizer.fishery.calibration.fit import Calibration, Facts
from optimizer.fishery.calibration.variation import (
    FEWEST_YEARS_FOR_CV,
    FEWEST_YEARS_FOR_PERSISTENCE,
)
from optimizer.tables.logbook.days import Logbook
from optimizer.tables.words import counted

Setting = int | float | tuple[int, ...] | tuple[float, ...]

_HIGHEST_CV = 2.0
_FEW_SEA_DAYS = 200
_FEW_SEA_DAYS_A_MONTH, _MANY_SEA_DAYS_A_MONTH = 4, 28


@dataclass(frozen=True)
class Finding:
    """One part of the model. If it is not `fitted`, the default stands and the text says why."""

    topic: str
    fitted: bool
    text: str
    settings: dict[str, Setting] = field(default_factory=dict)


def findings(fit: Calibration, log: Logbook, facts: Facts, default: Config) -> list[Finding]:
    fishery = default.fishery
    return [
        _daily_catch(fit),
        _days_in_port(fit, default),
        _closed_months(fit, facts),
        _season(fit),
        _year_cv(fit, default),
        _persistence(fit),
        _grounds(fit, log, default),
        _reference("Net", "net_fathoms", fit.net_fathoms, fishery.reference_net_fathoms, "fathoms"),
        _reference("Speed", "speed_kn", fit.speed_kn, fishery.reference_speed_kn, "kn"),
    ]


def cautions(fit: Calibration, log: Logbook, facts: Facts) -> list[str]:
    """What should make an owner look twice before trusting the fit."""
    counts, effort = fit.counts, fit.effort
    in_closed = counts.sea_days - len(fit.sea_catch_t)
    by_calendar = effort.basis == "calendar" and not counts.in_port_days
    doubts = {
        f"The catch table rests on {counted(counts.sea_days, 'day')} at sea, so it may be far from"
        " the fleet's usual catch.": counts.sea_days < _FEW_SEA_DAYS,
        f"The log has no days in port, so {effort.in_port_share:.0%} of days were assumed to be,"
        " as in the study's fleet.": effort.basis in ("default", "zeros"),
        f"A vessel has only {effort.sea_days_per_moon:.1f} days at sea a month. If the log is a"
        " sample of the trips, give --absent-days unknown.": (
            by_calendar and effort.sea_days_per_moon < _FEW_SEA_DAYS_A_MONTH
        ),
        "Nearly every day counts as at sea. If days in port are written as a catch of 0, tonnes a"
        " year are right but fuel is overstated; name any column that marks them with"
        " --column sailed=HEADER.": (
            by_calendar and effort.sea_days_per_moon > _MANY_SEA_DAYS_A_MONTH
        ),
        f"The fit leaves out {counted(in_closed, 'day')} at sea in closed months.": in_closed > 0,
        "--port was not used, as the log has no latitude and longitude.": (
            facts.port is not None and not _has_positions(log)
        ),
    }
    return [*(fit.grounds.warnings if fit.grounds else ()), *filter(doubts.get, doubts)]


def _daily_catch(fit: Calibration) -> Finding:
    classes = fit.classes
    mean_t = classes.days @ classes.mean_t / classes.sea_days
    text = (
        f"{mean_t:,.1f} t a day at sea; {classes.blank_days / classes.sea_days:.0%} of them blank."
    )
    return Finding("Daily catch", True, text)


def _days_in_port(fit: Calibration, default: Config) -> Finding:
    effort, topic = fit.effort, "Days in port"
    share = f"{effort.in_port_share:.0%} of the {effort.days_per_moon} days of a simulated month"
    if effort.basis != "calendar":
        source = {
            "logged": "as logged.",
            "zeros": "as in the study, taken from the log's days with a catch of 0.",
            "default": "as in the study. If no row means in port, give --absent-days port.",
        }
        return Finding(topic, effort.basis == "logged", f"{share}, {source[effort.basis]}")
    # The simulator shrinks both of these again for closed months.
    work, working_days = default.operations, min(366.0, 12 * effort.sea_days_per_moon)
    settings: dict[str, Setting] = {
        "fishery.days_per_moon": effort.days_per_moon,
        "operations.working_days": round(working_days, 1),
        "operations.sets_per_year": round(work.sets_per_year * working_days / work.working_days),
    }
    text = (
        f"{share}, for the logged {effort.sea_days_per_moon:.1f} days at sea a month. A day with no"
        " row was taken as in port. Engine hours and sets are scaled to match."
    )
    return Finding(topic, True, text, settings)


def _closed_months(fit: Calibration, facts: Facts) -> Finding:
    topic, names = "Closed months", ", ".join(month_abbr[month] for month in fit.closed_months)
    settings: dict[str, Setting] = {"fishery.closed_months": fit.closed_months} if names else {}
    if facts.closed_months is not None:
        return Finding(topic, True, f"{names or 'None'}, as given.", settings)
    if names:
        text = f"{names}: no vessel sailed. If records are only missing, give --closed-months none."
        return Finding(topic, True, text, settings)
    if fit.season:
        return Finding(topic, True, "None: vessels sailed in every month.")
    return Finding(topic, False, "None: the log is too short to tell. Give --closed-months.")


def _season(fit: Calibration) -> Finding:
    season, topic = fit.season, "Season"
    if season is None:
        return Finding(topic, False, "Flat: the log does not cover every open month.")
    if not season.weight:
        return Finding(topic, True, "Flat: the months differ no more than chance would make them.")
    factors = np.where(season.factors > 0, season.factors, np.nan)
    low, high = int(np.nanargmin(factors)), int(np.nanargmax(factors))
    text = (
        f"From ×{factors[low]:.2f} in {month_abbr[low + 1]} to ×{factors[high]:.2f} in"
        f" {month_abbr[high + 1]}."
    )
    if fit.years.count < 2:
        text += " One year cannot tell a season from that year's luck."
    return Finding(topic, True, text, {"fishery.season": tuple(season.factors.tolist())})


def _year_cv(fit: Calibration, default: Config) -> Finding:
    years, topic = fit.years, "Year to year"
    if years.cv is None:
        text = f"{default.conventions.year_cv:.0%}: {_too_few(fit, FEWEST_YEARS_FOR_CV)}"
        return Finding(topic, False, text)
    cv = min(years.cv, _HIGHEST_CV)
    text = f"{cv:.0%} beyond the luck of the days, from {years.count} years."
    return Finding(topic, True, text, {"conventions.year_cv": cv})


def _persistence(fit: Calibration) -> Finding:
    persistence, topic = fit.years.persistence, "Persistence"
    if persistence is None:
        return Finding(topic, False, f"0: {_too_few(fit, FEWEST_YEARS_FOR_PERSISTENCE)}")
    text = f"{persistence:.2f} from one year to the next; rough, with {fit.years.count} years."
    return Finding(topic, True, text, {"fishery.year_persistence": persistence})


def _too_few(fit: Calibration, needed: int) -> str:
    return f"this needs {needed} full years of one vessel, and the log has {fit.years.count}."


def _grounds(fit: Calibration, log: Logbook, default: Config) -> Finding:
    if fit.grounds is None:
        cause = (
            "give --port LAT,LON to use the log's positions."
            if _has_positions(log)
            else "the log has no distances or positions."
        )
        return Finding("Grounds", False, f"Those of the study, off Salango: {cause}")
    zones, miles, work = fit.grounds.zones, fit.grounds.logged_mi, default.operations
    text = (
        f"{len(zones.sets):,} from {counted(len(miles), 'set')}, {miles.mean():,.0f} miles out on"
        " average, in miles of 1.15 to the nautical mile."
    )
    speed_mi_h = work.miles_per_knot * (fit.speed_kn or default.fishery.reference_speed_kn)
    steaming_days = 2 * zones.distance_mi.max() / speed_mi_h / 24
    if steaming_days < work.trip_days - 0.01:
        return Finding("Grounds", True, text)
    trip_days = int(steaming_days) + 2
    text += f" Trips last up to {trip_days} days, to reach the farthest."
    return Finding("Grounds", True, text, {"operations.trip_days": trip_days})


def _reference(topic: str, name: str, value: float | None, default: float, unit: str) -> Finding:
    if value is None:
        flag = name.replace("_", "-")
        return Finding(topic, False, f"{default:g} {unit}: give your fleet's with --{flag}.")
    return Finding(topic, True, f"{value:.4g} {unit}.", {f"fishery.reference_{name}": value})


def _has_positions(log: Logbook) -> bool:
    return "latitude" in log.table and "longitude" in log.table
