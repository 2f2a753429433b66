"""Excel and OpenDocument workbooks."""

import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any
from xml.parsers.expat import ExpatError

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from optimizer.tables.advice import refusal
from optimizer.tables.files.extent import check_extent
from optimizer.tables.files.merges import Span, ods_merges
from optimizer.tables.files.sheet import EXACT, Row, Sheet
from optimizer.tables.mapping import TableMapping
from optimizer.tables.words import plain
from optimizer.text import Text, listed, quoted

_NUMBER_AS_TEXT = re.compile(r"[-+]?[\d., ]+")
_FROM_1904 = re.compile(rb'date1904="(1|true)"|null-date [^>]*"1904-01-01"')
_LOCKED = Text(
    "it has a password. Save a copy without one.", "tiene contraseña. Guarde una copia sin ella."
)
_NO_WORKBOOK = Text(
    "it cannot be opened as an xlsx, xls or ods workbook ({error}). If it is an archive, unpack"
    " it.",
    "no se puede abrir como libro xlsx, xls ni ods ({error}). Si está comprimido, descomprímalo.",
)


def open_workbook(path: Path, mapping: TableMapping) -> list[Sheet]:
    """The sheets named in the mapping, or else all that are not hidden."""
    import python_calamine as calamine  # Slow to import, and needed for no other format.

    merges: dict[str, list[Span]] = {}
    from_1904 = False
    try:
        if zipfile.is_zipfile(path):
            check_extent(path)
            merges, from_1904 = ods_merges(path), _counts_from_1904(path)
        # Given a stream, the library goes by the content and not by the extension.
        with path.open("rb") as stream, calamine.load_workbook(stream) as book:
            shown = [
                sheet.name
                for sheet in book.sheets_metadata
                if sheet.visible == calamine.SheetVisibleEnum.Visible
                and sheet.typ == calamine.SheetTypeEnum.WorkSheet
            ]
            names = [_sheet_called(path, name, book.sheet_names) for name in mapping.sheets]
            grids = {name: book.get_sheet_by_name(name) for name in names or shown}
    except calamine.PasswordError:
        raise refusal(path, _LOCKED) from None
    except (
        calamine.CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        ExpatError,
        RuntimeError,
    ) as error:
        raise refusal(path, _NO_WORKBOOK.format(error=str(error))) from None
    return [
        Sheet(
            f"{path}[{name}]",
            Text("a workbook", "un libro"),
            partial(_rows, grid, grid.merged_cell_ranges or merges.get(name, [])),
            name,
            as_text=_as_text,
            as_column=_as_column,
            from_1904=from_1904,
        )
        for name, grid in grids.items()
    ]


def _counts_from_1904(path: Path) -> bool:
    with zipfile.ZipFile(path) as archive:
        for name in {"xl/workbook.xml", "content.xml"}.intersection(archive.namelist()):
            with archive.open(name) as xml:
                return bool(_FROM_1904.search(xml.read(1 << 20)))
    return False


def _sheet_called(path: Path, wanted: str, names: list[str]) -> str:
    for name in sorted(names, key=lambda name: name != wanted):
        if plain(name) == plain(wanted):
            return name
    cause = Text("there is no sheet {name}. There are {all}.", "no hay hoja {name}. Hay {all}.")
    raise refusal(path, cause.format(name=quoted(wanted), all=listed(names, 40)))


def _rows(grid: Any, spans: list[Span]) -> Iterator[Row]:
    """Rows from the top of the sheet. A merged date or name holds for every row that it spans."""
    if grid.start is None:
        return
    margin = [""] * grid.start[1]
    merged = defaultdict(list)
    for (top, left), (bottom, _) in spans:
        merged[top].append((left, bottom))
    carried: list[tuple[int, int, Any]] = []
    for index, cells in enumerate(grid.iter_rows()):
        row = margin + cells if margin else cells
        if carried or index in merged:
            carried = [span for span in carried if span[1] >= index]
            for column, _, value in carried:
                row[column] = value
            carried += [
                (column, bottom, row[column])
                for column, bottom in merged.get(index, ())
                if column < len(row) and _is_label(row[column])
            ]
        yield index + 1, row


def _is_label(value: Any) -> bool:
    """Anything but a figure, which would be counted again on each row."""
    if isinstance(value, str):
        return not _NUMBER_AS_TEXT.fullmatch(value)
    return not isinstance(value, int | float)


def _as_column(cells: list[Any]) -> Any:
    """`_as_text` of each cell. Arrow writes a run of ordinary numbers several times faster."""
    if set(map(type, cells)) == {float}:
        values = np.array(cells) + 0.0
        if ((values == 0) | ((np.abs(values) >= 1e-4) & (np.abs(values) < 1e9))).all():
            ending = pc.if_else(values % 1 == 0, "", EXACT)
            return pc.binary_join_element_wise(pa.array(values).cast("str"), ending, "")
    return pa.array(list(map(_as_text, cells)), "str")


def _as_text(value: Any) -> str:
    if isinstance(value, float):
        if value.is_integer():
            return str(int(value))
        text = repr(value)
        return text if "e" in text else text + EXACT
    return str(value).strip()
