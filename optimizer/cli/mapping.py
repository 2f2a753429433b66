"""The flags that map a table, for every command that reads one.

    @reads_tables("vessels", "landings")
    def command(..., mapping: TableMapping) -> None:

The command gains the flags, and is given what they say as its last argument.
"""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from optimizer.cli.pasting import with_command
from optimizer.errors import InputError
from optimizer.tables import advice
from optimizer.tables.mapping import ANY_ROLE, TableMapping, checked
from optimizer.text import Text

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
#: The examples above are of catches, which a table of offsets has none of.
_OF_OFFSETS = {
    "columns": 'Name a column, as in "half_breadth=Ancho".',
    "units": "A column's unit, such as mm, or x=2.5m for numbered stations.",
    "only": "Keep only such rows, as of one hull.",
}
_OF_EVERY_TABLE = (
    "columns", "units", "only", "sheets", "decimal", "date_order", "encoding", "skip_bad_rows",
)  # fmt: skip
_FILES = {
    "mapping_file": ("--mapping", "A saved mapping. Flags add to it."),
    "save_mapping": ("--save-mapping", "Save these flags, to read the next export with."),
}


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
                raise with_command(error, context, said) from None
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


def _keyword(name: str, annotation: Any, default: Any) -> inspect.Parameter:
    kind = inspect.Parameter.KEYWORD_ONLY
    return inspect.Parameter(name, kind, annotation=annotation, default=default)


def _parameters(names: Sequence[str], tables: Sequence[str]) -> Iterator[inspect.Parameter]:
    for name in names:
        form, text = _FLAGS[name]
        if "offsets" in tables:
            text = _OF_OFFSETS.get(name, text)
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
