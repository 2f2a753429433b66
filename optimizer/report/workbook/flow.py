"""The sheet of the yearly cash flow: a line a row, and a year a column from year 0."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from xlsxwriter.utility import xl_col_to_name

from optimizer.report.wording import LINES, NOTHING, YEAR
from optimizer.report.workbook import sheets
from optimizer.report.workbook.sheets import Sheet, Style
from optimizer.report.workbook.values import Values
from optimizer.text import Text

TITLE = Text("Cash flow", "Flujo de caja")
YEAR_0 = 1


@dataclass(frozen=True)
class Row:
    """In a formula, `{key}` is that row in this year, `{key_before}` in the last, and
    `{key_so_far}` and `{key_till_now}` run from year 0 to each. With none, the row is data."""

    key: str
    label: Text
    formula: str | None = None
    style: Style | None = None


_TOTAL = sheets.WHOLE | sheets.TOTAL
#: With losses that never expire, all that has been taxed is the highest running total of the base.
TAXABLE = "MAX(0,IF({carry_losses}={yes},SUM({base_till_now})-SUM({taxable_so_far}),{base}))"

GROUPS = {
    Text("Prices", "Precios"): (
        Row(
            "fish",
            Text("Fish, per t", "Pescado, por t"),
            "{fish_price}*(1+{fish_rise})^({year}-1)*{fish_draw}",
            sheets.CENTS,
        ),
        Row(
            "fuel_index",
            Text("Index of fuel prices", "Índice de combustibles"),
            "(1+{fuel_rise})^({year}-1)",
            sheets.DECIMAL,
        ),
        Row(
            "cost_index",
            Text("Index of other costs", "Índice de otros costos"),
            "(1+{costs_rise})^({year}-1)",
            sheets.DECIMAL,
        ),
    ),
    Text("Operation, $", "Operación, $"): (
        Row("landed", LINES["landed_t"], "{own_t}*{landings_share}"),
        Row("sales", LINES["revenue_usd"], "{landed}*{fish}", sheets.WHOLE | sheets.BOLD),
        Row(
            "shares",
            Text("Crew's and harbour master's shares", "Partes de tripulación y jefe de bahía"),
            "IF({crew_paid_on}={own_catch},{landed},{fleet_t}*{landings_share})"
            "*({crew_pay}+{harbour_pay})*{cost_index}",
        ),
        Row("wages", Text("Fixed wages", "Sueldos fijos"), "{fixed_wages}*{cost_index}"),
        Row(
            "diesel",
            Text("Diesel", "Diésel"),
            "{gallons}*{diesel_price}*{fuel_index}*{diesel_draw}",
        ),
        Row(
            "gasoline",
            Text("Gasoline", "Gasolina"),
            "{gasoline_gallons}*{gasoline_price}*{fuel_index}",
        ),
        Row("food", LINES["provisions_usd"], "{provisions}*{cost_index}"),
        Row("oil", LINES["lubricants_usd"], "{lubricants}*{cost_index}"),
        Row("insurance", LINES["insurance_usd"], "{insurance_rate}*{vessel_price}*{cost_index}"),
        Row("fee", LINES["permit_usd"], "{permit}*{cost_index}"),
        Row("drydock", LINES["drydock_usd"], "{docked}*{drydock_cost}*{cost_index}"),
        Row("opex", LINES["opex_usd"], "SUM({shares}:{drydock})", _TOTAL),
        Row("margin", Text("Operating margin", "Margen de operación"), "{sales}-{opex}", _TOTAL),
    ),
    Text("Loan, $", "Préstamo, $"): (
        Row("interest", LINES["interest_usd"], "{balance_before}*{interest_rate}"),
        Row(
            "principal",
            LINES["principal_usd"],
            "IF(OR({year}<={grace_years},{year}>{loan_years}),0,"
            "IF(AND({loan_type}={annuity},{interest_rate}>0),"
            "PMT({interest_rate},{loan_years}-{year}+1,-{balance_before})-{interest},"
            "{balance_before}/({loan_years}-{year}+1)))",
        ),
        Row(
            "balance",
            Text("Owed at the year's end", "Saldo al final del año"),
            "IF({year}>={loan_years},0,{balance_before}-{principal})",
        ),
    ),
    Text("Tax, $", "Impuesto, $"): (
        Row(
            "depreciation", LINES["depreciation_usd"], "{vessel_price}*(1-{residual_share})/{years}"
        ),
        Row(
            "base",
            Text("Tax base", "Base del impuesto"),
            "{margin}-{interest}-{depreciation}-IF({tax_base}={cash},{principal}-{residual},0)",
        ),
        Row("taxable", Text("Taxable, after losses", "Base imponible, tras pérdidas"), TAXABLE),
        Row(
            "even_tax",
            Text("Tax on the mean year", "Impuesto del año promedio"),
            "{tax_rate}*{taxable}",
        ),
        Row(
            "uneven_tax",
            Text("Extra tax of uneven years", "Impuesto adicional por años desiguales"),
            "IF({uneven_years}={yes},{tax_rate}*AVERAGE({lives_taxable})-{even_tax},0)",
        ),
        Row("tax", LINES["tax_usd"], "{even_tax}+{uneven_tax}", _TOTAL),
    ),
    Text("The owner, $", "El armador, $"): (
        Row(
            "residual",
            LINES["residual_usd"],
            "IF({year}={years},{vessel_price}*{residual_share},0)",
        ),
        Row(
            "remainder",
            Text("Remainder to match the simulation", "Ajuste para igualar la simulación"),
            "IF({uneven_years}={yes},{amount},0)",
        ),
        Row(
            "cash_flow",
            LINES["cash_flow_usd"],
            "{margin}-IF({interest_paid}={yes},{interest},0)-{principal}-{tax}+{residual}+{remainder}",
            _TOTAL | {"bottom": 6, "bg_color": "#E6F1F7"},
        ),
        Row(
            "cover",
            Text("Debt cover, times", "Cobertura de la deuda, veces"),
            'IF({interest}+{principal}>0,({margin}-{tax})/({interest}+{principal}),"–")',
            sheets.DECIMAL | sheets.RIGHT,
        ),
    ),
    Text("Means from the simulation", "Promedios de la simulación"): (
        Row("own_t", Text("This vessel's landings, t", "Desembarque de este buque, t")),
        Row(
            "fleet_t",
            Text("Catch of a vessel of the fleet, t", "Captura de un buque de la flota, t"),
        ),
        Row("gallons", Text("Diesel, gallons", "Diésel, galones")),
        Row("docked", Text("Dry-dock year (1 = yes)", "Año de dique (1 = sí)")),
        Row(
            "fish_draw",
            Text("Fish price as drawn, over its trend", "Pescado según el sorteo / tendencia"),
            None,
            sheets.PERCENT,
        ),
        Row(
            "diesel_draw",
            Text("Diesel as drawn, over its trend", "Diésel según el sorteo / tendencia"),
            None,
            sheets.PERCENT,
        ),
    ),
}
#: Rows that only some runs need, and how each is joined to the formulas that use it.
_OF_MANY_LIVES = ("+{uneven_tax}", "+{remainder}")
_OF_DRAWN_PRICES = ("*{fish_draw}", "*{diesel_draw}")


class FlowSheet:
    """Laid out before it is written, because it and the sheet of lives refer to each other."""

    def __init__(self, sheet: Sheet, values: Values) -> None:
        self.sheet, self.values = sheet, values
        self.years = len(values.cash_flow_usd) - 1
        idle = _OF_MANY_LIVES * (not values.lives) + _OF_DRAWN_PRICES * (not values.drawn_prices)
        self._entries: list[Row | Text] = []
        for title, rows in GROUPS.items():
            self._entries.append(title)
            self._entries += _without(rows, idle)
        self.rows = {e.key: at for at, e in enumerate(self._entries, start=1) if isinstance(e, Row)}

    def reference(self, key: str, first_year: int, last_year: int | None = None) -> str:
        last = None if last_year is None else YEAR_0 + last_year
        return self.sheet.reference(self.rows[key], YEAR_0 + first_year, last)

    def write(self, lives_taxable: list[str]) -> None:
        """`lives_taxable` is, for each year from 1, the range of all the lives' taxable amounts."""
        sheet, columns = self.sheet, range(YEAR_0 + self.years + 1)
        write_years(sheet, self.years)
        for at, entry in enumerate(self._entries, start=1):
            if isinstance(entry, Row):
                sheet.cells.write_blank(at, YEAR_0, None, sheet.book.format(entry.style or {}))
                sheet.put(at, 0, entry.label, entry.style or {}, {"align": "left"})
            else:
                sheet.band(at, columns, [entry], sheets.GROUP)
        self._write_year_0()
        for year in range(1, self.years + 1):
            fields = cells_of_year(self.rows, year)
            self._write_year(
                year, fields | {"lives_taxable": "".join(lives_taxable[year - 1 : year])}
            )

    def _write_year_0(self) -> None:
        styles = {e.key: e.style or sheets.WHOLE for e in self._entries if isinstance(e, Row)}
        for key, formula, value in (
            ("balance", "{vessel_price}*{debt_share}", self.values.loan_usd),
            ("cash_flow", "-{vessel_price}*(1-{debt_share})", self.values.cash_flow_usd[0]),
        ):
            self.sheet.formula(self.rows[key], YEAR_0, formula, value, styles[key])

    def _write_year(self, year: int, fields: dict[str, str]) -> None:
        for row in self._entries:
            if not isinstance(row, Row):
                continue
            at, style = (self.rows[row.key], YEAR_0 + year), row.style or sheets.WHOLE
            value = float(self.values.lines[row.key][year - 1])
            if row.formula is None:
                self.sheet.put(*at, value, style, sheets.QUIET)
            else:
                cached = NOTHING if math.isnan(value) else round(value, 8)
                amount = {"amount": f"{value:.8f}"}
                self.sheet.formula(*at, row.formula, cached, style, fields=fields | amount)


def _without(rows: Iterable[Row], terms: tuple[str, ...]) -> Iterator[Row]:
    """The rows but those that the terms name, with the terms struck from their formulas."""
    for row in rows:
        if not any(f"{{{row.key}}}" in term for term in terms):
            formula = row.formula
            for term in terms:
                formula = formula and formula.replace(term, "")
            yield replace(row, formula=formula)


def write_years(sheet: Sheet, years: int) -> None:
    """The top row, kept in view with the labels."""
    sheet.put(0, 0, YEAR, sheets.BAND)
    for year in range(years + 1):
        sheet.put(0, YEAR_0 + year, year, sheets.BAND)
    sheet.cells.set_column(0, 0, 38)
    sheet.cells.set_column(YEAR_0, YEAR_0 + years, 10.5)
    sheet.cells.freeze_panes(1, YEAR_0)
    sheet.cells.repeat_rows(0)
    sheet.cells.repeat_columns(0)
    sheet.cells.fit_to_pages(math.ceil(years / 20), 0)


def cells_of_year(rows: dict[str, int], year: int) -> dict[str, str]:
    """What the fields of a `Row`'s formula stand for in one year's column."""
    first, before, now = (xl_col_to_name(YEAR_0 + each) for each in (0, year - 1, year))
    cells = {"year": f"{now}$1"}
    for key, index in rows.items():
        row = index + 1
        cells |= {
            key: f"{now}{row}",
            f"{key}_before": f"{before}{row}",
            f"{key}_so_far": f"${first}{row}:{before}{row}",
            f"{key}_till_now": f"${first}{row}:{now}{row}",
        }
    return cells
