"""A power law fitted by least squares, and how far a new point may lie from it."""

import math
from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats


@dataclass(frozen=True)
class PowerFit:
    """A least-squares line through logarithms, `level · (size / middle)^exponent`."""

    middle: float
    level: float
    exponent: float
    exponent_se: float
    #: The standard deviation of the logarithms about the line.
    scatter: float
    points: int

    def __call__(self, size: float) -> float:
        return self.level * (size / self.middle) ** self.exponent

    @property
    def level_sd(self) -> float:
        """Of a new point's logarithm at `middle`: the scatter, and the error of the level."""
        return self.scatter * math.sqrt(1 + 1 / self.points)

    def log_sd(self, size: float) -> float:
        """The same at any size, where the error of the exponent adds to it."""
        return math.hypot(self.level_sd, self.exponent_se * math.log(size / self.middle))

    def reach(self, confidence: float) -> float:
        """Student's t: the standard deviations each way that hold this share of new points."""
        from scipy.special import stdtrit  # Slow to import.

        return float(stdtrit(self.points - 2, (1 + confidence) / 2))


def fit_power(sizes: Floats, values: Floats) -> PowerFit:
    log_size, log_value = np.log(sizes), np.log(values)
    x, y = log_size - log_size.mean(), log_value - log_value.mean()
    exponent = float((x * y).sum() / (x * x).sum())
    scatter = math.sqrt(np.square(y - exponent * x).sum() / (len(x) - 2))
    exponent_se = scatter / math.sqrt((x * x).sum())
    middle, level = math.exp(log_size.mean()), math.exp(log_value.mean())
    return PowerFit(middle, level, exponent, exponent_se, scatter, len(x))
