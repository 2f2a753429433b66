"""The study that `seiner backtest --out` leaves: another study, with the fit on top."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from optimizer.config.comparing import differences
from optimizer.config.loading import load, with_overrides
from optimizer.config.schema.fishing import SizeModel
from optimizer.config.schema.study import Config
from optimizer.config.sources import presets
from optimizer.config.writing import plain, to_yaml
from optimizer.errors import InputError, Problem
from optimizer.store.atomic import write_atomically
from optimizer.text import Text

_OWN_VESSELS = """\
# Your vessels and their mean years, from `seiner backtest`. They set the level of catch. The rest
# of your study is the one named by `extends`.
"""
_OFFER = "\n# To take the catch from these vessels' landings instead, uncomment what follows.\n"
_SIZE_MODEL = """\
# Catch against size, fitted to a fleet's landings by `seiner backtest`. The rest of your study
# is the one named by `extends`. Fit again if you change its catch table, grounds or season.
"""
_STOCK = """\
# The stock, fitted to yearly catches by `seiner backtest --history`. The rest of your study is
# the one named by `extends`. Fit again if you change its conventions.year_cv.
"""
_TAKEN = Text(
    "already exists, and is never overwritten. Name another file.",
    "ya existe, y nunca se sobrescribe. Indique otro archivo.",
)
_UNWRITABLE = Text("cannot be written: ", "no se puede escribir: ")


def check_free(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError(Problem(_TAKEN, place=str(path)))


def rounded(model: SizeModel) -> dict[str, Any]:
    """To four figures, which is more than a fit knows."""
    return {
        name: float(f"{value:.4g}") if isinstance(value, float) else value for name, value in model
    }


def write_fitted_study(
    path: Path,
    source: str,
    config: Config,
    size_model: Mapping[str, Any] | None,
    own_vessels: Sequence[Mapping[str, Any]],
) -> None:
    """`config` is `source` with any overrides. They are written too, as the fit rests on them.

    The vessels go in as `fishery.own_vessels` if the study takes its catch from landings, or if
    there is no size model. Otherwise the size model does, and they follow it as a comment.
    """
    fitted: dict[str, Any] = {"fishery.own_vessels": own_vessels}
    preamble, offer = _OWN_VESSELS, ""
    if size_model and not (own_vessels and config.catch_basis == "landings"):
        lines = to_yaml(fitted).splitlines(keepends=True)
        preamble, offer = _SIZE_MODEL, "# ".join([_OFFER, *lines]) if own_vessels else ""
        fitted = {"conventions.catch_basis": "fleet"}
        fitted |= {f"fishery.size_model.{name}": value for name, value in size_model.items()}
    _write(path, source, config, fitted, preamble, offer)


def write_fitted_stock(path: Path, source: str, config: Config, stock: Mapping[str, float]) -> None:
    """Likewise, with the stock's steps in place of any history that the study gave."""
    fitted: dict[str, Any] = {f"fishery.stock.{name}": value for name, value in stock.items()}
    if config.fishery.stock.history:
        fitted["fishery.stock.history"] = None
    _write(path, source, config, fitted, _STOCK)


def write_new(path: Path, content: str | bytes) -> None:
    check_free(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, content)
    except OSError as error:
        raise InputError(Problem(_UNWRITABLE + f"{error.strerror}.", place=str(path))) from None


def _write(
    path: Path,
    source: str,
    config: Config,
    fitted: Mapping[str, Any],
    preamble: str,
    offer: str = "",
) -> None:
    own_vessels = fitted.get("fishery.own_vessels")
    study = with_overrides(
        config, {**fitted, "fishery.sample_path": None}, "The fit is too loose to use"
    )
    changed = differences(load(Config, source), study)

    def beside(file: Path) -> str:
        return relative_to(file, path.parent)

    document: dict[str, Any] = {
        "extends": source if source in presets(Config) else beside(Path(source))
    }
    for key in dict.fromkeys([*fitted, *changed]):
        *blocks, name = key.split(".")
        within = document
        for block in blocks:
            within = within.setdefault(block, {})
        is_fleet = key == "fishery.own_vessels" and own_vessels
        within[name] = own_vessels if is_fleet else plain(study.value(key), beside)
    write_new(path, preamble + to_yaml(document) + offer)


def relative_to(file: Path, folder: Path) -> str:
    """So that the two can be moved together."""
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # On another Windows drive.
        return str(file.resolve())
