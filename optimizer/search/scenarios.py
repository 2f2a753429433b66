"""A study laid out for work: each scenario with its sized designs and its tables."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

import numpy as np

from optimizer.arrays import Ints
from optimizer.config.loading import with_overrides
from optimizer.config.schema.study import Config
from optimizer.economics.budget import within_budget
from optimizer.errors import InputError, Problem
from optimizer.fishery.own_vessels import unreachable
from optimizer.fishery.records import Records, misfits
from optimizer.search.stages import records_of, sized_grid, table_hashes
from optimizer.store.results import Results
from optimizer.text import Text
from optimizer.vessel.sizing import Designs

_NO_SCENARIO = Text("{run}: has no scenario {number}. ", "{run}: no tiene el escenario {number}. ")
_SEVERAL = Text("Its scenarios are 0 to {last}.", "Sus escenarios van del 0 al {last}.")
_ONLY_ONE = Text("It has only scenario 0.", "Solo tiene el escenario 0.")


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

    @property
    def size(self) -> int:
        """Its design-lives."""
        return len(self.designs) * self.config.lives

    def only(self, design_ids: int | Ints) -> "Scenario":
        chosen = np.isin(self.grid_ids, design_ids)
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
    hashes = table_hashes(study.files())
    scenarios, problems = [], list[Text | Problem]()
    for number, config in enumerate(configs):
        records = records_of(config, hashes)
        problems += misfits(records, config) or unreachable(config, records)
        grid = within_budget(sized_grid(config).value, config)
        ids = holds.searchsorted(grid.hold_t) * len(speeds) + speeds.searchsorted(grid.speed_kn)
        scenarios.append(Scenario(number, config, records, grid, ids))
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return scenarios


def scenario_of(run: Results, scenario_id: int) -> Scenario:
    """One scenario of a run, with the run's own ids, sparing the work of planning the others."""
    ids = run.designs.loc[run.designs["scenario_id"] == scenario_id, "design_id"].to_numpy()
    if not len(ids):
        last = run.designs["scenario_id"].max()
        held = (_SEVERAL if last else _ONLY_ONE).format(last=str(last))
        raise InputError(_NO_SCENARIO.format(run=run.label, number=str(scenario_id)) + held)
    run.check_inputs()
    config = next(islice(run.config.scenarios(), scenario_id, None))
    return replace(plan_scenarios(config)[0], id=scenario_id, grid_ids=ids)
