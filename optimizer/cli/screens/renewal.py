"""The choice of when to renew, on the terminal and as JSON."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from optimizer.analysis.renewal.decision import Renewal
from optimizer.cli.output import heading, say, table, warn
from optimizer.cli.screens.cells import design, figure, lives, setting
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.config.writing import plain
from optimizer.search.notices import DESIGN
from optimizer.search.ranking import OBJECTIVES, objective_used
from optimizer.search.statistics import Z_95
from optimizer.text import number

_VESSEL = ["hold_t", "speed_kn", "length_m", "engine_hp", "net_fathoms"]
_MOST_NAMED = 8


def warn_of(results: Sequence[Renewal]) -> None:
    """Each warning once, naming its scenarios unless it holds in all."""
    scenarios = defaultdict(list)
    for scenario_id, result in enumerate(results):
        for message in result.warnings:
            scenarios[message].append(str(scenario_id))
    for message, ids in scenarios.items():
        some = ", ".join(ids[:_MOST_NAMED]) + ", ..." * (len(ids) > _MOST_NAMED)
        scope = f"Scenario{'s' * (len(ids) > 1)} {some}: " if len(ids) < len(results) else ""
        warn(scope + message)


def as_document(study: RenewalConfig, results: Sequence[Renewal]) -> dict[str, Any]:
    return {
        "name": study.name,
        "scenarios": [
            {
                "swept": _swept(study, result),
                "lives": result.config.lives,
                "years": result.config.simulation.years,
                "present_vessel": result.present[_VESSEL].to_dict(),
                "new_vessel": None
                if result.new is None
                else result.new[[*_VESSEL, "capex_usd", "irr_mean", "npv_mean_usd"]].to_dict(),
                "best": _name(result.best),
                "p_renewing_now_wins": result.p_renewing_now_wins,
                "sale_usd": result.sale_usd,
                "stop_npv_usd": result.stop_npv_usd,
                "choices": [{"choice": _name(row), **row} for _, row in result.choices.iterrows()],
                "warnings": result.warnings,
            }
            for result in results
        ],
    }


def show_renewals(study: RenewalConfig, results: Sequence[Renewal]) -> None:
    if study.sweep:
        say(f"{study.name}: {len(results):,} scenario{'s' * (len(results) > 1)}", style="bold")
        _scenarios(study, results)
        return
    (result,) = results
    years, rate = study.simulation.years, study.finance.hurdle_rate
    at = "its drawn rate" if "finance.hurdle_rate" in study.uncertain else f"{rate * 100:g}%"
    say(f"{study.name}: {lives(study.lives)}, {years} years, NPV at {at}", style="bold")
    _vessels(result)
    say()
    _choices(result)
    heading(f"Best by mean NPV: {_name(result.best).lower()}")
    for sentence in _verdict(result):
        say(sentence)


def _name(choice: pd.Series) -> str:
    return f"Renew {_when(int(choice['kept_years']))}" if choice["renews"] else "Run it out"


def _when(kept_years: int) -> str:
    return f"after {kept_years} year{'s' * (kept_years > 1)}" if kept_years else "now"


def _swept(study: RenewalConfig, result: Renewal) -> dict[str, Any]:
    return {key: plain(result.config.value(key)) for key in study.sweep}


def _vessels(result: Renewal) -> None:
    present, new, left = result.present, result.new, result.config.present.years_left
    say(
        f"  Present  {DESIGN.format(**present)}, net of {present.net_fathoms:.0f} fathoms; "
        f"worth {number(result.sale_usd, 'usd')}, with {left} year{'s' * (left > 1)} left"
    )
    if new is not None:
        objective = OBJECTIVES[objective_used(result.config.objective, new)].label
        chosen = f"; the grid's best by {objective}" if _has_grid(result) else ""
        say(
            f"  New      {DESIGN.format(**new)}, net of {new.net_fathoms:.0f} fathoms; "
            f"costs {number(new.capex_usd, 'usd')}{chosen}"
        )


def _has_grid(result: Renewal) -> bool:
    grid = result.config.design
    return len(grid.hold_t) * len(grid.speed_kn) > 1


def _choices(result: Renewal) -> None:
    columns = {"npv_mean_usd": "Mean NPV"}
    if result.config.lives > 1:
        columns |= {"npv_p05_usd": "5% below", "npv_p95_usd": "5% above"}
    columns |= {"gap_to_best_usd": "Behind\nthe best"}
    if result.config.lives > 1:
        columns |= {"p_best": "Is the\nbest", "p_now_beats": "Now\nbeats it"}
    rows = (
        [_name(row), *(figure(row[c], "usd" if c.endswith("_usd") else ".1%") for c in columns)]
        for _, row in result.choices.iterrows()
    )
    say(table(["", *columns.values()], rows))


def _verdict(result: Renewal) -> Iterator[str]:
    best = result.best
    if result.new is None:
        yield "No design is feasible, so there is no vessel to renew with."
    else:
        second = result.choices.drop(index=best.name).sort_values("gap_to_best_usd").iloc[0]
        gap, error = second["gap_to_best_usd"], Z_95 * second["gap_se_usd"]
        within = f" ± {number(error, 'usd')}" if pd.notna(error) else ""
        tied = " These lives cannot tell the two apart." if gap <= error else ""
        yield (
            f"It leads the next choice ({_name(second).lower()}) by {number(gap, 'usd')}{within}."
            + tied
        )
        if result.config.lives > 1:
            yield (
                f"Renewing now beats every other choice in {result.p_renewing_now_wins:.1%} of "
                f"lives. It beats running it out in {result.choices['p_now_beats'].iloc[-1]:.1%}."
            )
    if (kept := result.better_stop) is not None:
        yield (
            f"Selling {_when(kept)} and fishing no more has a mean NPV of "
            f"{number(result.stop_npv_usd[kept], 'usd')}, which is more than any of these."
        )


def _scenarios(study: RenewalConfig, results: Sequence[Renewal]) -> None:
    header = ["", *(key.replace(".", ".\n") for key in study.sweep), "New vessel", "Best choice"]
    header += ["Its NPV", "Renew now", "Run it out", "Now\nwins"]
    rows = []
    for scenario_id, result in enumerate(results):
        npv_usd, new = result.choices["npv_mean_usd"], result.new
        worse_than_selling = " *" * (result.better_stop is not None)
        rows.append(
            [
                str(scenario_id),
                *map(setting, _swept(study, result).values()),
                "none feasible" if new is None else design(new),
                _name(result.best) + worse_than_selling,
                figure(npv_usd.max(), "usd"),
                figure(float("nan") if new is None else npv_usd.iloc[0], "usd"),
                figure(npv_usd.iloc[-1], "usd"),
                figure(result.p_renewing_now_wins, ".1%"),
            ]
        )
    say()
    say(table(header, rows, left=len(study.sweep) + 3))
    if any(result.better_stop is not None for result in results):
        say("\n* Selling before it has run out, and fishing no more, is worth more still.")
    say("\nAdd --json for every choice in every scenario.")
