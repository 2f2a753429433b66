"""What every block of settings shares: frozen values, dotted keys and cross-checks."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, reduce
from pathlib import Path
from typing import Annotated, Any, Self, get_args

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


class Section(BaseModel):
    """A block of settings."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def conflicts(self) -> Iterator[Conflict]:
        """Override this to check settings against each other."""
        yield from ()

    def all_conflicts(self) -> Iterator[Conflict]:
        yield from self.conflicts()
        for name, value in self:
            if isinstance(value, Section):
                for found in value.all_conflicts():
                    yield replace(found, keys=tuple(f"{name}.{key}" for key in found.keys))

    def value(self, key: str) -> Any:
        """The setting at a dotted key, such as `market.fish_usd_per_t`."""
        return reduce(getattr, key.split("."), self)

    def with_values(self, values: Mapping[str, Any]) -> Self:
        """A copy with the dotted keys changed, unchecked: a value may be one draw a life."""
        changes: dict[str, Any] = {}
        for key, value in values.items():
            name, _, rest = key.partition(".")
            current = changes.get(name, getattr(self, name))
            changes[name] = current.with_values({rest: value}) if rest else value
        return self.model_copy(update=changes)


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

    @property
    def optional(self) -> bool:
        return type(None) in get_args(self.field.annotation)

    @property
    def is_file(self) -> bool:
        return self.field.annotation is Path or Path in get_args(self.field.annotation)


@cache
def leaves(model: type[Section]) -> dict[str, Leaf]:
    """Every setting of a schema, by dotted key, in the order of declaration."""
    return dict(_leaves(model, None, ""))


def _leaves(model: type[Section], defaults: Any, about: str) -> Iterator[tuple[str, Leaf]]:
    for name, field in model.model_fields.items():
        default = getattr(defaults, name, field.get_default(call_default_factory=True))
        description = field.description or about
        if isinstance(field.annotation, type) and issubclass(field.annotation, Section):
            for key, leaf in _leaves(field.annotation, default, description):
                yield f"{name}.{key}", leaf
        else:
            yield name, Leaf(field, default, description)


def section(model: type[Section], description: str) -> Any:
    """Declare a block of settings that starts from its own defaults."""
    return Field(default_factory=model.model_construct, description=description)
