"""The first sheet's right side: the live results, the simulation's own, and a chart."""

from collections.abc import Iterable

import numpy as np

from optimizer.economics.irr import internal_rate
from optimizer.report.style import BLUE, PALE, RED
from optimizer.report.subject import Subject
from optimizer.report.wording import CLEARS, LINES, MEAN_IRR, MEAN_NPV, NOTHING, YEAR
from optimizer.report.workbook import root, sheets
from optimizer.report.workbook.flow import YEAR_0, FlowSheet
from optimizer.report.workbook.sheets import Sheet, Style
from optimizer.text import Text

COLUMNS = range(4, 7)

_SOUND = Text("The assumptions are consistent.", "Los supuestos son coherentes.")
_NO_EQUITY = Text("none: no equity", "no hay: sin aporte")
_NO_ROOT = Text("none: total loss", "no hay: pérdida total")
_NO_LOAN = Text("no loan", "sin préstamo")
_LARGE = {"bold": True, "font_size": 13}
_SIMULATED = {
    "irr_mean": (MEAN_IRR, sheets.PERCENT),
    "irr_p05": (
        Text("1 life in 20 returns less than", "1 de cada 20 vidas rinde menos de"),
        sheets.PERCENT,
    ),
    "irr_p95": (
        Text("1 life in 20 returns more than", "1 de cada 20 vidas rinde más de"),
        sheets.PERCENT,
    ),
    "p_above_hurdle": (CLEARS, sheets.PERCENT),
    "npv_mean_usd": (MEAN_NPV, sheets.DOLLARS),
    "break_even": (
        Text("Break-even fish price, per t", "Precio de equilibrio, por t"),
        sheets.CENTS,
    ),
}
_NOT_THE_MEAN = Text(
    "The IRR of the mean flow is not the mean IRR: the simulation finds each life's IRR, and then "
    "averages them. Nor does one mean flow show the risk.",
    "La TIR del flujo promedio no es la TIR media: la simulación calcula la TIR de cada vida y "
    "luego las promedia. Un solo flujo promedio tampoco muestra el riesgo.",
)


def write_results(
    sheet: Sheet, top: int, subject: Subject, flow: FlowSheet, faults: Iterable[tuple[str, Text]]
) -> None:
    titles = [
        Text("Results of the mean flow", "Resultados del flujo promedio"),
        Text("Now", "Ahora"),
    ]
    sheet.band(top, COLUMNS, [*titles, Text("As run", "Original")])
    results = _results(sheet, subject, flow)
    _write_check(sheet, top + len(results) + 1, faults)
    for row, (name, label, formula, value, style) in enumerate(results, start=top + 1):
        emphasis = _LARGE if row <= top + 2 else {}
        sheet.cells.set_row(row, 19 if emphasis else None)
        guarded = f'IF({{input_check}}={sheet.book.quoted(_SOUND)},{formula},"{NOTHING}")'
        sheet.put(row, COLUMNS[0], label, emphasis)
        sheet.formula(row, COLUMNS[1], guarded, value, style, emphasis, sheets.RIGHT)
        sheet.put(row, COLUMNS[2], value, style, sheets.QUIET, sheets.RIGHT)
        sheet.define(name, sheet.reference(row, COLUMNS[1]))
    row = top + len(results) + 2
    sheet.paragraph(row, COLUMNS, _NOT_THE_MEAN, 3, sheets.QUIET)
    _chart(sheet, _write_simulated(sheet, row + 3, subject) + 1, flow)


def _results(
    sheet: Sheet, subject: Subject, flow: FlowSheet
) -> list[tuple[Text, Text, str, Text | float, Style]]:
    """Each result's defined name, label, formula, value and style."""
    flow_usd, cover, quoted = (
        flow.values.cash_flow_usd,
        flow.values.lines["cover"],
        sheet.book.quoted,
    )
    covers = flow.reference("cover", 1, flow.years)
    irr: Text | float = _NO_EQUITY
    if flow_usd[0] < 0:
        irr = float(internal_rate(flow_usd)) if root.has_root(flow_usd) else _NO_ROOT
    return [
        (
            Text("flow_irr", "tir_del_flujo"),
            Text("IRR of the mean flow", "TIR del flujo promedio"),
            f"IF({{first_flow}}>=0,{quoted(_NO_EQUITY)},IF({{irr_found}}=0,{quoted(_NO_ROOT)},"
            "IFERROR(IRR({all_flows},{irr_guess}),{irr_guess})))",
            irr,
            sheets.PERCENT | {"shrink": True},
        ),
        (
            Text("flow_npv", "van_del_flujo"),
            Text("NPV at the hurdle rate", "VAN a la tasa exigida"),
            "{first_flow}+NPV({hurdle_rate},{later_flows})",
            float(root.npv_usd(flow_usd, subject.settings.finance.hurdle_rate)),
            sheets.DOLLARS,
        ),
        (
            Text("equity", "aporte"),
            Text("The owner puts in", "Aporte del armador"),
            "-{first_flow}",
            abs(float(flow_usd[0])),
            sheets.DOLLARS,
        ),
        (
            Text("lowest_cover", "cobertura_minima"),
            Text("Lowest debt cover, times", "Cobertura mínima de la deuda, veces"),
            f"IF(COUNT({covers})>0,MIN({covers}),{quoted(_NO_LOAN)})",
            _NO_LOAN if np.isnan(cover).all() else float(np.nanmin(cover)),
            sheets.DECIMAL,
        ),
    ]


def _write_check(sheet: Sheet, row: int, faults: Iterable[tuple[str, Text]]) -> None:
    sound, column = sheet.book.quoted(_SOUND), COLUMNS[0]
    formula = sound
    for condition, advice in reversed(list(faults)):
        formula = f"IF({condition},{sheet.book.quoted(advice)},{formula})"
    sheet.formula(row, column, formula, _SOUND, sheets.QUIET)
    sheet.define(Text("input_check", "revision"), sheet.reference(row, column))
    alarm = sheet.book.format(sheets.ALARM)
    rule = {"type": "cell", "criteria": "!=", "value": sound, "format": alarm}
    sheet.cells.conditional_format(row, column, row, column, rule)


def _write_simulated(sheet: Sheet, top: int, subject: Subject) -> int:
    """The results as run and, if that has slips, corrected. Gives the next row."""
    title = Text("The simulation (fixed figures)", "La simulación (cifras fijas)")
    first, *corrections = subject.readings
    readings = [first, *corrections[-1:]]
    titles = [Text("With slips", "Con errores"), readings[-1].label] if corrections else []
    sheet.band(top, COLUMNS, [title, *titles])
    for row, (name, (label, style)) in enumerate(_SIMULATED.items(), start=top + 1):
        sheet.put(row, COLUMNS[0], label)
        for column, reading in zip(COLUMNS[1:], readings, strict=False):
            price = reading.break_even.value if reading.break_even else np.nan
            value = float(reading.results.get(name, price))
            sheet.put(row, column, NOTHING if np.isnan(value) else value, style, sheets.RIGHT)
    return top + 1 + len(_SIMULATED)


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
    chart.set_size({"width": 505, "height": 340})
    sheet.cells.insert_chart(row, COLUMNS[0], chart)
