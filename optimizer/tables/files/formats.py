"""Telling formats apart by their first bytes, since extensions are often wrong."""

from collections.abc import Callable
from pathlib import Path

from optimizer.tables.advice import refusal
from optimizer.tables.files.delimited import open_delimited
from optimizer.tables.files.parquet import open_parquet
from optimizer.tables.files.sheet import Sheet, check_bytes
from optimizer.tables.files.workbook import open_workbook
from optimizer.tables.mapping import TableMapping
from optimizer.text import Text

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_FOREIGN = {
    (b"\x1f\x8b", b"BZh9", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!"): Text(
        "it is an archive. Unpack it.", "es un archivo comprimido. Descomprímalo."
    ),
    (b"%pdf", b"%PDF"): Text(
        "it is a PDF. Export the table from the program that made it.",
        "es un PDF. Exporte la tabla desde el programa que lo generó.",
    ),
    (b"<?xml", b"<html", b"<HTML", b"<!DOCTYPE", b"<!doctype", b"<table"): Text(
        "it is a web page or XML. Open it in a spreadsheet and save it as xlsx or CSV.",
        "es una página web o XML. Ábralo en una hoja de cálculo y guárdelo como xlsx o CSV.",
    ),
}


def open_sheets(path: Path, mapping: TableMapping, known: Callable[[str], bool]) -> list[Sheet]:
    """The sheets to look in. `known` says whether a cell is a header that the reader wants."""
    if not path.exists():
        raise refusal(path, Text("there is no such file.", "el archivo no existe."))
    if not path.is_file():
        raise refusal(path, Text("it is not a file.", "no es un archivo."))
    check_bytes(path, path.stat().st_size)
    try:
        with path.open("rb") as stream:
            start = stream.read(64)
    except OSError as error:
        cause = Text("it cannot be opened: ", "no se puede abrir: ")
        raise refusal(path, cause + f"{error.strerror}.") from None
    if start.startswith(_WORKBOOKS):
        return open_workbook(path, mapping)
    if mapping.sheets:
        raise refusal(
            path,
            Text(
                "it is not a workbook, so it has no sheets.",
                "no es un libro, así que no tiene hojas.",
            ),
        )
    if start.startswith(b"PAR1"):
        return [open_parquet(path)]
    for marks, kind in _FOREIGN.items():
        if start.lstrip(b"\xef\xbb\xbf \r\n").startswith(marks) or start.startswith(marks):
            raise refusal(path, kind)
    return [open_delimited(path, mapping, known)]
