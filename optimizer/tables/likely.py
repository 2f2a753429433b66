"""What a column's cells show it could be."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa

from optimizer.tables.headers import affinity, given_columns, match, means_other
from optimizer.tables.layout import Layout
from optimizer.tables.mapping import TableMapping
from optimizer.tables.roles import DAY, MONTH, YEAR, Role, parts_of
from optimizer.tables.table import Sample
from optimizer.tables.values.dates import MONTHS, YEARS, split_dates
from optimizer.tables.values.measures import unit_in
from optimizer.tables.words import plain

MOSTLY = 0.6
FIGURE = re.compile(r"[-+−]?[\d.,' ]*\d([eE][-+]?\d+)?( ?[a-zA-Z]{1,3})?")
_FRACTION = re.compile(r"[-+]?\d*[.,]\d*[1-9]\d*")
_DATE_LIKE = re.compile(r"\w[-/ ]\w|\d\.\d+\.\d|^(19|20)\d{4}(\d\d)?$")
#: Whatever else its header says, such a column is not a weight or a length.
_NO_MEASURE = re.compile(
    r"\b(usd|eur|percent|pri[cz]e|precio|val[ou]|cost|[ac]c?umul|cum\b|running|ytd|d[ie]scar"
    r"|bycatch|[qc]uota|fuel|ice\b|hielo|lat|lon\b|longitude|id\b|cod|gt\b|grt|trb)"
)
_PARTS = {YEAR: YEARS, MONTH: range(1, 13), DAY: range(1, 32)}


def with_year_by_value(layout: Layout, roles: Sequence[Role], mapping: TableMapping) -> Layout:
    """Beside columns of months and days, the one column of years needs no known header."""
    years = [one for one in layout.unused if could_be(one, YEAR)]
    role = next((role for role in roles if YEAR in parts_of(role)), None)
    given = given_columns(roles, mapping).keys() - {MONTH.name}
    if not role or len(years) != 1 or given & {YEAR.name, role.name}:
        return layout
    before = layout.match.columns.get(role.name, ())
    if before and could_be(layout.samples[before[0]], role):
        return layout
    named_year = mapping.updated({"columns": {YEAR.name: f"#{years[0].index + 1}"}})
    found = match(layout.header, roles, named_year)
    after = found.columns.get(role.name, ())
    return replace(layout, match=found) if set(before) < set(after) else layout


def could_be(sample: Sample, role: Role) -> bool:
    """Whether most of a column's first cells are of the kind that a role holds."""

    def mostly(test: Callable[[str], object]) -> bool:
        return sum(bool(test(cell)) for cell in sample.cells) > MOSTLY * len(sample.cells)

    if role in _PARTS:
        names = MONTHS if role is MONTH else {}
        return mostly(lambda c: plain(c) in names or _whole(c) in _PARTS[role])
    if role.kind in ("date", "month"):
        return mostly(_DATE_LIKE.search) and _holds_dates(sample, role.kind == "month")
    if role.kind in ("number", "integer"):
        return mostly(lambda cell: FIGURE.fullmatch(cell) or plain(cell) in role.sayings)
    is_date = mostly(_DATE_LIKE.search) and _holds_dates(sample, False)
    is_date = is_date or could_be(sample, YEAR) or mostly(lambda cell: plain(cell) in MONTHS)
    return bool(sample.cells) and not is_date and not any(map(_FRACTION.fullmatch, sample.cells))


def _whole(cell: str) -> int:
    found = re.fullmatch(r"(\d{1,4})([.,]0)?", cell)
    return int(found[1]) if found else 0


def candidates(columns: Sequence[Sample], role: Role) -> list[Sample]:
    """The columns that could play a role, the likeliest first."""
    able = [
        one
        for one in columns
        if could_be(one, role) and not (role.quantity and _is_no_measure(one, role))
    ]
    able = able[::-1] if role.shares else able  # A catch tends to close its row.
    return sorted(able, key=lambda one: (-merit(one, role), len(set(one.cells)) == 1))


def _is_no_measure(sample: Sample, role: Role) -> bool:
    """A volume may be a hold, but no other weight."""
    words = plain(sample.header)
    is_volume = bool(re.search(r"\b(m3|cubic)", words)) and not unit_in(words, role.quantity)
    is_year = len(set(sample.cells)) < 4 and could_be(sample, YEAR) and not affinity(words, role)
    is_code = any(re.match(r"0\d", cell) for cell in sample.cells)
    return is_volume or is_year or is_code or bool(_NO_MEASURE.search(words))


def merit(sample: Sample, role: Role) -> float:
    is_figures = all(map(FIGURE.fullmatch, sample.cells))
    is_code = role.kind == "text" and role not in _PARTS and is_figures
    return affinity(sample.header, role) - 2.5 * means_other(sample.header, role) - 0.5 * is_code


def _holds_dates(sample: Sample, months_only: bool) -> bool:
    dates = split_dates(pa.array(sample.cells, "str"), months_only)
    return any(np.isnat(dates.read(order)).mean() < 1 - MOSTLY for order in ("dmy", "mdy"))
