"""Cutting a study into chunks, and working out one of them.

A chunk is a span of lives, for all the designs of scenarios that share their fishing. It carries
all that it needs and touches no file, so any thread or machine can take it.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.watching import Route, outermost, watched
from optimizer.economics.uncertainty import with_draws
from optimizer.errors import InputError
from optimizer.fishery.catch import fish
from optimizer.fishery.lives import draw_lives
from optimizer.lanes import WIDTH
from optimizer.search.memory import Memory, frozen, settings_key
from optimizer.search.scenarios import Scenario
from optimizer.search.stages import Draws, boats_of, draws_of
from optimizer.search.tally import Known, tally
from optimizer.spans import cut, shares
from optimizer.store.parts import Part
from optimizer.store.schemas import LIFE_RESULTS
from optimizer.text import Text

#: Design-lives in a chunk: under a second's work, within these bounds on its lives.
_CHUNK_SIZE = 2**21
_CHUNK_LIVES = (128, 8_192)
#: Designs × scenarios in a chunk, which bounds its memory.
_CHUNK_WIDTH = 2**15
#: A thread is given up to this many chunks, so that all finish together, of at least this size.
_CHUNKS_A_THREAD, _LEAST_SHARED = 8, 2**14
#: Lives drawn at once; and design-lives evaluated at once, with the most designs among them. Fewer
#: would leave more of the time to Python, and more would not stay in the cache.
_DRAWN_LIVES = 1_024
_TILE_SIZE, _TILE_DESIGNS = 2**17, 1_024

_TOO_LARGE = Text(
    "the settings make a cash flow too large to compute. Check the exponents of the fitted curves.",
    "con estos ajustes el flujo de caja es demasiado grande para calcularlo. Revise los exponentes "
    "de las curvas ajustadas.",
)


@dataclass(frozen=True)
class Chunk:
    scenarios: tuple[Scenario, ...]
    lives: range

    @property
    def size(self) -> int:
        """Design-lives, over all its scenarios."""
        return len(self.scenarios) * len(self.scenarios[0].designs) * len(self.lives)


def plan_chunks(
    scenarios: Sequence[Scenario], chunk_lives: int | None = None, threads: int = 1
) -> list[Chunk]:
    """With `chunk_lives` or with one thread, a study is always cut in the same places."""
    batches = [
        tuple(group[batch.start : batch.stop])
        for group in fishing_alike(scenarios)
        for batch in cut(len(group), _CHUNK_WIDTH // len(group[0].designs))
    ]
    return [
        Chunk(members, lives)
        for members in batches
        for lives in _spans(members, chunk_lives, math.ceil(threads / len(batches)))
    ]


def _spans(members: Sequence[Scenario], chunk_lives: int | None, threads: int) -> list[range]:
    lives, size = members[0].config.lives, sum(each.size for each in members)
    if chunk_lives:
        return cut(lives, chunk_lives)
    count = math.ceil(lives / np.clip(_CHUNK_SIZE * lives // size, *_CHUNK_LIVES))
    if threads > 1:
        rounds = np.clip(members[0].size // (threads * _TILE_SIZE), 1, _CHUNKS_A_THREAD)
        wanted = threads * max(rounds, math.ceil(count / threads))
        count = max(count, min(wanted, size // _LEAST_SHARED))
    return _in_vectors(lives, count)


def _in_vectors(lives: int, pieces: int) -> list[range]:
    """Evenly, and in whole vectors but for the last."""
    spans = shares(math.ceil(lives / WIDTH), pieces)
    return [range(WIDTH * span.start, min(WIDTH * span.stop, lives)) for span in spans]


def spans_of(chunks: Sequence[Chunk]) -> dict[int, list[range]]:
    """By scenario, the lives of its parts, in order."""
    spans = defaultdict(list)
    for chunk in chunks:
        for scenario in chunk.scenarios:
            spans[scenario.id].append(chunk.lives)
    return spans


def fishing_alike(scenarios: Sequence[Scenario]) -> list[list[Scenario]]:
    """Those with designs, grouped by the settings that fishing the first turns out to read.

    A group has the same draws and as many designs, and those with the same boats stand together.
    A wrong guess would cost only time, as `simulate` checks each scenario for itself.
    """
    scenarios = [scenario for scenario in scenarios if scenario.size]
    if len(scenarios) < 2:
        return [scenarios] if scenarios else []
    first, read = scenarios[0], set[Route]()
    lives = draw_lives(first.records, watched(first.config, read), range(1))
    few = first.designs.take([0])
    fish(few, lives, watched(with_draws(first.config, lives.quantiles), read))
    routes = outermost(read)
    groups: dict[Hashable, dict[Hashable, list[Scenario]]] = defaultdict(lambda: defaultdict(list))
    for each in scenarios:
        given = frozen(each.records), len(each.designs), each.config.lives
        groups[given, settings_key(each.config, routes)][frozen(boats_of(each.designs))] += [each]
    return [[*chain(*by_boats.values())] for by_boats in groups.values()]


def simulate(chunk: Chunk, memory: Memory | None = None) -> list[Part]:
    """One part for each scenario. The lives are fished once, and priced for each.

    With a `memory` that outlasts the chunk, they may not need fishing at all.
    """
    parts = [_empty_part(scenario, chunk.lives) for scenario in chunk.scenarios]
    for designs, lives, draws in tiles(chunk, memory or Memory()):
        known: Known = {}
        for scenario, drawn, part in zip(chunk.scenarios, draws, parts, strict=True):
            vessels, config = scenario.designs.take(designs), drawn.applied_to(scenario.config)
            _enter(part, designs, lives, *tally(drawn.outcome(vessels, config), known))
    if not all(np.isfinite(part.results["npv_usd"]).all() for part in parts):
        raise InputError(f"{chunk.scenarios[0].config.name}: " + _TOO_LARGE)
    return parts


def tiles(chunk: Chunk, memory: Memory) -> Iterator[tuple[slice, slice, list[Draws]]]:
    """Some of its designs and some of its lives at a time, with each scenario's draws for those.

    They are cut evenly, because a sliver left over would cost as much in Python as a whole tile.
    """
    designs = len(chunk.scenarios[0].designs)
    columns = shares(designs, math.ceil(designs / _TILE_DESIGNS))
    for batch in _in_vectors(len(chunk.lives), math.ceil(len(chunk.lives) / _DRAWN_LIVES)):
        lives = chunk.lives[batch.start : batch.stop]
        draws = [draws_of(each.records, each.config, lives, memory) for each in chunk.scenarios]
        for few in _in_vectors(len(lives), round(len(lives) * len(columns[0]) / _TILE_SIZE)):
            place = slice(batch.start + few.start, batch.start + few.stop)
            taken = [drawn.take(few) for drawn in draws]
            for some in columns:
                yield slice(some.start, some.stop), place, taken


def _empty_part(scenario: Scenario, lives: range) -> Part:
    shape = len(scenario.designs), len(lives)
    results = {column: np.empty(shape, kind) for column, kind in LIFE_RESULTS.items()}
    return Part(scenario.id, lives, scenario.design_ids, results, totals={})


def _enter(
    part: Part, designs: slice, lives: slice, results: dict[str, Floats], totals: dict[str, Floats]
) -> None:
    for column, values in results.items():
        part.results[column][designs, lives] = values
    for name, total in totals.items():
        if name not in part.totals:
            part.totals[name] = np.zeros((*total.shape[:2], len(part.design_ids)))
        part.totals[name][..., designs] += total
