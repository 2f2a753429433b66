"""The run's own figures, which no formula can move: its returns, and the bank's questions."""

import numpy as np

from optimizer.analysis.outlook.outlook import Outlook
from optimizer.report.subject import Subject
from optimizer.report.wording import (
    AS_RUN,
    CLEARS,
    MEAN_IRR,
    MEAN_NPV,
    MEDIAN_IRR,
    NOTHING,
    SHORTFALL,
)
from optimizer.report.workbook import sheets
from optimizer.report.workbook.sheets import Sheet, Style
from optimizer.text import Text

#: A label, a style and a defined name, if it has one.
Result = tuple[Text, Style, Text | None]

_CHANCE = {"num_format": "0.0%"}
_IRRS: dict[str, Result] = {
    "irr_mean": (MEAN_IRR, sheets.PERCENT, None),
    "irr_p50": (MEDIAN_IRR, sheets.PERCENT, None),
}
_FIRST: dict[str, Result] = {
    "break_even": (
        Text("Break-even fish price, per t", "Precio de equilibrio del pescado, por t"),
        sheets.CENTS | sheets.BOLD,
        Text("break_even_price", "precio_equilibrio"),
    ),
    "npv_mean_usd": (MEAN_NPV, sheets.DOLLARS, None),
    "p_above_hurdle": (CLEARS, _CHANCE, None),
}
_TAILS: dict[str, Result] = {
    "irr_p05": (
        Text("1 simulation in 20 returns less than", "1 de cada 20 simulaciones rinde menos de"),
        sheets.PERCENT,
        None,
    ),
    "irr_p95": (
        Text("1 simulation in 20 returns more than", "1 de cada 20 simulaciones rinde más de"),
        sheets.PERCENT,
        None,
    ),
}
_BANK: dict[str, Result] = {
    "p_debt_shortfall": (SHORTFALL, _CHANCE, Text("shortfall_chance", "probabilidad_impago")),
    "min_dscr_p05": (
        Text(
            "1 simulation in 20 has a lowest cover under",
            "En 1 de cada 20 simulaciones la cobertura baja de",
        ),
        sheets.DECIMAL,
        None,
    ),
    "reserve_p95_usd": (
        Text(
            "Cash reserve for 95% of simulations", "Reserva de caja para el 95% de las simulaciones"
        ),
        sheets.DOLLARS,
        Text("cash_reserve", "reserva_caja"),
    ),
}
_LARGEST = Text(
    "Largest loan at a cover of {cover:g}, with {confidence:.0%} confidence",
    "Mayor préstamo con cobertura de {cover:g} y {confidence:.0%} de confianza",
)


def leading_irr(subject: Subject) -> str:
    """The column of the IRR that is shown first."""
    return "irr_p50" if subject.long_tails else "irr_mean"


def write_simulated(sheet: Sheet, top: int, columns: range, subject: Subject) -> int:
    """As run and, if that repeats Coloma's errors, corrected. Gives the next row."""
    bank, lead = subject.outlook.bank, leading_irr(subject)
    results, titles = [_figures(subject.outlook)], [AS_RUN]
    if len(subject.readings) > 1:
        results.append(_figures(subject.judged))
        titles = [Text("With errors", "Con errores"), subject.readings[-1].label]
    right = columns[-len(results) :]
    blanks = [Text("", "")] * (len(columns) - len(results) - 1)
    largest = _LARGEST.format(cover=bank.min_cover, confidence=bank.cover_confidence)
    loan: Result = (largest, sheets.DOLLARS, Text("largest_loan", "mayor_prestamo"))
    tables = {
        Text("The simulations (fixed figures)", "Las simulaciones (cifras fijas)"): (
            _FIRST | {lead: _IRRS[lead]} | _IRRS | _TAILS
        ),
        Text("The bank's questions (fixed figures)", "Lo que pregunta el banco (cifras fijas)"): (
            _BANK | {"largest_loan": loan}
        ),
    }
    row = top
    for title, figures in tables.items():
        sheet.band(row, columns, [title, *blanks, *titles])
        for at, (key, (label, style, name)) in enumerate(figures.items(), start=row + 1):
            sheet.put(at, columns[0], label, sheets.BOLD if "bold" in style else {})
            for column, each in zip(right, results, strict=True):
                value = float(each[key])
                sheet.put(at, column, NOTHING if np.isnan(value) else value, style, sheets.RIGHT)
            if name:
                sheet.define(name, sheet.reference(at, right[0]))
        fade_when_changed(sheet, range(row + 1, row + 1 + len(figures)), columns)
        row += len(figures) + 2
    return row


def fade_when_changed(sheet: Sheet, rows: range, columns: range) -> None:
    """Figures of the run turn pale once any input differs from the run's."""
    pale = sheet.book.workbook.add_format({"font_color": "#9AA5B1", "italic": True})
    rule = {
        "type": "formula",
        "criteria": f"={sheet.book.fields['cells_changed']}>0",
        "format": pale,
    }
    sheet.cells.conditional_format(rows[0], columns[0], rows[-1], columns[-1], rule)


def _figures(outlook: Outlook) -> dict[str, float]:
    found = {"break_even": outlook.break_even.value, "largest_loan": outlook.bank.largest_loan_usd}
    return dict(outlook.row) | found
