"""Landings, by month, trip or species, added up into each vessel's months."""

from collections.abc import Container, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from optimizer.arrays import Floats, Ints
from optimizer.tables.across import vessels_across
from optimizer.tables.advice import AS_LOGGED, Note, choice, note, refuse
from optimizer.tables.cells import Cells
from optimizer.tables.fleet.months_across import months_down
from optimizer.tables.fleet.records import MONTHS_A_YEAR, NAME, keys_of
from optimizer.tables.groups import overlooked
from optimizer.tables.layout import Layout
from optimizer.tables.logbook.columns import CATCH, ROLE
from optimizer.tables.mapping import DEFAULTS, TableMapping
from optimizer.tables.reader import cells_of, read_table
from optimizer.tables.roles import DAY, Role
from optimizer.tables.sources import TableSource
from optimizer.tables.table import NEGATIVE, Table
from optimizer.tables.units import taken_as_tonnes, with_row_units
from optimizer.tables.words import vessel_key
from optimizer.text import Text, counted, quoted

_MONTH = Role(
    "month",
    "month",
    ("mes", "period", "periodo", "year month", "ano mes"),
    fallbacks=("date", "fecha", *ROLE["landing"].aliases, *ROLE["landing"].fallbacks),
    carries=True,
    title=Text("the date or month of landing", "la fecha o el mes del desembarque"),
)
_CATCH = replace(CATCH, qualifiers=(*CATCH.qualifiers, "monthly", "mensual"), sayings={})
LANDING_ROLES = (
    NAME,
    _MONTH,
    _CATCH,
    ROLE["catch_unit"],
    # These only tell one landing from another.
    replace(DAY, required=False, blanks=True, incidental=True, fallbacks=("date", "fecha")),
    replace(ROLE["trip"], incidental=True),
)


def read_landings(
    source: TableSource, mapping: TableMapping = DEFAULTS, vessels: Container[str] = ()
) -> Table:
    """A row for each figure, in tonnes. Headers that are keys of `vessels` are those vessels."""

    def unfold(layout: Layout) -> Cells | None:
        if long := months_down(layout, LANDING_ROLES, mapping):
            return cells_of(long, LANDING_ROLES, mapping, groups=True)
        is_listed = (vessel_key(header) in vessels for header in layout.header if header)
        if "vessel" in layout.match.missing and any(is_listed):
            return vessels_across(layout, LANDING_ROLES, replace(mapping, vessels_across=True))
        return None

    def with_days(cells: Cells) -> Cells:
        return replace(cells, columns={"day": cells.columns["month"][-1:]} | cells.columns)

    table = read_table(
        source, LANDING_ROLES, mapping, stack=True, groups=True, unfold=unfold, complete=with_days
    )
    table = with_row_units(table)
    negative = table["catch_t"] < 0, table.of_cell("catch_t", NEGATIVE)
    reason = Text("with a negative figure", "con una cifra negativa")
    table = table.sound([negative], reason, mapping.skip_bad_rows)
    unused = [one for role in (_MONTH, _CATCH) for one in overlooked(table, role, mapping)]
    return table.having(warnings=[*taken_as_tonnes(table), *unused])


def once_each(table: Table, mapping: TableMapping) -> Table:
    """Rows alike in all that is read are added, with a warning, if other columns could differ."""
    again = _rows(table).duplicated().to_numpy() & (table["catch_t"] > 0)
    if mapping.catch_per == "row" or not again.any():
        return table
    if mapping.catch_per:
        return table.without(again, Text("repeating an earlier figure", "con una cifra repetida"))
    cause = Text(
        "the vessel, date and catch of an earlier row come again, in {rows} with {tonnes:,.1f} t.",
        "el buque, la fecha y la captura de una fila anterior se repiten en {rows}, con"
        " {tonnes:,.1f} t.",
    )
    tonnes = table["catch_t"][again].sum()
    once = choice(Text("they are one landing", "son un mismo desembarque"), catch_per="trip")
    each = choice(Text("each is a landing", "cada una es un desembarque"), catch_per="row")
    if not table.unused:
        refuse(table.note_on(again, cause, once, each, tonnes=tonnes))
    cause += Text(" All were added.", " Se sumaron todas.")
    return table.having(warnings=[table.note_on(again, cause, once, tonnes=tonnes)])


def by_month(table: Table, owner: Ints, mapping: TableMapping) -> tuple[Floats, list[Note]]:
    """Tonnes on the axes (owners, calendar years, months), and what was done to get them.

    A table of monthly totals leaves a missing month unknown. A list of landings has no row for a
    month without any, so within the record, and in a year that the vessel fished, that is a zero.
    """
    known, number = ~np.isnan(table["catch_t"]), table["month"].astype(np.int64)
    first = number[known].min() // MONTHS_A_YEAR * MONTHS_A_YEAR
    span = np.arange(first, (number[known].max() // MONTHS_A_YEAR + 1) * MONTHS_A_YEAR)
    at = (owner[known], number[known] - first)
    landed_t, rows = np.zeros((2, owner.max() + 1, len(span)))
    np.add.at(landed_t, at, table["catch_t"][known])
    np.add.at(rows, at, 1)
    by_year = (len(rows), -1, MONTHS_A_YEAR)
    fished = rows.reshape(by_year).any(axis=2).repeat(MONTHS_A_YEAR, axis=1)
    idle = fished & (rows == 0) & (span >= number[known].min()) & (span <= number[known].max())
    idle &= are_zeros(table, mapping)
    blank = ~known & np.isin(number, span)
    if not mapping.absent_months:
        # A landing whose weight is not given is no zero.
        idle[owner[blank], number[blank] - first] = False
    landed_t[(rows == 0) & ~idle] = np.nan
    notes = []
    if rows.max() > 1:
        cause = Text(
            "{rows:,} rows were added up by vessel and month: {tonnes:,.1f} t in all.",
            "se sumaron {rows:,} filas por buque y mes: {tonnes:,.1f} t en total.",
        )
        notes.append(note(table.name, cause.format(rows=known.sum(), tonnes=np.nansum(landed_t))))
    partial = np.zeros(len(table), bool)
    partial[blank] = rows[owner[blank], number[blank] - first] > 0
    if partial.any():
        cause = Text(
            "the catch is blank, so its month has only that of the other rows. In all: {rows}.",
            "la captura está en blanco, y su mes solo suma las otras filas. En total: {rows}.",
        )
        notes.append(table.note_on(partial, cause))
    if idle.any() and not mapping.absent_months:
        cause = Text(
            "it lists landings one by one, so a month with none counts as zero, in any year that"
            " the vessel fished: {months} in all.",
            "enumera los desembarques uno a uno, así que un mes sin ninguno cuenta como cero, en"
            " todo año en que el buque pescó: {months} en total.",
        ).format(months=counted(idle.sum(), "month"))
        label = Text("they were not recorded", "no se registraron")
        notes.append(note(table.name, cause, choice(label, absent_months="unknown")))
    return landed_t.reshape(by_year), notes


def not_monthly(table: Table) -> Iterator[Note]:
    """A total dated once a quarter or a year would be taken for that one month's."""
    steps = np.diff(np.unique(table["month"].astype(np.int64)))
    is_telling = len(steps) > 1 or (steps >= MONTHS_A_YEAR).any()
    if is_telling and np.gcd.reduce(steps) >= 3:
        cause = Text(
            "its dates are {step} months apart, so each figure looks like the total of so many"
            " months, and not of one. Give landings by month or by trip.",
            "sus fechas distan {step} meses, así que cada cifra parece el total de esos meses, y no"
            " de uno. Dé los desembarques por mes o por viaje.",
        )
        yield note(table.name, cause.format(step=np.gcd.reduce(steps)), AS_LOGGED)


def overloads(table: Table, hold_t: Floats) -> Iterator[Note]:
    """In a list by date or trip, the landings that are well over what the hold carries."""
    rows = _rows(table)
    keys = [key for key in ("vessel", "month", "day", "trip") if key in rows]
    if rows.groupby(keys).ngroups == rows.groupby(["vessel", "month"]).ngroups:
        return
    over = (rows.groupby(keys)["catch_t"].transform("sum") > 1.5 * hold_t) & ~rows.duplicated(keys)
    if over.any():
        cause = Text(
            "this landing is over one and a half times the hold of {name}, {hold_t:,g} t. Such"
            " landings: {count:,}. Check the holds and their unit.",
            "este desembarque supera vez y media la bodega de {name}, {hold_t:,g} t. Casos así:"
            " {count:,}. Revise las bodegas y su unidad.",
        )
        row = int(over.argmax())
        name = quoted(table["vessel"][row])
        yield note(table.place(row), cause.format(name=name, hold_t=hold_t[row], count=over.sum()))


def _rows(table: Table) -> pd.DataFrame:
    return pd.DataFrame(
        {**table.columns, "vessel": keys_of(table), "month": table["month"].astype(np.int64)}
    )


def are_zeros(table: Table, mapping: TableMapping) -> bool:
    """Unless told: whether a vessel often has several rows for a month, even of one species."""
    if mapping.absent_months:
        return mapping.absent_months == "zero"
    rows = _rows(table).drop_duplicates()
    return bool((rows.groupby(["vessel", "month", *table.groups]).size() > 1).mean() >= 0.1)
