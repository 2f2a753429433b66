"""Yearly landings as a power of hold: what two real fleets say, updated by a user's vessels.

The model is `log(landed) = level + exponent · log(hold) + scatter · z`. Each fleet has a level
and a scatter of its own, and all share the exponent. docs/model/catch.md has the evidence.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats

#: A fleet's scatter is taken to be known beforehand as well as 10 degrees of freedom would tell
#: it: to about 22%. This is an assumption. The two real fleets' scatters lie 23% apart.
SCATTER_FREEDOM = 10
#: The scatters over which the posterior is summed, evenly spaced in their logarithm.
_SCATTERS = np.geomspace(0.02, 20, 400)


@dataclass(frozen=True)
class FleetLine:
    """A least-squares line through one fleet's logarithms."""

    vessels: int
    exponent: float
    exponent_se: float
    scatter: float


#: Coloma (2007), Tables 8 and 9: holds of 130-310 t, and each vessel's mean year of 2003-06.
COLOMA = FleetLine(9, exponent=1.336, exponent_se=0.403, scatter=0.300)
#: Mexico's sardine seiners, holds of 103-310, from CONAPESCA's landing notices of 2000-15 and its
#: registry. A vessel's figure is its effect in a fit of log landings to vessel and year.
MEXICO = FleetLine(50, exponent=0.941, exponent_se=0.216, scatter=0.377)


@dataclass(frozen=True)
class Prior:
    """What is believed of a fleet before its landings are seen."""

    exponent: float
    exponent_sd: float
    #: The root of the expected variance between vessels, in logarithms.
    scatter: float


@dataclass(frozen=True)
class LandingsCurve:
    """The yearly landings of a new vessel: `landed_t · (hold / hold_t)^exponent`, in the median."""

    #: The fleet's geometric means. About this point, the errors of level and slope are independent.
    hold_t: float
    landed_t: float
    exponent: float
    #: Standard deviations: of a new vessel's log landings at `hold_t`, and of the exponent.
    level_sd: float
    exponent_sd: float
    vessels: int

    def __call__(self, hold_t: Floats, level_shock: Floats, exponent_shock: Floats) -> Floats:
        """Tonnes a year at two standard normal shocks. Valid for holds of 100-310 t."""
        exponent = self.exponent + self.exponent_sd * exponent_shock
        log_size = np.log(hold_t / self.hold_t)
        return self.landed_t * np.exp(self.level_sd * level_shock + exponent * log_size)

    def median_t(self, hold_t: float) -> float:
        return self.landed_t * (hold_t / self.hold_t) ** self.exponent

    def log_sd(self, hold_t: float) -> float:
        """The standard deviation of the logarithm of a new vessel's landings."""
        return math.hypot(self.level_sd, self.exponent_sd * math.log(hold_t / self.hold_t))


def pooled(fleets: Sequence[FleetLine]) -> Prior:
    """Exponents weigh by their inverse variance. So do scatters, that between fleets included."""
    precisions = [fleet.exponent_se**-2 for fleet in fleets]
    exponent = np.average([fleet.exponent for fleet in fleets], weights=precisions)
    weights = [1 / (1 / SCATTER_FREEDOM + 1 / (fleet.vessels - 2)) for fleet in fleets]
    variance = np.average([fleet.scatter**2 for fleet in fleets], weights=weights)
    return Prior(float(exponent), sum(precisions) ** -0.5, math.sqrt(variance))


def updated(prior: Prior, hold_t: Floats, landed_t: Floats) -> LandingsCurve:
    """The curve for a new vessel of this fleet, by Bayes' rule. One vessel is enough.

    The level has a flat prior, the exponent a normal one, and the variance between vessels a
    scaled inverse chi-squared one. Given the scatter, the posterior is normal, so only the
    scatter is summed over. The curve has the posterior's means and variances.
    """
    log_hold, log_landed, count = np.log(hold_t), np.log(landed_t), len(hold_t)
    x, y = log_hold - log_hold.mean(), log_landed - log_landed.mean()
    y = y - prior.exponent * x
    xx, xy, yy = (math.fsum(product) for product in (x * x, x * y, y * y))

    variance = _SCATTERS**2
    shrinking = prior.exponent_sd**2 / (variance + prior.exponent_sd**2 * xx)
    moved, exponent_variance = shrinking * xy, shrinking * variance
    squares = (SCATTER_FREEDOM - 2) * prior.scatter**2 + yy - moved * xy
    log_density = (
        -(SCATTER_FREEDOM + count - 1) * np.log(_SCATTERS)
        - np.log1p(prior.exponent_sd**2 * xx / variance) / 2
        - squares / (2 * variance)
    )
    density = np.exp(log_density - log_density.max())

    def expected(values: Floats) -> float:
        return math.fsum(density * values) / math.fsum(density)

    shift = expected(moved)
    return LandingsCurve(
        hold_t=math.exp(log_hold.mean()),
        landed_t=math.exp(log_landed.mean()),
        exponent=prior.exponent + shift,
        level_sd=math.sqrt(expected(variance) * (1 + 1 / count)),
        exponent_sd=math.sqrt(expected(exponent_variance + np.square(moved - shift))),
        vessels=count,
    )
