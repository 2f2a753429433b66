"""The wanted columns of a sheet as text, without its blank, total, remark and header rows."""

import re
from array import array
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from optimizer.arrays import Bools, Ints
from optimizer.errors import InputError
from optimizer.tables.advice import refusal
from optimizer.tables.files.sheet import Sheet
from optimizer.tables.headers import named
from optimizer.tables.layout import Layout
from optimizer.tables.mapping import TableMapping
from optimizer.tables.roles import Role
from optimizer.tables.table import A_TOTAL, LeftOut, left_out_at
from optimizer.tables.values.strings import Strings, holds, is_empty
from optimizer.text import Text

_TOTAL = r"(sub-? ?|gran |grand )?tota(l|les|ls)|sumas?|sum|promedio|average"
TOTAL_LABEL = re.compile(rf"(?i)^\W*({_TOTAL}|mean|media)\b|\b({_TOTAL})\W*$")
_ONLY_TOTAL = rf"(?i)^\W*({_TOTAL})( general| flota| del d.a| d.a)?\W*$"
#: Before a name, the key of a column that the mapping filters by.
FILTER = "only:"
_A_REMARK = Text("holding only a remark", "con solo un comentario")
_CHUNK_CELLS = 100_000


@dataclass(frozen=True)
class Column:
    header: str
    text: Strings


@dataclass(frozen=True)
class Cells:
    """One sheet's rows. A role has several columns if it is split into parts or is a sum."""

    sheet: Sheet
    columns: dict[str, list[Column]]
    lines: Ints
    left_out: list[LeftOut]

    def taking(self, rows: Ints) -> "Cells":
        """These rows, which may repeat."""
        columns = {
            key: [Column(part.header, part.text.take(rows)) for part in parts]
            for key, parts in self.columns.items()
        }
        return Cells(self.sheet, columns, self.lines[rows], self.left_out)


def gather(layout: Layout, roles: Sequence[Role], mapping: TableMapping) -> Cells:
    sheet, header, found = layout.sheet, layout.header, layout.match.columns
    filters = {FILTER + name: named(header, name)[:1] for name in mapping.only}
    kinds = {index: role for role in roles[::-1] for index in found.get(role.name, ())}
    wanted = sorted(set(kinds).union(*filters.values()))
    skipped: dict[Text, list[int]] = defaultdict(list)
    if sheet.take:
        texts = [text[layout.line - sheet.head[0][0] :] for text in sheet.take(wanted)]
        lines = np.arange(len(texts[0])) + layout.line + 1
    else:
        texts, lines = _stream(layout, wanted, kinds, skipped)
    columns = dict(zip(wanted, map(_tidy, texts), strict=True))

    keep = ~np.all([is_empty(text) for text in columns.values()], axis=0)
    repeat = Text("repeating the header", "con el encabezado repetido")
    tests = {
        repeat: _repeats_header(layout, columns),
        _A_REMARK: np.any([_is_caption(columns[i], kinds[i]) for i in kinds], axis=0),
        A_TOTAL: np.any([_is_total(columns[i], kinds[i]) for i in kinds], axis=0),
    }
    for why, drop in tests.items():
        skipped[why] += lines[drop & keep].tolist()
        keep &= ~drop
    kept = {index: Column(header[index], text.filter(keep)) for index, text in columns.items()}
    by_role = {key: [kept[i] for i in at] for key, at in (found | filters).items() if at}
    return Cells(sheet, by_role, lines[keep], left_out_at(sheet.place, skipped))


def _stream(
    layout: Layout, wanted: list[int], kinds: dict[int, Role], skipped: dict[Text, list[int]]
) -> tuple[list[Strings], Ints]:
    """One pass that keeps only the wanted cells, so unrelated columns cost no memory."""
    sheet, width = layout.sheet, len(layout.header)
    vital = [index for index, role in kinds.items() if role.required] or wanted
    pick, pick_vital = itemgetter(*wanted, wanted[0]), itemgetter(*vital, vital[0])
    chunks: list[list[Strings]] = [[] for _ in wanted]
    pending: list[Any] = []  # Flat, since a tuple a row would keep the garbage collector busy.
    last: Sequence[Any] = ()
    lines, overlong = array("q"), array("q")

    def flush() -> None:
        for position, chunk in enumerate(chunks):
            cells = pending[position :: len(wanted) + 1]
            chunk.append(sheet.as_column(cells) if sheet.as_column else pa.array(cells, "str"))
        pending.clear()

    for line, row in sheet.rows():
        if line <= layout.line:
            continue
        size = len(row)
        if size < width:
            row = [*row, *[""] * (width - size)]
        if "" in pick_vital(row) and (why := _aside(sheet.texts(row), kinds)) is not None:
            if why:
                skipped[why].append(line)
            continue
        if size > width:
            _check_overflow(layout, line, row)
            overlong.append(line)
        if len(pending) > _CHUNK_CELLS:
            flush()
        pending += pick(row)
        lines.append(line)
        last = row
    if last and re.match(_ONLY_TOTAL, next(filter(None, sheet.texts(last)), "")):
        del pending[-len(wanted) - 1 :]
        skipped[A_TOTAL].append(lines.pop())
    if sheet.delimiter == "," and 0 < len(overlong) < len(lines):
        raise _shifted(layout, overlong[0])
    flush()
    return [pa.chunked_array(chunk) for chunk in chunks], np.array(lines, dtype=np.int64)


def _aside(row: list[str], kinds: dict[int, Role]) -> Text | None:
    """Why a row that lacks a required cell is no data: empty if it is blank, None if it is data."""
    filled = [(index, cell) for index, cell in enumerate(row) if cell]
    if not filled:
        return Text("", "")
    labels = [cell for index, cell in filled if index in kinds] + [filled[0][1]]
    if any(TOTAL_LABEL.search(cell) for cell in labels):
        return A_TOTAL
    index, cell = filled[0]
    could_be_value = index in kinds and (
        len(cell.split()) < 3 if kinds[index].kind == "text" else cell[0] in "+-.,0123456789"
    )
    is_remark = cell.startswith(("#", "`", "*")) or ": " in cell or not could_be_value
    return _A_REMARK if len(filled) == 1 and is_remark else None


def _check_overflow(layout: Layout, line: int, row: Sequence[str]) -> None:
    last_named = max(index for index, text in enumerate(layout.header) if text)
    if any(map(str.strip, row[last_named + 1 :])):
        raise _shifted(layout, line)


def _shifted(layout: Layout, line: int) -> InputError:
    cause = Text(
        "the row has more cells than the header's {count}, so its columns may have shifted. Put"
        " quotation marks round any cell that holds {mark!r}, such as a number or a remark.",
        "la fila tiene más celdas que las {count} del encabezado, así que sus columnas pueden"
        " haberse corrido. Ponga entre comillas toda celda que contenga {mark!r}, como un número o"
        " un comentario.",
    ).format(count=len(layout.header), mark=layout.sheet.delimiter)
    return refusal(f"{layout.sheet.place}:{line}", cause)


def _tidy(text: Strings) -> Strings:
    """Without padding, invisible marks, or the apostrophe or ="..." that keeps a cell as text."""
    text = pc.utf8_trim(text.combine_chunks(), " \t\r\n\x1a\u00a0\u200b\u200e\u200f\u202f\ufeff")
    if any(pc.any(pc.starts_with(text, mark)).as_py() for mark in "'="):
        return pc.replace_substring_regex(text, "^'([^']*)$|^=\"(.*)\"$", r"\1\2")
    return text


def _repeats_header(layout: Layout, columns: dict[int, Strings]) -> Bools:
    """Rows that say again what the header rows say, as where exports were joined."""
    rows = [row for line, row in layout.sheet.head if layout.line - 1 <= line <= layout.line]
    same = [
        pc.is_in(text, pa.array([row[index] for row in rows if index < len(row)], "str"))
        for index, text in columns.items()
    ]
    return np.all([one.to_numpy(zero_copy_only=False) for one in same], axis=0)


def _is_total(text: Strings, role: Role) -> Bools:
    """A vessel may be called Total II, but no date or figure is."""
    return holds(text, _ONLY_TOTAL if role.kind == "text" else TOTAL_LABEL.pattern)


def _is_caption(text: Strings, role: Role) -> Bools:
    """A label such as `Barco:` in place of a date."""
    return holds(text, r"^\pL\D*:$") if role.kind == "date" else np.zeros(len(text), bool)
