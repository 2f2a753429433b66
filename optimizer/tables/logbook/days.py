"""From a logbook file to one record for each vessel and day."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from optimizer.arrays import Bools, Floats, Ints
from optimizer.errors import InputError
from optimizer.tables.files.sheet import check_rows
from optimizer.tables.logbook import trips
from optimizer.tables.logbook.blocks import with_titles_applied
from optimizer.tables.logbook.choices import LogOptions
from optimizer.tables.logbook.columns import NET_RANGE_FATHOMS, ROLES
from optimizer.tables.logbook.repeats import Tally, counted_once, refuse_copied_sheets
from optimizer.tables.logbook.rows import prepared
from optimizer.tables.logbook.wide import unfold
from optimizer.tables.mapping import TableMapping
from optimizer.tables.reader import read_table
from optimizer.tables.table import Table
from optimizer.tables.words import counted, quoted

#: A catch this many times the 95th percentile is likelier a slip of the decimal mark than luck.
_OUTLIER_RATIO = 8
#: A first or last date this far from the next may have a mistyped month or year.
_STRAY_DAYS = 45
#: Outside these, a column called net or speed is something else: a weight, or speed while hauling.
_BELIEVABLE = {"net_fathoms": NET_RANGE_FATHOMS, "speed_kn": (6, 20)}


@dataclass(frozen=True)
class VesselDays:
    """One entry for each vessel and day logged, in that order. An unknown catch is NaN."""

    vessel: Ints
    day: NDArray[np.datetime64]
    at_sea: Bools
    catch_t: Floats


@dataclass(frozen=True)
class Hauls:
    """Where fish was caught, an entry a successful set. What the log does not give is NaN."""

    distance_mi: Floats
    latitude: Floats
    longitude: Floats


@dataclass(frozen=True)
class Logbook:
    """`table` holds the rows used and the account of how they were read.

    The net and the speed are means over those rows, or None where the log has no such column.
    """

    days: VesselDays
    hauls: Hauls
    net_fathoms: float | None
    speed_kn: float | None
    table: Table


def read_logbook(path: Path, reading: TableMapping, options: LogOptions) -> Logbook:
    table = read_table(
        path,
        ROLES,
        reading,
        stack=True,
        unfold=partial(unfold, start=options.start),
        complete=with_titles_applied,
    )
    pa.default_memory_pool().release_unused()  # Or Arrow keeps the room of the text it has read.
    table = trips.with_sound_trips(
        prepared(table, options, reading.skip_bad_rows), reading.skip_bad_rows
    )
    if not (table["catch_t"] > 0).any():
        raise InputError(
            f"{path}: no row has a catch above zero in {quoted(table.headers['catch_t'])}, so"
            " there is nothing to fit. If the catch is elsewhere, give --column catch=HEADER."
        )
    rows = trips.sea_rows(table)
    if not reading.sheets:
        refuse_copied_sheets(rows, table)
    tally = counted_once(rows, table, options)
    rows = trips.with_spans(tally.rows)
    catches = _catch_spans(rows, tally, table)
    days = _vessel_days(rows, catches, table)
    means = {role: _believable_mean(table, role) for role in _BELIEVABLE}
    table = table.having(
        [*tally.notes, *_trip_notes(rows, catches, table)],
        [
            *tally.warnings,
            *trips.overlaps(rows, table),
            *_trip_warnings(catches, table),
            *_blank_warnings(table, days, tally),
            *_outlier_warnings(rows, table),
            *_stray_warnings(table),
            *(
                f"{quoted(table.headers[role])} was not used, as {role} would be outside"
                f" {low:,} to {high:,}."
                for role, (low, high) in _BELIEVABLE.items()
                if role in table and means[role] is None
            ),
        ],
    )
    return Logbook(days, _hauls(rows, table), means["net_fathoms"], means["speed_kn"], table)


def _catch_spans(rows: pd.DataFrame, tally: Tally, table: Table) -> pd.DataFrame:
    """The rows, with `first` and `last` now the days over which each one's catch is shared."""
    if tally.per_trip:
        whole = rows.groupby("trip")
        return rows.assign(
            first=whole["first"].transform("min"), last=whole["last"].transform("max")
        )
    if trips.dated_by_trip(rows, table):
        return rows
    return rows.assign(first=rows["day"], last=rows["day"])


def _vessel_days(rows: pd.DataFrame, catches: pd.DataFrame, table: Table) -> VesselDays:
    """A day is unknown if it has a blank catch and no catch above zero."""
    legs = rows.drop_duplicates(["vessel", "first", "last"])
    spans = catches.assign(blank=catches["catch_t"].isna())
    spans = spans.groupby(["vessel", "first", "last"], as_index=False)[["catch_t", "blank"]].sum()
    check_rows(table.name, int((spans["last"] - spans["first"] + 1).sum()))
    sea_day, leg = trips.spread(legs["first"].to_numpy(), legs["last"].to_numpy())
    catch_day, span = trips.spread(spans["first"].to_numpy(), spans["last"].to_numpy())
    in_port = table["sailed"] == 0
    daily_t = spans["catch_t"] / (spans["last"] - spans["first"] + 1)
    pieces = [
        (legs["vessel"].to_numpy()[leg], sea_day, 1, 0.0, 0),
        (
            spans["vessel"].to_numpy()[span],
            catch_day,
            1,
            daily_t.to_numpy()[span],
            spans["blank"].to_numpy()[span],
        ),
        (
            table["vessel_id"][in_port],
            table["date"][in_port].astype("M8[D]").astype(np.int64),
            0,
            0.0,
            0,
        ),
    ]
    names = ("vessel", "day", "at_sea", "catch_t", "blank")
    frames = [pd.DataFrame(dict(zip(names, piece, strict=True))) for piece in pieces]
    days = pd.concat(frames).groupby(["vessel", "day"], as_index=False).sum()
    return VesselDays(
        pd.factorize(days["vessel"])[0],
        days["day"].to_numpy().astype("M8[D]"),
        days["at_sea"].to_numpy() > 0,
        days["catch_t"].mask((days["blank"] > 0) & (days["catch_t"] == 0)).to_numpy(),
    )


def _hauls(rows: pd.DataFrame, table: Table) -> Hauls:
    """The rows of one set, such as one for each species, are one haul."""
    caught = rows[table["catch_t"][rows.index] > 0]
    places = {
        role: table[role][caught.index] if role in table else np.nan
        for role in ("distance_mi", "latitude", "longitude")
    }
    hauls = caught.assign(**places)
    if "species" in table:
        hauls = hauls.drop_duplicates(["vessel", "when", "time", "set", *places])
    return Hauls(**{role: hauls[role].to_numpy() for role in places})


def _believable_mean(table: Table, role: str) -> float | None:
    """None unless most of the column's figures could be a seiner's net or cruise speed."""
    values, (low, high) = table.columns.get(role, np.empty(0)), _BELIEVABLE[role]
    within = values[(values >= low) & (values <= high)]
    return float(within.mean()) if 2 * within.size > (values > 0).sum() else None


def _trip_notes(rows: pd.DataFrame, catches: pd.DataFrame, table: Table) -> list[str]:
    if (rows["last"] > rows["first"]).any() and (catches["last"] == catches["first"]).all():
        return ["A day of a trip with no set counts as a day at sea with no catch."]
    if "trip_days" in table and not ("departure" in table or "landing" in table):
        return ["The date was taken as the first day of each trip."]
    return []


def _trip_warnings(catches: pd.DataFrame, table: Table) -> list[str]:
    if (catches["last"] > catches["first"]).any():
        return [
            "Each trip's catch was shared evenly among its days. Tonnes and days at sea are right,"
            " but blank days and large days are rarer than they really were."
        ]
    ends = [table.headers[role] for role in ("departure", "landing") if role in table]
    if ends == [table.headers["date"]] and "trip_days" not in table:
        return [
            "Trips have one date and no length, so each was taken as one day at sea. If the log"
            " has more, give --column departure=, landing= or trip_days= with its header."
        ]
    return []


def _blank_warnings(table: Table, days: VesselDays, tally: Tally) -> list[str]:
    blank, unknown = np.isnan(table["catch_t"]), int(np.isnan(days.catch_t).sum())
    if not blank.any() or (tally.per_trip and not unknown):
        return []
    return [
        f"{table.place(int(blank.argmax()))}: the catch is blank, which is not a zero."
        f" {counted(int(blank.sum()), 'such row')} left {counted(unknown, 'day')} at sea with an"
        " unknown catch, taken to be like the others. If a blank means no fish or no sailing, give"
        " --blank-catch zero or port."
    ]


def _outlier_warnings(rows: pd.DataFrame, table: Table) -> list[str]:
    caught_t = rows["catch_t"][rows["catch_t"] > 0]
    huge_t = caught_t[caught_t > _OUTLIER_RATIO * caught_t.quantile(0.95, interpolation="lower")]
    if huge_t.empty:
        return []
    return [
        f"{table.place(huge_t.idxmax())}: a catch of {huge_t.max():,.0f} t is far above the rest"
        f" ({counted(len(huge_t), 'such row')}). It was used: check its decimal mark and unit."
    ]


def _stray_warnings(table: Table) -> list[str]:
    day = table["date"].astype("M8[D]")
    dates = np.unique(day)
    apart = np.diff(dates).astype(int) > _STRAY_DAYS
    return [
        f"{table.place(int((day == dates[end]).argmax()))}: {dates[end]} is far from every other"
        " date. It was used: check its month and year."
        for end in (0, -1)
        if len(dates) > 2 and apart[end]
    ]
