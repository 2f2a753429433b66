"""A register of vessels. Only the rows of those that landed something need to be sound."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from optimizer.arrays import Bools
from optimizer.tables.advice import Note, choice, note
from optimizer.tables.fleet.records import LEAVE_OUT, NAME, keys_of, named
from optimizer.tables.groups import overlooked
from optimizer.tables.headers import short_name
from optimizer.tables.logbook.columns import NET, NET_RANGE_FATHOMS, SPEED
from optimizer.tables.mapping import DEFAULTS, TableMapping
from optimizer.tables.reader import read_table
from optimizer.tables.roles import Role
from optimizer.tables.sources import TableSource
from optimizer.tables.table import Table
from optimizer.tables.values.measures import unit_sizes
from optimizer.tables.words import plain
from optimizer.text import Text, quoted

_HOLD = Role(
    "hold_t",
    aliases=("bodega", "hold capacity", "capacidad bodega"),
    blanks=True,
    lenient=True,
    quantity="hold",
    fallbacks=("capacity", "capacidad"),
    title=Text("the hold", "la bodega"),
)
_LENGTH = Role(
    "length_m",
    aliases=("eslora", "loa"),
    required=False,
    blanks=True,
    lenient=True,
    quantity="length",
    qualifiers=("overall", "total"),
    title=Text("the length", "la eslora"),
)
VESSEL_ROLES = (
    replace(NAME, blanks=True),
    _HOLD,
    _LENGTH,
    replace(SPEED, lenient=True),
    replace(NET, lenient=True),
    Role(
        "refrigerated",
        "flag",
        ("refrigerado", "refrigeracion", "refrigeration"),
        required=False,
        blanks=True,
        lenient=True,
        title=Text("whether it is refrigerated", "si es refrigerado"),
    ),
)
#: Wide enough for any seiner, so that a figure outside them is in another unit, or an error.
RANGES = {
    "hold_t": (1, 5_000, "t"),
    "length_m": (5, 150, "m"),
    "speed_kn": (3, 25, "kn"),
    "net_fathoms": (*NET_RANGE_FATHOMS, "fathoms"),
}


def read_vessels(source: TableSource, mapping: TableMapping = DEFAULTS) -> Table:
    """Every row. A hold in cubic metres is still so, until `in_tonnes`."""
    table = read_table(source, VESSEL_ROLES, mapping, groups=True)
    if "hold_t" not in table.units and "volum" in plain(table.headers["hold_t"]):
        table = replace(table, units={**table.units, "hold_t": "m3"})
    roles = [_HOLD, *([] if "length_m" in table else [_LENGTH])]
    return table.having(
        warnings=[one for role in roles for one in overlooked(table, role, mapping)]
    )


def in_tonnes(table: Table, stowage_t_per_m3: float) -> Table:
    header, unit = quoted(table.headers["hold_t"]), table.units.get("hold_t")
    if unit is None:
        cause = Text(
            "{header} names no unit, and is read as tonnes of fish.",
            "{header} no indica unidad, y se lee como toneladas de pescado.",
        ).format(header=header)
        other = choice(
            Text("it is in cubic metres", "está en metros cúbicos"), units={"hold": "m3"}
        )
        return table.having(warnings=[note(table.name, cause, other)])
    if not unit.endswith("m3"):
        return table
    cause = Text(
        "{header} is in cubic metres, and was converted at {stowage:g} t of fish to each: your"
        " study's vessel.stowage_t_per_m3.",
        "{header} está en metros cúbicos, y se convirtió a {stowage:g} t de pescado por cada uno:"
        " el vessel.stowage_t_per_m3 de su estudio.",
    ).format(header=header, stowage=stowage_t_per_m3)
    return table.having(
        warnings=[note(table.name, cause)], hold_t=table["hold_t"] * stowage_t_per_m3
    )


def sound(table: Table, mapping: TableMapping) -> tuple[Table, list[Note]]:
    """One row for each vessel with a hold, and the faults for which others were dropped."""
    no_hold = ~(np.abs(table["hold_t"]) > 0)
    lacking = Text("with no hold ({names})", "sin bodega ({names})")
    table = table.without(no_hold, lacking.format(names=named(list(table["vessel"][no_hold]))))
    alike = pd.MultiIndex.from_arrays([keys_of(table), table["hold_t"]]).duplicated()
    table = table.without(
        alike, Text("repeating a vessel and its hold", "que repite buque y bodega")
    )
    outside = {
        role: (table[role] < low) | (table[role] > high)
        for role, (low, high, _) in RANGES.items()
        if role in table
    }
    namesakes = keys_of(table).duplicated(keep=False)
    faults = [] if mapping.skip_bad_rows else list(_faults(table, outside, namesakes))
    reason = Text(
        "with a figure out of range, or a name that two vessels have",
        "con una cifra fuera de rango, o un nombre que tienen dos buques",
    )
    return table.without(np.any([namesakes, *outside.values()], axis=0), reason), faults


def _faults(table: Table, outside: dict[str, Bools], namesakes: Bools) -> Iterator[Note]:
    twice = Text("another row also names, with another hold", "otra fila nombra con otra bodega")
    yield from table.problems(namesakes, "vessel", twice)
    offers = []
    for role in (one for one in VESSEL_ROLES if one.name in outside):
        low, high, unit = RANGES[role.name]
        cause = Text(
            "is not from {low} to {high:,} {unit}", "no está entre {low} y {high:,} {unit}"
        )
        yield from table.problems(
            outside[role.name], role.name, cause.format(low=low, high=high, unit=unit)
        )
        if len(table) and outside[role.name].mean() > 0.5 and role.quantity:
            label = Text("{header} is in {unit}", "{header} está en {unit}")
            offers += [
                choice(
                    label.format(header=quoted(table.headers[role.name]), unit=other),
                    units={short_name(role): other},
                )
                for other, size in unit_sizes(role.quantity).items()
                if low <= np.nanmedian(table[role.name]) * size <= high
            ]
    if namesakes.any() or any(rows.any() for rows in outside.values()):
        cause = Text("correct these rows.", "corrija estas filas.")
        yield note(table.name, cause, *(offers or [LEAVE_OUT]))
