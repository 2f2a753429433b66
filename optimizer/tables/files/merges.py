"""The merged cells of an OpenDocument file, which the workbook library does not report."""

import zipfile
from collections import defaultdict
from pathlib import Path
from xml.parsers import expat

#: The first and last (row, column) of merged cells, counted from 0.
Span = tuple[tuple[int, int], tuple[int, int]]

_TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0 "


def ods_merges(path: Path) -> dict[str, list[Span]]:
    """By sheet, the cells that span several rows. Empty for a workbook of another kind."""
    spans: dict[str, list[Span]] = defaultdict(list)
    sheet, row, next_row, column = "", 0, 0, 0

    def count(attributes: dict[str, str], name: str) -> int:
        text = attributes.get(f"{_TABLE}number-{name}", "")
        return int(text[:18]) if text.isdecimal() else 1

    def enter(tag: str, attributes: dict[str, str]) -> None:
        nonlocal sheet, row, next_row, column
        match tag.removeprefix(_TABLE):
            case "table":
                sheet, next_row = attributes.get(f"{_TABLE}name", ""), 0
            case "table-row":
                row, next_row, column = next_row, next_row + count(attributes, "rows-repeated"), 0
            case "table-cell" | "covered-table-cell":
                if (rows := count(attributes, "rows-spanned")) > 1:
                    spans[sheet].append(((row, column), (row + rows - 1, column)))
                column += count(attributes, "columns-repeated")

    with zipfile.ZipFile(path) as archive:
        if "content.xml" in archive.namelist():
            parser = expat.ParserCreate(namespace_separator=" ")
            parser.StartElementHandler = enter
            with archive.open("content.xml") as xml:
                parser.ParseFile(xml)
    return spans
