"""Statistics over lives. Every function takes results shaped (designs, lives)."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from optimizer.arrays import Floats

#: Standard errors in the half-width of a 95% interval.
Z_95 = 1.96
#: The mean IRR misleads once it is further from the median than both of these: in points of
#: rate, and as a fraction of the median.
_APART = (0.01, 0.1)


def standard_error(values: Floats) -> Floats:
    """Of the mean over lives. NaN for one life."""
    lives = values.shape[-1]
    if lives < 2:
        return np.full(values.shape[:-1], np.nan)
    return values.std(axis=-1, ddof=1) / math.sqrt(lives)


def quantile(ordered: Floats, share: float) -> Floats:
    """NumPy's default quantile, of rows already sorted. An infinite neighbour gives infinity."""
    place = share * (ordered.shape[1] - 1)
    below, above = ordered[:, math.floor(place)], ordered[:, math.ceil(place)]
    rise = np.subtract(above, below, out=np.zeros(len(ordered)), where=above > below)
    return below + rise * (place % 1)


def _irr(rates: Floats) -> dict[str, Floats]:
    ordered = np.sort(rates)
    mean = rates.mean(axis=1)
    return {
        "irr_mean": mean,
        "irr_se": standard_error(rates),
        "irr_p05": quantile(ordered, 0.05),
        "irr_p50": quantile(ordered, 0.50),
        "irr_p95": quantile(ordered, 0.95),
        "p_total_loss": np.where(np.isnan(mean), np.nan, (rates <= -1).mean(axis=1)),
    }


def _npv(npv_usd: Floats) -> dict[str, Floats]:
    ordered = np.sort(npv_usd)
    return {
        "npv_mean_usd": npv_usd.mean(axis=1),
        "npv_se_usd": standard_error(npv_usd),
        "npv_p05_usd": quantile(ordered, 0.05),
        "npv_p50_usd": quantile(ordered, 0.50),
        "npv_p95_usd": quantile(ordered, 0.95),
        "npv_worst5_usd": ordered[:, : math.ceil(ordered.shape[1] / 20)].mean(axis=1),
        "p_above_hurdle": clears_hurdle(npv_usd).mean(axis=1),
    }


def _payback(years: Floats) -> dict[str, Floats]:
    return {"payback_p50_years": quantile(np.sort(years), 0.50)}


def _debt_cover(cover: Floats) -> dict[str, Floats]:
    ordered = np.sort(cover)
    return {
        "min_dscr_p05": quantile(ordered, 0.05),
        "min_dscr_p50": quantile(ordered, 0.50),
        "p_debt_shortfall": (cover < 1).mean(axis=1),
    }


def _reserve(reserve_usd: Floats) -> dict[str, Floats]:
    return {"reserve_p95_usd": quantile(np.sort(reserve_usd), 0.95)}


def mean_irr_misleads(results: Mapping[str, Any]) -> bool:
    """Whether long tails have pulled a design's mean IRR away from what most simulations return."""
    median = results["irr_p50"]
    return bool(abs(results["irr_mean"] - median) > max(_APART[0], _APART[1] * abs(median)))


def clears_hurdle(npv_usd: Floats) -> Floats:
    """1 for a life that earns the hurdle rate. By its NPV, which has no second root to mislead."""
    return (npv_usd >= 0).astype(float)


#: For each column of `lives.parquet`, its columns of `designs.parquet`.
STATISTICS: dict[str, Callable[[Floats], dict[str, Floats]]] = {
    "irr": _irr,
    "npv_usd": _npv,
    "payback_years": _payback,
    "min_dscr": _debt_cover,
    "reserve_usd": _reserve,
}
