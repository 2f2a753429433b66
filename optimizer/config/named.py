"""Blocks whose entries the user names, such as `costs.lines`."""

import unicodedata
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, Self, TypeVar, get_args

from pydantic import Field
from pydantic_core import core_schema

from optimizer.config.section import Block, Conflict, Section, defaults
from optimizer.text import Text

MAX_NAME_LENGTH = 60
MAX_ENTRIES = 100

_NAME = Text("{key}: the name “{name}” {fault}", "{key}: el nombre «{name}» {fault}")
_THE_NAME = Text("The name {fault}", "El nombre {fault}")
_RESERVED = Text(
    "is taken by a built-in one. Choose another.", "ya es de uno propio del modelo. Elija otro."
)
_ALIKE = Text(
    "differs from “{other}” only by case or in how it is typed. Keep one, or rename one.",
    "solo difiere de «{other}» en mayúsculas o en cómo se tecleó. Deje uno, o cámbielo.",
)
_UNFIT = Text(
    "must have 1 to {most} characters, on one line, and no dot.",
    "debe tener de 1 a {most} caracteres, en una sola línea, y ningún punto.",
).format(most=MAX_NAME_LENGTH)
_NONE = Text(
    "{key} has no rate. Give it one of {all}.", "{key} no tiene tarifa. Indique una de {all}."
)
_MANY = Text(
    "{key} has more than one rate: {given}. Keep one, or make an entry of each.",
    "{key} tiene más de una tarifa: {given}. Deje una, o ponga cada una por separado.",
)
_ONE_RATE = Text("Give it exactly one rate.", "Indique una sola tarifa.")
_TOO_MANY = Text(
    "It has {count} entries. The limit is {most}.", "Tiene {count} entradas. El límite es {most}."
)


class NamedEntry(Section):
    """One entry of a `Named` block. Each of its settings has a default."""

    #: The optional settings of which it takes exactly one. A later layer's displaces an earlier's.
    rates: ClassVar[tuple[str, ...]] = ()
    #: Names that no entry may have, in lower case.
    reserved_names: ClassVar[frozenset[str]] = frozenset()


Entry = TypeVar("Entry", bound=NamedEntry)


class Named(Block, Mapping[str, Entry]):
    """Entries by name, in the order given. It is frozen and hashable, like a section.

    Declare one as `lines: Named[CostLine] = named(CostLine, "...")`. An entry that is absent reads
    as one with every setting at its default, and an entry that is changed to that is dropped.
    """

    def __init__(self, model: type[Entry], entries: Mapping[str, Entry] | None = None) -> None:
        self.model = model
        self._entries = dict(entries or {})

    def __getitem__(self, name: str) -> Entry:
        return self._entries[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __eq__(self, other: object) -> bool:
        """Order counts between two blocks, as it is the order of columns and of sums."""
        if isinstance(other, Named):
            return list(self.items()) == list(other.items())
        return self._entries == other

    def __hash__(self) -> int:
        return hash(tuple(self.items()))

    def __repr__(self) -> str:
        return repr(self._entries)

    def value(self, key: str) -> Any:
        name, _, rest = key.partition(".")
        return self._or_blank(name).value(rest) if rest else self.get(name)

    def with_values(self, values: Mapping[str, Any]) -> Self:
        entries = dict(self._entries)
        for key, value in values.items():
            name, _, rest = key.partition(".")
            current = entries.get(name) or self._or_blank(name)
            entries[name] = current.with_values({rest: value}) if rest else value
            if _is_blank(entries[name]) and not (name in self and _is_blank(self[name])):
                del entries[name]
        return type(self)(self.model, entries)

    def _or_blank(self, name: str) -> Entry:
        return self.get(name) or defaults(self.model)

    def conflicts_at(self, key: str) -> Iterator[Conflict]:
        if len(self) > MAX_ENTRIES:
            too_many = _TOO_MANY.format(count=len(self), most=MAX_ENTRIES)
            yield Conflict(
                (key, *(f"{key}.{name}" for name in self)), f"{key}: " + too_many, too_many
            )
            return
        seen: dict[str, str] = {}
        for name, entry in self.items():
            own = f"{key}.{name}"
            if fault := self._fault_of(name, seen.setdefault(_folded(name), name)):
                message = _NAME.format(key=key, name=name[:80], fault=fault)
                yield Conflict((own,), message, _THE_NAME.format(fault=fault))
            given = [rate for rate in entry.rates if getattr(entry, rate) is not None]
            if entry.rates and len(given) != 1:
                message = (_MANY if given else _NONE).format(
                    key=own, given=", ".join(given), all=", ".join(entry.rates)
                )
                keys = (own, *(f"{own}.{rate}" for rate in entry.rates))
                yield Conflict(keys, message, _ONE_RATE)
            yield from entry.conflicts_at(own)

    def _fault_of(self, name: str, first_alike: str) -> Text | None:
        hidden = any(unicodedata.category(c) in ("Cc", "Cs", "Cn", "Zl", "Zp") for c in name)
        if hidden or "." in name or not 0 < len(name) <= MAX_NAME_LENGTH:
            return _UNFIT
        if _folded(name) in self.model.reserved_names:
            return _RESERVED
        return _ALIKE.format(other=first_alike) if first_alike != name else None

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> core_schema.CoreSchema:
        (model,) = get_args(source)
        entries = handler.generate_schema(dict[str, model])  # type: ignore[valid-type]
        return core_schema.no_info_after_validator_function(
            lambda given: cls(model, given),
            entries,
            serialization=core_schema.plain_serializer_function_ser_schema(
                dict, return_schema=entries
            ),
        )


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _is_blank(entry: NamedEntry | None) -> bool:
    if entry is None:
        return True
    no_rate = all(getattr(entry, rate) is None for rate in entry.rates)
    return no_rate and all(
        value is default or (isinstance(value, int | float) and value == default)
        for (_, value), (_, default) in zip(entry, defaults(type(entry)), strict=True)
    )


def named(model: type[NamedEntry], description: str) -> Any:
    """Declare a block of named entries, which starts empty."""
    return Field(default_factory=lambda: Named(model), description=description)
