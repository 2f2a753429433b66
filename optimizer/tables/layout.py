"""Finding the header among titles, and any row of units or group names that belongs to it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, zip_longest

from optimizer.tables.files.sheet import Sheet, as_written
from optimizer.tables.headers import Match, fits, handles_of, match
from optimizer.tables.mapping import TableMapping
from optimizer.tables.roles import Role
from optimizer.tables.table import Sample
from optimizer.tables.values.measures import unit_in
from optimizer.text import Text

BLANK = r"(?i)^(|#?n/?[ad]|nan|nat|null|none|<na>|s/[di]|sin datos?|no data|[-–—?.]+)$"
_BLANK = re.compile(BLANK)
_ANNOTATION = re.compile(r"(?i)^[(\[].*[)\]]$|^(units?|unidad(es)?|m|t|kg|kn)$|\bdd\b.*\bmm\b|yy")
#: "In St John's" names a port, not short tons.
_TITLE_UNIT = re.compile(r"(?i)(?:\b[ei]n |\()(?!st\b)(?=((?:metric |short )?\w+(?: cortas)?))")


@dataclass(frozen=True)
class Layout:
    """A sheet's likeliest header, which ends on `line`."""

    sheet: Sheet
    line: int
    header: list[str]
    match: Match

    @property
    def merit(self) -> tuple[int, int, int]:
        return -len(self.match.missing), len(self.match.columns), _width(self.header)

    @property
    def place(self) -> str:
        return f"{self.sheet.place}:{self.line}" if self.line else self.sheet.place

    @cached_property
    def samples(self) -> list[Sample]:
        """Each column with the cells of the first rows, less titles and other short rows."""
        below = [(line, row) for line, row in self.sheet.head if line > self.line]
        rows = [(line, row) for line, row in below if _width(row) > 1] or below
        samples = []
        for index, (text, handle) in enumerate(
            zip(self.header, handles_of(self.header), strict=True)
        ):
            cells = {
                line: as_written(row[index]) for line, row in rows if any(row[index : index + 1])
            }
            cells = {line: cell for line, cell in cells.items() if not _BLANK.match(cell)}
            samples.append(Sample(index, text, handle, tuple(cells.values()), tuple(cells)))
        return samples

    @property
    def unused(self) -> list[Sample]:
        used = {index for columns in self.match.columns.values() for index in columns}
        return [one for one in self.samples if one.index not in used and one.cells]


def blank_layout() -> Layout:
    """Of a file that could not be opened."""
    return Layout(Sheet("", Text("", ""), lambda: iter(())), 0, [], Match({}, [], []))


def find_layout(sheet: Sheet, roles: Sequence[Role], mapping: TableMapping) -> Layout:
    """The row of text that names the most roles; failing that, two rows read together."""

    def candidates(headers: Iterable[tuple[int, list[str]]]) -> list[Layout]:
        return [Layout(sheet, line, row, match(row, roles, mapping)) for line, row in headers]

    filled = [(line, row) for line, row in sheet.head if any(row)]
    wordy = [(line, row) for line, row in filled if _is_wordy(row)] or filled[:1] or [(1, [])]
    singles = candidates(wordy)
    best = max(singles, key=lambda one: one.merit)
    if best.match.missing:
        return next((one for one in candidates(_paired(wordy)) if not one.match.missing), best)
    first = next(one for one in singles if not one.match.missing)
    # A later header wins only over lines of export details, never over rows of data.
    above = [row for line, row in filled if first.line < line < best.line]
    chosen = first if any(_width(row) >= _width(first.header) for row in above) else best
    if _spans_columns(chosen, roles):
        pair = [(line, row) for line, row in filled if line - chosen.line in (0, 1)]
        chosen = next(iter(candidates(_paired(pair))), chosen)
    return _with_unit_of_title(_with_units(chosen, roles), roles)


def _spans_columns(layout: Layout, roles: Sequence[Role]) -> bool:
    """Whether a figure's header stands over several named columns, such as one a species."""
    below = next((row for line, row in layout.sheet.head if line == layout.line + 1), [])
    return any(
        not any(layout.header[index + 1 : index + 2])
        and sum(cell[:1].isalpha() for cell in below[index : index + 2]) == 2
        for role in roles
        if role.kind == "number" and role.required
        for index in layout.match.columns[role.name]
    )


def _with_unit_of_title(layout: Layout, roles: Sequence[Role]) -> Layout:
    """A weight that names no unit takes that of a title such as `Capturas en kilogramos`."""
    titles = " ".join(" ".join(row) for line, row in layout.sheet.head if line < layout.line)
    units = {unit_in(word, "mass") for word in _TITLE_UNIT.findall(titles)} - {None}
    header = list(layout.header)
    weights = [role for role in roles if role.quantity in ("mass", "hold")]
    for index in (i for role in weights for i in layout.match.columns.get(role.name, ())):
        if len(units) == 1 and not unit_in(header[index], "hold"):
            header[index] = f"{header[index]} ({next(iter(units))})"
    return Layout(layout.sheet, layout.line, header, layout.match)


def _width(row: list[str]) -> int:
    return sum(map(bool, row))


def _is_wordy(row: list[str]) -> bool:
    return sum(cell[:1].isalpha() for cell in row) >= max(1, _width(row) / 4)


def _paired(rows: list[tuple[int, list[str]]]) -> Iterator[tuple[int, list[str]]]:
    """Each row joined to the one above, whose names span the blank cells to their right."""
    for (upper_line, upper), (line, lower) in pairwise(rows):
        if line == upper_line + 1 and not any(cell[:1].isdigit() for cell in lower):
            group, header = "", []
            for top, own in zip_longest(upper, lower, fillvalue=""):
                group = top or group
                header.append(f"{group} {own}".strip() if own and own != top else top)
            yield line, header


def _with_units(layout: Layout, roles: Sequence[Role]) -> Layout:
    """Take in the next row if it has no figures, but units, formats or the headers translated."""
    line, below = next(((n, row) for n, row in layout.sheet.head if n > layout.line), (0, []))
    below = below + [""] * len(layout.header)
    under = [
        (role, index, below[index])
        for role in roles
        for index in layout.match.columns.get(role.name, ())
        if role.kind != "text" and below[index]
    ]
    has_figures = any(cell[0] not in "([" and re.search(r"\d", cell) for _, _, cell in under)
    explains = (bool(under) and any(map(_ANNOTATION.search, below))) or any(
        unit_in(cell, role.quantity) or fits(cell, role) for role, _, cell in under
    )
    is_ruler = all(re.fullmatch("[-=_:]*", cell) for cell in below) and any(below)
    if has_figures or not (explains or is_ruler):
        return layout
    header = list(layout.header)
    for role, index, cell in under:
        if role.quantity and not is_ruler and not unit_in(header[index], role.quantity):
            header[index] = f"{header[index]} ({cell.strip('()[]')})"
    return Layout(layout.sheet, line, header, layout.match)
