"""Fitting daily catch against size to a real fleet's landings.

Landings are what is left after the hold limit, and the trip model applies that limit. A curve
through landings, used as catch, would apply it twice. So each vessel is first given the daily
catch at which the trip model lands what the vessel did, and the curve is fitted to those.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import NormalDist

import numpy as np

from optimizer.arrays import Bools, Floats
from optimizer.config.schema.fishing import Measure, SizeModel
from optimizer.config.schema.study import Config
from optimizer.fishery.catch import Boats, fish
from optimizer.fishery.lives import Lives
from optimizer.tables.fleet import MONTHS_A_YEAR, RecordedVessel
from optimizer.vessel.body import body_columns
from optimizer.vessel.net import fitted_net_fathoms

CONFIDENCE = 0.9
_UPPER = (1 + CONFIDENCE) / 2
_NORMAL_REACH = NormalDist().inv_cdf(_UPPER)
#: A line takes two vessels, and its scatter a third.
MIN_VESSELS = 3
#: The largest over the smallest, below which the vessels are of one size. Hold goes as length³.
MIN_SIZE_RATIO: dict[Measure, float] = {"hold_t": 1.1, "length_m": 1.03}
#: A vessel's daily catch is sought within these multiples of the catch table's.
SCALE_RANGE = (1e-4, 1e3)


@dataclass(frozen=True)
class Hindcast:
    """A real vessel in the simulator, fishing only the months for which it has a record.

    The lives have a year for each calendar year of the fleet's record.
    """

    vessel: RecordedVessel
    lives: Lives
    config: Config

    @cached_property
    def design(self) -> Boats:
        """Its own particulars where they are known, else those of a design of its hold."""
        vessel, config = self.vessel, self.config
        body = body_columns(np.array([vessel.hold_t]), config.vessel)
        net_fathoms = fitted_net_fathoms(body["lightship_t"], config.vessel, config.net)

        def known(own: float, usual: Floats) -> Floats:
            return usual if math.isnan(own) else np.array([own])

        return Boats(
            body["hold_t"],
            known(vessel.length_m, body["length_m"]),
            known(vessel.speed_kn, np.array([config.fishery.reference_speed_kn])),
            known(vessel.net_fathoms, net_fathoms),
        )

    @cached_property
    def months(self) -> Bools:
        """The months that are recorded, and that the study leaves open."""
        closed = np.isin(np.arange(1, MONTHS_A_YEAR + 1), self.config.fishery.closed_months)
        return self.vessel.recorded & ~closed

    @property
    def years(self) -> float:
        """The length of the record, in years of open months."""
        return int(self.months.sum()) / (MONTHS_A_YEAR * self.config.fishery.open_share)

    @property
    def landed_t(self) -> float:
        """What it really landed, a year."""
        return float(np.nansum(self.vessel.landed_t)) / self.years

    def simulated_t(self, config: Config) -> Floats:
        """What it lands a year in each life, as the mean over its months."""
        landings = fish(self.design, self.lives, config, self.months)
        return landings.landed_t.sum(axis=0)[:, 0] / self.years

    def expected_t(self, config: Config) -> float:
        """The mean over the lives, for a vessel that lies on the fitted curve."""
        on_curve = replace(self.lives, fit_shock=np.zeros_like(self.lives.fit_shock))
        return float(replace(self, lives=on_curve).simulated_t(config).mean())

    def flat_t(self, scale: float) -> float:
        """What it is expected to land if it catches `scale` times the catch table."""
        flat = SizeModel.model_construct(measure="hold_t", scale=scale, exponent=0.0)
        return self.expected_t(with_size_model(self.config, flat))

    def implied_scale(self) -> float:
        """The scale at which it is expected to land what it did. NaN if there is none."""
        from scipy.optimize import brentq

        def miss(log_scale: float) -> float:
            # Nearly straight in the logarithms, so that few simulations find the root.
            return math.log(max(self.flat_t(math.exp(log_scale)) / self.landed_t, 1e-300))

        try:
            return math.exp(brentq(miss, *np.log(SCALE_RANGE), xtol=1e-5))
        except ValueError:  # The miss has one sign throughout.
            return math.nan


def with_size_model(config: Config, model: SizeModel) -> Config:
    return config.with_values({"conventions.catch_basis": "fleet", "fishery.size_model": model})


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
