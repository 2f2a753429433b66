"""Parquet files, of which only the wanted columns are read."""

from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from optimizer.tables.advice import refusal
from optimizer.tables.files.sheet import EXACT, Row, Sheet, check_bytes, check_rows
from optimizer.text import Text

_DAMAGED = Text("it is a damaged or unfinished Parquet file", "es un Parquet dañado o incompleto")
_UNREADABLE = Text("its columns cannot be read: ", "no se pueden leer sus columnas: ")


def open_parquet(path: Path) -> Sheet:
    import pyarrow.parquet as pq  # Slow to import, and seldom needed.

    try:
        metadata = pq.read_metadata(path)
    except (pa.ArrowException, OSError):
        raise refusal(path, _DAMAGED + ".") from None
    check_rows(path, metadata.num_rows)
    groups = (metadata.row_group(index) for index in range(metadata.num_row_groups))
    check_bytes(path, sum(group.total_byte_size for group in groups), unpacked=True)
    names = metadata.schema.to_arrow_schema().names

    def rows() -> Iterator[Row]:
        yield 1, names
        try:
            with pq.ParquetFile(path) as file:
                yield from enumerate(chain.from_iterable(map(_rows, file.iter_batches(1_000))), 2)
        except (pa.ArrowException, OSError) as error:
            raise refusal(path, _DAMAGED + f": {error}") from None

    def take(indices: Sequence[int]) -> list[Any]:
        try:
            with pq.ParquetFile(path) as file:
                table = file.read([names[index] for index in indices])
            return [as_strings(table[names[index]]) for index in indices]
        except (pa.ArrowException, OSError, KeyError) as error:
            raise refusal(path, _UNREADABLE + str(error)) from None

    return Sheet(str(path), "Parquet", rows, take=take)


def _rows(batch: Any) -> Iterator[tuple[str, ...]]:
    """A column that is no text, such as one of lists, is blank."""
    columns = []
    for column in batch.columns:
        try:
            columns.append(as_strings(column).to_pylist())
        except pa.ArrowException:
            columns.append([""] * len(batch))
    return zip(*columns, strict=True)


def as_strings(column: Any) -> Any:
    text = pc.cast(column, pa.string()).fill_null("")
    if pa.types.is_floating(column.type) or pa.types.is_decimal(column.type):
        return pc.replace_substring_regex(text, r"^(-?\d+\.\d+)$", rf"\1{EXACT}")
    return text
