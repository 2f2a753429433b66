"""Two runs: which settings differ, and what each of them did."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from optimizer.analysis.trial import scenario_of
from optimizer.arrays import Floats
from optimizer.config.comparing import differences, file_hash
from optimizer.config.entries import KEYED_BLOCKS
from optimizer.config.schema.study import Config
from optimizer.config.writing import plain
from optimizer.errors import InputError
from optimizer.search.scenarios import Scenario, plan_scenarios
from optimizer.search.solve import Progress, solve
from optimizer.search.workers import Workers
from optimizer.store.manifest import version_changes
from optimizer.store.results import Results

#: The change from one run's best design to the other's, among the changes of settings.
DESIGN_CHANGE = "design"
RESULTS = (
    *("hold_t", "speed_kn", "capex_usd", "irr_mean", "irr_p05", "irr_p95", "npv_mean_usd"),
    *("p_above_hurdle", "mean_landed_t", "mean_revenue_usd", "mean_opex_usd"),
)
#: The results that are means, each with its column of `lives.parquet`.
_MEANS = {"irr_mean": "irr", "npv_mean_usd": "npv_usd"}
#: Settings that only decide which design is best.
_CHOOSING = ("design.", "objective", "sweep.")


@dataclass(frozen=True)
class Side:
    """One scenario of a run."""

    run: Results
    scenario: Scenario
    #: Its best design's row, if any is feasible.
    best: pd.Series | None

    @property
    def config(self) -> Config:
        return self.scenario.config


@dataclass(frozen=True)
class Comparison:
    first: Side
    second: Side
    #: Each differing setting's two plain values. A table is shown by its name and hash.
    settings: Mapping[str, tuple[Any, Any]]
    #: Differences in software, which can also move a result.
    versions: list[str]
    #: By name in `RESULTS`: `first`, `second`, `change`, and `change_se` for the means.
    results: pd.DataFrame
    #: From the first best design to the second: `keys` changed, the results, and their changes.
    steps: pd.DataFrame
    #: Where both runs sweep the same values: each scenario's best designs, side by side.
    scenarios: pd.DataFrame


def side(run: Results, scenario_id: int) -> Side:
    best = run.best[run.best["scenario_id"] == scenario_id]
    return Side(run, scenario_of(run, scenario_id), best.iloc[0] if len(best) else None)


def compare(first: Side, second: Side, workers: Workers, progress: Progress) -> Comparison:
    before, after = (s.config.with_values({"sweep": s.run.config.sweep}) for s in (first, second))
    settings = {
        key: (_shown(before, key), _shown(after, key)) for key in _differing_keys(before, after)
    }
    changes = [key for key in settings if not key.startswith(_CHOOSING)]
    same_sweep = before.sweep and not any(key.startswith("sweep.") for key in settings)
    matched = same_sweep and not first.run.is_same(second.run)
    return Comparison(
        first,
        second,
        settings,
        version_changes(first.run.versions, second.run.versions),
        _results(first, second),
        _steps(first, second, changes, workers, progress),
        _by_scenario(first.run, second.run) if matched else pd.DataFrame(),
    )


def _differing_keys(first: Config, second: Config) -> list[str]:
    """With `sweep` and `uncertain` opened up into their own keys."""
    keys = []
    for key in differences(first, second):
        if key in KEYED_BLOCKS:
            one, other = (plain(config.value(key), file_hash) for config in (first, second))
            keys += [f"{key}.{k}" for k in one | other if one.get(k) != other.get(k)]
        else:
            keys.append(key)
    return keys


def _shown(config: Config, key: str) -> Any:
    def table_name(path: Path) -> str:
        return f"{path.name} ({file_hash(path)[:8]})"

    block, _, inner = key.partition(".")
    value = config.value(block).get(inner) if block in KEYED_BLOCKS else config.value(key)
    return plain(value, table_name)


def _results(first: Side, second: Side) -> pd.DataFrame:
    table = pd.DataFrame(
        {"first": first.best, "second": second.best}, index=list(RESULTS), dtype=object
    ).astype(float)
    table = table.assign(change=table["second"] - table["first"], change_se=math.nan)
    if first.best is not None and second.best is not None:
        one = first.run.lives_of(first.best["design_id"], first.scenario.id)
        other = second.run.lives_of(second.best["design_id"], second.scenario.id)
        for name, column in _MEANS.items():
            values = (lives.sort_values("life")[column].to_numpy() for lives in (one, other))
            table.loc[name, "change_se"] = difference_se(*values)
    return table


def difference_se(one: Floats, other: Floats) -> float:
    """The standard error of a difference of means, where lives of one number may share their luck.

    With one seed and equal counts this is the paired error, and with two seeds the usual one.
    """
    shared = min(len(one), len(other))
    if shared < 2:
        return math.nan
    paired = np.var(one[:shared] / len(one) - other[:shared] / len(other), ddof=1) * shared
    rest = sum(np.var(v, ddof=1) * (len(v) - shared) / len(v) ** 2 for v in (one, other))
    return math.sqrt(paired + rest)


def _steps(
    first: Side, second: Side, keys: list[str], workers: Workers, progress: Progress
) -> pd.DataFrame:
    """The first run's best design, with the changes made in turn. The two ends are as stored."""
    if first.best is None or second.best is None:
        return pd.DataFrame()
    start, end = _alone(first.config, first.best), _alone(second.config, second.best)
    waiting = [*keys, *[DESIGN_CHANGE] * (start.design != end.design)]
    changed: list[tuple[str, ...]] = []
    between: list[Scenario] = []
    current = start
    while len(waiting) > 1 and (step := _next_step(current, end, waiting)):
        key, scenario = step
        waiting.remove(key)
        changed.append((key,))
        between.append(replace(scenario, id=len(between)))
        current = scenario.config
    if not waiting:
        return pd.DataFrame()
    rows = [first.best, second.best]
    if between:
        rows[1:1] = (
            row for _, row in solve(between, workers, progress=progress).designs.iterrows()
        )
    table = pd.DataFrame(rows)[["hold_t", "speed_kn", *_MEANS]].astype(float)
    return table.assign(
        keys=[(), *changed, tuple(waiting)],
        irr_change=table["irr_mean"].diff(),
        npv_change_usd=table["npv_mean_usd"].diff(),
    ).iloc[1:]


def _alone(config: Config, best: pd.Series) -> Config:
    return config.with_values({f"design.{axis}": (best[axis],) for axis in ("hold_t", "speed_kn")})


def _next_step(current: Config, end: Config, keys: list[str]) -> tuple[str, Scenario] | None:
    """The first change that can be made alone: it leaves a valid study and a feasible vessel."""
    for key in keys:
        block, _, inner = key.partition(".")
        if block == "uncertain":
            drawn = {k: spec for k, spec in current.uncertain.items() if k != inner}
            drawn |= {k: spec for k, spec in end.uncertain.items() if k == inner}
            config = current.with_values({"uncertain": drawn})
        else:
            config = current.with_values({key: end.value(key)})
        if any(config.conflicts_in_any_scenario()):
            continue
        try:
            (scenario,) = plan_scenarios(config)
        except InputError:
            continue
        if len(scenario.designs):
            return key, scenario
    return None


def _by_scenario(first: Results, second: Results) -> pd.DataFrame:
    """Matched by their swept values, since the keys may be listed in another order."""
    swept = list(first.config.sweep)
    one, other = (
        run.designs.sort_values(["scenario_id", "rank"])
        .drop_duplicates("scenario_id")
        .set_index([*swept, "scenario_id"])
        .pipe(lambda best: best[["hold_t", "speed_kn", *_MEANS]].where(best["feasible"], axis=0))
        for run in (first, second)
    )
    return pd.merge(
        one.add_prefix("first_").reset_index(),
        other.add_prefix("second_").reset_index().drop(columns="scenario_id"),
        on=swept,
    )
