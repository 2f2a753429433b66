"""A whole study, from its settings to its tables, with nothing written."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self

import pyarrow as pa

from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.search.scenarios import plan_scenarios
from optimizer.search.solve import Progress, solve
from optimizer.search.stages import SHARED, table_hashes
from optimizer.search.sweep import study_tables
from optimizer.search.workers import Workers
from optimizer.store.manifest import Notice, now, software_versions
from optimizer.store.parts import PartsInMemory
from optimizer.store.results import Results, rows_of
from optimizer.text import Text

#: Their results take about 1.5 GB, and as much again as a DataFrame.
MAX_DESIGN_LIVES = 40_000_000

_TOO_LARGE = Text(
    "{name}: designs × simulations × scenarios is {size:,}, and the limit in memory is {most:,}. "
    "Use fewer simulations, or a stored run.",
    "{name}: diseños × simulaciones × escenarios da {size:,}, y el límite en memoria es {most:,}. "
    "Use menos simulaciones, o una corrida guardada.",
)
_TABLE_CHANGED = Text(
    "{path}: has changed since {name} was simulated. Simulate it again, or use a stored run, "
    "which keeps a copy of its tables.",
    "{path}: cambió después de simular {name}. Simúlelo de nuevo, o use una corrida guardada, "
    "que conserva una copia de sus tablas.",
)


@dataclass(frozen=True, eq=False, repr=False)
class InMemory(Results):
    _config: Config
    _tables: Mapping[str, pa.Table]
    _parts: PartsInMemory
    _notices: tuple[Notice, ...]
    _input_hashes: Mapping[Path, str | None]
    _created: str = field(default_factory=now)

    @classmethod
    def of(cls, config: Config, workers: Workers, progress: Progress) -> Self:
        hashes = table_hashes(config.files())
        scenarios, parts = plan_scenarios(config), PartsInMemory()
        size = sum(scenario.size for scenario in scenarios)
        if size > MAX_DESIGN_LIVES:
            raise InputError(_TOO_LARGE.format(name=config.name, size=size, most=MAX_DESIGN_LIVES))
        workers = replace(workers, memory=SHARED)
        solution = solve(scenarios, workers, parts, progress=progress)
        tables, notices = study_tables(config, scenarios, solution, workers)
        return cls(config, tables, parts, notices, hashes)

    @property
    def config(self) -> Config:
        return self._config

    @property
    def notices(self) -> tuple[Notice, ...]:
        return self._notices

    @property
    def label(self) -> str:
        return self._config.name

    @property
    def created(self) -> str:
        return self._created

    @property
    def versions(self) -> Mapping[str, str]:
        return software_versions()

    def check_inputs(self) -> None:
        for path, digest in table_hashes(self._input_hashes).items():
            if digest != self._input_hashes[path]:
                raise InputError(_TABLE_CHANGED.format(path=str(path), name=self.label))

    def _table(self, name: str) -> pa.Table:
        return self._parts.table() if name == "lives" else self._tables[name]

    def _rows(self, name: str, design_id: int, scenario_id: int) -> pa.Table | None:
        table = self._parts.table(scenario_id, design_id) if name == "lives" else self._tables[name]
        return rows_of(table, design_id, scenario_id) or None
