"""The step and persistence with which simulated landings best forecast real ones.

A stock is scored by the quantile (pinball) loss of its 5, 25, 50, 75 and 95% quantiles, in
logarithms, for the mean of a window's first year, first two years and so on. That loss is least
in expectation for the true quantiles, so neither a wide nor a narrow interval can game it.
Each quantile p is weighted by 1 / (p · (1 − p)), so that the tails count as much as the middle.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.interpolate import PchipInterpolator

from optimizer.analysis.history.forecast import LEVELS, Forecaster, bands
from optimizer.analysis.history.windows import Windows, running_means
from optimizer.arrays import Floats

#: The values that a fit starts from count as this many years of catches. See docs/model/risk.md.
PRIOR_YEARS = 30
#: The stocks that are simulated, and those between them that are interpolated.
_STEPS, _PERSISTENCES = (0.0, 0.1, 0.2, 0.35, 0.55, 0.8), (0.5, 0.75, 0.9, 1.0)
STEPS, PERSISTENCES = np.arange(1, 81) / 100, np.arange(50, 101) / 100
#: A smaller ratio counts as this, so that a year without a catch has a logarithm.
_LEAST_RATIO = 0.01


@dataclass(frozen=True)
class Fitted:
    step_sd: float
    persistence: float
    #: Its forecast, as `bands` gives it.
    bands: Floats


class Candidates:
    """Every stock that a fit may choose, with the study's other settings as they are."""

    def __init__(self, forecaster: Forecaster) -> None:
        @cache
        def simulated(step_sd: float, persistence: float) -> Floats:
            return _log(bands(forecaster.wandering(step_sd, persistence)))

        # With no step, the persistence makes no difference.
        coarse = [[simulated(step, step and share) for share in _PERSISTENCES] for step in _STEPS]
        by_step = PchipInterpolator(_STEPS, coarse, axis=0)(STEPS)
        #: Shaped (steps, persistences, years, levels).
        self._log_bands: Floats = PchipInterpolator(_PERSISTENCES, by_step, axis=1)(PERSISTENCES)
        self._losses: dict[Windows, Floats] = {}

    def _loss_of(self, windows: Windows) -> Floats:
        if windows not in self._losses:
            self._losses[windows] = self.loss(windows.ratios)
        return self._losses[windows]

    def loss(self, ratios: Floats) -> Floats:
        """Each candidate's mean loss over all the means that these windows hold."""
        total, count = np.zeros(self._log_bands.shape[:2]), 0
        for year, means in enumerate(running_means(ratios).T):
            seen = np.sort(_log(means[~np.isnan(means)]))
            quantiles, sums = self._log_bands[:, :, year], np.cumsum([0, *seen])
            under = np.searchsorted(seen, quantiles)
            shortfall = under * quantiles - sums[under]
            pinball = LEVELS * (sums[-1] - len(seen) * quantiles) + shortfall
            total += (pinball / (LEVELS * (1 - LEVELS))).sum(axis=2)
            count += len(seen)
        return total / count

    def best(self, loss: Floats) -> Fitted:
        step, share = np.unravel_index(loss.argmin(), loss.shape)
        chosen = np.exp(self._log_bands[step, share])
        return Fitted(float(STEPS[step]), float(PERSISTENCES[share]), chosen)

    def fit(self, series: Sequence[Windows], start: Floats | None = None) -> Fitted:
        """Series weigh equally. `start` is simulated ratios that the fit is drawn towards."""
        loss = np.mean([self._loss_of(windows) for windows in series], axis=0)
        if start is not None:
            weight = data_weight(series)
            loss = weight * loss + (1 - weight) * self.loss(start)
        return self.best(loss)

    def leave_one_out(self, series: Sequence[Windows]) -> list[Fitted]:
        """For each series, the fit to all the others."""
        losses = [self._loss_of(windows) for windows in series]
        total = np.sum(losses, axis=0)
        return [self.best(total - own) for own in losses]


def data_weight(series: Sequence[Windows]) -> float:
    """The share of a fit that rests on these catches."""
    years = sum(windows.years_seen for windows in series)
    return years / (years + PRIOR_YEARS)


def _log(ratios: Floats) -> Floats:
    return np.log(np.maximum(ratios, _LEAST_RATIO))
