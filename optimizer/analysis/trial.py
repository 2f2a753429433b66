"""One design on a fixed set of lives, to be worked out again with a setting changed."""

from functools import cached_property

import numpy as np

from optimizer.analysis.inputs import YARD, range_of
from optimizer.arrays import Value
from optimizer.config.loading import with_overrides
from optimizer.config.schema.study import Config
from optimizer.economics.uncertainty import Settings, with_draws
from optimizer.errors import InputError
from optimizer.fishery.lives import Lives
from optimizer.fishery.own_vessels import unreachable
from optimizer.fishery.records import misfits
from optimizer.search.evaluate import Outcome
from optimizer.search.memory import Memory
from optimizer.search.scenarios import Scenario
from optimizer.search.stages import SHARED, draws_of, records_of, sized_grid
from optimizer.search.summary import particulars
from optimizer.text import Text
from optimizer.vessel.feasibility import infeasible_reason
from optimizer.vessel.investment import investment_usd
from optimizer.vessel.sizing import Designs

#: The lives are held in memory, at about 700 bytes a year. This is 20,000 lives of 15 years.
_MOST_LIFE_YEARS = 300_000
_MOST_SHARED_LIFE_YEARS = 150_000

_FAILS = Text(
    "{name}: with that change, the vessel fails: {reason}.",
    "{name}: con ese cambio, el buque se descarta: {reason}.",
)


def lives_analysed(config: Config) -> int:
    """All the study's lives or, if they are very many, the first of them."""
    return min(config.lives, _MOST_LIFE_YEARS // config.simulation.years)


def reseeded(config: Config) -> Config:
    """The study on fresh lives, which no search has seen."""
    return config.with_values({"simulation.seed": config.simulation.seed + 1})


def alone(config: Config, hold_t: float, speed_kn: float) -> Config:
    """The study with this design as its whole grid."""
    return config.with_values({"design.hold_t": (hold_t,), "design.speed_kn": (speed_kn,)})


def as_drawn(config: Settings, lives: Lives) -> Settings:
    """The settings with the uncertain ones drawn for good, so that they can then be changed."""
    return with_draws(config, lives.quantiles).with_values({"uncertain": {}})


class Trial:
    """The vessel is sized, drawn and fished again only for a setting that alters that step."""

    def __init__(self, scenario: Scenario) -> None:
        """`scenario` has one feasible design: see `Scenario.only`."""
        self.designs, self.config = scenario.designs, scenario.config
        count = lives_analysed(self.config)
        # A large trial has a memory of its own, which goes when it does.
        small = count * self.config.simulation.years <= _MOST_SHARED_LIFE_YEARS
        self._memory = SHARED if small else Memory(SHARED.most_bytes)
        self._draws = draws_of(scenario.records, self.config, range(count), self._memory)
        self.lives = self._draws.lives
        self._alone = alone(self.config, self.designs.hold_t.item(), self.designs.speed_kn.item())
        self._drawn = self._draws.applied_to(self._alone)

    @cached_property
    def base(self) -> Outcome:
        return self._draws.outcome(self.designs, self._drawn)

    def outcome(self, designs: Designs, drawn: Config, first: int | None = None) -> Outcome:
        """Any designs on the simulations or the `first` of them, with settings from `as_drawn`."""
        draws = self._draws if first is None else self._draws.take(range(first))
        return draws.outcome(designs, drawn.with_values({"uncertain": self.config.uncertain}))

    def level(self, key: str) -> float:
        """A setting's value: the mean over the lives, if it is uncertain."""
        return float(np.mean(self._values_of(key)))

    def _values_of(self, key: str) -> Value:
        """A setting in each life. With no quote, the estimate stands for the vessel's price."""
        return investment_usd(self.designs, self._drawn) if key == YARD else self._drawn.value(key)

    def fixed_at(self, key: str, value: Value) -> Outcome:
        """With the setting known to be `value`: one number, or one for each simulation.

        A value that the study would refuse is refused, and so is a vessel that no longer works.
        """
        valid = range_of(key)
        if not valid.drawable:
            return self._afresh(self._checked(key, value))
        # Like any draw of it, this changes no table, size or other draw.
        for end in {float(np.min(value)), float(np.max(value))}:
            if not valid.holds(end) or any(self._alone.with_values({key: end}).all_conflicts()):
                self._checked(key, end)
        drawn = {k: spec for k, spec in self.config.uncertain.items() if k != key or np.ndim(value)}
        changed = self._drawn.with_values({key: value, "uncertain": drawn})
        return self._draws.outcome(self.designs, changed)

    def _checked(self, key: str, value: Value) -> Config:
        return with_overrides(self._alone, {key: value}, self.config.name)

    def _afresh(self, config: Config) -> Outcome:
        """Each step is looked up by the settings that it reads."""
        records = records_of(config)
        if problems := [*(misfits(records, config) or unreachable(config, records))]:
            raise InputError(*problems)
        designs, sized = self.designs, sized_grid(config)
        if sized.key != sized_grid(self._alone).key:
            designs = sized.value
            if not designs.feasible.all():
                failed = particulars(designs, config).query("not feasible").iloc[0]
                raise InputError(_FAILS.format(name=config.name, reason=infeasible_reason(failed)))
        draws = draws_of(records, config, range(lives_analysed(config)), self._memory)
        return draws.outcome(designs, draws.applied_to(config))

    def scaled(self, key: str, level: float) -> Value:
        """The setting's draws, all scaled alike so that their mean is `level`.

        A value that this would take beyond the setting's range stops at its end.
        """
        now, valid = self.level(key), range_of(key)
        relative = self._values_of(key) / now if now else 1.0
        low = np.nextafter(valid.low, np.inf) if valid.open_low else valid.low
        high = np.nextafter(valid.high, -np.inf) if valid.open_high else valid.high
        return np.clip(level * relative, low, high)

    def scaled_to(self, key: str, level: float) -> Outcome:
        """With the setting as `scaled` gives it."""
        return self.fixed_at(key, self.scaled(key, level))
