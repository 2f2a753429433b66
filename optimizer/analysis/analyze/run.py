"""Every analysis of a stored run, in turn."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import pandas as pd

from optimizer.analysis.analyze.break_evens import break_evens
from optimizer.analysis.analyze.bridge import bridge, is_a_preset
from optimizer.analysis.analyze.discovery import discovery
from optimizer.analysis.analyze.notes import Answer, Note, skipped
from optimizer.analysis.analyze.optimum import optimum
from optimizer.analysis.analyze.refine import Search
from optimizer.analysis.analyze.scenarios import across_scenarios
from optimizer.analysis.analyze.sobol import sobol
from optimizer.analysis.analyze.tornado import tornado
from optimizer.analysis.lookup import design_asked, first_feasible
from optimizer.analysis.trial import Trial, lives_analysed
from optimizer.search.scenarios import Scenario, scenario_of
from optimizer.search.solve import Progress
from optimizer.search.workers import Workers
from optimizer.store.results import Results
from optimizer.text import Text

#: Called with the name of each analysis as it starts. It gives the callback for its progress.
Stages: TypeAlias = Callable[[str], Progress]

_NOT_ASKED = Text(
    "This is a study of your own. Add --bridge to trace it from the printed result.",
    "Este es un estudio propio. Añada --bridge para seguirlo desde el resultado publicado.",
)
_NO_DESIGN = Text(
    "No design is feasible in this scenario, so there is no vessel to analyse.",
    "Ningún diseño es factible en este escenario, así que no hay buque que analizar.",
)
_FEWER_LIVES = Text(
    "The analyses use the first {used:,} of the run's {lives:,} simulations, so their means "
    "differ a little from the run's.",
    "Los análisis usan las primeras {used:,} de las {lives:,} simulaciones, así que sus medias "
    "difieren un poco de las del resultado.",
)


@dataclass(frozen=True)
class Request:
    #: For the Sobol indices.
    samples: int
    #: Default: the first scenario that has a feasible design.
    scenario_id: int | None = None
    #: The hold and speed of a design in the run's grid. Default: the scenario's best.
    design: tuple[float, float] | None = None
    #: Default: only for the presets that it passes through.
    bridge: bool | None = None


def analyse(
    run: Results, request: Request, workers: Workers, stage: Stages
) -> dict[str, pd.DataFrame]:
    """The tables of `store.analyses` that apply to the run."""
    scenario_id = request.scenario_id
    scenario = scenario_of(run, first_feasible(run) if scenario_id is None else scenario_id)
    config, grid_best = scenario.config, run.best[run.best["scenario_id"] == scenario.id]
    chosen = design_asked(run, scenario.id, *request.design) if request.design else grid_best

    answers = {"bridge": skipped("not_asked", _NOT_ASKED)}
    if request.bridge or (request.bridge is None and is_a_preset(config)):
        answers["bridge"] = bridge(config, workers, stage("bridge"))
    elif request.bridge is False:
        del answers["bridge"]
    if chosen.empty:
        none = skipped("none_feasible", _NO_DESIGN)
        answers |= dict.fromkeys(("break_evens", "tornado", "sobol", "discovery"), none)
    else:
        one = scenario.only(chosen["design_id"].item())
        answers |= _of_one_design(one, request.samples, stage)
    answers["optimum"] = optimum(Search(scenario, workers, stage("optimum")), grid_best)
    answers["scenarios"] = across_scenarios(run.designs)

    subject = chosen.reset_index().reindex([0])
    tables = {"subject": subject.assign(scenario_id=scenario.id, lives=lives_analysed(config))}
    for answer in answers.values():
        tables |= answer.tables
    return tables | {"notes": _notes(answers)}


def _of_one_design(scenario: Scenario, samples: int, stage: Stages) -> dict[str, Answer]:
    trial = Trial(scenario)
    stage("break_evens")
    found = break_evens(trial)
    if len(trial.lives) < trial.config.lives:
        text = _FEWER_LIVES.format(used=len(trial.lives), lives=trial.config.lives)
        found = Answer(found.tables, [*found.notes, Note("caution", "fewer_lives", text)])
    stage("tornado")
    bars = tornado(trial)
    stage("sobol")
    shares = sobol(trial, samples)
    stage("discovery")
    failures = discovery(trial, scenario)
    return {"break_evens": found, "tornado": bars, "sobol": shares, "discovery": failures}


def _notes(answers: dict[str, Answer]) -> pd.DataFrame:
    return pd.DataFrame(
        [
            (analysis, note.kind, note.code, note.text.en, note.text.es)
            for analysis, answer in answers.items()
            for note in answer.notes
        ],
        columns=["analysis", "kind", "code", "text_en", "text_es"],
    )
