"""Who does the work: this machine's threads, or a dask cluster."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias, TypeVar

import joblib

from optimizer.errors import InputError
from optimizer.search.chunks import Chunk, simulate
from optimizer.search.cluster import Cluster, connected
from optimizer.search.feeding import fed
from optimizer.search.memory import Memory
from optimizer.store.parts import Parts
from optimizer.text import Text

Result = TypeVar("Result")
#: Told of each further number of design-lives that are done. It may raise, to stop the work.
Advance: TypeAlias = Callable[[int], None]

#: What one machine may hold of a block's results: for each thread, but within these bounds.
_BYTES_A_THREAD, _BLOCK_BYTES = 2**28, (2**30, 2**31)
#: And as a fraction of a dask worker's limit, at 60% of which it starts to spill.
_SHARE_OF_LIMIT = 0.35

_JOBS = Text(
    "jobs is {jobs}, but must be at least 1, or -1 for every core.",
    "jobs es {jobs}, pero debe ser al menos 1, o -1 para usar todos los núcleos.",
)


def unheeded(done: int) -> None:
    """The `Advance` of work that nobody is watching."""


@dataclass(frozen=True)
class Workers:
    """`threads` are this machine's: the kernels release the GIL, and threads start at once."""

    threads: int
    cluster: Cluster | None = None
    #: Where the threads keep their draws and fishing for later. Default: nowhere.
    memory: Memory | None = None

    @property
    def slots(self) -> int:
        """How many chunks can be worked on at once."""
        return self.cluster.threads if self.cluster else self.threads

    @property
    def machines(self) -> int:
        """How many blocks can."""
        return max(len(self.cluster.members), 1) if self.cluster else 1

    @property
    def block_bytes(self) -> int:
        """What each of them can hold."""
        members = self.cluster.members.values() if self.cluster else ()
        least, most = _BLOCK_BYTES
        threads = min((member.threads for member in members), default=self.threads)
        limits = [int(_SHARE_OF_LIMIT * member.memory_bytes) for member in members]
        return min(max(threads * _BYTES_A_THREAD, least), most, *filter(None, limits))

    def simulate(self, chunks: Sequence[Chunk], parts: Parts, advance: Advance) -> None:
        """Each chunk takes a thread, and its parts are put as they come."""
        with ThreadPoolExecutor(self.threads) as pool:
            if self.cluster:
                results = self.cluster.on_threads(partial(simulate, chunk) for chunk in chunks)
            else:
                tasks = (partial(simulate, chunk, self.memory) for chunk in chunks)
                results = fed(pool.submit, tasks, lambda: 2 * self.threads)
            with closing(results):
                for finished in results:
                    for part in finished:
                        parts.put(part)
                    advance(sum(part.size for part in finished))

    def on_machines(
        self, tasks: Iterable[Callable[["Workers", Advance], Result]], advance: Advance
    ) -> Generator[Result, None, None]:
        """Each task takes a whole machine, and is given its threads. Results come in any order.

        Only a task on this machine can tell of its progress.
        """
        if self.cluster:
            return self.cluster.on_members(partial(_with_threads, task) for task in tasks)
        return (task(self, advance) for task in tasks)


def _with_threads(task: Callable[[Workers, Advance], Result], threads: int) -> Result:
    return task(Workers(threads), unheeded)


def local_workers(jobs: int | None = None) -> Workers:
    """`jobs` threads, or one for each core that this process may use."""
    if jobs is not None and jobs < 1 and jobs != -1:
        raise InputError(_JOBS.format(jobs=jobs))
    return Workers(joblib.cpu_count() if jobs in (None, -1) else jobs)


@contextmanager
def open_workers(
    jobs: int | None, scheduler: str | None, notify: Callable[[Text], None]
) -> Iterator[Workers]:
    local = local_workers(jobs)
    if scheduler is None:
        yield local
        return
    with connected(scheduler, notify) as cluster:
        yield Workers(local.threads, cluster)
