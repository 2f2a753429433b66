"""The size of a zipped workbook, measured without building it.

A sheet is held as a full rectangle, so one stray cell in a far corner would cost gigabytes.
"""

import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from optimizer.tables.files.sheet import MAX_CELLS, check_bytes, too_large
from optimizer.text import Text

_BLOCK_BYTES = 1 << 22
_FILLED_FAR_COLUMN = re.compile(rb' r="([A-Z]{2,3})\d+"[^>/]*>')
_FILLED_LOW_ROW = re.compile(rb' r="[A-Z]+(\d{4,})"[^>/]*>')
_ODS_ROW = b"<table:table-row"
_ODS_ROWS_REPEATED = re.compile(rb'[^>]*rows-repeated="(\d{1,18})"')
_ODS_COLUMNS_REPEATED = re.compile(rb'columns-repeated="(\d{1,18})"')


def check_extent(path: Path) -> None:
    cells = 0
    with zipfile.ZipFile(path) as archive:
        check_bytes(path, sum(member.file_size for member in archive.infolist()), unpacked=True)
        for name in archive.namelist():
            if name == "content.xml" or ("worksheets/" in name and name.endswith(".xml")):
                with archive.open(name) as xml:
                    cells += _ods_cells(xml) if name == "content.xml" else _xlsx_cells(xml)
    if cells > MAX_CELLS:
        size = Text("its sheets span {cells:,} cells", "sus hojas abarcan {cells:,} celdas")
        stray = Text(
            " If the table is smaller, delete the stray cell that Ctrl+End finds.",
            " Si la tabla es menor, borre la celda suelta que encuentra Ctrl+Fin.",
        )
        raise too_large(path, size.format(cells=cells), MAX_CELLS, then=stray)


def _xlsx_cells(xml: IO[bytes]) -> int:
    """The area up to a sheet's last filled cell, or 0 if the sheet is too narrow to matter."""
    width, height, tail = 0, 1_000, b""
    while block := xml.read(_BLOCK_BYTES):
        text, tail = tail + block, block[-200:]
        for letters in set(_FILLED_FAR_COLUMN.findall(text)):
            width = max(width, sum((c - 64) * 26**i for i, c in enumerate(reversed(letters))))
        rows = _FILLED_LOW_ROW.findall(text[-20_000:]) or _FILLED_LOW_ROW.findall(text)
        height = max([height, *map(int, rows)])
    return width * height


def _ods_cells(xml: IO[bytes]) -> int:
    """The same for all the sheets of an OpenDocument file, where one row may stand for many."""
    cells = width = height = depth = 0
    for row in _ods_rows(xml):
        repeated = _ODS_ROWS_REPEATED.match(row)
        depth += int(repeated[1]) if repeated else 1
        if b"value-type" in row:
            width, height = max(width, _ods_width(row)), depth
        if b"</table:table>" in row:
            cells += width * height
            width = height = depth = 0
    return cells + width * height


def _ods_rows(xml: IO[bytes]) -> Iterator[bytes]:
    rest = b""
    while block := xml.read(max(_BLOCK_BYTES, len(rest))):
        *rows, rest = (rest + block).split(_ODS_ROW)
        yield from rows
    yield rest


def _ods_width(row: bytes) -> int:
    filled = row[: row.find(b">", row.rindex(b"value-type")) + 1]
    repeats = [int(count) for count in _ODS_COLUMNS_REPEATED.findall(filled)]
    return filled.count(b"<table:table-cell") + sum(repeats) - len(repeats)
