"""What a table is expected to hold."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from optimizer.text import Text

Kind = Literal["number", "integer", "text", "flag", "date", "month", "latitude", "longitude"]
Quantity = Literal["mass", "hold", "distance", "length", "speed", "net"]


@dataclass(frozen=True, eq=False)
class Role:
    """One column that a reader wants, under its own name or any of its aliases.

    | Kind | Read as | A blank is |
    |---|---|---|
    | `number`, `latitude`, `longitude` | float64 | NaN |
    | `integer` | float64 holding whole numbers | NaN |
    | `flag` | float64, 1 for yes and 0 for no | NaN |
    | `text` | str objects | "" |
    | `date`, `month` | datetime64[s], datetime64[M] | NaT |

    A blank cell is an error unless `blanks` is set; with `lenient`, an unreadable cell counts as
    blank too, with a warning. With a `quantity`, a unit in the header is converted: to tonnes,
    statute miles, metres, knots or fathoms.

    Aliases need no accents, capitals or units, and a header may add any of the `qualifiers` to
    one. Two headers that fit are an error. Where none fits, the `parts` are looked for, such as
    year, month and day, and then each of the `fallbacks` in turn. A figure may also be
    spread over columns headed by its `shares`, such as species, which are added. `sayings` are
    the phrases that stand for a figure. An `incidental` role only helps to read the others, so it
    is never a reason to refuse a file. A required role that has no column takes that of the first
    of its `stand_ins` that has one. With `fill_down`, a blank cell of a role that `carries` is the
    one above it. The `title` is what a user is told that the column holds.
    """

    name: str
    kind: Kind = "number"
    aliases: tuple[str, ...] = ()
    required: bool = True
    blanks: bool = False
    quantity: Quantity | None = None
    qualifiers: tuple[str, ...] = ()
    fallbacks: tuple[str, ...] = ()
    parts: tuple["Role", ...] = ()
    lenient: bool = False
    shares: tuple[str, ...] = ()
    sayings: Mapping[str, float] = field(default_factory=dict)
    incidental: bool = False
    stand_ins: tuple[str, ...] = ()
    carries: bool = False
    title: Text | None = None


YEAR = Role("year", "text", ("ano", "anio", "anno", "yr", "yyyy"), title=Text("the year", "el año"))
MONTH = Role("month", "text", ("mes", "mm"), title=Text("the month", "el mes"))
DAY = Role("day", "text", ("dia", "dd"), title=Text("the day", "el día"))


def parts_of(role: Role) -> tuple[Role, ...]:
    """The columns over which a role may be split. A required date or month always may be."""
    calendar = {"date": (YEAR, MONTH, DAY), "month": (YEAR, MONTH)}
    return role.parts or (calendar.get(role.kind, ()) if role.required else ())
