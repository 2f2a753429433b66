"""Cutting a study into chunks, and working out one of them.

A chunk is a span of lives, for all the designs of scenarios that share their fishing. It carries
all that it needs and touches no file, so any thread or machine can take it.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from optimizer.config.watching import Route, outermost, watched
from optimizer.economics.uncertainty import with_draws
from optimizer.errors import InputError
from optimizer.fishery.catch import fish
from optimizer.fishery.lives import draw_lives
from optimizer.search.memory import Memory, frozen, settings_key
from optimizer.search.scenarios import Scenario
from optimizer.search.stages import Draws, boats_of, draws_of
from optimizer.search.totals import add_lines
from optimizer.spans import cut
from optimizer.store.parts import Part
from optimizer.store.schemas import LIFE_RESULTS
from optimizer.text import Text

#: Design-lives in a chunk: a third of a second's work, within these bounds on its lives.
_CHUNK_SIZE = 2**18
_CHUNK_LIVES = (160, 2_500)
#: Designs × scenarios in a chunk, which bounds its memory.
_CHUNK_WIDTH = 2**15
#: Lives drawn at once, and design-lives evaluated at once: few enough to stay in the cache.
_DRAWN_LIVES = 512
_TILE_SIZE = 2**14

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


def plan_chunks(scenarios: Sequence[Scenario], chunk_lives: int | None = None) -> list[Chunk]:
    """The same study is always cut in the same places, however many workers there are."""
    chunks = []
    for group in _fishing_alike([scenario for scenario in scenarios if len(scenario.designs)]):
        designs = len(group[0].designs)
        for batch in cut(len(group), _CHUNK_WIDTH // designs):
            members = tuple(group[batch.start : batch.stop])
            fitting = int(np.clip(_CHUNK_SIZE // (designs * len(members)), *_CHUNK_LIVES))
            spans = cut(group[0].config.lives, chunk_lives or fitting)
            chunks += [Chunk(members, lives) for lives in spans]
    return chunks


def _fishing_alike(scenarios: Sequence[Scenario]) -> Iterable[Sequence[Scenario]]:
    """Grouped by the settings that fishing one simulation of the first turns out to read.

    A wrong guess would cost only time, as `simulate` checks each scenario for itself.
    """
    if len(scenarios) < 2:
        return [scenarios] if scenarios else []
    first, read = scenarios[0], set[Route]()
    lives = draw_lives(first.records, watched(first.config, read), range(1))
    fish(first.designs, lives, watched(with_draws(first.config, lives.quantiles), read))
    routes, groups = outermost(read), defaultdict(list)
    for each in scenarios:
        given = frozen((each.records, boats_of(each.designs), each.config.lives))
        groups[given, settings_key(each.config, routes)].append(each)
    return groups.values()


def simulate(chunk: Chunk, memory: Memory | None = None) -> list[Part]:
    """One part for each scenario. The lives are fished once, and priced for each.

    With a `memory` that outlasts the chunk, they may not need fishing at all.
    """
    memory = memory or Memory()
    parts = [_empty_part(scenario, chunk.lives) for scenario in chunk.scenarios]
    each_scenarios = [tiles(scenario, chunk.lives, memory) for scenario in chunk.scenarios]
    for same_tile in zip(*each_scenarios, strict=True):
        for scenario, part, (rows, draws) in zip(chunk.scenarios, parts, same_tile, strict=True):
            outcome = draws.outcome(scenario.designs, draws.applied_to(scenario.config))
            for column, results in part.results.items():
                results[rows] = getattr(outcome, column)
            add_lines(part.totals, outcome.lines(), len(draws.lives))
    if not all(np.isfinite(part.results["npv_usd"]).all() for part in parts):
        raise InputError(f"{chunk.scenarios[0].config.name}: " + _TOO_LARGE)
    return parts


def tiles(
    scenario: Scenario, lives: range, memory: Memory | None = None
) -> Iterator[tuple[slice, Draws]]:
    """The lives a few at a time, each few with its place among them."""
    memory = memory or Memory()
    for drawn in cut(len(lives), _DRAWN_LIVES):
        batch = draws_of(scenario.records, scenario.config, lives[drawn.start : drawn.stop], memory)
        # Evenly, because a sliver left over would cost as much in Python as a whole tile.
        count = max(round(len(drawn) * len(scenario.designs) / _TILE_SIZE), 1)
        for tile in cut(len(drawn), math.ceil(len(drawn) / count)):
            yield slice(drawn.start + tile.start, drawn.start + tile.stop), batch.take(tile)


def _empty_part(scenario: Scenario, lives: range) -> Part:
    shape = (len(lives), len(scenario.designs))
    results = {column: np.empty(shape, kind) for column, kind in LIFE_RESULTS.items()}
    return Part(scenario.id, lives, scenario.design_ids, results, totals={})
