"""Gathering what the user gave, from a chain of files and from overrides, key by key."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from optimizer.config.document import Document
from optimizer.config.entries import Entries, Entry, Layer
from optimizer.config.numbers import is_blank
from optimizer.config.refusal import RefusalError, not_a_setting
from optimizer.config.section import Section, defaults, find_leaf, leaves, named_blocks, split_named
from optimizer.config.sources import NO_START, find, presets, read_preset, read_settings
from optimizer.config.yaml_reading import Parsed, parse_yaml
from optimizer.errors import InputError, Problem, did_you_mean, offer
from optimizer.text import Text

MAX_EXTENDS = 50
#: Gathering stops here, as each unknown key costs a search for the nearest known one.
MAX_PROBLEMS = 100
MAX_SETTINGS = 3_000

_CYCLE = Text("extends goes round in a cycle: {names}.", "extends forma un ciclo: {names}.")
_TOO_LONG = Text(
    "extends passes the limit of {most} files.", "extends pasa del límite de {most} archivos."
).format(most=MAX_EXTENDS)
_TOO_MANY = Text(
    "your study passes the limit of {most:,} settings.",
    "su estudio pasa del límite de {most:,} parámetros.",
).format(most=MAX_SETTINGS)
_NO_PARENT = Text(
    "extends must name one preset or one file.",
    "extends debe nombrar un estudio predefinido o un archivo.",
)
_NO_EQUALS = Text(
    "write KEY=VALUE, as in market.fish_usd_per_t=120.",
    "escriba CLAVE=VALOR, como en market.fish_usd_per_t=120.",
)
_CHOOSE = Text(" Choose from {names}.", " Elija entre {names}.")
_OTHER_COMMAND = Text(" It belongs to `seiner {command}`.", " Corresponde a `seiner {command}`.")
_SEVERAL = Text("It takes several settings.", "Lleva varios parámetros.")
_ONCE = Text("It is given twice.", "Aparece dos veces.")
_PAIR_EXAMPLE = "correlations: {market.fish_usd_per_t: {market.diesel_usd_per_gal: 0.5}}"
_NO_PAIR = (
    f"must pair two different settings, as in {_PAIR_EXAMPLE}.",
    f"debe unir dos parámetros distintos, como en {_PAIR_EXAMPLE}.",
    Text("Choose two different settings.", "Elija dos parámetros distintos."),
)
_DOTTED = (
    "has a dot in its name, where a dot would part a block from its setting. Rename it.",
    "lleva un punto en su nombre, y el punto separa un bloque de su parámetro. Cámbiele el nombre.",
    Text("The name must have no dot.", "El nombre no debe llevar punto."),
)
_NOTHING_TO_DROP = (
    "is null, which drops an inherited entry, but none has that name.",
    "es null, lo que quita una entrada heredada, pero ninguna tiene ese nombre.",
    Text("There is none of that name to remove.", "No hay ninguna con ese nombre que quitar."),
)


class Given:
    """What has been given on top of `base`, and the problems met in gathering it."""

    def __init__(self, base: Document) -> None:
        self.entries = Entries(base)
        self.problems: list[Problem] = []
        self._model = type(base)
        self._leaves = leaves(self._model)

    def add_source(
        self,
        source: str | Path,
        folder: Path | None,
        asked_at: str = "",
        chain: tuple[Path, ...] = (),
    ) -> None:
        """Add a preset or a file, after all that it extends."""
        path = find(self._model, source, folder, asked_at)
        real = path.resolve()
        if real in chain or len(chain) > MAX_EXTENDS:
            names = " -> ".join(link.name for link in (*chain, path))
            fault = _CYCLE.format(names=names) if real in chain else _TOO_LONG
            raise InputError(Problem(fault, "extends", asked_at, NO_START))
        is_preset = path in presets(self._model).values()
        name = f"preset {path.stem}" if is_preset else str(path)
        parsed = (read_preset if is_preset else read_settings)(path, name)
        self.problems += parsed.problems
        layer = Layer(name, path.parent, parsed.lines)
        is_base = is_preset and path.stem == self._model.base_preset
        self.add_document({"name": path.stem[:200], **parsed.data}, layer, (*chain, real), is_base)

    def add_document(
        self,
        data: Mapping[str, Any],
        layer: Layer,
        chain: tuple[Path, ...] = (),
        is_base: bool = False,
    ) -> None:
        parent = data.get("extends", self._model.base_preset)
        asked_at = layer.place(("extends",))
        try:
            if not parent or not isinstance(parent, str | Path):
                raise InputError(Problem(_NO_PARENT, "extends", asked_at, NO_START))
            if not is_base:
                parent = str(parent).replace("\\", "/") if chain else parent
                self.add_source(parent, layer.folder, asked_at, chain)
        except InputError as error:
            self.problems += error.problems
        for key, value in data.items():
            if key not in ("extends", "$schema"):
                self._add(str(key), Entry(value, layer, (key,)))

    def add_overrides(
        self, overrides: Mapping[str, Any] | Iterable[str], source: str, folder: Path | None
    ) -> None:
        """Add a mapping of dotted keys, or `KEY=VALUE` texts whose values are YAML."""
        stage = object()
        if isinstance(overrides, Mapping):
            for key, value in overrides.items():
                self._add(str(key), Entry(value, Layer(source, folder, stage=stage)))
            return
        for text in [overrides] if isinstance(overrides, str) else overrides:
            name = f"--set {text[:80]}"
            try:
                key, value = self._key_and_value(text, name)
                is_text = key == "name" and value[:1] not in "\"'"
                parsed = Parsed(value) if is_text else parse_yaml(value, name, numbered=False)
            except InputError as error:
                self.problems += error.problems
                continue
            self.problems += parsed.problems
            self._add(key, Entry(parsed.data if value else "", Layer(name, folder, stage=stage)))

    def _key_and_value(self, text: str, name: str) -> tuple[str, str]:
        """Parted at the first `=` that follows a setting's key, as an entry's name may hold one."""
        cuts = [index for index, mark in enumerate(text[:500]) if mark == "="]
        if not cuts:
            raise InputError(Problem(_NO_EQUALS, place=name))
        after_key = (cut for cut in cuts if self._is_setting(text[:cut].strip()))
        cut = next(after_key, cuts[0])
        return text[:cut].strip(), text[cut + 1 :].strip()

    def _is_setting(self, key: str) -> bool:
        return find_leaf(self._model, self.entries.split(key)[1] or key) is not None

    def _add(self, key: str, entry: Entry) -> None:
        if len(self.problems) >= MAX_PROBLEMS:
            return
        if len(self.entries) > MAX_SETTINGS:
            raise InputError(*self.problems, Problem(_TOO_MANY, place=entry.place()))
        try:
            if key.partition(".")[0] == "correlations":
                self._add_correlations(key, entry)
            else:
                self._add_settings(key, entry)
        except RefusalError as error:
            self.problems.append(error.problem(key[:200], entry.place()))

    def _add_settings(self, key: str, entry: Entry) -> None:
        block, target = self.entries.split(key)
        leaf = find_leaf(self._model, target)
        if leaf and not leaf.is_named:
            # In a sweep, null is also a value that an optional setting can take.
            is_value = block == "sweep" and leaf.optional and key not in self.entries
            if block and entry.value is None and not is_value:
                self.entries.drop_inherited(key, entry.layer)
            else:
                self._put(key, entry)
        elif parts := split_named(self._model, target):
            self._add_named(key, *parts, entry)
        elif (leaf or key == block) and _is_nothing(entry.value):
            self.entries.drop_inherited(key, entry.layer)
        else:
            under = _under(target, self._leaves)
            if target and not leaf and not under:
                raise not_a_setting(self._hint(target))
            self._add_each(key, entry if block or leaf else self._spelt_out(key, entry), under)

    def _spelt_out(self, key: str, entry: Entry) -> Entry:
        """A block given as one word, such as `stock: single_stock`, stands for some settings."""
        if not (key and isinstance(entry.value, str) and entry.value):
            return entry
        sets = getattr(defaults(self._model).value(key), "by_name", {})
        if sets and entry.value not in sets:
            names = ", ".join(sets)
            raise RefusalError(
                f"is {entry.value[:60]!r}, but must be a block of settings, or one of {names}.",
                f"es {entry.value[:60]!r}, pero debe ser un bloque de parámetros, o uno de "
                f"{names}.",
            ).hinted(did_you_mean(entry.value, sets))
        return replace(entry, value=sets.get(entry.value, entry.value))

    def _add_each(self, key: str, entry: Entry, examples: list[str]) -> None:
        if not isinstance(entry.value, Mapping | Section):
            blank = is_blank(entry.value)
            raise RefusalError(
                f"{'is empty' if blank else 'is a block, not one value'}. Put settings under it"
                f"{f', such as {examples[0]}' if examples else ''}, or remove it.",
                f"{'está vacío' if blank else 'es un bloque, no un valor'}. Ponga parámetros debajo"
                f"{f', como {examples[0]}' if examples else ''}, o quítelo.",
                _SEVERAL,
            )
        for name, value in dict(entry.value).items():
            self._add(f"{key}.{str(name).strip()}", entry.part(name, value))

    def _add_named(self, key: str, block: str, name: str, rest: str, entry: Entry) -> None:
        known, own = list(leaves(named_blocks(self._model)[block])), f"{block}.{name}"
        if name != name.strip():
            self._add(key.replace(own, f"{block}.{name.strip()}", 1), entry)
        elif key.endswith(f"{own}.{rest}"):
            if "." in rest or isinstance(entry.value, Mapping):
                raise RefusalError(*_DOTTED)
            raise not_a_setting(did_you_mean(rest, known) or _CHOOSE.format(names=", ".join(known)))
        elif entry.value is None:
            if own not in self.entries:
                names = [other for other in _under(block, self.entries) if "." not in other]
                raise RefusalError(*_NOTHING_TO_DROP).hinted(did_you_mean(name, names))
            self.entries.drop_inherited(key, entry.layer)
        else:
            if isinstance(entry.value, Mapping | Section):
                self.entries.mention(own, entry, self.entries.split(key)[0])
            self._add_each(key, entry, known)

    def _add_correlations(self, key: str, entry: Entry) -> None:
        """The key goes on with none, one or both of a pair's keys, and the value has the rest."""
        settings, words = [], list[str]()
        for word in key.split(".")[1:20]:
            words.append(word)
            leaf = find_leaf(self._model, ".".join(words))
            if leaf and not leaf.is_named:
                settings.append(".".join(words))
                words = []
        rest = ".".join(words)
        if rest and not (isinstance(entry.value, Mapping) and self._is_block(rest)):
            raise not_a_setting(self._hint(rest))
        if len(settings) < 2 and not rest and _is_nothing(entry.value):
            if settings:
                self.entries.drop_pairs(settings[0], lambda old: old is not entry.layer)
            else:
                self.entries.drop_inherited(key, entry.layer)
        elif len(settings) < 2 and isinstance(entry.value, Mapping):
            self._add_each(key, entry, [])
        elif rest or len(settings) != 2 or settings[0] == settings[1]:
            raise RefusalError(*_NO_PAIR)
        else:
            pair = tuple(sorted(settings))
            key = ".".join(("correlations", *pair))
            if entry.value is None:
                self.entries.drop(key)
            else:
                self._put(key, replace(entry, pair=pair))

    def _is_block(self, key: str) -> bool:
        if parts := split_named(self._model, key):
            return not parts[2]
        return key in named_blocks(self._model) or bool(_under(key, self._leaves))

    def _put(self, key: str, entry: Entry) -> None:
        if earlier := self.entries.put(key, entry):
            raise RefusalError(
                f"is given twice, here and at {earlier.place()}. Keep one.",
                f"aparece dos veces, aquí y en {earlier.place()}. Deje una.",
                _ONCE,
            )

    def _hint(self, key: str) -> Text:
        """The nearest name in the same block or, failing that, anywhere."""
        top = key.partition(".")[0]
        if top in self._model.other_commands and not _under(top, self._leaves):
            return _OTHER_COMMAND.format(command=self._model.other_commands[top])
        block, _, name = key[:200].rpartition(".")
        within = {known.split(".")[0] for known in _under(block, self._leaves)}
        siblings = sorted(within | {"extends"} - {key})
        by_name = {known.rpartition(".")[2]: known for known in self._leaves}
        if name in by_name:
            return offer(by_name[name])
        if sibling := did_you_mean(name, siblings):
            return sibling
        if near := get_close_matches(name, by_name, n=1, cutoff=0.75):
            return offer(by_name[near[0]])
        if not within:
            return self._hint(block)
        return _CHOOSE.format(names=", ".join(sorted(within)))


def _under(block: str, keys: Iterable[str]) -> list[str]:
    """The keys within a block, from there on."""
    prefix = f"{block}." if block else ""
    return [key.removeprefix(prefix) for key in keys if key.startswith(prefix)]


def _is_nothing(value: Any) -> bool:
    """`null` or `{}`, either of which drops all that a block has inherited."""
    return value is None or (isinstance(value, Mapping) and not value)
