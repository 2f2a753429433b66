"""The Python interface. `optimizer` exports these functions; all else is internal."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from optimizer.arrays import Floats
from optimizer.config.loading import Overrides, Source, load, with_overrides
from optimizer.config.schema.study import Config
from optimizer.economics.irr import internal_rate
from optimizer.errors import InputError
from optimizer.hull.propeller import Propeller
from optimizer.search.scenarios import one_design
from optimizer.search.solve import Progress
from optimizer.search.summary import particulars
from optimizer.search.sweep import run_study
from optimizer.store.run import Run, read_run
from optimizer.text import Language
from optimizer.vessel.investment import estimate_usd
from optimizer.vessel.propulsion import design_propeller
from optimizer.vessel.sizing import size_designs

MAX_PERIODS = 1_000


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
    if lang not in ("en", "es"):
        raise InputError(f"lang is {lang!r}, but must be en or es.")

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


@dataclass(frozen=True)
class Vessel:
    """One design's particulars, under the names of the columns of `designs.parquet`."""

    hold_t: float
    speed_kn: float
    feasible: bool
    infeasible_code: str | None
    infeasible_reason: str | None
    extrapolated: bool
    length_m: float
    beam_m: float
    depth_m: float
    hold_volume_m3: float
    cuno_m3: float
    displacement_t: float
    lightship_t: float
    net_and_skiff_t: float
    accommodation_m2: float
    net_max_fathoms: float
    net_min_fathoms: float
    net_fathoms: float
    net_depth_fathoms: float
    engine_hp: float
    engine_gal_h: float
    generator_kw: float
    generator_gal_h: float
    pumps: int
    #: By a concept-stage check, which is no approval. `seiner stability` gives the figures.
    stable: bool
    governing_criterion: str | None
    governing_condition: str | None
    #: Added where the study enforces stability, and already counted in the figures above.
    extra_depth_m: float
    capex_usd: float
    #: The study's estimate, item by item. It adds up to `capex_usd` unless there is a quote.
    estimate_usd: Mapping[str, float]
    #: None if the design has no engine, or the B-series no propeller for it.
    propeller: Propeller | None


def size_vessel(hold_t: float, speed_kn: float, config: Config | Source = "corrected") -> Vessel:
    """Size and price one vessel under a study's settings, whatever its grid and sweep."""
    study = one_design(load_config(config), hold_t, speed_kn)
    designs = size_designs(study.design.hold_t, study.design.speed_kn, study)
    row = particulars(designs, study).to_dict("records")[0]
    row["estimate_usd"] = {
        item: float(np.ravel(usd)[0]) for item, usd in estimate_usd(designs, study).items()
    }
    row["propeller"] = design_propeller(row, study)
    return Vessel(**{field.name: row[field.name] for field in fields(Vessel)})


def irr(flows: ArrayLike) -> float | Floats:
    """The internal rate of return of one flow, or of each row of a 2-D array.

    It is the largest rate above -100% at which NPV falls through zero as the rate rises. If NPV
    falls through nowhere it is the root nearest zero, and with no root it is NaN.
    """
    values = np.asarray(flows, dtype=float)
    if values.ndim not in (1, 2) or not 1 <= values.shape[-1] <= MAX_PERIODS:
        raise InputError(
            f"flows has the shape {values.shape}, but must be one flow of 1 to {MAX_PERIODS:,} "
            "periods, or a 2-D array with such a flow in each row."
        )
    if not np.isfinite(values).all():
        place = np.argwhere(~np.isfinite(values))[0].tolist()
        raise InputError(f"flows{place} is {values[tuple(place)]}, but must be a finite number.")
    rates = internal_rate(values.T)
    return float(rates) if values.ndim == 1 else rates
