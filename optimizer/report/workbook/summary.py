"""The first sheet's right side: the live results beside the simulations', and a chart."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from optimizer.economics.irr import internal_rate
from optimizer.report.style import BLUE, PALE, RED
from optimizer.report.subject import Subject
from optimizer.report.wording import AS_RUN, LINES, NOTHING, SIMULATIONS, YEAR
from optimizer.report.workbook import root, sheets
from optimizer.report.workbook.flow import YEAR_0, FlowSheet
from optimizer.report.workbook.sheets import Sheet, Style
from optimizer.report.workbook.simulated import fade_when_changed, leading_irr, write_simulated
from optimizer.report.workbook.values import Values
from optimizer.text import Text

COLUMNS = range(4, 8)

_SOUND = Text("The assumptions are consistent.", "Los supuestos son coherentes.")
_NO_EQUITY = Text("none: no equity", "no hay: sin fondos propios")
_NO_ROOT = Text("none: total loss", "no hay: pérdida total")
_NO_LOAN = Text("no loan", "sin préstamo")
_LARGE = {"bold": True, "font_size": 13}
_MEAN, _MEDIAN = Text("mean", "media"), Text("median", "mediana")
_NOT_THE_MEAN = Text(
    "The IRR of the mean flow is not the mean IRR, nor the median: each simulation has its own. "
    "One mean flow also hides the bad years, so a bank should judge the cover by the simulations.",
    "La TIR del flujo promedio no es la TIR media ni la mediana: cada simulación tiene la suya. "
    "Un flujo promedio también oculta los años malos: el banco debe juzgar la cobertura por las "
    "simulaciones.",
)
_AS_RUN = Text("No cell has been changed.", "No se ha cambiado ninguna celda.")
_STALE = Text(
    "You have changed the assumptions. The column Now follows them, but the pale figures are "
    "those of the run: they need a new run, which may also choose another vessel.",
    "Ha cambiado los supuestos. La columna Ahora los sigue, pero las cifras pálidas son las "
    "originales: hay que simular de nuevo, y quizá convenga entonces otro buque.",
)
_KNOWN = Text(
    " Your figure for an uncertain setting (±) is taken as known, in place of its range.",
    " Su cifra para un parámetro incierto (±) se toma como conocida, en lugar de su rango.",
)
_NEAR = Text(
    " The column Now is an estimate: only a new run gives it exactly.",
    " La columna Ahora es una estimación: solo al simular de nuevo se obtiene la cifra exacta.",
)


@dataclass(frozen=True)
class _Result:
    name: Text
    label: Text
    formula: str
    value: Text | float
    style: Style
    #: The column of the designs table that stands beside it.
    simulated: str | None = None


def write_results(
    sheet: Sheet, top: int, subject: Subject, flow: FlowSheet, faults: Iterable[tuple[str, Text]]
) -> None:
    titles = [
        Text("Results of the mean flow", "Resultados del flujo promedio"),
        Text("Now", "Ahora"),
        AS_RUN,
        SIMULATIONS,
    ]
    sheet.band(top, COLUMNS, titles)
    results = _results(sheet, subject, flow)
    below = top + len(results) + 1
    _write_check(sheet, below, faults)
    for row, result in enumerate(results, start=top + 1):
        emphasis, style = _LARGE if row <= top + 2 else {}, result.style
        guarded = f"IF({{input_check}}={sheet.book.quoted(_SOUND)},{result.formula},{{nothing}})"
        sheet.label(row, COLUMNS[0], result.label, emphasis)
        sheet.formula(row, COLUMNS[1], guarded, result.value, style, emphasis, sheets.RIGHT)
        sheet.put(row, COLUMNS[2], result.value, style, sheets.QUIET, sheets.RIGHT)
        sheet.define(result.name, sheet.reference(row, COLUMNS[1]))
        if result.simulated:
            _write_beside(sheet, row, result, float(subject.best[result.simulated]))
    fade_when_changed(sheet, range(top + 1, below), COLUMNS[3:])
    _write_state(sheet, below + 1, flow.values, subject.trial.config.lives)
    sheet.paragraph(below + 5, COLUMNS, _NOT_THE_MEAN, 3, sheets.QUIET)
    _chart(sheet, write_simulated(sheet, below + 8, COLUMNS, subject), flow)


def _results(sheet: Sheet, subject: Subject, flow: FlowSheet) -> list[_Result]:
    line, quoted = flow.values.line, sheet.book.quoted
    flow_usd, cover = line("cash_flow"), line("cover")[1:]
    covers = flow.reference("cover", 1, flow.years)
    irr: Text | float = _NO_EQUITY
    if flow_usd[0] < 0:
        irr = float(internal_rate(flow_usd)) if root.has_root(flow_usd) else _NO_ROOT
    return [
        _Result(
            Text("flow_npv", "van_del_flujo"),
            Text("NPV at the hurdle rate", "VAN a la tasa exigida"),
            f"SUM({flow.reference('present', 0, flow.years)})",
            float(line("present").sum()),
            sheets.DOLLARS,
            "npv_mean_usd",
        ),
        _Result(
            Text("flow_irr", "tir_del_flujo"),
            Text("IRR of the mean flow", "TIR del flujo promedio"),
            f"IF({{first_flow}}>=0,{quoted(_NO_EQUITY)},IF({{irr_found}}=0,{quoted(_NO_ROOT)},"
            "IFERROR(IRR({all_flows},{irr_guess}),{irr_guess})))",
            irr,
            sheets.PERCENT | {"shrink": True},
            leading_irr(subject),
        ),
        _Result(
            Text("lowest_cover", "cobertura_minima"),
            Text("Lowest debt cover, times", "Cobertura mínima de la deuda, veces"),
            f"IF(COUNT({covers})>0,MIN({covers}),{quoted(_NO_LOAN)})",
            _NO_LOAN if np.isnan(cover).all() else float(np.nanmin(cover)),
            sheets.DECIMAL,
            "min_dscr_p50",
        ),
        _Result(
            Text("equity", "aporte"),
            Text("The owner puts in", "El armador aporta"),
            flow.reference("own_funds", 0),
            float(line("own_funds")[0]),
            sheets.DOLLARS,
        ),
    ]


def _write_beside(sheet: Sheet, row: int, result: _Result, value: float) -> None:
    """The cell stays a number, and its format says which kind of average it is."""
    word = (_MEDIAN if str(result.simulated).endswith("p50") else _MEAN)[sheet.book.lang]
    plain = result.style["num_format"].split(";")[0]
    style = {"num_format": f'"{word} "{plain};"{word} "-{plain}'}
    sheet.put(row, COLUMNS[3], NOTHING if np.isnan(value) else value, style, sheets.RIGHT)


def _write_state(sheet: Sheet, row: int, values: Values, lives: int) -> None:
    """A live sentence that says whether the run's fixed figures still apply.

    Changed cells give a new run's figures exactly if every simulation is held and no range is left.
    """
    quoted, ranges = sheet.book.quoted, len(values.model.inputs.uncertain)
    said = [quoted(_STALE)]
    if ranges:
        said.append(f'IF({{ranges_replaced}}>0,{quoted(_KNOWN)},"")')
    if len(values.sampled) < lives:
        said.append(quoted(_NEAR))
    elif ranges:
        said.append(f'IF({{ranges_replaced}}<{ranges},{quoted(_NEAR)},"")')
    formula = f"IF({{cells_changed}}=0,{quoted(_AS_RUN)},{'&'.join(said)})"
    sheet.paragraph(row, COLUMNS, _AS_RUN, 4)
    sheet.formula(row, COLUMNS[0], formula, _AS_RUN, sheets.QUIET, sheets.WRAPPED)
    sheet.define(Text("run_state", "estado"), sheet.reference(row, COLUMNS[0]))
    _alarm_unless(sheet, row, _AS_RUN)


def _write_check(sheet: Sheet, row: int, faults: Iterable[tuple[str, Text]]) -> None:
    sound, column = sheet.book.quoted(_SOUND), COLUMNS[0]
    formula = sound
    for condition, advice in reversed(list(faults)):
        formula = f"IF({condition},{sheet.book.quoted(advice)},{formula})"
    sheet.formula(row, column, formula, _SOUND, sheets.QUIET)
    sheet.define(Text("input_check", "revision"), sheet.reference(row, column))
    _alarm_unless(sheet, row, _SOUND)


def _alarm_unless(sheet: Sheet, row: int, calm: Text) -> None:
    alarm = sheet.book.workbook.add_format(sheets.ALARM)
    rule = {"type": "cell", "criteria": "!=", "value": sheet.book.quoted(calm), "format": alarm}
    sheet.cells.conditional_format(row, COLUMNS[0], row, COLUMNS[0], rule)


def _chart(sheet: Sheet, row: int, flow: FlowSheet) -> None:
    lang = sheet.book.lang
    chart = sheet.book.workbook.add_chart({"type": "column"})
    chart.add_series(
        {
            "name": LINES["cash_flow_usd"][lang],
            "categories": "=" + flow.sheet.reference(0, YEAR_0, YEAR_0 + flow.years),
            "values": "=" + flow.reference("cash_flow", 0, flow.years),
            "fill": {"color": BLUE},
            "invert_if_negative": True,
            "invert_if_negative_color": RED,
            "gap": 50,
        }
    )
    chart.set_title({"name": LINES["cash_flow_usd"][lang], "name_font": {"size": 11}})
    chart.set_x_axis({"name": YEAR[lang], "label_position": "low", "name_font": {"bold": False}})
    chart.set_y_axis(
        sheets.DOLLARS | {"major_gridlines": {"visible": True, "line": {"color": PALE}}}
    )
    chart.set_legend({"none": True})
    chart.set_chartarea({"border": {"color": PALE}})
    chart.set_size({"width": 630, "height": 330})
    sheet.cells.insert_chart(row, COLUMNS[0], chart)
