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
) -> None:
    """Compare renewing now, later and never.

    For a file to edit: seiner init renewal.yaml --example renewal
    """
    from optimizer.analysis.renewal.decision import renewals
    from optimizer.cli.output import print_json
    from optimizer.cli.progress import progress_display
    from optimizer.cli.screens.renewal import as_document, show_renewals, warn_of
    from optimizer.config.loading import load
    from optimizer.config.schema.renewal import RenewalConfig
    from optimizer.search.workers import local_workers

    study = load(RenewalConfig, config, overrides)
    with progress_display() as progress:
        results = renewals(study, local_workers(jobs), progress)
    warn_of(results)
    if json:
        print_json(as_document(study, results))
    else:
        show_renewals(study, results)
