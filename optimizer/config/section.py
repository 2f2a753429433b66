"""What every block of settings shares: frozen values, dotted keys and cross-checks."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self, TypeVar, cast, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter
from pydantic.fields import FieldInfo

from optimizer.arrays import Value
from optimizer.config.numbers import Number, Positive
from optimizer.text import Text


def setting(default: Any, description: str) -> Any:
    """Declare a setting. The description reaches the docs, the JSON Schema and the report."""
    if isinstance(default, Path):  # Keeps this installation's folder out of the schema.
        return Field(default_factory=lambda: default, description=description)
    return Field(default=default, description=description)


@dataclass(frozen=True)
class Conflict:
    """Settings that are each valid but do not go together.

    Keys are within the section, the one most at fault first. An item of a list goes by its number
    from 0, as in `own_vessels.1.landed_t`. `reason` says the same as `message` and names no key.
    """

    keys: tuple[str, ...]
    message: Text | str
    reason: Text | None = None


class Block(ABC):
    """What holds settings under dotted keys: a `Section`, or a `named.Named`."""

    @abstractmethod
    def value(self, key: str) -> Any: ...

    @abstractmethod
    def with_values(self, values: Mapping[str, Any]) -> Self: ...

    @abstractmethod
    def conflicts_at(self, key: str) -> Iterator[Conflict]:
        """Every conflict in and under it, with the keys that they have when it lies at `key`."""


class Section(BaseModel, Block):
    """A block of settings."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)
    #: Sets of its settings that a study may ask for by one word, in place of the block.
    by_name: ClassVar[Mapping[str, Mapping[str, Any]]] = {}

    def conflicts(self) -> Iterator[Conflict]:
        """Override this to check settings against each other."""
        yield from ()

    def all_conflicts(self) -> Iterator[Conflict]:
        return self.conflicts_at("")

    def conflicts_at(self, key: str) -> Iterator[Conflict]:
        prefix = f"{key}." if key else ""
        for found in self.conflicts():
            yield replace(found, keys=tuple(prefix + own for own in found.keys))
        for name in _nested(type(self)):
            value = getattr(self, name)
            if isinstance(value, Block):
                yield from value.conflicts_at(prefix + name)
            elif isinstance(value, tuple):
                for index, item in enumerate(value):
                    yield from item.conflicts_at(f"{prefix}{name}.{index}")

    def value(self, key: str) -> Any:
        """The setting at a dotted key, such as `market.fish_usd_per_t`."""
        name, _, rest = key.partition(".")
        return getattr(self, name).value(rest) if rest else getattr(self, name)

    def with_values(self, values: Mapping[str, Any]) -> Self:
        """A copy with the dotted keys changed, unchecked: a value may be one draw a simulation."""
        changes: dict[str, Any] = {}
        within: dict[str, dict[str, Any]] = {}
        for key, value in values.items():
            name, _, rest = key.partition(".")
            if rest:
                within.setdefault(name, {})[rest] = value
            else:
                changes[name] = value
                within.pop(name, None)
        for name, inner in within.items():
            changes[name] = changes.get(name, getattr(self, name)).with_values(inner)
        return self.model_copy(update=changes)


Model = TypeVar("Model", bound=Section)


def defaults(model: type[Model]) -> Model:
    """Every setting at its default. Building that takes a millisecond, so each is built once."""
    return cast(Model, _defaults(model))


@cache
def _defaults(model: type[Section]) -> Section:
    return model.model_construct()


@cache
def _nested(model: type[Section]) -> list[str]:
    """The fields that hold a section, or a list or named block of them."""
    return [
        name
        for name, field in model.model_fields.items()
        if _section_in(field.annotation) and get_origin(field.annotation) is not dict
    ]


def _section_in(annotation: Any) -> type[Section] | None:
    if not get_args(annotation):
        is_section = isinstance(annotation, type) and issubclass(annotation, Section)
        return annotation if is_section else None
    return next(filter(None, map(_section_in, get_args(annotation))), None)


class PowerLaw(Section):
    """A fitted curve, `coefficient · x^exponent`."""

    coefficient: Positive
    exponent: Annotated[float, Number(low=-5, high=5)]

    def __call__(self, x: Value) -> Any:
        return self.coefficient * x**self.exponent


def power_law(coefficient: float, exponent: float, description: str) -> Any:
    fit = PowerLaw.model_construct(coefficient=coefficient, exponent=exponent)
    return setting(fit, description)


@dataclass(frozen=True)
class Leaf:
    """One setting of a schema."""

    field: FieldInfo
    default: Any
    description: str

    @cached_property
    def adapter(self) -> TypeAdapter[Any]:
        return TypeAdapter(self.field.rebuild_annotation())

    @cached_property
    def number(self) -> Number | None:
        """Its kind and range, if it is one number."""
        options = get_args(self.field.annotation) if self.optional else ()
        marks = [*self.field.metadata, *(mark for option in options for mark in get_args(option))]
        return next((mark for mark in marks if isinstance(mark, Number)), None)

    @cached_property
    def item(self) -> type[Section] | None:
        """The section that it holds several of, in a list or by name."""
        return _section_in(self.field.annotation)

    @property
    def is_named(self) -> bool:
        """Whether it is a block of named entries, each of which has the settings of `item`."""
        return isinstance(self.default, Block)

    @property
    def optional(self) -> bool:
        return type(None) in get_args(self.field.annotation)

    @cached_property
    def is_file(self) -> bool:
        return self.field.annotation is Path or Path in get_args(self.field.annotation)


@cache
def leaves(model: type[Section]) -> dict[str, Leaf]:
    """Every setting of a schema, by dotted key, in the order of declaration.

    A block of named entries is one leaf here. `leaf_of` and `leaves_of` look inside it.
    """
    return dict(_leaves(model, None, ""))


@cache
def named_blocks(model: type[Section]) -> dict[str, Any]:
    """The class of the entries of each named block, by the block's key."""
    return {key: leaf.item for key, leaf in leaves(model).items() if leaf.is_named}


def split_named(model: type[Section], key: str) -> tuple[str, str, str] | None:
    """`costs.lines.ice.growth` as its block, its entry's name and the rest; None for other keys."""
    for block in named_blocks(model):
        if key.startswith(f"{block}."):
            name, _, rest = key.removeprefix(f"{block}.").partition(".")
            return block, name, rest
    return None


def find_leaf(model: type[Section], key: str) -> Leaf | None:
    if parts := split_named(model, key):
        return leaves(named_blocks(model)[parts[0]]).get(parts[2])
    return leaves(model).get(key)


def leaf_of(model: type[Section], key: str) -> Leaf:
    """The setting at any dotted key, `costs.lines.ice.usd_per_t` too. A KeyError if none."""
    if leaf := find_leaf(model, key):
        return leaf
    raise KeyError(key)


def leaves_of(settings: Section) -> dict[str, Leaf]:
    """Every setting that these settings have, with each named block opened into its entries'."""
    found: dict[str, Leaf] = {}
    for key, leaf in leaves(type(settings)).items():
        if leaf.is_named:
            inner = leaves(named_blocks(type(settings))[key])
            for name in settings.value(key):
                found |= {f"{key}.{name}.{setting}": inner[setting] for setting in inner}
        else:
            found[key] = leaf
    return found


def _leaves(model: type[Section], given: Any, about: str) -> Iterator[tuple[str, Leaf]]:
    for name, field in model.model_fields.items():
        default = getattr(given, name, field.get_default(call_default_factory=True))
        description = field.description or about
        if (inner := _section_in(field.annotation)) and not get_args(field.annotation):
            for key, leaf in _leaves(inner, default, description):
                yield f"{name}.{key}", leaf
        else:
            yield name, Leaf(field, default, description)


def section(model: type[Section], description: str) -> Any:
    """Declare a block of settings that starts from its own defaults."""
    return Field(default_factory=model.model_construct, description=description)
