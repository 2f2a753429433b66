"""A hull in files: a table of offsets, in and out, and an STL surface for other programs."""

import struct
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from optimizer.errors import InputError
from optimizer.hull.geometry import Hull
from optimizer.hull.mesh import triangles_m
from optimizer.tables.mapping import DEFAULTS, TableMapping
from optimizer.tables.offsets.reader import read_offsets
from optimizer.tables.sources import TableSource, source_name
from optimizer.text import Text

_STL_HEADER = b"Hull in metres: x forward from half the length, z up from the baseline".ljust(80)
_STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])

_OFF_CENTRE = Text(
    "{name}: no point is on the centreline, so it is read as {reading}",
    "{name}: ningún punto está en crujía, así que se lee como {reading}",
)
_AS_A_PAIR = Text(
    "two separate hulls. For one hull, start each section at a half-breadth of 0.",
    "dos cascos separados. Para un solo casco, empiece cada sección con semimanga 0.",
)
_AS_ONE_HULL = Text(
    "one hull with a flat bottom. For two hulls, go right round the starboard one, or give"
    " half-breadths from its own centreline and a column hull_spacing_m.",
    "un casco de fondo plano. Para dos cascos, recorra todo el contorno del de estribor, o dé las"
    " semimangas desde su propia crujía y una columna hull_spacing_m.",
)


def read_hull(
    source: TableSource,
    mapping: TableMapping = DEFAULTS,
    warn: Callable[[Text], None] = lambda text: warnings.warn(text.en, stacklevel=3),
) -> Hull:
    """The hull in a user's table of offsets, or `InputError` with all that is wrong with it.

    `warn` is given anything that the user should check in how the file was read.
    """
    offsets, name = read_offsets(source, mapping), source_name(source)
    for warning in offsets.warnings:
        warn(warning)
    try:
        hull = Hull.from_offsets(
            offsets.x_from_bow_m, offsets.half_breadth_m, offsets.height_m, offsets.spacing_m
        )
    except InputError as error:
        raise InputError(*(f"{name}: " + problem.text for problem in error.problems)) from None
    if offsets.half_breadth_m.min() > 0 and not offsets.spacing_m:
        reading = _AS_A_PAIR if hull.points_m[:, 1].min() > 0 else _AS_ONE_HULL
        warn(_OFF_CENTRE.format(name=name, reading=reading))
    return hull


def write_offsets(hull: Hull, path: Path) -> None:
    """Write a CSV that `read_hull` reads back, to a micrometre."""
    table = pd.concat(
        pd.DataFrame({"station": station, **vars(section)})
        for station, section in enumerate(hull.sections)
    )
    if hull.spacing_m:
        table["hull_spacing_m"] = hull.spacing_m
    table.to_csv(path, index=False, float_format="%.6f", lineterminator="\n")


def write_stl(hull: Hull, path: Path) -> None:
    """Write the closed skin and deck as a binary STL, in metres, with normals outwards."""
    # Adding zero turns the mirrored centreline's −0 into 0, for programs that weld by bytes.
    corners = triangles_m(hull).astype(np.float32) + np.float32(0)
    corners = corners[(corners != np.roll(corners, 1, axis=1)).any(axis=2).all(axis=1)]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    lengths = np.linalg.norm(normals, axis=1, keepdims=True)
    facets = np.zeros(len(corners), dtype=_STL_FACET)
    facets["corners"] = corners
    facets["normal"] = normals / np.where(lengths > 0, lengths, 1)
    path.write_bytes(_STL_HEADER + struct.pack("<I", len(facets)) + facets.tobytes())
