"""Names and yes-or-no cells."""

import re

import numpy as np

from optimizer.tables.files.sheet import as_written
from optimizer.tables.words import plain

_YES = "1|yes|y|si|s|true|t|verdadero|v|x|sailed|at sea|sea|fishing|mar|en el mar|pesca|pescando"
_NO = "0|no|n|false|f|falso|in port|port|puerto|en puerto"
_FLAGS = dict.fromkeys(_YES.split("|"), 1.0) | dict.fromkeys(_NO.split("|"), 0.0)
_WHOLE = re.compile(r"(\d+)[.,]0{1,2}")


def flag(cell: str) -> float:
    """1 for yes, 0 for no, NaN for anything else."""
    return _FLAGS.get(plain(name_in(cell)), np.nan)


def name_in(cell: str) -> str:
    """Vessel 7.0 is vessel 7, once a program has taken the column for numbers."""
    whole = _WHOLE.fullmatch(cell)
    return whole[1] if whole else " ".join(as_written(cell).split())
