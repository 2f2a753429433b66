"""A dask cluster, as a backend for joblib."""

import io
import logging
import pickle
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from pathlib import PurePath
from typing import Any

import joblib

from optimizer.allocator import keep_freed_memory
from optimizer.errors import InputError, RunError
from optimizer.search.chunks import Chunk, simulate
from optimizer.store.manifest import software_versions, version_changes
from optimizer.store.parts import Part
from optimizer.text import Text

CONNECT_SECONDS = 4

_NO_EXTRA = Text(
    "--scheduler needs the cluster extra. In the project's folder, run: ",
    "--scheduler necesita el complemento cluster. En la carpeta del proyecto, ejecute: ",
)
_UNREACHED = Text(
    "cannot reach a dask scheduler there ({error}). "
    "Start one with `dask scheduler`, and give the address that it prints.",
    "allí no responde un planificador de dask ({error}). "
    "Inicie uno con `dask scheduler`, e indique la dirección que muestre.",
)
_NO_WORKERS = Text(
    "has no workers. Start some with `dask worker {address}`.",
    "no tiene procesos de trabajo. Inicie algunos con `dask worker {address}`.",
)
_NOT_INSTALLED = Text(
    "install seiner-optimizer on every worker ({error}).",
    "instale seiner-optimizer en cada máquina de trabajo ({error}).",
)
_OTHER_VERSIONS = Text(
    "the worker {worker} runs other versions ({changes}).",
    "el proceso {worker} usa otras versiones ({changes}).",
)


class _PathsAsText(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        return (str, (str(value),)) if isinstance(value, PurePath) else NotImplemented


def packed(chunk: Chunk) -> bytes:
    """A chunk for any machine. A pickled path loads on no other system, nor on every Python."""
    stream = io.BytesIO()
    _PathsAsText(stream, protocol=5).dump(chunk)
    return stream.getvalue()


def simulate_packed(chunk: bytes) -> list[Part]:
    """What a worker runs. It opens no file, so the paths' names are all that it needs."""
    keep_freed_memory()
    return simulate(pickle.loads(chunk))


class Cluster(joblib.ParallelBackendBase):  # type: ignore[misc]
    """Sends every task to the cluster, and reports every way in which it can end.

    joblib's own dask backend does neither. It works at home if the cluster has one thread, and
    waits for ever on a task that keeps killing its worker.
    """

    supports_retrieve_callback = True

    def __init__(self, client: Any, address: str) -> None:
        super().__init__()
        self._client = client
        self._address = address

    def slots(self) -> int:
        """Its threads at this moment, but at least 2: with 1, joblib uses no backend."""
        with self._failure_reported():
            return max(sum(self._client.nthreads().values()), 2)

    def effective_n_jobs(self, n_jobs: int) -> int:
        return n_jobs

    def submit(self, func: Callable[[], Any], callback: Callable[[Any], None]) -> None:
        async def work() -> None:
            try:
                with self._failure_reported():
                    outcome = await self._client.submit(func, pure=False)
            except Exception as error:
                outcome = error
            callback(outcome)

        self._client.loop.add_callback(work)

    def retrieve_result_callback(self, out: Any) -> Any:
        if isinstance(out, Exception):
            raise out
        return out

    @contextmanager
    def _failure_reported(self) -> Iterator[None]:
        from distributed import KilledWorker

        place = f"--scheduler {self._address}"
        try:
            yield
        except KilledWorker:
            raise RunError(
                f"{place}: one chunk killed several workers, which may have run out of memory."
            ) from None
        except Exception as error:
            if self._client.status == "running" and not isinstance(error, CancelledError | OSError):
                raise
            raise RunError(f"{place}: the connection to the cluster was lost.") from None


@contextmanager
def connected(address: str) -> Iterator[Cluster]:
    """The cluster at a scheduler's address, once it is known to be fit for the work."""
    try:
        import distributed
    except ImportError:
        raise InputError(_NO_EXTRA + 'pip install ".[cluster]"') from None
    with ExitStack() as stack:
        # The client logs a lost scheduler with pages of traceback. We say it in a line.
        log = logging.getLogger("distributed.client")
        stack.callback(log.setLevel, log.level)
        log.setLevel(logging.CRITICAL)
        try:
            client = stack.enter_context(distributed.Client(address, timeout=CONNECT_SECONDS))
        except (OSError, ValueError, TypeError) as error:
            cause = _UNREACHED.format(error=str(error))
            raise InputError(f"--scheduler {address}: " + cause) from None
        _check_workers(client, address)
        yield Cluster(client, address)


def _check_workers(client: Any, address: str) -> None:
    """Results are the same to the last bit only if the workers run the same software."""
    place = f"--scheduler {address}: "
    try:
        client.wait_for_workers(1, timeout=CONNECT_SECONDS)
    except TimeoutError:
        raise InputError(place + _NO_WORKERS.format(address=address)) from None
    try:
        versions = client.run(software_versions)
    except ImportError as error:
        raise InputError(place + _NOT_INSTALLED.format(error=str(error))) from None
    problems = [
        place + _OTHER_VERSIONS.format(worker=worker, changes=", ".join(changes))
        for worker, theirs in versions.items()
        if (changes := version_changes(theirs, software_versions()))
    ]
    if problems:
        raise InputError(*problems)
