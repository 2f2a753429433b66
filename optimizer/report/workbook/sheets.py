"""Writing cells in one language and one look. Text is never taken for a formula."""

import textwrap
from collections import ChainMap
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from optimizer.report.style import BLUE, INK, PALE
from optimizer.text import Language, Text, as_text

Style = dict[str, Any]

_FONT_PT = 11

DOLLARS: Style = {"num_format": '"$"#,##0;-"$"#,##0'}
CENTS: Style = {"num_format": '"$"#,##0.00'}
WHOLE: Style = {"num_format": '#,##0;-#,##0;"–"', "align": "right"}
COUNT: Style = {"num_format": "#,##0"}
DECIMAL: Style = {"num_format": "#,##0.00"}
PERCENT: Style = {"num_format": "0.00%"}

TITLE: Style = {"bold": True, "font_size": 16}
BOLD: Style = {"bold": True}
RIGHT: Style = {"align": "right"}
WRAPPED: Style = {"text_wrap": True, "valign": "top"}
QUIET: Style = {"font_color": "#52606D"}
ALARM: Style = {"font_color": "#B34700", "bold": True}
BAND: Style = {"bold": True, "font_color": "white", "bg_color": BLUE}
GROUP: Style = {"bold": True, "bg_color": PALE}
TOTAL: Style = {"bold": True, "top": 1}
#: Blue on yellow, as financial models mark the cells to change.
INPUT: Style = {"font_color": "#0000FF", "bg_color": "#FFF9DB", "border": 1, "border_color": PALE}


class Book:
    """An XlsxWriter workbook, and the words that its formulas share."""

    def __init__(self, workbook: Any, lang: Language) -> None:
        self.workbook = workbook
        self.lang = lang
        #: What each `{field}` of a formula stands for: a defined name, or a quoted word.
        self.fields: dict[str, str] = {}
        self._formats: dict[tuple[Any, ...], Any] = {}

    def format(self, *styles: Style) -> Any:
        merged = {"font_color": INK} | {k: v for style in styles for k, v in style.items()}
        key = tuple(merged.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(merged)
        return self._formats[key]

    def quoted(self, word: Text) -> str:
        return f'"{word[self.lang]}"'


class Sheet:
    """Rows and columns count from 0."""

    def __init__(self, book: Book, title: Text) -> None:
        self.book = book
        self.cells = book.workbook.add_worksheet(title[book.lang])
        self.cells.hide_gridlines(2)
        self.cells.set_paper(9)  # A4
        self.cells.set_landscape()
        self.cells.set_margins(0.5, 0.5, 0.6, 0.6)
        self.cells.fit_to_pages(1, 0)
        self._widths: tuple[float, ...] = ()
        self._heights: dict[int, float] = {}

    def set_widths(self, *widths: float) -> None:
        """Of the columns from the first, in characters."""
        self._widths = widths
        for column, width in enumerate(widths):
            self.cells.set_column(column, column, width)

    def label(self, row: int, column: int, text: Text | str, *styles: Style) -> None:
        """Words in one cell, whose row is made tall enough for them."""
        self.put(row, column, text, *styles, {"text_wrap": True})
        size = max([_FONT_PT, *(style.get("font_size", 0) for style in styles)])
        lines = len(textwrap.wrap(as_text(text)[self.book.lang], int(self._widths[column] * 1.08)))
        height = max(lines * (size + 4), self._heights.get(row, 0))
        if height > _FONT_PT + 4:
            self._heights[row] = height
            self.cells.set_row(row, height)

    def put(self, row: int, column: int, value: Text | str | float, *styles: Style) -> None:
        look = self.book.format(*styles)
        if isinstance(value, Text | str):
            text = value if isinstance(value, str) else value[self.book.lang]
            # XlsxWriter would write <r>...</r> into the file as raw XML.
            self.cells.write_string(row, column, text + " " * text.endswith("</r>"), look)
        else:
            self.cells.write_number(row, column, value, look)

    def formula(
        self,
        row: int,
        column: int,
        template: str,
        value: Text | float,
        *styles: Style,
        fields: dict[str, str] | None = None,
    ) -> None:
        """`value` is cached, for the readers that do not calculate."""
        formula = "=" + template.format_map(ChainMap(fields or {}, self.book.fields))
        cached = value[self.book.lang] if isinstance(value, Text) else float(value)
        self.cells.write_formula(row, column, formula, self.book.format(*styles), cached)

    def band(self, row: int, columns: range, titles: list[Text], style: Style = BAND) -> None:
        """A heading across the columns. Titles after the first are set right, over figures."""
        for place, column in enumerate(columns):
            title = titles[place] if place < len(titles) else ""
            self.put(row, column, title, style, RIGHT if place else {})

    def paragraph(self, row: int, columns: range, text: Text, lines: int, *styles: Style) -> None:
        """Wrapped text over several columns and rows."""
        last = (row + lines - 1, columns[-1])
        self.cells.merge_range(row, columns[0], *last, "", self.book.format(WRAPPED, *styles))
        self.put(row, columns[0], text, WRAPPED, *styles)

    def reference(self, row: int, column: int, last_column: int | None = None) -> str:
        """A fixed reference to a cell or to part of a row, for another sheet."""
        ends = [column] if last_column is None else [column, last_column]
        return self.outside(":".join(xl_rowcol_to_cell(row, end, True, True) for end in ends))

    def outside(self, cells: str) -> str:
        return f"{quote_sheetname(self.cells.name)}!{cells}"

    def define(self, name: Text, reference: str) -> None:
        """Name a range in the book's language. Formulas call it by its English name."""
        self.book.workbook.define_name(name[self.book.lang], f"={reference}")
        self.book.fields[name.en] = name[self.book.lang]
