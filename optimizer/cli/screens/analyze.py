"""The analyses of a run, on the terminal."""

import time
from collections.abc import Callable

import pandas as pd
from rich.table import Table

from optimizer.api import Analysis, Result
from optimizer.cli.output import console, heading, say, table
from optimizer.cli.screens.cells import design, figure, lives, points, setting
from optimizer.search.solve import Progress

_MOST_ROWS = 20
_MOST_REGRETS = 5
_SECONDS_BETWEEN_LINES = 5
_KINDS = {"slip": "error", "assumption": "assumption", "today": "today"}
_TITLES = {
    "bridge": "From the printed result, a cause at a time",
    "break_evens": "Break-evens at the hurdle rate",
    "tornado": "One setting at a time",
    "sobol": "Shares of the variance of NPV",
    "discovery": "When does it fail?",
    "optimum": "Between the grid's points",
    "scenarios": "Across designs and scenarios",
}


def announce(analysis: str) -> Progress:
    """Name an analysis on stderr as it starts, and say now and then how far a long one is."""
    screen, last_line = console(stderr=True), time.monotonic()
    screen.print(f"{_TITLES[analysis]}...")

    def advance(done: int, total: int) -> None:
        nonlocal last_line
        if done and time.monotonic() - last_line > _SECONDS_BETWEEN_LINES:
            screen.print(f"  {done:,} of {total:,} designs × simulations")
            last_line = time.monotonic()

    return advance


def show_analysis(analyses: Analysis) -> None:
    run = analyses.result
    _subject(run, analyses.subject.iloc[0])
    layouts: dict[str, list[tuple[pd.DataFrame | None, Callable[[pd.DataFrame], Table]]]] = {
        "bridge": [(analyses.bridge, _bridge)],
        "tornado": [(analyses.tornado, _tornado)],
        "sobol": [(analyses.sobol, _sobol)],
        "optimum": [(analyses.optimum, _optimum)],
        "scenarios": [(analyses.scenario_best, _scenario_best), (analyses.regret, _regret)],
    }
    for analysis, title in _TITLES.items():
        if notes := analyses.notes_on(analysis):
            heading(title)
            for rows, layout in layouts.get(analysis, ()):
                if rows is not None:
                    say(layout(rows))
                    say()
            for note in notes:
                say(note.en)
    say(f"\nSaved in {analyses.path}")
    say(f"To add these to the report: seiner report {run.label}")


def _subject(run: Result, subject: pd.Series) -> None:
    scenario_id = int(subject["scenario_id"])
    vessel = design(subject) if pd.notna(subject["hold_t"]) else "no feasible design"
    say(f"{run.config.name}: {vessel}, {lives(int(subject['lives']))}", style="bold")
    if run.config.sweep:
        row = run.designs[run.designs["scenario_id"] == scenario_id].iloc[0]
        swept = ", ".join(f"{key} {setting(row[key])}" for key in run.config.sweep)
        say(f"Scenario {scenario_id}: {swept}. Choose another with --scenario.")


def _bridge(steps: pd.DataFrame) -> Table:
    return table(
        ["Step", "", "Best design", "Mean IRR", "Points", "Median IRR", "Mean NPV"],
        (
            [
                step.label_en,
                _KINDS.get(step.kind, ""),
                design(step),
                figure(step.irr_mean, ".2%"),
                points(step.irr_change),
                figure(step.irr_p50, ".2%"),
                figure(step.npv_mean_usd, "usd"),
            ]
            for _, step in steps.iterrows()
        ),
        left=3,
    )


def _tornado(bars: pd.DataFrame) -> Table:
    return table(
        ["Setting", "Low", "High", "NPV at low", "NPV at high", "IRR at low", "IRR at high"],
        (
            [
                bar.label_en + " (±20%)" * (bar.assumed and not bars["assumed"].all()),
                *(figure(value, bar.spec) for value in (bar.low, bar.high)),
                *(figure(usd, "usd") for usd in (bar.npv_low_usd, bar.npv_high_usd)),
                *(figure(rate, ".1%") for rate in (bar.irr_low, bar.irr_high)),
            ]
            for bar in bars.itertuples()
        ),
    )


def _sobol(factors: pd.DataFrame) -> Table:
    def cells(factor: pd.Series, order: str) -> tuple[str, str]:
        share, low, high = (figure(factor[order + end], ".1%") for end in ("", "_low", "_high"))
        return share, f"{low} to {high}"

    return table(
        ["Factor", "Alone", "95% interval", "In all", "95% interval"],
        (
            [factor.label_en, *cells(factor, "first_order"), *cells(factor, "total_order")]
            for _, factor in factors.iterrows()
        ),
    )


def _results(row: pd.Series) -> list[str]:
    return [
        design(row),
        figure(row["irr_mean"], ".2%"),
        figure(row["npv_mean_usd"], "usd"),
        figure(row["p_above_hurdle"], ".1%"),
    ]


def _optimum(rows: pd.DataFrame) -> Table:
    samples = {"search": "the run's", "fresh": "fresh"}
    return table(
        ["", "Simulations", "Design", "Mean IRR", "Mean NPV", "Clears hurdle"],
        (
            [row["design"].capitalize(), samples[row["sample"]], *_results(row)]
            for _, row in rows.iterrows()
        ),
        left=3,
    )


def _scenario_best(best: pd.DataFrame) -> Table:
    shown = table(
        ["Scenario", "Best design", "Mean IRR", "Mean NPV", "Clears hurdle", "By IRR", "By NPV"],
        (
            [str(row["scenario_id"]), *_results(row), design(row, "irr_"), design(row, "npv_")]
            for _, row in best.head(_MOST_ROWS).iterrows()
        ),
        left=2,
    )
    if len(best) > _MOST_ROWS:
        shown.caption = f"The first {_MOST_ROWS} of {len(best):,}. See scenario_best.parquet."
    return shown


def _regret(regret: pd.DataFrame) -> Table:
    return table(
        ["Least regret", "At worst", "In scenario", "On average"],
        (
            [
                design(row),
                figure(row["max_regret_usd"], "usd"),
                f"{row['worst_scenario_id']:.0f}" if row["max_regret_usd"] else "-",
                figure(row["mean_regret_usd"], "usd"),
            ]
            for _, row in regret.head(_MOST_REGRETS).iterrows()
        ),
    )
