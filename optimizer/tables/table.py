"""A table once it is read: typed columns, where each row came from, and what was understood."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Bools, Ints
from optimizer.errors import InputError

_LISTED = 5


@dataclass(frozen=True)
class Table:
    """`table["sets"]` is a role's column, and `"sets" in table` says whether the file has it."""

    name: str
    columns: Mapping[str, NDArray[Any]]
    headers: Mapping[str, str]
    lines: Ints
    notes: tuple[str, ...] = ()

    def __getitem__(self, role: str) -> NDArray[Any]:
        return self.columns[role]

    def __contains__(self, role: str) -> bool:
        return role in self.columns

    def __len__(self) -> int:
        return len(self.lines)

    def place(self, row: int) -> str:
        """Such as `zones.csv:7`, or `log.xlsx[2006]:7` in a workbook."""
        return f"{self.name}:{self.lines[row]}"

    def problems(self, bad: Bools, role: str, cause: str) -> list[str]:
        """A line for each of the first bad rows: `zones.csv:7: sets is -3, which <cause>.`"""
        rows = np.flatnonzero(bad)
        values = self.columns[role]
        found = [
            f"{self.place(row)}: {self.headers[role]} is {_show(values[row])}, which {cause}."
            for row in rows[:_LISTED]
        ]
        if len(rows) > _LISTED:
            found[-1] += f" So do {len(rows) - _LISTED:,} more rows."
        return found


def refuse(*problems: str) -> None:
    """Raise all the problems at once, if there are any."""
    if problems:
        raise InputError(*problems)


def _show(value: Any) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)
