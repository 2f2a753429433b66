"""Guessing a scenario's best design, before the blocks that must be set against it.

A trial on a few lives puts the designs in order. On one machine the likeliest make up the first
block, whose best leads the rest. A cluster's blocks start together, so there a few contenders are
first worked out over every life. A wrong guess changes no result: the blocks are then made again.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial

import numpy as np

from optimizer.arrays import Ints
from optimizer.search.blocks import Block, digested, plan_blocks
from optimizer.search.ranking import TIE_BREAK, in_order, objective_used
from optimizer.search.scenarios import Scenario
from optimizer.search.workers import Advance, Workers
from optimizer.spans import cut
from optimizer.store.parts import Part
from optimizer.store.schemas import ROW_BYTES, Columns

#: The trial takes one life in this many, and no fewer than these.
_TRIAL_SHARE, _LEAST_TRIAL = 32, 256
#: One design in this many contends, within these bounds.
_CONTENDING_SHARE, _CONTENDERS = 64, (4, 8)
#: The contenders' rows that the command holds at once.
_MOST_BYTES = 2**28


def likeliest_first(
    scenarios: Sequence[Scenario], workers: Workers, advance: Advance
) -> dict[int, Ints]:
    """By scenario, the ids of its designs as the trial ranks them."""
    scores = defaultdict(list)
    trials = plan_blocks([_trial(scenario) for scenario in scenarios], workers)
    tasks = (partial(_scores, Block(members)) for members in trials)
    with closing(workers.on_machines(tasks, advance)) as results:
        for found in results:
            for scenario_id, score in found.items():
                scores[scenario_id].append(score)
    return {each.id: _ranked(each.config.objective, scores[each.id]) for each in scenarios}


def contenders(scenario: Scenario, likeliest: Ints) -> Scenario:
    wanted = np.clip(len(likeliest) // _CONTENDING_SHARE, *_CONTENDERS)
    fitting = max(_MOST_BYTES // (ROW_BYTES * scenario.config.lives), 1)
    return scenario.only(likeliest[: min(wanted, fitting)])


def rows_of_the_best(
    scenarios: Sequence[Scenario], workers: Workers, advance: Advance
) -> Iterator[Part]:
    """For scenarios of a few designs. They are cut by lives, so that every worker helps."""
    largest = max((ROW_BYTES * each.size for each in scenarios), default=1)
    for batch in cut(len(scenarios), _MOST_BYTES // largest):
        block = Block(tuple(scenarios[batch.start : batch.stop]))
        for digest, parts in digested(block, workers, advance):
            yield parts.rows(digest.scenario_id, digest.leader[0])


def _trial(scenario: Scenario) -> Scenario:
    lives = scenario.config.lives
    few = min(max(lives // _TRIAL_SHARE, _LEAST_TRIAL), lives)
    return replace(scenario, config=scenario.config.with_values({"simulation.lives": few}))


def _scores(block: Block, here: Workers, advance: Advance) -> dict[int, Columns]:
    """By scenario, no more of its digest than it takes to put the designs in order."""
    scores: dict[int, Columns] = {}
    for scenario, (digest, _) in zip(block.scenarios, digested(block, here, advance), strict=True):
        needed = {name: digest.statistics[name] for name in (scenario.config.objective, TIE_BREAK)}
        scores[scenario.id] = needed | {"design_id": digest.design_ids}
    return scores


def _ranked(objective: str, scores: Sequence[Columns]) -> Ints:
    merged = {name: np.concatenate([each[name] for each in scores]) for name in scores[0]}
    return merged["design_id"][in_order(objective_used(objective, merged), merged)]
