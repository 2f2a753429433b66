"""One mapping shared among the tables of a command."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from optimizer.errors import InputError, Problem
from optimizer.tables.advice import Note, rewording
from optimizer.tables.headers import find_role, named
from optimizer.tables.layout import Layout
from optimizer.tables.mapping import ANY_ROLE, DEFAULTS, TableMapping, checked
from optimizer.tables.reader import layouts_of
from optimizer.tables.roles import Role
from optimizer.tables.sources import TableSource
from optimizer.tables.units import unit_of
from optimizer.tables.words import plain


@dataclass(frozen=True)
class Wanted:
    """A table, the roles that it may have, and what reads it."""

    source: TableSource
    roles: Sequence[Role]
    read: Callable[[TableSource, TableMapping], Any]


def read_several(mapping: TableMapping, **tables: Wanted) -> dict[str, Any]:
    """Read each table with its share of the mapping, and refuse with the faults of all at once.

    An error's choices name their table. For a warning's to do so, call its `about`.
    """
    results, problems = {}, list[Problem]()
    for name, share in shared(mapping, tables).items():
        try:
            with rewording(partial(Note.about, table=name)):
                results[name] = tables[name].read(tables[name].source, share)
        except InputError as error:
            problems += [one for one in error.problems if one not in problems]
    if problems:
        raise InputError(*problems)
    return results


def shared(mapping: TableMapping, tables: Mapping[str, Wanted]) -> dict[str, TableMapping]:
    """Each table's own part, over whatever is said of no table and suits this one.

    A column, filter or sheet goes to the tables that have it, and a unit for no role to the last
    table that can take it. What suits none still goes to a table, to be refused there.
    """
    peeks = {name: _Peek(one, mapping.tables.get(name, mapping)) for name, one in tables.items()}
    general = {key: value for key, value in mapping.to_dict().items() if key not in mapping.tables}
    shares: dict[str, dict[str, Any]] = {
        name: general | {"columns": {}, "units": {}, "only": {}, "sheets": []} for name in tables
    }

    def takers(
        test: Callable[..., bool], *said: str, among: Sequence[str] = (*tables,)
    ) -> list[str]:
        return [name for name in among if len(among) > 1 and test(peeks[name], *said)] or [*among]

    for role, header in mapping.columns.items():
        for name in takers(_Peek.has_header, header, among=takers(_Peek.has_role, role)):
            shares[name]["columns"][role] = header
    for role, unit in mapping.units.items():
        able = takers(_Peek.takes_unit, role, unit)
        for name in able[-1:] if role == ANY_ROLE else able:
            shares[name]["units"][role] = unit
    for header, values in mapping.only.items():
        able = [n for n, one in peeks.items() if one.has_header(header) or one.has_role(header)]
        for name in able or list(tables)[-1:]:
            shares[name]["only"][header] = values
    for sheet in mapping.sheets:
        for name in takers(_Peek.has_sheet, sheet):
            shares[name]["sheets"].append(sheet)
    own = {name: mapping.tables.get(name, DEFAULTS).to_dict() for name in tables}
    return {name: checked(share).updated(own[name]) for name, share in shares.items()}


@dataclass
class _Peek:
    """The top of a table, opened only if it is needed."""

    table: Wanted
    mapping: TableMapping

    @cached_property
    def layouts(self) -> list[Layout]:
        with suppress(InputError):  # The table's own reader will say why.
            bare = TableMapping(encoding=self.mapping.encoding)
            return layouts_of(self.table.source, self.table.roles, bare)
        return []

    def has_role(self, name: str) -> bool:
        return find_role(name, self.table.roles) is not None

    def has_header(self, name: str) -> bool:
        rows = [row for one in self.layouts for row in (one.header, *dict(one.sheet.head).values())]
        return any(named(row, name) or named(row, name.partition("+")[0]) for row in rows)

    def has_sheet(self, name: str) -> bool:
        return any(plain(one.sheet.name) == plain(name) for one in self.layouts)

    def takes_unit(self, name: str, unit: str) -> bool:
        if name != ANY_ROLE:
            return self.has_role(name)
        return any(role.required and unit_of(unit, role) for role in self.table.roles)
