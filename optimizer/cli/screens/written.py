"""What a command says of the files that it wrote."""

from pathlib import Path
from typing import TYPE_CHECKING

from optimizer.cli.language import t
from optimizer.cli.output import say, warn
from optimizer.cli.pasting import next_command

if TYPE_CHECKING:
    from optimizer.api import Report


def show_starter(file: Path, command: str) -> None:
    say(
        t(
            "Wrote {file}. Edit it, then run: {command}",
            "Se escribió {file}. Edítelo, y luego ejecute: {command}",
            file=file,
            command=next_command(command, file),
        )
    )


def show_fitted_study(file: Path | None) -> None:
    """That it was written, or how to ask for it."""
    if file is None:
        say(
            t(
                "To put the fit in a study, add --out FILE.yaml.",
                "Para llevar el ajuste a un estudio, añada --out ARCHIVO.yaml.",
            )
        )
    else:
        wrote = t("Wrote {file}. Next: ", "Se escribió {file}. Siga con: ", file=file)
        say(wrote + next_command("run", file))


def show_report(report: "Report") -> None:
    usual = report.workbook.with_name("cash_flow.xlsx")
    if report.workbook != usual:
        warn(
            t(
                "{workbook} has been edited or is open, so it is kept as it is.",
                "{workbook} fue editado o está abierto, así que queda como está.",
                workbook=usual,
            )
        )
    say(t("Wrote {page} and {workbook}", "Se escribieron {page} y {workbook}", **vars(report)))
