"""A pandas DataFrame, read as if it were a file."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from optimizer.tables.files.parquet import as_strings
from optimizer.tables.files.sheet import EXACT, Row, Sheet, check_rows

_BLOCK_ROWS = 1_000


def open_frame(given: pd.DataFrame, name: str) -> Sheet:
    """The header is line 0, so that the rows count from 1. An index of labels is a column."""
    check_rows(name, len(given))
    frame = given
    if any(given.index.names) or not pd.api.types.is_integer_dtype(given.index):
        frame = given.reset_index(allow_duplicates=True)
    header = [_header(label) for label in frame.columns]

    def take(indices: Sequence[int], rows: slice = slice(None)) -> list[Any]:
        return [_as_text(frame.iloc[rows, index]) for index in indices]

    def rows() -> Iterator[Row]:
        yield 0, header
        for start in range(0, len(frame), _BLOCK_ROWS):
            block = take(range(len(header)), slice(start, start + _BLOCK_ROWS))
            yield from enumerate(zip(*(text.to_pylist() for text in block), strict=True), start + 1)

    return Sheet(name, "DataFrame", rows, take=take)


def _header(label: Any) -> str:
    parts = [str(part) for part in (label if isinstance(label, tuple) else (label,))]
    return " ".join(part for part in parts if not re.match(r"Unnamed: \d", part))


def _as_text(column: pd.Series) -> Any:
    if isinstance(column.dtype, pd.DatetimeTZDtype):
        column = column.dt.tz_localize(None)
    if column.dtype.kind in "biufM":
        return pa.chunked_array([as_strings(pa.array(column))])
    return pa.chunked_array([pa.array(map(_cell, column), pa.string())])


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value
    if pd.isna(value) is True:
        return ""
    if isinstance(value, float | np.floating) and "e" not in str(value):
        return str(int(value)) if float(value).is_integer() else f"{value}{EXACT}"
    return str(value)
