"""Simulating a study in memory or into a folder."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import get_args

from optimizer.api.base import check_choice, checked_language
from optimizer.api.configs import load_config
from optimizer.api.results import Result, Run, Simulated, public
from optimizer.config.loading import Overrides, Source
from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.search.solve import Progress, unwatched
from optimizer.search.sweep import run_study
from optimizer.search.workers import local_workers
from optimizer.store import run as stored
from optimizer.store.manifest import KeptLives, read_manifest
from optimizer.store.naming import latest_unfinished
from optimizer.text import Language


def simulate(
    config: Config | Source = "corrected",
    overrides: Overrides = None,
    *,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """Simulate and rank every design of a study in memory. Nothing is written or printed.

    Asking again is cheap: the tables, sizing, draws and fishing of earlier calls are used where
    no setting that they depend on has changed. Several threads may call it at once.

    Parameters
    ----------
    config
        A preset's name, a YAML file, a mapping, or a loaded `Config`.
    overrides
        Settings to change, as for `load_config`.
    jobs
        Threads to use. Default: one for each core. It changes no result.
    progress
        Called with the work done and the work in all, in designs × simulations. To cancel,
        raise an exception in it.

    Returns
    -------
    Result
        What `run` would store, bit for bit.

    Examples
    --------
    >>> round(float(simulate("replay").best.irr_mean[0]), 4)
    0.2501
    """
    return Simulated.of(load_config(config, overrides), local_workers(jobs), progress or unwatched)


def run(
    config: Config | Source | None = None,
    out: str | os.PathLike[str] | None = None,
    *,
    overrides: Overrides = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    resume: bool = False,
    report: bool | None = None,
    lang: Language | None = None,
    keep_lives: KeptLives | None = None,
    chunk_lives: int | None = None,
    progress: Progress | None = None,
    notify: Callable[[str], None] | None = None,
) -> Run:
    """Simulate and rank every design of a study, and store the run, as `seiner run` does.

    Parameters
    ----------
    config, overrides
        As for `simulate`. Default: the preset `published` or, with `resume`, the run's own study.
    out
        A new or empty folder. Default: `runs/<time>-<name>`.
    jobs, progress
        As for `simulate`.
    scheduler
        The address of a dask scheduler, whose cluster does the work.
    resume
        Finish the run in `out`, or else the latest unfinished one. It keeps its own `jobs`,
        `report`, `lang` and `keep_lives`, unless they are given.
    report
        Whether to write `report.html` and `cash_flow.xlsx`. Default: yes.
    lang
        Their language: `"en"`, the default, or `"es"`.
    keep_lives
        Whose simulations to store: those of `"all"` the designs, which is the default, or only
        those of each scenario's `"best"`. Then the workers reduce the rest, which takes far less
        disk and network, and changes no other table.
    chunk_lives
        Simulations in a chunk of work. Like `jobs` and `scheduler`, it changes no result.
    notify
        Called with what cannot wait until the end, in `lang`: the disk that a large run needs,
        and that a cluster has lost its workers.

    Returns
    -------
    Run
        The finished run. An `InputError` says at once if the disk has no room for it.

    Examples
    --------
    >>> stored = run({"simulation.lives": 20}, "runs/quick", report=False)
    >>> (stored.path / "designs.parquet").exists()
    True
    """
    if chunk_lives is not None and chunk_lives < 1:
        raise InputError(f"chunk_lives is {chunk_lives}, but must be at least 1.")
    check_choice("keep_lives", "all" if keep_lives is None else keep_lives, get_args(KeptLives))
    checked_language("en" if lang is None else lang)
    folder = None if out is None else Path(out)
    if resume and config is None:
        folder = folder or latest_unfinished(None)
        config = stored.stored_study(folder)
    asked = {"jobs": jobs, "report": report, "lang": lang, "keep_lives": keep_lives}
    finished = run_study(
        load_config("published" if config is None else config, overrides),
        folder,
        {name: value for name, value in asked.items() if value is not None},
        scheduler=scheduler,
        resume=resume,
        chunk_lives=chunk_lives,
        progress=progress or unwatched,
        notify=notify or (lambda message: None),
        present=_present,
    )
    return public(finished)


def language_of_run(out: Path | None) -> Language:
    """That of the run which `resume` would finish, or English if there is none."""
    try:
        return read_manifest(out or latest_unfinished(None)).options.lang
    except InputError:
        return "en"


def _present(finished: stored.Run) -> None:
    if finished.manifest.options.report:
        from optimizer.report.build import write_files
        from optimizer.report.subject import Subject

        write_files(Subject(finished), finished.manifest.options.lang, finished.path)


def open_run(path: str | os.PathLike[str]) -> Run:
    """Open a stored run, of this version or any earlier one.

    Parameters
    ----------
    path
        Its folder.

    Returns
    -------
    Run
        An `InputError` says why not, if it is unfinished, damaged or too new.

    Examples
    --------
    >>> _ = run({"simulation.lives": 20}, "runs/quick", report=False)
    >>> open_run("runs/quick").config.simulation.lives
    20
    """
    return public(stored.read_run(Path(path)))
