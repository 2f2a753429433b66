"""Searching between the points of a grid.

The surface has steps: a second pump, another drum of lubricant, a dearer permit. So no gradient
is trusted. Every point of a fine lattice is tried on a few lives, and only those that might yet be
best go on to more. A finer patch about the leaders then finds the edge of their step.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.economics.budget import within_budget
from optimizer.search.scenarios import Scenario
from optimizer.search.solve import Progress, solve
from optimizer.search.workers import Workers
from optimizer.vessel.sizing import size_designs

AXES = ["hold_t", "speed_kn"]
#: The most steps of the lattice along each axis, and the parts into which a patch cuts a step.
_DIVISIONS = {"hold_t": 200, "speed_kn": 28}
_PATCH_PARTS = 5
_LEADERS = 5
_SCREENING_LIVES = (128, 1024)
#: A design is dropped when it trails the best by this many standard errors of their difference.
_DROP_Z = 4
#: The most design-lives in a round. It binds only where the objective is nearly flat.
_ROUND_SIZE = 4_000_000


@dataclass(frozen=True)
class Surface:
    #: Rows as in `designs.parquet`, by rank, each with the `lives` that it was last tried on.
    designs: pd.DataFrame
    #: Whether every design that might be as good as the best was tried on all the lives.
    complete: bool


@dataclass(frozen=True)
class Search:
    scenario: Scenario
    workers: Workers
    progress: Progress

    def measure(self, points: pd.DataFrame, config: Config) -> pd.DataFrame:
        """Size, simulate and rank the given holds and speeds. The best comes first."""
        points = points[AXES].drop_duplicates()
        grid = size_designs(points["hold_t"].to_numpy(), points["speed_kn"].to_numpy(), config)
        grid = within_budget(grid, config)
        trial = replace(
            self.scenario, id=0, config=config, grid=grid, grid_ids=np.arange(len(grid))
        )
        designs = solve([trial], self.workers, progress=self.progress).designs
        return designs.assign(lives=config.lives).sort_values("rank", kind="stable")

    def surface(self, lives: int, kept: pd.DataFrame) -> Surface:
        """Within the grid's bounds. The `kept` designs are tried in every round."""
        rounds = [*(few for few in _SCREENING_LIVES if 2 * few <= lives), lives]
        axes = {name: self.scenario.config.value(f"design.{name}") for name in AXES}
        lattice = _crossed([_lattice(axes[name], _DIVISIONS[name]) for name in AXES])
        coarse = self._race(lattice, rounds[:-1] or rounds, kept)
        finalists = _contenders(coarse.designs)
        if finalists.empty:
            return coarse
        patches = [
            _crossed([_patch(leader[name], axes[name], _DIVISIONS[name]) for name in AXES])
            for _, leader in finalists.head(_LEADERS).iterrows()
        ]
        fine = self._race(pd.concat([finalists[AXES], *patches]), rounds, kept)
        return Surface(_stacked([fine.designs, coarse.designs]), coarse.complete and fine.complete)

    def _race(self, points: pd.DataFrame, rounds: Sequence[int], kept: pd.DataFrame) -> Surface:
        results: list[pd.DataFrame] = []
        complete = True
        for lives in rounds:
            if results:
                points = _contenders(results[0])
                complete &= len(points) <= _ROUND_SIZE // lives
                points = points.head(_ROUND_SIZE // lives)
            if points.empty:
                break
            config = self.scenario.config.with_values({"simulation.lives": lives})
            results.insert(0, self.measure(pd.concat([points[AXES], kept[AXES]]), config))
        return Surface(_stacked(results), complete)


def _contenders(designs: pd.DataFrame) -> pd.DataFrame:
    """Those of the last round that are not clearly beaten, the best first."""
    last = designs[designs["lives"] == designs["lives"].max()]
    return last[last["gap_to_best"] <= _DROP_Z * last["gap_se"].fillna(0)]


def _stacked(rounds: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """Each design's latest result, from rounds listed the last first."""
    designs = pd.concat(rounds, keys=range(len(rounds))).drop_duplicates(AXES)
    feasible, in_last = designs["feasible"], designs.index.get_level_values(0) == 0
    designs = designs.assign(
        rank=feasible.cumsum().where(feasible),
        as_good_as_best=designs["as_good_as_best"].eq(True) & in_last,
    )
    return designs.sort_values("rank", kind="stable").reset_index(drop=True)


def _step(axis: Sequence[float], divisions: int) -> float:
    """The shortest round step that crosses the axis in so many. The axis has two values or more."""
    least = (axis[-1] - axis[0]) / divisions
    decade = 10.0 ** math.floor(math.log10(least))
    return next(size * decade for size in (1, 2, 2.5, 5, 10) if size * decade >= least * (1 - 1e-9))


def _lattice(axis: Sequence[float], divisions: int) -> Floats:
    if len(axis) == 1:
        return np.array(axis)
    step = _step(axis, divisions)
    return _within(step * (axis[0] // step + np.arange(divisions + 3)), axis)


def _patch(centre: float, axis: Sequence[float], divisions: int) -> Floats:
    if len(axis) == 1:
        return np.array(axis)
    parts = np.arange(1 - _PATCH_PARTS, _PATCH_PARTS) / _PATCH_PARTS
    return _within(centre + _step(axis, divisions) * parts, axis)


def _within(values: Floats, axis: Sequence[float]) -> Floats:
    """Rounded, so that 100.00000000000001 t is not charged the permit of a larger hold."""
    return np.unique(np.clip(values.round(9), axis[0], axis[-1]))


def _crossed(axes: Sequence[Floats]) -> pd.DataFrame:
    return pd.MultiIndex.from_product(axes, names=AXES).to_frame(index=False)
