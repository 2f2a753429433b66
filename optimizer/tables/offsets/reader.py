"""A hull's table of offsets, as a row a point or as a grid."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from optimizer.arrays import Floats
from optimizer.tables.advice import Note, note, refusal, refuse
from optimizer.tables.cells import Cells, Column, gather
from optimizer.tables.headers import match
from optimizer.tables.layout import Layout
from optimizer.tables.mapping import ANY_ROLE, DEFAULTS, TableMapping
from optimizer.tables.offsets.ends import END_WORDS, along, blunt_bow, which_end
from optimizer.tables.offsets.grid import Grid, X, Y, Z, in_feet, is_headless, read_grid
from optimizer.tables.offsets.units import FROM_BOW, in_metres
from optimizer.tables.reader import read_table
from optimizer.tables.roles import Role
from optimizer.tables.sources import TableSource
from optimizer.tables.table import Table
from optimizer.tables.values.measures import unit_size
from optimizer.tables.words import plain
from optimizer.text import Text, as_text, listed, quoted

_SPACING = "hull_spacing_m"
_FROM = ("from", "desde", "perpendicular", "perp", *END_WORDS["bow"], *END_WORDS["stern"])
_ROLES = (
    Role("station", "text", ("estacion", "seccion", "section"), required=False, blanks=True),
    Role(
        X,
        aliases=("distance", "distancia"),
        quantity="length",
        qualifiers=_FROM,
        title=Text("the distance along the hull", "la distancia a lo largo del casco"),
    ),
    Role(
        Y,
        aliases=("semimanga", "y"),
        quantity="length",
        title=Text("the half-breadth", "la semimanga"),
    ),
    Role(Z, aliases=("altura", "z"), quantity="length", title=Text("the height", "la altura")),
    Role(_SPACING, aliases=("separacion",), required=False, blanks=True, quantity="length"),
    Role("line", "text", required=False, blanks=True, incidental=True),
)
_NO_HEADER = Text(
    "it has figures but no header. Head three columns x, half_breadth and height; or, for a grid,"
    " add a first row with each waterline's height and a first column with each station's x.",
    "tiene cifras pero no encabezado. Titule tres columnas x, semimanga y altura; o, en una"
    " cartilla, añada una primera fila con la altura de cada línea de agua y una primera columna"
    " con la x de cada sección.",
)
_DEPTHS = Text(
    "its deck has the least heights, so they are measured downwards. The hull was turned over, and"
    " height 0 is now its lowest point.",
    "su cubierta tiene las menores alturas, así que se miden hacia abajo. Se dio vuelta el casco, y"
    " la altura 0 es ahora su punto más bajo.",
)
_UPSIDE_DOWN = Text(
    "the hull is much wider below than above. Check that the heights are measured upwards.",
    "el casco es mucho más ancho abajo que arriba. Compruebe que la altura se mida hacia arriba.",
)


@dataclass(frozen=True)
class Offsets:
    """The columns of the table, section by section. `spacing_m` is 0 for a single hull."""

    x_from_bow_m: Floats
    half_breadth_m: Floats
    height_m: Floats
    spacing_m: float
    #: What the user should check in how the file was read.
    warnings: tuple[Text, ...]


def read_offsets(source: TableSource, mapping: TableMapping = DEFAULTS) -> Offsets:
    """Read and check the points. Listed a row each, those of a section keep their order."""
    grids: dict[str, Grid] = {}

    def unfold(layout: Layout) -> Cells | None:
        if layout.match.missing and (found := read_grid(layout.sheet)):
            return grids.setdefault(layout.sheet.place, found).cells
        if layout.sheet.delimiter and is_headless(layout.sheet):
            raise refusal(layout.sheet.place, _NO_HEADER)
        # Of several distances, the one from the bow needs no question.
        own = [one.handle for one in layout.samples if FROM_BOW.search(plain(one.header))]
        if layout.match.doubts and len(own) == 1:
            chosen = match(layout.header, _ROLES, mapping.updated({"columns": {"x": own[0]}}))
            if not (chosen.missing or chosen.doubts):
                return _with_decimal_feet(gather(replace(layout, match=chosen), _ROLES, mapping))
        return None

    table = read_table(source, _ROLES, mapping, unfold=unfold, complete=_with_decimal_feet)
    if ANY_ROLE in mapping.units and _SPACING in table and _SPACING not in table.units:
        table = table.having(**{_SPACING: table[_SPACING] * unit_size(table.units[Y], "length")})
    grid, spacing_m = grids.get(table.name), _spacing_m(table)
    negative = Text("is negative: give the starboard half only", "es negativa: dé solo estribor")
    refuse(
        *table.problems(table[Y] < 0, Y, negative),
        *_station_problems(table),
        *_spacing_problems(table, spacing_m),
    )
    table, doubts = in_metres(table, grid, mapping)
    table = _up_to_the_deck(table, grid) if grid else table
    along_m, end, bluntness = along(table, mapping)
    refuse(*doubts, *([] if end else [which_end(table, bluntness)]))
    from_bow_m = along_m if end == "bow" else along_m.max() - along_m
    table = table.having(warnings=blunt_bow(table, end, bluntness))
    points = np.column_stack([from_bow_m, table[Y], table[Z]])
    x_m, y_m, z_m = (
        _from_the_keel(points) if grid else points[from_bow_m.argsort(kind="stable")]
    ).T
    return Offsets(x_m, y_m, z_m, spacing_m, table.cautions)


def _from_the_keel(points: Floats) -> Floats:
    """A grid is of one hull: each section rises from the centreline, at its lowest point."""
    rising = points[np.lexsort(points.T[[1, 2, 0]])]
    starts = np.flatnonzero((np.diff(rising[:, 0], prepend=np.nan) != 0) & (rising[:, 1] > 0))
    return np.insert(rising, starts, rising[starts] * [1, 0, 1], axis=0)


def _with_decimal_feet(cells: Cells) -> Cells:
    columns = dict(cells.columns)
    for role in (X, Y, Z):
        texts = columns[role][0].text.to_pylist()
        if any(map(in_feet, texts)):
            feet = pa.array([in_feet(text) or text for text in texts], "str")
            columns[role] = [Column(f"{columns[role][0].header} (ft)", feet)]
    return replace(cells, columns=columns)


def _up_to_the_deck(table: Table, grid: Grid) -> Table:
    """Say how a grid was read. What lies above a line of the deck is not watertight."""
    names = [
        name
        for word in ("deck|cubierta", "sheer|arrufo|gunwale|regala")
        for name in table["line"]
        if re.search(word, name)
    ]
    top = Text("its highest waterline", "su línea de agua más alta")
    if names:
        edge, top = table["line"] == names[0], as_text(quoted(names[0]))
        if table[Z][edge].mean() < table[Z].mean() - 1e-9:
            table = table.having(
                warnings=[note(table.name, _DEPTHS)], **{Z: table[Z].max() - table[Z]}
            )
        deck_m = dict(zip(table[X][edge], table[Z][edge], strict=True))
        above = table[Z] > [deck_m.get(x_m, np.inf) for x_m in table[X]]
        table = table.without(above, Text("above the deck", "por encima de la cubierta"))
    elif grid.has_heights:
        top = Text("its highest line", "su línea más alta")
    is_low = table[Z] < table[Z].mean()
    if is_low.any() and table[Y][is_low].mean() > 1.25 * table[Y][~is_low].mean():
        table = table.having(warnings=[note(table.name, _UPSIDE_DOWN)])
    said = Text(
        "read as a grid of {stations} stations and {lines} lines, with {top} as the deck.",
        "se leyó una cartilla de {stations} secciones y {lines} líneas, con {top} como cubierta.",
    ).format(stations=len(set(table[X])), lines=len(set(table["line"])), top=top)
    if grid.unused:
        said += Text(
            " Not used: {names}. A line needs a height in its header, or both a half-breadth and"
            " a height at each station.",
            " No se usó: {names}. Una línea necesita una altura en su encabezado, o semimanga y"
            " altura en cada sección.",
        ).format(names=listed(grid.unused))
    return table.having(warnings=[note(table.name, said)])


def _spacing_m(table: Table) -> float:
    stated = table[_SPACING][~np.isnan(table[_SPACING])] if _SPACING in table else []
    return float(stated[0]) if len(stated) else 0.0


def _spacing_problems(table: Table, spacing_m: float) -> list[Note]:
    if _SPACING not in table:
        return []
    differs = ~np.isnan(table[_SPACING]) & (table[_SPACING] != spacing_m)
    cause = Text("differs from the {first:g} given above it", "difiere del {first:g} de más arriba")
    return table.problems(differs, _SPACING, cause.format(first=spacing_m))


def _station_problems(table: Table) -> list[Note]:
    """A mistyped x would otherwise make a section of its own, or join a stranger's."""
    if "station" not in table:
        return []
    first_x: dict[str, float] = {}
    first_station: dict[float, str] = {}
    moved, shared = np.zeros((2, len(table)), dtype=bool)
    for row, (station, x_m) in enumerate(zip(table["station"], table[X], strict=True)):
        if station:
            moved[row] = first_x.setdefault(station, x_m) != x_m
            shared[row] = not moved[row] and first_station.setdefault(x_m, station) != station
    strays = Text(
        "differs from the first row of its station", "difiere de la primera fila de su sección"
    )
    collides = Text(
        "is where another station lies: set them 1 mm apart",
        "coincide con otra sección: sepárelas 1 mm",
    )
    return [*table.problems(moved, X, strays), *table.problems(shared, X, collides)]
