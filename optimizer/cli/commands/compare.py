"""`seiner compare`."""

from pathlib import Path
from typing import Annotated

import typer

from optimizer.cli import options
from optimizer.errors import InputError
from optimizer.text import Text

_TWICE = Text("Give --scenario once or twice.", "Indique --scenario una o dos veces.")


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
    lang: options.Lang = options.Language.en,
) -> None:
    """Show which settings differ between two runs, and what each did."""
    from optimizer import api
    from optimizer.cli.output import print_json
    from optimizer.cli.progress import progress_display
    from optimizer.cli.screens.compare import show_comparison

    if scenarios and len(scenarios) > 2:
        raise InputError(_TWICE)
    pair = (scenarios[0], scenarios[-1]) if scenarios else None
    with progress_display() as progress:
        result = api.compare(first, second, scenario=pair, jobs=jobs, progress=progress)
    if json:
        print_json(result.to_dict())
    else:
        show_comparison(result)
