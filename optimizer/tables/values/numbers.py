"""Numbers with either decimal mark and any thousands mark."""

from typing import Literal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from optimizer.arrays import Bools, Floats
from optimizer.tables.values.strings import Strings, holds, in_bulk
from optimizer.text import Text

Mark = Literal[".", ","]
MARKS: dict[Mark, Text] = {".": Text("point", "punto"), ",": Text("comma", "coma")}

_SPACES = " '\u2019\u00a0\u2009\u202f"
_SIGN = "[-+\u2212]?"
#: With an exponent there are no thousands marks, so either decimal mark will do.
_SCIENTIFIC = rf"^{_SIGN}(\d+[.,]?\d*|[.,]\d+)[eE][-+]?\d+$"
_EITHER_WAY = rf"^{_SIGN}[1-9]\d{{0,2}}[.,]\d{{3}}$"


def _grammar(mark: Mark) -> str:
    thousands = _SPACES + ("," if mark == "." else ".")
    whole = rf"(\d+|[1-9]\d{{0,2}}([{thousands}]\d{{3}})+)"
    return rf"^{_SIGN}({whole}([{mark}]\d*)?|[{mark}]\d+)$"


def evidence(text: Strings) -> dict[Mark, Bools]:
    """The cells that make sense with only one of the decimal marks."""
    point, comma = holds(text, _grammar(".")), holds(text, _grammar(","))
    return {".": point & ~comma, ",": comma & ~point}


def either_way(text: Strings) -> Bools:
    """The cells, such as 1.234, that are a fraction with one mark and thousands with the other."""
    return holds(text, _EITHER_WAY)


def parse_numbers(text: Strings, mark: Mark) -> Floats:
    """NaN where a cell is not a finite number."""
    return in_bulk(text, lambda cells: _parsed(cells, mark))


def _parsed(text: Strings, mark: Mark) -> Floats:
    scientific = holds(text, _SCIENTIFIC)
    valid = scientific | holds(text, _grammar(mark))
    thousands = "," if mark == "." else "."
    spare = f"[+{_SPACES}{thousands}]"
    bare = pc.replace_substring_regex(text, spare, "") if holds(text, spare).any() else text
    digits = pc.if_else(scientific, pc.utf8_ltrim(text, "+"), bare)
    digits = pc.replace_substring(pc.replace_substring(digits, ",", "."), "\u2212", "-")
    values = pc.cast(pc.if_else(valid, digits, "nan"), pa.float64()).to_numpy()
    return np.where(np.isfinite(values), values + 0.0, np.nan)
