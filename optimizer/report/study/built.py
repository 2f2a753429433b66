"""The design among the seiners already built."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from optimizer.report.study import charts
from optimizer.report.style import GREY, RED, new_figure, styled
from optimizer.report.wording import DIMENSION_TITLES, Table, shown, span
from optimizer.text import Language, Text, joined
from optimizer.vessel.built import built_vessels, direct_interval

#: What a design is when a dimension falls below the built vessels' range, and above it.
_UNUSUAL = {
    "length_m": (Text("shorter", "más corto"), Text("longer", "más largo")),
    "beam_m": (Text("narrower", "más angosto"), Text("wider", "más ancho")),
    "depth_m": (Text("shallower", "de menos puntal"), Text("deeper", "de más puntal")),
}
_THIS_DESIGN = Text("This design", "Este diseño")
_AND = Text(" and ", " y ")


def built_seiners() -> pd.DataFrame:
    return built_vessels("purse_seiner")


def against_built(design: pd.Series) -> tuple[Text, Table]:
    """The design's dimensions against those usual for its hold, in a sentence and in figures."""
    built, rows, unusual = built_seiners(), [], []
    capacities = built["capacity"].to_numpy()
    for column, title in DIMENSION_TITLES.items():
        usual = direct_interval(capacities, built[column].to_numpy(), design.hold_volume_m3)
        figures = shown(design[column], ".2f"), shown(usual.estimate, ".2f")
        rows.append((title, *figures, span(usual.low, usual.high, ".2f")))
        if not usual.low <= design[column] <= usual.high:
            unusual.append(_UNUSUAL[column][bool(design[column] > usual.high)])
    if unusual:
        sentence = Text(
            "For its hold it is {how} than is usual, which the yard should look into.",
            "Para su bodega, es {how} que lo habitual, y conviene que el astillero lo revise.",
        ).format(how=joined([joined(unusual[:-1]), unusual[-1]][len(unusual) < 2 :], _AND))
    else:
        sentence = Text(
            "Its dimensions are usual for its hold.",
            "Sus dimensiones son las habituales para su bodega.",
        )
    typical = Text("Typical for this hold", "Típico para esta bodega")
    return sentence, Table(
        ["", _THIS_DESIGN, typical, Text("9 vessels in 10", "9 de cada 10 buques")], rows
    )


@styled()
def among_built(design: pd.Series, lang: Language) -> Figure:
    """The design's main dimensions against its hold, among Ecuador's built seiners."""
    built = built_seiners()
    figure = new_figure(charts.WIDTH_IN, 2.8)
    panels = figure.subplots(1, len(DIMENSION_TITLES))
    for axes, (column, title) in zip(panels, DIMENSION_TITLES.items(), strict=True):
        axes.plot(built["capacity"], built[column], "o", color=GREY, alpha=0.55, ms=3.5, mew=0)
        axes.plot(
            design.hold_volume_m3, design[column], "*", color=RED, ms=14, mec="white", mew=0.6
        )
        axes.set_title(title[lang])
        axes.margins(0.1)
        axes.set_xlim(left=0)
        charts.plain_ticks(axes.xaxis, lang)
        charts.plain_ticks(axes.yaxis, lang)
        axes.xaxis.set_major_locator(MaxNLocator(3, steps=[1, 2, 5, 10]))
    panels[1].set_xlabel(Text("Hold volume (m³)", "Volumen de bodega (m³)")[lang])
    labels = Text("Built in Ecuador", "Construidos en Ecuador"), _THIS_DESIGN
    figure.legend(panels[0].lines, [t[lang] for t in labels], loc="outside upper left", ncols=2)
    return figure
