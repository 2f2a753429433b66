"""Rows of spreadsheet formulas, and their values.

The formulas are worked out here as they are written, so what is checked against the run, and cached
for readers that do not calculate, is what a spreadsheet will find.

| In a formula | Stands for |
|---|---|
| `{key}` | An input, a word, or that row in this year. `{year}` is the year's number |
| `{key.before}`, `{key.start}` | The row in the year before, and in year 0 |
| `SUM({key.so_far})`, `SUM({key.till_now})` | From year 0 to the year before, and to this one |
| `SUM({first}:{last})` | Those rows and all between them |
| `{key.known}` | 1 once an uncertain input has been typed over, else 0 |
| `AVERAGE({key.sample})` | The row's mean over the simulations that the workbook holds |
| `{key.mean}` | In a simulation's formula, the row of the mean flow |
"""

import ast
import operator
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cache, reduce
from typing import Any

import numpy as np

from optimizer.arrays import Floats
from optimizer.report.workbook import sheets
from optimizer.report.workbook.sheets import Style
from optimizer.text import Text

FIELD = re.compile(r"\{(\w+)\.?(\w*)\}")
#: The words that a formula compares a choice with.
WORDS = {"yes": True, "annuity": "annuity", "cash": "cash", "own_catch": "own_catch"}

_OPERATORS: dict[type, Callable[..., Any]] = {
    **{ast.Add: np.add, ast.Sub: np.subtract, ast.Mult: np.multiply, ast.Div: np.divide},
    **{ast.Pow: np.float_power, ast.USub: np.negative, ast.Eq: operator.eq},
    **{ast.Gt: operator.gt, ast.GtE: operator.ge, ast.LtE: operator.le},
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "IF": np.where,
    "AND": lambda *tests: reduce(np.logical_and, tests),
    "OR": lambda *tests: reduce(np.logical_or, tests),
    "MAX": np.maximum,
    "MOD": np.mod,
    "CHOOSE": lambda place, *options: options[int(place) - 1],
    "SUM": sum,
    "AVERAGE": np.mean,
}


@dataclass(frozen=True)
class Row:
    """A row with no formula is data. One with no label is written into the formulas that use it."""

    key: str
    label: Text | None
    #: From year 1.
    formula: str | None = None
    style: Style = field(default_factory=lambda: sheets.WHOLE)
    #: Its formula in year 0.
    start: str | None = None
    #: Its formula in one simulation, if that is not the mean flow's.
    each: str | None = None
    #: Whether the simulations give it cells of its own, where it differs among them.
    block: bool = False

    def formula_in(self, year: int, *, each: bool) -> str | None:
        return ((each and self.each) or self.formula) if year else self.start


class Calculation:
    """The rows' values in the mean flow or, with `each`, in many simulations at once.

    An input is a number or a word, or has one value a simulation. Data have a row for each year
    from 0, and a column for each simulation or one for all.
    """

    def __init__(
        self,
        rows: Mapping[str, Row],
        inputs: Mapping[str, Any],
        data: Mapping[str, Floats],
        *,
        each: bool = False,
        known: Collection[str] = (),
    ) -> None:
        self._rows, self._data, self._each, self._known = rows, data, each, known
        self._inputs = {**WORDS, "nothing": np.nan, **inputs}
        self._found: dict[tuple[str, int], Any] = {}
        #: The sample, for the mean flow; the mean flow, for the sample. With none, theirs are 0.
        self.other: Calculation | None = None

    def over_years(self, formula: str, first_year: int = 0) -> Floats:
        """Shaped (years, simulations or 1)."""
        years = range(first_year, self._inputs["years"] + 1)
        with np.errstate(all="ignore"):  # IF works out the branch that it does not take, too.
            values = [np.atleast_1d(self._value(_parsed(formula), year)) for year in years]
        return np.array(np.broadcast_arrays(*values), dtype=float)

    def row(self, key: str) -> Floats:
        """From year 0, where a blank cell is 0."""
        return self.over_years(f"{{{key}}}")

    def _at(self, key: str, year: int) -> Any:
        if key in self._data:
            return self._data[key][year]
        if key not in self._rows:
            return year if key == "year" else self._inputs[key]
        if (key, year) not in self._found:
            formula = self._rows[key].formula_in(year, each=self._each)
            self._found[key, year] = self._value(_parsed(formula), year) if formula else 0.0
        return self._found[key, year]

    def _value(self, node: ast.expr, year: int) -> Any:
        match node:
            case ast.Constant(value):
                return value
            case ast.Set([ast.Name(key)]):
                return self._at(key, year)
            case ast.Set([ast.Attribute(ast.Name(key), part)]):
                return self._part(key, part, year)
            case ast.BinOp(ast.Set([ast.Name(first)]), ast.MatMult(), ast.Set([ast.Name(last)])):
                keys = list(self._rows)
                return [
                    self._at(key, year) for key in keys[keys.index(first) : keys.index(last) + 1]
                ]
            case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
                return _OPERATORS[type(sign)](self._value(left, year), self._value(right, year))
            case ast.UnaryOp(sign, operand):
                return _OPERATORS[type(sign)](self._value(operand, year))
            case ast.Call(ast.Name(name), arguments):
                return _FUNCTIONS[name](*(self._value(each, year) for each in arguments))
        raise ValueError(f"cannot work out {ast.unparse(node)}")

    def _part(self, key: str, part: str, year: int) -> Any:
        if part == "known":
            return int(key in self._known)
        if part in ("sample", "mean"):
            return self.other._at(key, year) if self.other else 0.0
        if part in ("so_far", "till_now"):
            return [self._at(key, each) for each in range(year + (part == "till_now"))]
        return self._at(key, {"before": year - 1, "start": 0}[part])


@cache
def _parsed(formula: str) -> ast.expr:
    """Python reads a formula once three signs are changed. A field is a set of one name."""
    python = re.sub(r"(?<![<>])=", "==", formula).replace("^", "**").replace(":", "@")
    return ast.parse(python, mode="eval").body


def used_by(formula: str, rows: Mapping[str, Row]) -> set[str]:
    """The rows and inputs that a simulation's formula depends on, however indirectly."""
    found: set[str] = set()
    waiting = [formula]
    while waiting:
        for key, part in FIELD.findall(waiting.pop()):
            if part != "mean" and key not in found:
                found.add(key)
                if key in rows:
                    waiting += [rows[key].formula_in(year, each=True) or "" for year in (0, 1)]
    return found
