"""`seiner verify`."""

from typing import Annotated

import typer

from optimizer.cli import options


def command(
    every_figure: Annotated[
        bool, typer.Option("--all", help="List every figure, not only those that differ.")
    ] = False,
    json: options.Json = False,
) -> None:
    """Set the published figures against computed ones.

    Each agrees, was fitted, differs for a known reason, or is unexplained. Exits with status 1 on
    a new disagreement, which is none of these.
    """
    from optimizer import api
    from optimizer.cli.output import print_json
    from optimizer.cli.screens.verify import show_checks

    verification = api.verify()
    if json:
        print_json(verification.to_dict())
    else:
        show_checks(verification.tables, every_figure)
    if verification.totals["failed"]:
        raise typer.Exit(1)
