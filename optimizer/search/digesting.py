"""From the results of every life to the little that the tables need of them."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from functools import reduce
from typing import Self

import numpy as np

from optimizer.arrays import Floats
from optimizer.search.ranking import OBJECTIVES, in_order, objective_used
from optimizer.search.scenarios import Scenario
from optimizer.search.statistics import STATISTICS, standard_error
from optimizer.search.totals import means
from optimizer.store.by_design import ByDesign
from optimizer.store.digests import Digest, Leads
from optimizer.store.parts import Part, Parts
from optimizer.store.schemas import Columns


@dataclass(frozen=True)
class Leader:
    """The design that the others are set against, life by life: the best, or a guess at it."""

    design_id: int
    objective: str
    #: Its results in the objective's column, shaped (1, lives).
    results: Floats

    @classmethod
    def of(cls, rows: Part, asked: str) -> Self:
        column = OBJECTIVES[asked].column
        name = objective_used(asked, STATISTICS[column](rows.results[column]))
        return cls(int(rows.design_ids[0]), name, rows.results[OBJECTIVES[name].column])


def digest(
    scenario: Scenario,
    spans: Sequence[range],
    parts: Parts,
    pool: Executor,
    leader: Leader | None = None,
) -> Digest:
    """Of a scenario whose parts are all there. With no `leader`, its own best design leads."""
    ids, config = scenario.design_ids, scenario.config
    with _columns(scenario.id, spans, parts, pool) as columns:
        statistics: dict[str, Floats] = {}
        for column, results in columns.items():
            statistics |= _by_batch(STATISTICS[column], results, pool)
        if leader is None:
            name = objective_used(config.objective, statistics)
            leader_id = int(ids[in_order(name, statistics)[0]])
        else:
            leader_id, name = leader.design_id, leader.objective
        results = columns[OBJECTIVES[name].column]
        if leader is None or leader_id in ids:
            # It must match itself, and another kind of processor may have given other last digits.
            place = int(ids.searchsorted(leader_id))
            leader = Leader(leader_id, name, results.read(range(place, place + 1)))
        gap_se, leads = _against(leader, results, pool)
    return Digest(
        scenario.id,
        ids,
        {name: values.astype(float) for name, values in statistics.items()} | {"gap_se": gap_se},
        means(parts.totals(scenario.id, spans), config.lives),
        (leader_id, name),
        leads,
    )


@contextmanager
def _columns(
    scenario_id: int, spans: Sequence[range], parts: Parts, pool: Executor
) -> Iterator[dict[str, ByDesign]]:
    with ExitStack() as stack:

        def opened(column: str) -> ByDesign:
            return stack.enter_context(closing(parts.by_design(scenario_id, spans, column)))

        yield dict(zip(STATISTICS, pool.map(opened, STATISTICS), strict=True))


def _by_batch(work: Callable[[Floats], Columns], results: ByDesign, pool: Executor) -> Columns:
    batches = list(pool.map(lambda designs: work(results.read(designs)), results.batches()))
    return {name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]}


def _against(leader: Leader, results: ByDesign, pool: Executor) -> tuple[Floats, Leads]:
    """The standard error of each design's gap to the leader, and where any matches it."""
    influence = OBJECTIVES[leader.objective].influence
    leading = influence(leader.results)
    tops = pool.map(lambda designs: results.read(designs).max(axis=0), results.batches())
    top = reduce(np.maximum, tops)
    matched = ~(top < leader.results[0])

    def compared(batch: Floats) -> Columns:
        return {
            "gap_se": standard_error(leading - influence(batch)),
            "holders": np.packbits((batch == top).compress(matched, axis=1), axis=1),
        }

    found = _by_batch(compared, results, pool)
    lives = np.flatnonzero(matched).astype(np.int32)
    return found["gap_se"], Leads(lives, top[lives], found["holders"])
