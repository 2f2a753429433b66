"""A model's prediction of a real vessel's landings, and its score over a fleet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from optimizer.analysis.backtest.hindcast import Hindcast
from optimizer.config.schema.study import Config
from optimizer.fishery.catch import catch_scale
from optimizer.fishery.size_model import CONFIDENCE


@dataclass(frozen=True)
class Prediction:
    """Tonnes a year, NaN where there is none. The interval is of the mean over the record."""

    landed_t: float
    predicted_t: float = math.nan
    low_t: float = math.nan
    high_t: float = math.nan

    @property
    def error(self) -> float:
        return self.predicted_t / self.landed_t - 1

    @property
    def covered(self) -> bool | None:
        return None if math.isnan(self.low_t) else self.low_t <= self.landed_t <= self.high_t


@dataclass(frozen=True)
class Score:
    """One model's prediction for each vessel. Its figures are over those that have one."""

    predictions: tuple[Prediction, ...]

    @property
    def vessels(self) -> int:
        return sum(not math.isnan(one.predicted_t) for one in self.predictions)

    @property
    def mean_abs_error(self) -> float:
        return _mean([abs(one.error) for one in self.predictions])

    @property
    def bias(self) -> float:
        return _mean([one.error for one in self.predictions])

    @property
    def coverage(self) -> float:
        return _mean([one.covered for one in self.predictions if one.covered is not None])


def simulated(cast: Hindcast, config: Config) -> Prediction:
    if np.isnan(catch_scale(cast.design, cast.lives, config)).any():
        return Prediction(cast.landed_t)
    tail = (1 - CONFIDENCE) / 2
    low_t, high_t = np.quantile(cast.simulated_t(config), [tail, 1 - tail]).tolist()
    return Prediction(cast.landed_t, cast.expected_t(config), low_t, high_t)


def _mean(values: Sequence[float]) -> float:
    known = [value for value in values if not math.isnan(value)]
    return sum(known) / len(known) if known else math.nan
