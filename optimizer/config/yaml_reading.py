"""YAML text to plain dicts and lists, with the line of every value.

Scalars stay text, and each setting reads its own. So `1e5`, `010`, `10%` and a study named `no`
all mean what their author meant, whichever version of YAML they had in mind.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NoReturn

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from optimizer.errors import InputError, Problem
from optimizer.text import Text

MAX_DEPTH = 20
MAX_NODES = 100_000
_NULLS = {"~", "null", "Null", "NULL"}
_PLAIN_TAGS = {
    f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "map", "seq")
}

_COMMA_ADVICE = Text(
    " Write decimals with a point (120.5) and thousands with no mark (1200).",
    " Escriba los decimales con punto (120.5) y los miles sin separador (1200).",
)
_COMMA = (
    Text("{key} is {typed}, which has a comma.", "{key} es {typed}, que lleva una coma.")
    + _COMMA_ADVICE
)
_COMMA_IN_LIST = (
    Text(
        "{key} has a comma that may be inside a number.",
        "{key} tiene una coma que puede estar dentro de un número.",
    )
    + _COMMA_ADVICE
    + Text(
        " Put a space after each comma between values.",
        " Ponga un espacio tras cada coma que separe valores.",
    )
)
_INVALID = Text("this is not valid YAML: {cause}.", "esto no es YAML válido ({cause}).")
_NOT_TEXT = Text("this is not YAML text: {cause}.", "esto no es texto YAML ({cause}).")
_TABS = Text(" Indent with spaces, not tabs.", " Sangre con espacios, no con tabuladores.")
_FENCE = Text(" Remove any line of ``` marks.", " Quite las líneas de marcas ```.")
_EARLIER = Text(" The cause may be on line {line}.", " La causa puede estar en la línea {line}.")
_SECOND = Text(
    "a second YAML document starts here. Keep one a file.",
    "aquí empieza un segundo documento YAML. Deje uno por archivo.",
)
_NO_ANCHOR = Text(
    "*{name} refers to no finished anchor above it.",
    "*{name} no remite a ningún ancla completa más arriba.",
)
_TAG = Text(
    "the tag {tag} is not supported. Quote it if it is text.",
    "la etiqueta {tag} no se admite. Si es texto, póngalo entre comillas.",
)
_TOO_DEEP = Text(
    "nesting is deeper than the limit of {most} levels.",
    "el anidamiento pasa del límite de {most} niveles.",
).format(most=MAX_DEPTH)
_TOO_LARGE = Text(
    "over the limit of {most:,} values, with aliases expanded.",
    "pasa del límite de {most:,} valores, con los alias expandidos.",
).format(most=MAX_NODES)
_ODD_KEY = Text("a key must be a plain name.", "una clave debe ser un nombre simple.")
_TWICE = Text(
    "{key} is given twice, on lines {first} and {second}. Keep one.",
    "{key} aparece dos veces, en las líneas {first} y {second}. Deje una.",
)
_ODD_MERGE = Text(
    "<< can merge only blocks of settings.", "<< solo puede unir bloques de parámetros."
)

Position = tuple[str | int, ...]


@dataclass
class Parsed:
    """The data, the line of each position in it, and faults that did not stop the reading."""

    data: Any = None
    lines: dict[Position, int] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def parse_yaml(text: str, source: str, *, numbered: bool = True) -> Parsed:
    """Read one YAML document. Messages name `source` and, if `numbered`, the line."""
    builder = _Builder(text, source, numbered)
    try:
        return builder.build()
    except MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        hint = _TABS if "'\\t'" in str(error.problem) else Text("", "")
        if "'`'" in str(error.problem):
            hint += _FENCE
        if error.context_mark and error.context_mark.line != mark.line:
            hint += _EARLIER.format(line=error.context_mark.line + 1)
        builder.stop(mark.line + 1, _INVALID.format(cause=error.problem) + hint)
    except (YAMLError, AssertionError) as error:  # The parser asserts on an unknown %YAML version.
        line = text.count("\n", 0, getattr(error, "position", 0)) + 1
        builder.stop(line, _NOT_TEXT.format(cause=str(error).splitlines()[0]))


class _Builder:
    """Builds from the parser's events, so that the limits bite before anything is expanded."""

    def __init__(self, text: str, source: str, numbered: bool) -> None:
        self._events: Iterator[Any] = YAML(typ="safe", pure=True).parse(text)
        self._source = source
        self._numbered = numbered
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._nodes = 0
        self._deepest = 0
        self._parsed = Parsed()

    def build(self) -> Parsed:
        for event in self._events:
            if isinstance(event, events.NodeEvent):
                data = self._node(event, ())
                if data and self._parsed.data:
                    self.stop(_line(event), _SECOND)
                self._parsed.data = self._parsed.data or data
        return self._parsed

    def stop(self, line: int, message: Text) -> NoReturn:
        self._note(line, message)
        raise InputError(*self._parsed.problems) from None

    def _note(self, line: int, message: Text, setting: str | None = None) -> None:
        place = f"{self._source}:{line}" if self._numbered else self._source
        self._parsed.problems.append(Problem(message, setting, place))

    def _note_at(self, event: Any, position: Position, message: Text, **values: Any) -> None:
        key = ".".join(part for part in position if isinstance(part, str))
        subject = key or Text("the value", "el valor")
        self._note(_line(event), message.format(key=subject, **values), key or None)

    def _node(self, event: Any, position: Position) -> Any:
        self._parsed.lines.setdefault(position, _line(event))
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self._anchors:
                self.stop(_line(event), _NO_ANCHOR.format(name=event.anchor))
            data, nodes, depth = self._anchors[event.anchor]
            self._count(event, nodes, len(position) + depth)
            return data
        if event.tag and str(event.tag) not in _PLAIN_TAGS:
            self.stop(_line(event), _TAG.format(tag=str(event.tag)))
        nodes_before, deepest_before, self._deepest = self._nodes, self._deepest, 0
        self._count(event, 1, len(position))
        if isinstance(event, events.ScalarEvent):
            data = None if not event.style and event.value in _NULLS else event.value
        elif isinstance(event, events.SequenceStartEvent):
            data = self._sequence(position)
        else:
            data = self._mapping(position)
        if event.anchor:
            depth = self._deepest - len(position)
            self._anchors[event.anchor] = (data, self._nodes - nodes_before, depth)
        self._deepest = max(self._deepest, deepest_before)
        return data

    def _count(self, event: Any, nodes: int, depth: int) -> None:
        self._nodes += nodes
        self._deepest = max(self._deepest, depth)
        if depth > MAX_DEPTH:
            self.stop(_line(event), _TOO_DEEP)
        if self._nodes > MAX_NODES:
            self.stop(_line(event), _TOO_LARGE)

    def _sequence(self, position: Position) -> list[Any]:
        items: list[Any] = []
        starts = []
        while not isinstance(event := next(self._events), events.SequenceEndEvent):
            items.append(self._node(event, (*position, len(items))))
            starts.append(event)
        # [10,5] is two numbers, but [1,5, 2,5] and [1,000] are not what they seem to YAML.
        tight = [after for before, after in pairwise(starts) if _split_number(before, after)]
        padded = any(re.match(r"0\d", after.value) for after in tight)
        if padded or 0 < len(tight) < len(starts) - 1:
            self._note_at(tight[0], position, _COMMA_IN_LIST)
        return items

    def _mapping(self, position: Position) -> dict[str, Any]:
        own: dict[str, Any] = {}
        inherited: dict[str, Any] = {}
        last_key, last_value = "", None
        while not isinstance(event := next(self._events), events.MappingEndEvent):
            if not isinstance(event, events.ScalarEvent):
                self.stop(_line(event), _ODD_KEY)
            key = event.value.strip()
            first_line = self._parsed.lines.setdefault((*position, key), _line(event))
            start = next(self._events)
            value = self._node(start, (*position, key))
            if value == "" and _split_number(last_value, event):
                typed = f"{own.get(last_key)},{key}"
                self._note_at(event, (*position, last_key), _COMMA, typed=typed)
                continue
            if key in own:
                self._note_at(
                    event, (*position, key), _TWICE, first=first_line, second=_line(event)
                )
            elif key == "<<" and not event.style:
                inherited |= self._merged(value, _line(event))
            else:
                own[key] = value
            last_key, last_value = key, start
        return inherited | own

    def _merged(self, value: Any, line: int) -> dict[str, Any]:
        blocks = value if isinstance(value, list) else [value]
        if not all(isinstance(block, dict) for block in blocks):
            self.stop(line, _ODD_MERGE)
        return {key: item for block in reversed(blocks) for key, item in block.items()}


def _split_number(before: Any, after: Any) -> bool:
    """Whether nothing but a comma parts digits from digits."""
    return (
        isinstance(before, events.ScalarEvent)
        and isinstance(after, events.ScalarEvent)
        and after.start_mark.index == before.end_mark.index + 1
        and not (before.style or after.style)
        and bool(re.fullmatch(r"[-+]?\d+(\.\d{3})*", before.value))
        and bool(re.fullmatch(r"\d+%?", after.value))
    )


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1
