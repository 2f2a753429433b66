"""Where a table comes from: a pandas DataFrame, or a file in one of several formats."""

import io
import os
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from optimizer.errors import InputError
from optimizer.tables.advice import refusal
from optimizer.tables.files.delimited import open_delimited
from optimizer.tables.files.frames import open_frame
from optimizer.tables.files.parquet import open_parquet
from optimizer.tables.files.sheet import Sheet, check_bytes
from optimizer.tables.files.workbook import open_workbook
from optimizer.tables.mapping import TableMapping
from optimizer.text import Text

TableSource: TypeAlias = str | os.PathLike[str] | pd.DataFrame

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


def source_name(source: TableSource) -> str:
    """For messages. A DataFrame may give itself a name, in `attrs["name"]`."""
    if isinstance(source, pd.DataFrame):
        return str(source.attrs.get("name", "DataFrame"))
    return str(source)


def frame_of_text(text: str, name: str) -> pd.DataFrame:
    """A table with commas, every cell left as it is written."""
    try:
        frame = pd.read_csv(io.StringIO(text), dtype=str, keep_default_na=False)
        if not isinstance(frame.index, pd.RangeIndex):
            raise ValueError("its rows have more cells than its header")
    except ValueError as error:
        cause = Text("it is not a table with commas", "no es una tabla con comas")
        raise InputError(f"{name}: " + cause + f" ({str(error).strip()}).") from None
    frame.attrs["name"] = name
    return frame


def open_source(
    source: TableSource, mapping: TableMapping, known: Callable[[str], bool]
) -> list[Sheet]:
    """The sheets to look in. `known` says whether a cell is a header that the reader wants."""
    if isinstance(source, pd.DataFrame):
        return [open_frame(source, source_name(source))]
    if not isinstance(source, str | os.PathLike):
        problem = Text(
            "A table is a file's path or a pandas DataFrame, not a {kind}.",
            "Una tabla es la ruta de un archivo o un DataFrame de pandas, no un {kind}.",
        )
        raise InputError(problem.format(kind=type(source).__name__))
    return _open_file(Path(source), mapping, known)


def _open_file(path: Path, mapping: TableMapping, known: Callable[[str], bool]) -> list[Sheet]:
    """Formats are told apart by their first bytes, since extensions are often wrong."""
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
        cause = Text(
            "it is not a workbook, so it has no sheets.", "no es un libro: no tiene hojas."
        )
        raise refusal(path, cause)
    if start.startswith(b"PAR1"):
        return [open_parquet(path)]
    for marks, kind in _FOREIGN.items():
        if start.lstrip(b"\xef\xbb\xbf \r\n").startswith(marks) or start.startswith(marks):
            raise refusal(path, kind)
    return [open_delimited(path, mapping, known)]
