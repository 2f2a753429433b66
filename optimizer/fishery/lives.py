"""Drawing simulations (`Lives`): what chance brings, before any design or price is applied."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Bools, Floats, Ints
from optimizer.compiled import kernel
from optimizer.config.correlations import correlate
from optimizer.config.schema.study import Config
from optimizer.fishery.records import Records
from optimizer.streams import draw_quantiles, even_normals, mirrored_normals, normals, uniforms

_GUIDE_STEPS = 2048


@dataclass(frozen=True)
class Lives:
    """Some lives. Arrays by year have the axes (years, lives, ...)."""

    #: Each day's row of the two arrays below: (years, lives, moons, days).
    day_class: NDArray[np.uint16]
    class_catch_t: Floats
    class_in_port: Bools
    #: The ground of each dark moon: (years, lives, moons).
    distance_mi: Floats
    #: Standard normal numbers behind the abundance and the prices: (years, lives, 1).
    year_shock: Floats
    fish_shock: Floats
    diesel_shock: Floats
    #: Those behind the stock's steps, likewise. It has no years unless the stock wanders.
    stock_shock: Floats
    #: Two more, behind the error of a catch model fitted to few vessels: (lives, 2).
    fit_shock: Floats
    #: Where each life falls, from 0 to 1, in each uncertain setting: (lives, 1).
    quantiles: Mapping[str, Floats]
    #: The tables that they were drawn from.
    records: Records
    #: The centre of `conventions.year_cv`, for when the settings hold only its draws.
    usual_year_cv: float

    def __len__(self) -> int:
        return self.distance_mi.shape[1]

    @property
    def years(self) -> int:
        return len(self.distance_mi)

    def take(self, which: slice | Ints) -> "Lives":
        return replace(
            self,
            day_class=self.day_class[:, which],
            distance_mi=self.distance_mi[:, which],
            year_shock=self.year_shock[:, which],
            fish_shock=self.fish_shock[:, which],
            diesel_shock=self.diesel_shock[:, which],
            stock_shock=self.stock_shock[:, which],
            fit_shock=self.fit_shock[which],
            quantiles={key: values[which] for key, values in self.quantiles.items()},
        )


@dataclass(frozen=True)
class Causes:
    """The part of `Lives` that lasts, which is quick to draw and needs no table."""

    years: int
    stock_shock: Floats
    quantiles: Mapping[str, Floats]

    def __len__(self) -> int:
        return self.stock_shock.shape[1]


def draw_causes(config: Config, lives: range) -> Causes:
    seed, years = config.simulation.seed, config.simulation.years
    stock_shock = np.empty((years if config.fishery.stock.wanders else 0, len(lives), 1))
    for year, steps in enumerate(stock_shock):
        steps[:] = mirrored_normals(seed, f"stock {year}", lives)
    return Causes(years, stock_shock, draw_uncertain(config, lives))


def draw_uncertain(config: Config, lives: range) -> Mapping[str, Floats]:
    """Where each life falls, from 0 to 1, in each uncertain setting."""
    independent = draw_quantiles(config.uncertain, config.simulation.seed, lives)
    return correlate(independent, config.correlations)


def draw_lives(records: Records, config: Config, lives: range) -> Lives:
    """Lives by their numbers. Each year has its own stream, so a longer horizon extends a life.

    A fixed sample path becomes lives whose dark moons have one day each, holding the month's total.
    """
    seed, years = config.simulation.seed, config.simulation.years
    moons, days = config.fishery.moons_per_year, config.fishery.days_per_moon
    shape = (years, len(lives), moons)
    if path := records.sample_path:
        catch_t = path.catch_t[:years].ravel()
        in_port = np.zeros(len(catch_t), bool)
        months = np.arange(len(catch_t), dtype=np.uint16).reshape(years, 1, moons, 1)
        day_class = months.repeat(len(lives), axis=1)
        distance_mi = path.distance_mi[:years, None].repeat(len(lives), axis=1)
    else:
        catch_t, in_port = records.classes.catch_t, records.classes.in_port
        day_class, ground = np.empty((*shape, days), np.uint16), np.empty(shape, np.int64)
        classes, grounds = _Sampler(records.classes.days), _Sampler(records.zones.sets)
        for year in range(years):
            classes.fill(day_class[year], uniforms(seed, f"days {year}", lives, moons * days))
            grounds.fill(ground[year], uniforms(seed, f"grounds {year}", lives, moons))
        distance_mi = records.zones.distance_mi[ground]
    shocks = np.stack([normals(seed, f"year {year}", lives, 3) for year in range(years)])
    causes = draw_causes(config, lives)
    return Lives(
        day_class=day_class,
        class_catch_t=np.array(catch_t),
        class_in_port=np.array(in_port),
        distance_mi=distance_mi,
        year_shock=shocks[..., 0:1],
        fish_shock=shocks[..., 1:2],
        diesel_shock=shocks[..., 2:3],
        stock_shock=causes.stock_shock,
        fit_shock=even_normals(seed, "catch model", lives)
        if config.catch_basis == "landings"
        else normals(seed, "catch model", lives, 2),
        records=records,
        usual_year_cv=usual_year_cv(config),
        quantiles=causes.quantiles,
    )


def usual_year_cv(config: Config) -> float:
    """The setting or, if it is uncertain, the mean, mode or middle that is stated for it."""
    spec = config.uncertain.get("conventions.year_cv")
    if spec is None:
        return config.conventions.year_cv
    stated = [value for value in (spec.mean, spec.mode) if value is not None]
    return stated[0] if stated else ((spec.low or 0.0) + (spec.high or 0.0)) / 2


class _Sampler:
    """Picks rows in proportion to their weights, by inverting the cumulative distribution."""

    def __init__(self, weights: Floats) -> None:
        cumulative = np.cumsum(weights)
        self._bounds = cumulative / cumulative[-1]
        # The first row that each stretch of [0, 1) can reach: this spares a binary search.
        self._guide = np.searchsorted(self._bounds, np.arange(_GUIDE_STEPS) / _GUIDE_STEPS, "right")

    def fill(self, rows: NDArray[np.integer], quantiles: Floats) -> None:
        _invert(quantiles.ravel(), self._bounds, self._guide, rows.reshape(-1))


@kernel
def _invert(quantiles: Floats, bounds: Floats, guide: Ints, rows: NDArray[np.integer]) -> None:
    for index in range(len(quantiles)):
        # Unsigned, to spare the checks for a negative.
        row = np.uint64(guide[np.uint32(quantiles[index] * _GUIDE_STEPS)])
        while quantiles[index] >= bounds[row]:
            row += np.uint64(1)
        rows[index] = row
