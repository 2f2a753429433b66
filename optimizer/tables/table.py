"""A table once it is read: typed columns, where each row came from, and what was understood."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Bools, Ints
from optimizer.errors import InputError
from optimizer.tables.words import counted, quoted

_LISTED = 5


@dataclass(frozen=True)
class LeftOut:
    """Rows that were not used. The reason follows the word "rows": "holding a total"."""

    reason: str
    rows: int
    first: str

    def __str__(self) -> str:
        where = "at" if self.rows == 1 else "the first at"
        return f"Left out: {counted(self.rows, 'row')} {self.reason}, {where} {self.first}."


@dataclass(frozen=True)
class Places:
    """The sheet and line of every row."""

    sheets: tuple[str, ...]
    sheet: Ints
    line: Ints

    def of(self, row: int) -> str:
        """Such as `zones.csv:7`, or `log.xlsx[2006]:7` in a workbook."""
        return f"{self.sheets[self.sheet[row]]}:{self.line[row]}"

    def listed(self, bad: Bools, cause: Callable[[int], str]) -> list[str]:
        """A line for each of the first bad rows, and a count of the rest."""
        rows = np.flatnonzero(bad).tolist()
        lines = [f"{self.of(row)}: {cause(row)}" for row in rows[:_LISTED]]
        if len(rows) > _LISTED:
            lines[-1] += f" The same goes for {counted(len(rows) - _LISTED, 'more row')}."
        return lines


@dataclass(frozen=True)
class Table:
    """`table["sets"]` is a role's column, and `"sets" in table` says whether the file has it.

    `units` holds the unit that each role was converted from, where the file or the user gave one.
    `notes` say how the file was read, and `warnings` what a user should check.
    """

    name: str
    columns: Mapping[str, NDArray[Any]]
    headers: Mapping[str, str]
    units: Mapping[str, str]
    places: Places
    left_out: tuple[LeftOut, ...] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def __getitem__(self, role: str) -> NDArray[Any]:
        return self.columns[role]

    def __contains__(self, role: str) -> bool:
        return role in self.columns

    def __len__(self) -> int:
        return len(self.places.line)

    @property
    def caveats(self) -> tuple[str, ...]:
        """The warnings and the rows left out, for a command that shows nothing else of the file."""
        return (*self.warnings, *map(str, self.left_out))

    def place(self, row: int) -> str:
        return self.places.of(row)

    def problems(self, bad: Bools, role: str, cause: str) -> list[str]:
        """A line for each of the first bad rows: `zones.csv:7: sets is -3, which <cause>.`"""
        header, values = self.headers[role], self.columns[role]
        return self.places.listed(bad, lambda i: f"{header} is {_show(values[i])}, which {cause}.")

    def without(self, rows: Bools, reason: str) -> "Table":
        """The other rows, with a record of those left out."""
        if not rows.any():
            return self
        record = LeftOut(reason, int(rows.sum()), self.place(int(rows.argmax())))
        return replace(
            self,
            columns={role: values[~rows] for role, values in self.columns.items()},
            places=Places(self.places.sheets, self.places.sheet[~rows], self.places.line[~rows]),
            left_out=merged([*self.left_out, record]),
        )

    def having(
        self, notes: Sequence[str] = (), warnings: Sequence[str] = (), **columns: Any
    ) -> "Table":
        """A copy with more notes, warnings or columns."""
        return replace(
            self,
            columns={**self.columns, **columns},
            notes=(*self.notes, *notes),
            warnings=(*self.warnings, *warnings),
        )


def merged(records: Iterable[LeftOut]) -> tuple[LeftOut, ...]:
    """One record for each reason."""
    by_reason: dict[str, LeftOut] = {}
    for record in records:
        so_far = by_reason.get(record.reason, replace(record, rows=0))
        by_reason[record.reason] = replace(so_far, rows=so_far.rows + record.rows)
    return tuple(by_reason.values())


def refuse(*problems: str) -> None:
    """Raise all the problems at once, if there are any."""
    if problems:
        raise InputError(*problems)


def _show(value: Any) -> str:
    if isinstance(value, float):
        return "blank" if np.isnan(value) else f"{value:.10g}"
    return quoted(value) if isinstance(value, str) else str(value).removesuffix("T00:00:00")
