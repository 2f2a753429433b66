"""Turning one sheet's cells into typed columns in the model's units."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from optimizer.arrays import Bools, Floats
from optimizer.errors import InputError
from optimizer.tables import conventions
from optimizer.tables.advice import Note, note, refuse
from optimizer.tables.cells import Cells, Column
from optimizer.tables.files.sheet import as_written
from optimizer.tables.headers import given_columns
from optimizer.tables.layout import BLANK
from optimizer.tables.mapping import TableMapping
from optimizer.tables.roles import Role
from optimizer.tables.table import CELL_FAULT, SKIP_BAD_ROWS, Places, Table, merged
from optimizer.tables.units import ask_weight, given_units
from optimizer.tables.values.dates import ORDERS, Dates, Order, split_dates
from optimizer.tables.values.labels import flag, name_in
from optimizer.tables.values.measures import local_measure, unit_in, unit_size
from optimizer.tables.values.numbers import MARKS, evidence, parse_numbers
from optimizer.tables.values.positions import parse_degrees
from optimizer.tables.values.strings import Strings, distinct, each, holds, is_empty
from optimizer.tables.words import plain
from optimizer.text import Text, counted, quoted

_WITH_UNIT = r"^(?P<number>.*\d)[ \x{00a0}]*(?P<unit>[A-Za-z]+)\.?$"
_NUMERIC, _CALENDAR = ("number", "integer"), ("date", "month")
_UNFIT = {
    "flag": Text("is neither yes nor no", "no es sí ni no"),
    "integer": Text("is not a whole number", "no es un número entero"),
    "latitude": Text("is not a latitude", "no es una latitud"),
    "longitude": Text("is not a longitude", "no es una longitud"),
}


def convert(sheets: Sequence[Cells], roles: Sequence[Role], mapping: TableMapping) -> list[Table]:
    """A table for each sheet. One whose dates fit both orders takes the order of the others."""
    units = given_units(roles, mapping)
    works = [_Conversion(cells, roles, mapping, dict(units)) for cells in sheets]
    orders: dict[int, Order | None] = {}
    doubts = []
    for index, work in enumerate(works):
        try:
            orders[index] = work.date_order()
        except InputError as doubt:
            doubts.append(doubt)
    settled = {order for order in orders.values() if order}
    if doubts and len(settled) != 1:
        raise doubts[0]
    usual: Order = min(settled) if settled else "dmy"
    return [_table(work, orders.get(index) or usual) for index, work in enumerate(works)]


def _table(work: "_Conversion", order: Order) -> Table:
    cells, mapping = work.cells, work.mapping
    values = {role.name: work.read(role, order) for role in work.present}
    headers = {
        role: " + ".join(" ".join(column.header.split()) for column in columns)
        for role, columns in cells.columns.items()
        if role in values
    }
    table = Table(
        cells.sheet.place, values, headers, work.units, work.places, merged(cells.left_out),
        tuple(work.notes), tuple(work.warnings),
    )  # fmt: skip
    if mapping.skip_bad_rows and work.bad:
        reason = Text("with an unreadable cell", "con una celda ilegible")
        return table.without(np.any(work.bad, axis=0), reason)
    if work.problems:
        is_hopeless = np.any(work.bad, axis=0).mean() > 0.5
        refuse(*dict.fromkeys(work.problems), *([] if is_hopeless else [SKIP_BAD_ROWS]))
    return table


@dataclass
class _Conversion:
    """One sheet being read, with what has been noticed so far."""

    cells: Cells
    roles: Sequence[Role]
    mapping: TableMapping
    units: dict[str, str]
    notes: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    problems: list[Note] = field(default_factory=list)
    bad: list[Bools] = field(default_factory=list)

    @cached_property
    def present(self) -> list[Role]:
        return [role for role in self.roles if role.name in self.cells.columns]

    @cached_property
    def places(self) -> Places:
        return Places((self.cells.sheet.place,), np.zeros_like(self.cells.lines), self.cells.lines)

    @cached_property
    def dated(self) -> dict[str, tuple[Column, Dates]]:
        calendar = [role for role in self.present if role.kind in _CALENDAR]
        columns = {role: _joined(self.cells.columns[role.name], role) for role in calendar}
        return {
            role.name: (
                column,
                split_dates(column.text, role.kind == "month", self.cells.sheet.from_1904),
            )
            for role, column in columns.items()
        }

    def date_order(self) -> Order | None:
        whole = [pair for role, pair in self.dated.items() if len(self.cells.columns[role]) == 1]
        return conventions.date_order(whole, self.places, self.mapping)

    def read(self, role: Role, order: Order) -> NDArray[Any]:
        columns = self.cells.columns[role.name]
        if role.kind in _NUMERIC:
            numeric = [other.name for other in self.present if other.kind in _NUMERIC]
            figures = [column for name in numeric for column in self.cells.columns[name]]
            given = self.units.get(role.name)
            if len(columns) > 1 and role.name not in given_columns(self.roles, self.mapping):
                warning = Text(
                    "{terms} were added. Check that no other column belongs with them.",
                    "Se sumaron {terms}. Compruebe que no falte ninguna otra columna.",
                )
                headers = " + ".join(quoted(column.header) for column in columns)
                self.warnings.append(warning.format(terms=headers))
            terms = np.array([self._numbers(role, column, figures, given) for column in columns])
            return np.where(np.isnan(terms).all(axis=0), np.nan, np.nansum(terms, axis=0))
        if role.kind in _CALENDAR:
            return self._dates(role, order)
        column = _joined(columns, role)
        if role.kind == "text":
            self._check(role, column, is_empty(column.text), lambda _: Text("", ""))
            return each(column.text, name_in, object)
        if role.kind == "flag":
            values = each(column.text, flag)
        else:
            values = parse_degrees(column.text, 90 if role.kind == "latitude" else 180)
        self._check(role, column, np.isnan(values), lambda _: _UNFIT[role.kind])
        return values

    def _numbers(
        self, role: Role, column: Column, figures: list[Column], given: str | None
    ) -> Floats:
        column, suffix = _without_unit(column, role)
        mark = conventions.decimal_mark(
            column, figures, self.cells.sheet, self.places, self.mapping
        )
        values = parse_numbers(column.text, mark)
        if role.sayings and (unread := np.isnan(values)).any():
            words = column.text.filter(unread)
            values[unread] = each(words, lambda cell: role.sayings.get(plain(cell), np.nan))
        self._check(role, column, np.isnan(values), lambda c: conventions.mark_mismatch(c, mark))
        if mark == "," or evidence(column.text)[mark].any():
            said = Text("Numbers have a decimal {mark}.", "Los números llevan {mark} decimal.")
            self.notes.append(said.format(mark=MARKS[mark]))
        if role.kind == "integer":
            self._check(role, column, values % 1 > 0, lambda _: _UNFIT[role.kind])
        is_weight = (
            role.quantity in ("mass", "hold") and unit_in(column.header, role.quantity) != "m3"
        )
        if is_weight and not given and local_measure(column.header):
            raise ask_weight(self.cells.sheet.place, column.header, role)
        unit = given or suffix or unit_in(column.header, role.quantity)
        if not (unit and role.quantity):
            return values
        self.units[role.name] = unit
        return values * unit_size(unit, role.quantity)

    def _dates(self, role: Role, order: Order) -> NDArray[Any]:
        column, dates = self.dated[role.name]
        in_parts = len(self.cells.columns[role.name]) > 1
        times = dates.read("ymd" if in_parts else order)
        has_order = not in_parts and bool(dates.order_matters().any())
        if has_order:
            self.notes.append(Text("Dates are written ", "Las fechas van ") + ORDERS[order] + ".")
            restored = conventions.unswapped(column, dates, times, self.places, self.mapping)
            if restored is not None:
                times = restored
                warning = Text(
                    "Days and months up to 12 were swapped back in {header}.",
                    "En {header} se restablecieron los días y meses hasta el 12.",
                )
                self.warnings.append(warning.format(header=column.header))
        fault = partial(
            conventions.date_fault,
            is_month=role.kind == "month",
            order=order if has_order else None,
        )
        self._check(role, column, np.isnat(times), fault)
        return times.astype("M8[M]") if role.kind == "month" else times

    def _check(
        self, role: Role, column: Column, failed: Bools, cause: Callable[[str], Text]
    ) -> None:
        """Record the cells that gave no value, but for blanks where the role allows them."""
        if not failed.any():
            return
        blank = holds(column.text, BLANK)
        bad = failed & ~blank if role.blanks else failed

        def complaint(row: int) -> Text:
            cell = as_written(column.text[row].as_py())
            if not cell:
                return column.header + Text(" is blank.", " está en blanco.")
            return CELL_FAULT.format(header=column.header, cell=quoted(cell), cause=cause(cell))

        lines = self.places.listed(bad, complaint)
        if lines and role.lenient:
            taken = Text(" Taken as blank: {cells}.", " Se tomaron como vacías: {cells}.")
            cells = counted(bad.sum(), "cell")
            self.warnings.append(note(lines[0].place, lines[0].cause + taken.format(cells=cells)))
        elif lines:
            self.problems += lines
            self.bad.append(bad)


def _joined(columns: list[Column], role: Role) -> Column:
    """The parts of a date or a position as one cell, which is blank if its first parts are."""
    if len(columns) == 1:
        return columns[0]
    # A year may carry the mark of a footnote, as a provisional 2019/P or 2019* does.
    marked = r"^(\d+)[.,]0$|^((?:19|20)\d\d) ?(?:\*+|/[A-Za-z]|[A-Za-z]/|\([A-Za-z*]\))$"
    texts: list[Strings] = [
        pc.replace_substring_regex(column.text, marked, r"\1\2") for column in columns
    ]
    if role.kind == "month" and holds(texts[1], r"\d{4}").any():
        return columns[1]
    text = pc.utf8_trim_whitespace(pc.binary_join_element_wise(*texts, " "))
    return Column(" + ".join(column.header for column in columns), text)


def _without_unit(column: Column, role: Role) -> tuple[Column, str | None]:
    """Take off a unit that every figure ends in, as a cell format such as `15.8 t` leaves."""
    figures = holds(column.text, r"\d")
    if not (role.quantity and figures.any() and holds(column.text, _WITH_UNIT)[figures].all()):
        return column, None
    pieces = pc.extract_regex(column.text, _WITH_UNIT)
    words, _ = distinct(pieces.field("unit").filter(figures))
    units = {unit_in(word, role.quantity) for word in words}
    if len(units) > 1 or None in units:
        return column, None
    text = pc.if_else(figures, pieces.field("number"), column.text)
    return Column(column.header, text), units.pop()
