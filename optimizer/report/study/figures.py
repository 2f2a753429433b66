"""The figures of a run's page, by name. The page and a notebook both draw from this list."""

from collections.abc import Callable, Iterator
from typing import TypeAlias, cast

from matplotlib.figure import Figure

from optimizer.report.stability_section import gz_figure
from optimizer.report.study import (
    analysis_figures,
    bank,
    built,
    causes,
    money_figures,
    reality,
    scenarios,
    stress,
)
from optimizer.report.study.design_map import design_map
from optimizer.report.study.grounds import grounds_map
from optimizer.report.subject import Subject
from optimizer.text import Language
from optimizer.vessel.seaworthiness import review_design

Named: TypeAlias = Iterator[tuple[str, Callable[[], Figure]]]


def study_figures(subject: Subject, lang: Language) -> Named:
    """Those that the result has, each with what draws it."""
    settings = subject.settings
    objective, hurdle = settings.objective, settings.finance.hurdle_rate
    if subject.scenario_count > 1 and len(subject.run.best):
        yield "scenarios", lambda: scenarios.figure(subject.run, lang)
    if len(subject.designs) > 1:
        yield "designs", lambda: design_map(subject.designs, objective, hurdle, lang)
    yield "grounds", lambda: grounds_map(subject.scenario.records.zones, lang)
    if not subject.feasible:
        return
    yield "break_even", lambda: causes.price_figure(subject.readings[-1], lang)
    if settings.finance.debt_share:
        yield "cover", lambda: bank.cover_figure(subject.judged.trial, lang)
    if any(each.outlook and not each.one_life for each in subject.readings):
        yield "risk", lambda: money_figures.distribution(subject.readings, hurdle, lang)
    if causes.has_causes(subject.trial):
        yield "causes", lambda: causes.causes_figure(subject.trial, lang)
    yield "stress", lambda: stress.figure(subject.judged.stresses, lang)
    yield "reality", lambda: reality.figure(subject.outlook.reality, lang)
    yield "cash", lambda: money_figures.fan(subject.life_flows_usd, lang)
    yield "money", lambda: money_figures.waterfall(subject.mean_flows, settings, lang)
    yield "vessel", lambda: built.among_built(subject.best, lang)
    review = review_design(subject.best, subject.scenario.config)
    if review and any(condition.assessment for condition in review.conditions):
        yield "stability", lambda: cast(Figure, gz_figure(review, lang))


def figures_of_analyses(subject: Subject, lang: Language) -> Named:
    if (found := subject.analyses) is None:
        return
    objective, hurdle = subject.settings.objective, subject.settings.finance.hurdle_rate
    if found.bridge is not None:
        yield "bridge", lambda: analysis_figures.bridge(found.bridge, hurdle, lang)
    if found.tornado is not None:
        yield "tornado", lambda: analysis_figures.tornado(found.tornado, lang)
    if found.sobol is not None:
        yield "sobol", lambda: analysis_figures.sobol(found.sobol, lang)
    if found.surface is not None and len(found.surface) > 1:
        yield "surface", lambda: design_map(found.surface, objective, hurdle, lang)
    if found.front is not None and subject.settings.lives > 1:
        front = found.front[found.front["scenario_id"] == subject.scenario.id]
        if len(front) > 1:
            yield "front", lambda: analysis_figures.front(front, lang)
