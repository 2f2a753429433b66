"""Yearly catches of a vessel, a fleet or a fishery: a row a year, in one series or several."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from optimizer.arrays import Floats
from optimizer.errors import InputError
from optimizer.tables.logbook.columns import CATCH
from optimizer.tables.mapping import DEFAULTS, TableMapping
from optimizer.tables.reader import read_table
from optimizer.tables.roles import YEAR, Role
from optimizer.tables.table import Table, refuse
from optimizer.tables.words import quoted

MAX_SERIES = 1_000
_YEARS = (1800, 2200)
_LISTED = 5

ROLES = (
    Role("year", "integer", YEAR.aliases),
    Role(
        "catch_t",
        aliases=CATCH.aliases,
        quantity="mass",
        qualifiers=(*CATCH.qualifiers, "annual", "yearly", "anual"),
        fallbacks=CATCH.fallbacks,
    ),
    Role("series", "text", ("serie",), required=False),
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
    warnings: tuple[str, ...] = ()


def read_history(path: Path, mapping: TableMapping = DEFAULTS) -> History:
    """Read the series in the order of the table, and refuse with all their faults at once."""
    table = read_table(path, ROLES, mapping, stack=True)
    names = table["series"] if "series" in table else np.full(len(table), "", object)
    rows = pd.DataFrame({"series": names, "year": table["year"], "catch_t": table["catch_t"]})
    if (count := rows["series"].nunique()) > MAX_SERIES:
        raise InputError(f"{table.name}: has {count:,} series. The limit is {MAX_SERIES:,}.")
    first, last = _YEARS
    refuse(
        *table.problems(table["catch_t"] < 0, "catch_t", "is negative"),
        *table.problems(
            (table["year"] < first) | (table["year"] > last),
            "year",
            f"is not a year from {first} to {last}",
        ),
        *_repeats(table, rows),
    )
    groups = {
        str(name): group.sort_values("year") for name, group in rows.groupby("series", sort=False)
    }
    gaps = [gap for name, group in groups.items() for gap in _gaps(table, name, group)]
    if gaps:
        more = f" There are {len(gaps) - _LISTED:,} more gaps." * (len(gaps) > _LISTED)
        raise InputError(
            *gaps[:_LISTED],
            f"{table.name}: a history needs every year.{more} Add the missing ones, with 0 if "
            "nothing was caught, or give the years after a gap a series name of their own.",
        )
    series = [
        Series(name, int(group["year"].iloc[0]), group["catch_t"].to_numpy())
        for name, group in groups.items()
    ]
    return History(tuple(series), table.name, table.cautions)


def _repeats(table: Table, rows: pd.DataFrame) -> Iterator[str]:
    repeated = rows.duplicated(["series", "year"]).to_numpy()
    if repeated.any():
        yield from table.problems(repeated, "year", "is repeated in its series")
        yield (
            f"{table.name}: a history has one row a year. If a column tells vessels, species or "
            "places apart, give --column series=HEADER, or pick one with --only HEADER=VALUE. If "
            "the rows are months or trips, add up each year first."
        )


def _gaps(table: Table, name: str, group: pd.DataFrame) -> Iterator[str]:
    years = group["year"].to_numpy(int)
    for before in np.flatnonzero(np.diff(years) > 1):
        first, last = years[before] + 1, years[before + 1] - 1
        missing = f"{first} is" if first == last else f"{first} to {last} are"
        within = f" in series {quoted(name)}" if name else ""
        yield f"{table.place(group.index[before + 1])}: there is a gap{within}: {missing} missing."
