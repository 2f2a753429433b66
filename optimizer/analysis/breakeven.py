"""Break-evens at the hurdle rate: the level of one setting at which the mean NPV is zero.

The NPV is discounted at the hurdle rate, so there the owner earns that rate on average. It is not
where the mean IRR meets that rate, nor where half the lives do, though both are near. A price is
that of year 1: its trend and its yearly swings are scaled with it. An uncertain setting has all
its draws scaled alike, and the break-even is their mean.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Literal, TypeAlias

from optimizer.analysis.inputs import (
    CATCH,
    DIESEL,
    FISH,
    YARD,
    range_of,
    spec_of,
)
from optimizer.analysis.trial import Trial
from optimizer.arrays import Floats
from optimizer.search.statistics import standard_error
from optimizer.text import Text, figure

Status: TypeAlias = Literal["found", "always_clears", "never_clears"]

_TOLERANCE = 1e-7
#: The step, as a fraction of the break-even, across which the slope of the NPV is measured.
_SLOPE_STEP = 0.01

_SUBJECTS = {
    FISH: Text("fish price", "precio del pescado"),
    DIESEL: Text("diesel price", "precio del diésel"),
    CATCH: Text("catch level", "nivel de captura"),
    YARD: Text("price of the vessel", "precio del buque"),
}
_FOUND = {
    FISH: Text(
        "It breaks even with fish at {value} a tonne, against {base} in your study.",
        "Alcanza el equilibrio con el pescado a {value} la tonelada, frente a {base} de su "
        "estudio.",
    ),
    DIESEL: Text(
        "It breaks even with diesel at {value} a gallon, against {base}.",
        "Alcanza el equilibrio con el diésel a {value} el galón, frente a {base}.",
    ),
    CATCH: Text(
        "It breaks even with catches at {value} of the records, against {base}.",
        "Alcanza el equilibrio con capturas del {value} de los registros, frente al {base}.",
    ),
    YARD: Text(
        "The most that the owner can pay the yard is {value}, against {base}.",
        "Lo máximo que el armador puede pagar al astillero es {value}, frente a {base}.",
    ),
}
_NOT_FOUND = {
    "always_clears": Text(
        "It clears the hurdle rate at any {subject}, so that has no break-even.",
        "Supera la tasa exigida con cualquier {subject}, así que no hay punto de equilibrio.",
    ),
    "never_clears": Text(
        "No {subject} alone lets it clear the hurdle rate.",
        "Ningún {subject} basta por sí solo para superar la tasa exigida.",
    ),
}


@dataclass(frozen=True)
class BreakEven:
    key: str
    #: The setting's level in the study.
    base: float
    #: NaN unless found. The standard error is NaN for one life too.
    value: float
    value_se: float
    status: Status

    @property
    def sentence(self) -> Text:
        """The break-even, or why there is none."""
        if self.status != "found":
            return _NOT_FOUND[self.status].format(subject=_SUBJECTS[self.key])
        spec = spec_of(self.key)
        return _FOUND[self.key].format(value=figure(self.value, spec), base=figure(self.base, spec))


def break_even(trial: Trial, key: str) -> BreakEven:
    """Of one of `MAIN_INPUTS`, within the range that it may take. A price needs no more fishing."""
    base = trial.level(key)

    @cache
    def npv_usd(level: float) -> Floats:
        return (trial.base if level == base else trial.scaled_to(key, level)).npv_usd[:, 0]

    def mean_npv_usd(level: float) -> float:
        return float(npv_usd(level).mean())

    clears = mean_npv_usd(base) >= 0
    more_is_better = key in (FISH, CATCH)
    bracket = _bracket(mean_npv_usd, base, range_of(key).high, upwards=clears != more_is_better)
    if bracket is None:
        status: Status = "always_clears" if clears else "never_clears"
        return BreakEven(key, base, math.nan, math.nan, status)
    value = root_of(mean_npv_usd, *bracket, rtol=_TOLERANCE)
    step = _SLOPE_STEP * (value or bracket[1])
    slope = abs(mean_npv_usd(value + step) - mean_npv_usd(value)) / step
    error = float(standard_error(npv_usd(value))) / slope if slope else math.nan
    return BreakEven(key, base, value, error, "found")


def root_of(
    function: Callable[[float], float], low: float, high: float, **tolerance: float
) -> float:
    """By Brent's method.

    SciPy ties its function into a reference cycle, which would keep a trial's simulations in memory
    until the collector came by. So ours is passed as an argument.
    """
    from scipy.optimize import brentq  # Slow to import.

    return brentq(lambda x, f: f(x), low, high, args=(function,), **tolerance)


def _bracket(
    function: Callable[[float], float], start: float, limit: float, *, upwards: bool
) -> tuple[float, float] | None:
    """Levels on either side of a change of sign, looking first in the likelier direction."""
    rising = [start]
    while rising[-1] < limit:
        rising.append(min(2 * rising[-1] or 1.0, limit))
    above, below = list(pairwise(rising)), [(0.0, start)]
    for low, high in above + below if upwards else below + above:
        if (function(low) >= 0) != (function(high) >= 0):
            return low, high
    return None
