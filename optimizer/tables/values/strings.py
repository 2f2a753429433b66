"""Columns of text. Most repeat a few cells many times, so each different cell is read once."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow.compute as pc
from numpy.typing import NDArray

from optimizer.arrays import Bools, Ints

#: An Arrow array of strings, which holds a million cells in a few megabytes.
Strings: TypeAlias = Any
_SAMPLE_ROWS = 20_000


def distinct(text: Strings | NDArray[Any]) -> tuple[list[str], Ints]:
    """The different cells, and each row's index into them."""
    if isinstance(text, np.ndarray):
        codes, cells = pd.factorize(text)
        return list(cells), codes
    encoded = pc.dictionary_encode(text)
    return encoded.dictionary.to_pylist(), encoded.indices.to_numpy().astype(np.int64)


def each(
    text: Strings | NDArray[Any], read: Callable[[str], Any], dtype: type = float
) -> NDArray[Any]:
    """`read` of every cell."""
    cells, codes = distinct(text)
    return np.array([read(cell) for cell in cells], dtype=dtype)[codes]


def in_bulk(text: Strings, read: Callable[[Strings], NDArray[Any]]) -> NDArray[Any]:
    """The same for a `read` of whole columns, which is spared the repeats only of a long one."""
    sample = text[:_SAMPLE_ROWS]
    if len(text) == len(sample) or len(pc.unique(sample)) > 0.9 * len(sample):
        return read(text)
    encoded = pc.dictionary_encode(text)
    return read(encoded.dictionary)[encoded.indices.to_numpy()]


def holds(text: Strings, pattern: str) -> Bools:
    return in_bulk(
        text, lambda cells: pc.match_substring_regex(cells, pattern).to_numpy(zero_copy_only=False)
    )


def is_empty(text: Strings) -> Bools:
    return pc.binary_length(text).to_numpy() == 0


def as_first_written(names: NDArray[Any], key: Callable[[str], str]) -> NDArray[Any]:
    """Names that have one key, all in the first of their spellings."""
    spellings: dict[str, str] = {}
    return each(names, lambda name: spellings.setdefault(key(name) or name, name), object)
