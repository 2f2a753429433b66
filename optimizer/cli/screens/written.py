"""What a command says when all that it does is to write files."""

from pathlib import Path
from typing import TYPE_CHECKING

from optimizer.cli.output import say, warn
from optimizer.text import Text

if TYPE_CHECKING:
    from optimizer.api import Report

_STARTER = Text(
    "Wrote {file}. Edit it, then run: seiner {command} {file}",
    "Se escribió {file}. Edítelo, y luego ejecute: seiner {command} {file} --lang es",
)
_REPORT = Text("Wrote {page} and {workbook}", "Se escribieron {page} y {workbook}")
_KEPT = Text(
    "{workbook} has been edited or is open, so it is kept as it is.",
    "{workbook} fue editado o está abierto, así que queda como está.",
)


def show_starter(file: Path, command: str) -> None:
    say(_STARTER.format(file=str(file), command=command))


def show_report(report: "Report") -> None:
    usual = report.workbook.with_name("cash_flow.xlsx")
    if report.workbook != usual:
        warn(_KEPT.format(workbook=str(usual)))
    say(_REPORT.format(page=str(report.page), workbook=str(report.workbook)))
