"""Finding out which settings a piece of work reads, by letting it read them through a stand-in."""

from collections.abc import Iterator, Mapping
from types import FunctionType, MethodType
from typing import Any, TypeAlias, TypeVar, cast, get_origin

from optimizer.config.section import Section

#: The steps from the top of the settings to one of them, or to a whole block.
Route: TypeAlias = tuple[str, ...]
Settings = TypeVar("Settings", bound=Section)

_ABSENT = object()


def watched(settings: Settings, read: set[Route]) -> Settings:
    """A stand-in that adds to `read` whatever is read through it or through its copies.

    A block that is hashed, compared, listed or put to any other use counts as read in whole.
    """
    return cast(Settings, _WatchedSection(settings, (), read))


def outermost(read: set[Route]) -> tuple[Route, ...]:
    """The routes in a fixed order, without those that lie within another."""
    return tuple(sorted(r for r in read if not any(r[:n] in read for n in range(len(r)))))


def value_at_route(settings: Section, route: Route) -> Any:
    value: Any = settings
    for step in route:
        value = value.get(step, _ABSENT) if isinstance(value, dict) else getattr(value, step)
    return value


class _Watched:
    # With no `__dict__` of its own, whoever looks for one gets the block's, as a whole.
    __slots__ = ("_block", "_read", "_route")

    def __init__(self, block: Any, route: Route, read: set[Route]) -> None:
        self._block, self._route, self._read = block, route, read

    def _whole(self) -> Any:
        self._read.add(self._route)
        return self._block

    def __hash__(self) -> int:
        return hash(self._whole())

    def __eq__(self, other: object) -> bool:
        return bool(self._whole() == other)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._whole())

    def __repr__(self) -> str:
        return repr(self._whole())


class _WatchedSection(_Watched):
    __slots__ = ()

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        return self._block.__class__

    def __getattr__(self, name: str) -> Any:
        kind, route = self._block.__class__, (*self._route, name)
        if field := kind.model_fields.get(name):
            # Only what is always a block is entered. Whether another is one is itself a value.
            value = getattr(self._block, name)
            if isinstance(value, Section) and field.annotation is value.__class__:
                return _WatchedSection(value, route, self._read)
            if get_origin(field.annotation) is dict:
                return _WatchedDict(value, route, self._read)
            self._read.add(route)
            return value
        # The schema's own properties and methods run on the stand-in, so their reads are seen.
        member = getattr(kind, name, None)
        if isinstance(member, property) and member.fget and _is_ours(member.fget):
            return member.fget(self)
        if isinstance(member, FunctionType) and _is_ours(member):
            return MethodType(member, self)
        return getattr(self._whole(), name)

    def __call__(self, *arguments: Any) -> Any:
        return self._whole()(*arguments)

    def with_values(self, values: Mapping[str, Any]) -> Any:
        return _WatchedSection(self._block.with_values(values), self._route, self._read)


def _is_ours(function: Any) -> bool:
    return bool(function.__module__.startswith("optimizer."))


class _WatchedDict(_Watched, Mapping[str, Any]):
    """Asking for one key reads that key alone, whether or not it is there."""

    __slots__ = ()

    def __getitem__(self, key: str) -> Any:
        self._read.add((*self._route, key))
        return self._block[key]

    def __len__(self) -> int:
        return len(self._whole())
