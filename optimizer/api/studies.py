"""Loading a study, and running it."""

import os
from pathlib import Path

from optimizer.api.base import checked_language
from optimizer.config.loading import Overrides, Source, load, with_overrides
from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.search.solve import Progress
from optimizer.search.sweep import run_study
from optimizer.store.run import Run, read_run
from optimizer.text import Language


def load_config(source: Config | Source = "published", overrides: Overrides = None) -> Config:
    """Read and check a study: a preset's name, a YAML file, a mapping, or one already loaded.

    `overrides` is a mapping of dotted keys, or a list of `KEY=VALUE` as for `--set`. Bad input
    raises a ValueError that lists every problem.
    """
    if isinstance(source, Config):
        return with_overrides(source, overrides) if overrides else source
    return load(Config, source, overrides)


def run(
    config: Config | Source = "published",
    out: str | os.PathLike[str] | None = None,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    resume: bool = False,
    report: bool = True,
    lang: Language = "en",
    chunk_lives: int | None = None,
    progress: Progress | None = None,
) -> Run:
    """Simulate and rank every design of a study, and store the run, as `seiner run` does.

    `out` defaults to `runs/<time>-<name>`. `progress` is called with the design-lives done and
    the number in all. The results do not depend on `jobs`, `scheduler` or `chunk_lives`.
    """
    if chunk_lives is not None and chunk_lives < 1:
        raise InputError(f"chunk_lives is {chunk_lives}, but must be at least 1.")
    checked_language(lang)

    def present(finished: Run) -> None:
        if report:
            from optimizer.report.build import write_report

            write_report(finished, lang)

    return run_study(
        load_config(config),
        None if out is None else Path(out),
        jobs=jobs,
        scheduler=scheduler,
        resume=resume,
        chunk_lives=chunk_lives,
        progress=progress or (lambda done, total: None),
        present=present,
    )


def open_run(path: str | os.PathLike[str]) -> Run:
    """Open a stored run. A ValueError says why, if it is unfinished, damaged or too new."""
    return read_run(Path(path))
