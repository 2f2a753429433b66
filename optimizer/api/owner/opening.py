"""From a study, however it was written, back to a case."""

from pathlib import Path
from typing import Any

from optimizer.api.owner.cases import OWN_VESSELS, Boat, Case
from optimizer.config.comparing import differences
from optimizer.config.loading import load_untrusted
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.config.schema.study import Config
from optimizer.config.section import leaf_of, split_named
from optimizer.config.sources import read_text
from optimizer.config.writing import plain
from optimizer.errors import InputError, Problem
from optimizer.text import Text

_INLINE = ("fishery.zones", "fishery.catch_classes")
_NEEDS_FILE = Text(
    "This study reads a table that the page cannot carry, so it opens only in the terminal.",
    "Este estudio lee una tabla que la página no puede llevar: solo se abre en la terminal.",
)


def read_case(study: Config | str | bytes) -> Case:
    """The case that makes the same study, as the page loads one.

    Parameters
    ----------
    study
        A `Config`, or the text of a study's YAML file, which may name no other file.

    Returns
    -------
    Case
        Its `settings` are those that differ from `ecuador-2025`.

    Examples
    --------
    >>> read_case("{extends: ecuador-2025, finance: {debt_share: 50%}}").settings
    {'name': 'study', 'finance.debt_share': 0.5}
    """
    if not isinstance(study, Config):
        model = RenewalConfig if "present" in read_text(study, "study").data else Config
        study = load_untrusted(model, study, "study")
    present = plain(study.present) if isinstance(study, RenewalConfig) else {}
    settings = _changes(Case().study(), Config.model_construct(**dict(study)))
    boat = Boat()
    match settings.get(OWN_VESSELS):
        case [{"speed_kn": None, "refrigerated": bool() as refrigerated} as only]:
            boat = Boat(hold_t=only["hold_t"], landed_t=only["landed_t"], refrigerated=refrigerated)
            del settings[OWN_VESSELS]
    given = {name: value for name, value in present.items() if value is not None}
    return Case(settings=settings, boat=boat, present=given)


def _changes(preset: Config, study: Config) -> dict[str, Any]:
    changes: dict[str, Any] = {"name": study.name} if study.name != preset.name else {}
    for key in differences(preset, study):
        value = study.value(key)
        if key == "uncertain":
            changes |= {gone: study.value(gone) for gone in preset.uncertain if gone not in value}
            drawn = {k: spec for k, spec in value.items() if spec != preset.uncertain.get(k)}
            changes |= {f"uncertain.{k}": plain(spec) for k, spec in drawn.items()}
        elif isinstance(value, Path):
            changes[key] = {"csv": _text_of(key, value)}
        elif not (split_named(Config, key) and value == leaf_of(Config, key).default):
            changes[key] = plain(value)
    # A plain value would displace the preset's distribution, which the study keeps.
    kept = {key: spec for key, spec in study.uncertain.items() if key in changes}
    return changes | {f"uncertain.{key}": plain(spec) for key, spec in kept.items()}


def _text_of(key: str, table: Path) -> str:
    try:
        if key in _INLINE and table.suffix.lower() == ".csv":
            return table.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        pass
    raise InputError(Problem(_NEEDS_FILE, key))
