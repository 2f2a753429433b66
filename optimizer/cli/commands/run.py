"""`seiner run`."""

from pathlib import Path
from typing import Annotated

import typer

from optimizer.cli import options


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
    no_report: Annotated[
        bool, typer.Option("--no-report", help="Skip report.html and cash_flow.xlsx.")
    ] = False,
    lang: options.Lang = options.Language.en,
    chunk_lives: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Lives in a chunk of work. It changes no result."),
    ] = None,
) -> None:
    """Simulate every design of a study, and name the best.

    With no CONFIG, this runs the preset `published`; with --resume, the run's own study.
    """
    from optimizer import api
    from optimizer.cli.progress import progress_display
    from optimizer.cli.screens.run import show_run
    from optimizer.errors import RunError
    from optimizer.store.naming import latest_unfinished
    from optimizer.store.run import stored_study

    if resume and config is None:
        out = out or latest_unfinished(None)
        config = str(stored_study(out))
    study = api.load_config(config or "published", overrides)
    try:
        with progress_display() as progress:
            run = api.run(
                study,
                out,
                jobs=jobs,
                scheduler=scheduler,
                resume=resume,
                report=not no_report,
                lang=lang.value,
                chunk_lives=chunk_lives,
                progress=progress,
            )
    except KeyboardInterrupt as stop:
        raise RunError(" ".join(["Interrupted.", *getattr(stop, "__notes__", ())])) from None
    show_run(run)
