"""`seiner analyze`."""

from typing import Annotated

import typer

from optimizer.cli import options
from optimizer.errors import InputError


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
            help="Trace the result from the printed one. Default: only for the study's presets.",
        ),
    ] = None,
    samples: Annotated[
        int,
        typer.Option(min=16, max=2**17, metavar="N", help="For the Sobol indices: a power of 2."),
    ] = 2048,
    jobs: options.Jobs = None,
) -> None:
    """Find how sure a run's result is.

    Break-evens, a tornado, Sobol indices, the optimum between the grid's points, and the choice
    across scenarios. The tables go in a new folder within the run, and nothing else is altered.
    """
    from optimizer.analysis.analyse import Request, analyse
    from optimizer.cli.screens.analyze import announce, show_analyses
    from optimizer.search.workers import local_workers
    from optimizer.store.analyses import write_analyses
    from optimizer.store.run import read_run

    design = None
    if hold is not None or speed is not None:
        if not (hold and speed and 0 < hold < 1e6 and 0 < speed < 1e6):
            raise InputError("--hold and --speed go together, and each must be a positive number.")
        design = hold, speed
    run = read_run(folder)
    tables = analyse(run, Request(samples, scenario, design, bridge), local_workers(jobs), announce)
    show_analyses(run, write_analyses(run.path, tables))
