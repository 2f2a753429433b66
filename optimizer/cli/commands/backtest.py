"""`seiner backtest`: set the catch model against what real vessels landed."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from optimizer.cli import options
from optimizer.cli.mapping import reads_tables
from optimizer.errors import InputError

if TYPE_CHECKING:
    from optimizer.tables.mapping import TableMapping


@reads_tables("vessels", "landings", also=("fill_down", "accept_unusual"))
def command(
    config: options.Config = "corrected",
    vessels: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="A row a vessel: vessel, hold_t and, if known, length_m, speed_kn, net_fathoms "
            "and refrigerated.",
        ),
    ] = None,
    landings: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A row a vessel and month: vessel, month, catch_t."),
    ] = None,
    overrides: options.Overrides = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write a study: CONFIG with the fit in it."),
    ] = None,
    as_json: options.Json = False,
    *,
    mapping: "TableMapping",
) -> None:
    """Set the catch model against real landings, and fit catch to your vessels.

    With no tables, the fleet is the nine seiners of Coloma (2007), from 2003 to 2006.
    """
    from optimizer.api.backtests import backtest
    from optimizer.cli.output import print_json, warn
    from optimizer.cli.screens.backtest import show

    if (vessels is None) != (landings is None):
        raise InputError("Give both --vessels and --landings, or neither for Coloma's fleet.")
    result = backtest(config, vessels, landings, overrides=overrides, mapping=mapping, out=out)
    if as_json:
        print_json(result.to_dict())
    else:
        show(result)
    for warning in result.warnings:
        warn(warning.en)
