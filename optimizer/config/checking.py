"""One value as it was given to one that is checked, or to its problems."""

import os
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from optimizer.config.axes import distinct, expand
from optimizer.config.entries import KEYED_BLOCKS, Entry
from optimizer.config.numbers import Number
from optimizer.config.refusal import RefusalError, empty, must_be, not_a_setting
from optimizer.config.section import Leaf
from optimizer.config.uncertain import Distribution, parse_distribution
from optimizer.errors import InputError, Problem, did_you_mean
from optimizer.text import Text, as_text

_MOST_PROBLEMS = 20

_KINDS = {
    "bool_parsing": Text("true or false", "true o false"),
    "bool_type": Text("true or false", "true o false"),
    "tuple_type": Text("a list, in brackets", "una lista, entre corchetes"),
    "dict_type": Text("a block of settings", "un bloque de parámetros"),
    "path_type": Text("the path of a file", "la ruta de un archivo"),
    "string_type": Text("text", "un texto"),
    "string_unicode": Text("text", "un texto"),
}
_NO_FILES = Text(
    "A table cannot be given by its name here.", "Aquí una tabla no se indica por su nombre."
)
_INCOMPLETE = Text("It is incomplete.", "Está incompleto.")
_NOT_ALLOWED = Text("That is not one of the choices.", "Esa no es una de las opciones.")


def checked(key: str, entry: Entry, leaf: Leaf) -> Any:
    """The value of a setting. This and the next two raise a `RefusalError` or an `InputError`."""
    value = entry.layer.file(entry.value) if leaf.is_file else entry.value
    if isinstance(value, str) and not value.strip():
        raise empty(Text("a value", "un valor"))
    try:
        value = leaf.adapter.validate_python(value)
    except ValidationError as failure:
        errors = failure.errors()[:_MOST_PROBLEMS]
        raise InputError(*(_problem(key, entry, leaf, error) for error in errors)) from None
    if isinstance(value, Path) and entry.layer.folder is None:
        raise RefusalError(
            "names a file, which a request cannot do. Remove it.",
            "nombra un archivo, y una solicitud no puede hacerlo. Quítelo.",
            _NO_FILES,
        )
    if isinstance(value, Path) and not os.path.isfile(value):  # noqa: PTH113 - never raises
        folder = value.parent
        beside = [path.name for path in folder.glob("*")] if os.path.isdir(folder) else []  # noqa: PTH112
        raise RefusalError(
            f"is {value}, which is not a file.",
            f"es {value}, que no es un archivo.",
            Text("The table was not found.", "No se encontró la tabla."),
        ).hinted(did_you_mean(value.name, beside))
    return value


def swept(key: str, entry: Entry, leaf: Leaf) -> tuple[Any, ...]:
    if key.removeprefix("sweep.") in ("name", "correlations", *KEYED_BLOCKS):
        raise RefusalError("cannot be swept.", "no admite un barrido.")
    values, problems = [], list[Problem]()
    for index, value in enumerate(expand(entry.value, leaf.number or Number())):
        item = entry.part(index, value)
        try:
            values.append(checked(key, item, leaf))
        except RefusalError as error:
            problems.append(error.problem(key, item.place()))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems[:_MOST_PROBLEMS])
    return distinct(tuple(values))


def distribution(key: str, entry: Entry, leaf: Leaf) -> Distribution:
    if not (leaf.number and leaf.number.drawable):
        raise RefusalError(
            "cannot be drawn: only a price, cost, rate or catch level can.",
            "no puede ser incierto: solo un precio, un costo, una tasa o el nivel de captura.",
        )
    return parse_distribution(entry.value, leaf.number)


def _problem(key: str, entry: Entry, leaf: Leaf, error: ErrorDetails) -> Problem:
    """Pydantic's finding as a sentence of ours. In a list of sections, it names the item."""
    within = error["loc"]
    named = key + "".join(f".{part}" for part in within if isinstance(part, str))
    subject = as_text(named)
    if leaf.item and within and isinstance(within[0], int):
        named = ".".join(map(str, (key, *within)))
        if isinstance(entry.value, list | tuple) and len(entry.value) > 1:
            subject += Text(" (item {n})", " (elemento {n})").format(n=within[0] + 1)
    return _refusal(leaf, error).problem(named, entry.place(within), subject)


def _refusal(leaf: Leaf, error: ErrorDetails) -> RefusalError:
    given, context = str(error["input"])[:60], error.get("ctx", {})
    fields = list(leaf.item.model_fields) if leaf.item else []
    match error["type"]:
        case "value_error" if isinstance(context["error"], RefusalError):
            return context["error"]
        case "literal_error":
            choices = context["expected"].replace("'", "")
            listed = Text(choices, choices.replace(" or ", " o "))
            hint = did_you_mean(given, choices.replace(" or ", ", ").split(", "))
            return must_be(repr(given), listed, _NOT_ALLOWED).hinted(hint)
        case "extra_forbidden" | "invalid_key":
            return not_a_setting(did_you_mean(str(error["loc"][-1])[:60], fields))
        case "missing":
            return RefusalError("is missing.", "falta.", empty(Text("a value", "un valor")).reason)
        case "model_type":
            example = "{" + ", ".join(f"{name}: …" for name in fields) + "}"
            return must_be(repr(given), Text("like ", "como ") + example, _INCOMPLETE)
        case "string_too_long":
            most = context["max_length"]
            return must_be(
                repr(given), Text(f"at most {most} characters", f"de {most} caracteres o menos")
            )
        case kind if kind in _KINDS:
            return must_be(repr(given), _KINDS[kind])
    return RefusalError(f"is {given!r}. {error['msg']}.", f"es {given!r}, que no es válido.")
