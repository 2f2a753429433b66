"""`seiner report`."""

from typing import Annotated

import typer

from optimizer.cli import options


def command(
    run: options.RunFolder,
    lang: options.Lang = options.Language.en,
    scenario: Annotated[
        int | None,
        typer.Option(
            min=0,
            metavar="N",
            help="The scenario to show in full. Default: the one analysed, or the first feasible.",
        ),
    ] = None,
) -> None:
    """Write a run's report.html and cash_flow.xlsx again, with any analyses.

    A workbook that has been edited, or is open in Excel, is kept: the new one goes beside it.
    """
    from optimizer import api
    from optimizer.cli.screens.written import show_report

    show_report(api.write_report(run, lang=lang.value, scenario=scenario))
