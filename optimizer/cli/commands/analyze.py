"""`seiner analyze`."""

from typing import Annotated

import typer

from optimizer.cli import options


def command(
    folder: options.RunFolder,
    scenario: Annotated[
        int | None,
        typer.Option(
            min=0, metavar="N", help="The scenario to analyse. Default: the first feasible one."
        ),
    ] = None,
    hold: Annotated[
        float | None,
        typer.Option(metavar="T", help="With --speed: analyse this design in place of the best."),
    ] = None,
    speed: Annotated[float | None, typer.Option(metavar="KN", help="See --hold.")] = None,
    bridge: Annotated[
        bool | None,
        typer.Option(
            "--bridge/--no-bridge",
            help="Trace the result from the one that Coloma (2007) printed. Default: only for "
            "replay, published, corrected and ecuador-2025.",
        ),
    ] = None,
    samples: Annotated[
        int, typer.Option(metavar="N", help="For the Sobol indices: a power of 2.")
    ] = 2048,
    jobs: options.Jobs = None,
    json: options.Json = False,
    lang: options.Lang = options.Language.en,
) -> None:
    """Find how sure a run's result is.

    Break-evens, a tornado, Sobol indices, the optimum between the grid's points, and the choice
    across scenarios. The tables go in a new folder within the run, and nothing else is altered.
    """
    from optimizer import api
    from optimizer.cli.output import print_json
    from optimizer.cli.screens.analyze import announce, show_analysis
    from optimizer.cli.screens.findings import warn_of_errors

    analysis = api.analyze(
        folder,
        scenario=scenario,
        hold_t=hold,
        speed_kn=speed,
        bridge=bridge,
        samples=samples,
        jobs=jobs,
        stage=announce,
    )
    if json:
        print_json(analysis.to_dict())
    else:
        show_analysis(analysis)
    warn_of_errors(analysis.result, analysis.subject["scenario_id"].item())
