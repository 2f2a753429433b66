"""`seiner backtest`: set the catch model against what real vessels landed."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from optimizer.cli import options
from optimizer.cli.mapping import reads_tables
from optimizer.errors import InputError

if TYPE_CHECKING:
    from optimizer.tables.mapping import TableMapping


@reads_tables(
    "vessels",
    "landings",
    "history",
    also=("fill_down", "vessels_across", "catch_per", "absent_months", "start", "accept_unusual"),
)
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
    history: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="In place of those two, yearly catches: year, catch and perhaps series.",
        ),
    ] = None,
    since: Annotated[
        int | None, typer.Option(metavar="YEAR", help="Only the history's windows from this year.")
    ] = None,
    min_base_t: Annotated[
        float | None,
        typer.Option(metavar="TONNES", help="Only those after three years of this mean, or more."),
    ] = None,
    split: Annotated[
        int | None, typer.Option(metavar="YEAR", help="Also fit up to this year, and test after.")
    ] = None,
    figure: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the history: a PNG, SVG or PDF.")
    ] = None,
    overrides: options.Overrides = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write a study: CONFIG with the fit in it."),
    ] = None,
    as_json: options.Json = False,
    lang: options.Lang = options.Language.en,
    *,
    mapping: "TableMapping",
) -> None:
    """Set the catch model against real landings, and fit catch to your vessels.

    With no tables, the fleet is the nine seiners of Coloma (2007), from 2003 to 2006. With
    --history, test the study's intervals against yearly catches, and fit the stock to them.
    """
    from optimizer.api.backtests import Backtest, backtest
    from optimizer.api.histories import HistoryBacktest
    from optimizer.cli.output import print_json, warn
    from optimizer.cli.screens import backtest as of_fleet
    from optimizer.cli.screens import history as of_history

    if (vessels is None) != (landings is None):
        raise InputError("Give both --vessels and --landings, or neither for Coloma's fleet.")
    given: dict[str, Any] = {"history": history, "since": since, "min_base_t": min_base_t}
    given |= {"split": split, "figure": figure, "lang": lang.value, "out": out}
    result: Backtest | HistoryBacktest = backtest(
        config, vessels, landings, overrides=overrides, mapping=mapping, **given
    )
    if as_json:
        print_json(result.to_dict())
    elif isinstance(result, HistoryBacktest):
        of_history.show(result)
    else:
        of_fleet.show(result)
    for warning in result.warnings:
        warn(warning)
