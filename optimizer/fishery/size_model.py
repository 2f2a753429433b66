"""Fitting daily catch against size to a real fleet's landings.

Landings are what is left after the hold limit, and the trip model applies that limit. A curve
through landings, used as catch, would apply it twice. So each vessel is first given the daily
catch at which the trip model lands what the vessel did, and the curve is fitted to those.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.fishing import Measure, SizeModel

CONFIDENCE = 0.9
_UPPER = (1 + CONFIDENCE) / 2
_NORMAL_REACH = NormalDist().inv_cdf(_UPPER)
#: A line takes two vessels, and its scatter a third.
MIN_VESSELS = 3
#: The largest over the smallest, below which the vessels are of one size. Hold goes as length³.
MIN_SIZE_RATIO: dict[Measure, float] = {"hold_t": 1.1, "length_m": 1.03}


def can_fit(hold_t: Floats) -> bool:
    """Whether vessels of these holds are enough for a curve, and differ enough in size."""
    return len(hold_t) >= MIN_VESSELS and _varies("hold_t", hold_t)


def _varies(measure: Measure, sizes: Floats) -> bool:
    return bool(sizes.max() / sizes.min() >= MIN_SIZE_RATIO[measure])


@dataclass(frozen=True)
class PowerFit:
    """A least-squares line through logarithms, `level · (size / middle)^exponent`."""

    middle: float
    level: float
    exponent: float
    exponent_se: float
    #: The standard deviation of the logarithms about the line.
    scatter: float

    def __call__(self, size: float) -> float:
        return self.level * (size / self.middle) ** self.exponent


def fit_power(sizes: Floats, values: Floats) -> PowerFit:
    log_size, log_value = np.log(sizes), np.log(values)
    x, y = log_size - log_size.mean(), log_value - log_value.mean()
    exponent = float((x * y).sum() / (x * x).sum())
    scatter = math.sqrt(np.square(y - exponent * x).sum() / (len(x) - 2))
    exponent_se = scatter / math.sqrt((x * x).sum())
    middle, level = math.exp(log_size.mean()), math.exp(log_value.mean())
    return PowerFit(middle, level, exponent, exponent_se, scatter)


def fit_size_model(
    sizes: Mapping[Measure, Floats], scales: Floats, table_day_t: float
) -> SizeModel:
    """The line through the vessels' implied scales, in the measure that leaves least scatter.

    Its spreads are those of the regression's prediction interval, which a new vessel faces: the
    scatter of vessels, and the errors of level and slope. Simulations draw normal shocks, so
    they are widened until their 90% interval is Student's, whose own tails have no finite mean.
    """
    from scipy.special import stdtrit

    fits = {name: fit_power(size, scales) for name, size in sizes.items() if _varies(name, size)}
    measure = min(fits, key=lambda name: fits[name].scatter)
    fit, count = fits[measure], len(scales)
    widening = float(stdtrit(count - 2, _UPPER)) / _NORMAL_REACH
    ends = {name: (float(size.min()), float(size.max())) for name, size in sizes.items()}
    return SizeModel.model_construct(
        measure=measure,
        middle=fit.middle,
        scale=fit.level,
        exponent=fit.exponent,
        scale_sd=widening * fit.scatter * math.sqrt(1 + 1 / count),
        exponent_sd=widening * fit.exponent_se,
        vessels=count,
        holds_t=ends["hold_t"],
        lengths_m=ends["length_m"] if measure == "length_m" else None,
        table_day_t=table_day_t,
    )
