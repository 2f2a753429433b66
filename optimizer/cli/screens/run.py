"""The one screen that sums up a run."""

from itertools import compress

import numpy as np
import pandas as pd
from rich.table import Table
from rich.text import Text as Styled

from optimizer.cli.output import console, heading, say, table, warn
from optimizer.cli.screens import cells
from optimizer.config.schema.study import Config
from optimizer.search.notices import DESIGN
from optimizer.search.ranking import OBJECTIVES, objective_used
from optimizer.store.run import Run
from optimizer.text import number
from optimizer.vessel.feasibility import NOT_EVALUATED

_MOST_HOLDS = 12
_MOST_SPEEDS = 7
_MOST_SCENARIOS = 20
_MOST_WARNINGS = 8
_MOST_UNSTABLE = 2
_MOST_INFEASIBLE = 3
_SPARE_COLUMNS = ("5% to 95%", "Clears\nhurdle", "Mean NPV")
#: Notices that are part of the result. The others are warnings.
_IN_RESULT = ("none_feasible", "no_equity", "tie", "unstable", "slips")


def show_run(run: Run) -> None:
    config = run.config
    _warnings(run)
    designs = run.designs["design_id"].nunique()
    lives = (
        "the one life of its sample path"
        if config.fishery.sample_path
        else cells.lives(config.lives)
    )
    say(
        f"{config.name}: {designs:,} design{'s' * (designs > 1)}, {lives}, "
        f"{config.simulation.years} years",
        style="bold",
    )
    if config.sweep:
        _scenarios(run)
    else:
        _one_scenario(run)
    say(f"\nSaved in {run.path}")
    if (run.path / "report.html").exists():
        say("Open report.html there for the verdict, and cash_flow.xlsx to try other prices.")


def _one_scenario(run: Run) -> None:
    if len(run.best):
        _best(run.best.iloc[0], run.config)
        _grid(run.designs, run.best.iloc[0])
    _infeasible(run.designs)
    _findings(run)
    for _, twin in run.corrected.iterrows():
        if not run.config.fishery.sample_path:
            basis = "Under corrected, on the same lives"
        elif twin["same_lives"]:
            basis = "On the same life, with the slips corrected that a monthly path allows"
        else:
            basis = "Under corrected, on drawn lives"
        say(f"{basis}, {DESIGN.format(**twin)} gives {_result(twin)}.", style="bold")


def _best(best: pd.Series, config: Config) -> None:
    objective = OBJECTIVES[objective_used(config.objective, best)].label
    heading(f"Best design by {objective}: {DESIGN.format(**best)}")
    say(
        f"  Vessel   {best.length_m:.2f} × {best.beam_m:.2f} × {best.depth_m:.2f} m, "
        f"{best.displacement_t:,.0f} t loaded, {best.engine_hp:,.0f} hp, "
        f"net of {best.net_fathoms:.0f} fathoms"
    )
    deepened = f" with {best.extra_depth_m:.2f} m of extra depth" if best.extra_depth_m else ""
    verdict = f"yes{deepened}" if best.stable else "NO"
    say(
        f"  Stable   {verdict}, by a concept-stage check that is no approval",
        style=None if best.stable else "bold red",
    )
    say(
        f"  Costs    {number(best.capex_usd, 'usd')}, and lands {best.mean_landed_t:,.0f} t "
        f"a year in {best.mean_trips:.0f} trips"
    )
    if pd.notna(best.irr_se):
        say(
            f"  IRR      mean {best.irr_mean:.2%} ± {best.irr_se:.2%}; 5% of lives below "
            f"{best.irr_p05:.1%}, median {best.irr_p50:.1%}, 5% above {best.irr_p95:.1%}"
        )
    elif pd.notna(best.irr_mean):
        say(f"  IRR      {best.irr_mean:.2%}")
    payback = best.payback_p50_years
    paid = f"in {payback:.1f} years" if np.isfinite(payback) else "never"
    cover = f"; lowest debt cover {best.min_dscr_p50:.2f}" if pd.notna(best.min_dscr_p50) else ""
    say(
        f"  NPV      {number(best.npv_mean_usd, 'usd')} at {config.finance.hurdle_rate * 100:g}%; "
        f"pays back {paid}{cover}"
    )
    if config.lives > 1:
        lost = f"; a total loss in {best.p_total_loss:.1%}" if pd.notna(best.p_total_loss) else ""
        say(
            f"  Lives    clears the hurdle in {best.p_above_hurdle:.1%}; "
            f"is the best design in {best.p_best:.1%}{lost}"
        )


def _grid(designs: pd.DataFrame, best: pd.Series) -> None:
    column, spec, title = "irr_mean", ".2%", "Mean IRR"
    if pd.isna(best.irr_mean):
        column, spec, title = "npv_mean_usd", "usd", "Mean NPV"
    grid = designs.pivot(index="hold_t", columns="speed_kn", values=column)
    codes = designs.pivot(index="hold_t", columns="speed_kn", values="infeasible_code")
    holds = _thinned(grid.index, best.hold_t, _MOST_HOLDS)
    speeds = _thinned(grid.columns, best.speed_kn, _MOST_SPEEDS)

    def cell(hold: float, speed: float) -> Styled:
        value = grid.loc[hold, speed]
        if (hold, speed) == (best.hold_t, best.speed_kn):
            return Styled(f"* {number(value, spec)}", style="bold")
        if pd.isna(value):
            return Styled(_status(str(codes.loc[hold, speed])), style="dim")
        return Styled(number(value, spec))

    say()
    say(
        table(
            [title, *(f"{speed:g} kn" for speed in speeds)],
            ([f"{hold:g} t", *(cell(hold, speed) for speed in speeds)] for hold in holds),
        )
    )
    if len(holds) * len(speeds) < grid.size:
        say(f"A sample of the grid. All {grid.size:,} designs are in designs.parquet.")


def _thinned(values: pd.Index, keep: float, most: int) -> list[float]:
    picks = np.linspace(0, len(values) - 1, min(most, len(values))).round().astype(int)
    return sorted({*values[picks], keep})


def _infeasible(designs: pd.DataFrame) -> None:
    """Every design or, if they are many, the last of each cause."""
    failed = designs[~designs["feasible"]]
    if failed.empty:
        return
    causes = failed.groupby("infeasible_code")
    many = len(failed) > _MOST_INFEASIBLE
    statuses = " or ".join(sorted({_status(code) for code in causes.groups})).capitalize()
    say(f"\n{statuses}: {len(failed):,} design{'s' * (len(failed) > 1)}")
    for _, design in (causes.tail(1) if many else failed).iterrows():
        others = len(causes.groups[design.infeasible_code]) - 1 if many else 0
        alike = f" (and {others:,} more)" if others else ""
        say(f"  {DESIGN.format(**design)}{alike}: {design.infeasible_reason}")


def _status(infeasible_code: str) -> str:
    return "not evaluated" if infeasible_code.startswith(NOT_EVALUATED) else "infeasible"


def _scenarios(run: Run) -> None:
    keys = list(run.config.sweep)
    first_rows = run.designs.sort_values(["scenario_id", "rank"]).drop_duplicates("scenario_id")
    corrected = run.corrected.drop_duplicates("scenario_id", keep="last").set_index("scenario_id")
    rows = []
    for _, best in first_rows.head(_MOST_SCENARIOS).iterrows():
        row = [str(best.scenario_id), *(cells.setting(best[key]) for key in keys)]
        if best.feasible:
            row += [cells.design(best), _rate(best.irr_mean)]
            row += [f"{_rate(best.irr_p05)} to {_rate(best.irr_p95)}"]
            row += [number(best.npv_mean_usd, "usd"), f"{best.p_above_hurdle:.0%}"]
            row += ["yes" if best.stable else "NO"]
        else:
            row += ["none feasible"]
        if best.scenario_id in corrected.index:
            twin = corrected.loc[best.scenario_id]
            has_irr = pd.notna(twin.irr_mean)
            row += [_rate(twin.irr_mean) if has_irr else number(twin.npv_mean_usd, "usd")]
        rows.append(row)
    header = ["", *(key.replace(".", ".\n") for key in keys), "Best design", "Mean\nIRR"]
    header += ["5% to 95%", "Mean NPV", "Clears\nhurdle", "Stable"]
    header += ["Under\ncorrected"][: len(corrected)]
    say()
    say(_fitted(header, rows, left=len(keys) + 2))
    if len(first_rows) > _MOST_SCENARIOS:
        say(f"The first {_MOST_SCENARIOS} of {len(first_rows):,} scenarios. See designs.parquet.")
    _infeasible(run.designs.drop_duplicates(["design_id", "infeasible_reason"]))
    _findings(run)


def _fitted(header: list[str], rows: list[list[str]], left: int) -> Table:
    """Columns that can be spared are left out of a narrow screen, so that no figure is folded."""
    screen = console()
    unbounded = screen.options.update_width(10 * screen.width)
    for count in range(len(_SPARE_COLUMNS) + 1):
        kept = [title not in _SPARE_COLUMNS[:count] for title in header]
        fitted = table([*compress(header, kept)], ([*compress(row, kept)] for row in rows), left)
        fitted.collapse_padding = True
        if screen.measure(fitted, options=unbounded).maximum <= screen.width:
            break
    return fitted


def _findings(run: Run) -> None:
    for code in _IN_RESULT:
        most, style = (_MOST_UNSTABLE, "red") if code == "unstable" else (_MOST_WARNINGS, None)
        messages = _messages(run, {code})
        for message in messages[:most]:
            say(f"\n{message}", style=style)
        if len(messages) > most:
            say(f"{len(messages) - most} more like this are listed in manifest.json.")


def _warnings(run: Run) -> None:
    messages = _messages(run, {notice.code for notice in run.manifest.notices} - {*_IN_RESULT})
    for message in messages[:_MOST_WARNINGS]:
        warn(message)
    if len(messages) > _MOST_WARNINGS:
        warn(f"{len(messages) - _MOST_WARNINGS} more are listed in manifest.json.")


def _messages(run: Run, codes: set[str]) -> list[str]:
    """The notices, each naming its scenarios unless it holds in all."""
    messages, scenarios = [], run.designs["scenario_id"].nunique()
    for notice in run.manifest.notices:
        ids = notice.scenario_ids
        some = ", ".join(map(str, ids[:8])) + ", ..." * (len(ids) > 8)
        scope = f"Scenario{'s' * (len(ids) > 1)} {some}: " if len(ids) < scenarios else ""
        if notice.code in codes:
            messages.append(scope + notice.text.en)
    return messages


def _result(row: pd.Series) -> str:
    npv = f"an NPV of {number(row.npv_mean_usd, 'usd')}"
    if pd.isna(row.irr_mean):
        return npv
    if pd.isna(row.irr_se):
        return f"an IRR of {_rate(row.irr_mean)} and {npv}"
    spread = f"{_rate(row.irr_p05)} to {_rate(row.irr_p95)}"
    return f"a mean IRR of {_rate(row.irr_mean)} ({spread}) and {npv}"


def _rate(value: float) -> str:
    return cells.figure(value, ".1%")
