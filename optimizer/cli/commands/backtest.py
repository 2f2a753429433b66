"""`seiner backtest`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from optimizer.cli import options
from optimizer.cli.mapping import reads_tables
from optimizer.errors import InputError
from optimizer.tables.mapping import TableMapping
from optimizer.text import Text

_BOTH = Text(
    "Give both --vessels and --landings, or neither for Coloma's fleet.",
    "Indique --vessels y --landings, o ninguno para la flota de Coloma.",
)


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
    json: options.Json = False,
    lang: options.Lang = options.Language.en,
    *,
    mapping: TableMapping,
) -> None:
    """Set the catch model against real landings, and fit catch to your vessels.

    With no tables, the fleet is the nine seiners of Coloma (2007), from 2003 to 2006. With
    --history, test your study's intervals against yearly catches, and fit the stock to them.
    """
    from optimizer import api
    from optimizer.cli.output import print_json, warn
    from optimizer.cli.screens.backtest import show_backtest
    from optimizer.cli.screens.history import show_history

    if (vessels is None) != (landings is None):
        raise InputError(_BOTH)
    given: dict[str, Any] = {"history": history, "since": since, "min_base_t": min_base_t}
    given |= {"split": split, "figure": figure, "lang": lang.value, "out": out}
    result: api.Backtest | api.HistoryBacktest = api.backtest(
        config, vessels, landings, overrides=overrides, mapping=mapping, **given
    )
    if json:
        print_json(result.to_dict())
    elif isinstance(result, api.HistoryBacktest):
        show_history(result)
    else:
        show_backtest(result)
    warn(*result.warnings)
