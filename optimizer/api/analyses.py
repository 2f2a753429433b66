"""How sure a result is."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from optimizer.analysis.analyze.run import Request, Stages, analyse
from optimizer.api.base import BaseResult, Drawings, refusal
from optimizer.api.results import Result, ResultOrFolder, Run, design_given, opened
from optimizer.search.solve import unwatched
from optimizer.search.workers import local_workers
from optimizer.store.analyses import SCHEMAS, Analyses, unsaved_analyses, write_analyses
from optimizer.text import Language, Text

_SAMPLES = [2**power for power in range(4, 18)]
_A_POWER = Text("a power of 2 from {low} to {high:,}", "una potencia de 2 de {low} a {high:,}")


@dataclass(frozen=True, eq=False, repr=False)
class Analysis(BaseResult, Analyses):
    """From `analyze`: a DataFrame for each [analysis](../how-to/analysis.md), such as `tornado`.

    A table that does not apply is None, and `notes` says why. `result` is what was analysed,
    and `path` the folder that holds the tables, if they were stored.
    """

    result: Result = field(kw_only=True)

    def _document(self) -> dict[str, Any]:
        tables = {name: getattr(self, name) for name in SCHEMAS}
        return {"name": self.result.config.name, "path": self.path, **tables}

    def _summary(self) -> tuple[str, pd.DataFrame]:
        notes = self.notes[self.notes["kind"] != "skipped"].drop_duplicates("analysis")
        rows = notes[["analysis", "text_en"]].rename(columns={"text_en": "first finding"})
        return f"{self.result.config.name}: analyses", rows

    def _drawings(self, lang: Language) -> Drawings:
        from optimizer.report.study.figures import figures_of_analyses
        from optimizer.report.subject import Subject

        return dict(figures_of_analyses(Subject(self.result, analysed=self), lang))


def analyze(
    result: ResultOrFolder,
    *,
    scenario: int | None = None,
    hold_t: float | None = None,
    speed_kn: float | None = None,
    bridge: bool | None = None,
    samples: int = 2048,
    save: bool = True,
    jobs: int | None = None,
    stage: Stages | None = None,
) -> Analysis:
    """Find how sure a result is, as `seiner analyze` does.

    Parameters
    ----------
    result
        A `Result`, a stored `Run`, or its folder.
    scenario
        The scenario to analyse. Default: the first that has a feasible design.
    hold_t, speed_kn
        Together, a design of the grid to analyse in place of the best.
    bridge
        Whether to trace the result from the one that Coloma (2007) printed. Default: only for
        `replay`, `published`, `corrected` and `ecuador-2025`.
    samples
        For the Sobol indices: a power of 2.
    save
        Whether a stored run gains the tables, in a new folder. A result in memory never does.
    jobs
        As for `simulate`.
    stage
        Called with the name of each analysis as it starts. It returns that one's `progress`.

    Returns
    -------
    Analysis
        Break-evens, a tornado, Sobol indices, the conditions under which the vessel fails, the
        optimum between the grid's points, and the choice across scenarios.

    Examples
    --------
    >>> study = {"design": {"hold_t": 100, "speed_kn": 10}, "simulation": {"lives": 20}}
    >>> analyze(simulate(study), samples=16).break_evens.key[0]
    'market.fish_usd_per_t'
    """
    design = design_given(hold_t, speed_kn)
    if samples not in _SAMPLES:
        raise refusal("samples", samples, _A_POWER.format(low=_SAMPLES[0], high=_SAMPLES[-1]))
    subject, request = opened(result), Request(int(samples), scenario, design, bridge)
    tables = analyse(subject, request, local_workers(jobs), stage or (lambda name: unwatched))
    if save and isinstance(subject, Run):
        return Analysis(**vars(write_analyses(subject.path, tables)), result=subject)
    return Analysis(**vars(unsaved_analyses(tables)), result=subject)
