"""A logbook's rows made ready for counting: each with a date, a vessel and a believable catch."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from optimizer.arrays import Bools, Ints
from optimizer.errors import InputError
from optimizer.tables.logbook.choices import LogOptions
from optimizer.tables.logbook.remarks import with_remarks_applied, without_summing_rows
from optimizer.tables.table import Table, refuse
from optimizer.tables.words import counted, plain, quoted, vessel_key

#: More than the largest pelagic seiners hold.
_HEAVIEST_T = 5_000
#: A typical catch above this is likelier to be kilograms than tonnes.
_HEAVIEST_TYPICAL_T = 500
_LIGHTEST_TYPICAL_T = 0.1
#: Above this share, rows without a date or vessel are a way of writing and not slips.
_MOST_UNLABELLED = 0.1
_FEWEST_MONTHS = 4
#: So many blank catches, by count and by share, decide the fit.
_MANY_BLANKS, _MANY_BLANKS_SHARE = 10, 0.25


def prepared(table: Table, options: LogOptions, skip_bad_rows: bool) -> Table:
    """Adds `vessel_id`, and `sailed` as 1 or 0 on every row."""
    table = _without_closing_sum(with_remarks_applied(table))
    table = without_summing_rows(_labelled(_dated_by_trip(table), options.fill_down))
    _refuse_monthly_totals(table)
    _ask_about_many_blanks(table, options)
    table = _with_vessel_ids(_with_sound_catches(table, skip_bad_rows))
    return _with_sailed(table, options)


def codes(names: NDArray[np.object_], key: Callable[[str], str] = plain) -> Ints:
    """A number for each name, whatever its capitals, accents and punctuation."""
    index, different = pd.factorize(names)
    if len(different) > 50_000:  # Only a program writes so many, and it spells them one way.
        return index
    keys = np.array([key(name) or name for name in different], dtype=object)
    return pd.factorize(keys)[0][index]


def _without_closing_sum(table: Table) -> Table:
    """A last row with no date, whose catch is the sum of the rest, is a total with no label."""
    catch_t = table["catch_t"]
    closing = np.arange(len(table)) == len(table) - 1
    is_sum = np.isclose(catch_t[-1], np.nansum(catch_t[:-1]), rtol=1e-4)
    return table.without(closing & is_sum & np.isnat(table["date"]), "holding a total")


def _dated_by_trip(table: Table) -> Table:
    """A trip on which the net was never shot has no date of a set, but it has its own."""
    dates = table["date"]
    for role in ("departure", "landing"):
        dates = np.where(np.isnat(dates), table.columns.get(role, dates), dates)
    return table.having(date=dates)


def _labelled(table: Table, fill_down: bool) -> Table:
    if fill_down:
        for role in {"date", "vessel", "trip", "departure", "landing"} & table.columns.keys():
            above = np.maximum.accumulate(np.where(_blank(table, role), 0, np.arange(len(table))))
            table = replace(table, columns={**table.columns, role: table[role][above]})
    for role in ("date", "vessel"):
        if role not in table:
            continue
        blank = _blank(table, role)
        lost = blank & ~np.isnan(table["catch_t"])
        if blank.all() or lost.sum() > max(1, _MOST_UNLABELLED * len(table)):
            raise InputError(
                f"{table.place(int(blank.argmax()))}: {table.headers[role]} is blank here and in"
                f" {counted(int(blank.sum()) - 1, 'more row')}. If a blank means the same as"
                f" above, give --fill-down. If the column is wrong, give --column {role}=HEADER."
            )
        lost_t = np.nansum(table["catch_t"][lost])
        warning = f"{lost_t:,.2f} t were left out with the rows that have no {role}."
        table = table.without(blank, f"with no {role}").having(warnings=[warning] if lost_t else [])
    return table


def _blank(table: Table, role: str) -> Bools:
    values = table[role]
    return np.isnat(values) if values.dtype.kind == "M" else values == ""


def _refuse_monthly_totals(table: Table) -> None:
    days = np.unique(table["date"].astype("M8[D]"))
    at_month_edge = [(day == day.astype("M8[M]")).all() for day in (days, days + 1)]
    has_length = "trip_days" in table or ("departure" in table and "landing" in table)
    if len(days) >= _FEWEST_MONTHS and any(at_month_edge) and not has_length:
        raise InputError(
            f"{table.name}: there is one date a month, so these seem to be monthly totals."
            " A daily catch can be fitted only to days, sets or trips."
        )


def _ask_about_many_blanks(table: Table, options: LogOptions) -> None:
    blank = np.isnan(table["catch_t"])
    is_explained = options.blank_catch or not {"sailed", "trip", "species"}.isdisjoint(
        table.headers
    )
    if (
        is_explained
        or blank.all()
        or blank.sum() < max(_MANY_BLANKS, _MANY_BLANKS_SHARE * len(table))
    ):
        return
    raise InputError(
        f"{table.place(int(blank.argmax()))}: the catch is blank here and in {blank.mean():.0%} of"
        " the rows, and nothing says whether the vessel sailed. Give --blank-catch port if it did"
        " not, zero if it caught nothing, or unknown if the figure is missing."
    )


def _with_sound_catches(table: Table, skip_bad_rows: bool) -> Table:
    catch_t, header = table["catch_t"], quoted(table.headers["catch_t"])
    typical_t = np.median(catch_t[catch_t > 0]) if (catch_t > 0).any() else 0.0
    if "catch_t" not in table.units:
        if typical_t > _HEAVIEST_TYPICAL_T:
            raise InputError(
                f"{table.name}: {header} names no unit, and a typical catch of {typical_t:,.0f} is"
                " large for tonnes. Give --unit kg, lb or t."
            )
        table = table.having(
            warnings=[f"{header} names no unit and was read as tonnes. If it is not, give --unit."]
        )
    if 0 < typical_t < _LIGHTEST_TYPICAL_T:
        warning = f"A typical catch is only {1e3 * typical_t:.3g} kg. Check --unit and --decimal."
        table = table.having(warnings=[warning])
    if typical_t > _HEAVIEST_T:
        raise InputError(
            f"{table.name}: a typical catch in {header} comes to {typical_t:,.0f} t, which no"
            " seiner holds. Give the right --unit, or the decimal mark with --decimal."
        )
    if skip_bad_rows:
        return table.without((catch_t < 0) | (catch_t > _HEAVIEST_T), "with an impossible catch")
    problems = [
        *table.places.listed(
            catch_t < 0, lambda row: f"the catch is negative, {catch_t[row]:g} t."
        ),
        *table.places.listed(
            catch_t > _HEAVIEST_T,
            lambda row: f"a catch of {catch_t[row]:,.0f} t fits in no seiner.",
        ),
    ]
    if problems:
        refuse(*problems, "Mend these rows, or leave them out with --skip-bad-rows.")
    return table


def _with_vessel_ids(table: Table) -> Table:
    """With no column of vessels, sheets that share dates are a vessel each."""
    if "vessel" in table:
        return table.having(vessel_id=codes(table["vessel"], vessel_key))
    sheet = table.places.sheet
    sheet_days = pd.DataFrame({"sheet": sheet, "day": table["date"].astype("M8[D]")})
    if sheet_days.drop_duplicates().duplicated("day").mean() > _MOST_UNLABELLED:
        warning = "No column names the vessel and the sheets share dates, so each is one vessel."
        return table.having(warnings=[warning], vessel_id=sheet)
    warning = (
        "No column names the vessel, so the log was read as one vessel's. If it is not, give"
        " --column vessel=HEADER."
    )
    return table.having(warnings=[warning], vessel_id=np.zeros_like(sheet))


def _with_sailed(table: Table, options: LogOptions) -> Table:
    catch_t = table["catch_t"]
    sailed = table["sailed"] if "sailed" in table else np.ones(len(table))
    if (sailed == 1).any() and not (sailed == 0).any():  # Ticks only: no tick is a no.
        sailed = np.nan_to_num(sailed)
    slips = (table.columns.get("sailed", sailed) == 0) & (catch_t > 0)
    if slips.any():
        warning = (
            f"{table.place(int(slips.argmax()))}: there is catch on a day marked as not sailed."
            f" {counted(int(slips.sum()), 'such row')} counted as sailed."
        )
        table = table.having(warnings=[warning])
    sailed = np.where(catch_t > 0, 1.0, sailed)
    if options.blank_catch == "port":
        sailed = np.where(np.isnan(catch_t), 0.0, sailed)
    is_zero = (sailed == 0) | (np.isnan(catch_t) & (options.blank_catch == "zero"))
    table = table.having(sailed=sailed, catch_t=np.where(is_zero, 0.0, catch_t))
    return table.without(np.isnan(sailed), "with no catch and no word of whether the vessel sailed")
