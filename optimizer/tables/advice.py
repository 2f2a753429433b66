"""What the readers tell a user, with the answers that would settle it kept as data.

    raise refusal(place, cause, choice(Text("they are kilograms", "son kilos"), units={...}))

A note reads as a sentence that names flags. A client that has no flags words it again, from the
note's `cause` and `choices`.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from optimizer.errors import InputError, Problem
from optimizer.tables.mapping import ANY_ROLE, FIELDS, TABLES
from optimizer.text import Language, Text, as_text, for_json, joined

#: Each stands for a value that only the user knows.
HEADER, NAME, WEIGHT, SPACING = "HEADER", "NAME", "WEIGHT", "SPACING"
NUMBER, MONTHS = "NUMBER", "MONTHS"
_UNKNOWNS = {HEADER, NAME, WEIGHT, SPACING, NUMBER, MONTHS, "LAT,LON", "YYYY-MM-DD"}
_FLAGS = {"columns": "--column", "units": "--unit", "sheets": "--sheet"}
#: What bash, cmd or PowerShell would act on inside double quotes, and how a header is matched
#: without it.
_UNSAFE = str.maketrans({"$": " usd ", "%": " percent "} | dict.fromkeys('"“”„`!\\\r\n\t', " "))
_BARE_WORD = re.compile(r"--?[a-z-]+|[\w./][\w./:=+-]*")
_OFFER = Text("If {label}, give {answer}.", "Si {label}, indique {answer}.")

#: Turns a choice's changes into what the user must type.
Voice: TypeAlias = Callable[[Mapping[str, Any]], str]


@dataclass(frozen=True)
class Choice:
    """One answer: a `label` that follows "If", and the `changes` that it makes to the mapping.

    A choice is `likely` if the table points to it and to no other, so that it may stand in a
    command to paste. A few changes are not the mapping's, but arguments of their own: `port`.
    """

    label: Text
    changes: Mapping[str, Any] = field(hash=False)
    likely: bool = False

    @property
    def complete(self) -> bool:
        """False if the user must fill in a value, such as HEADER."""
        return _UNKNOWNS.isdisjoint(_leaves(self.changes))

    def to_dict(self, lang: Language | None = None) -> dict[str, Any]:
        flags = {"likely": self.likely, "complete": self.complete}
        return {"label": for_json(self.label, lang), "changes": dict(self.changes), **flags}


@dataclass(frozen=True)
class Note(Text):
    """A whole message, and its parts. The `cause` names no flag."""

    place: str = ""
    cause: Text = Text("", "")  # noqa: RUF009 - frozen
    choices: tuple[Choice, ...] = ()
    #: False once the choices are worded as a study's settings, which every client shares.
    portable: bool = True

    def worded(self, voice: Voice | None, *, portable: bool = True, between: str = " ") -> "Note":
        """The same note with its choices in another voice, or with None left unsaid."""
        if not self.portable:
            return self
        offers = [
            _OFFER.format(label=one.label, answer=voice(one.changes))
            for one in self.choices
            if voice
        ]
        start = f"{self.place}: " if self.place else ""
        text = joined([self.cause, *offers], between)
        return replace(self, en=start + text.en, es=start + text.es, portable=portable)

    def about(self, table: str) -> "Note":
        """The same note with its choices kept to one of several tables."""
        choices = tuple(
            replace(one, changes={table: one.changes}) if set(one.changes) <= set(FIELDS) else one
            for one in self.choices
        )
        return replace(self, choices=choices).worded(as_flags)


class TableProblem(Problem):
    """A problem with a table. Its `choices` are the answers that would settle it."""

    message: Note

    @property
    def choices(self) -> tuple[Choice, ...]:
        return self.message.choices

    def to_dict(self, lang: Language | None = None) -> dict[str, Any]:
        return super().to_dict(lang) | {"choices": [one.to_dict(lang) for one in self.choices]}


def choice(label: Text, *, likely: bool = False, **changes: Any) -> Choice:
    return Choice(label, changes, likely)


AS_LOGGED = choice(
    Text("you have checked that it is right", "ha comprobado que es correcto"), accept_unusual=True
)


def note(place: object, cause: Text | str, *choices: Choice) -> Note:
    return Note("", "", str(place), as_text(cause), choices).worded(as_flags)


def refusal(place: object, cause: Text | str, *choices: Choice) -> InputError:
    return error_of(note(place, cause, *choices))


def error_of(*messages: Text | str) -> InputError:
    return InputError(*map(_problem, messages))


def refuse(*problems: Text | str) -> None:
    """Raise all the problems at once, if there are any."""
    if problems:
        raise error_of(*problems)


def _problem(message: Text | str) -> Text | str:
    if not isinstance(message, Note):
        return message
    start = f"{message.place}: " if message.place else ""
    en, es = (text.removeprefix(start) for text in (message.en, message.es))
    unplaced = replace(message, en=en, es=es, place="")
    return TableProblem(unplaced, place=message.place, reason=message.cause)


def reworded(message: Text, voice: Voice | None) -> Text:
    return message.worded(voice) if isinstance(message, Note) else message


@contextmanager
def rewording(change: Callable[[Note], Note]) -> Iterator[None]:
    """Apply `change` to the notes of an error on its way out."""
    try:
        yield
    except InputError as error:
        problems = [
            _problem(change(replace(one.message, place=one.place or "")))
            if isinstance(one, TableProblem) and one.message.portable
            else one
            for one in error.problems
        ]
        raise InputError(*problems).with_traceback(error.__traceback__) from None


def flag_of(name: str) -> str:
    return _FLAGS.get(name, f"--{name.replace('_', '-')}")


def flags(changes: Mapping[str, Any], table: str = "") -> list[str]:
    """The words of a command line that make these changes."""
    words: list[str] = []
    for name, given in changes.items():
        if name in TABLES:
            words += flags(given, f"{name}:")
        elif given is True:
            words.append(flag_of(name))
        else:
            words += [word for one in _values(given) for word in (flag_of(name), table + one)]
    return words


def as_flags(changes: Mapping[str, Any]) -> str:
    return " ".join(map(shell_word, flags(changes)))


def of_mapping(changes: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in changes.items() if name in FIELDS or name in TABLES}


def as_arguments(changes: Mapping[str, Any]) -> str:
    mapped = of_mapping(changes)
    others = {name: value for name, value in changes.items() if name not in mapped}
    arguments = ({"mapping": mapped} if mapped else {}) | others
    text = ", ".join(f"{name}={value!r}" for name, value in arguments.items())
    return text.replace(repr(NUMBER), NUMBER)


def in_python() -> AbstractContextManager[None]:
    """For a public function, whose errors should name its arguments and not flags."""
    return rewording(lambda one: one.worded(as_arguments))


def shell_word(word: str) -> str:
    """Quoted so that bash, cmd and PowerShell all pass it on as it is."""
    return word if _BARE_WORD.fullmatch(word) else f'"{word}"'


def _values(given: Any) -> list[str]:
    if isinstance(given, Mapping):
        return [
            one if key == ANY_ROLE else f"{_safe(key).replace('=', ' ')}={one}"
            for key, value in given.items()
            for one in _values(value)
        ]
    return [_safe(str(one)) for one in (given if isinstance(given, list | tuple) else [given])]


def _safe(text: str) -> str:
    safe = text.translate(_UNSAFE)
    return text if safe == text else " ".join(safe.split())


def _leaves(value: Any) -> Iterator[str]:
    if isinstance(value, Mapping | list | tuple):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _leaves(item)
    else:
        yield str(value)
