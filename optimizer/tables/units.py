"""The unit of a figure, as a user gives it, as each row names it, or as it must be asked for."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from optimizer.errors import InputError
from optimizer.tables.advice import WEIGHT, Choice, Note, choice, note, refusal, refuse
from optimizer.tables.headers import role_called, short_name, title
from optimizer.tables.mapping import ANY_ROLE, TableMapping
from optimizer.tables.roles import Role
from optimizer.tables.table import CORRECT, Table
from optimizer.tables.values.measures import measure_in, unit_in, unit_sizes
from optimizer.tables.values.strings import each
from optimizer.tables.words import plain
from optimizer.text import Text, quoted

_MULTIPLE = re.compile(r"((?=[\d.]*[1-9])\d+(?:\.\d+)?) ?(\D+)")
_EACH_WEIGHS = Text(
    "each weighs so many kilograms, as in 46kg", "cada una pesa tantos kilos, como 46kg"
)
_WEIGHTS = {
    "kg": Text("kilograms", "kilos"),
    "lb": Text("pounds", "libras"),
    "t": Text("tonnes", "toneladas"),
}


def unit_of(word: str, role: Role) -> str | None:
    """The symbol that a user's word gives a role, or a multiple such as `46 kg`."""
    multiple = _MULTIPLE.fullmatch(word.strip())
    unit = unit_in(multiple[2] if multiple else word, role.quantity)
    if unit and multiple:
        return f"{multiple[1]} {unit}"
    return unit if unit == plain(word) or not re.search(r"\d", word) else None


def given_units(roles: Sequence[Role], mapping: TableMapping) -> dict[str, str]:
    """A unit given for no role is that of the required figures that can take it."""
    asked = {role_called(name, roles): w for name, w in mapping.units.items() if name != ANY_ROLE}
    if word := mapping.units.get(ANY_ROLE):
        figures = [role for role in roles if role.required and role.quantity]
        fitting = [role for role in figures if unit_of(word, role)] or figures or roles[:1]
        asked = dict.fromkeys(fitting, word) | asked
    units = {}
    for role, word in asked.items():
        if not (unit := unit_of(word, role)):
            problem = Text(
                "{word} is not a unit of {role}, which takes {known}.",
                "{word} no es una unidad de {role}, que admite {known}.",
            )
            known = (
                ", ".join(unit_sizes(role.quantity)) if role.quantity else Text("none", "ninguna")
            )
            raise InputError(problem.format(word=quoted(word), role=short_name(role), known=known))
        units[role.name] = unit
    return units


def ask_weight(place: str, header: str, role: Role) -> InputError:
    cause = Text(
        "{header} is in a measure whose weight is not known, and {role} must be a weight.",
        "{header} está en una medida de peso desconocido, y {role} debe ser un peso.",
    ).format(header=quoted(header), role=title(role))
    return refusal(place, cause, choice(_EACH_WEIGHS, units={short_name(role): WEIGHT}))


def in_unit(unit: str, *, likely: bool = False) -> Choice:
    label = Text("catches are in ", "las capturas están en ") + _WEIGHTS[unit]
    return choice(label, likely=likely, units={"catch": unit})


def taken_as_tonnes(table: Table) -> Iterator[Note]:
    if "catch_t" not in table.units:
        cause = Text(
            "{header} names no unit and was read as tonnes.",
            "{header} no indica su unidad y se leyó en toneladas.",
        )
        yield note(table.name, cause.format(header=quoted(table.headers["catch_t"])), in_unit("kg"))


def with_row_units(table: Table) -> Table:
    """Catches in tonnes, where a column names each row's unit and nothing else names one."""
    if "catch_unit" not in table or "catch_t" in table.units:
        return table
    words, catch_t = table["catch_unit"], table["catch_t"]
    sizes_t = each(words, lambda word: unit_sizes("mass").get(measure_in(word) or "", np.nan))
    if not each(words, measure_in, bool).any():
        return table
    cause = Text("is no known weight", "no es un peso conocido")
    if problems := table.problems((catch_t > 0) & np.isnan(sizes_t), "catch_unit", cause):
        refuse(*problems, note("", CORRECT, choice(_EACH_WEIGHS, units={"catch": WEIGHT})))
    table = table.having(catch_t=np.where(catch_t > 0, catch_t * sizes_t, catch_t))
    unit = f"the unit in {quoted(table.headers['catch_unit'])}"
    return replace(table, units={**table.units, "catch_t": unit})
