"""Settling a file's decimal mark and date order from its own cells, or else asking."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa

from optimizer.errors import InputError
from optimizer.tables.advice import Choice, choice, refusal
from optimizer.tables.cells import Column
from optimizer.tables.files.sheet import Sheet
from optimizer.tables.mapping import TableMapping
from optimizer.tables.table import Places
from optimizer.tables.values.dates import (
    ORDERS,
    YEARS,
    Dates,
    Order,
    Times,
    split_dates,
    with_day_and_month_swapped,
)
from optimizer.tables.values.measures import unit_in
from optimizer.tables.values.numbers import MARKS, Mark, either_way, evidence
from optimizer.tables.values.strings import holds
from optimizer.text import Text, quoted

_ENOUGH_TO_TELL = 3
#: So many weights such as 69.210 kg, and none with fewer places, are thousands.
_HABIT = 10
#: As a program writes a column with a fixed format.
_THREE_PLACES = r"^(-?\d+\.\d{3}|0|)$"
NOT_A_LOG = Text(
    "weekly or monthly totals are landings, which go with a list of the vessels to the back-test"
    " (seiner backtest)",
    "los totales semanales o mensuales son desembarques, que van con una lista de buques a la"
    " validación (seiner backtest)",
)


def decimal_mark(
    column: Column, others: Sequence[Column], sheet: Sheet, places: Places, mapping: TableMapping
) -> Mark:
    """By the column's own cells, else the other figures read, else the top of the sheet."""
    if mapping.decimal:
        return mapping.decimal
    own = {mark: int(cells.sum()) for mark, cells in evidence(column.text).items()}
    doubtful = either_way(column.text)
    if any(own.values()) or not doubtful.any():
        return max(own, key=own.__getitem__)
    row = int(doubtful.argmax())
    cell = column.text[row].as_py()
    mark = _mark_elsewhere(others, sheet)
    if mark is None and sheet.delimiter == "," and holds(column.text, _THREE_PLACES).all():
        mark = "."
    # Nobody logs kilograms to the gram, whatever a column of positions beside them suggests.
    is_light = unit_in(column.header, "mass") in ("kg", "lb")
    if mark and not (mark in cell and is_light):
        return mark
    other: Mark = "," if "." in cell else "."
    is_habit = doubtful.sum() >= _HABIT and not holds(column.text, f"[{other}]").any()
    if is_light and is_habit and not mark:
        return other
    doubt = Text(
        "{header} is {cell}, which could be a fraction or {whole}, and nothing else in the file"
        " says which.",
        "{header} es {cell}, que puede tener decimales o ser {whole}, y nada más en el archivo lo"
        " aclara.",
    ).format(header=column.header, cell=cell, whole=re.sub(r"\D", "", cell))
    raise refusal(
        places.of(row),
        doubt,
        choice(Text("it is a fraction", "tiene decimales"), decimal="." if "." in cell else ","),
        choice(Text("it is thousands", "son miles"), decimal=other),
    )


def _mark_elsewhere(others: Sequence[Column], sheet: Sheet) -> Mark | None:
    top = pa.array([cell for _, row in sheet.head for cell in row], "str")
    for texts in ([other.text for other in others], [top]):
        seen = {mark for text in texts for mark, cells in evidence(text).items() if cells.any()}
        if len(seen) == 1:
            return seen.pop()
    return None


def mark_mismatch(cell: str, mark: Mark) -> Text:
    """Why a cell that is a number with the other decimal mark was not read."""
    other: Mark = "," if mark == "." else "."
    if evidence(pa.array([cell]))[other][0]:
        return Text(
            "has a decimal {other} where the column has a decimal {mark}",
            "lleva {other} decimal, cuando la columna lleva {mark} decimal",
        ).format(other=MARKS[other], mark=MARKS[mark])
    return Text("is not a number", "no es un número")


def date_fault(cell: str, is_month: bool, order: Order | None) -> Text:
    """Why a cell was not read as a date or a month."""
    years = [int(year) for year in re.findall(r"(?<![\d:.,])\d{4}(?![\d:])", cell)]
    if years and len(cell) > 4 and not any(year in YEARS for year in years):
        return Text(
            "has the year {year}, outside {first} to {last}",
            "tiene el año {year}, fuera de {first} a {last}",
        ).format(year=years[0], first=YEARS[0], last=YEARS[-1])
    if re.fullmatch(r"\d\d?([.,]0)?", cell):
        return Text(
            "is not a date, as no column or title completes it with a year and a month",
            "no es una fecha, pues ninguna columna ni título le da año y mes",
        )
    as_month = split_dates(pa.array([cell]), months_only=True).read("dmy")[0]
    if not (is_month or order or np.isnat(as_month)):
        return Text("is a month and not a day: ", "es un mes y no un día: ") + NOT_A_LOG
    fault = Text("is not a month", "no es un mes")
    fault = fault if is_month else Text("is not a date", "no es una fecha")
    return fault + Text(" written ", " ") + ORDERS[order] if order else fault


def date_order(
    columns: Sequence[tuple[Column, Dates]], places: Places, mapping: TableMapping
) -> Order | None:
    """The order in which most cells are dates, or None if it makes no difference."""
    if mapping.date_order:
        return mapping.date_order
    bare = [(column, dates) for column, dates in columns if dates.order_matters().any()]
    readings = [(dates.read("dmy"), dates.read("mdy")) for _, dates in bare]
    day_first, month_first = (sum(int((~np.isnat(r[i])).sum()) for r in readings) for i in (0, 1))
    for column, dates in bare:
        _check_short_years(column, dates, max(day_first, month_first), places)
    if day_first != month_first:
        return "dmy" if day_first > month_first else "mdy"
    if order := _order_of_first_days(readings):
        return order
    for (column, _), (one, other) in zip(bare, readings, strict=True):
        if (differ := (one != other) & ~(np.isnat(one) & np.isnat(other))).any():
            raise _ask_order(column, int(differ.argmax()), "mdy", places)
    return None


def _order_of_first_days(readings: Sequence[tuple[Times, Times]]) -> Order | None:
    """A spreadsheet saves a month as its first day: so 01/06/2003, 01/07/2003 ... are months.

    The other reading is the first days of January, so it takes several years to rule it out.
    """
    for index, order in enumerate(("dmy", "mdy")):
        times = np.concatenate([pair[index] for pair in readings] or [np.array([], "M8[s]")])
        months = np.unique(times[~np.isnat(times)].astype("M8[M]"))
        if len(months) > 12 and (times.astype("M8[D]") == times.astype("M8[M]")).all():
            return order  # type: ignore[return-value]
    return None


def _check_short_years(column: Column, dates: Dates, readable: int, places: Places) -> None:
    """06/04/18 may start with its year. Ask if that reading makes the more compact log."""
    year_first, day_first = dates.read("ymd"), dates.read("dmy")
    bare = dates.order_matters()
    if np.isnat(year_first[bare]).any() or (readable and np.isnat(day_first[bare]).all()):
        return
    if not readable or _span(year_first) < _span(day_first):
        raise _ask_order(column, int(bare.argmax()), "ymd", places)


def _ask_order(column: Column, row: int, other: Order, places: Places) -> InputError:
    doubt = Text(
        "{header} is {cell}, which could start with its day or {part}, and no other date says.",
        "{header} es {cell}, que puede empezar por el día o el {part}, y ninguna otra fecha lo"
        " aclara.",
    )
    part = Text("month", "mes") if other == "mdy" else Text("year", "año")
    cause = doubt.format(header=column.header, cell=quoted(column.text[row].as_py()), part=part)
    return refusal(places.of(row), cause, *_orders("dmy", other))


def _orders(*orders: Order) -> list[Choice]:
    label = Text("dates are written ", "las fechas van ")
    return [choice(label + ORDERS[order], date_order=order) for order in orders]


def unswapped(
    column: Column, dates: Dates, times: Times, places: Places, mapping: TableMapping
) -> Times | None:
    """The column restored, if a spreadsheet of the other date order has half converted it.

    Such a spreadsheet turns 03/04 into the wrong date and leaves 13/04 as text. The sign is that
    every real date has a day up to 12, every text a day past 12, and swapping draws them together.
    """
    as_text = dates.order_matters() & ~np.isnat(times)
    converted = ~dates.order_matters() & ~np.isnat(times)
    day = (times.astype("M8[D]") - times.astype("M8[M]")).astype(int) + 1
    if min(as_text.sum(), converted.sum()) < _ENOUGH_TO_TELL:
        return None
    if (day[as_text] <= 12).any() or (day[converted] > 12).any():
        return None
    restored = times.copy()
    restored[converted] = with_day_and_month_swapped(times[converted])
    if _disorder(restored) >= _disorder(times):
        return None
    if mapping.date_order:
        return restored
    cause = Text(
        "{header} holds real dates up to the 12th and text after it, so a spreadsheet seems to have"
        " swapped days and months. Their order will swap them back.",
        "{header} tiene fechas reales hasta el día 12 y texto después, así que una hoja de cálculo"
        " parece haber intercambiado días y meses. Con su orden se restablecen.",
    ).format(header=column.header)
    is_day_first = not np.isnat(dates.read("dmy")[as_text]).any()
    (answer,) = _orders("dmy" if is_day_first else "mdy")
    raise refusal(places.of(int(converted.argmax())), cause, replace(answer, likely=True))


def _span(times: Times) -> np.timedelta64:
    return np.ptp(times[~np.isnat(times)])


def _disorder(times: Times) -> np.timedelta64:
    return np.abs(np.diff(times[~np.isnat(times)])).sum()
