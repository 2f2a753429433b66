"""The columns that name the vessels, found by what the two tables have in common."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import islice, zip_longest

from optimizer.errors import InputError, Problem
from optimizer.tables.advice import Choice, TableProblem, error_of, note
from optimizer.tables.fleet.months_across import months_down
from optimizer.tables.layout import Layout
from optimizer.tables.mapping import TableMapping
from optimizer.tables.reader import layouts_of
from optimizer.tables.several import Wanted, shared
from optimizer.tables.words import vessel_key
from optimizer.text import Text, quoted

_MOST_CELLS = 1_000_000
#: A name or a registration, and not a count, a measure or a date.
_NAME = re.compile(r"(?i)[^\W\d]{2}|^\d{5,}(-\d)?$|^[a-z][\w -]*$")


@contextmanager
def offering_the_link(mapping: TableMapping, tables: Mapping[str, Wanted]) -> Iterator[None]:
    """If reading fails, and other columns would match far more vessels, ask for those."""
    try:
        yield
    except InputError as error:
        link = None
        with suppress(InputError, ValueError):
            shares = shared(mapping, tables)
            link = _link(*(_layout(one, shares[name]) for name, one in tables.items()))
        if link is None:
            raise
        others = [one for one in error.problems if not _asks_for_the_vessel(one)]
        raise InputError(*link.problems, *others) from None


def _layout(table: Wanted, mapping: TableMapping) -> Layout:
    layout = max(layouts_of(table.source, table.roles, mapping), key=lambda one: one.merit)
    return months_down(layout, table.roles, mapping) or layout


def _link(register: Layout, landings: Layout) -> InputError | None:
    """Both tables may also share ports and gears, but those fill many rows of a register."""
    landed = [keys for keys, _ in _columns(landings)]
    common = {
        (i, j): len(keys & others)
        for i, (keys, rows) in enumerate(_columns(register))
        for j, others in enumerate(landed)
        if len(keys) > rows / 2
    }
    best = max(common, key=common.__getitem__)
    (i,), (j,) = (one.match.columns.get("vessel", (-1,)) for one in (register, landings))
    if common[best] <= 2 * common.get((i, j), 0):
        return None
    ours, theirs = register.samples[best[0]], landings.samples[best[1]]
    cause = Text(
        "{theirs} has {count:,} names in common with {ours} of {register}.",
        "{theirs} tiene {count:,} nombres en común con {ours} de {register}.",
    ).format(
        theirs=quoted(theirs.header or theirs.handle),
        count=common[best],
        ours=quoted(ours.header or ours.handle),
        register=register.sheet.place,
    )
    changes = {
        "vessels": {"columns": {"vessel": ours.handle}},
        "landings": {"columns": {"vessel": theirs.handle}},
    }
    offer = Choice(Text("they are the vessels", "son los buques"), changes, likely=True)
    return error_of(note(landings.place, cause, offer))


def _columns(layout: Layout) -> Iterator[tuple[set[str], int]]:
    """The different names in each column, as they are matched, and how many rows have a cell."""
    width, sheet = len(layout.header), layout.sheet
    rows = (row for line, row in sheet.rows() if line > layout.line)
    columns = zip_longest(*islice(rows, _MOST_CELLS // max(width, 1)), fillvalue="")
    for cells in islice(columns, width):
        names = filter(_NAME.search, sheet.texts(list(set(cells))))
        yield set(map(vessel_key, names)), len(cells) - cells.count("")


def _asks_for_the_vessel(problem: Problem) -> bool:
    choices = problem.choices if isinstance(problem, TableProblem) else ()
    parts = (part for one in choices for part in one.changes.values() if isinstance(part, Mapping))
    return any("vessel" in part.get("columns", ()) for part in parts)
