"""A concept's design sheet."""

from collections.abc import Sequence

from rich.text import Text as Styled

from optimizer.cli.output import heading, say, table
from optimizer.concepts.sheet import CHECK_HEADER, Part, Quantity, Requirement, Sheet
from optimizer.text import Language, Text

_PASS, _FAIL = Text("pass", "cumple"), Text("FAIL", "NO CUMPLE")


def show_sheet(sheet: Sheet, lang: Language) -> None:
    """The summary comes last, where the eye is when the scrolling stops."""
    say(f"{sheet.title[lang]}: {sheet.name}", style="bold")
    say(sheet.source[lang])
    for part in sheet.parts:
        _show_part(part, lang)
    heading(Text("Summary", "Resumen")[lang])
    _show_quantities(sheet.headlines, lang)
    heading(sheet.verdict[lang])
    if sheet.failures:
        _show_checks(sheet.failures, lang)


def _show_part(part: Part, lang: Language) -> None:
    heading(part.title[lang])
    if part.quantities:
        _show_quantities(part.quantities, lang)
    for listed in part.tables:
        say()
        say(listed.title[lang], style="italic")
        say(table(listed.header(lang), listed.shown(lang), listed.word_columns))
    if part.checks:
        say()
        _show_checks(part.checks, lang)
    for note in part.notes:
        say()
        say(note[lang], style="dim")


def _show_quantities(quantities: Sequence[Quantity], lang: Language) -> None:
    say(table(["", ""], ([figure.label[lang], figure.shown(lang)] for figure in quantities)))


def _show_checks(checks: Sequence[Requirement], lang: Language) -> None:
    marks = {True: Styled(_PASS[lang], "green"), False: Styled(_FAIL[lang], "bold red")}
    header = [*(title[lang] for title in CHECK_HEADER), ""]
    say(table(header, ([*check.shown(lang), marks[check.passes]] for check in checks)))
