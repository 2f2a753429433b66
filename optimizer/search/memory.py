"""Remembering work, under the values of the very settings that it read.

Work that is given the same values takes the same course and reads the same settings. So a result
holds for any study that agrees on what was read, and nobody has to list what that is.
"""

import threading
from collections import OrderedDict, defaultdict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from optimizer.config.schema.study import Config
from optimizer.config.section import Section
from optimizer.config.watching import Route, outermost, value_at_route, watched

Made = TypeVar("Made")

#: Counted for each entry besides its arrays: its key, and the objects that hold them.
_OVERHEAD_BYTES = 32 * 2**10


@dataclass(frozen=True, eq=False)
class Recalled(Generic[Made]):
    """A result, which is shared and must not be changed."""

    value: Made
    read: tuple[Route, ...]
    #: Equal for two results of one stage that were made from the same.
    key: Hashable
    size_bytes: int


class Memory:
    """Forgets what was used longest ago, to stay within `most_bytes`. Threads may share it.

    The latest result of each stage is kept whatever its size.
    """

    def __init__(self, most_bytes: int = 0) -> None:
        self.most_bytes = most_bytes
        self._lock = threading.Lock()
        self._entries: OrderedDict[Hashable, Recalled[Any]] = OrderedDict()
        #: For each stage, the sets of settings that its courses have read: a handful.
        self._courses: dict[Hashable, set[tuple[Route, ...]]] = defaultdict(set)
        self._latest: dict[str, Hashable] = {}
        self.size_bytes = 0

    def recall(
        self, stage: str, work: Callable[[Config], Made], config: Config, given: Hashable = None
    ) -> Recalled[Made]:
        """What `work` makes of the settings. `given` must stand for all else that it uses."""
        kind = stage, type(config)
        with self._lock:
            courses = list(self._courses[kind])
        for read in courses:
            key = kind, given, read, settings_key(config, read)
            with self._lock:
                if (found := self._entries.get(key)) is not None:
                    self._entries.move_to_end(key)
                    return found
        with self._lock:  # First, so that the new result can take the memory of the old.
            self._latest.pop(stage, None)
            self._trim()
        routes: set[Route] = set()
        value = work(watched(config, routes))
        read = outermost(routes)
        key = kind, given, read, settings_key(config, read)
        made = Recalled(value, read, key, _OVERHEAD_BYTES + _bytes_in(value))
        with self._lock:
            self._courses[kind].add(read)
            if key not in self._entries:
                self._entries[key] = made
                self.size_bytes += made.size_bytes
            self._latest[stage] = key
            self._trim()
        return made

    def _trim(self) -> None:
        for oldest in list(self._entries) if self.size_bytes > self.most_bytes else ():
            if self.size_bytes > self.most_bytes and oldest not in self._latest.values():
                self.size_bytes -= self._entries.pop(oldest).size_bytes


def settings_key(config: Config, read: tuple[Route, ...]) -> Hashable:
    return tuple(frozen(value_at_route(config, route)) for route in read)


def frozen(value: Any) -> Hashable:
    """A copy that can be hashed, and is equal only for equal values."""
    if value is None or isinstance(value, float | int | str):
        return value
    if isinstance(value, np.ndarray):
        return value.dtype.str, value.shape, value.tobytes()
    if isinstance(value, tuple | list):
        return tuple(map(frozen, value))
    if isinstance(value, Mapping):
        return tuple((key, frozen(item)) for key, item in value.items())
    if isinstance(value, Section):
        return type(value), tuple(map(frozen, vars(value).values()))
    if is_dataclass(value):
        return tuple((field.name, frozen(getattr(value, field.name))) for field in fields(value))
    return value


def _bytes_in(value: Any) -> int:
    if isinstance(value, np.ndarray):
        return value.nbytes
    return sum(map(_bytes_in, vars(value).values())) if is_dataclass(value) else 0
