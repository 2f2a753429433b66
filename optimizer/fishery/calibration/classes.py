"""The table of daily catches, from which the season and the years have been taken out."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats
from optimizer.fishery.calibration.effort import Effort

_CLASSES_UP_TO_THE_MEAN = 4
_MOST_CLASSES = 200


@dataclass(frozen=True)
class ClassTable:
    """Vessel-days by outcome. A class runs from above `lower_t` up to `upper_t`.

    It keeps its own mean, because skippers round their catches onto the edges of classes, where a
    midpoint would be wrong by half a class on every day.
    """

    in_port_days: float
    blank_days: float
    lower_t: Floats
    upper_t: Floats
    mean_t: Floats
    days: Floats

    @property
    def sea_days(self) -> float:
        return float(self.blank_days + self.days.sum())

    def moment(self, power: int) -> float:
        """The mean of a power of the day's catch, days in port included."""
        return float(self.days @ self.mean_t**power) / (self.in_port_days + self.sea_days)

    def month_cv(self, days_per_moon: int) -> float:
        """The coefficient of variation of the sum of a month's independent days."""
        day_variance = max(self.moment(2) / self.moment(1) ** 2 - 1, 0.0)
        return float(np.sqrt(day_variance / days_per_moon))


def class_table(sea_catch_t: Floats, effort: Effort) -> ClassTable:
    """Count the days at sea into classes, and add the days in port that the effort implies."""
    caught_t = sea_catch_t[sea_catch_t > 0]
    width_t = _round_width(
        max(caught_t.mean() / _CLASSES_UP_TO_THE_MEAN, caught_t.max() / _MOST_CLASSES)
    )
    index = np.maximum(np.ceil(np.round(caught_t / width_t, 9)) - 1, 0).astype(np.int64)
    filled, index, days = np.unique(index, return_inverse=True, return_counts=True)
    lower_t, upper_t = filled * width_t, (filled + 1) * width_t
    mean_t = np.clip(np.bincount(index, caught_t) / days, lower_t, upper_t)
    blank_days, share = float(len(sea_catch_t) - len(caught_t)), effort.in_port_share
    if effort.basis == "zeros":
        in_port_days = min(share * len(sea_catch_t), blank_days)
        blank_days -= in_port_days
    else:
        in_port_days = len(sea_catch_t) * share / (1 - share)
    return ClassTable(in_port_days, blank_days, lower_t, upper_t, mean_t, days.astype(float))


def _round_width(rough: float) -> float:
    """The nearest of 1, 2 and 5 times a power of ten."""
    steps = np.array([1, 2, 5, 10]) * 10 ** np.floor(np.log10(rough))
    return float(steps[np.abs(np.log(steps / rough)).argmin()])
