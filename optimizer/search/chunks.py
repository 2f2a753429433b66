"""Cutting a study into chunks, and working out one of them.

A chunk is a span of lives, for all the designs of scenarios that share their fishing. It carries
all that it needs and touches no file, so any thread or machine can take it.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from optimizer.errors import InputError
from optimizer.fishery.lives import Lives, draw_lives
from optimizer.search.evaluate import evaluate, fishing_key
from optimizer.search.scenarios import Scenario
from optimizer.search.totals import add_lines
from optimizer.spans import cut
from optimizer.store.parts import Part
from optimizer.store.schemas import LIFE_RESULTS

#: Design-lives in a chunk: a third of a second's work, within these bounds on its lives.
_CHUNK_SIZE = 2**18
_CHUNK_LIVES = (160, 2_500)
#: Designs × scenarios in a chunk, which bounds its memory.
_CHUNK_WIDTH = 2**15
#: Lives drawn at once, and design-lives evaluated at once: few enough to stay in the cache.
_DRAWN_LIVES = 512
_TILE_SIZE = 2**14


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
    sharing: dict[Hashable, list[Scenario]] = defaultdict(list)
    for scenario in scenarios:
        if len(scenario.designs):
            sharing[fishing_key(scenario.designs, scenario.config)].append(scenario)
    chunks = []
    for group in sharing.values():
        designs = len(group[0].designs)
        for batch in cut(len(group), _CHUNK_WIDTH // designs):
            members = tuple(group[batch.start : batch.stop])
            fitting = int(np.clip(_CHUNK_SIZE // (designs * len(members)), *_CHUNK_LIVES))
            spans = cut(group[0].config.lives, chunk_lives or fitting)
            chunks += [Chunk(members, lives) for lives in spans]
    return chunks


def simulate(chunk: Chunk) -> list[Part]:
    """One part for each scenario. The lives are fished once, and priced for each."""
    parts = [_empty_part(scenario, chunk.lives) for scenario in chunk.scenarios]
    for rows, lives in tiles(chunk.scenarios[0], chunk.lives):
        landings = None
        for scenario, part in zip(chunk.scenarios, parts, strict=True):
            outcome = evaluate(scenario.designs, lives, scenario.config, landings)
            landings = outcome.landings
            for column, results in part.results.items():
                results[rows] = getattr(outcome, column)
            add_lines(part.totals, outcome.lines(), len(lives))
    if not all(np.isfinite(part.results["npv_usd"]).all() for part in parts):
        raise InputError(
            f"{chunk.scenarios[0].config.name}: the settings make a cash flow too large to "
            "compute. Check the exponents of the fitted curves."
        )
    return parts


def tiles(scenario: Scenario, lives: range) -> Iterator[tuple[slice, Lives]]:
    """The lives a few at a time, each few with its place among them."""
    for drawn in cut(len(lives), _DRAWN_LIVES):
        batch = draw_lives(scenario.records, scenario.config, lives[drawn.start : drawn.stop])
        for tile in cut(len(drawn), _TILE_SIZE // len(scenario.designs)):
            rows = slice(drawn.start + tile.start, drawn.start + tile.stop)
            yield rows, batch.take(slice(tile.start, tile.stop))


def _empty_part(scenario: Scenario, lives: range) -> Part:
    shape = (len(lives), len(scenario.designs))
    results = {column: np.empty(shape, kind) for column, kind in LIFE_RESULTS.items()}
    return Part(scenario.id, lives, scenario.design_ids, results, totals={})
