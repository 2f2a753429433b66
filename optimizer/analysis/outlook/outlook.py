"""Everything that an owner asks about one design of a result. Each is worked out when asked for."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
import pandas as pd

from optimizer.analysis.breakeven import BreakEven, break_even
from optimizer.analysis.inputs import FISH
from optimizer.analysis.outlook.bank import Bank, bank
from optimizer.analysis.outlook.chilling import Chilling, chilling
from optimizer.analysis.outlook.limits import Limit, limits
from optimizer.analysis.outlook.rival import Rival, likeliest_rival, rival
from optimizer.analysis.outlook.stress import Stress, stresses
from optimizer.analysis.trial import Trial
from optimizer.economics.reality import Comparison, comparisons, measures
from optimizer.search.scenarios import Scenario, scenario_of
from optimizer.search.statistics import STATISTICS
from optimizer.search.summary import particulars
from optimizer.store.results import Results
from optimizer.text import Text

Tone: TypeAlias = Literal["good", "mixed", "bad"]

#: The share of simulations that must clear the hurdle rate, or miss it, for an unqualified verdict.
_SAFE_SHARE = 0.8
_FAN = {"p05": 0.05, "p25": 0.25, "p50": 0.5, "p75": 0.75, "p95": 0.95}

VERDICTS: dict[str, tuple[Tone, Text]] = {
    "pays": ("good", Text("The investment pays", "La inversión es rentable")),
    "risky": (
        "mixed",
        Text(
            "The investment pays on average, but may well fall short",
            "La inversión es rentable en promedio, pero con riesgo",
        ),
    ),
    "doubtful": (
        "mixed",
        Text(
            "The investment could pay, but on average falls short",
            "La inversión podría ser rentable, pero en promedio no alcanza",
        ),
    ),
    "fails": ("bad", Text("The investment does not pay", "La inversión no es rentable")),
}


def verdict_of(npv_mean_usd: float, p_above_hurdle: float) -> str:
    """A key of `VERDICTS`."""
    if npv_mean_usd >= 0:
        return "pays" if p_above_hurdle >= _SAFE_SHARE else "risky"
    return "doubtful" if p_above_hurdle > 1 - _SAFE_SHARE else "fails"


@dataclass(frozen=True, eq=False)
class Outlook:
    #: The design on the study's own simulations.
    trial: Trial
    #: Its row of the designs table, as stored.
    stored: pd.Series
    _candidate: Scenario | None = None

    @cached_property
    def row(self) -> pd.Series:
        """Its row of `designs`, with any columns that an older run lacks worked out again."""
        if "reserve_p95_usd" in self.stored:
            return self.stored
        base, designs = self.trial.base, self.trial.designs
        lines = {name: line.mean(axis=1) for name, line in base.lines().items()}
        columns = measures(lines, designs, self.trial.config)
        for name in ("min_dscr", "reserve_usd"):
            columns |= STATISTICS[name](getattr(base, name).T)
        known = particulars(designs, self.trial.config)
        columns |= {name: known[name].to_numpy() for name in ("vessel_usd", "equity_usd")}
        added = {name: float(np.mean(values)) for name, values in columns.items()}
        return pd.Series(added | self.stored.to_dict())

    @property
    def verdict(self) -> tuple[Tone, Text]:
        """`good`, `mixed` or `bad`, and the sentence that says so."""
        return VERDICTS[verdict_of(self.row["npv_mean_usd"], self.row["p_above_hurdle"])]

    @cached_property
    def break_even(self) -> BreakEven:
        """The price of fish at which the mean NPV is zero."""
        return break_even(self.trial, FISH)

    @cached_property
    def rival(self) -> Rival | None:
        """Where no design pays, another that breaks even at a lower price, if one is found."""
        return rival(self._candidate, self.break_even) if self._candidate else None

    @cached_property
    def bank(self) -> Bank:
        """The chance of missing a payment, the reserve needed, and the largest safe loan."""
        return bank(self.trial, self.row["p_debt_shortfall"], self.row["reserve_p95_usd"])

    @cached_property
    def chilling(self) -> Chilling:
        """What refrigeration costs, and the premium at which it pays."""
        return chilling(self.trial)

    @cached_property
    def limits(self) -> list[Limit]:
        """What stops the choice where it is, and what one more step would be worth."""
        return limits(self.trial)

    @cached_property
    def stresses(self) -> list[Stress]:
        """The design taken through given histories of the stock."""
        return stresses(self.trial)

    @cached_property
    def reality(self) -> list[Comparison]:
        """Its fuel, repairs, crew and landings, set against real fleets'."""
        return list(comparisons(self.row, self.trial.config.market.price_year))

    @cached_property
    def cash_fan(self) -> pd.DataFrame:
        """Quantiles of the owner's cash flow, $, in each year from 0."""
        flows_usd = self.trial.base.financing.cash_flow_usd[..., 0]
        columns = dict(zip(_FAN, np.quantile(flows_usd, list(_FAN.values()), axis=1), strict=True))
        return pd.DataFrame({"year": range(len(flows_usd)), **columns})


def outlook_of(results: Results, design: pd.Series) -> Outlook:
    """`design` is a feasible row of the results' designs table."""
    scenario = scenario_of(results, int(design["scenario_id"]))
    others = results.designs[results.designs["scenario_id"] == scenario.id]
    candidate = likeliest_rival(scenario, others, design)
    return Outlook(Trial(scenario.only(design["design_id"])), design, candidate)
