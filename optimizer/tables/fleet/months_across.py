"""Landings with a column for each month, read as if each figure had a row."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pyarrow as pa

from optimizer.tables.advice import choice, refusal
from optimizer.tables.cells import TOTAL_LABEL
from optimizer.tables.files.sheet import Row
from optimizer.tables.headers import fits
from optimizer.tables.layout import Layout, find_layout
from optimizer.tables.mapping import TableMapping
from optimizer.tables.roles import MONTH, YEAR, Role
from optimizer.tables.values.dates import MONTHS, split_dates
from optimizer.tables.values.measures import local_measure, measure_in, unit_in, unit_words
from optimizer.tables.words import plain
from optimizer.text import Text, listed

_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
#: By column, its year if the header has one, and its month.
_Months = dict[int, tuple[int | None, int]]


def months_down(layout: Layout, roles: Sequence[Role], mapping: TableMapping) -> Layout | None:
    """The same sheet with a row for each figure, or None if no months run across it."""
    sheet, head = layout.sheet, layout.sheet.head if layout.match.missing else []
    top, header = next(((n, row) for n, row in head if _months(row)), (0, []))
    # Below a header, two dates are a trip's ends, and a month of its own is a column.
    is_data = top > layout.line and (
        "month" not in layout.match.missing or len(_months(header)) < 3
    )
    if not (months := _months(header)) or (is_data and sum(map(bool, layout.header)) > 2):
        return None
    totals = [i for i, text in enumerate(header) if TOTAL_LABEL.search(text)]
    above = dict(head).get(top - 1, []) + [""] * len(header)
    under, below = next(((n, row) for n, row in head if n > top and any(row)), (0, []))
    below = below + [""] * len(header)
    kept = [i for i in range(len(header)) if i not in months and i not in totals]
    names = [header[i] or above[i] for i in kept]
    if names and not any(name and not fits(name, MONTH) for name in names):
        names[0] = "vessel"
    year_at = next((i for i, name in zip(kept, names, strict=True) if fits(name, YEAR)), None)
    labels = {i: name for i, name in zip(kept, names, strict=True) if i != year_at}
    has_units = _is_units([below[i] for i in months], is_named=any(below[i] for i in labels))
    said = [f"{above[i]} {header[i]} {below[i] * has_units}" for i in (*months, *totals)]
    unit = _one_unit(set(map(measure_in, said)), f"{sheet.place}:{under if has_units else top}")

    def rows() -> Iterator[Row]:
        across, title, year = months, [sheet.name], ""
        for line, cells in sheet.rows():
            row = sheet.texts(cells) + [""] * (len(header) - len(cells))
            if line < top or _is_title(row, across):
                title = row if _YEAR.search(" ".join(row)) else title
                yield from [(line, [" ".join(filter(None, row))])] if line < top else []
            elif line == top:
                yield line, [*labels.values(), "month", f"catch ({unit})" if unit else "catch"]
            elif all(row[i] == header[i] for i in labels) and (again := _months(row)):
                across = again
            elif any(row) and not (has_units and line == under):
                year = (row[year_at] or year) if year_at is not None else ""
                dated = _dated(across, [year] if year else title, mapping, f"{sheet.place}:{line}")
                for index, month in dated:
                    yield line, [*(row[i] for i in labels), month, row[index]]

    long = replace(sheet, rows=rows, as_text=None, as_column=None, take=None)
    return find_layout(long, roles, mapping)


def _is_units(cells: Sequence[str], is_named: bool) -> bool:
    """Whether a row has units under the months. Beside a name, `1000 kg` is a landing."""
    filled = [cell for cell in cells if cell]
    if any(re.search(r"\d", cell) for cell in filled):
        return not is_named and all(local_measure(c) and unit_in(c, "mass") for c in filled)
    return bool(filled) and all(measure_in(cell) or cell[0] in "([" for cell in filled)


def _one_unit(named: set[str | None], place: str) -> str | None:
    units = sorted(filter(None, named))
    if units[1:]:
        cause = Text(
            "the months are in several units: {units}. Keep the sheet in one.",
            "los meses están en varias unidades: {units}. Use una sola en la hoja.",
        )
        raise refusal(place, cause.format(units=listed(units)))
    return next(iter(units), None)


def _months(row: Sequence[str]) -> _Months:
    """The months of a header row: by name, as dates, or numbered 1 to 12. Empty for any other."""
    words = [[w for w in plain(cell).split() if w not in unit_words("mass")] for cell in row]
    bare = {i: MONTHS.get(one[0], one[0]) for i, one in enumerate(words) if len(one) == 1}
    if [str(m).lstrip("0") for m in bare.values() if str(m).isdecimal()] == [
        *map(str, range(1, 13))
    ]:
        return {i: (None, int(m)) for i, m in bare.items() if str(m).isdecimal()}
    found: _Months = {i: (None, month) for i, month in bare.items() if isinstance(month, int)}
    cells = [re.sub(r"\s*\(.*\)$", "", cell) for cell in row]
    dates = split_dates(pa.array(cells, "str"), months_only=True)
    # In one order or the other, 01/02/2023 and 01/03/2023 are months that follow each other.
    readings = (dates.read(order).astype("M8[M]").tolist() for order in ("dmy", "mdy"))
    dated = ({i: (d.year, d.month) for i, d in enumerate(days) if d} for days in readings)
    for months in (found, *dated):
        steps = np.array([(b[1] - a[1]) % 12 for a, b in pairwise(months.values())])
        has_figures = any(
            cell[:1].isdigit()
            for i, cell in enumerate(row)
            if i not in months and not _YEAR.fullmatch(cell)
        )
        runs_on = (steps == 1) | ((steps == 11) & (months is not found))
        if steps.size and steps.all() and runs_on.mean() >= 0.5 and not has_figures:
            return dict(months)
    return {}


def _is_title(row: Sequence[str], months: _Months) -> bool:
    """Between blocks of rows: words with a year, or years over the months."""
    filled = [cell for cell in row if cell and not fits(cell, YEAR)]
    is_words = len(filled) == 1 and bool(_YEAR.search(filled[0])) and not row[max(months)]
    return is_words or (bool(filled) and not row[0] and all(map(_YEAR.fullmatch, filled)))


def _dated(
    months: _Months, title: Sequence[str], mapping: TableMapping, place: str
) -> Iterator[tuple[int, str]]:
    """A bare month takes the first year of the title, and the next once the months start again."""
    named = _YEAR.search(" ".join(title))
    year, last = int(named[0]) if named else mapping.start and mapping.start.year, 0
    for index, (own, month) in months.items():
        above = _YEAR.fullmatch(title[index]) if index < len(title) else None
        if not (year := own or (above and int(above[0])) or (year and year + (month <= last))):
            cause = Text(
                "the months run across with no year.", "los meses van en columnas, sin año."
            )
            label = Text(
                "the first month starts on a day such as 2023-01-01",
                "el primer mes empieza en un día como 2023-01-01",
            )
            raise refusal(place, cause, choice(label, start="YYYY-MM-DD"))
        last = month
        yield index, f"{year}-{month:02}"
