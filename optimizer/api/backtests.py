"""The catch model against what real vessels landed, and the fits to them."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pandas as pd

from optimizer.analysis import backtest as testing
from optimizer.analysis.predictions import Score
from optimizer.api.base import BaseResult
from optimizer.api.studies import load_config
from optimizer.config.loading import Overrides, Source
from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.fishery.size_model import CONFIDENCE
from optimizer.store.fitted_study import check_free, rounded, write_fitted_study
from optimizer.store.mappings import MappingSource, load_mapping
from optimizer.tables.advice import in_python
from optimizer.tables.fleet import LANDINGS, VESSELS, read_fleet
from optimizer.tables.sources import TableSource
from optimizer.text import Text

_BOTH = Text(
    "Give both vessels and landings, or neither for the fleet of Coloma (2007).",
    "Indique los buques y los desembarques, o ninguno para la flota de Coloma (2007).",
)
_NOT_WRITTEN = Text("{out} was not written.", "No se escribió {out}.")


@dataclass(frozen=True, repr=False, eq=False)
class Backtest(BaseResult):
    """How well each model predicts a fleet's landings, and what is fitted to them."""

    _result: testing.Backtest
    #: The study that was written, if one was asked for.
    written: Path | None = None

    @property
    def models(self) -> pd.DataFrame:
        """A row for each model that judges a vessel: mean error, bias and coverage."""
        rows = [{"model": name, **_figures(score)} for name, score in self._scores().items()]
        return pd.DataFrame(rows)

    @property
    def vessels(self) -> pd.DataFrame:
        """A row for each model and vessel: tonnes a year landed and predicted, and the interval."""
        scores = self._scores().items()
        return pd.DataFrame({"model": name, **row} for name, s in scores for row in self._rows(s))

    @property
    def own_vessels(self) -> list[dict[str, Any]]:
        """The fleet, ready for `fishery.own_vessels`. Empty if a hold could not carry its catch."""
        own = self._result.own
        return [vessel.model_dump(exclude_none=True) for vessel in own.vessels] if own else []

    @property
    def size_model(self) -> dict[str, Any] | None:
        """The settings for `fishery.size_model`. It takes three vessels, not all of one size."""
        return rounded(self._result.fit.model) if self._result.fit else None

    @property
    def warnings(self) -> tuple[Text, ...]:
        """What to check in the tables and the study."""
        return tuple(InputError(said).text for said in self._result.warnings)

    def _scores(self) -> dict[str, Score]:
        result = self._result
        scores = {
            "study": result.study,
            "constant": result.constant,
            "power_law": result.power_law,
            "size_model": result.size_model,
            "hold_alone": result.hold_alone,
            "without_sisters": result.without_sisters,
            "own_vessels": result.own and result.own.held_out,
        }
        return {name: score for name, score in scores.items() if score and score.vessels}

    def _rows(self, score: Score) -> list[dict[str, Any]]:
        return [
            {
                "vessel": vessel.name,
                "hold_t": vessel.hold_t,
                "months": int(vessel.recorded.sum()),
                **vars(one),
                "error": one.error,
                "covered": one.covered,
            }
            for vessel, one in zip(self._result.fleet.vessels, score.predictions, strict=True)
        ]

    def _document(self) -> Mapping[str, Any]:
        result = self._result
        fleet, fit, own = result.fleet, result.fit, result.own

        def scored(score: Score) -> dict[str, Any]:
            return {**_figures(score), "vessels": self._rows(score)}

        return {
            "study": result.config.name,
            "catch_basis": result.config.catch_basis,
            "first_month": fleet.first_month,
            "last_month": fleet.last_month,
            "lives": testing.LIVES,
            "confidence": CONFIDENCE,
            **scored(result.study),
            "baselines": {
                "constant": scored(result.constant),
                "power_law": {"exponent": fit and fit.landings_exponent} | scored(result.power_law),
            },
            "leave_one_out": scored(result.size_model),
            "hold_alone": result.hold_alone and scored(result.hold_alone),
            "without_sisters": result.without_sisters and scored(result.without_sisters),
            "size_model": self.size_model,
            "own_vessels": self.own_vessels,
            "landings_curve": own and vars(own.curve),
            "from_own_vessels": own and scored(own.held_out),
            "written": self.written,
            "warnings": self.warnings,
        }

    def _summary(self) -> tuple[str, pd.DataFrame]:
        fleet = self._result.fleet
        return f"Back-test on landings from {fleet.first_month} to {fleet.last_month}", self.models


def _figures(score: Score) -> dict[str, Any]:
    return {
        "vessels_judged": score.vessels,
        "mean_abs_error": score.mean_abs_error,
        "bias": score.bias,
        "coverage": score.coverage,
    }


def backtest(
    config: Config | Source = "corrected",
    vessels: TableSource | None = None,
    landings: TableSource | None = None,
    *,
    overrides: Overrides = None,
    mapping: MappingSource = None,
    out: str | os.PathLike[str] | None = None,
) -> Backtest:
    """Set a study's catch model against real landings, and fit catch to the vessels.

    Parameters
    ----------
    config
        A preset's name, a YAML file, a mapping, or a loaded `Config`.
    vessels
        A file or DataFrame with a row for each vessel: `vessel`, `hold_t` and, if known,
        `length_m`, `speed_kn`, `net_fathoms` and `refrigerated`. By default, Coloma's nine.
    landings
        The same, with a row for each vessel and month: `vessel`, `month` and `catch_t`.
    overrides
        Settings to change, by dotted key.
    mapping
        What the tables do not say for themselves, such as their decimal mark.
    out
        A new YAML file, for the study with the fit in it.

    Returns
    -------
    Backtest
        The scores as `models` and `vessels`, and the fits as `own_vessels` and `size_model`.

    Examples
    --------
    >>> import pandas as pd
    >>> boats = pd.DataFrame({"vessel": ["Ana"], "hold_t": [150]})
    >>> months = [f"2024-{month:02}" for month in range(1, 13)]
    >>> landed = pd.DataFrame({"vessel": "Ana", "month": months, "catch_t": 250})
    >>> backtest("corrected", boats, landed).own_vessels
    [{'hold_t': 150.0, 'landed_t': 3000.0, 'name': 'Ana'}]
    """
    if (vessels is None) != (landings is None):
        raise InputError(_BOTH)
    if out is not None:
        check_free(Path(out))
    study = load_config(config, overrides)
    tables = (VESSELS, LANDINGS) if vessels is None or landings is None else (vessels, landings)
    with in_python():
        found = testing.backtest(study, read_fleet(*tables, load_mapping(mapping)))
    result = Backtest(found)
    if out is None:
        return result
    if not (found.fit or found.own):
        raise InputError(*found.warnings, _NOT_WRITTEN.format(out=str(out)))
    source = os.fspath(config) if isinstance(config, str | os.PathLike) else Config.base_preset
    write_fitted_study(Path(out), source, study, result.size_model, result.own_vessels)
    return replace(result, written=Path(out))
