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
) -> None:
    """Size and price one vessel."""
    import numpy as np

    from optimizer import api
    from optimizer.cli.output import print_json, warn
    from optimizer.cli.screens.vessel import document, show_vessel
    from optimizer.search.notices import extrapolations

    study = api.load_config(config, overrides)
    vessel = api.size_vessel(hold, speed, study)
    for _, text in extrapolations({k: np.array([v]) for k, v in vars(vessel).items()}, study):
        warn(text.en)
    if json:
        print_json(document(vessel))
    else:
        show_vessel(vessel, quoted=study.investment.quote_usd is not None)
