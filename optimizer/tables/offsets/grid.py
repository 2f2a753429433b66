"""Offsets as a naval architect tabulates them: stations one way, and the hull's lines the other.

    Station   x from AP (m)   WL 0.5   WL 1.0   Deck half-breadth   Deck height
    0         0               1.20     2.60     2.90                3.10

A waterline has its height in its header. Any other line, such as a chine, is given twice: among
the half-breadths, and among the heights.
"""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import islice, zip_longest
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from optimizer.arrays import Ints
from optimizer.tables.cells import Cells, Column
from optimizer.tables.files.sheet import EXACT, Sheet
from optimizer.tables.values.measures import unit_in, unit_sizes, unit_words
from optimizer.tables.words import plain

X, Y, Z = "x_m", "half_breadth_m", "height_m"

Texts: TypeAlias = NDArray[Any]

_MOST_ROWS = 2_000
_NUMBER = r"(?:(?<![^\s=(])-)?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?"
#: Feet, inches and eighths, as in `2-8-6` or `2'-8"`. A + or - after the eighths is a sixteenth.
_FEET = r"(\d{1,3})-(\d|1[01])-([0-7])([+-]?)(?!\d)|(\d{1,3})['′][- ]*(?:(\d\d?(?:\.\d+)?)[\"″]?)?"
_FIGURE = re.compile(f"{_FEET}|{_NUMBER}")
_NO_POINT = re.compile(r"(?i)[-–—x.*]*|n/?a|nan")
_WATERLINE = re.compile(r"\b([dl]?wl|w l|water ?lines?|la|l a|lineas? de agua|flotacion)(?![a-z])")
_STATION = re.compile(
    r"\b(st[an]?|stations?|frames?|fr|secc?t?ion\w*|est|estacion\w*|cuaderna)(?![a-z])"
)
_BUTTOCK = re.compile(r"\b(b|butt\w*|vertical\w*|longitudinal\w*|diag\w*)(?![a-z])")
_DISTANCE = re.compile(r"\b(x|dist\w*|length|pos\w*|abscis\w*|from|desde)\b")
_MEASURES = {
    Y: re.compile(r"\b(half|breadths?|widths?|beams?|semi ?mangas?|y)\b"),
    Z: re.compile(r"\b(heights?|alturas?|z)\b( (above|sobre) .*)?"),
}
_KEEL = re.compile(r"\b(keel|quilla|profile|perfil)\b")
_BASE = re.compile(r"(wl |la )?(bl|base ?line|base|linea base|lb)")


@dataclass(frozen=True)
class Grid:
    """The points of a grid as a row each. `bare` has the axes whose labels may be mere numbers."""

    cells: Cells
    bare: tuple[str, ...]
    #: The headers of the lines that give no points.
    unused: list[str]
    #: Whether some heights are cells, and not a waterline's label.
    has_heights: bool


@dataclass(frozen=True)
class _Series:
    """A column of the grid, once its stations run down it."""

    heads: list[str]
    cells: list[str]
    lines: list[int]

    @property
    def title(self) -> str:
        return " ".join(filter(None, dict.fromkeys(self.heads)))

    @property
    def label(self) -> str:
        """The lowest header that holds one figure."""
        single = [head for head in self.heads if len([*_FIGURE.finditer(head)]) == 1]
        return single[-1] if single else "0" * bool(_BASE.fullmatch(plain(self.title)))


#: A line of the hull: its name, and at each station its half-breadth and its height.
_Line = tuple[str, _Series, _Series | None]


def read_grid(sheet: Sheet) -> Grid | None:
    """The sheet's points, whichever way round it lies, or None if it is no grid."""
    rows = [(line, sheet.texts(row)) for line, row in islice(sheet.rows(), _MOST_ROWS + 1)]
    rows = [(line, row) for line, row in rows if any(row)]
    widths = [sum(map(bool, row)) for _, row in rows]
    if not rows or rows[-1][0] > _MOST_ROWS or max(widths) < 3:
        return None
    top = next(i for i, width in enumerate(widths) if width >= max(3, 0.6 * max(widths)))
    if top and any(_measure(cell) for cell in rows[top - 1][1][1:]) and widths[top - 1] > 1:
        top -= 1
    title = " ".join(" ".join(row) for _, row in rows[:top])
    down = np.array([*zip_longest(*(row for _, row in rows[top:]), fillvalue="")], object).T
    down = down[:, down.any(axis=0).astype(bool)]
    lines = np.broadcast_to([[line] for line, _ in rows[top:]], down.shape)
    ways = [_read(sheet, title, down, lines), _read(sheet, title, down.T, lines.T)]
    return min(filter(None, ways), key=lambda way: way[0], default=(0, None))[1]


def is_headless(sheet: Sheet) -> bool:
    first = next((row for _, row in sheet.head if any(row)), [])
    return bool(first) and all(map(_FIGURE.fullmatch, filter(None, first)))


def in_feet(cell: str) -> str | None:
    """A cell of feet, inches and eighths as decimal feet; None for any other."""
    if not (found := re.fullmatch(_FEET, cell)):
        return None
    eighths = float(found[3] or 0) + {"+": 0.5, "-": -0.5}.get(found[4], 0)
    inches = float(found[2] or found[6] or 0) + eighths / 8
    return f"{int(found[1] or found[5]) + inches / 12:.8f}{EXACT}"


def _read(sheet: Sheet, title: str, grid: Texts, lines: Ints) -> tuple[float, Grid] | None:
    """The grid with its stations running down, and how unlike a hull that makes it."""
    depth = next((i for i, row in enumerate(grid) if i and not _is_header(row)), len(grid))
    series = [
        _Series(list(cells[:depth]), list(cells[depth:]), list(at[depth:]))
        for cells, at in zip(grid.T, lines.T, strict=True)
    ]
    x = next(filter(_is_distance, series), series[0])
    others = [one for one in series if one is not x and _is_station_number(one)]
    station = others[0] if others else x if series[0].label else series[0]
    curves, unused = _lines([one for one in series if one is not x and one is not station])
    points = [
        (row, name, y, z)
        for row, cells in enumerate(grid[depth:])
        if sum(map(bool, cells)) > 1
        for name, y, z in curves
        if not any(_NO_POINT.fullmatch(one.cells[row]) for one in (y, z) if one)
    ]
    places = [x.cells[row] for row in dict.fromkeys(row for row, *_ in points)]
    levels = [y for _, y, z in curves if not z]
    is_named = len(levels) < len(curves) or any(_WATERLINE.search(plain(y.title)) for y in levels)
    if len(curves) < 2 or len(places) < 2 or any(_WATERLINE.search(plain(c)) for c in places):
        return None
    if not (is_named or (_runs_on([y.label for y in levels]) and _runs_on(places))):
        return None

    body = [cell for _, y, z in curves for one in (y, z) if one for cell in one.cells]
    unit = "ft" if any(map(in_feet, body)) else _unit([title])
    heights = [z for _, _, z in curves if z]
    units = {
        X: _unit([x.title, *places]) or _unit([title]),
        Y: _unit([y.title for _, y, z in curves if z]) or unit,
        Z: _unit([z.title for z in heights]) or (unit if heights else None),
    }
    corner = [head for one in (station, x) for head in one.heads if _measure(head) == Z]
    units[Z] = units[Z] or _unit([*(y.title for y in levels), *corner]) or unit
    texts = {
        X: [_without_words(x.cells[row]) for row, *_ in points],
        Y: [y.cells[row] for row, _, y, _ in points],
        Z: [z.cells[row] if z else _height(y, units[Z]) for row, _, y, z in points],
        "station": [f"{station.cells[row]} #{row}" for row, *_ in points],
        "line": [name for _, name, *_ in points],
    }
    headers = {X: x.title or "x", Y: "half-breadth", Z: "height"}
    columns = {
        role: [
            Column(
                _with_unit(headers.get(role, role), units.get(role)),
                pa.array([in_feet(cell) or cell for cell in cells], "str"),
            )
        ]
        for role, cells in texts.items()
    }
    counts = [_value(y.label) for y in levels if re.fullmatch(r"\D*\d+\D*", y.label)]
    is_counted = bool(levels) and len(counts) == len(levels) and 1 in np.abs(np.diff(counts))
    has_own_unit = {X: _unit([x.title, *places]), Z: _unit([*(y.title for y in levels), *corner])}
    doubted = {X: not _is_distance(x), Z: is_counted}
    bare = tuple(axis for axis in (X, Z) if doubted[axis] and not has_own_unit[axis])
    cells = Cells(sheet, columns, np.array([y.lines[row] for row, _, y, _ in points]), [])
    return -2 * is_named - (x is not series[0]) + _narrowing(levels), Grid(
        cells, bare, unused, bool(heights)
    )


def _lines(series: list[_Series]) -> tuple[list[_Line], list[str]]:
    """The lines that the columns give, and the headers of the others."""
    by_name: dict[str, dict[str, _Series]] = defaultdict(dict)
    group, filled = Y, []
    for one in series:
        group = _measure(one.title) or group
        words = plain(one.title)
        for pattern in _MEASURES.values():
            words = pattern.sub("", words)
        name = " ".join(w for w in words.split() if w not in {*unit_words("length"), "de", "of"})
        if not all(map(_NO_POINT.fullmatch, one.cells)):
            by_name[name][group] = one
            filled.append((name, group, one))
    has_groups = any(_measure(one.title) == Y for one in series)
    lines: list[_Line] = []
    unused = []
    for name, group, one in filled:
        pair, is_level = by_name[name], bool(_WATERLINE.search(name))
        is_other = _BUTTOCK.search(name) or _STATION.search(name) or (has_groups and group == Z)
        if len(pair) == 2 and not is_level and re.search("[a-z]", name):
            lines += [(name, pair[Y], pair[Z])] if group == Y else []
        elif _KEEL.search(name) and group == Z:
            lines.append((name, _Series([], ["0"] * len(one.cells), one.lines), one))
        elif one.label and (is_level or not is_other):
            lines.append((name, one, None))
        else:
            unused.append(one.title)
    return lines, unused


def _is_header(row: Texts) -> bool:
    """A row of words, or one that gives the height of each waterline."""
    first = next(filter(None, row), "")
    names_heights = _measure(first) == Z or _WATERLINE.search(plain(first))
    has_figures = any(map(_FIGURE.fullmatch, row))
    is_unlabelled = not any(row[:2]) or (not row[0] and _runs_on(list(row[1:])))
    return not has_figures or is_unlabelled or bool(names_heights and not _FIGURE.search(first))


def _is_distance(one: _Series) -> bool:
    """`Height from base` is not one, but the corner `z \\ x` is."""
    said = _DISTANCE.findall(plain(one.title))
    return bool(said) and not one.label and ("x" in said or not _measure(one.title))


def _is_station_number(one: _Series) -> bool:
    return bool(_STATION.search(plain(one.title))) and not one.label


def _measure(text: str) -> str | None:
    return next((role for role, words in _MEASURES.items() if words.search(plain(text))), None)


def _unit(texts: list[str]) -> str | None:
    """The first unit of length that is named, even close up to its figure, as in `500mm`."""
    named = (
        "ft" if re.search(_FEET, text) else unit_in(re.sub(r"\d", " ", text), "length")
        for text in texts
    )
    return next(filter(None, named), None)


def _with_unit(header: str, unit: str | None) -> str:
    return f"{header} ({unit})" if unit and not unit_in(header, "length") else header


def _without_words(cell: str) -> str:
    """The one figure of a label such as `St 4`."""
    figures = [found[0] for found in _FIGURE.finditer(cell)]
    return figures[0] if len(figures) == 1 else cell


def _height(level: _Series, unit: str | None) -> str:
    own, sizes = _unit([level.label]), unit_sizes("length")
    if own and unit and own != unit:
        return f"{_value(level.label) * sizes[own] / sizes[unit]:.8f}{EXACT}"
    return _without_words(level.label)


def _value(cell: str) -> float:
    """Near enough to tell the grid's shape by. The decimal mark is settled later."""
    figure = _without_words(cell)
    try:
        return float(in_feet(figure) or figure.replace(",", "."))
    except ValueError:
        return np.nan


def _runs_on(cells: list[str]) -> bool:
    steps = np.diff([_value(cell) for cell in cells])
    return bool((steps > 0).all() or (steps < 0).all())


def _narrowing(levels: list[_Series]) -> float:
    """The fraction of steps upwards at which the hull narrows. It does so far more lengthwise."""
    rising = sorted(levels, key=lambda one: _value(one.label))
    if len(rising) < 2:
        return 0
    steps = np.diff([[_value(cell) for cell in one.cells] for one in rising], axis=0)
    # Between two ways round that fit alike, as a barge's do, the hull is longer than it is deep.
    return float((steps < 0).mean() + 1e-9 * _value(rising[-1].label))
