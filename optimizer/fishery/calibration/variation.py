"""The season, and how years differ, each net of what independent days would give by chance."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from optimizer.arrays import Floats, Ints
from optimizer.fishery.calibration.effort import MONTHS, is_open

FEWEST_YEARS_FOR_CV, FEWEST_YEARS_FOR_PERSISTENCE = 3, 8
#: A season is kept if months vary this many times more than chance: about the 5% level of F.
_CLEAR_OF_NOISE = 2.0
_FEWEST_DEGREES_OF_FREEDOM = 6
_FULL_YEAR = 0.75
#: A vessel's worst year counts as no less than this share of its mean, or one lay-up would rule.
_LEANEST_YEAR = 0.1
_PERSISTENCES = np.linspace(0, 0.9, 91)
#: A log must span this many times the memory, 1/(1 − ρ) years, that is fitted to it. Beyond that
#: the estimate runs away, and takes the variance with it.
_MEMORIES_IN_A_LOG = 3
_SWEEPS, _SETTLED = 50, 1e-12


@dataclass(frozen=True)
class Season:
    """Twelve multipliers of mean 1 over the open months, and 0 in the closed ones.

    `factors` is `logged` drawn towards 1, keeping the share `weight` of each month's difference.
    """

    logged: Floats
    factors: Floats
    weight: float


@dataclass(frozen=True)
class Years:
    """Each vessel's full years, in tonnes, and the lognormal factor that they imply.

    `catch_t` has a row a vessel and a column a year, with NaN where a year is not full.
    """

    catch_t: pd.DataFrame
    count: int
    cv: float | None
    persistence: float | None
    #: The variance of a year's logarithm that was left to the study's stock.
    of_stock: float = 0.0


def proportional_factors(totals: Floats, weights: Floats, groups: list[Ints]) -> list[Floats]:
    """A factor for each member of each grouping, such that totals ≈ weights × their product.

    Iterative proportional fitting, which is Poisson regression on the groupings.
    """
    factors = [np.ones(group.max() + 1) for group in groups]
    fitted = np.asarray(weights, dtype=float)
    sums = [np.bincount(group, totals) for group in groups]
    for _ in range(_SWEEPS):
        moved = 0.0
        for factor, group, total in zip(factors, groups, sums, strict=True):
            so_far = np.bincount(group, fitted)
            step = np.divide(total, so_far, out=np.ones(len(total)), where=so_far > 0)
            factor *= step
            fitted = fitted * step[group]
            moved = max(moved, np.abs(step - 1).max())
        if moved < _SETTLED:
            break
    return factors


def year_numbers(month: Ints) -> Ints:
    """Each month's year: calendar years, unless years from the log's start give more full ones."""
    logged = np.unique(month)
    per_year = len(np.unique(logged % MONTHS))

    def full_years(start: int) -> int:
        return int(np.sum(np.bincount((logged - start) // MONTHS) >= _FULL_YEAR * per_year))

    start = max((logged[0] - logged[0] % MONTHS, logged[0]), key=full_years)
    return 1970 + start // MONTHS + (month - start) // MONTHS


def estimate_season(panel: pd.DataFrame, closed: tuple[int, ...], month_cv: float) -> Season | None:
    """Tonnes by calendar month, net of year and vessel. None unless every open month is logged.

    `month_cv` is the variation of one vessel's month that independent days alone would give.
    """
    month, year = panel["month"].to_numpy() % MONTHS, _from_zero(panel["year"])
    fishing = is_open(np.arange(MONTHS), closed)
    exposure = np.bincount(month, panel["exposure"], MONTHS)
    if fishing.sum() < 2 or (exposure[fishing] < 0.5).any():
        return None
    vessel, catch_t = panel["vessel"].to_numpy(), panel["catch_t"].to_numpy()
    by_year, by_month, by_vessel = proportional_factors(
        catch_t, panel["exposure"].to_numpy(), [year, month, vessel]
    )
    raw = np.where(fishing, np.pad(by_month, (0, MONTHS - len(by_month))), 0.0)
    level = raw[fishing].mean()
    logged = raw / level
    expected_t = panel["exposure"] * by_year[year] * by_vessel[vessel] * level
    noise = max(
        float(np.mean(month_cv**2 / exposure[fishing])),
        _noise_between_years(panel.assign(expected_t=expected_t), logged),
    )
    variance = float(logged[fishing].var(ddof=1))
    weight = 1 - noise / variance if variance > max(_CLEAR_OF_NOISE * noise, 1e-12) else 0.0
    return Season(logged, np.where(fishing, 1 + weight * (logged - 1), 0.0), weight)


def estimate_years(
    panel: pd.DataFrame, season: Floats, month_cv: float, stock: tuple[float, float] = (0.0, 0.0)
) -> Years:
    """Fit the variance and persistence of one vessel's yearly factor, by the method of moments.

    Half the mean squared difference of a vessel's log catches k years apart is
    noise + σ²(1 − ρᵏ), whatever the vessel's own level. Adjacent years against all pairs give ρ,
    and all pairs then give σ², without the bias that a short series puts in a sample variance.

    `stock` is the step s and persistence p of a stock that the study moves by itself. Its share of
    that half, s²(1 + p + … + pᵏ⁻¹)/(1 + p), is taken off first, or it would count twice.
    """
    factor = season[panel["month"] % MONTHS]
    weighted = panel.assign(cover=panel["exposure"] * factor, square=panel["exposure"] * factor**2)
    years = weighted.groupby(["vessel", "year"])[["catch_t", "cover", "square"]].sum()
    years = years[years["cover"] >= _FULL_YEAR * season.sum()]
    catch_t = (years["catch_t"] * season.sum() / years["cover"]).unstack()
    catch_t = catch_t[catch_t.sum(axis=1) > 0]
    count = int(catch_t.notna().sum(axis=1).to_numpy().max(initial=0))
    if count < FEWEST_YEARS_FOR_CV:
        return Years(catch_t, count, None, None)
    noise = np.log1p(month_cv**2 * years["square"] / years["cover"] ** 2).mean()
    lags, pairs, halves = _variogram(catch_t)
    of_stock = pairs * stock[0] ** 2 * np.cumsum(stock[1] ** (lags - 1)) / (1 + stock[1])
    halves = halves - of_stock
    overall = max(halves.sum() / pairs.sum() - noise, 0.0)
    shares = 1 - _PERSISTENCES[:, None] ** lags @ pairs / pairs.sum()
    persistence, best = None, 0
    if count >= FEWEST_YEARS_FOR_PERSISTENCE and pairs[0]:
        adjacent = halves[0] / pairs[0] - noise
        misfit = np.abs((1 - _PERSISTENCES) / shares * overall - adjacent)
        best = int(misfit[count * (1 - _PERSISTENCES) >= _MEMORIES_IN_A_LOG].argmin())
        persistence = float(_PERSISTENCES[best])
    cv = float(np.sqrt(np.expm1(overall / shares[best])))
    return Years(catch_t, count, cv, persistence, float(of_stock.sum() / pairs.sum()))


def _variogram(catch_t: pd.DataFrame) -> tuple[Ints, Ints, Floats]:
    """For each lag in years, the number of pairs and half their summed squared log difference."""
    floored = catch_t.clip(lower=_LEANEST_YEAR * catch_t.mean(axis=1), axis=0)
    every_year = range(catch_t.columns.min(), catch_t.columns.max() + 1)
    logs = np.log(floored.reindex(columns=every_year).to_numpy())
    lags = np.arange(1, len(every_year))
    squares = [(logs[:, lag:] - logs[:, :-lag]) ** 2 for lag in lags]
    pairs = np.array([np.isfinite(square).sum() for square in squares])
    return lags, pairs, np.array([np.nansum(square) / 2 for square in squares])


def _noise_between_years(panel: pd.DataFrame, season: Floats) -> float:
    """The variance of a month's multiplier, from how that month differs between years."""
    cells = panel.groupby("month")[["catch_t", "expected_t"]].sum().query("expected_t > 0")
    month = cells.index.to_numpy() % MONTHS
    months = len(np.unique(month))
    freedom = len(cells) - months - panel["year"].nunique() + 1
    if freedom < _FEWEST_DEGREES_OF_FREEDOM:
        return 0.0
    residual = cells["catch_t"] / cells["expected_t"] - season[month]
    squares = np.average(residual**2, weights=cells["expected_t"]) * len(cells)
    return float(squares / freedom * months / len(cells))


def _from_zero(values: pd.Series) -> Ints:
    return (values - values.min()).to_numpy()
