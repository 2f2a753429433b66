"""The tables that a study's lives are drawn from."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.tables.advice import rewording
from optimizer.tables.fishery import (
    CatchClasses,
    SamplePath,
    Zones,
    read_catch_classes,
    read_sample_path,
    read_zones,
)
from optimizer.tables.mapping import TableMapping

MAX_CLASSES = np.iinfo(np.uint16).max
#: A catch table is the one that a size model was fitted with if their mean days are this close.
_SAME_TABLE = 1e-3


@dataclass(frozen=True)
class Records:
    """Held in memory, so that a worker needs no disk."""

    zones: Zones
    classes: CatchClasses
    sample_path: SamplePath | None

    @property
    def caveats(self) -> list[str]:
        """What the reader left out of the tables, or found doubtful in them."""
        of_path = self.sample_path.caveats if self.sample_path else ()
        return [*self.zones.caveats, *self.classes.caveats, *of_path]

    @property
    def mean_day_t(self) -> float:
        """The catch table's mean over all days, those in port too."""
        return float(np.average(self.classes.catch_t, weights=self.classes.days))


def load_records(config: Config) -> Records:
    """Read the study's tables, and refuse with the faults of all of them at once."""
    fishery = config.fishery
    options = TableMapping(decimal=fishery.decimal_mark)
    tables, problems = [], list[str]()
    for read, path in (
        (read_zones, fishery.zones),
        (read_catch_classes, fishery.catch_classes),
        (read_sample_path, fishery.sample_path),
    ):
        try:
            with rewording(lambda note: note.worded(_as_setting, portable=False)):
                tables.append(read(path, options) if path else None)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return Records(*tables)  # type: ignore[arg-type]


def _as_setting(changes: Mapping[str, Any]) -> str:
    return "fishery.decimal_mark"


def misfits(records: Records, config: Config) -> list[str]:
    """Ways in which sound tables do not suit the study's settings."""
    fishery, work, path = config.fishery, config.operations, records.sample_path
    problems = []
    if len(records.classes.days) > MAX_CLASSES:
        problems.append(f"{fishery.catch_classes}: has over the limit of {MAX_CLASSES:,} classes.")
    if path:
        years, moons = path.catch_t.shape
        if years < config.simulation.years or moons != fishery.moons_per_year:
            problems.append(
                f"{fishery.sample_path}: holds {years} years of {moons} dark moons, but "
                f"simulation.years is {config.simulation.years} and fishery.moons_per_year "
                f"is {fishery.moons_per_year}."
            )
    distances = path.distance_mi if path else records.zones.distance_mi[records.zones.sets > 0]
    reach_mi = 12 * work.trip_days * work.miles_per_knot * fishery.reference_speed_kn
    if config.conventions.steaming_costs_catch and distances.max() >= reach_mi:
        problems.append(
            f"{fishery.sample_path or fishery.zones}: a ground {distances.max():g} miles away "
            f"leaves no time to fish in a trip of {work.trip_days} days at "
            f"{fishery.reference_speed_kn:g} kn. Raise operations.trip_days, or drop that ground."
        )
    fitted_t = fishery.size_model.table_day_t
    same_table = math.isclose(records.mean_day_t, fitted_t, rel_tol=_SAME_TABLE)
    if config.catch_basis == "fleet" and not same_table:
        problems.append(
            f"{fishery.catch_classes}: its mean day is {records.mean_day_t:.4g} t, but "
            f"fishery.size_model was fitted with a table of {fitted_t:.4g} t. Fit it again, and "
            "run the study that this writes: seiner backtest STUDY --out FILE, with --vessels and "
            "--landings if you have your own."
        )
    return problems
