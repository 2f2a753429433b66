"""What the figures of a run's page have in common."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from optimizer.economics.returns import TOTAL_LOSS
from optimizer.report.style import INK, new_figure
from optimizer.report.wording import HURDLE, MEAN_IRR, MEAN_NPV, rate
from optimizer.text import Language, Text, number

#: Narrow, so that the lettering is still legible when a phone shrinks it.
WIDTH_IN = 5.8
SMALL_PT = 9.5
_ROW_IN = 0.36
_LABEL_CHARACTERS = 28

THOUSANDS = Text("thousand $", "miles de $")
HOLD = Text("Hold (t)", "Bodega (t)")
SPEED = Text("Speed (knots)", "Velocidad (nudos)")


@dataclass(frozen=True)
class Measure:
    """What a figure judges designs by: the IRR or, where that is missing or all loss, the NPV."""

    is_irr: bool

    @classmethod
    def of(cls, results: pd.DataFrame) -> "Measure":
        rates = results.loc[results["npv_mean_usd"].notna(), "irr_mean"]
        return cls(bool(rates.notna().all() and not rates.eq(TOTAL_LOSS).all()))

    @property
    def mean(self) -> str:
        return "irr_mean" if self.is_irr else "npv_mean_usd"

    @property
    def bounds(self) -> tuple[str, str]:
        return ("irr_p05", "irr_p95") if self.is_irr else ("npv_p05_usd", "npv_p95_usd")

    def title(self, lang: Language) -> str:
        return MEAN_IRR[lang] if self.is_irr else f"{MEAN_NPV[lang]} ({THOUSANDS[lang]})"

    def short(self, value: float, lang: Language) -> str:
        return number(value, ".1%", lang) if self.is_irr else number(value / 1e3, ",.0f", lang)

    def label_ticks(self, axis: Axis, lang: Language) -> None:
        (percent_ticks if self.is_irr else thousands_ticks)(axis, lang)

    def draw_hurdle(self, axes: Axes, hurdle: float, lang: Language, *, across: bool) -> None:
        """The level that a design must reach, as a line across the axes or up them."""
        draw = axes.axhline if across else axes.axvline
        label = hurdle_label(hurdle, lang)
        draw(hurdle if self.is_irr else 0, color=INK, linestyle="--", linewidth=1, label=label)


def hurdle_label(hurdle: float, lang: Language) -> str:
    return f"{HURDLE[lang]}, {rate(hurdle)[lang]}"


def chart(height_in: float = 3.4) -> tuple[Figure, Axes]:
    figure = new_figure(WIDTH_IN, height_in)
    return figure, figure.subplots()


def rows_chart(labels: Sequence[str]) -> tuple[Figure, Axes]:
    """A chart with a labelled row for each bar, at 0, 1, 2... from the top."""
    wrapped = [textwrap.wrap(label, _LABEL_CHARACTERS) for label in labels]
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


def percent_ticks(axis: Axis, lang: Language) -> None:
    _ticks(axis, 100, "%", lang)


def thousands_ticks(axis: Axis, lang: Language) -> None:
    _ticks(axis, 1e-3, "", lang)


def plain_ticks(axis: Axis, lang: Language) -> None:
    _ticks(axis, 1, "", lang)


def _ticks(axis: Axis, scale: float, unit: str, lang: Language) -> None:
    axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], min_n_ticks=3))
    axis.set_major_formatter(
        FuncFormatter(lambda value, _: number(round(value * scale, 9), ",.10g", lang) + unit)
    )
