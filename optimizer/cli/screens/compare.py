"""Two runs side by side, on the terminal."""

import pandas as pd

from optimizer.analysis.compare import DESIGN_CHANGE
from optimizer.api import Comparison
from optimizer.cli.output import heading, say, table
from optimizer.cli.screens.cells import design, figure, points, setting
from optimizer.cli.screens.slips import warn_of_slips
from optimizer.search.statistics import Z_95

_MOST_SCENARIOS = 20
_LONGEST_VALUE = 90
_RESULTS = {
    "hold_t": ("Hold, t", "g"),
    "speed_kn": ("Speed, kn", "g"),
    "capex_usd": ("Price", "usd"),
    "irr_mean": ("Mean IRR", ".2%"),
    "irr_p05": ("IRR, 5th percentile", ".2%"),
    "irr_p95": ("IRR, 95th percentile", ".2%"),
    "npv_mean_usd": ("Mean NPV", "usd"),
    "p_above_hurdle": ("Clears the hurdle", ".1%"),
    "mean_landed_t": ("Landed, t a year", ",.0f"),
    "mean_revenue_usd": ("Revenue a year", "usd"),
    "mean_opex_usd": ("Operating costs a year", "usd"),
}


def show_comparison(result: Comparison) -> None:
    for side in (result.first, result.second):
        warn_of_slips(side.run, side.scenario.id)
    sides = {"First": result.first, "Second": result.second}
    for title, side in sides.items():
        scenario = f", scenario {side.scenario.id}" if side.run.config.sweep else ""
        say(f"{title + ':':8}{side.run.label} ({side.config.name}{scenario})")
    _settings(result)
    heading("The best design of each")
    if any(side.best is not None for side in sides.values()):
        _results(result.results)
    for title, side in sides.items():
        if side.best is None:
            say(f"The {title.lower()} has no feasible design.")
    if len(result.steps):
        _steps(result.steps)
    if len(result.scenarios):
        _scenarios(result.scenarios, list(result.first.run.config.sweep))


def _settings(result: Comparison) -> None:
    if result.settings:
        heading("Settings that differ")
        rows = ([key, *map(_brief, values)] for key, values in result.settings.items())
        say(table(["Setting", "First", "Second"], rows, left=3))
    else:
        heading("No setting differs.")
    if result.versions:
        say(f"The software differs, which can also move a result: {', '.join(result.versions)}.")


def _brief(value: object) -> str:
    text = setting(value)
    if isinstance(value, list) and len(text) > _LONGEST_VALUE and isinstance(value[0], float):
        return f"{len(value):,} values, from {setting(value[0])} to {setting(value[-1])}"
    return text


def _results(results: pd.DataFrame) -> None:
    def change(value: float, spec: str) -> str:
        return f"{points(value)} points" if "%" in spec and pd.notna(value) else figure(value, spec)

    rows = []
    for name, (label, spec) in _RESULTS.items():
        one, other, moved, error = results.loc[name]
        margin = f"± {change(Z_95 * error, spec).lstrip('+')}" if pd.notna(error) else ""
        rows.append([label, figure(one, spec), figure(other, spec), change(moved, spec), margin])
    say(table(["", "First", "Second", "Change", "95% interval"], rows))


def _steps(steps: pd.DataFrame) -> None:
    heading("What each change did")
    rows = (
        [
            ", ".join("the best design" if key == DESIGN_CHANGE else key for key in step["keys"]),
            design(step),
            figure(step["irr_mean"], ".2%"),
            points(step["irr_change"]),
            figure(step["npv_mean_usd"], "usd"),
            figure(step["npv_change_usd"], "usd"),
        ]
        for _, step in steps.iterrows()
    )
    say(table(["Changing", "Design", "Mean IRR", "Points", "Mean NPV", "Change"], rows, left=2))
    if len(steps) > 1:
        say("Each change keeps those above it, so its size depends on the order.")


def _scenarios(scenarios: pd.DataFrame, swept: list[str]) -> None:
    heading("In each scenario")
    rows = (
        [
            f"{row['scenario_id']:.0f}",
            *(setting(row[key]) for key in swept),
            design(row, "first_"),
            design(row, "second_"),
            points(row["second_irr_mean"] - row["first_irr_mean"]),
            figure(row["second_npv_mean_usd"] - row["first_npv_mean_usd"], "usd"),
        ]
        for _, row in scenarios.head(_MOST_SCENARIOS).iterrows()
    )
    header = ["", *(key.replace(".", ".\n") for key in swept), "First", "Second"]
    say(table([*header, "IRR,\npoints", "NPV,\nchange"], rows, left=len(header)))
    if len(scenarios) > _MOST_SCENARIOS:
        say(f"The first {_MOST_SCENARIOS} of {len(scenarios):,}. Add --json for all.")
