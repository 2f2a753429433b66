"""Commands that a user can paste: the next step, or a refused command with its answers added."""

import math
import os
import re
import shlex
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import typer

from optimizer.cli.language import spoken
from optimizer.errors import InputError, Problem
from optimizer.tables import advice
from optimizer.tables.mapping import TableMapping
from optimizer.text import Text, joined

_MOST_COMMANDS = 6
_IF_RIGHT = Text("If that is right, run:", "Si es correcto, ejecute:")


def next_command(*words: object) -> str:
    """A `seiner` command that goes on in the spoken language."""
    return _line(["seiner", *words, *(() if spoken() == "en" else ("--lang", spoken()))])


def with_command(error: InputError, context: typer.Context, said: TableMapping) -> InputError:
    """Ends with the command, every likely answer added. A true doubt gives one for each answer."""
    asked = [
        one
        for one in error.problems
        if isinstance(one, advice.TableProblem) and one.choices and one.message.portable
    ]
    sure = [answer for one in asked for answer in one.choices if answer.likely]
    doubts = [one for one in asked if not any(answer.likely for answer in one.choices)]
    options = [[c for c in one.choices if c.complete] or list(one.choices) for one in doubts]
    while math.prod(map(len, options)) > _MOST_COMMANDS and options[1:]:
        del options[-1]
    told = [one for one, own in zip(doubts, options, strict=False) if own == list(one.choices)]
    problems = [Problem(p.reason, place=p.place or "") if p in told else p for p in error.problems]

    def line(answers: Sequence[advice.Choice]) -> Text:
        labels = joined([one.label for one in answers], Text(", and ", ", y "))
        start = Text("If ", "Si ") + labels + ":" if answers else _IF_RIGHT
        return start + f"\n  {_command(context, said, [one.changes for one in (*sure, *answers)])}"

    ending = "\n" + joined([line(answers) for answers in product(*options)], "\n")
    return InputError(*problems, Problem(ending, place="")) if asked else error


def _command(context: typer.Context, said: TableMapping, changes: list[Mapping[str, Any]]) -> str:
    others: dict[str, Any] = {}
    for change in changes:
        said = said.updated(advice.of_mapping(change))
        others |= {name: v for name, v in change.items() if name not in advice.of_mapping(change)}
    words = context.command_path.split()
    for parameter in context.command.params:
        name, flag = parameter.name or "", parameter.opts[0]
        source = context.get_parameter_source(name)
        if name.startswith("map_") or name in others or not source or source.name != "COMMANDLINE":
            continue
        given = context.params[name]
        for value in given if isinstance(given, list | tuple) else [given]:
            if isinstance(value, bool):
                words.append(flag if value else parameter.secondary_opts[0])
            else:
                words += [flag, str(value)] if flag.startswith("-") else [str(value)]
    return _line([*words, *advice.flags(said.to_dict() | others)])


def _line(words: Sequence[object]) -> str:
    """Words as they may be pasted into bash, cmd or PowerShell."""
    return " ".join(_quoted(str(word)) for word in words)


def _quoted(word: str) -> str:
    """No quoting of `$` and the like suits every shell, so such a path gets this system's."""
    if os.name != "nt" and re.search(r'[$`"!]|\\\\|\\$', word):
        return shlex.quote(word)
    return advice.shell_word(word.rstrip("\\") if word[3:] else word)
