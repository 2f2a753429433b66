"""Gathering what the user gave, from a chain of files and from overrides, key by key."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from optimizer.config.document import Document
from optimizer.config.numbers import is_blank
from optimizer.config.section import leaves
from optimizer.config.yaml_reading import Parsed, Position, parse_yaml
from optimizer.encoding import OR_WINDOWS_1252, wide_encoding
from optimizer.errors import InputError, did_you_mean
from optimizer.resources import CONFIGS

MAX_FILE_BYTES = 1_000_000
MAX_EXTENDS = 50
#: Blocks whose keys are themselves the dotted keys of settings.
KEYED_BLOCKS = ("sweep", "uncertain")


@dataclass(frozen=True)
class Layer:
    """One source of settings. Its relative paths start from `folder`."""

    name: str
    folder: Path
    lines: Mapping[Position, int] = field(default_factory=dict)

    def place(self, position: Position) -> str:
        while position and position not in self.lines:
            position = position[:-1]
        return f"{self.name}:{self.lines[position]}" if position in self.lines else self.name

    def file(self, given: Any) -> Any:
        """A path made absolute, with Windows' backslashes understood everywhere."""
        if not isinstance(given, str | Path) or not given:
            return given
        path = os.path.expanduser(str(given).replace("\\", "/"))  # noqa: PTH111 - never raises
        return Path(os.path.normpath(self.folder.absolute() / path))


@dataclass(frozen=True)
class Entry:
    """A value as given, and where."""

    value: Any
    layer: Layer
    position: Position

    def place(self, within: Position = ()) -> str:
        return self.layer.place(self.position + within)


def presets(model: type[Document]) -> dict[str, Path]:
    return {path.stem: path for path in sorted((CONFIGS / model.presets).glob("*.yaml"))}


class Given:
    """Entries by dotted key, the latest last, and the problems met in gathering them."""

    def __init__(self, model: type[Document]) -> None:
        self.entries: dict[str, Entry] = {}
        self.problems: list[str] = []
        self._model = model
        self._leaves = leaves(model)

    def add_source(
        self, source: str | Path, folder: Path, asked_at: str = "", chain: tuple[Path, ...] = ()
    ) -> None:
        """Add a preset or a file, after all that it extends."""
        path = self._find(source, folder, asked_at, chain)
        if path.resolve() in chain:
            names = " -> ".join(link.name for link in (*chain, path))
            raise InputError(f"{asked_at}extends goes round in a cycle: {names}.")
        if len(chain) > MAX_EXTENDS:
            raise InputError(f"{asked_at}extends passes the limit of {MAX_EXTENDS} files.")
        is_preset = path in presets(self._model).values()
        name = f"preset {path.stem}" if is_preset else str(path)
        parsed = read_settings(path, name)
        self.problems += parsed.problems
        layer = Layer(name, path.parent, parsed.lines)
        is_base = is_preset and path.stem == self._model.base_preset
        self.add_document(
            {"name": path.stem[:200], **parsed.data}, layer, (*chain, path.resolve()), is_base
        )

    def add_document(
        self,
        data: Mapping[str, Any],
        layer: Layer,
        chain: tuple[Path, ...] = (),
        is_base: bool = False,
    ) -> None:
        parent = data.get("extends", presets(self._model)[self._model.base_preset])
        asked_at = f"{layer.place(('extends',))}: "
        try:
            if not parent or not isinstance(parent, str | Path):
                raise InputError(f"{asked_at}extends must name one preset or one file.")
            if not is_base:
                self.add_source(parent, layer.folder, asked_at, chain)
        except InputError as error:
            self.problems += error.problems
        for key, value in data.items():
            if key not in ("extends", "$schema"):
                self._add(str(key), Entry(value, layer, (key,)))

    def add_overrides(
        self, overrides: Mapping[str, Any] | Iterable[str], source: str = "overrides"
    ) -> None:
        """Add a mapping of dotted keys, or `KEY=VALUE` texts whose values are YAML."""
        if isinstance(overrides, Mapping):
            for key, value in overrides.items():
                self._add(key, Entry(value, Layer(source, Path()), ()))
            return
        for text in [overrides] if isinstance(overrides, str) else overrides:
            key, equals, value = (part.strip() for part in text.partition("="))
            name = f"--set {text[:80]}"
            try:
                if not equals:
                    raise InputError(f"{name}: write KEY=VALUE, as in market.fish_usd_per_t=120.")
                is_text = key == "name" and value[:1] not in "\"'"
                parsed = Parsed(value) if is_text else parse_yaml(value, name, numbered=False)
            except InputError as error:
                self.problems += error.problems
                continue
            self.problems += parsed.problems
            self._add(key, Entry(parsed.data if value else "", Layer(name, Path()), ()))

    def _add(self, key: str, entry: Entry) -> None:
        block, _, target = key.partition(".")
        keyed = block in KEYED_BLOCKS and block in self._leaves
        if (target if keyed else key) in self._leaves:
            self._set(key, entry)
            return
        inner = target if keyed else key
        prefix = f"{inner}."
        under = [known.removeprefix(prefix) for known in self._leaves if known.startswith(prefix)]
        if inner and not under:
            self.problems.append(f"{entry.place()}: {key} is not a setting.{self._hint(inner)}")
        elif not isinstance(entry.value, Mapping):
            fault = "is empty" if is_blank(entry.value) else "is a block, not one value"
            example = f", such as {under[0]}" if under else ""
            self.problems.append(
                f"{entry.place()}: {key} {fault}. Put settings under it{example}, or remove it."
            )
        elif key in KEYED_BLOCKS and not entry.value:  # `sweep: {}` drops what was inherited.
            self.entries = {k: e for k, e in self.entries.items() if not k.startswith(f"{key}.")}
        else:
            for name, value in entry.value.items():
                self._add(f"{key}.{name}", Entry(value, entry.layer, (*entry.position, name)))

    def _set(self, key: str, entry: Entry) -> None:
        earlier = self.entries.pop(key, None)
        if earlier and earlier.layer is entry.layer:
            self.problems.append(
                f"{entry.place()}: {key} is given twice, here and at {earlier.place()}. Keep one."
            )
        # A later layer's plain value would be lost under an earlier layer's sweep or draw.
        for block in KEYED_BLOCKS:
            hiding = self.entries.get(f"{block}.{key}")
            if hiding and hiding.layer is not entry.layer:
                del self.entries[f"{block}.{key}"]
        self.entries[key] = entry

    def _hint(self, key: str) -> str:
        """The nearest name in the same block or, failing that, anywhere."""
        block, _, name = key.rpartition(".")
        prefix = f"{block}." if block else ""
        within = [known.removeprefix(prefix) for known in self._leaves if known.startswith(prefix)]
        siblings = sorted({known.split(".")[0] for known in within} | {"extends"} - {key})
        by_name = {known.rpartition(".")[2]: known for known in self._leaves}
        if name in by_name:
            return f" Did you mean {by_name[name]}?"
        near = [by_name[match] for match in get_close_matches(name, by_name, n=1, cutoff=0.75)]
        return (
            did_you_mean(name, siblings)
            or (f" Did you mean {near[0]}?" if near else "")
            or f" Choose from {', '.join(known for known in siblings if known != 'extends')}."
        )

    def _find(
        self, source: str | Path, folder: Path, asked_at: str, chain: tuple[Path, ...]
    ) -> Path:
        shipped = presets(self._model)
        if isinstance(source, str) and source in shipped:
            return shipped[source]
        path = folder / (str(source).replace("\\", "/") if chain else source)
        if os.path.isdir(path):  # noqa: PTH112 - False, not an error, for an impossible name
            raise InputError(f"{asked_at}{path} is a folder. Name the YAML file in it.")
        if not os.path.exists(path):  # noqa: PTH110
            raise InputError(
                f"{asked_at}{source} is no file and no preset ({', '.join(shipped)})."
                + did_you_mean(Path(source).stem, shipped)
            )
        return path


def read_settings(path: Path, name: str) -> Parsed:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}.") from None
    if len(raw) > MAX_FILE_BYTES:
        raise InputError(
            f"{name}: is over the size limit of {MAX_FILE_BYTES:,} bytes for settings."
        )
    try:
        wide = wide_encoding(raw)
        text = raw.decode(wide) if wide else raw.decode("utf-8-sig", OR_WINDOWS_1252)
    except UnicodeDecodeError as error:
        raise InputError(f"{name}: is not valid {error.encoding} text. Save it as UTF-8.") from None
    # Text copied from a web page has no-break spaces, which YAML does not take for spaces.
    parsed = parse_yaml(text.replace("\N{NO-BREAK SPACE}", " "), name)
    if not parsed.data:
        raise InputError(f"{name}:1: is empty. `seiner init` writes a study to start from.")
    if not isinstance(parsed.data, dict):
        raise InputError(f"{name}:1: must hold settings, as lines of `key: value`.")
    return parsed
