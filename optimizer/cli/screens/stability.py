"""A vessel's stability, as a screen."""

import math

from rich.text import Text as Styled

from optimizer.api.hulls import StabilityCheck
from optimizer.cli.output import say, table
from optimizer.report.stability_tables import (
    Row,
    afloat_rows,
    criteria_rows,
    pull_note,
)
from optimizer.text import number
from optimizer.vessel.stability import NO_APPROVAL, Judged


def show(check: StabilityCheck) -> None:
    case, review, hull = check.case, check.case.review, check.case.review.hull
    say(f"{case.title}: {hull.length_m:.2f} × {hull.beam_m:.2f} × {hull.depth_m:.2f} m", "bold")
    say(check.verdict.en, "green" if review.passes else "bold red")
    if case.remark:
        say(case.remark.en)
    say()
    for place, condition in enumerate(review.conditions, start=1):
        say(f"{place}  {condition.label}: {_outcome(condition)}")
    say()
    header = ["", "Least", *(str(place + 1) for place in range(len(review.conditions)))]
    say(table(header, map(_cells, [*criteria_rows(review), *afloat_rows(review)])))
    say(f"\n{pull_note(review)}\n{NO_APPROVAL}")


def _outcome(condition: Judged) -> str:
    if condition.assessment is None:
        return "FAILS: the hull cannot float it"
    upends_deg = condition.assessment.upends_deg
    upends = "" if upends_deg is None else f"; it goes down by one end at {upends_deg:g}° of heel"
    return ("passes" if condition.passes else "FAILS") + upends


def _cells(row: Row) -> list[Styled | str]:
    def cell(value: float) -> Styled:
        figure = number(value, row.spec) if math.isfinite(value) else "-"
        return Styled(f"x {figure}", "bold red") if row.fails(value) else Styled(figure)

    limit = "" if row.limit is None else number(row.limit, row.spec)
    return [row.label.en, limit, *map(cell, row.values)]
