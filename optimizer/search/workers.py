"""Running chunks on joblib: on this machine's threads, or on a dask cluster."""

import warnings
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

import joblib

from optimizer.errors import InputError
from optimizer.search.chunks import Chunk, simulate
from optimizer.search.cluster import Cluster, connected, packed, simulate_packed
from optimizer.search.memory import Memory
from optimizer.store.parts import Part
from optimizer.text import Text

#: Chunks handed out for each worker at a time. This bounds what can pile up behind a slow disk.
_WAVE = 32
_JOBS = Text(
    "jobs is {jobs}, but must be at least 1, or -1 for every core.",
    "jobs es {jobs}, pero debe ser al menos 1, o -1 para usar todos los núcleos.",
)


@dataclass(frozen=True)
class Workers:
    """`threads` are this machine's: the kernels release the GIL, and threads start at once."""

    threads: int
    cluster: Cluster | None = None
    #: Where the threads keep their draws and fishing for later. Default: nowhere.
    memory: Memory | None = None

    def simulate(self, chunks: Sequence[Chunk]) -> Generator[list[Part], None, None]:
        """The parts of each chunk, as they are finished. Closing it drops the work not begun."""
        if not self.cluster and len(chunks) <= self.threads:
            # joblib looks for results every 10 ms, which a quick answer would feel.
            with ThreadPoolExecutor(self.threads) as pool:
                yield from pool.map(partial(simulate, memory=self.memory), chunks)
            return
        done = 0
        while done < len(chunks):
            slots = self.cluster.slots() if self.cluster else self.threads
            wave = chunks[done : done + _WAVE * slots]
            parallel = joblib.Parallel(
                slots, self.cluster or "threading", return_as="generator_unordered", batch_size=1
            )
            if self.cluster:
                results = parallel(joblib.delayed(simulate_packed)(packed(one)) for one in wave)
            else:
                results = parallel(joblib.delayed(simulate)(one, self.memory) for one in wave)
            try:
                for parts in results:  # noqa: UP028 - `yield from` would close it, with a warning
                    yield parts
            finally:
                with warnings.catch_warnings(action="ignore", category=UserWarning):
                    results.close()
            done += len(wave)


def local_workers(jobs: int | None = None) -> Workers:
    """`jobs` threads, or one for each core that this process may use."""
    if jobs is not None and jobs < 1 and jobs != -1:
        raise InputError(_JOBS.format(jobs=jobs))
    return Workers(joblib.cpu_count() if jobs in (None, -1) else jobs)


@contextmanager
def open_workers(jobs: int | None, scheduler: str | None) -> Iterator[Workers]:
    local = local_workers(jobs)
    if scheduler is None:
        yield local
        return
    with connected(scheduler) as cluster:
        yield Workers(local.threads, cluster)
