"""The one reader of users' tables.

    table = read_table(source, [Role("hold_t", aliases=("bodega",), quantity="mass")], mapping)
    refuse(*table.problems(table["hold_t"] <= 0, "hold_t", _NOT_ABOVE_ZERO))

A file is opened as sheets of text (`files`), each sheet's header is found (`layout`, `headers`),
the wanted cells are gathered (`cells`), and these become typed columns (`convert`, `values`).
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimizer.tables.across import vessels_across
from optimizer.tables.advice import choice, refusal, refuse
from optimizer.tables.cells import Cells, gather
from optimizer.tables.convert import convert
from optimizer.tables.files.sheet import check_rows
from optimizer.tables.filters import filled_down, filtered, unmet
from optimizer.tables.groups import GROUPS, with_groups
from optimizer.tables.headers import IT_IS, fits
from optimizer.tables.layout import Layout, find_layout
from optimizer.tables.likely import with_year_by_value
from optimizer.tables.mapping import DEFAULTS, TableMapping
from optimizer.tables.questions import questions
from optimizer.tables.roles import Role, parts_of
from optimizer.tables.sources import TableSource, open_source, source_name
from optimizer.tables.table import Places, Table, merged
from optimizer.text import Text, as_text, listed, quoted


def read_table(
    source: TableSource,
    roles: Sequence[Role],
    mapping: TableMapping = DEFAULTS,
    *,
    stack: bool = False,
    groups: bool = False,
    unfold: Callable[[Layout], Cells | None] = lambda _: None,
    complete: Callable[[Cells], Cells] = lambda cells: cells,
) -> Table:
    """Read the columns that fit `roles`, or raise InputError with the problems found.

    Of a workbook, the sheet that has the required roles is read. With `stack` there may be several
    such sheets, such as one a year, and their rows are joined. With `groups`, columns of species,
    gears and fleets are read too, for `groups.mix`. `unfold` may claim a sheet that is not laid out
    in columns, by returning its cells as if it were. `complete` may add to those of one that is.
    """
    name = source_name(source)
    every = [*roles, *GROUPS] if groups else roles
    found: list[Cells] = []
    read: list[Layout] = []
    unfit: list[Layout] = []
    for layout in layouts_of(source, roles, mapping):
        if cells := vessels_across(layout, roles, mapping) or unfold(layout):
            found.append(cells)
        elif layout.match.missing:
            unfit.append(layout)
        else:
            read.append(layout)
            cells = cells_of(layout, roles, mapping, groups)
            found.append(complete(cells) if cells.lines.size else cells)
    if unfit and (mapping.sheets or not found):
        refuse(*questions(max(unfit, key=lambda one: one.merit), roles, mapping))
    if not any(cells.lines.size for cells in found):
        raise refusal(name, Text("there are no rows below the header.", "no hay filas de datos."))
    kept = [filtered(cells, every, mapping) for cells in found]
    filled = [cells for cells in kept if cells.lines.size]
    missed = unmet(name, found, every, mapping, none_left=not filled)
    check_rows(name, sum(cells.lines.size for cells in filled))
    _check_sheets_agree(name, filled, roles, stack, mapping)
    table = _stacked(name, convert(filled, every, mapping))
    if not len(table):
        raise refusal(name, Text("no row can be read.", "no se puede leer ninguna fila."))
    unused = {one.header: one for layout in read for one in layout.unused}
    apart = {role.name: table.headers[role.name] for role in GROUPS if role.name in table}
    return replace(
        _with_sources(table.having(warnings=missed), filled, unfit),
        headers={role: text for role, text in table.headers.items() if role not in apart},
        samples=tuple(read[0].samples if read else ()),
        unused=tuple(unused.values()),
        groups=apart,
    )


def cells_of(layout: Layout, roles: Sequence[Role], mapping: TableMapping, groups: bool) -> Cells:
    """Of a sheet that is laid out in columns."""
    refuse(*questions(layout, roles, mapping))
    cells = gather(with_groups(layout) if groups else layout, [*roles, *GROUPS], mapping)
    return filled_down(cells, roles) if mapping.fill_down else cells


def layouts_of(source: TableSource, roles: Sequence[Role], mapping: TableMapping) -> list[Layout]:
    """The header of each sheet, and the roles that it names."""
    sheets = open_source(source, mapping, _recogniser(roles, mapping))
    return [with_year_by_value(find_layout(one, roles, mapping), roles, mapping) for one in sheets]


def _recogniser(roles: Sequence[Role], mapping: TableMapping) -> Callable[[str], bool]:
    every = [*roles, *(part for role in roles for part in parts_of(role))]

    @cache
    def known(cell: str) -> bool:
        is_given = cell.strip() in mapping.columns.values()
        return is_given or (cell[:1].isalpha() and any(fits(cell, role) for role in every))

    return known


def _check_sheets_agree(
    name: str, sheets: list[Cells], roles: Sequence[Role], stack: bool, mapping: TableMapping
) -> None:
    telling = {role.name for role in roles if not role.incidental}
    alike = len({frozenset(telling.intersection(cells.columns)) for cells in sheets}) == 1
    if len(sheets) == 1 or (stack and (alike or mapping.sheets)):
        return
    names = [cells.sheet.name for cells in sheets]
    cause = Text(
        "the sheets {names} could each be the table",
        "las hojas {names} podrían ser cada una la tabla",
    ).format(names=listed(names))
    cause += Text(", but their columns differ.", ", pero sus columnas difieren.") if stack else "."
    choices = [choice(IT_IS.format(column=quoted(one)), sheets=[one]) for one in names[:4]]
    if stack:
        choices.append(choice(Text("they all belong", "todas cuentan"), sheets=names))
    raise refusal(name, cause, *choices)


def _stacked(name: str, tables: list[Table]) -> Table:
    if len(tables) == 1:
        return tables[0]
    examples = {role: table[role] for table in tables for role in table.columns}
    columns = {
        role: np.concatenate([t[role] if role in t else _blanks(like, len(t)) for t in tables])
        for role, like in examples.items()
    }
    units = {
        role: " and ".join(dict.fromkeys(table.units[role] for table in tables if role in table))
        for role in examples
        if all(role in table.units for table in tables if role in table)
    }
    places = Places(
        tuple(table.name for table in tables),
        np.repeat(np.arange(len(tables)), [len(table) for table in tables]),
        np.concatenate([table.places.line for table in tables]),
    )
    return Table(
        name,
        columns,
        {role: header for table in tables[::-1] for role, header in table.headers.items()},
        units,
        places,
        merged(record for table in tables for record in table.left_out),
        tuple(note for table in tables for note in table.notes),
        tuple(warning for table in tables for warning in table.warnings),
    )


def _blanks(like: NDArray[Any], count: int) -> NDArray[Any]:
    return np.full(count, {"O": "", "M": "NaT"}.get(like.dtype.kind, np.nan), dtype=like.dtype)


def _with_sources(table: Table, read: list[Cells], unfit: list[Layout]) -> Table:
    names = ", ".join(quoted(cells.sheet.name) for cells in read if cells.sheet.name)
    form = as_text(read[0].sheet.form) + (f": {names}." if names else ".")
    source = Text("Read as ", "Leído como ") + form
    unread = Text(
        "Sheet {name} was not read: it has no column for {roles}.",
        "No se leyó la hoja {name}: no tiene columna para {roles}.",
    )
    passed_over = [
        unread.format(name=quoted(layout.sheet.name), roles=", ".join(layout.match.missing))
        for layout in unfit
        if any(layout.header)
    ]
    notes = tuple(dict.fromkeys([source, *table.notes]))
    return replace(table, notes=notes, warnings=(*passed_over, *table.warnings))
