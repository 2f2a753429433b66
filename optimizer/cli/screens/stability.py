"""A hull against the stability criteria."""

from collections.abc import Sequence
from pathlib import Path

from rich.text import Text as Styled

from optimizer.api import StabilityCheck
from optimizer.cli.language import spoken, t
from optimizer.cli.output import Cell, say, table, tell
from optimizer.report.stability_tables import Row, afloat_rows, criteria_rows, pull_note
from optimizer.report.wording import shown
from optimizer.text import as_text
from optimizer.vessel.stability import NO_APPROVAL, Judged

_SIZE = as_text(": {hull.length_m:.2f} × {hull.beam_m:.2f} × {hull.depth_m:.2f} m")


def show_stability(check: StabilityCheck) -> None:
    case, review = check.case, check.case.review
    say(case.title + _SIZE.format(hull=review.hull), style="bold")
    say(check.verdict, style="green" if check.passes else "bold red")
    if case.remark:
        say(case.remark)
    say()
    places = [str(place + 1) for place in range(len(review.conditions))]
    for place, condition in zip(places, review.conditions, strict=True):
        say(f"{place}  " + condition.label + f": {_outcome(condition)}")
    say()
    rows = map(_cells, [*criteria_rows(review), *afloat_rows(review)])
    say(table(["", t("Least", "Mínimo"), *places], rows))
    say()
    say(pull_note(review))
    say(NO_APPROVAL)


def tell_of_files(folder: Path, files: Sequence[Path]) -> None:
    names = ", ".join(file.name for file in files)
    tell(t("Written in {folder}: ", "Se escribió en {folder}: ", folder=folder) + names)


def _outcome(condition: Judged) -> str:
    if condition.assessment is None:
        return t("FAILS: the hull cannot float it", "NO CUMPLE: el casco no flota con esa carga")
    outcome = t("passes", "cumple") if condition.passes else t("FAILS", "NO CUMPLE")
    if (heel := condition.assessment.upends_deg) is not None:
        outcome += t(
            "; it goes down by one end at {heel:g}° of heel",
            "; se hunde por un extremo a {heel:g}° de escora",
            heel=heel,
        )
    return outcome


def _cells(row: Row) -> list[Cell]:
    def cell(value: float) -> Styled:
        figure = shown(value, row.spec)[spoken()]
        return Styled(f"x {figure}", "bold red") if row.fails(value) else Styled(figure)

    limit = "" if row.limit is None else shown(row.limit, row.spec)
    return [row.label, limit, *map(cell, row.values)]
