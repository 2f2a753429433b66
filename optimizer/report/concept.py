"""A concept's design sheet as a page."""

from matplotlib.figure import Figure

from optimizer.concepts import drawings
from optimizer.concepts.sheet import CHECK_HEADER, Sheet
from optimizer.report import hull_figures
from optimizer.report.page import render
from optimizer.report.style import format_axis, new_figure, styled
from optimizer.text import Language

_MARKERS = ("o", "s", "D")


def concept_page(sheet: Sheet, lang: Language = "en") -> str:
    return render("concept.html", lang, sheet=sheet, check_header=CHECK_HEADER, draw=draw)


def draw(drawing: drawings.Drawing, lang: Language) -> Figure:
    match drawing:
        case drawings.LinesPlan(_, hull, draft_m):
            return hull_figures.lines_plan(hull, lang, draft_m)
        case drawings.HydrostaticCurves(_, table):
            return hull_figures.hydrostatic_curves(table, lang)
        case drawings.CrossCurves(_, displacements_t, heel_deg, kn_m):
            return hull_figures.cross_curves_figure(displacements_t, heel_deg, kn_m, lang)
        case drawings.GzCurves(_, curves, least_gz_m):
            named = {label[lang]: curve for label, curve in curves.items()}
            return hull_figures.gz_curves(named, lang, least_gz_m)
        case drawings.Plot():
            return _plot(drawing, lang)


@styled()
def _plot(plot: drawings.Plot, lang: Language) -> Figure:
    figure = new_figure()
    axes = figure.subplots()
    for index, series in enumerate(plot.series):
        styles = _MARKERS if series.points else hull_figures.DASHES
        marks = styles[index % len(styles)]
        axes.plot(series.x, series.y, marks, markersize=4.5, label=series.label[lang])
    axes.set(xlabel=plot.x_label[lang], ylabel=plot.y_label[lang])
    format_axis(axes.xaxis, ",g", lang)
    format_axis(axes.yaxis, ",g", lang)
    axes.legend()
    return figure
