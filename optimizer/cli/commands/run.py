"""`seiner run`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from optimizer.cli import options
from optimizer.cli.language import speak, t
from optimizer.errors import RunError


class Kept(StrEnum):
    all = "all"
    best = "best"


def command(
    config: options.OptionalConfig = None,
    overrides: options.Overrides = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Where to save the run. Default: runs/<time>-<name>."),
    ] = None,
    jobs: options.Jobs = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Work on this dask scheduler's cluster.")
    ] = None,
    resume: Annotated[
        bool,
        typer.Option("--resume", help="Finish the run in --out, or the latest unfinished one."),
    ] = False,
    report: Annotated[
        bool | None,
        typer.Option(
            "--report/--no-report", help="Write report.html and cash_flow.xlsx. Default: yes."
        ),
    ] = None,
    lang: options.OptionalLang = None,
    json: options.Json = False,
    keep_lives: Annotated[
        Kept | None,
        typer.Option(help="Store the simulations of all designs (default), or only of the best."),
    ] = None,
    chunk_lives: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Simulations in a chunk. It changes no result."),
    ] = None,
) -> None:
    """Simulate every design of a study, and name the best.

    With no CONFIG, this runs the preset `published`. With --resume it takes the run's own study,
    and its options but for --scheduler.
    """
    from optimizer import api
    from optimizer.api.studies import language_of_run
    from optimizer.cli.output import print_json, tell
    from optimizer.cli.progress import progress_display
    from optimizer.cli.screens.findings import warn_of
    from optimizer.cli.screens.run import show_run

    if resume and not lang:
        speak(language_of_run(out))
    try:
        with progress_display() as progress:
            run = api.run(
                config,
                out,
                overrides=overrides,
                jobs=jobs,
                scheduler=scheduler,
                resume=resume,
                report=report,
                lang=lang.value if lang else None,
                keep_lives=keep_lives.value if keep_lives else None,
                chunk_lives=chunk_lives,
                progress=progress,
                notify=tell,
            )
    except KeyboardInterrupt as stop:
        notes = getattr(stop, "__notes__", ())
        raise RunError(" ".join([t("Interrupted.", "Interrumpido."), *notes])) from None
    if json:
        warn_of(run)
        print_json(run.to_dict())
    else:
        show_run(run, by_default=config is None and not resume)
