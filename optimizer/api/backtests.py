"""The catch model against what real vessels landed, and the fits to them."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import NormalDist
from typing import Any, overload

import pandas as pd

from optimizer.analysis.backtest import fleet as testing
from optimizer.analysis.backtest.predictions import Score
from optimizer.api.base import BaseResult, checked_language
from optimizer.api.configs import load_config
from optimizer.api.histories import HistoryBacktest, backtest_history
from optimizer.config.loading import Overrides, Source
from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.fishery.size_model import CONFIDENCE
from optimizer.store.fitted_study import check_free, rounded, write_fitted_study
from optimizer.store.mappings import MappingSource, load_mapping
from optimizer.tables.advice import in_python
from optimizer.tables.fleet.reader import LANDINGS, VESSELS, read_fleet
from optimizer.tables.history import read_history
from optimizer.tables.sources import TableSource
from optimizer.text import Language, Text

_BOTH = Text(
    "Give both vessels and landings, or neither for the fleet of Coloma (2007).",
    "Indique los buques y los desembarques, o ninguno para la flota de Coloma (2007).",
)
_ONE_KIND = Text(
    "Give either a history, or vessels and landings. To fit both, give the study that one writes "
    "to the other.",
    "Indique una historia, o bien buques y desembarques. Para ajustar ambos, pase al segundo el "
    "estudio que escribe el primero.",
)
_NO_HISTORY = Text(
    "A history of yearly catches is needed for: {names}.",
    "Hace falta una historia de capturas anuales para: {names}.",
)
_NOT_WRITTEN = Text("{out} was not written.", "No se escribió {out}.")


@dataclass(frozen=True, repr=False, eq=False)
class Backtest(BaseResult):
    """How well each model predicts a fleet's landings, and what is fitted to them.

    The top level of `to_dict` scores your study, with `mean_abs_error`, `bias`, `coverage`,
    `vessels_judged` and `vessels`. The same fields are under `baselines.constant`,
    `baselines.power_law`, `leave_one_out`, `hold_alone`, `without_sisters` and `from_own_vessels`.
    Each vessel has `vessel`, `hold_t`, `months`, `landed_t`, `predicted_t`, `low_t`, `high_t`,
    `error` and `covered`. `landings_curve` is the curve of the own vessels.
    """

    _result: testing.Backtest
    #: The file of your study with the fit in it, if one was asked for.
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
    def intervals(self) -> dict[str, dict[str, tuple[float, float]]]:
        """For each of those two fits: the 90% interval of its `exponent`, and of its `level`."""
        found = {}
        if model := self.size_model:
            found["size_model"] = _intervals(model, model["scale_sd"])
        if own := self._result.own:
            found["own_vessels"] = _intervals(vars(own.curve), own.curve.level_sd)
        return found

    @property
    def warnings(self) -> tuple[Text, ...]:
        """What to check in the tables and in your study."""
        return self._result.warnings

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


def _intervals(fit: Mapping[str, Any], level_sd: float) -> dict[str, tuple[float, float]]:
    """The level is a multiple of the fitted one, and `level_sd` is that of its logarithm."""
    reach = NormalDist().inv_cdf((1 + CONFIDENCE) / 2)
    margin = reach * fit["exponent_sd"]
    return {
        "exponent": (fit["exponent"] - margin, fit["exponent"] + margin),
        "level": (math.exp(-reach * level_sd), math.exp(reach * level_sd)),
    }


def _figures(score: Score) -> dict[str, Any]:
    return {
        "vessels_judged": score.vessels,
        "mean_abs_error": score.mean_abs_error,
        "bias": score.bias,
        "coverage": score.coverage,
    }


@overload
def backtest(
    config: Config | Source = ...,
    vessels: TableSource | None = ...,
    landings: TableSource | None = ...,
    *,
    history: None = ...,
    **others: Any,
) -> Backtest: ...
@overload
def backtest(
    config: Config | Source = ..., *, history: TableSource, **others: Any
) -> HistoryBacktest: ...
def backtest(  # type: ignore[misc]
    config: Config | Source = "corrected",
    vessels: TableSource | None = None,
    landings: TableSource | None = None,
    *,
    history: TableSource | None = None,
    since: int | None = None,
    min_base_t: float | None = None,
    split: int | None = None,
    overrides: Overrides = None,
    mapping: MappingSource = None,
    out: str | os.PathLike[str] | None = None,
    figure: str | os.PathLike[str] | None = None,
    lang: Language = "en",
) -> Backtest | HistoryBacktest:
    """Set a study against real landings, and fit it to them.

    Vessels and their landings test its catch model. A history tests its intervals of risk.

    Parameters
    ----------
    config
        A preset's name, a YAML file, a mapping, or a loaded `Config`.
    vessels
        A file or DataFrame with a row for each vessel: `vessel`, `hold_t` and, if known,
        `length_m`, `speed_kn`, `net_fathoms` and `refrigerated`. By default, Coloma's nine.
    landings
        The same, with a row for each vessel and month: `vessel`, `month` and `catch_t`.
    history
        In place of those two, a table of yearly catches: `year`, `catch_t` and perhaps `series`.
    since, min_base_t
        Use only the history's windows that start in this year or later, and whose three years
        before have a mean catch of this many tonnes or more.
    split
        Also fit the history up to this year, and test that fit on the windows after it.
    overrides
        Settings to change, by dotted key.
    mapping
        What the tables do not say for themselves, such as their decimal mark.
    out
        A new YAML file, for your study with the fit in it.
    figure, lang
        A new PNG, SVG or PDF file for the history's figure, and its language.

    Returns
    -------
    Backtest
        The scores as `models` and `vessels`, and the fits as `own_vessels` and `size_model`.
    HistoryBacktest
        For a history: its `coverage`, `ratios` and `windows`, and the fit as `stock`.

    Examples
    --------
    >>> import pandas as pd
    >>> boats = pd.DataFrame({"vessel": ["Ana"], "hold_t": [150]})
    >>> months = [f"2024-{month:02}" for month in range(1, 13)]
    >>> landed = pd.DataFrame({"vessel": "Ana", "month": months, "catch_t": 250})
    >>> backtest("corrected", boats, landed).own_vessels
    [{'hold_t': 150.0, 'landed_t': 3000.0, 'name': 'Ana'}]
    """
    choices = {"since": since, "min_base_t": min_base_t, "split": split, "figure": figure}
    if history is None and (given := [name for name in choices if choices[name] is not None]):
        raise InputError(_NO_HISTORY.format(names=", ".join(given)))
    if history is not None and not (vessels is None and landings is None):
        raise InputError(_ONE_KIND)
    if (vessels is None) != (landings is None):
        raise InputError(_BOTH)
    if out is not None:
        check_free(Path(out))
    study = load_config(config, overrides)
    source = os.fspath(config) if isinstance(config, str | os.PathLike) else Config.base_preset
    if history is not None:
        with in_python():
            catches = read_history(history, load_mapping(mapping).part("history"))
        study_file, picture = (None if path is None else Path(path) for path in (out, figure))
        return backtest_history(
            study, source, catches, out=study_file, figure=picture, lang=checked_language(lang),
            since=since, min_base_t=min_base_t or 0.0, split=split,
        )  # fmt: skip
    tables = (VESSELS, LANDINGS) if vessels is None or landings is None else (vessels, landings)
    with in_python():
        stowage = study.vessel.stowage_t_per_m3
        fleet = read_fleet(*tables, load_mapping(mapping), stowage_t_per_m3=stowage)
        found = testing.backtest(study, fleet)
    result = Backtest(found)
    if out is None:
        return result
    if not (found.fit or found.own):
        raise InputError(*found.warnings, _NOT_WRITTEN.format(out=str(out)))
    write_fitted_study(Path(out), source, study, result.size_model, result.own_vessels)
    return replace(result, written=Path(out))
