"""A concept's design sheet."""

from collections.abc import Sequence
from pathlib import Path

from rich.text import Text as Styled

from optimizer.cli.language import spoken, t
from optimizer.cli.output import Cell, heading, say, table, tell
from optimizer.concepts.sheet import CHECK_HEADER, Part, Quantity, Requirement, Sheet
from optimizer.text import Text

_WRITTEN = Text("The sheet, with its drawings, is in {file}", "La hoja, con planos, está en {file}")
_NOT_WRITTEN = Text(
    "For a page with the lines and curves, add --html FILE.",
    "Para una página con las líneas y las curvas, añada --html ARCHIVO.",
)


def show_sheet(sheet: Sheet) -> None:
    """The summary comes last, where the eye is when the scrolling stops."""
    say(sheet.title + f": {sheet.name}", style="bold")
    say(sheet.source)
    for part in sheet.parts:
        _part(part)
    heading(t("Summary", "Resumen"))
    _quantities(sheet.headlines)
    heading(sheet.verdict)
    if sheet.failures:
        _checks(sheet.failures)


def tell_of_page(page: Path | None) -> None:
    tell(_WRITTEN.format(file=page) if page else _NOT_WRITTEN)


def _part(part: Part) -> None:
    heading(part.title)
    if part.quantities:
        _quantities(part.quantities)
    for listed in part.tables:
        say()
        say(listed.title, style="italic")
        say(table(listed.header(spoken()), listed.shown(spoken()), listed.word_columns))
    if part.checks:
        say()
        _checks(part.checks)
    for note in part.notes:
        say()
        say(note, style="dim")


def _quantities(quantities: Sequence[Quantity]) -> None:
    say(table(["", ""], ([figure.label, figure.shown(spoken())] for figure in quantities)))


def _checks(checks: Sequence[Requirement]) -> None:
    marks = {
        True: Styled(t("pass", "cumple"), "green"),
        False: Styled(t("FAIL", "NO CUMPLE"), "bold red"),
    }
    rows: list[list[Cell]] = [[*each.shown(spoken()), marks[each.passes]] for each in checks]
    say(table([*CHECK_HEADER, ""], rows))
