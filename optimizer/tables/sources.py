"""Where a table comes from: a file, or a pandas DataFrame read as if it were one."""

import io
import os
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from optimizer.errors import InputError
from optimizer.tables.files.formats import open_sheets
from optimizer.tables.files.sheet import EXACT, Row, Sheet, check_rows
from optimizer.tables.mapping import TableMapping
from optimizer.text import Text

TableSource: TypeAlias = str | os.PathLike[str] | pd.DataFrame

_BLOCK_ROWS = 1_000


def source_name(source: TableSource) -> str:
    """For messages. A DataFrame may give itself a name, in `attrs["name"]`."""
    if isinstance(source, pd.DataFrame):
        return str(source.attrs.get("name", "DataFrame"))
    return str(source)


def frame_of_text(text: str, name: str) -> pd.DataFrame:
    """A table with commas, every cell left as it is written."""
    try:
        frame = pd.read_csv(io.StringIO(text), dtype=str, keep_default_na=False)
        if not isinstance(frame.index, pd.RangeIndex):
            raise ValueError("its rows have more cells than its header")
    except ValueError as error:
        cause = Text("it is not a table with commas", "no es una tabla con comas")
        raise InputError(f"{name}: " + cause + f" ({str(error).strip()}).") from None
    frame.attrs["name"] = name
    return frame


def open_source(
    source: TableSource, mapping: TableMapping, known: Callable[[str], bool]
) -> list[Sheet]:
    if isinstance(source, pd.DataFrame):
        return [_open_frame(source)]
    if not isinstance(source, str | os.PathLike):
        problem = Text(
            "A table is a file's path or a pandas DataFrame, not a {kind}.",
            "Una tabla es la ruta de un archivo o un DataFrame de pandas, no un {kind}.",
        )
        raise InputError(problem.format(kind=type(source).__name__))
    return open_sheets(Path(source), mapping, known)


def _open_frame(given: pd.DataFrame) -> Sheet:
    """The header is line 0, so that the rows count from 1. An index of labels is a column."""
    name = source_name(given)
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
        text = pa.chunked_array([pc.cast(pa.array(column), pa.string()).fill_null("")])
        return pc.replace_substring_regex(text, r"^(-?\d+\.\d+)$", rf"\1{EXACT}")
    return pa.chunked_array([pa.array(map(_cell, column), pa.string())])


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value
    if pd.isna(value) is True:
        return ""
    if isinstance(value, float | np.floating) and "e" not in str(value):
        return str(int(value)) if float(value).is_integer() else f"{value}{EXACT}"
    return str(value)
