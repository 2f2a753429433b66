"""The cells that the owner may change, each under a defined name."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from optimizer.analysis.inputs import range_of
from optimizer.config.labels import CHOICES, label_of
from optimizer.config.numbers import Number
from optimizer.report.subject import Subject
from optimizer.report.workbook import sheets
from optimizer.report.workbook.sheets import Sheet, Style
from optimizer.text import Text

#: The words that a formula compares a choice with.
_WORDS = {"yes": True, "annuity": "annuity", "cash": "cash", "own_catch": "own_catch"}
_OPTIONS = (
    (True, False),
    ("equal_principal", "annuity"),
    ("profit", "cash"),
    ("own_catch", "fleet_catch"),
)
_AMOUNT = Number()


@dataclass(frozen=True)
class Input:
    name: Text
    label: Text
    #: A number in the range `valid`, or a key of `CHOICES`.
    value: float | bool | str
    style: Style
    valid: Number = _AMOUNT

    @property
    def is_choice(self) -> bool:
        return isinstance(self.value, bool | str)


def input_groups(subject: Subject) -> dict[Text, list[Input]]:
    config, base = subject.settings, subject.trial.base

    def setting(en: str, es: str, key: str) -> Input:
        valid = range_of(key)
        return Input(Text(en, es), label_of(key), config.value(key), _style(key, valid), valid)

    def amount(en: str, es: str, label: Text, value: float, style: Style = sheets.DOLLARS) -> Input:
        return Input(Text(en, es), label, float(value), style)

    landings = Text("Landings, against the simulation", "Desembarques, frente a la simulación")
    uneven = Text(
        "Allow for uneven years (see the notes)", "Considerar años desiguales (ver notas)"
    )
    return {
        Text("Prices", "Precios"): [
            setting("fish_price", "precio_pescado", "market.fish_usd_per_t"),
            setting("diesel_price", "precio_diesel", "market.diesel_usd_per_gal"),
            setting("gasoline_price", "precio_gasolina", "market.gasoline_usd_per_gal"),
            amount(
                "vessel_price", "precio_buque", label_of("investment.quote_usd"), subject.price_usd
            ),
            amount("landings_share", "nivel_desembarques", landings, 1, sheets.PERCENT),
        ],
        Text("Loan", "Préstamo"): [
            setting("debt_share", "parte_financiada", "finance.debt_share"),
            setting("interest_rate", "tasa_interes", "finance.interest_rate"),
            setting("loan_years", "plazo", "finance.loan_years"),
            setting("grace_years", "gracia", "finance.grace_years"),
            setting("loan_type", "amortizacion", "finance.loan_type"),
        ],
        Text("Tax and return", "Impuesto y rentabilidad"): [
            setting("hurdle_rate", "tasa_exigida", "finance.hurdle_rate"),
            setting("tax_rate", "tasa_impuesto", "finance.tax_rate"),
            setting("carry_losses", "compensar_perdidas", "finance.carry_losses_forward"),
            setting("residual_share", "parte_residual", "finance.residual_share"),
        ],
        Text("Trends", "Tendencias"): [
            setting("fish_rise", "alza_pescado", "escalation.fish"),
            setting("fuel_rise", "alza_combustible", "escalation.fuel"),
            setting("costs_rise", "alza_costos", "escalation.other_costs"),
        ],
        Text("Costs in year 1", "Costos del año 1"): [
            setting("crew_pay", "pago_tripulacion", "costs.crew_shares_usd_per_t"),
            setting("harbour_pay", "pago_jefe_bahia", "costs.harbour_master_usd_per_t"),
            setting("fixed_wages", "sueldos_fijos", "costs.fixed_wages_usd"),
            amount(
                "provisions",
                "viveres",
                Text("Provisions", "Víveres"),
                base.costs["provisions_usd"][0].mean(),
            ),
            amount(
                "lubricants",
                "lubricantes",
                Text("Lubricants", "Lubricantes"),
                base.costs["lubricants_usd"][0].mean(),
            ),
            amount(
                "permit",
                "permiso",
                Text("Fishing permit", "Permiso de pesca"),
                base.costs["permit_usd"][0].mean(),
            ),
            setting("insurance_rate", "tasa_seguro", "costs.insurance_rate"),
            setting("drydock_cost", "costo_dique", "costs.drydock_usd"),
            amount(
                "gasoline_gallons",
                "galones_gasolina",
                Text("Gasoline, gallons a year", "Gasolina, galones al año"),
                float(np.mean(base.drivers.gasoline_gal)),
                sheets.COUNT,
            ),
        ],
        Text("How the sums are done", "Cómo se hacen las cuentas"): [
            setting("interest_paid", "pagar_intereses", "conventions.interest_paid"),
            setting("tax_base", "base_impuesto", "conventions.tax_base"),
            setting("crew_paid_on", "base_tripulacion", "conventions.crew_shares_on"),
            *[Input(Text("uneven_years", "años_desiguales"), uneven, True, {})]
            * (config.lives > 1),
        ],
    }


def write_inputs(sheet: Sheet, top: int, groups: dict[Text, list[Input]]) -> int:
    """Three columns: labels, the cells to change, and the run's values. Gives the next row."""
    book = sheet.book
    book.fields |= {field: book.quoted(CHOICES[choice]) for field, choice in _WORDS.items()}
    titles = [
        Text("Assumptions", "Supuestos"),
        Text("Change here", "Cambie aquí"),
        Text("As run", "Original"),
    ]
    sheet.band(top, range(3), titles)
    row = top + 1
    for title, inputs in groups.items():
        sheet.band(row, range(3), [title], sheets.GROUP)
        for row, given in enumerate(inputs, start=row + 1):  # noqa: B020
            value = CHOICES[given.value] if given.is_choice else given.value
            sheet.put(row, 0, given.label)
            sheet.put(row, 1, value, given.style, sheets.INPUT, sheets.RIGHT)
            sheet.put(row, 2, value, given.style, sheets.QUIET, sheets.RIGHT)
            sheet.define(given.name, sheet.reference(row, 1))
            sheet.cells.data_validation(row, 1, row, 1, _validation(given, sheet))
        row += 1
    return row


def faults(groups: dict[Text, list[Input]], years: int) -> Iterator[tuple[str, Text]]:
    """Conditions under which the cash flow would be wrong, as formulas, with what to do."""
    numbers = [f"{{{i.name.en}}}" for group in groups.values() for i in group if not i.is_choice]
    yield (
        f"COUNT({','.join(numbers)})<{len(numbers)}",
        Text("Fill every yellow cell with a number.", "Escriba un número en cada celda amarilla."),
    )
    yield (
        f"AND({{debt_share}}>0,{{loan_years}}>{years})",
        Text(
            "Shorten the loan: the project ends in year {years}.",
            "Acorte el préstamo: el proyecto termina en el año {years}.",
        ).format(years=years),
    )
    yield (
        "{grace_years}>={loan_years}",
        Text("The grace must be shorter than the loan.", "La gracia debe ser menor que el plazo."),
    )


def _style(key: str, valid: Number) -> Style:
    if valid.percent:
        return sheets.PERCENT
    if "_usd" not in key:
        return sheets.COUNT
    return sheets.DOLLARS if key.endswith("_usd") else sheets.CENTS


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
