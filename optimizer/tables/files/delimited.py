"""CSV and its kin: finding the encoding and the separator, then streaming the rows."""

import codecs
import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from pathlib import Path

from optimizer.encoding import OR_WINDOWS_1252, wide_encoding
from optimizer.tables.advice import NAME, choice, refusal
from optimizer.tables.files.sheet import HEAD_ROWS, Row, Sheet, check_rows
from optimizer.tables.mapping import TableMapping
from optimizer.text import Text

_SEPARATORS = {
    "\t": Text("tabs", "tabuladores"),
    "|": Text("pipes", "barras"),
    ";": Text("semicolons", "punto y coma"),
    ",": Text("commas", "comas"),
    " ": Text("spaces", "espacios"),
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_BLOCK_BYTES = 1 << 20


def open_delimited(path: Path, mapping: TableMapping, known: Callable[[str], bool]) -> Sheet:
    encoding, errors = (mapping.encoding, "strict") if mapping.encoding else _encoding(path)
    label = "Windows-1252" if errors == OR_WINDOWS_1252 else encoding.upper().removesuffix("-SIG")
    try:
        _check_lines(path, encoding, errors)
        with path.open(encoding=encoding, errors=errors, newline="") as stream:
            head = list(islice(stream, HEAD_ROWS))
    except (UnicodeError, LookupError):
        cause = Text("it cannot be read as {label}.", "no se puede leer como {label}.")
        other = choice(Text("it has another encoding", "tiene otra codificación"), encoding=NAME)
        raise refusal(path, cause.format(label=label), other) from None
    if len(_CONTROL.findall(text := "".join(head))) > len(text) / 50:
        cause = Text("it is not text, a workbook or Parquet.", "no es texto, un libro ni Parquet.")
        raise refusal(path, cause)
    delimiter = max(_SEPARATORS, key=lambda candidate: _merit(head, candidate, known))
    rows = partial(_rows, path, encoding, errors, delimiter)
    form = Text(f"{label} text, ", f"texto {label}, ") + _SEPARATORS[delimiter]
    return Sheet(str(path), form, rows, delimiter=delimiter)


def _encoding(path: Path) -> tuple[str, str]:
    """The codec, and its handler for bytes that do not fit."""
    with path.open("rb") as stream:
        block = stream.read(_BLOCK_BYTES)
        if wide := wide_encoding(block):
            return wide, "strict"
        decoder = codecs.getincrementaldecoder("utf-8")()
        try:
            while block:
                decoder.decode(block)
                block = stream.read(_BLOCK_BYTES)
            decoder.decode(b"", final=True)
        except UnicodeDecodeError:
            return "utf-8-sig", OR_WINDOWS_1252
    return "utf-8-sig", "strict"


def _check_lines(path: Path, encoding: str, errors: str) -> None:
    """Count the lines first, which is quick, so that a file past the limit is never parsed."""
    lines = 0
    with path.open(encoding=encoding, errors="strict" if errors == "strict" else "ignore") as text:
        while block := text.read(_BLOCK_BYTES):
            if len(block) == _BLOCK_BYTES and "\n" not in block:
                cause = Text(
                    "it has a line of over a million characters.",
                    "tiene una línea de más de un millón de caracteres.",
                )
                raise refusal(path, cause)
            lines += block.count("\n")
            check_rows(path, lines - 1)


def _merit(lines: list[str], delimiter: str, known: Callable[[str], bool]) -> tuple[int, int]:
    """The most known headers that a separator puts in one row, then the rows of equal width."""
    if delimiter == " " and not _is_aligned(lines):
        return -1, 0
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    rows = [row for row in rows if len(row) > 1]
    widths = Counter(map(len, rows))
    return max((sum(map(known, row)) for row in rows), default=0), max(widths.values(), default=0)


def _is_aligned(lines: list[str]) -> bool:
    """Whether nothing but spaces parts the columns, and every line has the same three or more."""
    widths = {len(line.split()) for line in lines if line.strip()}
    return len(widths) == 1 and min(widths) > 2 and not re.search(r"[\t|;,]", "".join(lines))


def _rows(path: Path, encoding: str, errors: str, delimiter: str) -> Iterator[Row]:
    with path.open(encoding=encoding, errors=errors, newline="") as stream:
        reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True)
        line = 1
        try:
            for cells in reader:
                if reader.line_num > line and _swallows_rows(cells, delimiter):
                    raise csv.Error
                yield line, cells
                line = reader.line_num + 1
        except csv.Error:
            cause = Text(
                "a quotation mark opens a cell that runs on over the rows below. Close it or"
                " remove it.",
                "unas comillas abren una celda que sigue por las filas de abajo. Ciérrelas o"
                " quítelas.",
            )
            raise refusal(f"{path}:{line}", cause) from None


def _swallows_rows(cells: list[str], delimiter: str) -> bool:
    """Whether a cell of several lines holds a row's worth of separators, unlike any remark."""
    separator = re.compile(re.escape(delimiter) + "(?! [a-zA-Z])")
    return any(
        ("\n" in cell or "\r" in cell) and len(separator.findall(cell)) >= max(len(cells) - 1, 2)
        for cell in cells
    )
