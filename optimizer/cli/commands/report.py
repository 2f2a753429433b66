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

    A workbook that has been edited and saved is kept, and the new one is written beside it.
    """
    from optimizer.cli.output import say, warn
    from optimizer.report.build import PAGE, WORKBOOK, workbook_path, write_report
    from optimizer.store.atomic import sole_writer
    from optimizer.store.run import read_run

    stored = read_run(run)
    with sole_writer(run):
        write_report(stored, lang.value, scenario)
        workbook = workbook_path(run)
    if workbook.name != WORKBOOK:
        warn(f"{run / WORKBOOK} has been edited, so it is kept as it is.")
    say(f"Wrote {run / PAGE} and {workbook}")
