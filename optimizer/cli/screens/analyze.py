"""The analyses of a run. Most tables hold more than the report's, which have figures too."""

import time
from collections.abc import Callable

import pandas as pd

from optimizer.api import Analysis, Result
from optimizer.cli.language import t
from optimizer.cli.output import heading, say, table, tell
from optimizer.cli.pasting import next_command
from optimizer.cli.screens.cells import CLEARS, MOST_SCENARIOS, first_of, setting
from optimizer.report import wording
from optimizer.report.best_rows import long_tails
from optimizer.report.study.analysis_tables import TITLES, labels, optimum, regret
from optimizer.report.wording import Columns, Table, design, points, shown, span
from optimizer.search.solve import Progress
from optimizer.text import Text, counted

_SECONDS_BETWEEN_LINES = 5
#: By the `kind` of a step of the bridge.
_KINDS = {
    "slip": Text("error", "error"),
    "assumption": Text("assumption", "supuesto"),
    "today": Text("today", "hoy"),
}
_SO_FAR = Text(
    "  {done:,} of {total:,} designs × simulations",
    "  {done:,} de {total:,} diseños × simulaciones",
)


def announce(analysis: str) -> Progress:
    """Name an analysis on stderr as it starts, and say now and then how far a long one is."""
    tell("- " + TITLES[analysis])
    last_line = time.monotonic()

    def advance(done: int, total: int) -> None:
        nonlocal last_line
        if done and time.monotonic() - last_line > _SECONDS_BETWEEN_LINES:
            tell(_SO_FAR.format(done=done, total=total))
            last_line = time.monotonic()

    return advance


def show_analysis(found: Analysis) -> None:
    run = found.result
    _subject(run, found.subject.iloc[0])
    layouts: dict[str, list[tuple[pd.DataFrame | None, Callable[[pd.DataFrame], Table]]]] = {
        "bridge": [(found.bridge, _bridge)],
        "tornado": [(found.tornado, _tornado)],
        "sobol": [(found.sobol, _sobol)],
        "optimum": [(found.optimum, lambda rows: optimum(rows, long_tails(rows)))],
        "scenarios": [(found.scenario_best, _scenario_best), (found.regret, regret)],
    }
    for analysis, title in TITLES.items():
        if notes := found.notes_on(analysis):
            heading(title)
            for rows, layout in layouts.get(analysis, ()):
                if rows is not None:
                    say(table(**vars(layout(rows))))
                    say()
            for note in notes:
                say(note)
    if found.scenario_best is not None and len(found.scenario_best) > MOST_SCENARIOS:
        rest = Text("See scenario_best.parquet.", "Vea scenario_best.parquet.")
        say(first_of(len(found.scenario_best), rest))
    say(t("\nSaved in {folder}", "\nGuardado en {folder}", folder=found.path))
    to_report = t("To add these to the report: ", "Para añadirlos al informe: ")
    say(to_report + next_command("report", run.label))


def _subject(run: Result, subject: pd.Series) -> None:
    scenario_id = int(subject["scenario_id"])
    none = Text("no feasible design", "ningún diseño factible")
    vessel = design(subject) if pd.notna(subject["hold_t"]) else none
    simulations = counted(int(subject["lives"]), "simulation")
    say(f"{run.config.name}: " + vessel + ", " + simulations, style="bold")
    if run.config.sweep:
        row = run.designs[run.designs["scenario_id"] == scenario_id].iloc[0]
        say(
            t(
                "Scenario {id}: {swept}. Choose another with --scenario.",
                "Escenario {id}: {swept}. Elija otro con --scenario.",
                id=scenario_id,
                swept=", ".join(f"{key} {setting(row[key])}" for key in run.config.sweep),
            )
        )


def _bridge(steps: pd.DataFrame) -> Table:
    columns: Columns = {
        wording.STEP: labels(steps),
        "": [_KINDS.get(kind, "") for kind in steps["kind"]],
        wording.BEST_DESIGN: [design(step) for step in steps.itertuples()],
        wording.MEAN_IRR: _each(steps["irr_mean"], ".2%"),
        wording.POINTS: [points(change) for change in steps["irr_change"]],
        wording.MEDIAN_IRR: _each(steps["irr_p50"], ".2%"),
        wording.MEAN_NPV: _each(steps["npv_mean_usd"], "usd"),
    }
    return Table.of(columns, left=3)


def _tornado(bars: pd.DataFrame) -> Table:
    marked = bars["assumed"] & (not bars["assumed"].all())
    columns = {
        wording.SETTING: [
            label + " (±20%)" * mark for label, mark in zip(labels(bars), marked, strict=True)
        ],
        Text("Low", "Bajo"): list(map(shown, bars["low"], bars["spec"])),
        Text("High", "Alto"): list(map(shown, bars["high"], bars["spec"])),
        Text("NPV at low", "VAN con el bajo"): _each(bars["npv_low_usd"], "usd"),
        Text("NPV at high", "VAN con el alto"): _each(bars["npv_high_usd"], "usd"),
        Text("IRR at low", "TIR con el bajo"): _each(bars["irr_low"], ".1%"),
        Text("IRR at high", "TIR con el alto"): _each(bars["irr_high"], ".1%"),
    }
    return Table.of(columns)


def _sobol(factors: pd.DataFrame) -> Table:
    def cells(factor: pd.Series, order: str) -> tuple[Text, Text]:
        ends = factor[f"{order}_low"], factor[f"{order}_high"]
        return shown(factor[order], ".1%"), span(*ends, ".1%")

    interval = wording.INTERVAL.format(share=0.95)
    rows = [
        [label, *cells(factor, "first_order"), *cells(factor, "total_order")]
        for label, (_, factor) in zip(labels(factors), factors.iterrows(), strict=True)
    ]
    return Table([wording.VARIANCE_SHARE, wording.ALONE, interval, wording.IN_ALL, interval], rows)


def _scenario_best(best: pd.DataFrame) -> Table:
    best = best.head(MOST_SCENARIOS)
    rows = list(best.itertuples())
    columns: Columns = {
        wording.SCENARIO: [str(row.scenario_id) for row in rows],
        wording.BEST_DESIGN: [design(row) for row in rows],
        wording.MEAN_IRR: _each(best["irr_mean"], ".2%"),
        wording.MEAN_NPV: _each(best["npv_mean_usd"], "usd"),
        CLEARS: _each(best["p_above_hurdle"], ".1%"),
        Text("By IRR", "Por TIR"): [design(row, "irr_") for row in rows],
        Text("By NPV", "Por VAN"): [design(row, "npv_") for row in rows],
    }
    return Table.of(columns, left=2)


def _each(values: pd.Series, spec: str) -> list[Text]:
    return [shown(value, spec) for value in values]
