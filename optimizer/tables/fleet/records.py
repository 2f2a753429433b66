"""A fleet once it is read, and whether seiners could have landed what it says."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from optimizer.arrays import Bools, Floats
from optimizer.tables.advice import AS_LOGGED, Note, choice, note
from optimizer.tables.logbook.columns import VESSEL
from optimizer.tables.table import Table
from optimizer.tables.units import in_unit
from optimizer.tables.values.measures import unit_sizes
from optimizer.tables.values.strings import each
from optimizer.tables.words import vessel_key
from optimizer.text import Text, listed, quoted

MONTHS_A_YEAR = 12
NAME = replace(
    VESSEL, required=True, blanks=False, fallbacks=(*VESSEL.fallbacks, "name", "nombre", "id")
)
LEAVE_OUT = choice(
    Text("such vessels may be left out", "esos buques pueden omitirse"), skip_bad_rows=True
)
#: Holds landed: a full one every day of a year, or two every day of a month. Coloma's nine land 22
#: a year.
_MOST_A_YEAR, _MOST_A_MONTH = 365, 62
#: A fleet none of whose vessels fills this much of its hold in a year is in another unit.
_LEAST_A_YEAR = 0.2


@dataclass(frozen=True)
class RecordedVessel:
    """A length, speed or net that the table does not give is NaN."""

    name: str
    hold_t: float
    length_m: float
    speed_kn: float
    net_fathoms: float
    #: Shaped (calendar years of the whole fleet's record, 12). NaN where there is no figure.
    landed_t: Floats
    refrigerated: bool | None = None

    @property
    def recorded(self) -> Bools:
        return ~np.isnan(self.landed_t)

    @property
    def holds_a_year(self) -> float:
        return float(np.nanmean(self.landed_t)) * MONTHS_A_YEAR / self.hold_t

    @property
    def is_impossible(self) -> bool:
        most_t = np.nanmax(self.landed_t)
        return bool(self.holds_a_year > _MOST_A_YEAR or most_t > _MOST_A_MONTH * self.hold_t)


@dataclass(frozen=True)
class RecordedFleet:
    """The vessels that are in both tables and landed something, in the order of their table."""

    vessels: tuple[RecordedVessel, ...]
    #: The landings' file, for messages.
    source: str
    first_month: str
    last_month: str
    warnings: tuple[Text, ...]


def named(names: Sequence[str]) -> Text:
    """`vessel "A"`, or `vessels "A", "B"` with a count of those past the first few."""
    return (Text("vessels ", "buques ") if names[1:] else Text("vessel ", "buque ")) + listed(
        names, 5
    )


def keys_of(table: Table) -> pd.Index:
    """Each row's vessel, as names are matched."""
    return pd.Index(each(table["vessel"], vessel_key, object), dtype=object)


def unbelievable(fleet: Sequence[RecordedVessel], landings: Table) -> Iterator[Note]:
    """Landings that no such vessels could make, with the likely cause."""
    holds, unit = np.array([one.holds_a_year for one in fleet]), landings.units.get("catch_t")
    over = [one for one in fleet if one.is_impossible]
    if not over and holds.max() >= _LEAST_A_YEAR:
        return
    worst = max(over or fleet, key=lambda one: one.holds_a_year)
    cause = Text(
        "{name} would land {landed_t:,.1f} t a year, and {most_t:,.1f} t in its best month, with a"
        " hold of {hold_t:,g} t. ",
        "{name} desembarcaría {landed_t:,.1f} t al año, y {most_t:,.1f} t en su mejor mes, con una"
        " bodega de {hold_t:,g} t. ",
    ).format(
        name=quoted(worst.name),
        landed_t=worst.holds_a_year * worst.hold_t,
        most_t=np.nanmax(worst.landed_t),
        hold_t=worst.hold_t,
    )
    if over:
        cause += Text(
            "No seiner lands so much. It is so for {count} of {all} vessels. ",
            "Ningún cerquero desembarca tanto. Ocurre en {count} de {all} buques. ",
        ).format(count=len(over), all=len(fleet))
    else:
        cause += Text(
            "No vessel lands more for its size. ", "Ningún buque rinde más por su tamaño. "
        )
    sizes = unit_sizes("mass")
    scaled = {
        other: holds.max() * sizes[other] / sizes.get(unit or "t", 1) for other in ("kg", "lb", "t")
    }
    units = [other for other, most in scaled.items() if _LEAST_A_YEAR <= most <= _MOST_A_YEAR]
    is_general = not over or len(over) >= len(fleet) / 2 or (not unit and np.median(holds) > 60)
    if units and (is_general or not unit):
        cause += Text(
            "The likely cause is the unit of {header}.",
            "La causa probable es la unidad de {header}.",
        ).format(header=quoted(landings.headers["catch_t"]))
    else:
        units = []
        cause += Text(
            "Check the hold, the figures, and whether two vessels share a name.",
            "Revise la bodega, las cifras, y si dos buques comparten el nombre.",
        )
    offers = [in_unit(other, likely=bool(is_general) and other == units[0]) for other in units]
    yield note(landings.name, cause, *offers, *([] if is_general else [LEAVE_OUT]), AS_LOGGED)
