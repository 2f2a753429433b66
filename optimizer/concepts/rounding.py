"""Sizes come in steps."""

import math


def rounded_up(value: float, step: float) -> float:
    """To a whole number of steps, where an excess in the last digits does not count."""
    return round(math.ceil(value / step - 1e-9) * step, 9)
