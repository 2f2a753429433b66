"""The sheet that taxes a sample of simulations one by one, so that the mean tax stays live.

It has the cash flow's own formulas. What differs among simulations has a block of rows, with a
simulation a row, or is written into the formulas that use it. The rest is read from the cash flow.
"""

import re

from xlsxwriter.utility import xl_range

from optimizer.report.wording import LINES
from optimizer.report.workbook import sheets
from optimizer.report.workbook.flow import YEAR_0, FlowSheet, cells, other_field, write_years
from optimizer.report.workbook.formulas import FIELD, Row, used_by
from optimizer.report.workbook.sheets import Sheet
from optimizer.text import Text

#: It keeps its first name, since owners' own formulas refer to it.
TITLE = Text("Lives", "Vidas")

_HELD = ("margin", "base", "taxable")
_SIMULATION = Text("Simulation {number}", "Simulación {number}")
_DRAWN = [Text("In use", "En uso"), Text("As drawn", "Sorteado")]


class SampleSheet:
    def __init__(self, flow: FlowSheet) -> None:
        self._flow, self._values = flow, flow.values
        rows, model = self._values.rows, self._values.model
        needed = used_by("{taxable}", rows)
        drawn = [name for name in model.inputs.uncertain if name in needed]
        data = [
            key for key, each in model.data.values.items() if key in needed and each.shape[1] > 1
        ]
        sources = {*drawn, *data, *_HELD}
        self._varying = {key for key in needed if used_by(f"{{{key}}}", rows) & sources}
        blocks = [key for key in reversed(rows) if key in self._varying and rows[key].block]
        self._count = len(self._values.sampled)
        #: The first row of each block.
        self._tops = {
            key: 2 + at * (self._count + 1) for at, key in enumerate(blocks + data + drawn)
        }

    def range_of(self, key: str, year: int) -> str:
        top, column = self._tops[key], YEAR_0 + year
        title = TITLE[self._flow.sheet.book.lang]
        return f"{title}!{xl_range(top, column, top + self._count - 1, column)}"

    def write(self, sheet: Sheet) -> None:
        write_years(sheet, self._flow.years)
        names = [_SIMULATION.format(number=str(life)) for life in self._values.sampled]
        lines = [
            {f"row {key}": str(top + life + 1) for key, top in self._tops.items()}
            for life in range(self._count)
        ]
        for key, top in self._tops.items():
            if row := self._values.rows.get(key):
                titles = [row.label or LINES["opex_usd"] + Text(", in part", ", en parte")]
                self._write_block(sheet, row, lines)
            else:
                titles = [self._values.model.inputs[key].label, *_DRAWN]
                self._write_draws(sheet, key)
            sheet.band(top - 1, range(max(3, YEAR_0 + self._flow.years + 1)), titles, sheets.GROUP)
            for life, name in enumerate(names):
                sheet.put(top + life, 0, name)

    def _write_block(self, sheet: Sheet, row: Row, lines: list[dict[str, str]]) -> None:
        top, style = self._tops[row.key], row.style | {"bold": False, "top": 0}
        for year, values in enumerate(self._values.sample.row(row.key).tolist()):
            formula = row.formula_in(year, each=True)
            placed = formula and self._placed(formula, year)
            for life, fields in enumerate(lines):
                cell, value = (top + life, YEAR_0 + year), values[life % len(values)]
                if placed:
                    sheet.formula(*cell, placed, value, style, fields=fields)
                elif year:
                    sheet.put(*cell, value, style, sheets.QUIET)

    def _write_draws(self, sheet: Sheet, name: str) -> None:
        given = self._values.model.inputs[name]
        assert given.draws is not None
        for row, value in enumerate(given.draws[self._values.sampled], start=self._tops[name]):
            formula = f"IF({{{name}}}={{{name} as run}},C{row + 1},{{{name}}})"
            sheet.formula(row, YEAR_0, formula, value, given.style)
            sheet.put(row, YEAR_0 + 1, value, given.style, sheets.QUIET)

    def _placed(self, formula: str, year: int) -> str:
        """With cells in place of rows, but for the numbers of the simulation's own."""
        rows = self._values.rows

        def place(field: re.Match[str]) -> str:
            key, part = field.groups()
            if key in self._tops:
                return cells(f"{{row {key}}}", part if key in rows else "start", year)
            if key not in rows:
                return other_field(key, part, year)
            when = {"start": 0, "before": year - 1}.get(part, year)
            if key in self._flow.rows and key not in self._varying:
                return self._flow.reference(key, when)
            return f"({self._placed(rows[key].formula_in(when, each=True) or '0', when)})"

        return FIELD.sub(place, formula)
