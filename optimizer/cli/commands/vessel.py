"""`seiner vessel`."""

from typing import Annotated

import typer

from optimizer.cli import options


def command(
    hold: Annotated[float, typer.Option(metavar="T", help="Hold capacity, in tonnes.")],
    speed: Annotated[float, typer.Option(metavar="KN", help="Cruise speed, in knots.")],
    config: options.Config = "corrected",
    overrides: options.Overrides = None,
    json: options.Json = False,
    lang: options.Lang = options.Language.en,
) -> None:
    """Size and price one vessel."""
    from optimizer import api
    from optimizer.cli.output import print_json, warn
    from optimizer.cli.screens.vessel import show_vessel

    study = api.load_config(config, overrides)
    vessel = api.size_vessel(hold, speed, study)
    warn(*vessel.warnings)
    if json:
        print_json(vessel.to_dict())
    else:
        show_vessel(vessel, study)
