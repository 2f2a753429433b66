"""`seiner dimensions`."""

from typing import Annotated

import typer

from optimizer.cli import options


def command(
    capacity: Annotated[
        float,
        typer.Option(
            help="Hold in m³ for fishing vessels, passengers for launches, "
            "cargo in tonnes for barges and lighters."
        ),
    ],
    vessel_type: Annotated[
        str,
        typer.Option(
            "--type",
            metavar="TYPE",
            help="purse_seiner, shrimp_trawler, longliner_transom, longliner_double_ended, "
            "passenger_launch, barge or lighter.",
        ),
    ] = "purse_seiner",
    json: options.Json = False,
    lang: options.Lang = options.Language.en,
) -> None:
    """Estimate main dimensions from capacity, by 592 built vessels."""
    from optimizer import api
    from optimizer.cli.output import print_json, warn
    from optimizer.cli.screens.dimensions import show_dimensions

    result = api.dimensions(capacity, vessel_type)
    if json:
        print_json(result.to_dict())
    else:
        show_dimensions(result)
    warn(*result.warnings)
