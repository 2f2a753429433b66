"""What a cluster's workers do, what stays with the command, and so what more cores would gain.

The run is the product's own, cut as for a cluster of that shape. Its tasks are packed, worked out
one after another on this core, and their results unpacked, so that each can be timed and weighed.
"""

import heapq
import logging
import pickle
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import partial
from typing import Any
from unittest.mock import patch

import distributed

import optimizer
from benchmarks.measuring import THOUSAND_DESIGNS, sweep
from optimizer.allocator import keep_freed_memory
from optimizer.search.cluster import Member, packed
from optimizer.search.workers import Workers

#: Workers, and the threads of each.
SHAPES = ((1, 1), (2, 5), (10, 5), (50, 1))


@dataclass
class TimedCluster:
    workers: int
    threads_each: int
    #: The time of all the tasks; and what they would take if the workers ran side by side.
    work_s: float = 0.0
    side_by_side_s: float = 0.0
    returned_bytes: int = 0
    members: dict[str, Member] = field(init=False)

    def __post_init__(self) -> None:
        self.members = {str(n): Member(self.threads_each, 0, 0) for n in range(self.workers)}

    @property
    def threads(self) -> int:
        return self.workers * self.threads_each

    def on_threads(self, tasks: Iterable[Callable[[], Any]]) -> Iterator[Any]:
        return self._results(tasks, self.threads, 1)

    def on_members(self, tasks: Iterable[Callable[[int], Any]]) -> Iterator[Any]:
        return self._results((partial(task, 1) for task in tasks), self.workers, self.threads_each)

    def _results(self, tasks: Iterable[Any], places: int, threads: int) -> Iterator[Any]:
        free_at = [0.0] * places
        for sent in map(packed, tasks):
            start = time.perf_counter()
            returned = pickle.dumps(pickle.loads(sent)(), protocol=5)
            seconds = time.perf_counter() - start
            heapq.heapreplace(free_at, free_at[0] + seconds / threads)
            self.work_s += seconds
            self.returned_bytes += len(returned)
            yield pickle.loads(returned)
        self.side_by_side_s += max(free_at)


def main() -> None:
    keep_freed_memory()
    _timed(TimedCluster(1, 1), "best", 64)
    print("kept  simulations  cluster  bytes back  the command  all work  projected time")
    for keep_lives, lives, shapes in (
        ("best", 10_000, SHAPES),
        ("best", 100_000, SHAPES[:3]),
        ("all", 10_000, SHAPES[::2]),  # Last, as the system goes on writing after it ends.
    ):
        for shape in shapes:
            cluster = TimedCluster(*shape)
            own_s = _timed(cluster, keep_lives, lives) - cluster.work_s
            all_s, projected_s = own_s + cluster.work_s, own_s + cluster.side_by_side_s
            if shape == (1, 1):
                alone_s = all_s
            print(
                f"{keep_lives:4} {lives:12,} {shape[0]:4} × {shape[1]} "
                f"{cluster.returned_bytes / (1_000 * lives):11.2f} "
                f"{own_s:5.2f} s {own_s / all_s:5.1%} {all_s:7.1f} s "
                f"{projected_s:6.2f} s, {alone_s / projected_s:4.1f}× one core",
                flush=True,
            )
    _on_real_workers()


def _timed(cluster: TimedCluster, keep_lives: str, lives: int) -> float:
    """From the first report of progress, which ends the start-up, to the finished folder."""
    reports = []
    workers = nullcontext(Workers(1, cluster))
    with (
        tempfile.TemporaryDirectory() as folder,
        patch("optimizer.search.sweep.open_workers", return_value=workers),
    ):
        optimizer.run(
            optimizer.load_config("corrected", [*THOUSAND_DESIGNS, f"simulation.lives={lives}"]),
            folder,
            report=False,
            keep_lives=keep_lives,
            progress=lambda *_: reports.append(time.perf_counter()),
        )
        return time.perf_counter() - reports[0]


def _on_real_workers() -> None:
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, silence_logs=logging.ERROR, **options
    ) as cluster:
        for kept in ("best", "all"):
            usage = sweep(kept=kept, options=("--scheduler", cluster.scheduler_address), repeats=2)
            print(f"--keep-lives {kept} on two worker processes here: {usage.seconds:.1f} s")
