"""From what the user gave to checked settings, or to every problem at once."""

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from optimizer.config.axes import distinct, expand
from optimizer.config.document import Document
from optimizer.config.layers import KEYED_BLOCKS, Entry, Given, Layer
from optimizer.config.numbers import Number
from optimizer.config.section import Leaf, leaves
from optimizer.config.uncertain import Distribution, parse_distribution
from optimizer.errors import InputError, did_you_mean

Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]
Overrides: TypeAlias = Mapping[str, Any] | Iterable[str] | None
Loaded = TypeVar("Loaded", bound=Document)


def load(model: type[Loaded], source: Source, overrides: Overrides = None) -> Loaded:
    """Read a preset, a YAML file or a mapping, apply the overrides, and check everything."""
    given = Given(model)
    if isinstance(source, Mapping):
        given.add_document({"name": "study", **source}, Layer("settings", Path()))
    else:
        given.add_source(source if isinstance(source, str) else Path(source), Path())
    given.add_overrides(overrides or ())
    return _applied(given, model.model_construct())


def with_overrides(document: Loaded, overrides: Overrides, source: str = "overrides") -> Loaded:
    """A checked copy with some settings changed. Messages give `source` as their place."""
    given = Given(type(document))
    given.add_overrides(overrides or (), source)
    return _applied(given, document)


def _applied(given: Given, base: Loaded) -> Loaded:
    known = leaves(type(base))
    problems, refused = given.problems, set()
    values: dict[str, Any] = {}
    for key, entry in given.entries.items():
        block, _, target = key.partition(".")
        try:
            if block in KEYED_BLOCKS:
                read = _swept if block == "sweep" else _distribution
                values.setdefault(block, dict(base.value(block)))
                values[block][target] = read(key, entry, known[target])
            else:
                values[key] = _checked(key, entry, known[key])
        except InputError as error:
            problems += error.problems
            refused |= {key, target}

    document = base.with_values(values)
    for conflict in document.conflicts_in_any_scenario():
        if refused.isdisjoint(conflict.keys):
            problems.append(f"{_place_of(conflict.keys, given.entries)}: {conflict.message}")
    if problems:
        raise InputError(*sorted(dict.fromkeys(problems), key=_file_and_line))
    return document


def _file_and_line(problem: str) -> tuple[bool, str, int]:
    place = re.match(r"(.*?):(\d+): ", problem)
    return (False, place[1], int(place[2])) if place else (True, "", 0)


def _place_of(keys: tuple[str, ...], entries: Mapping[str, Entry]) -> str:
    """Where the last of the keys was given: that is the change which made the conflict."""
    involved = [
        entry
        for key, entry in entries.items()
        if key in keys or key.removeprefix("sweep.") in keys or key.partition(".")[0] in keys
    ]
    return involved[-1].place() if involved else "settings"


def _checked(key: str, entry: Entry, leaf: Leaf) -> Any:
    value = entry.layer.file(entry.value) if leaf.is_file else entry.value
    if isinstance(value, str) and not value.strip():
        raise InputError(f"{entry.place()}: {key} is empty. Give it a value, or remove the line.")
    try:
        value = leaf.adapter.validate_python(value)
    except ValidationError as failure:
        raise InputError(*(_problem(key, entry, error) for error in failure.errors())) from None
    if isinstance(value, Path) and not os.path.isfile(value):  # noqa: PTH113 - never raises
        beside = [path.name for path in value.parent.glob("*")] if value.parent.is_dir() else []
        hint = did_you_mean(value.name, beside)
        raise InputError(f"{entry.place()}: {key} is {value}, which is not a file.{hint}")
    return value


def _problem(key: str, entry: Entry, error: ErrorDetails) -> str:
    """Pydantic's finding as a sentence of ours."""
    key += "".join(f".{part}" for part in error["loc"] if isinstance(part, str))
    given, context = str(error["input"])[:60], error.get("ctx", {})
    match error["type"]:
        case "value_error":
            cause = str(context["error"])
        case "literal_error":
            choices = context["expected"].replace("'", "")
            hint = did_you_mean(given, choices.replace(" or ", ", ").split(", "))
            cause = f"is {given!r}, but must be {choices}.{hint}"
        case "bool_parsing" | "bool_type":
            cause = f"is {given!r}, but must be true or false."
        case "tuple_type":
            cause = f"is {given!r}, but must be a list, in brackets."
        case "path_type":
            cause = f"is {given!r}, but must be the path of a file."
        case "extra_forbidden":
            cause = "is not a setting."
        case "missing":
            cause = "is missing."
        case _:
            cause = f"is {given!r}. {error['msg']}."
    return f"{entry.place(error['loc'])}: {key} {cause}"


def _swept(key: str, entry: Entry, leaf: Leaf) -> tuple[Any, ...]:
    values, problems = [], list[str]()
    try:
        if key.removeprefix("sweep.") in ("name", *KEYED_BLOCKS):
            raise ValueError("cannot be swept.")
        for index, value in enumerate(expand(entry.value, leaf.number or Number())):
            try:
                item = Entry(value, entry.layer, (*entry.position, index))
                values.append(_checked(key, item, leaf))
            except InputError as error:
                problems += error.problems
        if not problems:
            return distinct(tuple(values))
    except ValueError as error:
        problems.append(f"{entry.place()}: {key} {error}")
    raise InputError(*problems[:20])


def _distribution(key: str, entry: Entry, leaf: Leaf) -> Distribution:
    try:
        if not (leaf.number and leaf.number.drawable):
            raise ValueError("cannot be drawn: only a price, cost, rate or catch level can.")
        return parse_distribution(entry.value, leaf.number)
    except ValueError as error:
        raise InputError(f"{entry.place()}: {key} {error}") from None
