"""`seiner compare`."""

from pathlib import Path
from typing import Annotated

import typer

from optimizer.cli import options
from optimizer.errors import InputError


def command(
    first: Annotated[Path, typer.Argument(metavar="RUN", help="The run to start from.")],
    second: Annotated[Path, typer.Argument(metavar="RUN", help="The run to set against it.")],
    scenarios: Annotated[
        list[int] | None,
        typer.Option(
            "--scenario",
            min=0,
            metavar="N",
            help="The scenario of both runs or, given twice, of each. Default: the first feasible.",
        ),
    ] = None,
    jobs: options.Jobs = None,
    json: options.Json = False,
) -> None:
    """Show which settings differ between two runs, and what each did."""
    from optimizer.analysis.compare import compare, side
    from optimizer.analysis.trial import first_feasible
    from optimizer.cli.output import print_json
    from optimizer.cli.progress import progress_display
    from optimizer.cli.screens.compare import as_document, show_comparison
    from optimizer.search.workers import local_workers
    from optimizer.store.run import read_run

    if scenarios and len(scenarios) > 2:
        raise InputError(f"--scenario is given {len(scenarios)} times. Give it once or twice.")
    one, other = read_run(first), read_run(second)
    ids = scenarios or [first_feasible(one), first_feasible(other)]
    with progress_display() as progress:
        result = compare(side(one, ids[0]), side(other, ids[-1]), local_workers(jobs), progress)
    if json:
        print_json(as_document(result))
    else:
        show_comparison(result)
