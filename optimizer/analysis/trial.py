"""One design on a fixed set of lives, to be worked out again with a setting changed."""

from dataclasses import replace
from functools import cached_property
from itertools import islice

import numpy as np

from optimizer.analysis.inputs import YARD
from optimizer.arrays import Value
from optimizer.config.schema.study import Config
from optimizer.economics.uncertainty import Settings, with_draws
from optimizer.errors import InputError
from optimizer.fishery.lives import Lives, draw_lives
from optimizer.search.evaluate import Outcome, evaluate
from optimizer.search.scenarios import Scenario, plan_scenarios
from optimizer.store.results import Results
from optimizer.vessel.investment import investment_usd
from optimizer.vessel.sizing import Designs

#: The lives are held in memory, at about 700 bytes a year. This is 20,000 lives of 15 years.
_MOST_LIFE_YEARS = 300_000
_FISHING_BLOCKS = ("fishery.", "operations.", "conventions.")


def first_feasible(run: Results) -> int:
    """The scenario that a command is about, unless another is asked for."""
    return int(run.best["scenario_id"].min()) if len(run.best) else 0


def scenario_of(run: Results, scenario_id: int) -> Scenario:
    """One scenario of a run, with the run's own ids, sparing the work of planning the others."""
    ids = run.designs.loc[run.designs["scenario_id"] == scenario_id, "design_id"].to_numpy()
    if not len(ids):
        last = run.designs["scenario_id"].max()
        held = f"Its scenarios are 0 to {last}." if last else "It has only scenario 0."
        raise InputError(f"{run.label}: has no scenario {scenario_id}. {held}")
    run.check_inputs()
    config = next(islice(run.config.scenarios(), scenario_id, None))
    return replace(plan_scenarios(config)[0], id=scenario_id, grid_ids=ids)


def lives_analysed(config: Config) -> int:
    """All the study's lives or, if they are very many, the first of them."""
    return min(config.lives, _MOST_LIFE_YEARS // config.simulation.years)


def as_drawn(config: Settings, lives: Lives) -> Settings:
    """The settings with the uncertain ones drawn for good, so that they can then be changed."""
    return with_draws(config, lives.quantiles).with_values({"uncertain": {}})


def values_of(key: str, designs: Designs, drawn: Config) -> Value:
    """A setting in each life. With no quote, the estimate stands for the vessel's price."""
    return investment_usd(designs, drawn) if key == YARD else drawn.value(key)


class Trial:
    """The lives are drawn once, and fished again only for a setting that alters the catch."""

    def __init__(self, scenario: Scenario) -> None:
        """`scenario` has one feasible design: see `Scenario.only`."""
        self.designs, self.config = scenario.designs, scenario.config
        self.lives = draw_lives(scenario.records, self.config, range(lives_analysed(self.config)))
        self._drawn = as_drawn(self.config, self.lives)

    @cached_property
    def base(self) -> Outcome:
        return evaluate(self.designs, self.lives, self._drawn)

    def level(self, key: str) -> float:
        """A setting's value: the mean over the lives, if it is uncertain."""
        return float(np.mean(values_of(key, self.designs, self._drawn)))

    def fixed_at(self, key: str, value: Value) -> Outcome:
        """With the setting known to be `value`."""
        landings = None if key.startswith(_FISHING_BLOCKS) else self.base.landings
        return evaluate(self.designs, self.lives, self._drawn.with_values({key: value}), landings)

    def scaled_to(self, key: str, level: float) -> Outcome:
        """With the setting's draws all scaled alike, so that their mean is `level`."""
        now = self.level(key)
        spread = values_of(key, self.designs, self._drawn) / now if now else 1.0
        return self.fixed_at(key, level * spread)
