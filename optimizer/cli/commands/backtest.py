"""`seiner backtest`: set the catch model against what real vessels landed."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from optimizer.cli import options
from optimizer.errors import InputError

_MARKS: dict[str | None, Literal[".", ","] | None] = {None: None, ".": ".", ",": ","}


def command(
    config: options.Config = "corrected",
    vessels: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="A row a vessel: vessel, hold_t and, if known, length_m, speed_kn, net_fathoms.",
        ),
    ] = None,
    landings: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A row a vessel and month: vessel, month, catch_t."),
    ] = None,
    overrides: options.Overrides = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write a study: CONFIG with the fitted size model."),
    ] = None,
    decimal: Annotated[
        str | None, typer.Option(metavar=".|,", help="The decimal mark of the two tables.")
    ] = None,
    as_json: options.Json = False,
) -> None:
    """Set the catch model against real landings, and fit catch to vessel size.

    With no tables, the fleet is the study's nine seiners, from 2003 to 2006.
    """
    from optimizer.analysis.backtest import backtest
    from optimizer.cli.output import print_json, warn
    from optimizer.cli.screens.backtest import document, show
    from optimizer.config.loading import load
    from optimizer.config.schema.study import Config
    from optimizer.store.fitted_study import check_free, write_fitted_study
    from optimizer.tables.fleet import LANDINGS, VESSELS, read_fleet
    from optimizer.tables.mapping import TableMapping

    if (vessels is None) != (landings is None):
        raise InputError("Give both --vessels and --landings, or neither for the study's fleet.")
    if decimal not in _MARKS:
        raise InputError(f"--decimal is {decimal!r}, but takes '.' or ','.")
    if out:
        check_free(out)
    study = load(Config, config, overrides)
    reading = TableMapping(decimal=_MARKS[decimal])
    result = backtest(study, read_fleet(vessels or VESSELS, landings or LANDINGS, reading))
    if out:
        if not result.fit:
            raise InputError(*result.warnings, f"{out} was not written.")
        write_fitted_study(out, config, study, result.fit.model)
    if as_json:
        print_json(document(result, out))
    else:
        show(result, out)
    for warning in result.warnings:
        warn(warning)
