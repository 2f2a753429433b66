"""A hull's table of offsets: a row a point, each section from the keel to the deck edge."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from optimizer.arrays import Floats
from optimizer.tables.mapping import DEFAULTS, TableMapping
from optimizer.tables.reader import read_table
from optimizer.tables.roles import Role
from optimizer.tables.table import Table, refuse

_X, _Y, _Z, _SPACING = "x_from_bow_m", "half_breadth_m", "height_m", "hull_spacing_m"
_ROLES = (
    Role("station", "text", ("estacion", "seccion", "section"), required=False, blanks=True),
    Role(_X, aliases=("x desde proa", "distancia desde proa"), quantity="length"),
    Role(_Y, aliases=("semimanga", "y"), quantity="length"),
    Role(_Z, aliases=("altura", "z"), quantity="length"),
    Role(_SPACING, aliases=("separacion",), required=False, blanks=True, quantity="length"),
)
#: Longer than any ship, so the table is in another unit.
_LONGEST_M = 500


@dataclass(frozen=True)
class Offsets:
    """The columns of the table, section by section. `spacing_m` is 0 for a single hull."""

    x_from_bow_m: Floats
    half_breadth_m: Floats
    height_m: Floats
    spacing_m: float
    #: What the user should check in how the file was read.
    warnings: tuple[str, ...]


def read_offsets(path: Path, mapping: TableMapping = DEFAULTS) -> Offsets:
    """Read and check the rows. The points of each section keep their order in the file."""
    table = read_table(path, _ROLES, mapping)
    spacing_m = _spacing_m(table)
    refuse(
        *table.problems(table[_Y] < 0, _Y, "is negative: give the starboard half only"),
        *_unit_problems(table),
        *_station_problems(table),
        *_spacing_problems(table, spacing_m),
    )
    order = np.argsort(table[_X], kind="stable")
    return Offsets(table[_X][order], table[_Y][order], table[_Z][order], spacing_m, table.caveats)


def _spacing_m(table: Table) -> float:
    stated = table[_SPACING][~np.isnan(table[_SPACING])] if _SPACING in table else []
    return float(stated[0]) if len(stated) else 0.0


def _spacing_problems(table: Table, spacing_m: float) -> list[str]:
    if _SPACING not in table:
        return []
    differs = ~np.isnan(table[_SPACING]) & (table[_SPACING] != spacing_m)
    return table.problems(differs, _SPACING, f"differs from the {spacing_m:g} given above it")


def _unit_problems(table: Table) -> list[str]:
    return [
        f"{table.name}: {table.headers[role]} spans {np.ptp(table[role]):,g} m, "
        "which is more than any ship. Give metres, or name the unit in the header."
        for role in (_X, _Y, _Z)
        if len(table) and np.ptp(table[role]) > _LONGEST_M
    ]


def _station_problems(table: Table) -> list[str]:
    """A mistyped x would otherwise make a section of its own, or join a stranger's."""
    if "station" not in table:
        return []
    first_x: dict[str, float] = {}
    first_station: dict[float, str] = {}
    moved, shared = np.zeros((2, len(table)), dtype=bool)
    for row, (station, x_m) in enumerate(zip(table["station"], table[_X], strict=True)):
        if station:
            moved[row] = first_x.setdefault(station, x_m) != x_m
            shared[row] = not moved[row] and first_station.setdefault(x_m, station) != station
    return [
        *table.problems(moved, _X, "differs from the first row of its station"),
        *table.problems(shared, _X, "is where another station lies: set them 1 mm apart"),
    ]
