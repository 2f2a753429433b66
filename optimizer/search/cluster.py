"""A dask cluster: sending it work, and noticing every way in which that can end."""

import asyncio
import io
import logging
import pickle
import time
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from concurrent.futures import CancelledError, Future
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import PurePath
from typing import Any, NamedTuple, TypeVar

from optimizer.allocator import keep_freed_memory
from optimizer.errors import InputError
from optimizer.search.feeding import fed
from optimizer.store.manifest import software_versions, version_changes
from optimizer.text import Text

Result = TypeVar("Result")

CONNECT_SECONDS = 4
#: How long a run waits with no word from any worker. Dask restarts a killed one in a few.
PATIENCE_SECONDS = 30
_LOOK_SECONDS = 0.5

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
_WAITING = Text(
    "Every worker is gone. The run waits {seconds} s for one, and then stops.",
    "No queda ningún proceso de trabajo. Si en {seconds} s no llega uno, la corrida se detiene.",
)
_ALL_GONE = Text(
    "every worker is gone, and none has answered for {seconds} s",
    "no queda ningún proceso de trabajo, y ninguno responde desde hace {seconds} s",
)
_KILLING = Text(
    "one task killed several workers, which may have run out of memory",
    "una tarea acabó con varios procesos de trabajo, quizá por falta de memoria",
)
_LOST = Text("the connection to the cluster was lost", "se perdió la conexión con el clúster")
_NEWCOMER = Text(
    "a worker that joined runs other versions ({changes})",
    "un proceso de trabajo nuevo usa otras versiones ({changes})",
)


class ClusterError(Exception):
    """The cluster cannot go on. The run can, once that is put right."""

    @property
    def text(self) -> Text:
        return self.args[0]


class Member(NamedTuple):
    """A dask worker: one process."""

    threads: int
    #: 0 for no limit.
    memory_bytes: int
    #: By the scheduler's clock, so only its changes mean anything here.
    last_seen: float


class _PathsAsText(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        return (str, (str(value),)) if isinstance(value, PurePath) else NotImplemented


def packed(task: Callable[[], Any]) -> bytes:
    """A task for any machine. A pickled path loads on no other system, nor on every Python."""
    stream = io.BytesIO()
    _PathsAsText(stream, protocol=5).dump(task)
    return stream.getvalue()


def run_packed(task: bytes, versions: Mapping[str, str]) -> Any:
    """What a worker runs. It opens no file, so the paths' names are all that it needs."""
    if changes := version_changes(software_versions(), versions):
        raise ClusterError(_NEWCOMER.format(changes=", ".join(changes)))
    keep_freed_memory()
    return pickle.loads(task)()


class Cluster:
    """Dask gives a dead worker's tasks to the others, but with none left would wait for ever."""

    def __init__(self, client: Any, notify: Callable[[Text], None]) -> None:
        self._client, self._notify = client, notify
        #: By address, as of the last look.
        self.members: dict[str, Member] = {}
        self._looked = self._heard = -_LOOK_SECONDS
        self._look()

    @property
    def threads(self) -> int:
        return max(sum(member.threads for member in self.members.values()), 1)

    def on_threads(self, tasks: Iterable[Callable[[], Result]]) -> Generator[Result, None, None]:
        """Each task takes one thread. The results come as they are finished."""
        return self._results(self._submit, tasks, lambda: 2 * self.threads)

    def on_members(self, tasks: Iterable[Callable[[int], Result]]) -> Generator[Result, None, None]:
        """Each task takes a whole worker, and is told how many threads that has."""
        given: dict[Future[Any], str] = {}

        def submit(task: Callable[[int], Result]) -> Future[Any]:
            for future in [future for future in given if future.done()]:
                del given[future]
            if not self.members:
                return self._submit(partial(task, 1))
            address = min(self.members, key=Counter(given.values()).__getitem__)
            call = partial(task, self.members[address].threads)
            future = self._submit(call, workers=[address], allow_other_workers=True)
            given[future] = address
            return future

        return self._results(submit, tasks, lambda: max(len(self.members), 1))

    def _submit(self, task: Callable[[], Any], **placing: Any) -> Future[Any]:
        """Not by dask's own executor, which only logs a failure to fetch a result, and waits on."""
        client = self._client
        remote = client.submit(run_packed, packed(task), software_versions(), pure=False, **placing)

        async def fetched() -> Any:
            return await remote

        return asyncio.run_coroutine_threadsafe(fetched(), client.loop.asyncio_loop)

    def _results(
        self, submit: Callable[[Any], Future[Any]], tasks: Iterable[Any], room: Callable[[], int]
    ) -> Generator[Any, None, None]:
        def at_once() -> int:
            self._look()
            return room()

        with self._failure_named():
            yield from fed(submit, tasks, at_once)

    def _look(self) -> None:
        """A worker whose machine went dead stays on the scheduler's list, but falls silent."""
        if time.monotonic() < self._looked + _LOOK_SECONDS:
            return
        state = self._client.sync(
            self._client.scheduler.identity, callback_timeout=PATIENCE_SECONDS
        )
        before, now = self.members, time.monotonic()
        self.members = {
            address: Member(each["nthreads"], each["memory_limit"] or 0, each["last_seen"])
            for address, each in state["workers"].items()
        }
        self._looked = now
        if before and not self.members:
            self._heard = now
            self._notify(_WAITING.format(seconds=PATIENCE_SECONDS))
        elif self.members.items() - before.items():
            self._heard = now
        elif now - self._heard > PATIENCE_SECONDS:
            raise ClusterError(_ALL_GONE.format(seconds=PATIENCE_SECONDS))

    @contextmanager
    def _failure_named(self) -> Iterator[None]:
        from distributed import KilledWorker

        try:
            yield
        except KilledWorker:
            raise ClusterError(_KILLING) from None
        except Exception as error:
            if self._client.status == "running" and not isinstance(error, CancelledError | OSError):
                raise
            raise ClusterError(_LOST) from None


@contextmanager
def connected(address: str, notify: Callable[[Text], None]) -> Iterator[Cluster]:
    """The cluster at a scheduler's address, once it is known to be fit for the work."""
    try:
        import distributed
    except ImportError:
        raise InputError(_NO_EXTRA + 'pip install ".[cluster]"') from None
    with ExitStack() as stack:
        # The client logs a lost scheduler with pages of traceback. We say it in a line.
        for log in map(logging.getLogger, ("distributed.client", "distributed.batched")):
            stack.callback(log.setLevel, log.level)
            log.setLevel(logging.CRITICAL)
        try:
            client = stack.enter_context(distributed.Client(address, timeout=CONNECT_SECONDS))
        except (OSError, ValueError, TypeError) as error:
            cause = _UNREACHED.format(error=str(error))
            raise InputError(f"--scheduler {address}: " + cause) from None
        _check_workers(client, address)
        yield Cluster(client, notify)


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
