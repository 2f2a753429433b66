"""The presets' Monte Carlo results, against those of a separate implementation."""

import math
from collections.abc import Iterator

import pandas as pd

from optimizer.checks import Check, CheckTable
from optimizer.config.loading import load
from optimizer.config.schema.study import Config
from optimizer.fishery.lives import draw_lives
from optimizer.search.evaluate import evaluate
from optimizer.search.scenarios import one_design, plan_scenarios
from optimizer.tables.shipped import shipped

_LIVES = 4_000
_STANDARD_ERRORS = 4
#: The standard error of a normal sample's 5th or 95th percentile, as a multiple of its mean's.
_TAIL_ERROR = 2.11


def tables() -> list[CheckTable]:
    reference = shipped("reference/monte_carlo.csv")
    checks = tuple(check for _, row in reference.iterrows() for check in _checks(row))
    title = f"Monte Carlo, {_LIVES:,} simulations, against a separate implementation, not print"
    return [CheckTable(title, checks)]


def _checks(row: pd.Series) -> Iterator[Check]:
    lives = _lives(one_design(load(Config, row.preset), row.hold_t, row.speed_kn))
    error = _STANDARD_ERRORS * lives.std() * math.sqrt(1 / _LIVES + 1 / row.lives)
    for column, value, sampling, rounding in (
        ("irr_mean", lives.irr.mean(), error.irr, 0.0005),
        ("irr_p05", lives.irr.quantile(0.05), _TAIL_ERROR * error.irr, 0.0005),
        ("irr_p95", lives.irr.quantile(0.95), _TAIL_ERROR * error.irr, 0.0005),
        ("mean_landed_t", lives.landed_t.mean(), error.landed_t, 0.5),
        ("mean_trips", lives.trips.mean(), error.trips, 0.05),
        ("npv_mean_usd", lives.npv_usd.mean(), error.npv_usd, 500),
    ):
        name = f"{row.preset}, {row.hold_t:g} t: {column}"
        yield Check(name, value, row[column], sampling + rounding)


def _lives(config: Config) -> pd.DataFrame:
    (scenario,) = plan_scenarios(config)
    outcome = evaluate(
        scenario.designs, draw_lives(scenario.records, config, range(_LIVES)), config
    )
    results = {
        "irr": outcome.irr,
        "npv_usd": outcome.npv_usd,
        "landed_t": outcome.landings.mean_landed_t,
        "trips": outcome.landings.trips.mean(axis=0),
    }
    return pd.DataFrame({name: values[:, 0] for name, values in results.items()})
