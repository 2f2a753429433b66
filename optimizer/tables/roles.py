"""What a table is expected to hold."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["number", "integer", "text", "flag", "date", "month", "latitude", "longitude"]
Quantity = Literal["mass", "distance", "length"]


@dataclass(frozen=True)
class Role:
    """One column that a reader wants, under its own name or any of its aliases.

    | Kind | Read as | A blank is |
    |---|---|---|
    | `number`, `latitude`, `longitude` | float64 | NaN |
    | `integer` | float64 holding whole numbers | NaN |
    | `flag` | float64, 1 for yes and 0 for no | NaN |
    | `text` | str objects | "" |
    | `date`, `month` | datetime64[s], datetime64[M] | NaT |

    Aliases need no accents, capitals or units. A blank cell is an error unless `blanks` is set.
    With a `quantity`, a unit in the header is converted: to tonnes, statute miles or metres.
    """

    name: str
    kind: Kind = "number"
    aliases: tuple[str, ...] = ()
    required: bool = True
    blanks: bool = False
    quantity: Quantity | None = None
