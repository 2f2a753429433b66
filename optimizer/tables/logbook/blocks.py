"""A sheet whose titles hold what its rows leave out: the vessel, or the month of its days.

Barco: Don Pepe
Enero de 2023
Día    Captura (t)
5      15,77
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from optimizer.arrays import Bools
from optimizer.tables.cells import Cells, Column
from optimizer.tables.headers import fits_at_all
from optimizer.tables.logbook.columns import VESSEL
from optimizer.tables.roles import MONTH
from optimizer.tables.values.strings import Strings, holds, is_empty
from optimizer.tables.values.titles import month_of

#: The header of a column that was made from titles.
TITLES = "the titles"
_DAY_NUMBER = r"^\d\d?$"
_MOST_TITLE_CELLS = 6


def with_titles_applied(cells: Cells) -> Cells:
    """Each row takes the nearest title above it. A month may also be the name of the sheet."""
    columns, (date, *parts) = dict(cells.columns), cells.columns["date"]
    if "vessel" not in columns and (names := _from_titles(cells, _vessel)) is not None:
        columns["vessel"] = [Column(TITLES, names)]
    is_day = holds(date.text, _DAY_NUMBER)
    lacks_month = not parts and is_day.any() and not _has_month_column(cells)
    if lacks_month and (months := _from_titles(cells, _month)) is not None:
        whole = pc.binary_join_element_wise(months, date.text, "-")
        columns["date"] = [
            Column(date.header, pc.if_else(is_day & holds(months, r"\d"), whole, date.text))
        ]
    return replace(cells, columns=columns)


def _has_month_column(cells: Cells) -> bool:
    headers = (row for _, row in cells.sheet.head if cells.columns["date"][0].header in row)
    return any(fits_at_all(cell, MONTH) for cell in next(headers, []))


def _dated(cells: Cells) -> Bools:
    return ~is_empty(cells.columns["date"][0].text)


def _from_titles(cells: Cells, read: Callable[[Sequence[str]], str]) -> Strings | None:
    """What the titles say of each row, or None unless they say it of all that have a date."""
    found = [(0, read([cells.sheet.name]))]
    found += [(line, said) for line, row in _titles(cells) if (said := read(row))]
    lines, texts = zip(*found, strict=True)
    text = pa.array(texts, "str").take(np.searchsorted(lines, cells.lines) - 1)
    return None if (is_empty(text) & _dated(cells)).any() else text


def _titles(cells: Cells) -> Iterator[tuple[int, list[str]]]:
    """The filled cells of short rows that are not data."""
    lines = cells.lines[_dated(cells)]
    if not lines.size:
        return
    data = set(lines.tolist())
    # Rows of data that follow one another to the last hide no title, so need no second pass.
    last = lines[0] if np.ptp(lines) < len(data) else lines[-1]
    for line, row in cells.sheet.rows():
        if line >= last:
            return
        if line not in data:
            filled = list(filter(None, cells.sheet.texts(row)))
            if 0 < len(filled) <= _MOST_TITLE_CELLS:
                yield line, filled


def _vessel(row: Sequence[str]) -> str:
    """From `Barco: Don Pepe`, in one cell or two."""
    for cell, after in zip(row, [*row[1:], ""], strict=True):
        label, colon, name = cell.partition(":")
        if colon and fits_at_all(label, VESSEL):
            return name.strip() or after
    return ""


def _month(row: Sequence[str]) -> str:
    return month_of(" ".join(row))
