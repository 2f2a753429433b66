"""`seiner renewal`."""

from typing import Annotated

import typer

from optimizer.cli import options


def command(
    config: Annotated[
        str, typer.Argument(metavar="CONFIG", help="A YAML study with a `present` vessel.")
    ],
    overrides: options.Overrides = None,
    jobs: options.Jobs = None,
    json: options.Json = False,
    lang: options.Lang = options.Language.en,
) -> None:
    """Compare renewing now, later and never.

    For a file to edit: seiner init renewal.yaml --example renewal
    """
    from optimizer import api
    from optimizer.cli.output import print_json
    from optimizer.cli.progress import progress_display
    from optimizer.cli.screens.renewal import show_renewal, warn_of

    with progress_display() as progress:
        result = api.renewal(config, overrides, jobs=jobs, progress=progress)
    warn_of(result)
    if json:
        print_json(result.to_dict())
    else:
        show_renewal(result)
