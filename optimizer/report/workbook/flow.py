"""The sheet of the yearly cash flow: a line a row, and a year a column from year 0."""

import math
import re
from collections.abc import Callable

from xlsxwriter.utility import xl_col_to_name

from optimizer.report.wording import NOTHING, YEAR
from optimizer.report.workbook import sheets
from optimizer.report.workbook.formulas import FIELD, Row
from optimizer.report.workbook.sheets import Sheet
from optimizer.report.workbook.values import Values
from optimizer.text import Text

TITLE = Text("Cash flow", "Flujo de caja")
YEAR_0 = 1


class FlowSheet:
    """Laid out before it is written, as it and the sheet of simulations refer to each other."""

    def __init__(self, sheet: Sheet, values: Values) -> None:
        self.sheet, self.values = sheet, values
        self.years = values.model.data.years
        self._entries: list[Row | Text] = []
        for title, keys in values.groups.items():
            self._entries += [title, *(values.rows[key] for key in keys if values.rows[key].label)]
        self.rows = {e.key: at for at, e in enumerate(self._entries, start=1) if isinstance(e, Row)}

    def reference(self, key: str, first_year: int, last_year: int | None = None) -> str:
        last = None if last_year is None else YEAR_0 + last_year
        return self.sheet.reference(self.rows[key], YEAR_0 + first_year, last)

    def write(self, sample_range: Callable[[str, int], str]) -> None:
        """`sample_range` gives the cells of a row in a year, in all the simulations held."""
        write_years(self.sheet, self.years)
        for at, entry in enumerate(self._entries, start=1):
            if isinstance(entry, Row):
                self._write_row(at, entry, sample_range)
            else:
                self.sheet.band(at, range(YEAR_0 + self.years + 1), [entry], sheets.GROUP)

    def _write_row(self, at: int, row: Row, sample_range: Callable[[str, int], str]) -> None:
        sheet, is_data = self.sheet, not (row.formula or row.start)
        sheet.label(at, 0, row.label or "", row.style, {"align": "left"})
        for year, value in enumerate(self.values.line(row.key)):
            cell = at, YEAR_0 + year
            if formula := row.formula_in(year, each=False):
                cached = NOTHING if math.isnan(value) else value
                sheet.formula(*cell, self._placed(formula, year, sample_range), cached, row.style)
            elif is_data and (year or row.key.endswith("_as_run")):
                sheet.put(*cell, value, row.style, sheets.QUIET)
            else:
                sheet.cells.write_blank(*cell, None, sheet.book.format(row.style))

    def _placed(self, formula: str, year: int, sample_range: Callable[[str, int], str]) -> str:
        """With cells in place of rows. The inputs and the words are left to the book."""

        def place(field: re.Match[str]) -> str:
            key, part = field.groups()
            if part == "sample":
                return sample_range(key, year)
            if key in self.rows:
                return cells(str(self.rows[key] + 1), part, year)
            if key in self.values.rows:
                return f"({self._placed(self.values.rows[key].formula or '', year, sample_range)})"
            return other_field(key, part, year)

        return FIELD.sub(place, formula)


def write_years(sheet: Sheet, years: int) -> None:
    """The top row, kept in view with the labels."""
    sheet.put(0, 0, YEAR, sheets.BAND)
    for year in range(years + 1):
        sheet.put(0, YEAR_0 + year, year, sheets.BAND)
    sheet.set_widths(44, *[11] * (years + 1))
    sheet.cells.freeze_panes(1, YEAR_0)
    sheet.cells.repeat_rows(0)
    sheet.cells.repeat_columns(0)
    sheet.cells.fit_to_pages(math.ceil(years / 20), 0)


def cells(row: str, part: str, year: int) -> str:
    """What a field stands for in one year's column, given its row's number."""
    first, before, now = (xl_col_to_name(YEAR_0 + each) for each in (0, year - 1, year))
    return {
        "": f"{now}{row}",
        "before": f"{before}{row}",
        "start": f"${first}{row}",
        "so_far": f"${first}{row}:{before}{row}",
        "till_now": f"${first}{row}:{now}{row}",
    }[part]


def other_field(key: str, part: str, year: int) -> str:
    """A field that is no row."""
    if key == "year":
        return f"{xl_col_to_name(YEAR_0 + year)}$1"
    return f"IF({{{key}}}={{{key} as run}},0,1)" if part == "known" else f"{{{key}}}"
