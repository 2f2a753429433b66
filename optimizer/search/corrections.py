"""The best design of each scenario that repeats Coloma's errors, worked out again without them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from optimizer.fishery.records import misfits
from optimizer.search.scenarios import Scenario
from optimizer.search.solve import Solution, solve
from optimizer.search.workers import Workers

#: Corrected scenarios held in memory at once, counted in lives.
_BATCH_LIVES = 2_000_000


def corrected_results(
    scenarios: Sequence[Scenario], solution: Solution, workers: Workers
) -> pd.DataFrame:
    """The rows of `corrected.parquet`."""
    if not any(scenario.config.conventions.slips() for scenario in scenarios):
        return pd.DataFrame()
    best = solution.designs.query("rank == 1")
    twins = [
        (twin, same_lives)
        for scenario_id, design_id in zip(best["scenario_id"], best["design_id"], strict=True)
        if scenarios[scenario_id].config.conventions.slips()
        for twin, same_lives in _twins(scenarios[scenario_id].only(design_id))
    ]
    if not twins:
        return pd.DataFrame()
    batches, lives = defaultdict(list), 0
    for number, (twin, _) in enumerate(twins):
        batches[lives // _BATCH_LIVES].append(replace(twin, id=number))
        lives += twin.config.lives
    return pd.concat(solve(batch, workers).designs for batch in batches.values()).assign(
        scenario_id=[twin.id for twin, _ in twins], same_lives=[same for _, same in twins]
    )


def corrected_twin(scenario: Scenario) -> Scenario:
    """The scenario with every correction, on drawn lives even if it had a sample path."""
    changes = {"conventions": scenario.config.conventions.corrected(), "fishery.sample_path": None}
    config = scenario.config.with_values(changes)
    records = replace(scenario.records, sample_path=None)
    if misfits(records, config):  # Grounds beyond a trip's reach leave no time to fish.
        config = config.with_values({"conventions.steaming_costs_catch": False})
    return replace(scenario, config=config, records=records)


def _twins(scenario: Scenario) -> Iterator[tuple[Scenario, bool]]:
    """Each corrected scenario, and whether it keeps the lives.

    A fixed sample path has no days, so it can take only the corrections that concern money and
    the net. It gets those on its own life, and then every correction on drawn lives.
    """
    config, twin = scenario.config, corrected_twin(scenario)
    if scenario.records.sample_path:
        errors = [name for name in config.conventions.slips() if name != "drydock_days_lost"]
        keys = [f"conventions.{name}" for name in errors]
        corrected = config.with_values({key: twin.config.value(key) for key in keys})
        yield replace(scenario, config=corrected), True
    yield twin, not scenario.records.sample_path
