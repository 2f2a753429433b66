"""What a logbook says beside its figures: units, clock times, days in port and rows that sum."""

from dataclasses import replace

import numpy as np
import pandas as pd

from optimizer.arrays import Bools
from optimizer.tables.logbook.columns import IN_PORT, IN_PORT_WORDS, ROLES
from optimizer.tables.table import A_TOTAL, Table
from optimizer.tables.units import with_row_units
from optimizer.tables.values.dates import clock_seconds
from optimizer.tables.values.labels import flag
from optimizer.tables.values.strings import each
from optimizer.tables.words import plain

_ALL = frozenset([
    "all", "all species", "all vessels", "fleet", "flota", "toda la flota", "todas", "todos",
    "todas las especies", "total especies", "total species", "total barco", "total lance",
    "total viaje",
])  # fmt: skip


def with_remarks_applied(table: Table) -> Table:
    """The table without its incidental columns, whose headers stay only if they said something."""
    used = {
        role: table.headers[role]
        for role in ("departure_time", "landing_time")
        if role in table and role.removesuffix("_time") in table
    }
    for role in used:
        table = _with_clock(table, role.removesuffix("_time"))
    if (weighed := with_row_units(table)) is not table:
        table, used["catch_unit"] = weighed, table.headers["catch_unit"]
    marks = _port_marks(table)
    used |= {role: table.headers[role] for role in marks}
    if marks:
        table = _with_days_in_port(table, np.any(list(marks.values()), axis=0))
    spare = {role.name for role in ROLES if role.incidental and role.kind == "text"}
    return replace(
        table,
        columns={role: values for role, values in table.columns.items() if role not in spare},
        headers={role: text for role, text in table.headers.items() if role not in spare} | used,
    )


def without_summing_rows(table: Table) -> Table:
    """A vessel called Fleet, or a species called All, is a total of the rows beside it."""
    for role in {"vessel", "species"} & table.columns.keys():
        sums = each(table[role], lambda cell: plain(cell) in _ALL, bool)
        if sums.any():
            vessel = table["vessel"] if role == "species" and "vessel" in table else ""
            rows = pd.DataFrame({"sums": sums, "day": table["date"], "vessel": vessel})
            alone = rows.groupby(["day", "vessel"], dropna=False)["sums"].transform("all")
            table = table.without(sums & ~alone.to_numpy(), A_TOTAL)
    return table


def _with_clock(table: Table, role: str) -> Table:
    dates, seconds = table[role], np.nan_to_num(each(table[f"{role}_time"], clock_seconds))
    timed = np.where(dates == dates.astype("M8[D]"), dates + seconds.astype("m8[s]"), dates)
    return replace(table, columns={**table.columns, role: timed})


def _port_marks(table: Table) -> dict[str, Bools]:
    """The rows that each column says were in port, for the columns that say so of any."""
    marks = {"catch_t": table["catch_t"] == IN_PORT}
    idle = ~(table["catch_t"] > 0)
    for role in {"status", "remarks"} & table.columns.keys():
        said = np.where(idle, table[role], "")
        marks[role] = each(said, lambda cell: plain(cell) in IN_PORT_WORDS, bool)
    if "ashore" in table:
        marks["ashore"] = idle & (each(table["ashore"], flag) == 1)
    return {role: rows for role, rows in marks.items() if rows.any()}


def _with_days_in_port(table: Table, in_port: Bools) -> Table:
    sailed = table.columns.get("sailed", np.ones(len(table)))
    if not (sailed == 0).any():  # Ticks only: no tick is a no.
        sailed = np.nan_to_num(sailed)
    return table.having(
        sailed=np.where(in_port, 0.0, sailed), catch_t=np.where(in_port, 0.0, table["catch_t"])
    )
