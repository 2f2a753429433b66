"""The result of every design over hold and speed, with the infeasible ones and the best marked."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from optimizer.arrays import Floats, Ints
from optimizer.report.study import charts
from optimizer.report.study.charts import HOLD, SMALL_PT, SPEED, Measure
from optimizer.report.style import BLUE, COLOUR_MAP, INK, RED, styled
from optimizer.report.wording import LIKELY_RANGE
from optimizer.text import Language, Text, number
from optimizer.vessel.feasibility import OVER_BUDGET

#: The largest grid, in holds and speeds, whose cells have room for their values.
_LETTERED = (14, 7)
_INFEASIBLE = Text("Infeasible", "Descartado")
_BEST = Text("Best", "El mejor")
_AS_GOOD = Text("As good as the best", "Tan bueno como el mejor")
_TOO_DEAR = Text("Over budget", "Excede los fondos")
_HATCHED = {"facecolor": "white", "edgecolor": "#B8C0C9", "hatch": "////", "linewidth": 0}
_DOTTED = {"facecolor": "#FFF6E5", "edgecolor": "#C98A00", "hatch": "..", "linewidth": 0}
#: A band of rates is cut off this far above the line, so that a long tail does not flatten it.
_BAND_REACH = 1.0


@styled()
def design_map(designs: pd.DataFrame, objective: str, hurdle: float, lang: Language) -> Figure:
    """Of two or more designs. One row or column of them is drawn as a line."""
    measure = Measure.ranking(designs, objective)
    grid = _grid(designs, measure.column)
    if min(grid.shape) == 1 and designs["feasible"].any():
        return _line(designs, "hold_t" if len(grid) > 1 else "speed_kn", measure, hurdle, lang)
    lettered = len(grid) <= _LETTERED[0] and len(grid.columns) <= _LETTERED[1]
    figure, axes = charts.chart(1.3 + 0.33 * len(grid) if lettered else 4.2)
    axes.set(xlabel=SPEED[lang], ylabel=HOLD[lang])
    axes.grid(False)
    places = (
        (np.arange(len(grid.columns)), np.arange(len(grid)))
        if lettered
        else (grid.columns.to_numpy(), grid.index.to_numpy())
    )
    across, up = (_edges(centres.astype(float)) for centres in places)
    for name, ruled_out, style in _ruled_out(designs):
        cells = _grid(designs.assign(out=ruled_out.astype(float)), "out").to_numpy() > 0
        boxes = [
            Rectangle((across[x], up[start]), across[x + 1] - across[x], up[stop] - up[start])
            for x, column in enumerate(cells.T)
            for start, stop in _stretches(column)
        ]
        axes.add_collection(PatchCollection(boxes, zorder=0, **style), autolim=False)
        axes.fill([], [], label=name[lang], **style)
    if lettered:
        _cells(axes, grid, designs, measure, lang)
    else:
        _surface(axes, grid, designs, measure, hurdle, lang)
    charts.legend_above(figure, 2 if len(axes.get_legend_handles_labels()[0]) > 3 else 3)
    return figure


def _ruled_out(designs: pd.DataFrame) -> Iterator[tuple[Text, pd.Series, dict[str, Any]]]:
    """Each kind of infeasible design that there is: its name, its rows and its pattern."""
    too_dear = designs["infeasible_code"].eq(OVER_BUDGET)
    others = ~designs["feasible"] & ~too_dear
    for name, rows, style in ((_INFEASIBLE, others, _HATCHED), (_TOO_DEAR, too_dear, _DOTTED)):
        if rows.any():
            yield name, rows, style


def _stretches(flags: Any) -> Ints:
    """The start and stop of each run of true values."""
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def _grid(designs: pd.DataFrame, column: str) -> pd.DataFrame:
    """Holds down and speeds across, NaN where infeasible.

    A grid refined about its best leaves points untried. Each takes the nearest design's value, so
    that it does not pass for infeasible.
    """
    grid = designs.pivot(index="hold_t", columns="speed_kn", values=column).astype(float)
    if grid.size > len(designs):
        from scipy.interpolate import NearestNDInterpolator

        tried = designs[["hold_t", "speed_kn"]].to_numpy()
        nearest = NearestNDInterpolator(tried, designs[column].to_numpy(), rescale=True)
        grid[:] = nearest(*np.meshgrid(grid.index, grid.columns, indexing="ij"))
    return grid


def _cells(
    axes: Axes, grid: pd.DataFrame, designs: pd.DataFrame, measure: Measure, lang: Language
) -> None:
    holds, speeds = grid.shape
    scale = _colour_scale(grid)
    edges = np.arange(speeds + 1) - 0.5, np.arange(holds + 1) - 0.5
    axes.pcolormesh(*edges, grid, cmap=COLOUR_MAP, norm=scale, edgecolor="white", linewidth=1)
    axes.set_xticks(range(speeds), [number(speed, "g", lang) for speed in grid.columns])
    axes.set_yticks(range(holds), [number(hold, "g", lang) for hold in grid.index])
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
    for design in designs[designs["feasible"]].itertuples():
        x, y = grid.columns.get_loc(design.speed_kn), grid.index.get_loc(design.hold_t)
        value, best = grid.iloc[y, x], design.rank == 1
        axes.text(
            x,
            y,
            "★ " * best + measure.short(value, lang),
            ha="center",
            va="center_baseline",
            size=SMALL_PT + (speeds < 6),
            weight="bold" if best else "normal",
            color=INK if scale(value) > 0.55 else "white",
        )
    if designs["feasible"].any():
        axes.plot([], [], "*", color=INK, markersize=9, label=_BEST[lang])
        axes.set_title(measure.title(lang))


def _surface(
    axes: Axes,
    grid: pd.DataFrame,
    designs: pd.DataFrame,
    measure: Measure,
    hurdle: float,
    lang: Language,
) -> None:
    speeds, holds = grid.columns.to_numpy(), grid.index.to_numpy()
    scale = _colour_scale(grid)
    mesh = axes.pcolormesh(
        _edges(speeds), _edges(holds), grid, cmap=COLOUR_MAP, norm=scale, rasterized=True
    )
    charts.plain_ticks(axes.xaxis, lang)
    charts.plain_ticks(axes.yaxis, lang)
    if not designs["feasible"].any():
        return
    lowest, highest = np.nanmin(grid), np.nanmax(grid)
    bar = axes.figure.colorbar(mesh, extend="min" if lowest < scale.vmin else "neither")
    bar.set_label(measure.title(lang))
    measure.label_ticks(bar.ax.yaxis, lang)
    level = measure.to_reach(hurdle)
    if lowest < level < highest:
        axes.contour(speeds, holds, grid, [level], colors=INK, linestyles="--", linewidths=1)
        axes.plot([], [], "--", color=INK, linewidth=1, label=charts.hurdle_label(hurdle, lang))
    _mark_best(axes, designs, "speed_kn", "hold_t", lang)


def _line(
    designs: pd.DataFrame, along: str, measure: Measure, hurdle: float, lang: Language
) -> Figure:
    designs = designs.sort_values(along)
    figure, axes = charts.chart()
    x, edges = designs[along], _edges(designs[along].to_numpy())
    if measure.bounds and set(measure.bounds) <= set(designs):
        low, high = (designs[bound] for bound in measure.bounds)
        if measure.is_irr and high.max() > (top := designs[measure.column].max() + _BAND_REACH):
            axes.set_ylim(charts.padded((min(low.min(), hurdle), max(top, hurdle))))
        if (high > low).any():
            axes.fill_between(x, low, high, color=BLUE, alpha=0.18, lw=0, label=LIKELY_RANGE[lang])
    axes.plot(x, designs[measure.column], "o-" if len(x) <= 30 else "-", color=BLUE, markersize=4)
    for name, ruled_out, style in _ruled_out(designs):
        for index, (start, stop) in enumerate(edges[_stretches(ruled_out)]):
            axes.axvspan(start, stop, label=None if index else name[lang], **style)
    measure.draw_hurdle(axes, hurdle, lang, across=True)
    _mark_best(axes, designs, along, measure.column, lang)
    axes.set(xlabel=(HOLD if along == "hold_t" else SPEED)[lang], ylabel=measure.title(lang))
    charts.plain_ticks(axes.xaxis, lang)
    measure.label_ticks(axes.yaxis, lang)
    charts.legend_above(figure, 2)
    return figure


def _mark_best(axes: Axes, designs: pd.DataFrame, x: str, y: str, lang: Language) -> None:
    best = designs[designs["rank"] == 1]
    as_good = designs[designs["as_good_as_best"].eq(True) & (designs["rank"] > 1)]
    if len(as_good):
        axes.plot(as_good[x], as_good[y], ".", color=RED, label=_AS_GOOD[lang], rasterized=True)
    axes.plot(
        best[x],
        best[y],
        "*",
        color="white",
        markeredgecolor=INK,
        markersize=15,
        clip_on=False,
        zorder=5,
        label=_BEST[lang],
    )


def _colour_scale(grid: pd.DataFrame) -> Normalize:
    """A few ruinous designs must not flatten the differences among the good ones."""
    values = grid.to_numpy()[grid.notna()]
    if not len(values):
        return Normalize(0, 1)
    low, middle, high = np.quantile(values, [0, 0.5, 1])
    return Normalize(max(low, middle - 2 * (high - middle)) if high > middle else low, high)


def _edges(centres: Floats) -> Floats:
    """Halfway between neighbours, and as far again beyond the ends."""
    if len(centres) == 1:
        return centres[0] + np.array([-0.5, 0.5])
    middles = (centres[1:] + centres[:-1]) / 2
    return np.r_[2 * centres[0] - middles[0], middles, 2 * centres[-1] - middles[-1]]
