"""From a logbook file to one record for each vessel and day."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from optimizer.arrays import Bools, Floats, Ints
from optimizer.spans import members
from optimizer.tables.advice import HEADER, Choice, Note, choice, refusal
from optimizer.tables.files.sheet import check_rows
from optimizer.tables.groups import pooled
from optimizer.tables.logbook import judging, trips
from optimizer.tables.logbook.blocks import with_titles_applied
from optimizer.tables.logbook.columns import ROLES
from optimizer.tables.logbook.repeats import Tally, counted_once, refuse_copied_sheets, total_of
from optimizer.tables.logbook.rows import MEANINGS_OF_BLANK, prepared
from optimizer.tables.logbook.vessels import EACH_ROW, vessel_choices
from optimizer.tables.logbook.wide import unfold
from optimizer.tables.mapping import DEFAULTS, TableMapping
from optimizer.tables.reader import read_table
from optimizer.tables.sources import TableSource
from optimizer.tables.table import Table
from optimizer.tables.units import in_unit
from optimizer.text import Text, counted, quoted

_OFTEN = 0.2

_BLANKS = Text(
    "the catch is blank, which is not a zero. {rows} left {days} at sea with an unknown catch,"
    " taken to be like the others.",
    "la captura está en blanco, que no es un cero. Por {rows} así, se desconoce la captura de"
    " {days} en el mar, y se supuso como la de los demás.",
)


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

    The net, the speed and the hold are means over those rows, or None where the log has no such
    column. `suspects` are the other ways to read it, by which its catches would be smaller.
    """

    days: VesselDays
    #: The name of each of the days' vessels, or its number if the log names none.
    vessels: NDArray[np.object_]
    hauls: Hauls
    net_fathoms: float | None
    speed_kn: float | None
    hold_t: float | None
    table: Table
    suspects: tuple[Choice, ...]

    @property
    def has_positions(self) -> bool:
        return "latitude" in self.table and "longitude" in self.table


def read_logbook(
    source: TableSource, mapping: TableMapping = DEFAULTS, hold_t: float | None = None
) -> Logbook:
    """`hold_t` is the hold of the log's average vessel, for a log that does not give it."""
    table = read_rows(source, mapping)
    table = trips.with_sound_trips(prepared(table, mapping), mapping.skip_bad_rows)
    if not (table["catch_t"] > 0).any():
        cause = Text(
            "no row has a catch above zero in {header}, so there is nothing to fit.",
            "ninguna fila tiene captura en {header}, así que no hay nada que ajustar.",
        ).format(header=quoted(table.headers["catch_t"]))
        label = Text("the catch is in another column", "la captura está en otra columna")
        raise refusal(table.name, cause, choice(label, columns={"catch": HEADER}))
    rows = trips.sea_rows(table)
    if not mapping.sheets:
        refuse_copied_sheets(rows, table)
    tally = counted_once(rows, table, mapping)
    rows = trips.with_spans(tally.rows)
    catches = _catch_spans(rows, tally, table)
    days = _vessel_days(rows, catches, table)
    hauls = _hauls(rows, table)
    unused = list(judging.doubts(table, mapping))
    blanks = _blank_warnings(table, days, tally)
    # From here on, a catch that was written on several rows stands on one.
    table = table.having(
        catch_t=rows["catch_t"].reindex(range(len(table)), fill_value=0).to_numpy()
    )
    table = table.having(
        [*tally.notes, *trips.notes(rows, catches, table)],
        [
            *pooled(table, mapping),
            *unused,
            *tally.warnings,
            *trips.overlaps(rows, table),
            *trips.warnings(catches, table),
            *blanks,
            *judging.oddities(table),
            *judging.unbelievable(table),
        ],
    )
    suspects = _suspects(rows, table, mapping, unused)
    table = table.having(warnings=judging.overloads(table, hold_t, mapping, suspects))
    net_fathoms, speed_kn = (judging.believable_mean(table, r) for r in ("net_fathoms", "speed_kn"))
    held_t = hold_t or judging.mean_hold_t(table)
    return Logbook(days, _names(table), hauls, net_fathoms, speed_kn, held_t, table, suspects)


def read_rows(source: TableSource, mapping: TableMapping) -> Table:
    """The log's columns as they stand."""
    if mapping.columns.get("vessel") == EACH_ROW:
        mapping = mapping.updated({"columns": {"vessel": ""}})
    table = read_table(
        source,
        ROLES,
        mapping,
        stack=True,
        groups=True,
        unfold=partial(unfold, start=mapping.start),
        complete=with_titles_applied,
    )
    pa.default_memory_pool().release_unused()  # Or Arrow keeps the room of the text it has read.
    return table


def _catch_spans(rows: pd.DataFrame, tally: Tally, table: Table) -> pd.DataFrame:
    """The rows, with `first` and `last` now the days over which each one's catch is shared."""
    if tally.per_trip:
        whole = rows.groupby("trip")
        return rows.assign(
            first=whole["first"].transform("min"), last=whole["last"].transform("max")
        )
    if trips.dated_by_trip(rows, table):
        return rows
    # Of a trip with no figure at all, the days with no set are as unknown as the rest.
    known = rows.groupby("trip")["catch_t"].transform("count") > 0
    return rows.assign(
        first=rows["first"].mask(known, rows["day"]), last=rows["last"].mask(known, rows["day"])
    )


def _vessel_days(rows: pd.DataFrame, catches: pd.DataFrame, table: Table) -> VesselDays:
    """A day is unknown if it has a blank catch and no catch above zero."""
    legs = rows.drop_duplicates(["vessel", "first", "last"])
    spans = catches.assign(blank=catches["catch_t"].isna())
    spans = spans.groupby(["vessel", "first", "last"], as_index=False)[["catch_t", "blank"]].sum()
    check_rows(table.name, int((spans["last"] - spans["first"] + 1).sum()))
    sea_day, leg = members(legs["first"].to_numpy(), legs["last"].to_numpy())
    catch_day, span = members(spans["first"].to_numpy(), spans["last"].to_numpy())
    in_port = table["sailed"] == 0
    port_day = table["date"][in_port].astype("M8[D]").astype(np.int64)
    daily_t = spans["catch_t"] / (spans["last"] - spans["first"] + 1)
    pieces = [
        {"vessel": legs["vessel"].to_numpy()[leg], "day": sea_day, "at_sea": 1},
        {"vessel": table["vessel_id"][in_port], "day": port_day},
    ]
    caught = spans[["vessel", "blank"]].assign(catch_t=daily_t, at_sea=1).iloc[span]
    frames = [*map(pd.DataFrame, pieces), caught.assign(day=catch_day)]
    days = pd.concat(frames).groupby(["vessel", "day"], as_index=False).sum()
    return VesselDays(
        pd.factorize(days["vessel"])[0],
        days["day"].to_numpy().astype("M8[D]"),
        days["at_sea"].to_numpy() > 0,
        days["catch_t"].mask((days["blank"] > 0) & (days["catch_t"] == 0)).to_numpy(),
    )


def _names(table: Table) -> NDArray[np.object_]:
    _, first = np.unique(table["vessel_id"], return_index=True)
    return table["vessel"][first] if "vessel" in table else np.arange(len(first), dtype=object) + 1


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


def _suspects(
    rows: pd.DataFrame, table: Table, mapping: TableMapping, unused: list[Note]
) -> tuple[Choice, ...]:
    caught = rows[rows["catch_t"] > 0]
    repeats = caught.duplicated(["trip", "catch_t"]).mean() > _OFTEN
    several = caught.duplicated(["vessel", "day"]).mean() > _OFTEN and "vessel" not in table
    found = (
        *(answer for one in unused for answer in one.choices if "landing" in str(answer.changes)),
        *(vessel_choices(table) if several else ()),
        *([total_of("trip")] if repeats and mapping.catch_per != "trip" else ()),
        *([in_unit("kg")] if "catch_t" not in table.units else ()),
    )
    return tuple(replace(answer, likely=False) for answer in found)


def _blank_warnings(table: Table, days: VesselDays, tally: Tally) -> list[Note]:
    blank, unknown = np.isnan(table["catch_t"]), int(np.isnan(days.catch_t).sum())
    if not blank.any() or (tally.per_trip and not unknown):
        return []
    return [table.note_on(blank, _BLANKS, *MEANINGS_OF_BLANK, days=counted(unknown, "day"))]
