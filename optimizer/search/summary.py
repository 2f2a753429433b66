"""From a scenario's digests to its rows of the designs and cash-flow tables."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.economics.budget import equity_needed_usd
from optimizer.economics.reality import measures
from optimizer.search.ranking import merged, standings
from optimizer.search.scenarios import Scenario
from optimizer.store.digests import Digest
from optimizer.store.schemas import Columns
from optimizer.vessel.feasibility import infeasible_reason
from optimizer.vessel.investment import outlay
from optimizer.vessel.screening import MOST_SOLVED, exact_verdict
from optimizer.vessel.seaworthiness import body_of
from optimizer.vessel.sizing import Designs

#: Columns of the designs table that are a line's mean over the years.
_YEARLY_MEANS = {
    "mean_landed_t": "landed_t",
    "mean_trips": "trips",
    "mean_revenue_usd": "revenue_usd",
    "mean_opex_usd": "opex_usd",
    "mean_wages_usd": "wages_usd",
    "mean_fuel_usd": "fuel_usd",
    "lubricants_usd": "lubricants_usd",
}
#: Columns in which the designs' empty string becomes a null.
_KEYS = ("infeasible_code", "governing_criterion", "governing_condition")


def particulars(designs: Designs, config: Config) -> pd.DataFrame:
    """The columns of the designs table that need no simulation."""
    return pd.DataFrame(_particulars(designs, config))


def _particulars(designs: Designs, config: Config) -> Columns:
    spent, funds_usd = outlay(designs, config), config.finance.max_equity_usd
    columns = vars(designs) | {
        "capex_usd": spent.total_usd,
        "vessel_usd": spent.vessel_usd,
        "equity_usd": equity_needed_usd(designs, config),
        "max_equity_usd": np.full(len(designs), np.nan if funds_usd is None else funds_usd),
    }
    reasons: list[str | None] = [None] * len(designs)
    for index in np.flatnonzero(~designs.feasible):
        reasons[index] = infeasible_reason({k: v[index] for k, v in columns.items()}).en
    return columns | {
        "feasible": designs.feasible,
        **{name: np.array([k or None for k in columns[name].tolist()], object) for name in _KEYS},
        "infeasible_reason": np.array(reasons, object),
    }


def summarise(scenario: Scenario, digests: Sequence[Digest]) -> tuple[Columns, Columns]:
    """Its designs, infeasible ones too, and the mean yearly lines of the feasible ones."""
    designs, feasible = _particulars(scenario.grid, scenario.config), scenario.grid.feasible
    designs |= {"scenario_id": np.full(len(feasible), scenario.id), "design_id": scenario.grid_ids}
    if not digests:
        return designs, {}
    ids, statistics, lines = merged(digests)
    results: dict[str, Any] = statistics | standings(
        ids, statistics, digests, scenario.config.lives
    )
    # Python's sum adds the years in order, so the result is the same for any number of designs.
    results |= {name: sum(lines[line]) / len(lines[line]) for name, line in _YEARLY_MEANS.items()}
    results |= measures(lines, scenario.designs, scenario.config)
    for name, values in results.items():
        designs[name] = np.full(len(feasible), np.nan)
        designs[name][feasible] = values
    if len(np.unique(designs["hold_t"])) > MOST_SOLVED:
        designs |= _with_best_solved_exactly(designs, scenario.config)
    return designs, _cash_flows(scenario, lines)


def _with_best_solved_exactly(designs: Columns, config: Config) -> Columns:
    """On a fine grid the stability of most hulls is interpolated. The winner's never is."""
    first = np.nanargmin(designs["rank"])
    best = {name: values[first] for name, values in designs.items()}
    if not (body := body_of(best, config)):
        return {}
    verdict = exact_verdict(body, best["extra_depth_m"], config.stability)
    exact: dict[str, Any] = {
        "stable": verdict.stable,
        "governing_criterion": verdict.criterion,
        "governing_condition": verdict.condition,
    }
    same_hull = designs["hold_t"] == best["hold_t"]
    return {name: np.where(same_hull, value, designs[name]) for name, value in exact.items()}


def _cash_flows(scenario: Scenario, lines: dict[str, Floats]) -> Columns:
    designs, periods = scenario.designs, scenario.config.simulation.years + 1
    columns = {
        "scenario_id": np.full(len(designs) * periods, scenario.id),
        "design_id": scenario.design_ids.repeat(periods),
        "hold_t": designs.hold_t.repeat(periods),
        "speed_kn": designs.speed_kn.repeat(periods),
        "year": np.tile(np.arange(periods), len(designs)),
    }
    for name, line in lines.items():
        from_year_0 = np.zeros((periods, len(designs)))
        from_year_0[-len(line) :] = line
        columns[name] = from_year_0.T.ravel()
    return columns
