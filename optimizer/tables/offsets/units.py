"""The units of a table of offsets, judged by whether they make a hull of it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from optimizer.tables.advice import SPACING, Choice, Note, choice, note
from optimizer.tables.mapping import ANY_ROLE, TableMapping
from optimizer.tables.offsets.grid import Grid, X, Y, Z
from optimizer.tables.table import Table
from optimizer.tables.values.measures import unit_sizes
from optimizer.tables.words import plain
from optimizer.text import Text, as_text, joined

_AXES = {X: "x", Y: "half_breadth", Z: "height"}
#: A list of points so headed is in metres, unless it names another unit.
FROM_BOW = re.compile(r"^(x|distancia) (from (the )?bow|desde (la )?proa)")
#: Longer than any ship, so the table is in another unit.
_LONGEST_M = 500
_SIZE = as_text("{x:,.4g} × {y:,.4g} × {z:,.4g} m")


def in_metres(table: Table, grid: Grid | None, mapping: TableMapping) -> tuple[Table, list[Note]]:
    """An axis that names no unit takes another's. The notes must be answered."""
    sizes = unit_sizes("length")
    spans = {X: np.ptp(table[X]), Y: 2 * table[Y].max(), Z: np.ptp(table[Z])}
    # A spacing such as "2.5 m" names a unit too.
    symbols = (table.units.get(axis, "").rpartition(" ")[2] for axis in (Z, Y, X))
    stated = [symbol for symbol in symbols if symbol in sizes]
    taken = {
        axis: next((unit for unit in stated if spans[axis] * sizes[unit] > 0.05), "m")
        for axis in _AXES
        if axis not in table.units
    }
    read_m = {axis: span * sizes[taken.get(axis, "m")] for axis, span in spans.items()}
    doubts = list(_numbering(table, grid, mapping, read_m)) if grid else []
    if doubts and doubts[0].choices and grid and grid.bare == (Z,) and X in table.units:
        table, doubts = table.having(warnings=doubts), []
    is_odd = max(read_m.values()) > _LONGEST_M or (
        bool(taken) and not read_m[X] / 25 < max(read_m[Y], read_m[Z]) < 2 * read_m[X]
    )
    if is_odd and not doubts and min(spans.values()) > 0:
        doubts = [_wrong_unit(table, spans, read_m, list(taken))]
    if not (stated or doubts) and (grid or not FROM_BOW.search(plain(table.headers[X]))):
        doubts = [_which_unit(table, spans)]
    if not stated or set(taken.values()) - {"m"}:
        said = Text(
            "a unit is not stated, so the hull is read as {size}.",
            "falta indicar una unidad, así que el casco se lee como de {size}.",
        ).format(size=_size(read_m))
        other = "m" if "ft" in taken.values() else "ft"
        units = _units(list(taken), other)
        table = table.having(warnings=[note(table.name, said, choice(_in(other), units=units))])
    return table.having(**{axis: table[axis] * sizes[unit] for axis, unit in taken.items()}), doubts


def _numbering(
    table: Table, grid: Grid, mapping: TableMapping, read_m: Mapping[str, float]
) -> Iterator[Note]:
    """Stations 0 to 20 and waterlines 1 to 7 are seldom so many metres."""
    if grid.has_heights and " " in table.units.get(Z, ""):
        cause = Text(
            "a spacing cannot apply to the waterlines alone. Head each with its height.",
            "una separación no puede aplicarse solo a las líneas de agua. Escriba la altura de cada"
            " una en su encabezado.",
        )
        yield note(table.name, cause)
    given = {plain(name).removesuffix(" m") for name in mapping.units}
    if bare := [axis for axis in grid.bare if given.isdisjoint((_AXES[axis], ANY_ROLE))]:
        names = {X: Text("stations", "secciones"), Z: Text("waterlines", "líneas de agua")}
        cause = Text(
            "the labels of the {names} could be distances or mere numbers. As distances, the hull"
            " is {size}.",
            "los rótulos de las {names} podrían ser distancias o simples números. Como distancias,"
            " el casco mide {size}.",
        ).format(
            names=joined([names[axis] for axis in bare], Text(" and ", " y ")), size=_size(read_m)
        )
        numbered = Text(
            "they are numbered from 0 at a spacing such as 2.5m",
            "se numeran desde 0 con una separación como 2.5m",
        )
        offers = [choice(numbered, units=_units(bare, SPACING))]
        if (Z not in bare and table[X].max() not in (10, 20)) or X not in bare:
            unit = table.units.get(X) or ("mm" if read_m[X] > _LONGEST_M else "m")
            units = _units(bare if table.units else list(_AXES), unit)
            offers.append(choice(_in(unit), likely=_is_shipshape(read_m, sized=False), units=units))
        yield note(table.name, cause, *offers)


def _which_unit(table: Table, spans: Mapping[str, float]) -> Note:
    offers = []
    for unit in ("m", "ft", "inch", "cm"):
        size_m = {axis: span * unit_sizes("length")[unit] for axis, span in spans.items()}
        if unit == "m" or size_m[X] > 1:
            label = _in(unit) + " (" + _size(size_m) + ")"
            offers.append(choice(label, units={ANY_ROLE: unit}))
    return note(table.name, Text("it names no unit.", "no indica ninguna unidad."), *offers)


def _wrong_unit(
    table: Table, spans: Mapping[str, float], read_m: Mapping[str, float], unstated: list[str]
) -> Note:
    """Offers each unit that makes a hull of it: for the axes that name none, or for one axis."""
    sizes, offers = unit_sizes("length"), list[Choice]()
    for axes in (unstated, *([axis] for axis in _AXES), [Y, Z], list(_AXES)):
        for unit in ("mm", "cm", "inch", "ft", "m"):
            tried_m = {**read_m, **{axis: spans[axis] * sizes[unit] for axis in axes}}
            if axes and _is_shipshape(tried_m):
                label = Text("it is {size}", "mide {size}").format(size=_size(tried_m))
                offers.append(choice(label, units=_units(axes, unit)))
        if offers:
            break
    # Of the units that give a hull its proportions, millimetres are by far the most used.
    if len(offers) == 1 or (offers and read_m[X] > 10 * _LONGEST_M):
        offers[0] = replace(offers[0], likely=True)
    cause = Text(
        "the hull reads as {size}, which is more than any ship or out of all proportion. Check the"
        " units.",
        "el casco se lee como de {size}: más que cualquier buque, o fuera de toda proporción."
        " Revise las unidades.",
    )
    return note(table.name, cause.format(size=_size(read_m)), *offers)


def _is_shipshape(size_m: Mapping[str, float], *, sized: bool = True) -> bool:
    length, beam, depth = size_m[X], size_m[Y], size_m[Z]
    is_sized = not sized or 1 < length <= _LONGEST_M
    return bool(is_sized and 2 * beam <= length <= 12 * beam and depth / 2 <= beam <= 8 * depth)


def _units(axes: list[str], unit: str) -> dict[str, str]:
    return {ANY_ROLE: unit} if len(axes) == len(_AXES) else {_AXES[axis]: unit for axis in axes}


def _size(size_m: Mapping[str, float]) -> Text:
    return _SIZE.format(x=size_m[X], y=size_m[Y], z=size_m[Z])


def _in(unit: str) -> Text:
    return Text("the figures are in {unit}", "las cifras están en {unit}").format(unit=unit)
