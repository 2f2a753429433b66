"""The first sheet's left side: the cells to change, beside the run's own values."""

from collections.abc import Iterator

import numpy as np

from optimizer.config.labels import CHOICES, label_of
from optimizer.report.wording import AS_RUN, HOLD, NOTHING
from optimizer.report.workbook import sheets
from optimizer.report.workbook.formulas import WORDS
from optimizer.report.workbook.inputs import GROUPS, Input
from optimizer.report.workbook.model import Model
from optimizer.report.workbook.sheets import Sheet
from optimizer.text import Text, figure

UNCERTAIN = "±"

_OPTIONS = (
    (True, False),
    ("equal_principal", "annuity"),
    ("profit", "cash"),
    ("own_catch", "fleet_catch"),
)
_FIXED = {
    "years": (Text("years", "años"), label_of("simulation.years")),
    "hold_t": (Text("hold_t", "bodega_t"), HOLD),
}
_CHANGED = Text("Cells changed", "Celdas cambiadas")
_REPLACED = Text(
    f"Of those, uncertain in the run ({UNCERTAIN})", f"De ellas, inciertas al simular ({UNCERTAIN})"
)
_DRAWN = Text(
    "This is a mean: in 9 simulations out of 10 it lay between {low} and {high}. "
    "A figure typed here is taken as known, the same in every simulation.",
    "Es un promedio: en 9 de cada 10 simulaciones estuvo entre {low} y {high}. "
    "La cifra que escriba aquí se toma como conocida, igual en todas las simulaciones.",
)


def write_inputs(sheet: Sheet, top: int, model: Model) -> list[tuple[str, Text]]:
    """Labels, the cells to change, the run's values, and a mark on those that were uncertain.

    Gives the conditions under which the cash flow would be wrong, as formulas, with what to do.
    """
    book = sheet.book
    book.fields |= {field: book.quoted(CHOICES[choice]) for field, choice in WORDS.items()}
    book.fields["nothing"] = book.quoted(NOTHING)
    titles = [
        Text("Assumptions", "Supuestos"),
        Text("Change here", "Cambie aquí"),
        AS_RUN,
    ]
    sheet.band(top, range(3), titles)
    row = top + 1
    for title in GROUPS:
        if inputs := [given for given in model.inputs.values() if given.group == title]:
            sheet.band(row, range(3), [title], sheets.GROUP)
            for at, given in enumerate(inputs, start=row + 1):
                _write_input(sheet, at, given)
            row += 1 + len(inputs)
    now, as_run, marks = (f"{column}{top + 2}:{column}{row}" for column in "BCD")
    _write_foot(sheet, row, model, f"({now}<>{as_run})", marks)
    return list(_faults(model, now))


def _write_input(sheet: Sheet, row: int, given: Input) -> None:
    value = CHOICES[given.value] if given.is_choice else given.value
    sheet.label(row, 0, given.label)
    sheet.put(row, 1, value, given.style, sheets.INPUT, sheets.RIGHT)
    sheet.put(row, 2, value, given.style, sheets.QUIET, sheets.RIGHT)
    sheet.define(given.name, sheet.reference(row, 1))
    sheet.book.fields[f"{given.name.en} as run"] = sheet.reference(row, 2)
    rule = _validation(given, sheet)
    if given.draws is not None:
        sheet.put(row, 3, UNCERTAIN, sheets.ALARM)
        spec = ".1%" if given.valid.percent else ",.2f"
        low, high = (figure(end, spec) for end in np.quantile(given.draws, [0.05, 0.95]))
        rule["input_message"] = _DRAWN.format(low=low, high=high)[sheet.book.lang]
    sheet.cells.data_validation(row, 1, row, 1, rule)


def _write_foot(sheet: Sheet, top: int, model: Model, changed: str, marks: str) -> None:
    sheet.band(top, range(3), [Text("Not to be changed", "No se cambian")], sheets.GROUP)
    for row, (key, (name, label)) in enumerate(_FIXED.items(), start=top + 1):
        sheet.label(row, 0, label)
        sheet.put(row, 2, model.fixed[key], sheets.QUIET)
        sheet.define(name, sheet.reference(row, 2))
    counts = [(Text("cells_changed", "celdas_cambiadas"), _CHANGED, f"SUMPRODUCT({changed}*1)")]
    if model.has_sample:
        replaced = f'SUMPRODUCT({changed}*({marks}="{UNCERTAIN}"))'
        counts.append((Text("ranges_replaced", "rangos_sustituidos"), _REPLACED, replaced))
    for row, (name, label, formula) in enumerate(counts, start=top + 1 + len(_FIXED)):
        sheet.label(row, 0, label)
        sheet.formula(row, 2, formula, 0, sheets.QUIET)
        sheet.define(name, sheet.reference(row, 2))


def _faults(model: Model, cells: str) -> Iterator[tuple[str, Text]]:
    yield (
        f"COUNT({cells})<{sum(not given.is_choice for given in model.inputs.values())}",
        Text("Fill every yellow cell with a number.", "Escriba un número en cada celda amarilla."),
    )
    yield (
        "AND({debt_share}>0,{loan_years}>{years})",
        Text(
            "Shorten the loan: the project ends in year {years}.",
            "Acorte el préstamo: el proyecto termina en el año {years}.",
        ).format(years=model.data.years),
    )
    yield (
        "{grace_years}>={loan_years}",
        Text("The grace must be shorter than the loan.", "La gracia debe ser menor que el plazo."),
    )


def _validation(given: Input, sheet: Sheet) -> dict[str, object]:
    lang, valid = sheet.book.lang, given.valid
    if given.is_choice:
        options = next(pair for pair in _OPTIONS if given.value in pair)
        return {"validate": "list", "source": [CHOICES[option][lang] for option in options]}
    if valid.percent:
        advice = Text(
            "Write a percentage from {low:.0%} to {high:.0%}.",
            "Escriba un porcentaje de {low:.0%} a {high:.0%}.",
        )
    elif valid.whole:
        advice = Text(
            "Write a whole number, {low:g} or more.", "Escriba un número entero, {low:g} o más."
        )
    else:
        advice = Text("Write a number, {low:g} or more.", "Escriba un número, {low:g} o más.")
    return {
        "validate": "integer" if valid.whole else "decimal",
        "criteria": "between",
        "minimum": valid.low,
        "maximum": valid.high,
        "error_message": advice.format(low=valid.low, high=valid.high)[lang],
    }
