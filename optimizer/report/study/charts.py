"""What the figures of a run's page have in common."""

import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis, XAxis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator
from numpy.typing import ArrayLike

from optimizer.arrays import Floats
from optimizer.config.labels import CHOICES
from optimizer.economics.returns import TOTAL_LOSS
from optimizer.report.best_rows import long_tails
from optimizer.report.style import BLUE, INK, new_figure
from optimizer.report.wording import HURDLE, LIKELY_RANGE, YEAR, rate, shown
from optimizer.text import Language, Text, number

#: Narrow, so that the lettering is still legible when a phone shrinks it.
WIDTH_IN = 5.8
SMALL_PT = 9.5
_ROW_IN = 0.36
#: The width of a digit, and that which Matplotlib allows a tick's label, in ems.
_CHARACTER_EM, _TICK_SPACE_EM = 0.62, 3
_LABEL_CHARACTERS, _LABEL_LINES = 28, 3
#: A tail is far beyond this share of the values, or this many interquartile ranges from a quartile.
_TAIL, _FENCE = 0.002, 3

THOUSANDS = Text("thousand $", "miles de $")
EACH_NPV = Text("NPV ({unit})", "VAN ({unit})").format(unit=THOUSANDS)
HOLD = Text("Hold (t)", "Bodega (t)")
SPEED = Text("Speed (knots)", "Velocidad (nudos)")


@dataclass(frozen=True)
class Measure:
    """What a figure judges designs by."""

    #: Of `designs.parquet`: any that a study may take as its objective.
    column: str

    @classmethod
    def of(cls, results: pd.DataFrame) -> "Measure":
        """The mean IRR or, where any is missing or misleads, or all is lost, the mean NPV."""
        return cls("irr_mean") if _has_rates(results) and not long_tails(results) else NPV

    @classmethod
    def ranking(cls, designs: pd.DataFrame, objective: str) -> "Measure":
        """The objective. The median IRR stands in for a mean that misleads about the best."""
        if objective == "irr_mean" and long_tails(designs[designs["rank"] == 1]):
            objective = "irr_p50"
        measure = cls(objective)
        usable = objective in designs and (_has_rates(designs) or not measure.is_irr)
        return measure if usable else NPV

    @property
    def is_irr(self) -> bool:
        return self.column.startswith("irr_")

    @property
    def is_money(self) -> bool:
        return self.column.endswith("_usd")

    @property
    def bounds(self) -> tuple[str, ...]:
        """The columns between which 9 simulations in 10 lie. A chance has none."""
        if self.is_irr:
            return ("irr_p05", "irr_p95")
        return ("npv_p05_usd", "npv_p95_usd") if self.is_money else ()

    def title(self, lang: Language) -> str:
        return CHOICES[self.column][lang] + f" ({THOUSANDS[lang]})" * self.is_money

    def short(self, value: float, lang: Language) -> str:
        return (shown(value / 1e3, ",.0f") if self.is_money else shown(value, ".1%"))[lang]

    def label_ticks(self, axis: Axis, lang: Language) -> None:
        (thousands_ticks if self.is_money else percent_ticks)(axis, lang)

    def to_reach(self, hurdle: float) -> float:
        """The level at which a design just earns the hurdle rate. NaN for a chance."""
        return hurdle if self.is_irr else 0.0 if self.is_money else np.nan

    def draw_hurdle(self, axes: Axes, hurdle: float, lang: Language, *, across: bool) -> None:
        """That level, as a line across the axes or up them."""
        if self.bounds:
            draw, label = axes.axhline if across else axes.axvline, hurdle_label(hurdle, lang)
            draw(self.to_reach(hurdle), color=INK, linestyle="--", linewidth=1, label=label)


NPV = Measure("npv_mean_usd")


def _has_rates(results: pd.DataFrame) -> bool:
    rates = results.loc[results["npv_mean_usd"].notna(), "irr_mean"]
    return bool(rates.notna().all() and not rates.eq(TOTAL_LOSS).all())


def body(values: ArrayLike) -> tuple[float, float]:
    """The range of all but the far tails, which would squeeze the rest into a corner."""
    low, first, third, high = np.nanquantile(values, [_TAIL, 0.25, 0.75, 1 - _TAIL])  # type: ignore[arg-type]
    reach = _FENCE * (third - first) or np.inf
    return max(low, first - reach), min(high, third + reach)


def padded(ends: tuple[float, float]) -> tuple[float, float]:
    margin = 0.05 * (ends[1] - ends[0]) or 1.0
    return ends[0] - margin, ends[1] + margin


def bands(axes: Axes, years: ArrayLike, values: Floats, lang: Language) -> None:
    """The median and two ranges of values shaped (years, simulations)."""
    p05, p25, p50, p75, p95 = np.quantile(values, [0.05, 0.25, 0.5, 0.75, 0.95], axis=1)
    median, half = Text("Median", "Mediana"), Text("Half of them", "La mitad de ellas")
    axes.plot(years, p50, ".-", color=BLUE, linewidth=1.8, markersize=5, label=median[lang])
    for low, high, alpha, name in ((p05, p95, 0.15, LIKELY_RANGE), (p25, p75, 0.3, half)):
        axes.fill_between(years, low, high, color=BLUE, alpha=alpha, lw=0, label=name[lang])


def hurdle_label(hurdle: float, lang: Language) -> str:
    return f"{HURDLE[lang]}, {rate(hurdle)[lang]}"


def chart(height_in: float = 3.4) -> tuple[Figure, Axes]:
    figure = new_figure(WIDTH_IN, height_in)
    return figure, figure.subplots()


def rows_chart(labels: Sequence[str]) -> tuple[Figure, Axes]:
    """A chart with a labelled row for each bar, at 0, 1, 2... from the top."""
    wrapped = [
        textwrap.wrap(label, _LABEL_CHARACTERS, max_lines=_LABEL_LINES, placeholder="…")
        for label in labels
    ]
    row_in = max(_ROW_IN, 0.17 * max(map(len, wrapped)))
    figure, axes = chart(1.0 + row_in * len(labels))
    axes.set_yticks(range(len(labels)), ["\n".join(lines) for lines in wrapped], size=SMALL_PT)
    axes.set_ylim(len(labels) - 0.4, -0.6)
    axes.tick_params(axis="y", length=0)
    axes.grid(False, axis="y")
    axes.spines["left"].set_visible(False)
    axes.use_sticky_edges = False
    return figure, axes


def write_beside(axes: Axes, x: float, y: float, text: str, *, left: bool = False) -> None:
    axes.annotate(
        text,
        (x, y),
        xytext=(-4 if left else 4, 0),
        textcoords="offset points",
        ha="right" if left else "left",
        va="center",
        size=SMALL_PT,
        zorder=4,
        bbox={"facecolor": "white", "linewidth": 0, "pad": 1},
    )


def legend_above(figure: Figure, columns: int = 3) -> None:
    figure.legend(loc="outside upper left", ncols=columns, columnspacing=1.2, handlelength=1.5)


def year_ticks(axes: Axes, lang: Language, most: int = 16) -> None:
    axes.set_xlabel(YEAR[lang])
    axes.xaxis.set_major_locator(
        MaxNLocator(most, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)
    )


def percent_ticks(axis: Axis, lang: Language) -> None:
    _ticks(axis, 100, "%", lang)


def thousands_ticks(axis: Axis, lang: Language) -> None:
    _ticks(axis, 1e-3, "", lang)


def plain_ticks(axis: Axis, lang: Language) -> None:
    _ticks(axis, 1, "", lang)


def _ticks(axis: Axis, scale: float, unit: str, lang: Language) -> None:
    def label(value: float, _: object = None) -> str:
        return number(round(value * scale, 9), ",.10g", lang) + unit

    axis.set_major_locator(_RoomyLocator(label))
    axis.set_major_formatter(FuncFormatter(label))


class _RoomyLocator(MaxNLocator):
    """Round ticks, and fewer of them where labels such as 12,000% would run into each other."""

    def __init__(self, label: Callable[[float], str]) -> None:
        super().__init__("auto", steps=[1, 2, 5, 10], min_n_ticks=3)
        self._label = label

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        self.set_params(nbins="auto")
        ticks = super().tick_values(vmin, vmax)
        if isinstance(self.axis, XAxis):
            width_em = _CHARACTER_EM * (1 + max(len(self._label(tick)) for tick in ticks))
            room = int(self.axis.get_tick_space() * _TICK_SPACE_EM / width_em)
            self.set_params(nbins=min(max(room, 2), len(ticks) - 1))
        return super().tick_values(vmin, vmax)
