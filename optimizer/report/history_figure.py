"""Real windows of catches, over the intervals of a study and of the stock fitted to them."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullLocator

from optimizer.analysis.history.coverage import HistoryTest
from optimizer.analysis.history.windows import running_means
from optimizer.errors import InputError, Problem
from optimizer.report.style import BLUE, GREY, INK, format_axis, new_figure, styled
from optimizer.report.wording import INTERVAL
from optimizer.text import Language, Text

_FORMATS = ("png", "svg", "pdf")
_MOST_LINES = 120
_REACHES = (2, 4, 8, 16)

_NAMES = {"study": Text("Your study", "Su estudio"), "fitted": Text("Fitted", "Ajustado")}
_TITLE = Text(
    "{name}: {inside_90:.0%} inside the 90% interval\nand {inside_50:.0%} inside the 50%, in year "
    "{years}",
    "{name}: {inside_90:.0%} dentro del intervalo del 90%\ny {inside_50:.0%} dentro del 50%, en el "
    "año {years}",
)
_YEARS = Text("Years since the launch", "Años desde la botadura")
_RATIO = Text(
    "Mean catch so far, as a multiple\nof the three years before",
    "Captura media acumulada, como múltiplo\nde los tres años previos",
)
_WINDOWS = Text("Real windows", "Ventanas reales")
_SOME = Text("Real windows (1 in {step})", "Ventanas reales (1 de cada {step})")
_ENDS = Text("Their 5% and 95%", "Su 5% y su 95%")
_NO_FORMAT = Text(
    "is no name for a figure. End it in .png, .svg or .pdf.",
    "no sirve como nombre de una figura. Termínelo en .png, .svg o .pdf.",
)


@styled()
def coverage_figure(test: HistoryTest, lang: Language = "en") -> Figure:
    figure = new_figure(9.0, 4.4)
    panels = figure.subplots(1, 2, sharey=True)
    coverage = test.coverage
    for axes, (model, name) in zip(panels, _NAMES.items(), strict=True):
        _draw(axes, test, model, lang)
        title = _TITLE.format(name=name, years=test.selection.years, **coverage.loc[model])
        axes.set(title=title[lang], xlabel=_YEARS[lang])
    first = panels[0]
    ends = np.concatenate([shape.bands for shape in test.shapes.values()])
    widest = 1.15 * max(ends.max(), 1 / max(ends.min(), 1e-3))
    reach = next((one for one in _REACHES if one >= widest), _REACHES[-1])
    first.set(yscale="log", ylim=(1 / reach, reach), ylabel=_RATIO[lang])
    first.set_yticks(np.geomspace(1 / reach, reach, 2 * reach.bit_length() - 1))
    first.yaxis.set_minor_locator(NullLocator())
    format_axis(first.yaxis, ".3g", lang)
    figure.legend(*first.get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure


def _draw(axes: Axes, test: HistoryTest, model: str, lang: Language) -> None:
    means = np.concatenate([running_means(one.whole().ratios) for one in test.selection.series])
    step = -(-len(means) // _MOST_LINES)
    years = np.arange(test.selection.years + 1)

    def from_today(values: np.ndarray) -> np.ndarray:
        return np.append(1.0, np.maximum(values, 1e-3))

    p05, p25, _, p75, p95 = map(from_today, test.shapes[model].bands.T)
    for share, low, high, alpha in ((0.9, p05, p95, 0.2), (0.5, p25, p75, 0.4)):
        label = INTERVAL.format(share=share)[lang]
        axes.fill_between(years, low, high, color=BLUE, alpha=alpha, lw=0, label=label, zorder=2)
    paths = [np.column_stack([years, from_today(row)]) for row in means[::step]]
    label = (_SOME.format(step=step) if step > 1 else _WINDOWS)[lang]
    axes.add_collection(LineCollection(paths, color=GREY, lw=0.5, alpha=0.6, label=label, zorder=1))
    for column, name in ((0, _ENDS[lang]), (-1, None)):
        real = from_today(test.shapes["real"].bands[:, column])
        axes.plot(years, real, color=INK, ls="--", lw=1.4, label=name)
    axes.set_xlim(0, years[-1])
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))


def figure_format(path: Path) -> str:
    if (ending := path.suffix[1:].lower()) not in _FORMATS:
        raise InputError(Problem(_NO_FORMAT, place=str(path)))
    return ending
