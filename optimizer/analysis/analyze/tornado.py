"""What each setting does to the mean NPV and IRR, moved alone from its low value to its high."""

import numpy as np
import pandas as pd

from optimizer.analysis.analyze.notes import Answer, Note
from optimizer.analysis.inputs import ASSUMED_SWING, MAIN_INPUTS, assumed_range, setting_columns
from optimizer.analysis.trial import Trial
from optimizer.config.labels import label_of
from optimizer.config.schema.study import Config
from optimizer.economics.uncertainty import value_at
from optimizer.text import Text

_ALWAYS_VARIED = (
    *MAIN_INPUTS,
    "costs.crew_shares_usd_per_t",
    "costs.crew_share_of_revenue",
    "costs.upkeep.machinery",
    "costs.fixed_wages_usd",
    "costs.insurance_rate",
    "costs.drydock_usd",
    "finance.interest_rate",
    "finance.debt_share",
    "finance.tax_rate",
    "finance.residual_share",
)
#: The quantiles that stand for the ends of a distribution that has none.
_OPEN_ENDS = (0.05, 0.95)

_WIDEST = Text(
    "The widest swing is that of “{label}”: a mean NPV from {low:usd} to {high:usd}.",
    "La mayor oscilación es la de «{label}»: un VAN medio de {low:usd} a {high:usd}.",
)
_ASSUMED = Text(
    "A setting that your study gives no range is moved by ±{swing:.0%}. That shows its leverage, "
    "not how doubtful it is.",
    "Un parámetro sin rango en su estudio se mueve un ±{swing:.0%}. Eso muestra su peso, no cuán "
    "dudoso es.",
)


def tornado(trial: Trial) -> Answer:
    """Other uncertain settings keep their draws. A setting of 0 with no range has no bar."""
    uncertain = trial.config.uncertain
    keys = dict.fromkeys((*_ALWAYS_VARIED, *_own_keys(trial.config), *uncertain))
    table = pd.DataFrame([_bar(trial, key) for key in keys if key in uncertain or trial.level(key)])
    table["swing_usd"] = (table["npv_high_usd"] - table["npv_low_usd"]).abs()
    table = table.sort_values("swing_usd", ascending=False, kind="stable")
    widest = table.iloc[0]
    low, high = sorted((widest["npv_low_usd"], widest["npv_high_usd"]))
    text = _WIDEST.format(label=label_of(widest["key"]), low=low, high=high)
    notes = [Note("finding", "widest", text)]
    if table["assumed"].any():
        notes.append(Note("caution", "assumed", _ASSUMED.format(swing=ASSUMED_SWING)))
    return Answer({"tornado": table}, notes)


def _own_keys(config: Config) -> list[str]:
    """The rate of each of the user's cost lines, and any quota."""
    rates = [f"costs.lines.{name}.{line.basis}" for name, line in config.costs.lines.items()]
    return rates + ["fishery.quota_t"] * (config.fishery.quota_t is not None)


def _bar(trial: Trial, key: str) -> dict[str, object]:
    assumed, base = key not in trial.config.uncertain, trial.level(key)
    low, high = assumed_range(key, base) if assumed else _given_range(trial.config, key)
    # The estimate of the vessel's price is assumed, yet varies by life if one of its items does.
    moved = trial.scaled_to if assumed else trial.fixed_at
    row = {**setting_columns(key), "assumed": assumed, "base": base, "low": low, "high": high}
    outcomes = {"base": trial.base, "low": moved(key, low), "high": moved(key, high)}
    for end, outcome in outcomes.items():
        row |= {f"npv_{end}_usd": outcome.npv_usd.mean(), f"irr_{end}": outcome.irr.mean()}
    return row


def _given_range(config: Config, key: str) -> tuple[float, float]:
    spec = config.uncertain[key]
    low, high = value_at(config, key, np.array(_OPEN_ENDS))
    return (low if spec.low is None else spec.low), (high if spec.high is None else spec.high)
