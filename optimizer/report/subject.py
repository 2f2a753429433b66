"""What a run's page and workbook are about: one scenario, and its best design."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from optimizer.analysis.breakeven import BreakEven
from optimizer.analysis.inputs import FISH
from optimizer.analysis.lookup import first_feasible
from optimizer.analysis.outlook.outlook import Outlook
from optimizer.analysis.outlook.rival import likeliest_rival
from optimizer.analysis.trial import Trial
from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.search.corrections import corrected_twin
from optimizer.search.scenarios import Scenario, scenario_of
from optimizer.search.statistics import mean_irr_misleads
from optimizer.store.analyses import Analyses
from optimizer.store.results import Results
from optimizer.text import Text
from optimizer.vessel.investment import Outlay, outlay

_AS_RUN = Text("As simulated", "Según la corrida")
WITH_ERRORS = Text("With Coloma's errors", "Con los errores de Coloma")
_SAME_SIMULATION = Text("Same simulation, partly corrected", "Misma simulación, corregida en parte")
CORRECTED = Text("Corrected", "Corregido")


@dataclass(frozen=True)
class Reading:
    """The best design's results under one set of conventions."""

    label: Text
    #: With the statistics of `designs.parquet`.
    results: pd.Series
    #: None for a partial correction, which is not worked out again.
    outlook: Outlook | None = None

    @property
    def trial(self) -> Trial:
        assert self.outlook is not None
        return self.outlook.trial

    @property
    def break_even(self) -> BreakEven | None:
        return self.outlook.break_even if self.outlook else None

    @property
    def fish_range(self) -> tuple[float, float] | None:
        """An uncertain fish price's bounds or, if it has none, the range of 9 draws in 10."""
        if (given := self.trial.config.uncertain.get(FISH)) is None:
            return None
        if given.low is not None and given.high is not None:
            return given.low, given.high
        low, high = np.quantile(self.trial.base.drivers.config.value(FISH), [0.05, 0.95])
        return low, high

    @property
    def long_tails(self) -> bool:
        return mean_irr_misleads(self.results)

    @property
    def irr(self) -> float:
        """The one to lead with."""
        return float(self.results["irr_p50" if self.long_tails else "irr_mean"])

    @property
    def has_irr(self) -> bool:
        return pd.notna(self.results.irr_mean)

    @property
    def one_life(self) -> bool:
        return pd.isna(self.results.npv_se_usd)


@dataclass(frozen=True)
class Subject:
    """Everything from `best` on needs a feasible design: see `feasible`."""

    run: Results
    #: Default: the one that was analysed, or else the first with a feasible design.
    scenario_id: int | None = None
    #: Default: the latest that is stored with the run.
    analysed: Analyses | None = None

    @cached_property
    def analyses(self) -> Analyses | None:
        """The latest, unless they are of another scenario than the one asked for."""
        latest = self.analysed or self.run.latest_analyses()
        return latest if latest and self.scenario_id in (None, _analysed(latest)) else None

    @cached_property
    def scenario(self) -> Scenario:
        usual = _analysed(self.analyses) if self.analyses else first_feasible(self.run)
        return scenario_of(self.run, usual if self.scenario_id is None else self.scenario_id)

    @cached_property
    def scenario_count(self) -> int:
        return self.run.designs["scenario_id"].nunique()

    @cached_property
    def designs(self) -> pd.DataFrame:
        """The scenario's rows of the designs table, the best first."""
        return self._of_scenario(self.run.designs).sort_values("rank", kind="stable")

    @property
    def feasible(self) -> bool:
        return bool(self.designs["feasible"].any())

    @cached_property
    def settings(self) -> Config:
        """The scenario's settings, each uncertain one at the mean of its draws."""
        config = self.scenario.config
        means = {key: self.trial.level(key) for key in config.uncertain} if self.feasible else {}
        return config.with_values(means)

    @cached_property
    def best(self) -> pd.Series:
        return self.designs.iloc[0]

    @cached_property
    def long_tails(self) -> bool:
        """Whether the median IRR must stand in for the mean."""
        return self.feasible and mean_irr_misleads(self.best)

    @cached_property
    def outlook(self) -> Outlook:
        """The best design worked out again, because a run stores no simulation's yearly flows."""
        candidate = likeliest_rival(self.scenario, self.designs, self.best)
        return Outlook(Trial(self._best_alone), self.best, candidate)

    @property
    def trial(self) -> Trial:
        return self.outlook.trial

    @cached_property
    def outlay(self) -> Outlay:
        """At the mean of each uncertain setting."""
        return outlay(self.trial.designs, self.settings)

    @property
    def price_usd(self) -> float:
        """The vessel's alone."""
        return float(self.outlay.vessel_usd[0])

    @cached_property
    def mean_flows(self) -> pd.DataFrame:
        """The best design's rows of `cash_flows.parquet`, indexed by year from 0."""
        return self.run.cash_flows_of(self.best.design_id, self.scenario.id).set_index("year")

    @property
    def life_flows_usd(self) -> Floats:
        """The owner's cash flow, shaped (years from 0, simulations)."""
        return self.trial.base.financing.cash_flow_usd[..., 0]

    @cached_property
    def readings(self) -> list[Reading]:
        """The result as run, then any corrections of it. The last is the one to invest on."""
        twins = [twin for _, twin in self._of_scenario(self.run.corrected).iterrows()]
        if not twins:
            return [Reading(_AS_RUN, self.best, self.outlook)]
        corrected = Outlook(Trial(corrected_twin(self._best_alone)), twins[-1])
        return [
            Reading(WITH_ERRORS, self.best, self.outlook),
            *(Reading(_SAME_SIMULATION, twin) for twin in twins[:-1]),
            Reading(CORRECTED, twins[-1], corrected),
        ]

    @property
    def judged(self) -> Outlook:
        """That of the reading to invest on."""
        return self.readings[-1].outlook or self.outlook

    @property
    def _best_alone(self) -> Scenario:
        return self.scenario.only(self.best.design_id)

    def _of_scenario(self, table: pd.DataFrame) -> pd.DataFrame:
        return table[table["scenario_id"] == self.scenario.id]


def _analysed(analyses: Analyses) -> int:
    return analyses.subject["scenario_id"].item()
