"""A study's intervals against real yearly catches: the half of `backtest` that takes a history."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from optimizer.analysis.history.coverage import HistoryTest, judge
from optimizer.analysis.history.fit import Fitted
from optimizer.analysis.history.forecast import LEVELS, SIMULATIONS
from optimizer.analysis.history.windows import BASE_YEARS
from optimizer.api.base import BaseResult, Drawings
from optimizer.config.schema.stock import Stock
from optimizer.config.schema.study import Config
from optimizer.report.history_figure import coverage_figure, figure_format
from optimizer.report.style import picture_bytes
from optimizer.store.fitted_study import check_free, write_fitted_stock, write_new
from optimizer.tables.history import History
from optimizer.text import Language, Text


@dataclass(frozen=True, repr=False, eq=False)
class HistoryBacktest(BaseResult):
    """How often real catches fell inside a study's intervals, and the stock fitted to them.

    A window is your study's horizon from some year of a series. Its ratio is its mean catch as a
    fraction of that of the three years before. The models are `study`, `fitted` (to these same
    catches), `leave_one_out` (fitted to the other series) and `after_split` (to earlier years).
    """

    _test: HistoryTest
    #: The files of your study and the figure, if they were asked for.
    written: Path | None = None
    figure_written: Path | None = None

    @property
    def coverage(self) -> pd.DataFrame:
        """A row for each model: the share of windows inside its 50% and 90% intervals."""
        return self._test.coverage.rename_axis("model").reset_index()

    @property
    def windows(self) -> pd.DataFrame:
        """A row for each model and window: its series, first year, base, ratio and verdicts."""
        return self._test.windows.copy()

    @property
    def ratios(self) -> pd.DataFrame:
        """A row for the real windows, your study and the fit: quantiles, mean and slumps."""
        names = [f"p{round(100 * level):02}" for level in LEVELS]
        return pd.DataFrame(
            {"model": model, **dict(zip(names, shape.bands[-1], strict=True))}
            | {"mean": shape.mean, "slump_share": shape.slump_share}
            for model, shape in self._test.shapes.items()
        )

    @property
    def stock(self) -> dict[str, float]:
        """The fitted settings, ready for `fishery.stock`."""
        return _settings(self._test.fit)

    @property
    def warnings(self) -> tuple[Text, ...]:
        """What to check in the table and in your study."""
        return self._test.warnings

    def _document(self) -> Mapping[str, Any]:
        test, chosen = self._test, self._test.selection
        scores = test.coverage.to_dict("index")
        early = test.early_fit and {"split": chosen.split, "stock": _settings(test.early_fit)}
        return {
            "study": test.config.name,
            "history": chosen.source,
            "years": chosen.years,
            "base_years": BASE_YEARS,
            "since": chosen.since,
            "min_base_t": chosen.min_base_t,
            "simulations": SIMULATIONS,
            "hold_t": test.hold_t,
            "speed_kn": test.speed_kn,
            **scores["study"],
            "ratios": self.ratios.set_index("model").to_dict("index"),
            "stock": self.stock,
            "drawn_towards": _settings(test.start),
            "data_weight": test.data_weight,
            "fitted": scores["fitted"],
            "leave_one_out": scores.get("leave_one_out"),
            "after_split": early and early | scores["after_split"],
            "written": self.written,
            "figure": self.figure_written,
            "warnings": self.warnings,
        }

    def _summary(self) -> tuple[str, pd.DataFrame]:
        return f"Back-test on windows of {self._test.selection.years} years", self.coverage

    def _drawings(self, lang: Language) -> Drawings:
        return {"coverage": lambda: coverage_figure(self._test, lang)}


def _settings(stock: Fitted | Stock) -> dict[str, float]:
    return {"step_sd": stock.step_sd, "persistence": stock.persistence}


def backtest_history(
    study: Config,
    source: str,
    history: History,
    *,
    out: Path | None,
    figure: Path | None,
    lang: Language,
    since: int | None,
    min_base_t: float,
    split: int | None,
) -> HistoryBacktest:
    """`source` is what a written study extends. `backtest` describes the rest."""
    if figure:
        figure_format(figure)
        check_free(figure)
    test = judge(study, history, since=since, min_base_t=min_base_t, split=split)
    result = HistoryBacktest(test, out, figure)
    if out:
        write_fitted_stock(out, source, study, result.stock)
    if figure:
        write_new(figure, picture_bytes(result.figure("coverage", lang), figure_format(figure)))
    return result
