"""`seiner verify`."""

from typing import Annotated

import typer


def command(
    every_figure: Annotated[
        bool, typer.Option("--all", help="List every figure, not only those that differ.")
    ] = False,
) -> None:
    """Set the published figures against computed ones.

    Each agrees, was fitted, differs for a known reason, or is unexplained. Exits with status 1 on
    a new disagreement, which is none of these.
    """
    from optimizer.analysis.verify import built, hull, monte_carlo, seiner, stability
    from optimizer.cli.screens.verify import show_checks
    from optimizer.concepts.catamaran import verify as catamaran
    from optimizer.concepts.ferrocement import verify as ferrocement

    sources = (seiner, monte_carlo, hull, stability, built, ferrocement, catamaran)
    tables = [table for source in sources for table in source.tables()]
    show_checks(tables, every_figure)
    if any(check.status == "failed" for table in tables for check in table.checks):
        raise typer.Exit(1)
