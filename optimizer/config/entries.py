"""Values as they were given, by dotted key, and the rules by which a later one displaces them."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from optimizer.config.correlations import pairs
from optimizer.config.document import Document
from optimizer.config.section import Section, leaves, named_blocks, split_named
from optimizer.config.yaml_reading import Position

#: Blocks whose keys are themselves the dotted keys of settings.
KEYED_BLOCKS = ("sweep", "uncertain")


@dataclass(frozen=True)
class Layer:
    """One source of settings. Its relative paths start from `folder`; with none, it has no paths.

    Each file and each override is a layer. The overrides of one call share a `stage`.
    """

    name: str
    folder: Path | None
    lines: Mapping[Position, int] = field(default_factory=dict)
    stage: object = field(default_factory=object)

    def place(self, position: Position) -> str:
        while position and position not in self.lines:
            position = position[:-1]
        return f"{self.name}:{self.lines[position]}" if position in self.lines else self.name

    def file(self, given: Any) -> Any:
        """A path made absolute, with Windows' backslashes understood everywhere."""
        if not isinstance(given, str | Path) or not given or self.folder is None:
            return given
        path = os.path.expanduser(str(given).replace("\\", "/"))  # noqa: PTH111 - never raises
        return Path(os.path.normpath(self.folder.absolute() / path))


#: The layer of the settings that overrides are applied to. Its values need no checking.
LOADED = Layer("settings", None)


@dataclass(frozen=True)
class Entry:
    """A value as given, and where."""

    value: Any
    layer: Layer
    position: Position = ()
    #: For what is given only under `sweep` or `uncertain`: that block, whose value this is.
    borrowed_from: str | None = None
    #: For a correlation: its two keys, sorted.
    pair: tuple[str, ...] = ()

    def place(self, within: Position = ()) -> str:
        return self.layer.place(self.position + within)

    def part(self, name: str | int, value: Any) -> "Entry":
        return Entry(value, self.layer, (*self.position, name))


class Entries(dict[str, Entry]):
    """Entries by dotted key, the latest last.

    It starts with all that a later layer can take away from `base`, so that overrides on loaded
    settings follow the same rules as a file. A named entry has a key too, which keeps its order.
    """

    def __init__(self, base: Document) -> None:
        self._model = type(base)
        self.blocks = [block for block in KEYED_BLOCKS if block in leaves(self._model)]
        for block in self.blocks:
            self.update({f"{block}.{k}": Entry(v, LOADED) for k, v in base.value(block).items()})
        for first, second, rank in pairs(base.correlations):
            self[f"correlations.{first}.{second}"] = Entry(rank, LOADED, pair=(first, second))
        for block in named_blocks(self._model):
            for name, item in base.value(block).items():
                self[f"{block}.{name}"] = Entry(None, LOADED)
                self.update({f"{block}.{name}.{k}": Entry(v, LOADED) for k, v in item})

    def split(self, key: str) -> tuple[str, str]:
        """The keyed block that a key lies in, if any, and the setting that it is about."""
        block, _, target = key.partition(".")
        return (block, target) if block in self.blocks else ("", key)

    def places(self) -> dict[str, str]:
        """Where each key was given, and each item of a list of sections."""
        found = {}
        for key, entry in self.items():
            if entry.layer is not LOADED:
                found[key] = entry.place()
                items = entry.value if isinstance(entry.value, list | tuple) else ()
                for index, item in enumerate(items):
                    if isinstance(item, Mapping | Section):
                        found[f"{key}.{index}"] = entry.place((index,))
        return found

    def put(self, key: str, entry: Entry) -> Entry | None:
        """Set a key. Returns the entry that the same layer has already given for it, if any."""
        earlier = self.pop(key, None)
        block, target = self.split(key)
        if not block:  # A plain value would be lost under an earlier sweep or distribution.
            for hiding in self.blocks:
                self.drop(f"{hiding}.{key}", lambda layer: layer is not entry.layer)
        for other in self.blocks:
            if block not in ("", other):
                self.drop(f"{other}.{target}", lambda layer: layer.stage is not entry.layer.stage)
        if parts := split_named(self._model, target):
            self._put_in_named(block, *parts, entry)
        self[key] = entry
        twice = earlier and earlier.layer is entry.layer and not earlier.borrowed_from
        return earlier if twice else None

    def mention(self, own: str, entry: Entry, keyed: str) -> None:
        """Give a named entry its turn. Within a layer, `sweep` and `uncertain` do not set that."""
        earlier = self.get(own)
        if earlier and earlier.borrowed_from and earlier.layer is entry.layer and not keyed:
            del self[own]
        self.setdefault(own, replace(entry, borrowed_from=keyed or None))

    def _put_in_named(self, keyed: str, block: str, name: str, setting: str, entry: Entry) -> None:
        own, rates = f"{block}.{name}", named_blocks(self._model)[block].rates
        self.mention(own, entry, keyed)
        if setting not in rates or entry.value is None:
            return
        for rate in rates:
            if rate != setting:
                self.drop_setting(f"{own}.{rate}", lambda old: old.stage is not entry.layer.stage)
        stated = self.get(f"{own}.{setting}")
        if keyed and (stated is None or stated.value is None):
            self[f"{own}.{setting}"] = replace(entry, borrowed_from=keyed)

    def drop(self, key: str, if_from: Callable[[Layer], bool] = lambda _: True) -> None:
        """Remove a key. A distribution takes with it the correlations that came before."""
        if key in self and if_from(self[key].layer):
            del self[key]
            if key.startswith("uncertain."):
                self.drop_pairs(key.removeprefix("uncertain."), if_from)

    def drop_pairs(self, setting: str, if_from: Callable[[Layer], bool]) -> None:
        for key in [key for key, entry in self.items() if setting in entry.pair]:
            self.drop(key, if_from)

    def drop_setting(self, setting: str, if_from: Callable[[Layer], bool]) -> None:
        for key in (setting, *(f"{block}.{setting}" for block in self.blocks)):
            self.drop(key, if_from)

    def drop_inherited(self, prefix: str, layer: Layer) -> None:
        """Remove what earlier layers gave at or under a key, be it stated, swept or uncertain."""
        for key in list(self):
            if any(f"{name}.".startswith(f"{prefix}.") for name in (key, self.split(key)[1])):
                self.drop(key, lambda old: old is not layer)
