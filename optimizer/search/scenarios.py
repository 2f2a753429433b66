"""A study laid out for work: each scenario with its sized designs and its tables."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from optimizer.arrays import Ints
from optimizer.config.loading import with_overrides
from optimizer.config.schema.study import Config
from optimizer.economics.budget import within_budget
from optimizer.errors import InputError
from optimizer.fishery.own_vessels import unreachable
from optimizer.fishery.records import TABLE_SETTINGS, Records, load_records, misfits
from optimizer.vessel.sizing import Designs, size_designs

#: All that `size_designs` reads: scenarios that agree on these share one sized grid.
_SIZING = (
    *("design", "vessel", "net", "machinery", "stability"),
    *("catch_basis", "fishery.size_model"),
)


@dataclass(frozen=True)
class Scenario:
    id: int
    config: Config
    records: Records
    #: Every design, and its `design_id`, which stands for one hold and speed in all scenarios.
    grid: Designs
    grid_ids: Ints

    @cached_property
    def designs(self) -> Designs:
        """The feasible designs: the ones that are simulated."""
        return self.grid.take(self.grid.feasible)

    @property
    def design_ids(self) -> Ints:
        return self.grid_ids[self.grid.feasible]

    def only(self, design_id: int) -> "Scenario":
        chosen = self.grid_ids == design_id
        return replace(self, grid=self.grid.take(chosen), grid_ids=self.grid_ids[chosen])


def one_design(study: Config, hold_t: float, speed_kn: float) -> Config:
    """The study for one checked design, with no sweep."""
    design = {"design.hold_t": [hold_t], "design.speed_kn": [speed_kn]}
    return with_overrides(study.with_values({"sweep": {}}), design, "the vessel asked for")


def plan_scenarios(study: Config) -> list[Scenario]:
    """Read and check every table, and size every grid, before any work is done."""
    configs = list(study.scenarios())
    holds = np.unique([hold for axis in {c.design.hold_t for c in configs} for hold in axis])
    speeds = np.unique([speed for axis in {c.design.speed_kn for c in configs} for speed in axis])
    tables: dict[object, Records] = {}
    grids: dict[object, Designs] = {}
    scenarios, problems = [], list[str]()
    for number, config in enumerate(configs):
        fishery = config.fishery
        files = tuple(map(fishery.value, TABLE_SETTINGS))
        if files not in tables:
            tables[files] = load_records(config)
        problems += misfits(tables[files], config) or unreachable(config, tables[files])
        shape = tuple(config.value(key) for key in _SIZING)
        if shape not in grids:
            hold_t = np.array(config.design.hold_t)[:, None]
            grids[shape] = size_designs(hold_t, config.design.speed_kn, config)
        grid = within_budget(grids[shape], config)
        ids = holds.searchsorted(grid.hold_t) * len(speeds) + speeds.searchsorted(grid.speed_kn)
        scenarios.append(Scenario(number, config, tables[files], grid, ids))
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return scenarios
