"""A ranked study, in memory or in a folder."""

import os
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import pandas as pd
import pyarrow as pa

from optimizer.api.base import BaseResult, Drawings
from optimizer.errors import InputError
from optimizer.search.in_memory import InMemory
from optimizer.search.recalled_rows import rows_again
from optimizer.store import run as stored
from optimizer.store.results import Results
from optimizer.text import Language, Text

if TYPE_CHECKING:
    from optimizer.api.outlooks import Outlook
    from optimizer.report.subject import Subject

_HALF_A_DESIGN = Text(
    "The hold and the speed go together, and each must be a positive number.",
    "La bodega y la velocidad van juntas, y cada una debe ser un número positivo.",
)
_SHOWN = [
    *("hold_t", "speed_kn", "capex_usd", "irr_mean", "irr_p50"),
    *("npv_mean_usd", "p_above_hurdle"),
]


class Result(Results, BaseResult):
    """A ranked study, from `simulate`. [Runs](run-format.md) gives the tables' columns.

    Examples
    --------
    >>> result = simulate("corrected", {"simulation.lives": 20})
    >>> len(result.designs), len(result.best), len(result.lives_of(result.best.design_id[0]))
    (24, 1, 20)
    >>> result.figure("designs", lang="es").axes[0].get_xlabel()
    'Velocidad (nudos)'
    """

    def outlook(
        self,
        hold_t: float | None = None,
        speed_kn: float | None = None,
        *,
        scenario: int | None = None,
    ) -> "Outlook":
        """What an owner asks about a design: by default, the first feasible scenario's best."""
        from optimizer.api.outlooks import outlook

        return outlook(self.afresh(), design_given(hold_t, speed_kn), scenario)

    def _document(self) -> dict[str, Any]:
        return {
            "name": self.config.name,
            "best": self.best,
            "designs": self.designs,
            "corrected": self.corrected,
            "outlook": self.outlook().headlines() if len(self.best) else None,
            "notices": [notice.model_dump() for notice in self.notices],
        }

    def _summary(self) -> tuple[str, pd.DataFrame]:
        name, swept = self.config.name, list(self.config.sweep)
        if self.best.empty:
            rows = self.designs[[*swept, "hold_t", "speed_kn", "infeasible_reason"]]
            return f"{name}: no design is feasible", rows
        warned = dict.fromkeys(notice.code for notice in self.notices)
        notices = f". See its notices: {', '.join(warned)}" if warned else ""
        if swept:
            return f"{name}: each scenario's best design{notices}", self.best[swept + _SHOWN]
        leaders = self.designs.dropna(subset="rank").nsmallest(5, "rank")[_SHOWN]
        return f"{name}: the best {len(leaders)} of {len(self.designs):,} designs{notices}", leaders

    @cached_property
    def _subject(self) -> "Subject":
        from optimizer.report.subject import Subject

        return Subject(self.afresh())

    def _drawings(self, lang: Language) -> Drawings:
        from optimizer.report.study.figures import figures_of_analyses, study_figures

        subject = self._subject
        return dict([*study_figures(subject, lang), *figures_of_analyses(subject, lang)])


class Simulated(InMemory, Result):
    pass


class Run(stored.Run, Result):
    """A `Result` that is stored in the folder `path`, from `run` or `open_run`.

    Its `manifest` holds what `manifest.json` does. Each table is read when first asked for.
    If it kept only the best designs' simulations, `lives` has those, and `lives_of` works out any
    other design's again from the seed.
    """

    def _document(self) -> dict[str, Any]:
        return {"run": self.path, **super()._document()}

    def _rows(self, name: str, design_id: int, scenario_id: int) -> pa.Table | None:
        kept = super()._rows(name, design_id, scenario_id)
        if kept is None and name == "lives":
            return rows_again(self, design_id, scenario_id)
        return kept


#: What the functions that ask about a study take: a result, a stored run, or its folder.
ResultOrFolder: TypeAlias = Result | str | os.PathLike[str]


def opened(source: ResultOrFolder) -> Result:
    """The result as it was made, whatever a caller has since done to its DataFrames."""
    if isinstance(source, Result):
        return source.afresh()
    return public(stored.read_run(Path(source)))


def design_given(hold_t: float | None, speed_kn: float | None) -> tuple[float, float] | None:
    if hold_t is None and speed_kn is None:
        return None
    if not (hold_t and speed_kn and 0 < hold_t < 1e6 and 0 < speed_kn < 1e6):
        raise InputError(_HALF_A_DESIGN)
    return hold_t, speed_kn


def public(run: stored.Run) -> Run:
    return Run(run.path, run.manifest)
