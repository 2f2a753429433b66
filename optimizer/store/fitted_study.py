"""The study that `seiner backtest --out` leaves: another study, with a fitted size model on top."""

import os
from pathlib import Path
from typing import Any

from optimizer.config.comparing import differences
from optimizer.config.loading import load, with_overrides
from optimizer.config.schema.fishing import SizeModel
from optimizer.config.schema.study import Config
from optimizer.config.sources import presets
from optimizer.config.writing import plain, to_yaml
from optimizer.errors import InputError
from optimizer.store.atomic import write_atomically

_PREAMBLE = """\
# Catch against size, fitted to a fleet's landings by `seiner backtest`. The rest of the study is
# the one named by `extends`. Fit again if you change its catch table, grounds or season.
"""


def check_free(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError(f"{path}: already exists, and is never overwritten. Name another file.")


def rounded(model: SizeModel) -> dict[str, Any]:
    """To four figures, which is more than a fit knows."""
    return {
        name: float(f"{value:.4g}") if isinstance(value, float) else value for name, value in model
    }


def write_fitted_study(path: Path, source: str, config: Config, model: SizeModel) -> None:
    """`config` is `source` with any overrides. They are written too, as the fit rests on them."""
    fitted = {
        "conventions.catch_basis": "fleet",
        **{f"fishery.size_model.{name}": value for name, value in rounded(model).items()},
    }
    study = with_overrides(
        config, {**fitted, "fishery.sample_path": None}, "The fit is too loose to use"
    )
    changed = differences(load(Config, source), study)

    def beside(file: Path) -> str:
        return _relative(file, path.parent)

    document: dict[str, Any] = {
        "extends": source if source in presets(Config) else beside(Path(source))
    }
    for key in dict.fromkeys([*fitted, *changed]):
        *blocks, name = key.split(".")
        within = document
        for block in blocks:
            within = within.setdefault(block, {})
        within[name] = plain(study.value(key), beside)
    check_free(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, _PREAMBLE + to_yaml(document))
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}.") from None


def _relative(file: Path, folder: Path) -> str:
    """So that the two can be moved together."""
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # On another Windows drive.
        return str(file.resolve())
