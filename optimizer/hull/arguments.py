"""Refusing figures that no hull, load or propeller can have."""

import math
from collections.abc import Callable
from typing import NamedTuple

from optimizer.errors import InputError
from optimizer.text import Text

_BROKEN = Text(
    "{name} is {value:g}, and must be {rule}.", "{name} es {value:g}, y debe ser {rule}."
)


class Rule(NamedTuple):
    holds: Callable[[float], bool]
    words: Text


FINITE = Rule(math.isfinite, Text("a finite number", "un número finito"))
POSITIVE = Rule(lambda value: 0 < value < math.inf, Text("above zero", "mayor que cero"))
NOT_NEGATIVE = Rule(lambda value: 0 <= value < math.inf, Text("zero or more", "cero o más"))


def require(*figures: tuple[Text | str, float, Rule]) -> None:
    """Raise `InputError` with each named figure that breaks its rule."""
    if problems := [
        _BROKEN.format(name=name, value=value, rule=rule.words)
        for name, value, rule in figures
        if not rule.holds(value)
    ]:
        raise InputError(*problems)
