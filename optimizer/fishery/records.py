"""The tables that a study's simulations are drawn from."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from optimizer.config.schema.study import Config
from optimizer.config.schema.tables import InlineTable
from optimizer.tables.advice import rewording
from optimizer.tables.fishery import (
    READERS,
    CatchClasses,
    SamplePath,
    Zones,
)
from optimizer.tables.mapping import checked
from optimizer.tables.several import Wanted, read_several
from optimizer.tables.sources import TableSource, frame_of_text
from optimizer.text import Text

_MAPPING = "fishery.mapping: {}"
MAX_CLASSES = np.iinfo(np.uint16).max
#: A catch table is the one that a size model was fitted with if their mean days are this close.
_SAME_TABLE = 1e-3

_TOO_MANY = Text(
    "{table}: has over the limit of {limit:,} classes.",
    "{table}: supera el límite de {limit:,} clases.",
)
_TOO_SHORT = Text(
    "{table}: holds {years} years of {moons} dark moons, but simulation.years is {wanted} and"
    " fishery.moons_per_year is {a_year}.",
    "{table}: tiene {years} años de {moons} oscuras, pero simulation.years es {wanted} y"
    " fishery.moons_per_year es {a_year}.",
)
_TOO_FAR = Text(
    "{table}: a ground {miles:g} miles away leaves no time to fish in a trip of {days} days at"
    " {speed:g} kn. Raise operations.trip_days, or drop that ground.",
    "{table}: un caladero a {miles:g} millas no deja tiempo para pescar en un viaje de {days} días"
    " a {speed:g} nudos. Aumente operations.trip_days, o quite ese caladero.",
)
_ANOTHER_TABLE = Text(
    "{table}: its mean day is {mean_t:.4g} t, but fishery.size_model was fitted with a table of"
    " {fitted_t:.4g} t. Fit it again, and run the study that this writes: seiner backtest STUDY"
    " --out FILE, with --vessels and --landings if you have your own.",
    "{table}: su día medio es de {mean_t:.4g} t, pero fishery.size_model se ajustó con una tabla de"
    " {fitted_t:.4g} t. Ajústelo de nuevo, y ejecute el estudio que escribe seiner backtest STUDY"
    " --out FILE, con --vessels y --landings si tiene los suyos.",
)


@dataclass(frozen=True)
class Records:
    """Held in memory, so that a worker needs no disk."""

    zones: Zones
    classes: CatchClasses
    sample_path: SamplePath | None

    @property
    def caveats(self) -> list[Text]:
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
    mapping = checked({"decimal": fishery.decimal_mark, **(fishery.mapping or {})}, _MAPPING.format)
    wanted = {
        name: Wanted(_source(name, given), *READERS[name])
        for name in READERS
        if (given := fishery.value(name))
    }
    with rewording(lambda note: note.worded(_as_setting, portable=False)):
        tables = read_several(mapping, **wanted)
    return Records(tables["zones"], tables["catch_classes"], tables.get("sample_path"))


def _source(name: str, given: Path | InlineTable) -> TableSource:
    if isinstance(given, Path):
        return given
    return frame_of_text(given.csv, f"fishery.{name}")


def _as_setting(changes: Mapping[str, Any]) -> str:
    """As a line of the study's file."""
    if marks := [part["decimal"] for part in changes.values() if "decimal" in part]:
        return f'fishery.decimal_mark: "{marks[0]}"'
    return f"fishery.mapping: {json.dumps(changes, ensure_ascii=False)}"


def misfits(records: Records, config: Config) -> list[Text]:
    """Ways in which sound tables do not suit the study's settings."""
    fishery, work, path = config.fishery, config.operations, records.sample_path
    problems = []
    if len(records.classes.days) > MAX_CLASSES:
        problems.append(_TOO_MANY.format(table=fishery.catch_classes, limit=MAX_CLASSES))
    if path:
        years, moons = path.catch_t.shape
        if years < config.simulation.years or moons != fishery.moons_per_year:
            wanted = {"wanted": config.simulation.years, "a_year": fishery.moons_per_year}
            problems.append(
                _TOO_SHORT.format(table=fishery.sample_path, years=years, moons=moons, **wanted)
            )
    distances = path.distance_mi if path else records.zones.distance_mi[records.zones.sets > 0]
    reach_mi = 12 * work.trip_days * work.miles_per_knot * fishery.reference_speed_kn
    if config.conventions.steaming_costs_catch and distances.max() >= reach_mi:
        table = fishery.sample_path or fishery.zones
        trip = {"days": work.trip_days, "speed": fishery.reference_speed_kn}
        problems.append(_TOO_FAR.format(table=table, miles=distances.max(), **trip))
    fitted_t = fishery.size_model.table_day_t
    same_table = math.isclose(records.mean_day_t, fitted_t, rel_tol=_SAME_TABLE)
    if config.catch_basis == "fleet" and not same_table:
        means = {"mean_t": records.mean_day_t, "fitted_t": fitted_t}
        problems.append(_ANOTHER_TABLE.format(table=fishery.catch_classes, **means))
    return problems
