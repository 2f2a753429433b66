"""The three tables that a study fishes from: grounds, daily catches and one fixed history."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from optimizer.arrays import Bools, Floats
from optimizer.tables.advice import Note, note, refuse
from optimizer.tables.mapping import DEFAULTS, TableMapping
from optimizer.tables.reader import read_table
from optimizer.tables.roles import Role
from optimizer.tables.sources import TableSource
from optimizer.tables.table import NEGATIVE, Table
from optimizer.tables.words import plain
from optimizer.text import Text

_MOONS = 12
_DISTANCE = Role("distance_mi", aliases=("distancia", "distancia caladero"), quantity="distance")
_ZONE_ROLES = (
    Role("sets", aliases=("lances", "calas", "number of sets", "numero de lances")),
    _DISTANCE,
    Role("east_mi", aliases=("este",), required=False, quantity="distance"),
    Role("north_mi", aliases=("norte",), required=False, quantity="distance"),
    Role("column", "text", ("columna",), required=False, blanks=True),
    Role("row", "text", ("fila",), required=False, blanks=True),
    Role("east_west_mi", aliases=("este oeste",), required=False, blanks=True, quantity="distance"),
    Role(
        "north_south_mi", aliases=("norte sur",), required=False, blanks=True, quantity="distance"
    ),
)
_CLASS_ROLES = (
    Role("outcome", "text", ("resultado", "tipo", "clase")),
    Role("lower_t", aliases=("from", "desde", "limite inferior"), blanks=True, quantity="mass"),
    Role("upper_t", aliases=("to", "hasta", "limite superior"), blanks=True, quantity="mass"),
    Role("mean_t", aliases=("media",), required=False, blanks=True, quantity="mass"),
    Role("days", aliases=("dias", "frequency", "frecuencia")),
)
_PATH_ROLES = (
    Role("year", "integer", ("ano", "anio")),
    Role("month", "integer", ("mes", "moon", "oscura")),
    _DISTANCE,
    Role("catch_t", aliases=("captura",), quantity="mass"),
)
_NO_MIDPOINT = Text("leaves the class with no midpoint", "deja la clase sin punto medio")
_OUTCOMES = {
    **dict.fromkeys(("in port", "en puerto", "puerto"), "in_port"),
    **dict.fromkeys(("blank", "en blanco", "blanco", "sin captura", "sin pesca"), "blank"),
    **dict.fromkeys(("catch", "captura", "con captura", "pesca"), "catch"),
}


@dataclass(frozen=True)
class Zones:
    """Fishing grounds. Positions are signed miles from the home port, or None if not given."""

    sets: Floats
    distance_mi: Floats
    east_mi: Floats | None
    north_mi: Floats | None
    caveats: tuple[Text, ...] = ()


@dataclass(frozen=True)
class CatchClasses:
    """How often a vessel-day ends each way.

    `catch_t` is the class's `mean_t` where the table gives one, else its midpoint; 0 for no fish.
    """

    days: Floats
    catch_t: Floats
    in_port: Bools
    caveats: tuple[Text, ...] = ()


@dataclass(frozen=True)
class SamplePath:
    """One fixed history: each dark moon's ground and fleet catch, shaped (years, moons)."""

    distance_mi: Floats
    catch_t: Floats
    caveats: tuple[Text, ...] = ()


def read_zones(source: TableSource, mapping: TableMapping = DEFAULTS) -> Zones:
    table = read_table(source, _ZONE_ROLES, mapping)
    refuse(*_negative(table, "sets", "distance_mi"), *_weightless(table, "sets"))
    east_mi, north_mi = _positions(table)
    return Zones(table["sets"], table["distance_mi"], east_mi, north_mi, table.cautions)


def read_catch_classes(source: TableSource, mapping: TableMapping = DEFAULTS) -> CatchClasses:
    table = read_table(source, _CLASS_ROLES, mapping)
    outcome = np.array([_OUTCOMES.get(plain(cell), "") for cell in table["outcome"]])
    caught, lower, upper = outcome == "catch", table["lower_t"], table["upper_t"]
    unknown = Text("is not in_port, blank or catch", "no es in_port, blank ni catch")
    below = Text("is below ", "es menor que ") + table.headers["lower_t"]
    stray = Text("is a catch on a day without one", "es una captura en un día sin ella")
    refuse(
        *table.problems(outcome == "", "outcome", unknown),
        *_negative(table, "days", "lower_t", "upper_t"),
        *table.problems(caught & np.isnan(lower), "lower_t", _NO_MIDPOINT),
        *table.problems(caught & np.isnan(upper), "upper_t", _NO_MIDPOINT),
        *table.problems(upper < lower, "upper_t", below),
        *table.problems(~caught & (outcome != "") & (upper > 0), "upper_t", stray),
        *_means_outside(table),
        *_weightless(table, "days"),
    )
    mean_t = table.columns.get("mean_t", np.nan)
    catch_t = np.where(np.isnan(mean_t), (lower + upper) / 2, mean_t)
    return CatchClasses(
        table["days"], np.where(caught, catch_t, 0.0), outcome == "in_port", table.cautions
    )


def read_sample_path(source: TableSource, mapping: TableMapping = DEFAULTS) -> SamplePath:
    """Rows may come in any order, and years may count from 1 or be calendar years."""
    table = read_table(source, _PATH_ROLES, mapping)
    year, month = table["year"], table["month"]
    outside = Text("is not from 1 to 12", "no está entre 1 y 12")
    refuse(
        *_negative(table, "year", "distance_mi", "catch_t"),
        *table.problems((month < 1) | (month > _MOONS), "month", outside),
    )
    moon = (year - year.min()) * _MOONS + month - 1
    order = np.argsort(moon, kind="stable")
    repeated = pd.Index(moon).duplicated()
    refuse(
        *table.problems(repeated, "month", Text("its year already has", "su año ya tiene")),
        *_missing_moons(table, np.unique(moon)),
    )
    distance_mi, catch_t = (
        table[role][order].reshape(-1, _MOONS) for role in ("distance_mi", "catch_t")
    )
    return SamplePath(distance_mi, catch_t, table.cautions)


#: The roles and the reader of each table, by the name of its setting.
READERS: dict[str, tuple[Sequence[Role], Callable[[TableSource, TableMapping], object]]] = {
    "zones": (_ZONE_ROLES, read_zones),
    "catch_classes": (_CLASS_ROLES, read_catch_classes),
    "sample_path": (_PATH_ROLES, read_sample_path),
}


def _negative(table: Table, *roles: str) -> list[Note]:
    return [line for role in roles for line in table.problems(table[role] < 0, role, NEGATIVE)]


def _means_outside(table: Table) -> list[Note]:
    if "mean_t" not in table:
        return []
    outside = (table["mean_t"] < table["lower_t"]) | (table["mean_t"] > table["upper_t"])
    return table.problems(outside, "mean_t", Text("is outside its class", "está fuera de su clase"))


def _weightless(table: Table, role: str) -> list[Note]:
    if table[role].any():
        return []
    cause = Text(
        " is 0 in every row, so nothing can be drawn.",
        " es 0 en todas las filas, así que no se puede sortear nada.",
    )
    return [note(table.name, table.headers[role] + cause)]


def _missing_moons(table: Table, moons: Floats) -> list[Note]:
    wanted = (int(moons[-1]) // _MOONS + 1) * _MOONS
    if len(moons) == wanted:
        return []
    first = int(np.count_nonzero(moons == np.arange(len(moons))))
    year, month = int(table["year"].min()) + first // _MOONS, first % _MOONS + 1
    cause = Text(
        "there is no row for year {year}, month {month}",
        "falta la fila del año {year}, mes {month}",
    ).format(year=year, month=month)
    if more := wanted - len(moons) - 1:
        cause += Text(", nor for {more:,} more", ", y {more:,} más").format(more=more)
    return [note(table.name, cause + ".")]


def _positions(table: Table) -> tuple[Floats, Floats] | tuple[None, None]:
    """Signed miles as given, or from Coloma's grid: lettered eastwards, numbered southwards."""
    if "east_mi" in table and "north_mi" in table:
        return table["east_mi"], table["north_mi"]
    if not all(role in table for role in ("column", "row", "east_west_mi", "north_south_mi")):
        return None, None
    across, along = table["east_west_mi"], table["north_south_mi"]
    letters, numbers = table["column"], table["row"]
    on_grid = all(len(cell) == 1 for cell in letters) and all(cell.isdecimal() for cell in numbers)
    if not on_grid or np.isnan(across + along).any():
        return None, None
    column = np.array([ord(cell.upper()[0]) for cell in letters], dtype=float)
    return _signed(across, column), -_signed(along, numbers.astype(float))


def _signed(miles: Floats, line: Floats) -> Floats:
    """Give unsigned miles their side of the port, which lies by the nearest grid lines."""
    port = np.unique(line[miles == miles.min()]).mean()
    side = np.where(line == port, np.sign(line.mean() - port) or 1.0, np.sign(line - port))
    return side * np.abs(miles)
