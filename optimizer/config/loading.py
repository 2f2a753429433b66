"""From what the user gave to checked settings, or to every problem at once."""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from optimizer.config.checking import checked, distribution, swept
from optimizer.config.correlations import CORRELATION
from optimizer.config.document import Document
from optimizer.config.entries import LOADED, Entries, Entry, Layer
from optimizer.config.layers import MAX_PROBLEMS, Given
from optimizer.config.named import Named
from optimizer.config.refusal import RefusalError
from optimizer.config.section import Conflict, defaults, leaf_of, named_blocks, split_named
from optimizer.config.sources import read_text
from optimizer.errors import InputError, Problem
from optimizer.text import Text, as_text

Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]
Overrides: TypeAlias = Mapping[str, Any] | Iterable[str] | None
Loaded = TypeVar("Loaded", bound=Document)

_AT_ODDS = Text(
    "This value does not go with the other settings.",
    "Este valor no es compatible con los demás parámetros.",
)


def load(model: type[Loaded], source: Source, overrides: Overrides = None) -> Loaded:
    """Read a preset, a YAML file or a mapping, apply the overrides, and check everything."""
    base = defaults(model)
    given = Given(base)
    if isinstance(source, Mapping):
        given.add_document({"name": "study", **source}, Layer("settings", Path()))
    else:
        given.add_source(source if isinstance(source, str) else Path(source), Path())
    given.add_overrides(overrides or (), "overrides", Path())
    return _applied(given, base)


def load_untrusted(
    model: type[Loaded], study: Mapping[str, Any] | str | bytes, name: str = "settings"
) -> Loaded:
    """Load a mapping, or YAML text, that can name no file on this machine.

    `extends` takes only a preset, and no table is taken by its path. The refusal is the same
    whether or not the file exists, as none is looked for. Messages give `name` as their place.
    """
    base = defaults(model)
    given, lines = Given(base), {}
    if not isinstance(study, Mapping):
        parsed = read_text(study, name)
        study, lines = dict(parsed.data), parsed.lines
        given.problems += parsed.problems
    given.add_document({"name": "study", **study}, Layer(name, None, lines))
    return _applied(given, base)


def with_overrides(
    document: Loaded, overrides: Overrides, source: str = "overrides", *, trusted: bool = True
) -> Loaded:
    """A checked copy with some settings changed, just as a later file would change them.

    Messages give `source` as their place. Overrides that are not `trusted` can name no file.
    """
    given = Given(document)
    given.add_overrides(overrides or (), source, Path() if trusted else None)
    return _applied(given, document)


def _applied(given: Given, base: Loaded) -> Loaded:
    problems, refused = given.problems, _spoilt(type(base), given)
    values = {}
    for key, entry in given.entries.items():
        try:
            values[key] = _read(type(base), given.entries, key, entry)
            continue
        except RefusalError as error:
            shown = f"{entry.borrowed_from}.{key}" if entry.borrowed_from else key
            problems.append(error.problem(shown, entry.place()))
        except InputError as error:
            problems += error.problems
        refused |= {key, given.entries.split(key)[1]}

    document = _assembled(base, given.entries, values)
    conflicts = (
        conflict
        for conflict in dict.fromkeys(document.conflicts_in_any_scenario())
        if not any(_covers(key, own) for key in refused for own in conflict.keys)
    )
    problems += [_placed(conflict, given.entries) for conflict in islice(conflicts, MAX_PROBLEMS)]
    if problems:
        raise InputError(*sorted(dict.fromkeys(problems), key=_file_and_line))
    return document.with_places(given.entries.places())


def _spoilt(model: type[Document], given: Given) -> set[str]:
    """Keys whose conflicts follow from a fault already found, as no rate from a misspelt one."""
    spoilt = set()
    for key in filter(None, (problem.setting for problem in given.problems)):
        if parts := split_named(model, given.entries.split(key)[1]):
            spoilt.add(f"{parts[0]}.{parts[1]}")
        if key.startswith("uncertain."):
            spoilt.add(key)
    return spoilt


def _read(model: type[Document], entries: Entries, key: str, entry: Entry) -> Any:
    block, target = entries.split(key)
    parts = split_named(model, target)
    if entry.layer is LOADED or (parts and not parts[2]):
        return entry.value
    if entry.pair:
        return CORRELATION.parse(entry.value)
    leaf, block = leaf_of(model, target), entry.borrowed_from or block
    if block == "uncertain":
        drawn = distribution(f"{block}.{target}", entry, leaf)
        return drawn.centre if entry.borrowed_from else drawn
    if block == "sweep":
        values = swept(f"{block}.{target}", entry, leaf)
        if parts and parts[2] in named_blocks(model)[parts[0]].rates and None in values:
            raise RefusalError(
                "has null, but every scenario must have the entry. Write 0.",
                "incluye null, pero todos los escenarios deben tener la entrada. Escriba 0.",
            )
        return values[0] if entry.borrowed_from else values
    return checked(key, entry, leaf)


def _assembled(base: Loaded, entries: Entries, values: Mapping[str, Any]) -> Loaded:
    """The blocks that a layer can take from are built anew, and the rest is laid over `base`."""
    model = type(base)
    changes: dict[str, Any] = {block: {} for block in (*entries.blocks, "correlations")}
    named: dict[str, dict[str, dict[str, Any]]] = {block: {} for block in named_blocks(model)}
    for key, value in values.items():
        block, target = entries.split(key)
        if block:
            changes[block][target] = value
        elif parts := split_named(model, key):
            settings = named[parts[0]].setdefault(parts[1], {})
            if parts[2]:
                settings[parts[2]] = value
            else:  # The entry's own key decides its turn.
                named[parts[0]][parts[1]] = named[parts[0]].pop(parts[1])
        elif not entries[key].pair:
            changes[key] = value
    for (first, second), key in sorted((entries[k].pair, k) for k in values if entries[k].pair):
        changes["correlations"].setdefault(first, {})[second] = values[key]
    for block, item in named_blocks(model).items():
        items = {name: defaults(item).with_values(v) for name, v in named[block].items()}
        changes[block] = Named(item, items)
    return base.with_values(changes)


def _covers(key: str, other: str) -> bool:
    """Whether `other` is that key, or lies within it."""
    return other == key or other.startswith(f"{key}.")


def _file_and_line(problem: Problem) -> tuple[bool, str, int]:
    place = re.fullmatch(r"(.*):(\d+)", problem.place or "")
    return (False, place[1], int(place[2])) if place else (True, "", 0)


def _placed(conflict: Conflict, entries: Entries) -> Problem:
    """At the last of its keys to be given: that is the change which made the conflict."""
    involved: list[tuple[str, Entry]] = []
    for key, entry in entries.items():
        setting = key.removeprefix("sweep.")
        for own in conflict.keys if entry.layer is not LOADED else ():
            index, *within = own.removeprefix(f"{key}.").split(".")
            if _covers(key, own) and index.isdecimal() and isinstance(entry.value, list | tuple):
                position = (*entry.position, int(index), *within)
                involved.append((own, replace(entry, position=position)))
                break
            if own in (key, setting, key.partition(".")[0]):
                involved.append((own, entry))
                break
    message = as_text(conflict.message)
    names_keys = re.search(r"[a-z][._][a-z]|`|--", message.en)
    reason = conflict.reason or (_AT_ODDS if names_keys else None)
    if not involved:
        return Problem(message, conflict.keys[0], "settings", reason)
    last = involved[-1][1]
    changed = [own for own, entry in involved if entry.layer.stage is last.layer.stage]
    return Problem(message, min(changed, key=conflict.keys.index), last.place(), reason)
