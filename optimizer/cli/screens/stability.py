"""A vessel's stability, as a screen and as JSON."""

import math
from typing import Any

from rich.text import Text as Styled

from optimizer.analysis.stability_cases import Case
from optimizer.cli.output import say, table
from optimizer.hull.stability import EVERY_5_DEG
from optimizer.report.stability_tables import (
    Row,
    afloat_rows,
    criteria_rows,
    figures_afloat,
    pull_note,
    verdict,
)
from optimizer.text import number
from optimizer.vessel.stability import NO_APPROVAL, Judged


def show(case: Case) -> None:
    review, hull = case.review, case.review.hull
    say(f"{case.title}: {hull.length_m:.2f} × {hull.beam_m:.2f} × {hull.depth_m:.2f} m", "bold")
    say(verdict(review).en, "green" if review.passes else "bold red")
    if case.remark:
        say(case.remark)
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


def document(case: Case) -> dict[str, Any]:
    review, hull = case.review, case.review.hull
    return {
        "passes": review.passes,
        "governing_criterion": review.worst.governing,
        "governing_condition": review.worst.name,
        **{name: getattr(hull, name) for name in ("length_m", "beam_m", "depth_m")},
        **case.details,
        "power_block": vars(review.power_block),
        "conditions": list(map(_condition, review.conditions, review.pulls_t)),
        "note": NO_APPROVAL.en,
    }


def _condition(condition: Judged, pull_t: float) -> dict[str, Any]:
    """Figures are null where the hull cannot float, and GZ from the heel at which it upends."""
    found = condition.assessment
    gz_m = found.curve.gz_m if found else [math.nan] * len(EVERY_5_DEG)
    return {
        "name": condition.name,
        "label": condition.label.en,
        "passes": condition.passes,
        "floats": found is not None,
        "governing_criterion": condition.governing,
        "gm_m": condition.value("gm_m"),
        **figures_afloat(condition, pull_t),
        "upends_deg": found and found.upends_deg,
        "criteria": [
            {key: getattr(criterion, key) for key in ("name", "value", "limit", "passes")}
            for criterion in (found.criteria if found else ())
        ],
        "gz": [{"heel_deg": heel, "gz_m": gz} for heel, gz in zip(EVERY_5_DEG, gz_m, strict=True)],
    }
