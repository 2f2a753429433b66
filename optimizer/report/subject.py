"""What a run's page and workbook are about: one scenario, and its best design."""

import gc
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from optimizer.analysis.breakeven import BreakEven, break_even
from optimizer.analysis.inputs import FISH
from optimizer.analysis.trial import Trial, first_feasible, scenario_of
from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.search.corrections import corrected_twin
from optimizer.search.scenarios import Scenario
from optimizer.store.analyses import Analyses
from optimizer.store.results import Results
from optimizer.text import Text
from optimizer.vessel.investment import investment_usd

_AS_RUN = Text("As simulated", "Según la simulación")
WITH_SLIPS = Text("With the study's slips", "Con los errores del estudio")
_SAME_LIFE = Text("Same life, partly corrected", "Misma vida, corregida en parte")
CORRECTED = Text("Corrected", "Corregido")


@dataclass(frozen=True)
class Reading:
    """The best design's results under one set of conventions."""

    label: Text
    #: With the statistics of `designs.parquet`.
    results: pd.Series
    break_even: BreakEven | None = None
    #: The `irr` and `npv_usd` of the lives that were worked out again.
    lives: pd.DataFrame | None = None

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
    def trial(self) -> Trial:
        """The best design worked out again, because a run stores no life's yearly flows."""
        return Trial(self._best_alone)

    @cached_property
    def price_usd(self) -> float:
        return float(investment_usd(self.trial.designs, self.settings)[0])

    @cached_property
    def mean_flows(self) -> pd.DataFrame:
        """The best design's rows of `cash_flows.parquet`, indexed by year from 0."""
        return self.run.cash_flows_of(self.best.design_id, self.scenario.id).set_index("year")

    @property
    def life_flows_usd(self) -> Floats:
        """The owner's cash flow, shaped (years from 0, lives)."""
        return self.trial.base.financing.cash_flow_usd[..., 0]

    @cached_property
    def readings(self) -> list[Reading]:
        """The result as run, then any corrections of it. The last is the one to invest on."""
        twins = [twin for _, twin in self._of_scenario(self.run.corrected).iterrows()]
        if not twins:
            return [_reading(_AS_RUN, self.best, self.trial)]
        # This one first, so that its lives are let go before the subject's own are drawn.
        corrected = _reading(CORRECTED, twins[-1], Trial(corrected_twin(self._best_alone)))
        gc.collect()  # SciPy's root finder leaves them in a cycle.
        partial = [Reading(_SAME_LIFE, twin) for twin in twins[:-1]]
        return [_reading(WITH_SLIPS, self.best, self.trial), *partial, corrected]

    @property
    def _best_alone(self) -> Scenario:
        return self.scenario.only(self.best.design_id)

    def _of_scenario(self, table: pd.DataFrame) -> pd.DataFrame:
        return table[table["scenario_id"] == self.scenario.id]


def _analysed(analyses: Analyses) -> int:
    return analyses.subject["scenario_id"].item()


def _reading(label: Text, results: pd.Series, trial: Trial) -> Reading:
    lives = pd.DataFrame({"irr": trial.base.irr[:, 0], "npv_usd": trial.base.npv_usd[:, 0]})
    return Reading(label, results, break_even(trial, FISH), lives)
