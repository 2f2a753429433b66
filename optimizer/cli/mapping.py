"""The flags that map a table, for every command that reads one, and the command to paste.

    @reads_tables("vessels", "landings")
    def command(..., mapping: "TableMapping") -> None:

The command gains the flags, and is given what they say as its last argument.
"""

import inspect
import math
import os
import re
import shlex
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import wraps
from itertools import product
from pathlib import Path
from typing import Annotated, Any

import typer

from optimizer.errors import InputError, Problem
from optimizer.tables import advice
from optimizer.tables.mapping import ANY_ROLE, TableMapping, checked
from optimizer.text import Text, joined

#: Each field of a mapping: the form of its flag's value, which is empty for a switch, and its help.
_FLAGS = {
    "columns": (
        "ROLE=HEADER",
        'Name a column, as in "catch=Peso total". A+B adds two; nothing after = ignores one.',
    ),
    "units": ("[ROLE=]UNIT", "A column's unit, such as kg, 46kg for a box, or distance=km."),
    "only": ("HEADER=VALUE", "Keep only such rows, as of one species or gear."),
    "sheets": ("NAME", "A sheet to read. May be repeated."),
    "decimal": (".|,", "The decimal mark."),
    "date_order": ("dmy|mdy|ymd", "How to read 03/04/06."),
    "encoding": ("NAME", "Such as cp850, for a text file."),
    "skip_bad_rows": ("", "Leave out, and count, unreadable rows."),
    "fill_down": ("", "A blank date or vessel is the one above."),
    "vessels_across": ("", "Each column of catches is headed by its vessel."),
    "catch_per": ("row|set|day|trip", "What one figure of catch is the total of."),
    "blank_catch": ("unknown|zero|port", "What an empty catch means."),
    "absent_days": ("port|unknown", "What a day with no row means."),
    "start": ("YYYY-MM-DD", "The first day of a sheet with days across."),
    "absent_months": ("unknown|zero", "What a month with no figure means."),
    "x_from": ("bow|stern", "The end of the hull from which the stations are measured."),
    "accept_unusual": ("", "Go on with figures that no seiner is likely to have logged."),
}
_OF_EVERY_TABLE = (
    "columns", "units", "only", "sheets", "decimal", "date_order", "encoding", "skip_bad_rows",
)  # fmt: skip
_FILES = {
    "mapping_file": ("--mapping", "A saved mapping. Flags add to it."),
    "save_mapping": ("--save-mapping", "Save these flags, to read the next export with."),
}
_MOST_COMMANDS = 6
_IF_RIGHT = Text("If that is right, run:", "Si es correcto, ejecute:")


def reads_tables(
    *tables: str, also: Sequence[str] = (), without: Sequence[str] = ()
) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Give a command the flags of every table, with the fields in `also` and not those `without`.

    With several `tables`, a flag's value may start with the name of one: `landings:vessel=Nombre`.
    """
    names = [name for name in (*_OF_EVERY_TABLE, *also) if name not in without]

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @wraps(command)
        def wrapper(context: typer.Context, **given: Any) -> None:
            from optimizer.store.mappings import check_replaceable, load_mapping, save_mapping

            said = _parsed({name: given.pop(f"map_{name}") for name in names}, tables)
            saved, target = (given.pop(name) for name in _FILES)
            mapping = load_mapping(saved).under(said)
            if target:
                check_replaceable(target)
            try:
                with advice.rewording(lambda one: one.worded(advice.as_flags, between="\n  ")):
                    command(**given, mapping=mapping)
            except InputError as error:
                raise _with_command(error, context, said) from None
            if target:
                save_mapping(mapping, target)

        own = [p for p in inspect.signature(command).parameters.values() if p.name != "mapping"]
        parameters = [
            _keyword("context", typer.Context, inspect.Parameter.empty),
            *(one.replace(kind=one.KEYWORD_ONLY) for one in own),
            *_parameters(names, tables),
        ]
        wrapper.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        wrapper.__annotations__ = {one.name: one.annotation for one in parameters}
        del wrapper.__wrapped__
        return wrapper

    return decorate


def command_line(words: Sequence[object]) -> str:
    """Words as they may be pasted into bash, cmd or PowerShell."""
    return " ".join(map(_quoted, map(str, words)))


def _keyword(name: str, annotation: Any, default: Any) -> inspect.Parameter:
    kind = inspect.Parameter.KEYWORD_ONLY
    return inspect.Parameter(name, kind, annotation=annotation, default=default)


def _parameters(names: Sequence[str], tables: Sequence[str]) -> Iterator[inspect.Parameter]:
    for name in names:
        form, text = _FLAGS[name]
        if name == "columns" and tables[1:]:
            text += f" Start any value with {' or '.join(f'{t}:' for t in tables)} for one table."
        option = typer.Option(advice.flag_of(name), metavar=form or None, help=text)
        kind = list[str] | None if form else bool
        yield _keyword(f"map_{name}", Annotated[kind, option], None if form else False)
    for name, (flag, text) in _FILES.items():
        option = typer.Option(flag, metavar="FILE", help=text)
        yield _keyword(name, Annotated[Path | None, option], None)


def _parsed(given: Mapping[str, Any], tables: Sequence[str]) -> TableMapping:
    data: dict[str, Any] = {}
    for name, texts in given.items():
        if texts is True:
            data[name] = True
        for text in texts if isinstance(texts, list) else ():
            table, colon, rest = text.partition(":")
            is_own = colon and table in tables
            _add(data.setdefault(table, {}) if is_own else data, name, rest if is_own else text)
    return checked(data, advice.flag_of)


def _add(data: dict[str, Any], name: str, text: str) -> None:
    if name == "sheets":
        data.setdefault(name, []).append(text)
        return
    if name not in ("columns", "units", "only"):
        data[name] = text
        return
    key, equals, value = (
        f"{ANY_ROLE}={text}" if name == "units" and "=" not in text else text
    ).partition("=")
    said, flag, key = data.setdefault(name, {}), advice.flag_of(name), key.strip()
    if not (equals and key):
        problem = Text(
            "{flag} is {text!r}, but takes {form}.", "{flag} es {text!r}, pero admite {form}."
        )
        raise InputError(problem.format(flag=flag, text=text, form=_FLAGS[name][0]))
    if name == "only":
        said.setdefault(key, []).append(value)
    elif said.setdefault(key, value) != value:
        problem = Text("{flag} gives {key} twice.", "{flag} indica {key} dos veces.")
        raise InputError(problem.format(flag=flag, key=key))


def _with_command(error: InputError, context: typer.Context, said: TableMapping) -> InputError:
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
    return command_line([*words, *advice.flags(said.to_dict() | others)])


def _quoted(word: str) -> str:
    """No quoting of `$` and the like suits every shell, so such a path gets this system's."""
    if os.name != "nt" and re.search(r'[$`"!]|\\\\|\\$', word):
        return shlex.quote(word)
    return advice.shell_word(word.rstrip("\\") if word[3:] else word)
