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
from optimizer.report import wording
from optimizer.report.best_rows import corrected_rows, first_rows, long_tails
from optimizer.report.wording import shown, span
from optimizer.search.ranking import OBJECTIVES
from optimizer.text import Text

_MOST_HOLDS = 12
_MOST_SPEEDS = 7


#: By the column of `designs.parquet`.
_TITLES = {
    "irr_mean": wording.MEAN_IRR,
    "irr_p50": wording.MEDIAN_IRR,
    "irr_p05": Text("5% IRR", "TIR al 5%"),
    "irr_range": Text("5% to 95%", "5% a 95%"),
    "npv_mean_usd": wording.MEAN_NPV,
    "p_above_hurdle": cells.CLEARS,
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
        figure = shown(value, spec)[spoken()]
        if (hold, speed) == (best.hold_t, best.speed_kn):
            return Styled(f"* {figure}", style="bold")
        if pd.isna(value):
            return Styled(status(str(codes.loc[hold, speed])), style="dim")
        return Styled(figure)

    def sample(most_speeds: int) -> Table:
        speeds = _thinned(grid.columns, best.speed_kn, most_speeds)
        return table(
            [title, *(t("{v:g} kn", "{v:g} nudos", v=speed) for speed in speeds)],
            ([shown(hold, "g") + " t", *(cell(hold, v) for v in speeds)] for hold in holds),
        )

    fitting = _first_to_fit(map(sample, range(_MOST_SPEEDS, 1, -1)))
    say()
    say(fitting)
    if len(holds) * (len(fitting.columns) - 1) < grid.size:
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
    firsts, corrected, results = first_rows(run), corrected_rows(run), _result_columns(run)
    rows = []
    for scenario_id, scenario in enumerate(islice(config.scenarios(), cells.MOST_SCENARIOS)):
        values = (plain(scenario.value(key), lambda path: path.name) for key in keys)
        row = [str(scenario_id), *map(cells.setting, values)]
        found = _result_cells(firsts.loc[scenario_id], results)
        if scenario_id in corrected.index:
            twin = corrected.loc[scenario_id]
            found.append(_cell(twin, results[0] if pd.notna(twin.irr_mean) else "npv_mean_usd"))
        rows.append(row + found)
    header: list[Text | str] = ["", *cells.stacked(keys), wording.BEST_DESIGN]
    header += [*(_TITLES[column] for column in results), t("Stable", "Estable")]
    if len(corrected):
        header.append(t("Under\ncorrected", "Con\ncorrected"))
    spare = [_TITLES[column] for column in _SPARE_COLUMNS if column != config.objective]

    def without(spared: list[Text]) -> Table:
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
    if len(firsts) > cells.MOST_SCENARIOS:
        say(cells.first_of(len(firsts), Text("See designs.parquet.", "Vea designs.parquet.")))


def _result_columns(run: Result) -> list[str]:
    """The IRR that the designs are ranked by or, failing that, one that does not mislead."""
    rate_shown: str = run.config.objective
    if not rate_shown.startswith("irr_"):
        rate_shown = "irr_p50" if long_tails(run.best) else "irr_mean"
    return [rate_shown, "irr_range", "npv_mean_usd", "p_above_hurdle"]


def _result_cells(best: pd.Series, columns: list[str]) -> list[Text | str]:
    if not best.feasible:
        return [wording.NONE_FEASIBLE]
    stable = t("yes", "sí") if best.stable else "NO"
    return [wording.design(best), *(_cell(best, column) for column in columns), stable]


def _cell(row: pd.Series, column: str) -> Text:
    if column == "irr_range":
        return irr_range(row)
    return shown(row[column], {"npv_mean_usd": "usd", "p_above_hurdle": ".0%"}.get(column, ".1%"))


def _first_to_fit(tables: Iterable[Table]) -> Table:
    """The first that the screen takes without folding a figure or, failing that, the last."""
    screen = console()
    unbounded = screen.options.update_width(10 * screen.width)
    for candidate in tables:
        if screen.measure(candidate, options=unbounded).maximum <= screen.width:
            break
    return candidate


def irr_range(row: pd.Series) -> Text:
    return span(row.irr_p05, row.irr_p95, ".1%")
