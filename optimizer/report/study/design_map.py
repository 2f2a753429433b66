"""The result of every design over hold and speed, with the infeasible ones and the best marked."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from optimizer.arrays import Floats
from optimizer.report.study import charts
from optimizer.report.study.charts import HOLD, SMALL_PT, SPEED, Measure
from optimizer.report.style import BLUE, COLOUR_MAP, INK, RED, styled
from optimizer.report.wording import LIKELY_RANGE
from optimizer.text import Language, Text, number

#: The largest grid, in holds and speeds, whose cells have room for their values.
_LETTERED = (14, 7)
_INFEASIBLE = Text("Infeasible", "No factible")
_BEST = Text("Best", "El mejor")
_AS_GOOD = Text("As good as the best", "Tan bueno como el mejor")
_HATCHED = {"facecolor": "white", "edgecolor": "#B8C0C9", "hatch": "////", "linewidth": 0}


@styled()
def design_map(designs: pd.DataFrame, hurdle: float, lang: Language) -> Figure:
    """Of two or more designs. One row or column of them is drawn as a line."""
    measure = Measure.of(designs)
    grid = _grid(designs, measure.mean)
    if min(grid.shape) == 1 and designs["feasible"].any():
        return _line(designs, "hold_t" if len(grid) > 1 else "speed_kn", hurdle, lang)
    lettered = len(grid) <= _LETTERED[0] and len(grid.columns) <= _LETTERED[1]
    figure, axes = charts.chart(1.3 + 0.33 * len(grid) if lettered else 4.2)
    axes.set(xlabel=SPEED[lang], ylabel=HOLD[lang])
    axes.grid(False)
    if not designs["feasible"].all():
        ground = Rectangle((0, 0), 1, 1, transform=axes.transAxes, zorder=0, **_HATCHED)  # type: ignore[arg-type]
        axes.add_artist(ground).set_label(_INFEASIBLE[lang])
    if lettered:
        _cells(axes, grid, designs, measure, lang)
    else:
        _surface(axes, grid, designs, measure, hurdle, lang)
    charts.legend_above(figure, 2 if len(axes.get_legend_handles_labels()[0]) > 3 else 3)
    return figure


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
    level = hurdle if measure.is_irr else 0
    if lowest < level < highest:
        axes.contour(speeds, holds, grid, [level], colors=INK, linestyles="--", linewidths=1)
        axes.plot([], [], "--", color=INK, linewidth=1, label=charts.hurdle_label(hurdle, lang))
    _mark_best(axes, designs, "speed_kn", "hold_t", lang)


def _line(designs: pd.DataFrame, along: str, hurdle: float, lang: Language) -> Figure:
    measure, designs = Measure.of(designs), designs.sort_values(along)
    figure, axes = charts.chart()
    x, edges = designs[along], _edges(designs[along].to_numpy())
    if set(measure.bounds) <= set(designs):
        low, high = (designs[bound] for bound in measure.bounds)
        if (high > low).any():
            axes.fill_between(x, low, high, color=BLUE, alpha=0.18, lw=0, label=LIKELY_RANGE[lang])
    axes.plot(x, designs[measure.mean], "o-" if len(x) <= 30 else "-", color=BLUE, markersize=4)
    changes = np.flatnonzero(np.diff(~designs["feasible"], prepend=False, append=False))
    for index, (start, stop) in enumerate(edges[changes].reshape(-1, 2)):
        axes.axvspan(start, stop, label=None if index else _INFEASIBLE[lang], **_HATCHED)  # type: ignore[arg-type]
    measure.draw_hurdle(axes, hurdle, lang, across=True)
    _mark_best(axes, designs, along, measure.mean, lang)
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
