"""The failures that reach a user as a message, with no traceback."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any, Self

from optimizer.text import Language, Text, as_text, for_json, joined

_FILE_AND_LINE = re.compile(r"([^\n]+?:\d+): ")


class Problem(str):
    """One fault in the input. As a string, it is the English line that the terminal prints.

    Parameters
    ----------
    message
        What is wrong, and what to do. A plain string serves for both languages.
    setting
        The dotted key at fault, if there is one.
    place
        Where it was given, such as `study.yaml:12`. By default, a `file:line: ` that opens
        the message.
    reason
        The cause in words that name no key, flag or file, to show beside a field of a form.
        By default, the message.

    Examples
    --------
    >>> problem = Problem(Text("it is empty.", "está vacío."), place="study.yaml:1")
    >>> problem, problem.text["es"]
    ('study.yaml:1: it is empty.', 'study.yaml:1: está vacío.')
    """

    message: Text
    setting: str | None
    place: str | None
    reason: Text

    def __new__(
        cls,
        message: Text | str,
        setting: str | None = None,
        place: str | None = None,
        reason: Text | None = None,
    ) -> Self:
        said = as_text(message)
        if place is None and (opening := _FILE_AND_LINE.match(said.en)):
            place = opening[1]
            said = Text(said.en.removeprefix(opening[0]), said.es.removeprefix(opening[0]))
        self = super().__new__(cls, f"{place}: {said}" if place else said.en)
        self.message, self.reason = said, reason or said
        self.setting, self.place = setting, place or None
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.message, self.setting, self.place or "", self.reason)

    @property
    def text(self) -> Text:
        """The whole line, place and message, in both languages."""
        return f"{self.place}: " + self.message if self.place else self.message

    def to_dict(self, lang: Language | None = None) -> dict[str, Any]:
        """The form for JSON. With no `lang`, each sentence is `{"en": ..., "es": ...}`."""
        message, reason = for_json(self.message, lang), for_json(self.reason, lang)
        return {"setting": self.setting, "place": self.place, "message": message, "reason": reason}


class InputError(ValueError):
    """Bad input, for exit status 2. `problems` lists every fault, with its place and cause.

    `str(error)` has a line for each in English, and `error.text["es"]` in Spanish.
    """

    def __init__(self, *problems: Problem | Text | str) -> None:
        self.problems = [one if isinstance(one, Problem) else Problem(one) for one in problems]
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return self.text.en

    @property
    def text(self) -> Text:
        return joined([problem.text for problem in self.problems], "\n")

    def to_dict(self, lang: Language | None = None) -> dict[str, Any]:
        """The form for JSON: `{"problems": [...]}`, each as `Problem.to_dict` gives it."""
        return {"problems": [problem.to_dict(lang) for problem in self.problems]}


class RunError(RuntimeError):
    """Good input that could not be carried through, such as on a full disk. Exit status 1."""


def offer(choice: str) -> Text:
    """A sentence that offers a choice, with a leading space."""
    return Text(f" Did you mean {choice}?", f" ¿Quiso decir {choice}?")


def did_you_mean(word: str, choices: Iterable[str]) -> Text:
    """The offer of the nearest choice; empty if none is near."""
    nearest = get_close_matches(word.lower(), list(choices), n=1, cutoff=0.6)
    return offer(nearest[0]) if nearest else Text("", "")
