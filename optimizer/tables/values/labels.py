"""Names and yes-or-no cells."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Floats
from optimizer.tables.cells import Strings, distinct
from optimizer.tables.files.sheet import as_written
from optimizer.tables.words import plain

_YES = "1|yes|y|si|s|true|t|verdadero|v|x|sailed|at sea|sea|fishing|mar|en el mar|pesca|pescando"
_NO = "0|no|n|false|f|falso|in port|port|puerto|en puerto"
_FLAGS = dict.fromkeys(_YES.split("|"), 1.0) | dict.fromkeys(_NO.split("|"), 0.0)
_WHOLE = re.compile(r"(\d+)[.,]0{1,2}")


def parse_names(text: Strings) -> NDArray[Any]:
    cells, codes = distinct(text)
    return np.array([_name(cell) for cell in cells], dtype=object)[codes]


def parse_flags(text: Strings) -> Floats:
    """1 for yes, 0 for no, NaN for anything else."""
    cells, codes = distinct(text)
    return np.array([flag(cell) for cell in cells], dtype=float)[codes]


def flag(cell: str) -> float:
    return _FLAGS.get(plain(_name(cell)), np.nan)


def _name(cell: str) -> str:
    """Vessel 7.0 is vessel 7, once a program has taken the column for numbers."""
    whole = _WHOLE.fullmatch(cell)
    return whole[1] if whole else " ".join(as_written(cell).split())
