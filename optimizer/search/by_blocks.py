"""Working out scenarios in blocks, which keeps the rows of each one's best design alone."""

from collections.abc import Sequence
from contextlib import closing
from functools import partial

import numpy as np

from optimizer.search.blocks import Block, plan_blocks, reduced
from optimizer.search.digesting import Leader
from optimizer.search.leaders import contenders, likeliest_first, rows_of_the_best
from optimizer.search.ranking import winner
from optimizer.search.scenarios import Scenario
from optimizer.search.solve import Meter, Progress, Solution
from optimizer.search.summary import summarise
from optimizer.search.workers import Workers
from optimizer.store.digests import DigestsOnDisk
from optimizer.store.parts import PartsOnDisk


def solve_by_blocks(
    scenarios: Sequence[Scenario],
    workers: Workers,
    parts: PartsOnDisk,
    digests: DigestsOnDisk,
    *,
    chunk_lives: int | None,
    progress: Progress,
) -> Solution:
    """What `solve` gives, to the last bit. Whatever is on disk already is not made again.

    `parts` holds the rows of each scenario's leader, which in the end is its best design.
    """
    missing = _undigested(scenarios, digests)
    meter = Meter.starting(progress, scenarios, sum(scenario.size for scenario in missing))
    summaries, unsettled = {}, list(scenarios)
    while unsettled:  # At most twice, because the second time the winners are known.
        leaderless = _leaderless(unsettled, plan_blocks(missing, workers), parts)
        likeliest = likeliest_first(leaderless, workers, meter.hold)
        if workers.cluster:
            few = [contenders(each, likeliest[each.id]) for each in leaderless]
            for rows in rows_of_the_best(few, workers, meter.hold):
                parts.put(rows)
        blocks = plan_blocks(missing, workers, likeliest)
        _digest(blocks, chunk_lives, workers, parts, digests, meter)
        winners = []
        for scenario in unsettled:
            found = digests.of(scenario.id)
            best = winner(scenario.config.objective, found) if found else None
            misled = [digest for digest in found if digest.leader != best]
            for digest in misled:
                digests.remove(digest)
            leader = _leader(scenario, parts)
            if best and (misled or not leader or leader.design_id != best[0]):
                winners.append(scenario.only(best[0]))
            else:
                summaries[scenario.id] = summarise(scenario, found)
        for rows in rows_of_the_best(winners, workers, meter.hold):
            parts.put(rows)
        unsettled = [scenario for scenario in unsettled if scenario.id not in summaries]
        missing = _undigested(unsettled, digests)
        meter.total += sum(scenario.size for scenario in missing)
    return Solution.of(scenarios, [summaries[scenario.id] for scenario in scenarios])


def _undigested(scenarios: Sequence[Scenario], digests: DigestsOnDisk) -> list[Scenario]:
    """Each scenario with only those of its designs that are in no digest."""
    rest = []
    for each in scenarios:
        done = [number for digest in digests.of(each.id) for number in digest.design_ids]
        rest.append(each.only(np.setdiff1d(each.design_ids, done)) if done else each)
    return rest


def _leader(scenario: Scenario, parts: PartsOnDisk) -> Leader | None:
    rows = parts.get(scenario.id, range(scenario.config.lives))
    return Leader.of(rows, scenario.config.objective) if rows else None


def _leaderless(
    scenarios: Sequence[Scenario], blocks: Sequence[Sequence[Scenario]], parts: PartsOnDisk
) -> list[Scenario]:
    """Those that have no leader and need one, as they do not lie wholly in one block."""
    widths = {each.id: len(each.designs) for members in blocks for each in members}
    return [
        each
        for each in scenarios
        if widths.get(each.id, np.inf) < len(each.designs)
        and not parts.has(each.id, range(each.config.lives))
    ]


def _digest(
    blocks: Sequence[tuple[Scenario, ...]],
    chunk_lives: int | None,
    workers: Workers,
    parts: PartsOnDisk,
    digests: DigestsOnDisk,
    meter: Meter,
) -> None:
    def led(members: tuple[Scenario, ...]) -> Block:
        leaders = {each.id: leader for each in members if (leader := _leader(each, parts))}
        return Block(members, leaders, chunk_lives)

    lives = {each.id: each.config.lives for members in blocks for each in members}
    done, tasks = meter.done, (partial(reduced, led(members)) for members in blocks)
    with closing(workers.on_machines(tasks, meter.advance)) as results:
        for found in results:
            for digest, rows in found:
                if rows:
                    parts.put(rows)
                digests.put(digest)
                done += len(digest.design_ids) * lives[digest.scenario_id]
            meter.advance(done - meter.done)
