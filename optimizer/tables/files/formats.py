"""Telling formats apart by their first bytes, since extensions are often wrong."""

from collections.abc import Callable
from pathlib import Path

from optimizer.errors import InputError
from optimizer.tables.files.delimited import open_delimited
from optimizer.tables.files.parquet import open_parquet
from optimizer.tables.files.sheet import Sheet, check_bytes
from optimizer.tables.files.workbook import open_workbook
from optimizer.tables.mapping import TableMapping

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_FOREIGN = {
    (b"\x1f\x8b", b"BZh9", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!"): "an archive. Unpack it",
    (b"%pdf", b"%PDF"): "a PDF. Export the table from the program that made it",
    (b"<?xml", b"<html", b"<HTML", b"<!DOCTYPE", b"<!doctype", b"<table"): (
        "a web page or XML. Open it in a spreadsheet and save it as xlsx or CSV"
    ),
}


def open_sheets(path: Path, mapping: TableMapping, known: Callable[[str], bool]) -> list[Sheet]:
    """The sheets to look in. `known` says whether a cell is a header that the reader wants."""
    if not path.is_file():
        cause = "it is not a file" if path.exists() else "there is no such file"
        raise InputError(f"{path}: {cause}.")
    check_bytes(path, path.stat().st_size, "is")
    try:
        with path.open("rb") as stream:
            start = stream.read(64)
    except OSError as error:
        raise InputError(f"{path}: it cannot be opened: {error.strerror}.") from None
    if start.startswith(_WORKBOOKS):
        return open_workbook(path, mapping)
    if mapping.sheets:
        raise InputError(f"{path}: it is not a workbook, so --sheet does not apply.")
    if start.startswith(b"PAR1"):
        return [open_parquet(path)]
    for marks, kind in _FOREIGN.items():
        if start.lstrip(b"\xef\xbb\xbf \r\n").startswith(marks) or start.startswith(marks):
            raise InputError(f"{path}: it is {kind}.")
    return [open_delimited(path, mapping, known)]
