"""A folder of one hull's drawings and tables, for a naval architect or a yard."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import cast

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from optimizer.errors import InputError
from optimizer.hull.hydrostatics import hydrostatic_table
from optimizer.hull.stability import CannotFloatError, cross_curves
from optimizer.report.hull_figures import cross_curves_figure, hydrostatic_curves, lines_plan
from optimizer.report.stability_section import gz_figure
from optimizer.report.style import picture_bytes
from optimizer.store.hull_files import write_offsets, write_stl
from optimizer.text import Language, Text
from optimizer.vessel.seaworthiness import Review

_CROSS_HEELS_DEG = (10, 20, 30, 40, 50, 60)
_IN_THE_WAY = Text(
    "{folder}: a file is in the way. Give the name of a folder.",
    "{folder}: hay un archivo en su lugar. Indique el nombre de una carpeta.",
)
_TAKEN = Text(
    "{folder}: already holds {names}. Choose another folder, or add --force.",
    "{folder}: ya contiene {names}. Elija otra carpeta, o añada --force.",
)


def write_hull_folder(review: Review, folder: Path, lang: Language, *, replace: bool) -> list[str]:
    """Write the files and return their names. Nothing is overwritten unless `replace` is set."""
    if any(path.exists() and not path.is_dir() for path in (folder, *folder.parents)):
        raise InputError(_IN_THE_WAY.format(folder=folder))
    writers = _writers(review, lang)
    taken = [name for name in writers if (folder / name).exists()]
    if taken and not replace:
        raise InputError(_TAKEN.format(folder=folder, names=", ".join(taken)))
    folder.mkdir(parents=True, exist_ok=True)
    for name, write in writers.items():
        write(folder / name)
    return list(writers)


def drawings(review: Review, lang: Language) -> dict[str, Callable[[], Figure]]:
    """What draws each figure. There are no GZ curves if the hull floats in no condition."""
    hull = review.hull
    drafts_m = [each.assessment.upright.draft_m for each in review.conditions if each.assessment]
    return {
        "lines_plan": lambda: lines_plan(hull, lang, max(drafts_m, default=None)),
        "hydrostatics": lambda: hydrostatic_curves(hydrostatic_table(hull), lang),
        "cross_curves": lambda: _cross_curves(review, lang),
        **({"gz_curves": lambda: cast(Figure, gz_figure(review, lang))} if drafts_m else {}),
    }


def _writers(review: Review, lang: Language) -> dict[str, Callable[[Path], object]]:
    hydrostatics = pd.DataFrame(map(vars, hydrostatic_table(review.hull)))
    return {
        **{f"{name}.png": partial(_save, draw()) for name, draw in drawings(review, lang).items()},
        "hydrostatics.csv": partial(hydrostatics.to_csv, index=False, float_format="%.6g"),
        "offsets.csv": partial(write_offsets, review.hull),
        "hull.stl": partial(write_stl, review.hull),
    }


def _cross_curves(review: Review, lang: Language) -> Figure:
    """A displacement at which heeling upends the hull, such as a full one, is left blank."""
    displacements_t = [row.displacement_t for row in hydrostatic_table(review.hull)]
    kn_m = np.full((len(displacements_t), len(_CROSS_HEELS_DEG)), np.nan)
    for row, displacement_t in enumerate(displacements_t):
        try:
            kn_m[row] = cross_curves(review.hull, [displacement_t], _CROSS_HEELS_DEG)
        except CannotFloatError:
            continue
    return cross_curves_figure(displacements_t, _CROSS_HEELS_DEG, kn_m, lang)


def _save(figure: Figure, path: Path) -> None:
    path.write_bytes(picture_bytes(figure))
