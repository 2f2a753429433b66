"""Writing cells in one language and one look. Text is never taken for a formula."""

from collections.abc import Mapping
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from optimizer.report.style import BLUE, INK, PALE
from optimizer.text import Language, Text

DOLLARS = {"num_format": '"$"#,##0;-"$"#,##0'}
CENTS = {"num_format": '"$"#,##0.00'}
WHOLE = {"num_format": '#,##0;-#,##0;"–"', "align": "right"}
COUNT = {"num_format": "#,##0"}
DECIMAL = {"num_format": "#,##0.00"}
PERCENT = {"num_format": "0.00%"}

TITLE = {"bold": True, "font_size": 16}
BOLD = {"bold": True}
RIGHT = {"align": "right"}
WRAPPED = {"text_wrap": True, "valign": "top"}
QUIET = {"font_color": "#52606D"}
ALARM = {"font_color": "#B34700", "bold": True}
BAND = {"bold": True, "font_color": "white", "bg_color": BLUE}
GROUP = {"bold": True, "bg_color": PALE}
TOTAL = {"bold": True, "top": 1}
#: Blue on yellow, as financial models mark the cells to change.
INPUT = {"font_color": "#0000FF", "bg_color": "#FFF9DB", "border": 1, "border_color": PALE}

Style = Mapping[str, Any]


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
        fields: Mapping[str, str] | None = None,
    ) -> None:
        """`value` is cached, for the readers that do not calculate."""
        formula = "=" + template.format_map({**self.book.fields, **(fields or {})})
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
