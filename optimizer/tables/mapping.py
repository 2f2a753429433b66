"""What a user says about a table that the table does not say for itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from datetime import date
from typing import Any, Literal, get_args, get_type_hints

from optimizer.errors import InputError
from optimizer.text import Text, joined

#: The tables that a mapping may have a part for.
TABLES = (
    "log",
    "vessels",
    "landings",
    "history",
    "offsets",
    "zones",
    "catch_classes",
    "sample_path",
)
#: The key of a unit that is given for no role in particular.
ANY_ROLE = "default"

_SPELLINGS = {"point": ".", "dot": ".", "punto": ".", "comma": ",", "coma": ","}
_SWITCH = {"true": True, "yes": True, "false": False, "no": False}
_OR = Text(" or ", " o ")


@dataclass(frozen=True)
class TableMapping:
    """How to read a table. Each field settles one doubt; left out, it is worked out or asked for.

    Wherever a function takes a mapping, it also takes a dictionary of these fields, or the path of
    a saved one.

    Parameters
    ----------
    columns
        The header of each role, as in `{"catch": "Peso"}`. `"A+B"` adds two columns, `"#7"` is the
        seventh, and `""` has the role ignored.
    units
        The unit of each role, as in `{"catch": "kg"}`, or `"46kg"` for a box of that weight.
    only
        Keeps the rows that hold one of these values under each header: `{"Arte": ["Cerco"]}`.
    sheets, decimal, date_order, encoding
        The sheets of a workbook to read, the decimal mark, the order of `03/04/06`, and the code
        page of a text file.
    skip_bad_rows, fill_down
        Leave out and count unreadable rows; take a blank date or vessel from the row above.
    vessels_across
        Each column of catches is one vessel's, and is headed by its name.
    catch_per, blank_catch, absent_days, start
        For a logbook: what one figure of catch is the total of, what an empty catch means, what a
        day with no row means, and the first day of a sheet with bare day numbers across.
    absent_months
        For landings: whether a month with no figure was not recorded, or had no landing.
    x_from
        For offsets: the end of the hull from which the stations are measured.
    accept_unusual
        Go on with figures that no seiner is likely to have logged.
    tables
        A mapping for each of several tables, such as `vessels` and `landings`. In a dictionary or
        a file, these stand beside the other fields, under the table's name.

    Examples
    --------
    >>> TableMapping(columns={"catch": "Peso"}).updated({"units": {"catch": "kg"}}).to_dict()
    {'columns': {'catch': 'Peso'}, 'units': {'catch': 'kg'}}
    """

    columns: Mapping[str, str] = field(default_factory=dict, hash=False)
    units: Mapping[str, str] = field(default_factory=dict, hash=False)
    only: Mapping[str, tuple[str, ...]] = field(default_factory=dict, hash=False)
    sheets: tuple[str, ...] = ()
    decimal: Literal[".", ","] | None = None
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    encoding: str | None = None
    skip_bad_rows: bool = False
    fill_down: bool = False
    vessels_across: bool = False
    catch_per: Literal["row", "set", "day", "trip"] | None = None
    blank_catch: Literal["unknown", "zero", "port"] | None = None
    absent_days: Literal["port", "unknown"] | None = None
    start: date | None = None
    absent_months: Literal["unknown", "zero"] | None = None
    x_from: Literal["bow", "stern"] | None = None
    accept_unusual: bool = False
    tables: Mapping[str, "TableMapping"] = field(default_factory=dict, hash=False)

    def to_dict(self) -> dict[str, Any]:
        """The fields that are set, as plain data."""
        given = {name: _plain(value) for name in FIELDS if (value := getattr(self, name))}
        return given | {table: part.to_dict() for table, part in self.tables.items()}

    def updated(self, changes: Mapping[str, Any]) -> "TableMapping":
        """A copy with more said, such as the `changes` of a choice that an error offers."""
        return checked(_merged(self.to_dict(), changes))

    def under(self, other: "TableMapping") -> "TableMapping":
        """This mapping with another laid over it, whose word for all tables holds for each too."""
        said = replace(other, tables={}).to_dict()
        if ANY_ROLE in other.units:
            said["units"] = {"catch": "", **other.units}
        parts = {name: _without(part.to_dict(), said) for name, part in self.tables.items()}
        return checked(_without(self.to_dict(), said) | parts).updated(other.to_dict())

    def part(self, table: str) -> "TableMapping":
        """What is said of all tables, and over it what is said of this one."""
        own = self.tables.get(table, DEFAULTS)
        return replace(self, tables={}).updated(own.to_dict())


DEFAULTS = TableMapping()
FIELDS = tuple(one.name for one in fields(TableMapping) if one.name != "tables")
#: The values of each field that takes one of a few words.
OPTIONS: dict[str, tuple[str, ...]] = {
    name: words
    for name, hint in get_type_hints(TableMapping).items()
    if (words := get_args(next(iter(get_args(hint)), None)))
}


def checked(data: Mapping[str, Any], spell: Callable[[str], str] = str) -> TableMapping:
    """A mapping from plain data, or every fault in it. `spell` names a field in a message."""
    values: dict[str, Any] = {}
    tables: dict[str, TableMapping] = {}
    problems = []
    for name, given in data.items():
        if given is None:
            continue
        if name in TABLES and isinstance(given, Mapping) and set(given).isdisjoint(TABLES):
            tables[name] = checked(given, spell)
        elif name not in FIELDS:
            problem = Text(
                "{name} is no field of a mapping. They are {fields}, or a block of them under a"
                " table's name: {tables}.",
                "{name} no es un campo de una asignación. Son {fields}, o un bloque de ellos bajo"
                " el nombre de una tabla: {tables}.",
            )
            names = {"fields": ", ".join(FIELDS), "tables": ", ".join(TABLES)}
            problems.append(problem.format(name=spell(name), **names))
        else:
            try:
                values[name] = _value(name, given)
            except (KeyError, TypeError, ValueError):
                problem = Text(
                    "{name} is {given}, but takes {form}.", "{name} es {given}, pero admite {form}."
                )
                shown = repr(given)[:80]
                problems.append(problem.format(name=spell(name), given=shown, form=_form(name)))
    if problems:
        raise InputError(*problems)
    return TableMapping(**values, tables=tables)


def _value(name: str, given: Any) -> Any:
    if name in OPTIONS:
        word = _text(given).strip().lower()
        return OPTIONS[name][OPTIONS[name].index(_SPELLINGS.get(word, word))]
    if isinstance(getattr(DEFAULTS, name), bool):
        return _SWITCH[str(given).lower()]
    if name == "units" and isinstance(given, str):
        return {ANY_ROLE: given}
    if isinstance(getattr(DEFAULTS, name), Mapping):
        if not isinstance(given, Mapping):
            raise TypeError
        read = _texts if name == "only" else _text
        return {_text(key).strip(): read("" if v is None else v) for key, v in given.items()}
    if name == "start":
        return date(*map(int, str(given).partition(" ")[0].split("-")))
    return _texts(given) if name == "sheets" else _text(given)


def _text(given: Any) -> str:
    if isinstance(given, Mapping | list | tuple | set):
        raise TypeError
    return str(given)


def _texts(given: Any) -> tuple[str, ...]:
    several = given if isinstance(given, list | tuple | set) else [given]
    return tuple(dict.fromkeys(map(_text, several)))


def _form(name: str) -> Text:
    if name in OPTIONS:
        return joined([Text(repr(word), repr(word)) for word in OPTIONS[name]], _OR)
    forms = {
        "columns": Text("a header for each role", "un encabezado por cada función"),
        "units": Text("a unit for each role", "una unidad por cada función"),
        "only": Text("values for each header", "valores por cada encabezado"),
        "sheets": Text("names of sheets", "nombres de hojas"),
        "encoding": Text("a name such as cp850", "un nombre como cp850"),
        "start": Text("a date such as 2006-04-18", "una fecha como 2006-04-18"),
    }
    return forms.get(name, Text("true or false", "true o false"))


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, date):
        return value.isoformat()
    return list(value) if isinstance(value, tuple) else value


def _merged(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, Any]:
    return {**old, **new} | {
        key: _merged(old[key], value)
        for key, value in new.items()
        if isinstance(value, Mapping) and isinstance(old.get(key), Mapping)
    }


def _without(data: Mapping[str, Any], said: Mapping[str, Any]) -> dict[str, Any]:
    return {
        key: _without(value, said[key]) if key in said else value
        for key, value in data.items()
        if key not in said or isinstance(value, Mapping)
    }
