"""Cutting a study by designs, so that the simulations never leave the worker that made them.

A block is some of the designs of scenarios that share their fishing, over every life. One worker
holds its results in memory, with all its threads at work on them, and sends back their digests.
Each block draws the lives anew, so blocks are as wide as memory and the number of workers allow.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

import numpy as np

from optimizer.arrays import Ints
from optimizer.search.chunks import fishing_alike, plan_chunks, spans_of
from optimizer.search.digesting import Leader, digest
from optimizer.search.scenarios import Scenario
from optimizer.search.workers import Advance, Workers
from optimizer.spans import shares
from optimizer.store.digests import Digest
from optimizer.store.parts import Part, PartsInMemory
from optimizer.store.schemas import ROW_BYTES
from optimizer.text import Text

#: A block takes in further scenarios only while it can keep this many designs.
_LEAST_DESIGNS = 64
#: Drawing a life costs about as much as this many designs do in it.
_DESIGNS_A_DRAW = 80
#: Threads enough for a worker, though too few to wait long for Python's lock.
_ADVISED_THREADS = 4

_THIN = Text(
    "Each of the {count} workers draws every simulation again, for a few designs. Fewer workers, "
    "started with --nthreads {threads}, would be faster.",
    "Cada uno de los {count} procesos de trabajo sortea de nuevo todas las simulaciones, para "
    "pocos diseños. Sería más rápido con menos procesos, iniciados con --nthreads {threads}.",
)


@dataclass(frozen=True)
class Block:
    scenarios: tuple[Scenario, ...]
    #: By scenario. One that has none here is led by its best design in this block.
    leaders: Mapping[int, Leader] = field(default_factory=dict)
    chunk_lives: int | None = None


def plan_blocks(
    scenarios: Sequence[Scenario], workers: Workers, likeliest: Mapping[int, Ints] | None = None
) -> list[tuple[Scenario, ...]]:
    """The scenarios of each block. Where they are cut changes no result.

    `likeliest` holds, by scenario, its designs in the order in which they are wanted.
    """
    return [
        tuple(each.only(each.design_ids[places]) for each in members)
        for members, places in block_cuts(scenarios, workers, likeliest)
    ]


def block_cuts(
    scenarios: Sequence[Scenario], workers: Workers, likeliest: Mapping[int, Ints] | None = None
) -> list[tuple[list[Scenario], Ints]]:
    """For each block, its scenarios in whole, and the places of the designs that it takes."""
    batches = []
    for group in fishing_alike(scenarios):
        designs = len(group[0].designs)
        width = max(workers.block_bytes // (ROW_BYTES * group[0].config.lives), 1)
        at_once = max(width // min(designs, _LEAST_DESIGNS), 1)
        for batch in shares(len(group), math.ceil(len(group) / at_once)):
            count = math.ceil(designs / max(width // len(batch), 1))
            batches.append((group[batch.start : batch.stop], count))
    # More blocks if need be, so that no worker idles while the others finish.
    fewest = sum(count for _, count in batches)
    wanted = math.ceil(fewest / workers.machines) * workers.machines
    return [
        (members, places)
        for members, count in batches
        for places in _cut(members, count * wanted // fewest, likeliest or {})
    ]


def _cut(members: Sequence[Scenario], count: int, likeliest: Mapping[int, Ints]) -> list[Ints]:
    """The same places in each scenario's designs, so that they still share their fishing."""
    soonest = np.full(len(members[0].designs), np.inf)
    for each in members:
        if each.id in likeliest:
            turns = np.flatnonzero(np.isin(likeliest[each.id], each.design_ids))
            soonest = np.minimum(soonest, turns[np.argsort(likeliest[each.id][turns])])
    order = np.argsort(soonest, kind="stable")
    return [np.sort(order[part.start : part.stop]) for part in shares(len(order), count)]


def layout_advice(scenarios: Sequence[Scenario], workers: Workers) -> Text | None:
    """Where a cluster's cores are shared among so many workers that most of their time is lost."""
    count = workers.machines
    if count < _ADVISED_THREADS or workers.slots >= count * _ADVISED_THREADS:
        return None
    narrow = any(len(places) < _DESIGNS_A_DRAW for _, places in block_cuts(scenarios, workers))
    return _THIN.format(count=count, threads=_ADVISED_THREADS) if narrow else None


def reduced(block: Block, here: Workers, advance: Advance) -> list[tuple[Digest, Part | None]]:
    """Each scenario's digest and, if it had no leader, the rows of its best design."""
    found = []
    for made, parts in digested(block, here, advance):
        led = made.scenario_id in block.leaders
        found.append((made, None if led else parts.rows(made.scenario_id, made.leader[0])))
    return found


def digested(
    block: Block, workers: Workers, advance: Advance
) -> Iterator[tuple[Digest, PartsInMemory]]:
    """Each scenario's digest, in their order, with the parts that it was made from."""
    parts = PartsInMemory()
    chunks = plan_chunks(block.scenarios, block.chunk_lives, workers.slots)
    workers.simulate(chunks, parts, advance)
    spans = spans_of(chunks)
    with ThreadPoolExecutor(workers.threads) as pool:
        for each in block.scenarios:
            yield digest(each, spans[each.id], parts, pool, block.leaders.get(each.id)), parts
