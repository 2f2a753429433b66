"""A run's two tables: its designs, or the best design of each scenario."""

from collections.abc import Iterable
from itertools import compress, islice

import numpy as np
import pandas as pd
from rich.table import Table
from rich.text import Text as Styled

from optimizer.api import Result
from optimizer.cli.language import spoken, t
from optimizer.cli.output import console, say, table
from optimizer.cli.screens import cells
from optimizer.cli.screens.findings import status
from optimizer.config.writing import plain
from optimizer.search.ranking import OBJECTIVES
from optimizer.search.statistics import mean_irr_misleads
from optimizer.text import Text

_MOST_HOLDS = 12
_MOST_SPEEDS = 7
_MOST_SCENARIOS = 20

#: By the column of `designs.parquet`.
_TITLES = {
    "irr_mean": Text("Mean IRR", "TIR media"),
    "irr_p50": Text("Median IRR", "TIR mediana"),
    "irr_p05": Text("5% IRR", "TIR al 5%"),
    "irr_range": Text("5% to 95%", "5% a 95%"),
    "npv_mean_usd": Text("Mean NPV", "VAN medio"),
    "p_above_hurdle": Text("Clears hurdle", "Supera la tasa"),
}
#: Left out, in this order, where the screen is narrow and the designs are not ranked by them.
_SPARE_COLUMNS = ("irr_range", "p_above_hurdle", "npv_mean_usd")


def show_grid(designs: pd.DataFrame, best: pd.Series, column: str) -> None:
    """Each design's value of the objective, which is a `column` of the designs."""
    spec, title = OBJECTIVES[column].spec, _TITLES[column]
    grid = designs.pivot(index="hold_t", columns="speed_kn", values=column)
    codes = designs.pivot(index="hold_t", columns="speed_kn", values="infeasible_code")
    holds = _thinned(grid.index, best.hold_t, _MOST_HOLDS)

    def cell(hold: float, speed: float) -> Styled:
        value = grid.loc[hold, speed]
        if (hold, speed) == (best.hold_t, best.speed_kn):
            return Styled(f"* {cells.figure(value, spec)}", style="bold")
        if pd.isna(value):
            return Styled(status(str(codes.loc[hold, speed])), style="dim")
        return Styled(cells.figure(value, spec))

    def sample(most_speeds: int) -> Table:
        speeds = _thinned(grid.columns, best.speed_kn, most_speeds)
        return table(
            [title, *(t("{v:g} kn", "{v:g} nudos", v=speed) for speed in speeds)],
            ([f"{cells.figure(hold, 'g')} t", *(cell(hold, v) for v in speeds)] for hold in holds),
        )

    shown = _first_to_fit(map(sample, range(_MOST_SPEEDS, 1, -1)))
    say()
    say(shown)
    if len(holds) * (len(shown.columns) - 1) < grid.size:
        say(
            t(
                "A sample of the grid. All {n:,} designs are in designs.parquet.",
                "Una muestra de la malla. Los {n:,} diseños están en designs.parquet.",
                n=grid.size,
            )
        )


def _thinned(values: pd.Index, keep: float, most: int) -> list[float]:
    picks = np.linspace(0, len(values) - 1, min(most, len(values))).round().astype(int)
    return sorted({*values[picks], keep})


def show_scenarios(run: Result) -> None:
    config, keys = run.config, list(run.config.sweep)
    first_rows = run.designs.sort_values(["scenario_id", "rank"]).drop_duplicates("scenario_id")
    corrected = run.corrected.drop_duplicates("scenario_id", keep="last").set_index("scenario_id")
    results = _result_columns(run)
    rows = []
    for scenario_id, scenario in enumerate(islice(config.scenarios(), _MOST_SCENARIOS)):
        values = (plain(scenario.value(key), lambda path: path.name) for key in keys)
        row = [str(scenario_id), *map(cells.setting, values)]
        row += _result_cells(first_rows.iloc[scenario_id], results)
        if scenario_id in corrected.index:
            twin = corrected.loc[scenario_id]
            row += [_cell(twin, results[0] if pd.notna(twin.irr_mean) else "npv_mean_usd")]
        rows.append(row)
    header = ["", *(key.replace(".", ".\n") for key in keys), t("Best design", "Mejor diseño")]
    header += [_TITLES[column][spoken()] for column in results] + [t("Stable", "Estable")]
    header += [t("Under\ncorrected", "Con\ncorrected")][: len(corrected)]
    spare = [_TITLES[column][spoken()] for column in _SPARE_COLUMNS if column != config.objective]

    def without(spared: list[str]) -> Table:
        kept = [title not in spared for title in header]
        cut = ([*compress(row, kept)] for row in rows)
        narrowed = table([*compress(header, kept)], cut, left=len(keys) + 2)
        narrowed.collapse_padding = True
        return narrowed

    if "objective" not in keys:
        say(
            t(
                "The best design of each scenario, by {objective}",
                "El mejor diseño de cada escenario, por {objective}",
                objective=OBJECTIVES[config.objective].label,
            )
        )
    say()
    say(_first_to_fit(without(spare[:n]) for n in range(len(spare) + 1)))
    if len(first_rows) > _MOST_SCENARIOS:
        say(
            t(
                "The first {most} of {n:,} scenarios. See designs.parquet.",
                "Los primeros {most} de {n:,} escenarios. Vea designs.parquet.",
                most=_MOST_SCENARIOS,
                n=len(first_rows),
            )
        )


def _result_columns(run: Result) -> list[str]:
    """The IRR that the designs are ranked by or, failing that, one that does not mislead."""
    rate_shown: str = run.config.objective
    if not rate_shown.startswith("irr_"):
        long_tails = any(mean_irr_misleads(best) for _, best in run.best.iterrows())
        rate_shown = "irr_p50" if long_tails else "irr_mean"
    return [rate_shown, "irr_range", "npv_mean_usd", "p_above_hurdle"]


def _result_cells(best: pd.Series, columns: list[str]) -> list[str]:
    if not best.feasible:
        return [t("none feasible", "ninguno factible")]
    stable = t("yes", "sí") if best.stable else "NO"
    return [cells.design(best), *(_cell(best, column) for column in columns), stable]


def _cell(row: pd.Series, column: str) -> str:
    if column == "irr_range":
        return irr_range(row) if pd.notna(row.irr_p05) else rate(row.irr_p05)
    spec = {"npv_mean_usd": "usd", "p_above_hurdle": ".0%"}.get(column, ".1%")
    return cells.figure(row[column], spec)


def _first_to_fit(tables: Iterable[Table]) -> Table:
    """The first that the screen takes without folding a figure or, failing that, the last."""
    screen = console()
    unbounded = screen.options.update_width(10 * screen.width)
    for candidate in tables:
        if screen.measure(candidate, options=unbounded).maximum <= screen.width:
            break
    return candidate


def irr_range(row: pd.Series) -> str:
    return t("{low} to {high}", "{low} a {high}", low=rate(row.irr_p05), high=rate(row.irr_p95))


def rate(value: float) -> str:
    return cells.figure(value, ".1%")
