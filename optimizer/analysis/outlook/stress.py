"""The chosen vessel taken through given histories of the stock."""

from dataclasses import dataclass

import numpy as np

from optimizer.analysis.trial import Trial, as_drawn
from optimizer.arrays import Floats
from optimizer.fishery.stress import StressHistory, stress_histories
from optimizer.search.statistics import STATISTICS
from optimizer.text import Text

#: Enough for means that are read off a chart, and few enough to fish six times over.
_MOST_LIVES = 2_000
_STEADY = Text("A stock that stays as it is", "Un recurso que se mantiene")


@dataclass(frozen=True)
class Stress:
    """The stock follows the history in every simulation. Prices and daily catches still vary."""

    code: str
    name: Text
    #: The stock's level in each year from 1, as a fraction of today's.
    levels: Floats
    #: The owner's mean cash flow in each year from 0.
    cash_flow_usd: Floats
    npv_mean_usd: float
    irr_p50: float
    p_debt_shortfall: float
    reserve_p95_usd: float


def stresses(trial: Trial) -> list[Stress]:
    """An ordinary stock first, for comparison, then each history. Any trend is left out."""
    lives = trial.lives.take(slice(_MOST_LIVES))
    drawn, found = as_drawn(trial.config, lives), []
    steady = StressHistory("steady", _STEADY, (1.0,) * lives.years)
    for history in (steady, *stress_histories(lives.years)):
        outcome = trial.outcome(trial.designs, history.applied_to(drawn), len(lives))
        results = {
            name: float(values[0])
            for column, statistics in STATISTICS.items()
            for name, values in statistics(getattr(outcome, column).T).items()
        }
        kept = ("npv_mean_usd", "irr_p50", "p_debt_shortfall", "reserve_p95_usd")
        found.append(
            Stress(
                history.code,
                history.name,
                np.array(history.levels),
                np.mean(outcome.financing.cash_flow_usd, axis=(1, 2)),
                *(results[name] for name in kept),
            )
        )
    return found
