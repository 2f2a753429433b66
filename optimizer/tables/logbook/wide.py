"""The wide sheet: days across, and for each vessel a row of catches and perhaps one of days worked.

Oscura: 18 Abril - 7 Mayo 2006
Fecha                          18      19      20
Buque 1   Día trabajado         1       1       0
          Captura, tons.    15,77  104,22    0,00
"""

import re
from calendar import monthrange
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import pairwise

import numpy as np
import pyarrow as pa

from optimizer.tables.advice import choice, refusal
from optimizer.tables.cells import TOTAL_LABEL, Cells, Column
from optimizer.tables.files.sheet import Sheet, check_rows
from optimizer.tables.headers import fits, fits_at_all
from optimizer.tables.layout import Layout
from optimizer.tables.logbook.columns import CATCH, SAILED
from optimizer.tables.table import A_TOTAL, left_out_at
from optimizer.tables.values.dates import MONTHS
from optimizer.tables.values.measures import unit_in
from optimizer.tables.values.titles import period_start
from optimizer.tables.words import plain
from optimizer.text import Text, quoted

_FEWEST_DAYS = 3
_MOST_LABELS = 4
_DAY_NUMBER = re.compile(rf"(?i)0?([1-9]|[12]\d|3[01])([.,]0+|[- /]({'|'.join(MONTHS)})\.?)?")
_FULL_DATE = re.compile(r"\d{1,4}[-/. ]\w{1,10}[-/. ]\d{2,4}( 00:00:00)?")
_SERIAL = re.compile(r"[2-6]\d{4}")
_DAY_LABEL = re.compile(r"\b(fecha|date|dias?|days?|buque|barco|embarcacion|vessel|boat)\b|^$")
_SUMMARY = re.compile(r"^(resumen|summary)\b")


def unfold(layout: Layout, start: date | None) -> Cells | None:
    """The sheet as a row for each vessel and day, or None if its days do not run across."""
    sheet = layout.sheet
    first = next((line for line, row in sheet.head if _day_columns(row)), None)
    if first is None or (not layout.match.missing and layout.line <= first):
        return None
    walk = _Walk(sheet, start, title=sheet.name)
    for line, cells in sheet.rows():
        walk.take(line, sheet.texts(cells))
    return walk.cells()


@dataclass
class _Walk:
    """Reads down the sheet, through any number of titled blocks."""

    sheet: Sheet
    start: date | None
    title: str
    last_day: date | None = None
    days: dict[int, str] = field(default_factory=dict)
    heading: str = ""
    vessel: str = ""
    catch_label: str = ""
    catches: dict[tuple[str, str], tuple[int, str]] = field(default_factory=dict)
    flags: dict[tuple[str, str], tuple[int, str]] = field(default_factory=dict)
    skipped: dict[Text, list[int]] = field(default_factory=lambda: defaultdict(list))

    def take(self, line: int, row: list[str]) -> None:
        text = " ".join(filter(None, row))
        if not text:
            return
        if columns := _day_columns(row, among_data=bool(self.days)):
            self.days, self.vessel = self._dated(line, columns), ""
        elif _SUMMARY.match(plain(text)):
            self.days = {}
        elif sum(map(bool, row)) <= _MOST_LABELS and period_start(text):
            self.title, self.last_day = text, None
        elif self.days:
            self._take_values(line, row + [""] * (max(self.days) + 1 - len(row)))
        else:
            self.heading = text if re.search(r"\d{4}", text) else self.heading
            self.catch_label = self.catch_label or (text if unit_in(text, "mass") else "")

    def _take_values(self, line: int, row: list[str]) -> None:
        labels = list(filter(None, row[: min(self.days)]))
        measures = [label for label in labels if _is_measure(label, first=label == row[0])]
        names = [label for label in labels if label not in measures]
        if names and row[0] in names:
            self.vessel = row[0]
        elif names and measures:
            self.vessel = names[0]
        if any(TOTAL_LABEL.search(name) for name in (self.vessel, *names)) or not labels:
            self.skipped[A_TOTAL].append(line)
        elif measures and fits(measures[0], SAILED):
            self._store(self.flags, line, row)
        elif measures or (not self.flags and row[0] and any(row[index] for index in self.days)):
            self._set_catch_label(line, measures)
            self._store(self.catches, line, row)
        else:
            why = Text("holding neither catches nor days worked", "sin capturas ni días trabajados")
            self.skipped[why].append(line)

    def _set_catch_label(self, line: int, measures: list[str]) -> None:
        units = {unit_in(label, "mass") for label in (*measures[:1], self.catch_label)} - {None}
        if len(units) > 1:
            cause = Text(
                "{label} is in another unit than {above} above it. Keep the sheet in one unit.",
                "{label} está en otra unidad que {above}, más arriba. Use una sola en la hoja.",
            ).format(label=quoted(measures[0]), above=quoted(self.catch_label))
            raise refusal(f"{self.sheet.place}:{line}", cause)
        if measures and (unit_in(measures[0], "mass") or not self.catch_label):
            self.catch_label = measures[0]

    def _store(
        self, into: dict[tuple[str, str], tuple[int, str]], line: int, row: list[str]
    ) -> None:
        for index, day in self.days.items():
            if earlier := into.get((self.vessel, day)):
                cause = Text(
                    "{vessel} already has {day} on line {line}. Remove one row, or correct the"
                    " dates above it.",
                    "{vessel} ya tiene el {day} en la línea {line}. Quite una fila, o corrija las"
                    " fechas de arriba.",
                ).format(vessel=quoted(self.vessel), day=day, line=earlier[0])
                raise refusal(f"{self.sheet.place}:{line}", cause)
            into[self.vessel, day] = line, row[index]
        check_rows(self.sheet.place, len(into))

    def _dated(self, line: int, columns: dict[int, str]) -> dict[int, str]:
        """Bare day numbers run on from the title's month, into the next when they start again."""
        if not all(map(_DAY_NUMBER.fullmatch, columns.values())):
            return columns
        named = {index: _month_in(cell) for index, cell in columns.items()}
        month = self.last_day or self._first_day(line, next(iter(columns.values())))
        floor, dated = month.day - (self.last_day is None), {}
        for index, cell in columns.items():
            if (number := _day_number(cell)) <= floor:
                month = month.replace(day=28) + timedelta(4)
            while named[index] not in (None, month.month):
                month = month.replace(day=28) + timedelta(4)
            floor, dated[index] = number, f"{month:%Y-%m}-{number:02}"
        self.last_day = month.replace(day=min(floor, monthrange(month.year, month.month)[1]))
        return dated

    def _first_day(self, line: int, cell: str) -> date:
        """A cell such as `18-abr` needs only the year of the title."""
        title = self.title
        if _month_in(cell):
            title = f"{cell} {title if period_start(title) else self.heading or title}"
        first, self.start = self.start or period_start(title), None
        if first is None:
            cause = Text(
                "the days run across with no month and year. Put them in a title above, such as"
                ' "18 April - 7 May 2006".',
                "los días van en columnas, sin mes ni año. Póngalos arriba en un título, como"
                ' "18 Abril - 7 Mayo 2006".',
            )
            label = Text("you know the first day", "conoce el primer día")
            raise refusal(f"{self.sheet.place}:{line}", cause, choice(label, start="YYYY-MM-DD"))
        return first

    def cells(self) -> Cells | None:
        if not self.catches:
            return None
        # A form has 31 columns in every month. A catch on 31 April stays, to be refused.
        keys = [
            key
            for key in self.catches | self.flags
            if _exists(key[1]) or re.search("[1-9]", self.catches.get(key, (0, ""))[1])
        ]
        found = [self.catches.get(key) or (self.flags[key][0], "") for key in keys]
        texts = {
            "date": ("the days across", [day for _, day in keys]),
            "vessel": ("the first column", [vessel for vessel, _ in keys]),
            "catch_t": (self.catch_label or "the figures", [cell for _, cell in found]),
        }
        if self.flags:
            texts["sailed"] = "days worked", [self.flags.get(key, (0, ""))[1] for key in keys]
        return Cells(
            self.sheet,
            {role: [Column(name, pa.array(cells, "str"))] for role, (name, cells) in texts.items()},
            np.array([line for line, _ in found], dtype=np.int64),
            left_out_at(self.sheet.place, self.skipped),
        )


def _is_measure(label: str, first: bool) -> bool:
    """A word such as `Pesca` heads the catches, but in the first column may name a vessel."""
    return fits(label, SAILED) or (fits if first else fits_at_all)(label, CATCH)


def _day_columns(row: list[str], among_data: bool = False) -> dict[int, str]:
    """The cells of a row of days, by column; empty for any other row."""
    labels = [cell for cell in row[:_MOST_LABELS] if cell[:1].isalpha()]
    if any(_is_measure(cell, first=cell == row[0]) for cell in labels):
        return {}
    dates = {index: cell for index, cell in enumerate(row) if _FULL_DATE.fullmatch(cell)}
    numbers = {index: cell for index, cell in enumerate(row) if _DAY_NUMBER.fullmatch(cell)}
    dates = dates or _serials(row)
    days = dates or numbers
    label = plain(" ".join(labels))
    is_labelled = bool(_DAY_LABEL.search(label)) and not (among_data and re.search(r"\d", label))
    fewest = 1 if among_data and label in ("fecha", "date") else _FEWEST_DAYS
    if len(days) < fewest or not is_labelled or sum(map(bool, row)) > len(days) + _MOST_LABELS:
        return {}
    if dates:
        return dates if len(set(dates.values())) == len(dates) and min(dates) > 0 else {}
    steps = [(b - a, a) for a, b in pairwise(map(_day_number, numbers.values()))]
    in_sequence = sum(step == 1 or (before >= 28 and step == 1 - before) for step, before in steps)
    return numbers if in_sequence >= 0.75 * len(steps) else {}


def _serials(row: list[str]) -> dict[int, str]:
    """Dates that have lost their format, told from kilograms by running on one by one."""
    cells = {index: cell for index, cell in enumerate(row) if _SERIAL.fullmatch(cell)}
    runs_on = all(b - a == 1 for a, b in pairwise(map(int, cells.values())))
    return cells if runs_on and len(cells) > 1 else {}


def _exists(day: str) -> bool:
    late = re.fullmatch(r"(\d{4})-(0[1-9]|1[0-2])-(29|3[01])", day)
    return not late or int(late[3]) <= monthrange(int(late[1]), int(late[2]))[1]


def _month_in(cell: str) -> int | None:
    return MONTHS.get(plain(cell).rpartition(" ")[2])


def _day_number(cell: str) -> int:
    return int(re.split(r"\D", cell)[0])
