"""The one screen that sums up a run."""

from collections.abc import Iterable, Sequence
from itertools import compress, islice

import numpy as np
import pandas as pd
from rich.table import Table
from rich.text import Text as Styled

from optimizer.cli.output import console, say, table, warn
from optimizer.cli.screens import cells
from optimizer.config.schema.study import Config
from optimizer.config.writing import plain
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
_SPARE_COLUMNS = ("5% to 95%", "Clears\nhurdle", "Mean NPV")
#: Notices that are part of the result. The others are warnings.
_IN_RESULT = ("none_feasible", "no_equity", "tie", "unstable", "slips")


def show_run(run: Run) -> None:
    config = run.config
    _warnings(run)
    say(f"{config.name}: {', '.join(_extent(run))}", style="bold")
    if config.sweep:
        _scenarios(run)
    else:
        _one_scenario(run)
    say(f"\nSaved in {run.path}")
    if (run.path / "report.html").exists():
        say("Open report.html there for the verdict, and cash_flow.xlsx to try other prices.")


def _extent(run: Run) -> list[str]:
    """The designs, lives and years. What differs between scenarios is left to their table."""
    config, designs = run.config, run.designs["design_id"].nunique()
    parts = [f"{designs:,} design{'s' * (designs > 1)}"]
    if config.sweep.keys().isdisjoint({"simulation.lives", "fishery.sample_path"}):
        fixed = config.fishery.sample_path
        parts += ["the one life of its sample path" if fixed else cells.lives(config.lives)]
    if "simulation.years" not in config.sweep:
        parts += [f"{config.simulation.years} year{'s' * (config.simulation.years > 1)}"]
    return parts


def _one_scenario(run: Run) -> None:
    if len(run.best):
        _best(run.best.iloc[0], run.config)
        _grid(run.designs, run.best.iloc[0])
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
    say(f"Best design by {objective}: {DESIGN.format(**best)}", style="bold")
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
            f"  IRR      mean {best.irr_mean:.2%} ± {best.irr_se:.2%}; median {best.irr_p50:.1%}; "
            f"5% to 95%: {_spread(best)}"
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
            f"is best in {best.p_best:.1%}{lost}"
        )


def _grid(designs: pd.DataFrame, best: pd.Series) -> None:
    column, spec, title = "irr_mean", ".2%", "Mean IRR"
    if pd.isna(best.irr_mean):
        column, spec, title = "npv_mean_usd", "usd", "Mean NPV"
    grid = designs.pivot(index="hold_t", columns="speed_kn", values=column)
    codes = designs.pivot(index="hold_t", columns="speed_kn", values="infeasible_code")
    holds = _thinned(grid.index, best.hold_t, _MOST_HOLDS)

    def cell(hold: float, speed: float) -> Styled:
        value = grid.loc[hold, speed]
        if (hold, speed) == (best.hold_t, best.speed_kn):
            return Styled(f"* {number(value, spec)}", style="bold")
        if pd.isna(value):
            return Styled(_status(str(codes.loc[hold, speed])), style="dim")
        return Styled(number(value, spec))

    def sample(most_speeds: int) -> Table:
        speeds = _thinned(grid.columns, best.speed_kn, most_speeds)
        return table(
            [title, *(f"{speed:g} kn" for speed in speeds)],
            ([f"{hold:g} t", *(cell(hold, speed) for speed in speeds)] for hold in holds),
        )

    shown = _first_to_fit(map(sample, range(_MOST_SPEEDS, 1, -1)))
    say()
    say(shown)
    if len(holds) * (len(shown.columns) - 1) < grid.size:
        say(f"A sample of the grid. All {grid.size:,} designs are in designs.parquet.")


def _thinned(values: pd.Index, keep: float, most: int) -> list[float]:
    picks = np.linspace(0, len(values) - 1, min(most, len(values))).round().astype(int)
    return sorted({*values[picks], keep})


def _infeasible(designs: pd.DataFrame) -> None:
    """A line for each cause, with the figures of the last design that it rules out."""
    scenarios = designs["scenario_id"].nunique()
    for code, failed in designs[~designs["feasible"]].groupby("infeasible_code"):
        design, others = failed.iloc[-1], failed["design_id"].nunique() - 1
        alike = f" (and {others:,} more)" if others else ""
        scope = _scope(failed["scenario_id"].unique().tolist(), scenarios)
        name = f"{DESIGN.format(**design)}{alike}"
        reason = design.infeasible_reason.removeprefix(f"{_status(code)}: ")
        say(f"{scope}{name} is {_status(code)}: {reason}.")


def _status(infeasible_code: str) -> str:
    return "not evaluated" if infeasible_code.startswith(NOT_EVALUATED) else "infeasible"


def _scenarios(run: Run) -> None:
    config, keys = run.config, list(run.config.sweep)
    first_rows = run.designs.sort_values(["scenario_id", "rank"]).drop_duplicates("scenario_id")
    corrected = run.corrected.drop_duplicates("scenario_id", keep="last").set_index("scenario_id")
    rows = []
    for scenario_id, scenario in enumerate(islice(config.scenarios(), _MOST_SCENARIOS)):
        values = (plain(scenario.value(key), lambda path: path.name) for key in keys)
        row = [str(scenario_id), *map(cells.setting, values)]
        row += _result_cells(first_rows.iloc[scenario_id])
        if scenario_id in corrected.index:
            twin = corrected.loc[scenario_id]
            has_irr = pd.notna(twin.irr_mean)
            row += [_rate(twin.irr_mean) if has_irr else number(twin.npv_mean_usd, "usd")]
        rows.append(row)
    header = ["", *(key.replace(".", ".\n") for key in keys), "Best design", "Mean\nIRR"]
    header += ["5% to 95%", "Mean NPV", "Clears\nhurdle", "Stable"]
    header += ["Under\ncorrected"][: len(corrected)]

    def without(spared: tuple[str, ...]) -> Table:
        kept = [title not in spared for title in header]
        cut = ([*compress(row, kept)] for row in rows)
        narrowed = table([*compress(header, kept)], cut, left=len(keys) + 2)
        narrowed.collapse_padding = True
        return narrowed

    if "objective" not in keys:
        say(f"The best design of each scenario, by {OBJECTIVES[config.objective].label}")
    say()
    say(_first_to_fit(without(_SPARE_COLUMNS[:n]) for n in range(len(_SPARE_COLUMNS) + 1)))
    if len(first_rows) > _MOST_SCENARIOS:
        say(f"The first {_MOST_SCENARIOS} of {len(first_rows):,} scenarios. See designs.parquet.")
    _findings(run)


def _result_cells(best: pd.Series) -> list[str]:
    if not best.feasible:
        return ["none feasible"]
    return [
        *(cells.design(best), _rate(best.irr_mean), _spread(best)),
        *(number(best.npv_mean_usd, "usd"), f"{best.p_above_hurdle:.0%}"),
        "yes" if best.stable else "NO",
    ]


def _first_to_fit(tables: Iterable[Table]) -> Table:
    """The first that the screen takes without folding a figure or, failing that, the last."""
    screen = console()
    unbounded = screen.options.update_width(10 * screen.width)
    for candidate in tables:
        if screen.measure(candidate, options=unbounded).maximum <= screen.width:
            break
    return candidate


def _findings(run: Run) -> None:
    say()
    _infeasible(run.designs)
    for code in _IN_RESULT:
        most, style = (_MOST_UNSTABLE, "red") if code == "unstable" else (_MOST_WARNINGS, None)
        messages = _messages(run, {code})
        for message in messages[:most]:
            say(message, style=style)
        if len(messages) > most:
            say(f"manifest.json lists {len(messages) - most} more like this.")


def _warnings(run: Run) -> None:
    messages = _messages(run, {notice.code for notice in run.manifest.notices} - {*_IN_RESULT})
    for message in messages[:_MOST_WARNINGS]:
        warn(message)
    if len(messages) > _MOST_WARNINGS:
        warn(f"manifest.json lists {len(messages) - _MOST_WARNINGS} more.")


def _messages(run: Run, codes: set[str]) -> list[str]:
    scenarios = run.designs["scenario_id"].nunique()
    notices = (notice for notice in run.manifest.notices if notice.code in codes)
    return [_scope(notice.scenario_ids, scenarios) + notice.text.en for notice in notices]


def _scope(ids: Sequence[int], scenarios: int) -> str:
    """The start of a finding, which names its scenarios unless it holds in all."""
    some = ", ".join(map(str, ids[:8])) + ", ..." * (len(ids) > 8)
    return f"Scenario{'s' * (len(ids) > 1)} {some}: " if len(ids) < scenarios else ""


def _result(row: pd.Series) -> str:
    npv = f"an NPV of {number(row.npv_mean_usd, 'usd')}"
    if pd.isna(row.irr_mean):
        return npv
    if pd.isna(row.irr_se):
        return f"an IRR of {_rate(row.irr_mean)} and {npv}"
    return f"a mean IRR of {_rate(row.irr_mean)} ({_spread(row)}) and {npv}"


def _spread(row: pd.Series) -> str:
    return f"{_rate(row.irr_p05)} to {_rate(row.irr_p95)}"


def _rate(value: float) -> str:
    return cells.figure(value, ".1%")
