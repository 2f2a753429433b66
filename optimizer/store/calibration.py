"""The folder that `seiner calibrate` leaves: a study, its two tables, and an account of the fit."""

import json
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd

from optimizer.config.loading import load
from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.fishery.calibration.classes import ClassTable
from optimizer.fishery.calibration.findings import Finding, Setting
from optimizer.fishery.calibration.fit import Calibration
from optimizer.tables.fishery import Zones
from optimizer.tables.table import Table
from optimizer.version import __version__

FORMAT_VERSION = 1
STUDY, ZONES, CLASSES = "study.yaml", "zones.csv", "daily_catch_classes.csv"
ACCOUNT, FIGURE = "calibration.json", "calibration.png"

_PREAMBLE = f"""\
# Fitted to a logbook by `seiner calibrate`. {ACCOUNT} says how the log was read.
# Prices and finance are still the study's, from 2007: add your own under `market` and `finance`.
extends: corrected
"""


def check_free(folder: Path) -> None:
    """Refuse a folder that already has a file of a calibration, which may have been edited."""
    if blocker := next((p for p in (folder, *folder.parents) if p.is_file()), None):
        raise InputError(f"{blocker}: it is a file. Give --out a folder.")
    names = (STUDY, ZONES, CLASSES, ACCOUNT, FIGURE)
    if taken := [
        name for name in names if (folder / name).exists() or (folder / name).is_symlink()
    ]:
        raise InputError(
            f"{folder}: it already holds {', '.join(taken)}, and nothing is overwritten."
            " Give --out another folder."
        )


def account(
    table: Table, fit: Calibration, found: Sequence[Finding], warnings: Sequence[str]
) -> dict[str, Any]:
    """What was read and fitted, as plain data."""
    return {
        "format_version": FORMAT_VERSION,
        "seiner_version": __version__,
        "log": table.name,
        **asdict(fit.counts),
        "sea_days_a_year": fit.sea_days_a_year,
        "catch_t_a_year": fit.catch_t_a_year,
        "in_port_share": fit.effort.in_port_share,
        "columns": dict(table.headers),
        "units": dict(table.units),
        "rows_used": len(table),
        "rows_left_out": [
            asdict(record) | {"reason": str(record.reason)} for record in table.left_out
        ],
        "notes": list(map(str, table.notes)),
        "warnings": list(map(str, warnings)),
        "findings": [{"topic": f.topic, "fitted": f.fitted, "text": f.text} for f in found],
        "settings": {key: value for finding in found for key, value in finding.settings.items()},
    }


def write_calibration(
    folder: Path,
    classes: ClassTable,
    zones: Zones,
    found: Sequence[Finding],
    told: Mapping[str, Any],
    figure_png: bytes,
) -> None:
    """Write every file or none. The study comes last, so a folder that has one is complete."""
    files = {
        ZONES: _zones_csv(zones).encode(),
        CLASSES: _classes_csv(classes).encode(),
        ACCOUNT: (json.dumps(told, indent=2, allow_nan=False) + "\n").encode(),
        FIGURE: figure_png,
        STUDY: _study_yaml(found).encode(),
    }
    _check_study(files)
    check_free(folder)
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    try:
        for name, content in files.items():
            with (folder / name).open("xb") as stream:
                written.append(folder / name)
                stream.write(content)
    except BaseException:
        for path in written:
            path.unlink()
        raise


def _check_study(files: Mapping[str, bytes]) -> None:
    """A net or speed from the log may be one that the model refuses. Say so now, not at a run."""
    with TemporaryDirectory() as scratch:
        for name in (ZONES, CLASSES, STUDY):
            (Path(scratch) / name).write_bytes(files[name])
        try:
            load(Config, Path(scratch) / STUDY)
        except InputError as error:
            causes = [problem.split(": ", 1)[-1] for problem in error.problems]
            raise InputError(
                "The fitted study would be refused, so nothing was written.", *causes
            ) from None


def _study_yaml(found: Sequence[Finding]) -> str:
    sections = {"fishery": [f"  zones: {ZONES}", f"  catch_classes: {CLASSES}"]}
    for finding in found:
        for key, value in finding.settings.items():
            section, name = key.split(".")
            sections.setdefault(section, []).append(f"  {name}: {_yaml_value(value)}")
    settings = [line for section, lines in sections.items() for line in ("", f"{section}:", *lines)]
    comments = [
        textwrap.fill(
            f"{finding.topic}{'' if finding.fitted else ' (default)'}. {finding.text}",
            width=100,
            initial_indent="# ",
            subsequent_indent="#   ",
            break_on_hyphens=False,
        )
        for finding in found
    ]
    return _PREAMBLE + "\n".join([*settings, "", *comments, ""])


def _yaml_value(value: Setting) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_figure, value))}]"
    return _figure(value)


def _figure(value: float) -> str:
    """Never with three decimals, which a reader could take for thousands."""
    text = f"{value:.6f}" if 0 < abs(value) < 0.1 else f"{value:.4f}"
    short = text.rstrip("0").rstrip(".")
    return text if len(short.partition(".")[2]) == 3 else short


def _zones_csv(zones: Zones) -> str:
    columns = {
        name: values for name, values in vars(zones).items() if isinstance(values, np.ndarray)
    }
    frame = pd.DataFrame(columns).round(2)
    frame.insert(0, "zone", frame.index + 1)
    return frame.to_csv(index=False, float_format=_figure, lineterminator="\n")


def _classes_csv(classes: ClassTable) -> str:
    catches = zip(classes.lower_t, classes.upper_t, classes.mean_t, classes.days, strict=True)
    rows = [
        "outcome,lower_t,upper_t,mean_t,days",
        f"in_port,,,,{_figure(classes.in_port_days)}",
        f"blank,0,0,0,{_figure(classes.blank_days)}",
        *(",".join(["catch", *map(_figure, figures)]) for figures in catches),
    ]
    return "\n".join(rows) + "\n"
