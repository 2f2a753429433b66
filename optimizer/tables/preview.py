"""A table as it would be read, with whatever stands in the way, for a user to look at first."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from optimizer.errors import InputError
from optimizer.tables.files.sheet import as_written
from optimizer.tables.filters import is_kept
from optimizer.tables.fleet.landings import LANDING_ROLES, read_landings
from optimizer.tables.fleet.register import VESSEL_ROLES, read_vessels
from optimizer.tables.groups import mix, pooled
from optimizer.tables.headers import short_name, title
from optimizer.tables.layout import Layout
from optimizer.tables.likely import could_be
from optimizer.tables.logbook.columns import ROLES
from optimizer.tables.logbook.days import read_logbook, read_rows
from optimizer.tables.mapping import TableMapping
from optimizer.tables.reader import layouts_of
from optimizer.tables.roles import Role, parts_of
from optimizer.tables.sources import TableSource
from optimizer.tables.table import Table
from optimizer.tables.values.measures import unit_in, unit_sizes
from optimizer.tables.words import vessel_key

ROWS_SHOWN = 20

Reader = Callable[[TableSource, TableMapping], tuple[Table, dict[str, Any]]]


@dataclass(frozen=True)
class Kind:
    """`read` gives the table and its totals. `rough` reads on where that would stop to ask."""

    roles: Sequence[Role]
    read: Reader
    rough: Callable[[TableSource, TableMapping], Table]


def _log(source: TableSource, mapping: TableMapping) -> tuple[Table, dict[str, Any]]:
    book = read_logbook(source, mapping)
    days = book.days
    totals = {"vessels": len(book.vessels), **_span(days.day, days.catch_t)}
    return book.table, totals | {"sea_days": int((days.at_sea & ~np.isnan(days.catch_t)).sum())}


def _landings(source: TableSource, mapping: TableMapping) -> tuple[Table, dict[str, Any]]:
    table = read_landings(source, mapping)
    totals = {"vessels": _vessels(table), **_span(table["month"], table["catch_t"])}
    return table.having(warnings=list(pooled(table, mapping))), totals


def _register(source: TableSource, mapping: TableMapping) -> tuple[Table, dict[str, Any]]:
    table = read_vessels(source, mapping)
    return table, {"vessels": _vessels(table), "with_hold": int((table["hold_t"] > 0).sum())}


def _vessels(table: Table) -> int:
    return len({vessel_key(name) for name in pd.unique(table["vessel"]) if name})


def _span(dates: Any, catch_t: Any) -> dict[str, Any]:
    tonnes = round(float(np.nansum(catch_t)), 6)
    return {"first": str(dates.min()), "last": str(dates.max()), "tonnes": tonnes}


KINDS = {
    "log": Kind(ROLES, _log, read_rows),
    "landings": Kind(LANDING_ROLES, _landings, read_landings),
    "vessels": Kind(VESSEL_ROLES, _register, read_vessels),
}


def sheets_of(source: TableSource, kind: Kind, mapping: TableMapping) -> list[Layout]:
    """Every sheet, the likeliest first. If the mapping is at fault, as they are without it."""
    for said in (replace(mapping, sheets=()), TableMapping()):
        with suppress(InputError):
            layouts = layouts_of(source, kind.roles, said)
            return sorted(
                layouts, key=lambda one: (one.sheet.name in mapping.sheets, one.merit), reverse=True
            )
    return []


def first_rows(layout: Layout) -> pd.DataFrame:
    """As text, indexed by their lines in the file."""
    width = len(layout.header)
    rows = {
        line: [*map(as_written, row), *[""] * width][:width]
        for line, row in layout.sheet.head
        if line > layout.line and any(row)
    }
    handles = [one.handle for one in layout.samples]
    return pd.DataFrame(list(rows.values()), pd.Index(list(rows), name="line"), handles).head(
        ROWS_SHOWN
    )


def with_parts(roles: Sequence[Role]) -> list[Role]:
    """The roles to offer: the table's own, then the year, month and day that may make a date."""
    parts = [part for role in roles if role.required for part in parts_of(role)]
    by_name = {short_name(role): role for role in (*parts, *roles)}
    return sorted(by_name.values(), key=lambda role: not (role.required and role in roles))


def column_roles(layout: Layout, kind: Kind, table: Table | None) -> pd.DataFrame:
    """A row for each column: its `role` and `unit`, or "", and the roles that it `could_be`."""
    playing: dict[int, Role] = {}
    for role in kind.roles[::-1]:
        found = layout.match.columns.get(role.name, ())
        is_split = role.required and len(found) == len(parts_of(role))
        playing |= zip(found, parts_of(role) if is_split else [role] * len(found), strict=True)
    for role in kind.roles:  # A trip's end that stands in for the date is shown as itself.
        for end in (one for one in kind.roles if one.name in role.stand_ins):
            playing |= dict.fromkeys(layout.match.columns.get(end.name, ()), end)
    offered = with_parts(kind.roles)
    rows = []
    for one in layout.samples:
        own = playing.get(one.index)
        unit = own and (
            (table.units.get(own.name) if table else None) or unit_in(one.header, own.quantity)
        )
        able = tuple(short_name(role) for role in offered if role is own or could_be(one, role))
        rows.append((one.handle, one.header, short_name(own) if own else "", unit or "", able))
    return pd.DataFrame(rows, columns=["column", "header", "role", "unit", "could_be"])


def role_table(kind: Kind) -> pd.DataFrame:
    rows = [
        (
            short_name(role),
            title(role),
            role.required and role in kind.roles,
            tuple(unit_sizes(role.quantity)) if role.quantity else (),
        )
        for role in with_parts(kind.roles)
    ]
    return pd.DataFrame(rows, columns=["role", "title", "required", "units"])


def whole_mix(
    source: TableSource, kind: Kind, mapping: TableMapping, table: Table | None
) -> pd.DataFrame:
    """The mix with no filter, and whether the mapping has each value `kept`."""
    every = mix(_unfiltered(source, kind, mapping) if mapping.only or table is None else table)
    kept = [is_kept(mapping, *row) for row in every[["kind", "column", "value"]].to_numpy()]
    return every.assign(kept=np.array(kept, dtype=bool))


def _unfiltered(source: TableSource, kind: Kind, mapping: TableMapping) -> Table | None:
    mapping = replace(mapping, only={})
    with suppress(InputError):
        return kind.read(source, mapping)[0]
    with suppress(InputError):
        return kind.rough(source, mapping)
    return None
