"""The rows that a mapping asks for, and the labels that it has carried down."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from optimizer.arrays import Bools
from optimizer.tables.advice import Note, choice, error_of, note, refusal
from optimizer.tables.cells import FILTER, Cells, Column
from optimizer.tables.files.sheet import as_written
from optimizer.tables.headers import IT_IS, all_of, find_role
from optimizer.tables.mapping import TableMapping
from optimizer.tables.roles import Role
from optimizer.tables.table import LeftOut
from optimizer.tables.values.strings import distinct, each, is_empty
from optimizer.tables.words import plain
from optimizer.text import Text, listed, quoted


def filled_down(cells: Cells, roles: Sequence[Role]) -> Cells:
    """Each blank label or date takes the one above it."""

    def filled(column: Column) -> Column:
        rows = np.where(is_empty(column.text), 0, np.arange(len(column.text)))
        return replace(column, text=column.text.take(np.maximum.accumulate(rows)))

    carried = {role.name for role in roles if role.carries}
    columns = {
        key: list(map(filled, parts)) if key in carried or key.startswith(FILTER) else parts
        for key, parts in cells.columns.items()
    }
    return replace(cells, columns=columns)


def filtered(cells: Cells, roles: Sequence[Role], mapping: TableMapping) -> Cells:
    """The rows that hold one of the wanted values under each header of `mapping.only`."""
    for name, values in mapping.only.items():
        column = _column(cells, name, roles)
        keep = _is_among(column, values)
        if keep.all():
            continue
        why = Text("with another {header}", "con otro valor de {header}")
        first = f"{cells.sheet.place}:{cells.lines[~keep][0]}"
        record = LeftOut(why.format(header=quoted(column.header)), int((~keep).sum()), first)
        cells = replace(cells.taking(np.flatnonzero(keep)), left_out=[*cells.left_out, record])
    return cells


def unmet(
    place: str,
    sheets: Sequence[Cells],
    roles: Sequence[Role],
    mapping: TableMapping,
    none_left: bool,
) -> list[Note]:
    """A warning for each wanted value that no row holds, and a refusal if no row is left."""
    missed = []
    for name, values in mapping.only.items():
        texts = [text for one in sheets for text in distinct(_column(one, name, roles).text)[0]]
        held = list(dict.fromkeys(as_written(text) for text in texts if text))
        keys = set(map(_key, texts)) | set(map(_key, held))
        if absent := [value for value in values if _key(value) not in keys]:
            cause = Text(
                "no row has {absent} under {name}, which holds {held}.",
                "ninguna fila tiene {absent} en {name}, que contiene {held}.",
            ).format(absent=listed(absent), name=quoted(name), held=listed(held))
            offers = [choice(IT_IS.format(column=quoted(v)), only={name: [v]}) for v in held[:4]]
            missed.append(note(place, cause, *(offers if none_left else ())))
    if none_left:
        cause = Text("no row is left by the filters.", "los filtros no dejan ninguna fila.")
        raise error_of(*(missed or [note(place, cause)]))
    return missed


def is_kept(mapping: TableMapping, role: str, header: str, value: str) -> bool:
    """Whether the filters on one column, which may name its role or its header, let a value by."""
    names = (plain(role), plain(header))
    lists = [values for name, values in mapping.only.items() if plain(name) in names]
    return all(_key(value) in map(_key, values) for values in lists)


def _is_among(column: Column, values: Sequence[str]) -> Bools:
    wanted = set(map(_key, values))
    return each(column.text, lambda cell: _key(as_written(cell)) in wanted, bool)


def _key(text: str) -> str:
    """Whatever its capitals, accents and spaces."""
    return plain(text).replace(" ", "")


def _column(cells: Cells, name: str, roles: Sequence[Role]) -> Column:
    """By its header or, failing that, by its role."""
    role = find_role(name, roles) or find_role(f"group {name}", roles)
    keys = (FILTER + name, role.name if role else "", f"group_{plain(name)}")
    for key in keys:
        if len(cells.columns.get(key, ())) == 1:
            return cells.columns[key][0]
    headers = max((row for _, row in cells.sheet.head), key=lambda row: sum(map(bool, row)))
    cause = Text(
        "no column is headed {name}, so no rows can be picked by it. There are {headers}.",
        "ninguna columna se titula {name}, así que no puede filtrarse por ella. Hay {headers}.",
    )
    raise refusal(cells.sheet.place, cause.format(name=quoted(name), headers=all_of(headers)))
