"""A run's notices, and the designs that it rules out."""

from collections.abc import Collection, Mapping
from typing import Any

import pandas as pd

from optimizer.api import Result
from optimizer.cli.language import spoken, t
from optimizer.cli.output import say, warn
from optimizer.cli.screens.cells import scope
from optimizer.search.notices import DESIGN
from optimizer.store.results import Results
from optimizer.text import Text
from optimizer.vessel.feasibility import NOT_EVALUATED, infeasible_reason

_MOST_WARNINGS = 8
_MOST_UNSTABLE = 2
#: Notices that are part of the result. The others are warnings.
IN_RESULT = ("none_feasible", "no_equity", "tie", "unstable", "slips")


def show_findings(run: Result) -> None:
    if not run.designs["feasible"].all() or any(each.code in IN_RESULT for each in run.notices):
        say()
    _infeasible(run.designs)
    for code in IN_RESULT:
        most, style = (_MOST_UNSTABLE, "red") if code == "unstable" else (_MOST_WARNINGS, None)
        for message in _messages(run, {code}, most):
            say(message, style=style)


def warn_of(run: Result, but: Collection[str] = ()) -> None:
    """Its notices, but for those with these codes, which the result itself shows."""
    warn(*_messages(run, {each.code for each in run.notices} - {*but}, _MOST_WARNINGS))


def warn_of_errors(run: Results, scenario_id: int) -> None:
    """The warning that goes with any figure from a run that repeats Coloma's errors."""
    advice = Text(
        " For figures to invest on, use the preset ecuador-2025.",
        " Para cifras con las que invertir, use el estudio predefinido ecuador-2025.",
    )
    for notice in run.notices:
        if notice.code == "slips" and scenario_id in notice.scenario_ids:
            warn(f"{run.label}: " + notice.text + advice)


def _messages(run: Result, codes: Collection[str], most: int) -> list[Text]:
    scenarios = run.designs["scenario_id"].nunique()
    notices = [notice for notice in run.notices if notice.code in codes]
    messages = [scope(each.scenario_ids, scenarios) + each.text for each in notices[:most]]
    if (more := len(notices) - most) > 0:
        rest = Text("manifest.json lists {n} more.", "manifest.json tiene {n} más.")
        messages.append(rest.format(n=more))
    return messages


def _infeasible(designs: pd.DataFrame) -> None:
    """A line for each cause, with the figures of the last design that it rules out."""
    scenarios = designs["scenario_id"].nunique()
    for _, failed in designs[~designs["feasible"]].groupby("infeasible_code"):
        design, others = failed.iloc[-1], failed["design_id"].nunique() - 1
        alike = t(" (and {n:,} more)", " (y {n:,} más)", n=others) if others else ""
        where = scope(failed["scenario_id"].unique().tolist(), scenarios)
        say(where + DESIGN.format(**design) + f"{alike} {why_ruled_out(design)}.")


def why_ruled_out(design: Mapping[str, Any]) -> str:
    """What follows an infeasible design's name: "is infeasible: it carries ..."."""
    found = status(design["infeasible_code"])
    reason = infeasible_reason(design)[spoken()].removeprefix(f"{found}: ")
    return t("is ", "queda ") + f"{found}: {reason}"


def status(infeasible_code: str) -> str:
    if infeasible_code.startswith(NOT_EVALUATED):
        return t("not evaluated", "sin evaluar")
    return t("infeasible", "descartado")
