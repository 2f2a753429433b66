"""Which rows are one vessel's, and the question to ask where nothing says."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from optimizer.arrays import Bools, Ints
from optimizer.errors import InputError
from optimizer.tables.advice import HEADER, Choice, choice, note, refusal
from optimizer.tables.headers import affinity
from optimizer.tables.likely import candidates
from optimizer.tables.logbook.columns import ROLE
from optimizer.tables.mapping import TableMapping
from optimizer.tables.table import Sample, Table
from optimizer.tables.values.dates import clock_seconds
from optimizer.tables.values.strings import each
from optimizer.tables.words import plain, vessel_key
from optimizer.text import Text

#: Above this share of days in common, sheets are vessels and not periods.
_MOST_SHARED = 0.1
#: No seiner shoots its net again so soon, nor makes so many sets or trips in a usual day.
_SOONEST_SET_S, _MOST_SETS_A_DAY, _MOST_TRIPS_A_DAY = 20 * 60, 10, 2
_OFTEN, _FEWEST_CLASHES = 0.4, 3
_OFFERED = 3

#: In place of the vessel's header: the log is of a fleet's trips, and names no vessel.
EACH_ROW = "#row"

_ANY_COLUMN = choice(Text("a column names it", "una columna lo indica"), columns={"vessel": HEADER})
_ONE_A_ROW = choice(
    Text("each row is another vessel's trip", "cada fila es el viaje de otro buque"),
    columns={"vessel": EACH_ROW},
)
_ONE_VESSEL = choice(
    Text("these are the sets of one vessel", "son los lances de un solo buque"), catch_per="row"
)


def codes(names: NDArray[np.object_], key: Callable[[str], str] = plain) -> Ints:
    """A number for each name, whatever its capitals, accents and punctuation."""
    index, different = pd.factorize(names)
    if len(different) > 50_000:  # Only a program writes so many, and it spells them one way.
        return index
    keys = np.array([key(name) or name for name in different], dtype=object)
    return pd.factorize(keys)[0][index]


def with_vessel_ids(table: Table, mapping: TableMapping) -> Table:
    """With no column of vessels, sheets that share dates are a vessel each, and else all is one."""
    if "vessel" in table:
        return table.having(vessel_id=codes(table["vessel"], vessel_key))
    if mapping.columns.get("vessel") == EACH_ROW:
        return table.having(vessel_id=np.arange(len(table)))
    sheet = table.places.sheet
    sheet_days = pd.DataFrame({"sheet": sheet, "day": table["date"].astype("M8[D]")})
    if sheet_days.drop_duplicates().duplicated("day").mean() > _MOST_SHARED:
        warning = Text(
            "No column names the vessel and the sheets share dates, so each is one vessel.",
            "Ninguna columna indica el buque y las hojas comparten fechas: cada una es un buque.",
        )
        return table.having(warnings=[warning], vessel_id=sheet)
    clashes = _clashes(table)
    is_fleet = clashes.sum() >= max(_FEWEST_CLASHES, _OFTEN * len(table))
    if is_fleet and mapping.catch_per != "row":
        if "trip" not in table:
            cause = Text("sets are made at the same time", "hay lances simultáneos")
            raise ask_for_vessel(table, int(clashes.argmax()), cause)
        warning = Text(
            "No column names the vessel and trips overlap, so each trip counts as a vessel.",
            "Ninguna columna indica el buque y los viajes coinciden: cada uno es un buque.",
        )
        return table.having(warnings=[warning], vessel_id=codes(table["trip"]))
    warning = Text(
        "No column names the vessel, so the log was read as one vessel's.",
        "Ninguna columna indica el buque, así que la bitácora se leyó como de uno solo.",
    )
    said = note("", warning, _ANY_COLUMN)
    return table.having(warnings=[said], vessel_id=np.zeros_like(sheet))


def ask_for_vessel(table: Table, row: int, sign: Text) -> InputError:
    cause = sign + Text(
        ", and no column is recognised as the vessel. Which one tells the vessels apart?",
        ", y no se reconoce ninguna columna como el buque. ¿Cuál distingue a los buques?",
    )
    return refusal(table.place(row), cause, *vessel_choices(table), _ONE_A_ROW, _ONE_VESSEL)


def vessel_choices(table: Table) -> list[Choice]:
    """The unused columns that tell a day's rows apart, or a blank for the user to fill."""
    found = [one for one in candidates(table.unused, ROLE["vessel"]) if _tells_apart(one, table)]
    label = Text("the vessel is told by ", "el buque se distingue por ")
    return [
        choice(label + one.shown, columns={"vessel": one.handle}) for one in found[:_OFFERED]
    ] or [_ANY_COLUMN]


def _tells_apart(column: Sample, table: Table) -> bool:
    """By its header, or because its cells differ among the first rows that share a day."""
    if affinity(column.header, ROLE["vessel"]):
        return True
    cells = table.top(column)
    labels = {role: table[role] for role in ("set", "species") if role in table}
    rows = pd.DataFrame({"day": table["date"].astype("M8[D]"), **labels}).loc[cells.index]
    before, after = rows.duplicated().sum(), rows.assign(cell=cells).duplicated().sum()
    return bool(after < _MOST_SHARED * before)


def _clashes(table: Table) -> Bools:
    """The rows that one vessel could not have made on the same day as those before them."""
    labels = {role: table.columns.get(role, "") for role in ("set", "time", "trip")}
    day = table["date"].astype("M8[D]")
    clock = (table["date"] - day) / np.timedelta64(1, "s")
    if "time" in table:
        clock = clock + np.nan_to_num(each(table["time"], clock_seconds))
    rows = pd.DataFrame({"day": day, "clock": clock, **labels})
    sets = rows.drop_duplicates().sort_values(["day", "clock"])
    days = sets.groupby("day")
    gap_s = days["clock"].diff()
    clash = (
        ((gap_s > 0) & (gap_s < _SOONEST_SET_S))
        | (sets.duplicated(["day", "trip", "set"]) & (sets["set"] != ""))
        | (days["clock"].transform("size") > _MOST_SETS_A_DAY)
        | (days["trip"].transform("nunique") > _MOST_TRIPS_A_DAY)
    )
    whole = rows.merge(sets.assign(clash=clash), how="left")
    return whole["clash"].to_numpy(dtype=bool)
