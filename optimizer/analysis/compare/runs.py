"""Two runs: which settings differ, and what each of them did."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from optimizer.analysis.compare.changes import Change, changes, differing_keys
from optimizer.analysis.inputs import label_columns
from optimizer.analysis.outlook.outlook import Outlook
from optimizer.analysis.trial import Trial, alone
from optimizer.arrays import Floats
from optimizer.config.comparing import file_hash
from optimizer.config.entries import KEYED_BLOCKS
from optimizer.config.schema.study import Config
from optimizer.config.writing import plain
from optimizer.errors import InputError
from optimizer.search.scenarios import Scenario, plan_scenarios, scenario_of
from optimizer.search.solve import Progress, solve
from optimizer.search.statistics import mean_irr_misleads
from optimizer.search.workers import Workers
from optimizer.store.manifest import version_changes
from optimizer.store.results import Results
from optimizer.text import Text, joined

#: The change from one run's best design to the other's, among the changes of settings.
DESIGN_CHANGE = "design"
_DESIGN = Change((DESIGN_CHANGE,), Text("The best design", "El mejor diseño"))
RESULTS = (
    *("hold_t", "speed_kn", "capex_usd", "irr_mean", "irr_p05", "irr_p95", "npv_mean_usd"),
    *("p_above_hurdle", "mean_landed_t", "mean_revenue_usd", "mean_opex_usd"),
    *("irr_p50", "equity_usd", "p_debt_shortfall", "reserve_p95_usd"),
    *("break_even_usd_per_t", "largest_loan_usd"),
)
#: The results that are means, each with its column of `lives.parquet`.
_MEANS = {"irr_mean": "irr", "npv_mean_usd": "npv_usd"}
#: The results of each step, and of each scenario.
_BRIEF = ("hold_t", "speed_kn", *_MEANS, "irr_p50")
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

    @cached_property
    def figures(self) -> pd.Series | None:
        """That row with all of `RESULTS`, some of which no run stores."""
        if self.best is None:
            return None
        found = Outlook(Trial(self.scenario.only(self.best["design_id"])), self.best)
        more = {
            "break_even_usd_per_t": found.break_even.value,
            "largest_loan_usd": found.bank.largest_loan_usd,
        }
        return pd.Series(found.row.to_dict() | more)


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
    #: From the first best design to the second: `keys` changed, their label, and the results.
    steps: pd.DataFrame
    #: Where both runs sweep the same values: each scenario's best designs, side by side.
    scenarios: pd.DataFrame

    @property
    def long_tails(self) -> bool:
        """Whether the mean IRR of either misleads, so that the median should lead."""
        sides = (self.first, self.second)
        return any(each.best is not None and mean_irr_misleads(each.best) for each in sides)


def side(run: Results, scenario_id: int) -> Side:
    best = run.best[run.best["scenario_id"] == scenario_id]
    return Side(run, scenario_of(run, scenario_id), best.iloc[0] if len(best) else None)


def compare(first: Side, second: Side, workers: Workers, progress: Progress) -> Comparison:
    before, after = (s.config.with_values({"sweep": s.run.config.sweep}) for s in (first, second))
    settings = {
        key: (_shown(before, key), _shown(after, key)) for key in differing_keys(before, after)
    }
    keys = [key for key in settings if not key.startswith(_CHOOSING)]
    same_sweep = before.sweep and not any(key.startswith("sweep.") for key in settings)
    matched = same_sweep and not first.run.is_same(second.run)
    return Comparison(
        first,
        second,
        settings,
        version_changes(first.run.versions, second.run.versions),
        _results(first, second),
        _steps(first, second, keys, workers, progress),
        _by_scenario(first.run, second.run) if matched else pd.DataFrame(),
    )


def _shown(config: Config, key: str) -> Any:
    def table_name(path: Path) -> str:
        return f"{path.name} ({file_hash(path)[:8]})"

    block, _, inner = key.partition(".")
    value = config.value(block).get(inner) if block in KEYED_BLOCKS else config.value(key)
    return plain(value, table_name)


def _results(first: Side, second: Side) -> pd.DataFrame:
    table = pd.DataFrame(
        {"first": first.figures, "second": second.figures}, index=list(RESULTS), dtype=object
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
    """The standard error of a difference of means, where simulations may share their draws.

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
    start = alone(first.config, first.best["hold_t"], first.best["speed_kn"])
    end = alone(second.config, second.best["hold_t"], second.best["speed_kn"])
    waiting = [*changes(keys, start, end), *[_DESIGN] * (start.design != end.design)]
    if not waiting:
        return pd.DataFrame()
    changed: list[Change] = []
    between: list[Scenario] = []
    current = start
    while len(waiting) > 1 and (step := _next_step(current, end, waiting)):
        change, scenario = step
        waiting.remove(change)
        changed.append(change)
        between.append(replace(scenario, id=len(between)))
        current = scenario.config
    rows = [first.best, second.best]
    if between:
        rows[1:1] = (
            row for _, row in solve(between, workers, progress=progress).designs.iterrows()
        )
    rest = tuple(key for change in waiting for key in change.keys)
    changed.append(Change(rest, joined([change.label for change in waiting], "; ")))
    table = pd.DataFrame(rows, index=range(len(rows)))[list(_BRIEF)].astype(float)
    moved = table.diff()
    table = table.assign(
        irr_change=moved["irr_mean"],
        irr_p50_change=moved["irr_p50"],
        npv_change_usd=moved["npv_mean_usd"],
    )
    named = [{"keys": change.keys, **label_columns(change.label)} for change in changed]
    return table.iloc[1:].join(pd.DataFrame(named, index=table.index[1:]))


def _next_step(
    current: Config, end: Config, waiting: list[Change]
) -> tuple[Change, Scenario] | None:
    """The first change that can be made alone: it leaves a valid study and a feasible vessel."""
    for change in waiting:
        config = change.made(current, end)
        if any(config.conflicts_in_any_scenario()):
            continue
        try:
            (scenario,) = plan_scenarios(config)
        except InputError:
            continue
        if len(scenario.designs):
            return change, scenario
    return None


def _by_scenario(first: Results, second: Results) -> pd.DataFrame:
    """Matched by their swept values, since the keys may be listed in another order."""
    swept = list(first.config.sweep)
    one, other = (
        run.designs.sort_values(["scenario_id", "rank"])
        .drop_duplicates("scenario_id")
        .set_index([*swept, "scenario_id"])
        .pipe(lambda best: best[list(_BRIEF)].where(best["feasible"], axis=0))
        for run in (first, second)
    )
    return pd.merge(
        one.add_prefix("first_").reset_index(),
        other.add_prefix("second_").reset_index().drop(columns="scenario_id"),
        on=swept,
    )
