"""The folder that `seiner calibrate` leaves: a study, its two tables, and an account of the fit."""

import json
import os
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from optimizer.config.comparing import differences
from optimizer.config.loading import Source, load, with_overrides
from optimizer.config.schema.study import Config
from optimizer.config.sources import presets
from optimizer.config.writing import plain, to_yaml
from optimizer.errors import InputError, Problem
from optimizer.fishery.calibration.classes import ClassTable
from optimizer.fishery.calibration.findings import Finding
from optimizer.fishery.own_vessels import unreachable
from optimizer.fishery.records import load_records, misfits
from optimizer.store.fitted_study import relative_to
from optimizer.tables.fishery import Zones
from optimizer.text import Language, Text

FORMAT_VERSION = 1
STUDY, ZONES, CLASSES = "study.yaml", "zones.csv", "daily_catch_classes.csv"
ACCOUNT, FIGURE = "calibration.json", "calibration.png"

_PREAMBLE = Text(
    f"Fitted to a logbook by `seiner calibrate`. {ACCOUNT} says how the log was read. Prices and"
    " finance are those of `extends`: add your own under `market` and `finance`. To start from"
    " another preset, calibrate again with --extends, as the fit depends on it.",
    f"Ajustado a una bitácora con `seiner calibrate`. {ACCOUNT} dice cómo se leyó. Los precios y la"
    " financiación son los de `extends`: añada los suyos en `market` y `finance`. Para partir de"
    " otro estudio, calibre de nuevo con --extends, pues el ajuste depende de él.",
)
_A_FILE = Text("it is a file. Name a folder.", "es un archivo. Indique una carpeta.")
_TAKEN = Text(
    "it already holds {names}, and nothing is overwritten. Name another folder.",
    "ya contiene {names}, y nada se sobrescribe. Indique otra carpeta.",
)
_REFUSED = Text("The fitted study would be refused.", "El estudio ajustado sería rechazado.")


@dataclass(frozen=True)
class Base:
    """The study that a calibration starts from: a preset or a file, and what else it sets."""

    source: str | Path
    config: Config

    @classmethod
    def of(cls, given: Config | Source, config: Config) -> "Base":
        if not isinstance(given, str | os.PathLike):
            return cls(Config.base_preset, config)
        is_preset = isinstance(given, str) and given in presets(Config)
        return cls(str(given) if is_preset else Path(given).resolve(), config)


def check_free(folder: Path) -> None:
    """Refuse a folder that already has a file of a calibration, which may have been edited."""
    if blocker := next((p for p in (folder, *folder.parents) if p.is_file()), None):
        raise InputError(Problem(_A_FILE, place=str(blocker)))
    names = (STUDY, ZONES, CLASSES, ACCOUNT, FIGURE)
    if taken := [name for name in names if os.path.lexists(folder / name)]:
        raise InputError(Problem(_TAKEN.format(names=", ".join(taken)), place=str(folder)))


def settings_of(found: Sequence[Finding]) -> dict[str, Any]:
    return {key: value for finding in found for key, value in finding.settings.items()}


def fitted_config(
    base: Config, zones: pd.DataFrame, classes: pd.DataFrame, found: Sequence[Finding]
) -> Config:
    """The study that the folder would give, to the last digit, or why a run would refuse it."""
    tables = {
        "fishery.zones": {"csv": _csv(zones)},
        "fishery.catch_classes": {"csv": _csv(classes)},
    }
    settings = {key: json.loads(_flow(value)) for key, value in settings_of(found).items()}
    try:
        study = with_overrides(base, {"name": Path(STUDY).stem, **tables, **settings})
        records = load_records(study)
        if problems := list[Text | str](misfits(records, study) or unreachable(study, records)):
            raise InputError(*problems)
    except InputError as error:
        causes = (Problem(one.message, one.setting, "", one.reason) for one in error.problems)
        raise InputError(_REFUSED, *causes) from None
    return study


def write_calibration(
    folder: Path,
    base: Base,
    zones: pd.DataFrame,
    classes: pd.DataFrame,
    found: Sequence[Finding],
    told: Mapping[str, Any],
    figure_png: bytes,
    lang: Language,
) -> Path:
    """Write every file or none. The study comes last, so a folder that has one is complete."""
    files = {
        ZONES: _csv(zones).encode(),
        CLASSES: _csv(classes).encode(),
        ACCOUNT: (json.dumps(told, indent=2, allow_nan=False) + "\n").encode(),
        FIGURE: figure_png,
        STUDY: _study_yaml(folder, base, found, lang).encode(),
    }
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
    return folder / STUDY


def _study_yaml(folder: Path, base: Base, found: Sequence[Finding], lang: Language) -> str:
    def beside(file: Path) -> str:
        return relative_to(file, folder)

    fitted = {"fishery.zones": ZONES, "fishery.catch_classes": CLASSES}
    fitted |= {key: _flow(value) for key, value in settings_of(found).items()}
    own = [key for key in differences(load(Config, base.source), base.config) if key not in fitted]
    start = {"extends": plain(base.source, beside)}
    start |= {key: plain(base.config.value(key), beside) for key in own}
    sections: dict[str, list[str]] = {}
    for key, text in fitted.items():
        section, name = key.split(".")
        sections.setdefault(section, ["", f"{section}:"]).append(f"  {name}: {text}")
    default = Text(" (default)", " (por defecto)")
    remarks = [one.topic + ("" if one.fitted else default) + ". " + one.text for one in found]
    lines = [
        _comment(_PREAMBLE[lang], "# "),
        to_yaml(start).rstrip(),
        *(line for section in sections.values() for line in section),
        "",
        *(_comment(remark[lang], "#   ") for remark in remarks),
    ]
    return "\n".join(lines) + "\n"


def _comment(text: str, indent: str) -> str:
    return textwrap.fill(
        text, width=100, initial_indent="# ", subsequent_indent=indent, break_on_hyphens=False
    )


def _flow(value: Any) -> str:
    """On one line, as both YAML and JSON read it."""
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_flow, value))}]"
    if isinstance(value, Mapping):
        pairs = ", ".join(f'"{key}": {_flow(item)}' for key, item in value.items())
        return f"{{{pairs}}}"
    return "null" if value is None else _figure(value)


def _figure(value: float) -> str:
    """Never with three decimals, which a reader could take for thousands."""
    text = f"{value:.6f}" if 0 < abs(value) < 0.1 else f"{value:.4f}"
    short = text.rstrip("0").rstrip(".")
    return text if len(short.partition(".")[2]) == 3 else short


def _csv(frame: pd.DataFrame) -> str:
    return frame.to_csv(index=False, float_format=_figure, lineterminator="\n")


def zones_frame(zones: Zones) -> pd.DataFrame:
    columns = {
        name: values for name, values in vars(zones).items() if isinstance(values, np.ndarray)
    }
    frame = pd.DataFrame(columns).round(2)
    frame.insert(0, "zone", frame.index + 1)
    return frame


def classes_frame(classes: ClassTable) -> pd.DataFrame:
    catches = zip(classes.lower_t, classes.upper_t, classes.mean_t, classes.days, strict=True)
    rows = [
        ("in_port", np.nan, np.nan, np.nan, classes.in_port_days),
        ("blank", 0.0, 0.0, 0.0, classes.blank_days),
        *(("catch", *figures) for figures in catches),
    ]
    return pd.DataFrame(rows, columns=["outcome", "lower_t", "upper_t", "mean_t", "days"])
