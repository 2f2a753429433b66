"""Working out scenarios: simulate whatever parts are missing, then summarise them."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import pandas as pd
import pyarrow as pa

from optimizer.search.chunks import Chunk, plan_chunks
from optimizer.search.scenarios import Scenario
from optimizer.search.summary import summarise
from optimizer.search.workers import Workers
from optimizer.store.parts import Parts, PartsInMemory
from optimizer.store.schemas import DESIGNS, cash_flows_schema, stacked

#: Called with the design-lives done and the number in all; first with what was already done.
Progress: TypeAlias = Callable[[int, int], None]


def unwatched(done: int, total: int) -> None:
    """The `Progress` of work that nobody is watching."""


@dataclass(frozen=True)
class Solution:
    """The rows of `designs.parquet`, without the swept keys, and of `cash_flows.parquet`."""

    designs_table: pa.Table
    cash_flows_table: pa.Table

    @cached_property
    def designs(self) -> pd.DataFrame:
        return self.designs_table.to_pandas()

    @cached_property
    def cash_flows(self) -> pd.DataFrame:
        return self.cash_flows_table.to_pandas()


def solve(
    scenarios: Sequence[Scenario],
    workers: Workers,
    parts: Parts | None = None,
    *,
    chunk_lives: int | None = None,
    progress: Progress = unwatched,
) -> Solution:
    """Scenarios need distinct ids. With no `parts` given, all is kept in memory."""
    parts = parts or PartsInMemory()
    chunks = plan_chunks(scenarios, chunk_lives)
    _simulate_missing(chunks, workers, parts, progress)
    spans = defaultdict(list)
    for chunk in chunks:
        for scenario in chunk.scenarios:
            spans[scenario.id].append(chunk.lives)
    with ThreadPoolExecutor(workers.threads) as pool:
        tables = [summarise(scenario, spans[scenario.id], parts, pool) for scenario in scenarios]
    designs, cash_flows = zip(*tables, strict=True)
    yearly = cash_flows_schema(scenario.config for scenario in scenarios)
    return Solution(stacked(designs, DESIGNS), stacked(cash_flows, yearly))


def _simulate_missing(
    chunks: Sequence[Chunk], workers: Workers, parts: Parts, progress: Progress
) -> None:
    missing = [
        replace(chunk, scenarios=wanted)
        for chunk in chunks
        if (wanted := tuple(s for s in chunk.scenarios if not parts.has(s.id, chunk.lives)))
    ]
    total = sum(chunk.size for chunk in chunks)
    done = total - sum(chunk.size for chunk in missing)
    progress(done, total)
    with closing(workers.simulate(missing)) as results:
        for finished in results:
            for part in finished:
                parts.put(part)
                done += len(part.lives) * len(part.design_ids)
            progress(done, total)
