"""A table once it is read: typed columns, where each row came from, and what was understood."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from optimizer.arrays import Bools, Ints
from optimizer.tables.advice import Choice, Note, choice, note, refuse
from optimizer.text import Text, counted, quoted

_LISTED = 5
CELL_FAULT = Text("{header} is {cell}, which {cause}.", "{header} es {cell}, que {cause}.")
A_TOTAL = Text("holding a total", "con un total")
NEGATIVE = Text("is negative", "es negativo")
CORRECT = Text("Correct these rows in the file.", "Corrija estas filas en el archivo.")
SKIP_BAD_ROWS = note(
    "", CORRECT, choice(Text("they may be left out", "pueden omitirse"), skip_bad_rows=True)
)

#: What is wrong with a row, or a function of the row's index that says so.
Cause: TypeAlias = Text | Callable[[int], Text]


@dataclass(frozen=True)
class LeftOut:
    """Rows that were not used. The reason follows the word "rows": "holding a total"."""

    reason: Text
    rows: int
    first: str

    @property
    def text(self) -> Text:
        where = Text("at", "en") if self.rows == 1 else Text("the first at", "la primera en")
        return Text(
            "Left out: {rows} {reason}, {where} {first}.",
            "Sin usar: {rows} {reason}, {where} {first}.",
        ).format(rows=counted(self.rows, "row"), reason=self.reason, where=where, first=self.first)

    def __str__(self) -> str:
        return self.text.en


@dataclass(frozen=True)
class Sample:
    """A column of a sheet, what a mapping should call it, and its first filled cells."""

    index: int
    header: str
    handle: str
    cells: tuple[str, ...]
    lines: tuple[int, ...]

    @property
    def shown(self) -> str:
        """Such as `"Peso" (53; 54; 61)`."""
        values = [quoted(cell, 20)[1:-1] for cell in list(dict.fromkeys(self.cells))[:3]]
        return quoted(self.header or self.handle) + (f" ({'; '.join(values)})" if values else "")


@dataclass(frozen=True)
class Places:
    """The sheet and line of every row."""

    sheets: tuple[str, ...]
    sheet: Ints
    line: Ints

    def of(self, row: int) -> str:
        """Such as `zones.csv:7`, or `log.xlsx[2006]:7` in a workbook."""
        return f"{self.sheets[self.sheet[row]]}:{self.line[row]}"

    def listed(self, bad: Bools, cause: Cause) -> list[Note]:
        """A line for each of the first bad rows, and a count of the rest."""
        rows = np.flatnonzero(bad).tolist()
        causes = [cause(row) if callable(cause) else cause for row in rows[:_LISTED]]
        if more := max(len(rows) - _LISTED, 0):
            causes[-1] += Text(
                " The same goes for {more:,} more {rows}.", " Lo mismo ocurre en {count} más."
            ).format(more=more, rows="row" if more == 1 else "rows", count=counted(more, "row"))
        return [note(self.of(row), text) for row, text in zip(rows, causes, strict=False)]


@dataclass(frozen=True)
class Table:
    """`table["sets"]` is a role's column, and `"sets" in table` says whether the file has it.

    `units` holds the unit that each role was converted from, where the file or the user gave one.
    `notes` say how the file was read, and `warnings` what a user should check. Of the `samples` of
    all columns, the `unused` play no role. `groups` has the header of each column that tells
    species, gears or fleets apart, under its key in `columns`.
    """

    name: str
    columns: Mapping[str, NDArray[Any]]
    headers: Mapping[str, str]
    units: Mapping[str, str]
    places: Places
    left_out: tuple[LeftOut, ...] = ()
    notes: tuple[Text, ...] = ()
    warnings: tuple[Text, ...] = ()
    samples: tuple[Sample, ...] = ()
    unused: tuple[Sample, ...] = ()
    groups: Mapping[str, str] = field(default_factory=dict)

    def __getitem__(self, role: str) -> NDArray[Any]:
        return self.columns[role]

    def __contains__(self, role: str) -> bool:
        return role in self.columns

    def __len__(self) -> int:
        return len(self.places.line)

    @property
    def cautions(self) -> tuple[Text, ...]:
        """The warnings and the rows left out, for a command that shows nothing else of the file."""
        return (*self.warnings, *(record.text for record in self.left_out))

    def place(self, row: int) -> str:
        return self.places.of(row)

    def note_on(self, rows: Bools, cause: Text, *choices: Choice, **fields: Any) -> Note:
        """One note for all these rows, placed at the first. `{rows}` in the cause counts them."""
        said = cause.format(rows=counted(rows.sum(), "row"), **fields)
        return note(self.place(int(rows.argmax())), said, *choices)

    def problems(self, bad: Bools, role: str, cause: Text) -> list[Note]:
        """A line for each of the first bad rows: `zones.csv:7: sets is -3, which <cause>.`"""
        return self.places.listed(bad, self.of_cell(role, cause))

    def of_cell(self, role: str, cause: Text) -> Cause:
        header, values = self.headers[role], self.columns[role]
        return lambda row: CELL_FAULT.format(header=header, cell=_show(values[row]), cause=cause)

    def only(self, rows: Bools) -> "Table":
        columns = {role: values[rows] for role, values in self.columns.items()}
        places = Places(self.places.sheets, self.places.sheet[rows], self.places.line[rows])
        return replace(self, columns=columns, places=places)

    def without(self, rows: Bools, reason: Text) -> "Table":
        """The other rows, with a record of those left out."""
        if not rows.any():
            return self
        record = LeftOut(reason, int(rows.sum()), self.place(int(rows.argmax())))
        return replace(self.only(~rows), left_out=merged([*self.left_out, record]))

    def sound(self, faults: Sequence[tuple[Bools, Cause]], reason: Text, skip: bool) -> "Table":
        """Refuse the rows at fault or, with `skip`, leave them out."""
        if not skip and (lines := [one for fault in faults for one in self.places.listed(*fault)]):
            refuse(*lines, SKIP_BAD_ROWS)
        return self.without(np.any([bad for bad, _ in faults], axis=0), reason)

    def top(self, column: Sample) -> pd.Series:
        """An unused column's first cells, indexed by their rows in this table."""
        rows = np.flatnonzero(np.isin(self.places.line, column.lines) & (self.places.sheet == 0))
        return pd.Series(column.cells, column.lines)[self.places.line[rows]].set_axis(rows)

    def having(
        self, notes: Sequence[Text] = (), warnings: Sequence[Text] = (), **columns: Any
    ) -> "Table":
        """A copy with more notes, warnings or columns."""
        return replace(
            self,
            columns={**self.columns, **columns},
            notes=(*self.notes, *notes),
            warnings=(*self.warnings, *warnings),
        )


def left_out_at(place: str, lines: Mapping[Text, Sequence[int]]) -> list[LeftOut]:
    """A record for each reason that has lines."""
    return [LeftOut(why, len(at), f"{place}:{at[0]}") for why, at in lines.items() if at]


def merged(records: Iterable[LeftOut]) -> tuple[LeftOut, ...]:
    """One record for each reason."""
    by_reason: dict[Text, LeftOut] = {}
    for record in records:
        so_far = by_reason.get(record.reason, replace(record, rows=0))
        by_reason[record.reason] = replace(so_far, rows=so_far.rows + record.rows)
    return tuple(by_reason.values())


def _show(value: Any) -> Text | str:
    if isinstance(value, float):
        return Text("blank", "una celda vacía") if np.isnan(value) else f"{value:.10g}"
    return quoted(value) if isinstance(value, str) else str(value).removesuffix("T00:00:00")
