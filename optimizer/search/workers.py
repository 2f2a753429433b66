"""Running chunks on joblib: on this machine's threads, or on a dask cluster."""

from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any

import joblib

from optimizer.errors import InputError, RunError
from optimizer.search.chunks import Chunk, simulate
from optimizer.store.parts import Part
from optimizer.store.writer import software_versions, version_changes

CONNECT_SECONDS = 4
#: Chunks handed out for each worker at a time. This bounds what can pile up behind a slow disk.
_WAVE = 32


@dataclass(frozen=True)
class Workers:
    """`threads` are this machine's: the kernels release the GIL, and threads start at once."""

    threads: int
    client: Any = None

    def simulate(self, chunks: Sequence[Chunk]) -> Iterator[list[Part]]:
        """The parts of each chunk, as they are finished."""
        done = 0
        while done < len(chunks):
            slots = max(sum(self.client.nthreads().values()), 2) if self.client else self.threads
            wave = chunks[done : done + _WAVE * slots]
            with joblib.parallel_config(backend="dask" if self.client else "threading"):
                parallel = joblib.Parallel(slots, return_as="generator_unordered", batch_size=1)
                yield from parallel(joblib.delayed(simulate)(chunk) for chunk in wave)
            done += len(wave)


def local_workers(jobs: int | None = None) -> Workers:
    """`jobs` threads, or one for each core that this process may use."""
    if jobs is not None and jobs < 1 and jobs != -1:
        raise InputError(f"jobs is {jobs}, but must be at least 1, or -1 for every core.")
    return Workers(joblib.cpu_count() if jobs in (None, -1) else jobs)


@contextmanager
def open_workers(jobs: int | None, scheduler: str | None) -> Iterator[Workers]:
    local = local_workers(jobs)
    if scheduler is None:
        yield local
        return
    try:
        import distributed
    except ImportError:
        raise InputError(
            "--scheduler needs the cluster extra. In the project's folder, run: "
            'pip install ".[cluster]"'
        ) from None
    with ExitStack() as stack:
        try:
            client = stack.enter_context(distributed.Client(scheduler, timeout=CONNECT_SECONDS))
        except (OSError, ValueError, TypeError) as error:
            raise InputError(
                f"--scheduler {scheduler}: cannot reach a dask scheduler there ({error}). "
                "Start one with `dask scheduler`, and give the address that it prints."
            ) from None
        _check_cluster(client, scheduler)
        try:
            yield Workers(local.threads, client)
        except (
            CancelledError,
            distributed.KilledWorker,
            distributed.comm.CommClosedError,
        ) as error:
            raise RunError(f"--scheduler {scheduler}: the cluster failed ({error!r}).") from None


def _check_cluster(client: Any, address: str) -> None:
    """Results are the same to the last bit only if the workers run the same software."""
    try:
        client.wait_for_workers(1, timeout=CONNECT_SECONDS)
    except TimeoutError:
        raise InputError(
            f"--scheduler {address}: has no workers. Start some with `dask worker {address}`."
        ) from None
    try:
        versions = client.run(software_versions)
    except ImportError as error:
        raise InputError(
            f"--scheduler {address}: install seiner-optimizer on every worker ({error})."
        ) from None
    problems = [
        f"--scheduler {address}: the worker {worker} runs other versions ({', '.join(changes)})."
        for worker, theirs in versions.items()
        if (changes := version_changes(theirs, software_versions()))
    ]
    if problems:
        raise InputError(*problems)
