"""Yearly catches of a vessel, a fleet or a fishery: a row a year, in one series or several."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from optimizer.arrays import Floats
from optimizer.tables.advice import Choice, Note, choice, note, refusal, refuse
from optimizer.tables.groups import ONLY, overlooked
from optimizer.tables.likely import candidates, could_be
from optimizer.tables.logbook.columns import CATCH, VESSEL
from optimizer.tables.mapping import DEFAULTS, TableMapping
from optimizer.tables.reader import read_table
from optimizer.tables.roles import YEAR, Role
from optimizer.tables.sources import TableSource
from optimizer.tables.table import NEGATIVE, Table
from optimizer.tables.values.strings import as_first_written
from optimizer.tables.words import plain
from optimizer.text import Text, quoted

MAX_SERIES = 1_000
_YEARS = (1800, 2200)
_LISTED = 5

_CATCH = replace(
    CATCH, blanks=False, qualifiers=(*CATCH.qualifiers, "annual", "yearly", "anual"), sayings={}
)
_SERIES = Role(
    "series",
    "text",
    ("serie",),
    required=False,
    fallbacks=("stock", "country", "pais", "fishery", "pesqueria", *VESSEL.aliases),
    carries=True,
    title=Text("the name of the series", "el nombre de la serie"),
)
ROLES = (Role("year", "integer", YEAR.aliases, title=YEAR.title), _CATCH, _SERIES)

_TOO_MANY = Text(
    "has {count:,} series. The limit is {limit:,}.",
    "tiene {count:,} series. El límite es {limit:,}.",
)
_NO_YEAR = Text("is not a year from {first} to {last}", "no es un año entre {first} y {last}")
_REPEATED = Text("is repeated in its series", "se repite en su serie")
_ONE_ROW = Text(
    "a history has one row a year in each series. Months or trips must be added up first.",
    "una historia tiene una fila por año en cada serie. Los meses o viajes deben sumarse antes.",
)
_TELLS_APART = Text("{column} tells the series apart", "{column} distingue las series")
_GAP = Text("there is a gap{within}: no row for {years}.", "hay un hueco{within}: falta {years}.")
_WITHIN = Text(" in series {name}", " en la serie {name}")
_MORE_GAPS = Text(" There are {count:,} gaps in all.", " Hay {count:,} huecos en total.")
_EVERY_YEAR = Text(
    "a history needs every year.{more} Add the missing ones, with 0 if nothing was caught, or give "
    "the years after a gap a series name of their own.",
    "una historia necesita todos los años.{more} Añada los que faltan, con 0 si no hubo captura, o "
    "dé a los años tras un hueco un nombre de serie propio.",
)


@dataclass(frozen=True)
class Series:
    """The catch of every year from the first to the last. A table of one series may not name it."""

    name: str
    first_year: int
    catch_t: Floats


@dataclass(frozen=True)
class History:
    series: tuple[Series, ...]
    #: The file, for messages.
    source: str
    warnings: tuple[Text, ...] = ()


def read_history(source: TableSource, mapping: TableMapping = DEFAULTS) -> History:
    """Read the series in the order of the table, and refuse with all their faults at once."""
    table = read_table(source, ROLES, mapping, stack=True)
    written = table["series"] if "series" in table else np.full(len(table), "", object)
    names = as_first_written(written, plain)
    rows = pd.DataFrame({"series": names, "year": table["year"], "catch_t": table["catch_t"]})
    if (count := rows["series"].nunique()) > MAX_SERIES:
        raise refusal(table.name, _TOO_MANY.format(count=count, limit=MAX_SERIES))
    first, last = _YEARS
    no_year = (table["year"] < first) | (table["year"] > last)
    refuse(
        *table.problems(table["catch_t"] < 0, "catch_t", NEGATIVE),
        *table.problems(no_year, "year", _NO_YEAR.format(first=first, last=last)),
        *_repeats(table, rows),
    )
    groups = {
        str(name): one.sort_values("year") for name, one in rows.groupby("series", sort=False)
    }
    if gaps := [gap for name, group in groups.items() for gap in _gaps(table, name, group)]:
        more = _MORE_GAPS.format(count=len(gaps)) if gaps[_LISTED:] else ""
        refuse(*gaps[:_LISTED], note(table.name, _EVERY_YEAR.format(more=more)))
    series = [
        Series(name, int(group["year"].iloc[0]), group["catch_t"].to_numpy())
        for name, group in groups.items()
    ]
    return History(
        tuple(series), table.name, (*table.cautions, *overlooked(table, _CATCH, mapping))
    )


def _repeats(table: Table, rows: pd.DataFrame) -> Iterator[Note]:
    repeated = rows.duplicated(["series", "year"]).to_numpy()
    if repeated.any():
        yield from table.problems(repeated, "year", _REPEATED)
        yield note(table.name, _ONE_ROW, *_ways_apart(table, rows[["series", "year"]]))


def _ways_apart(table: Table, keys: pd.DataFrame) -> Iterator[Choice]:
    """Of the columns that tell a year's rows apart, one names the series and another picks rows."""
    telling = []
    for one in candidates(table.unused, _SERIES):
        top = keys.assign(cell=table.top(one)).dropna()
        is_label = top["cell"].nunique() <= len(top) / 2 or not could_be(one, _CATCH)
        if is_label and top.duplicated().sum() < top.duplicated(["series", "year"]).sum():
            telling.append(one)
    if "series" in table:
        for one in telling[:2]:
            for value in list(dict.fromkeys(one.cells))[:_LISTED]:
                yield choice(ONLY.format(value=quoted(value)), only={one.handle: [value]})
        return
    # A series that starts below the first rows shows in none of them.
    for one in (telling or table.unused)[:_LISTED]:
        yield choice(_TELLS_APART.format(column=one.shown), columns={"series": one.handle})


def _gaps(table: Table, name: str, group: pd.DataFrame) -> Iterator[Note]:
    years, within = group["year"].to_numpy(int), _WITHIN.format(name=quoted(name)) if name else ""
    for before in np.flatnonzero(np.diff(years) > 1):
        missing = "-".join(map(str, sorted({years[before] + 1, years[before + 1] - 1})))
        yield note(table.place(group.index[before + 1]), _GAP.format(within=within, years=missing))
