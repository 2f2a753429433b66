"""Working out scenarios: simulate whatever parts are missing, then summarise them."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self, TypeAlias

import pandas as pd
import pyarrow as pa

from optimizer.search.chunks import plan_chunks, spans_of
from optimizer.search.digesting import digest
from optimizer.search.scenarios import Scenario
from optimizer.search.summary import summarise
from optimizer.search.workers import Workers
from optimizer.store.parts import Parts, PartsInMemory
from optimizer.store.schemas import DESIGNS, Columns, cash_flows_schema, stacked

#: Called with the design-lives done and the number in all; first with what was already done.
Progress: TypeAlias = Callable[[int, int], None]


def unwatched(done: int, total: int) -> None:
    """The `Progress` of work that nobody is watching."""


@dataclass
class Meter:
    """Counts the work as it is done, for a `Progress`."""

    progress: Progress
    done: int
    total: int

    @classmethod
    def starting(cls, progress: Progress, scenarios: Sequence[Scenario], missing: int) -> Self:
        total = sum(scenario.size for scenario in scenarios)
        progress(total - missing, total)
        return cls(progress, total - missing, total)

    def advance(self, done: int) -> None:
        self.done += done
        self.progress(self.done, self.total)

    def hold(self, done: int) -> None:
        """For work that is not counted, but that the watcher may still want to stop."""
        self.advance(0)


@dataclass(frozen=True)
class Solution:
    """The rows of `designs.parquet`, without the swept keys, and of `cash_flows.parquet`."""

    designs_table: pa.Table
    cash_flows_table: pa.Table

    @classmethod
    def of(
        cls, scenarios: Sequence[Scenario], summaries: Sequence[tuple[Columns, Columns]]
    ) -> Self:
        designs, cash_flows = zip(*summaries, strict=True)
        yearly = cash_flows_schema(scenario.config for scenario in scenarios)
        return cls(stacked(designs, DESIGNS), stacked(cash_flows, yearly))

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
    # Parts on disk outlast the run, so where they are cut must not depend on its workers.
    slots = workers.slots if isinstance(parts, PartsInMemory) else 1
    chunks = plan_chunks(scenarios, chunk_lives, slots)
    missing = [
        replace(chunk, scenarios=wanted)
        for chunk in chunks
        if (wanted := tuple(s for s in chunk.scenarios if not parts.has(s.id, chunk.lives)))
    ]
    meter = Meter.starting(progress, scenarios, sum(chunk.size for chunk in missing))
    workers.simulate(missing, parts, meter.advance)
    spans = spans_of(chunks)
    with ThreadPoolExecutor(workers.threads) as pool:
        summaries = [
            summarise(each, [digest(each, spans[each.id], parts, pool)] if each.size else [])
            for each in scenarios
        ]
    return Solution.of(scenarios, summaries)
