"""The one reader of users' tables.

    table = read_table(path, [Role("hold_t", aliases=("bodega",), quantity="mass")], mapping)
    refuse(*table.problems(table["hold_t"] <= 0, "hold_t", "is not above zero"))

A file is opened as sheets of text (`files`), each sheet's header is found (`layout`, `headers`),
the wanted cells are gathered (`cells`), and these become typed columns (`convert`, `values`).
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimizer.errors import InputError
from optimizer.tables.cells import Cells, gather
from optimizer.tables.convert import convert
from optimizer.tables.files.formats import open_sheets
from optimizer.tables.files.sheet import check_rows
from optimizer.tables.headers import fits
from optimizer.tables.layout import Layout, find_layout
from optimizer.tables.mapping import DEFAULTS, TableMapping
from optimizer.tables.roles import Role, parts_of
from optimizer.tables.table import Places, Table, merged, refuse
from optimizer.tables.words import quoted


def read_table(
    path: Path,
    roles: Sequence[Role],
    mapping: TableMapping = DEFAULTS,
    *,
    stack: bool = False,
    unfold: Callable[[Layout], Cells | None] = lambda _: None,
    complete: Callable[[Cells], Cells] = lambda cells: cells,
) -> Table:
    """Read the columns that fit `roles`, or raise InputError with the problems found.

    Of a workbook, the sheet that has the required roles is read. With `stack` there may be several
    such sheets, such as one a year, and their rows are joined. `unfold` may claim a sheet that is
    not laid out in columns, by returning its cells as if it were. `complete` may add to the cells
    of one that is.
    """
    sheets = open_sheets(path, mapping, _recogniser(roles, mapping))
    layouts = [find_layout(sheet, roles, mapping) for sheet in sheets]
    found: list[Cells] = []
    unfit: list[Layout] = []
    for layout in layouts:
        if cells := unfold(layout):
            found.append(cells)
        elif layout.match.missing:
            unfit.append(layout)
        else:
            refuse(*layout.problems(roles, mapping))
            cells = gather(layout, roles, mapping)
            found.append(complete(cells) if cells.lines.size else cells)
    if unfit and (mapping.sheets or not found):
        refuse(*max(unfit, key=lambda one: one.merit).problems(roles, mapping))
    filled = [cells for cells in found if cells.lines.size]
    if not filled:
        cause = "no row is left by --only" if mapping.only else "there are no rows below the header"
        raise InputError(f"{path}: {cause}.")
    check_rows(path, sum(cells.lines.size for cells in filled))
    _check_sheets_agree(path, filled, roles, stack, mapping)
    table = _stacked(path, convert(filled, roles, mapping))
    if not len(table):
        raise InputError(f"{path}: no row can be read.")
    return _with_sources(table, filled, unfit)


def _recogniser(roles: Sequence[Role], mapping: TableMapping) -> Callable[[str], bool]:
    every = [*roles, *(part for role in roles for part in parts_of(role))]

    @cache
    def known(cell: str) -> bool:
        is_given = cell.strip() in mapping.columns.values()
        return is_given or (cell[:1].isalpha() and any(fits(cell, role) for role in every))

    return known


def _check_sheets_agree(
    path: Path, sheets: list[Cells], roles: Sequence[Role], stack: bool, mapping: TableMapping
) -> None:
    telling = {role.name for role in roles if not role.incidental}
    alike = len({frozenset(telling.intersection(cells.columns)) for cells in sheets}) == 1
    if len(sheets) == 1 or (stack and (alike or mapping.sheets)):
        return
    names = ", ".join(quoted(cells.sheet.name) for cells in sheets)
    flag = "--sheet NAME for each one to read" if stack else "--sheet NAME"
    raise InputError(
        f"{path}: the sheets {names} could each be the table"
        f"{', but their columns differ' if stack else ''}."
        f" {mapping.remedy(flag, 'Hide or remove all but one')}"
    )


def _stacked(path: Path, tables: list[Table]) -> Table:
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
        str(path),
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
    source = f"Read as {read[0].sheet.form}{f': {names}' if names else ''}."
    passed_over = [
        f"Sheet {quoted(layout.sheet.name)} was not read: it has no column for"
        f" {' or '.join(layout.match.missing)}."
        for layout in unfit
        if any(layout.header)
    ]
    notes = tuple(dict.fromkeys([source, *table.notes]))
    return replace(table, notes=notes, warnings=(*passed_over, *table.warnings))
