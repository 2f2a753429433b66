"""A grid of text, whatever file it came from, and the limits on its size."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

from optimizer.errors import InputError
from optimizer.tables.advice import refusal
from optimizer.text import Text, as_text

MAX_BYTES = 500_000_000
MAX_ROWS = 5_000_000
MAX_CELLS = 50_000_000
#: How far down a sheet its header is looked for.
HEAD_ROWS = 60

#: A spreadsheet's own numbers end in this exponent, so that 1.234 is never taken for a thousand.
EXACT = "e0"
_EXACT_NUMBER = re.compile(rf"(-?\d+\.\d+){EXACT}")

Row = tuple[int, Sequence[Any]]


@dataclass(frozen=True)
class Sheet:
    """`rows` yields each line's number and cells, and can be called again.

    A sheet whose cells are not yet text has `as_text`, and `as_column` for many at once. One stored
    by column has `take`, which gives the chosen columns below its first row without passing
    through `rows`.
    """

    place: str
    form: Text | str
    rows: Callable[[], Iterator[Row]]
    name: str = ""
    delimiter: str = ""
    as_text: Callable[[Any], str] | None = None
    as_column: Callable[[list[Any]], Any] | None = None
    take: Callable[[Sequence[int]], list[Any]] | None = None
    #: Whether dates that have lost their format count from 1904, as on old Macs.
    from_1904: bool = False

    @cached_property
    def head(self) -> list[tuple[int, list[str]]]:
        return [(line, self.texts(cells)) for line, cells in islice(self.rows(), HEAD_ROWS)]

    def texts(self, cells: Sequence[Any]) -> list[str]:
        return list(map(self.as_text or str.strip, cells))


def as_written(cell: str) -> str:
    """A cell as the user knows it."""
    exact = _EXACT_NUMBER.fullmatch(cell)
    return exact[1] if exact else cell


def too_large(
    place: object, size: Text, limit: int, unit: str = "", then: Text | str = ""
) -> InputError:
    cause = Text(
        "{size}, over the limit of {limit:,}{unit}. Export fewer years, vessels or columns.",
        "{size}, más que el límite de {limit:,}{unit}. Exporte menos años, buques o columnas.",
    )
    return refusal(place, cause.format(size=size, limit=limit, unit=unit) + then)


def check_bytes(place: object, size: int, *, unpacked: bool = False) -> None:
    if size > MAX_BYTES:
        verb = Text("it unpacks to", "descomprimido ocupa") if unpacked else Text("it is", "ocupa")
        amount = as_text(" {mb:,.0f} MB").format(mb=size / 1e6)
        raise too_large(place, verb + amount, round(MAX_BYTES / 1e6), " MB")


def check_rows(place: object, count: int) -> None:
    if count > MAX_ROWS:
        raise too_large(place, Text("it has too many rows", "tiene demasiadas filas"), MAX_ROWS)
