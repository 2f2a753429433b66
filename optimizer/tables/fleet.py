"""A real fleet: a table of its vessels, and a table of what each landed month by month."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from optimizer.arrays import Bools, Floats, Ints
from optimizer.errors import InputError
from optimizer.resources import DATASETS
from optimizer.tables.logbook.columns import CATCH, NET, NET_RANGE_FATHOMS, SPEED, VESSEL
from optimizer.tables.mapping import DEFAULTS, TableMapping
from optimizer.tables.reader import read_table
from optimizer.tables.roles import Role
from optimizer.tables.sources import TableSource
from optimizer.tables.table import Table, refuse
from optimizer.tables.words import counted, quoted, vessel_key

VESSELS = DATASETS / "inputs/fleet_vessels.csv"
LANDINGS = DATASETS / "inputs/fleet_monthly_landings.csv"
MONTHS_A_YEAR = 12
MAX_VESSELS = 500
#: Wide enough for any seiner, so that a figure outside them is in another unit, or a slip.
_RANGES = {
    "hold_t": (1, 5_000, "t"),
    "length_m": (5, 150, "m"),
    "speed_kn": (3, 25, "kn"),
    "net_fathoms": (*NET_RANGE_FATHOMS, "fathoms"),
}
_LISTED = 5

_VESSEL = replace(
    VESSEL, required=True, blanks=False, fallbacks=(*VESSEL.fallbacks, "name", "nombre", "id")
)
_VESSEL_ROLES = (
    _VESSEL,
    Role(
        "hold_t",
        aliases=("bodega", "hold capacity", "capacidad bodega"),
        quantity="mass",
        fallbacks=("capacity", "capacidad"),
    ),
    Role(
        "length_m",
        aliases=("eslora", "loa"),
        required=False,
        blanks=True,
        quantity="length",
        qualifiers=("overall", "total"),
    ),
    SPEED,
    NET,
    Role(
        "refrigerated",
        "flag",
        ("refrigerado", "refrigeracion", "refrigeration"),
        required=False,
        blanks=True,
        lenient=True,
    ),
)
_LANDING_ROLES = (
    _VESSEL,
    Role(
        "month",
        "month",
        ("mes", "period", "periodo", "year month", "ano mes"),
        fallbacks=("date", "fecha"),
    ),
    replace(CATCH, qualifiers=(*CATCH.qualifiers, "monthly", "mensual"), sayings={}),
)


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


@dataclass(frozen=True)
class RecordedFleet:
    """The vessels that are in both tables and landed something, in the order of their table."""

    vessels: tuple[RecordedVessel, ...]
    #: The landings' file, for messages.
    source: str
    first_month: str
    last_month: str
    warnings: tuple[str, ...]


def read_fleet(
    vessels: TableSource = VESSELS,
    landings: TableSource = LANDINGS,
    mapping: TableMapping = DEFAULTS,
) -> RecordedFleet:
    """Read both tables, and refuse with the faults of both at once."""
    tables, problems = [], list[str]()
    for read, path in ((_read_vessels, vessels), (_read_landings, landings)):
        try:
            tables.append(read(path, mapping))
        except InputError as error:
            problems += error.problems
    refuse(*problems)
    return _joined(*tables)


def named(names: Sequence[str]) -> str:
    """`vessel "A"`, or `vessels "A", "B"` with a count of those past the first few."""
    more = f" and {len(names) - _LISTED} more" if len(names) > _LISTED else ""
    return f"vessel{'s' * (len(names) > 1)} {', '.join(map(quoted, names[:_LISTED]))}{more}"


def _read_vessels(path: TableSource, mapping: TableMapping) -> Table:
    table = read_table(path, _VESSEL_ROLES, mapping)
    if len(table) > MAX_VESSELS:
        raise InputError(f"{table.name}: has {len(table):,} vessels. The limit is {MAX_VESSELS}.")
    problems = table.problems(_keys(table).duplicated(), "vessel", "an earlier row also names")
    for role, (low, high, unit) in _RANGES.items():
        if role in table:
            outside = (table[role] < low) | (table[role] > high)
            problems += table.problems(outside, role, f"is not from {low} to {high:,} {unit}")
    refuse(*problems)
    return table


def _read_landings(path: TableSource, mapping: TableMapping) -> Table:
    table = read_table(path, _LANDING_ROLES, mapping, stack=True)
    names, months = table["vessel"], table["month"]
    repeated = pd.MultiIndex.from_arrays([_keys(table), months.astype(np.int64)]).duplicated()
    refuse(
        *table.problems(table["catch_t"] < 0, "catch_t", "is negative"),
        *table.places.listed(
            repeated,
            lambda row: (
                f"{named([names[row]])} already has a row for {months[row]}. "
                "Keep one row a vessel and month, with the month's total."
            ),
        ),
    )
    return table


def _keys(table: Table) -> pd.Index:
    codes, names = pd.factorize(table["vessel"])
    return pd.Index([vessel_key(name) for name in names], dtype=object)[codes]


def _joined(vessels: Table, landings: Table) -> RecordedFleet:
    owner = _keys(vessels).get_indexer(_keys(landings))
    fished = np.isin(np.arange(len(vessels)), owner[landings["catch_t"] > 0])
    if not fished.any():
        raise InputError(
            f"{landings.name}: no vessel of {vessels.name} has a landing above zero. This file has "
            f"{named(list(dict.fromkeys(landings['vessel'])))}, and that one "
            f"{named(list(vessels['vessel']))}."
        )
    used = (owner >= 0) & fished[owner] & ~np.isnan(landings["catch_t"])
    months = landings["month"][used]
    landed_t = _calendar(len(vessels), owner[used], months, landings["catch_t"][used])
    blank = np.full(len(vessels), np.nan)
    particulars = [vessels.columns.get(role, blank).tolist() for role in _RANGES]
    flags = vessels.columns.get("refrigerated", blank)
    chilled = [None if np.isnan(flag) else bool(flag) for flag in flags]
    rows = zip(vessels["vessel"], *particulars, landed_t, chilled, strict=True)
    fleet = tuple(RecordedVessel(*row) for row, kept in zip(rows, fished, strict=True) if kept)
    warnings = (
        *vessels.caveats,
        *landings.caveats,
        *_unmatched(vessels, landings, owner, fished),
        *_gaps(fleet, landings.name, int(np.ptp(months).astype(int)) + 1),
    )
    return RecordedFleet(fleet, landings.name, str(months.min()), str(months.max()), warnings)


def _calendar(vessels: int, owner: Ints, months: Ints, catch_t: Floats) -> Floats:
    """Landings on the axes (vessels, years, months)."""
    year, month = np.divmod(months.astype(np.int64), MONTHS_A_YEAR)
    landed_t = np.full((vessels, np.ptp(year) + 1, MONTHS_A_YEAR), np.nan)
    landed_t[owner, year - year.min(), month] = catch_t
    return landed_t


def _unmatched(vessels: Table, landings: Table, owner: Ints, fished: Bools) -> Iterator[str]:
    if (unknown := owner < 0).any():
        names = list(dict.fromkeys(landings["vessel"][unknown]))
        rows, listed = counted(int(unknown.sum()), "row"), list(vessels["vessel"])
        yield (
            f"{landings.place(int(unknown.argmax()))}: left out {rows} of {named(names)}, which "
            f"{vessels.name} does not list. It has {named(listed)}."
        )
    if idle := list(vessels["vessel"][~fished]):
        yield (
            f"{vessels.place(int(fished.argmin()))}: left out {named(idle)}, with no landing above "
            f"zero in {landings.name}."
        )


def _gaps(fleet: Sequence[RecordedVessel], source: str, span: int) -> Iterator[str]:
    months = {vessel.name: int(vessel.recorded.sum()) for vessel in fleet}
    if partial := [name for name, count in months.items() if count < span]:
        missing = sum(span - count for count in months.values())
        yield (
            f"{source}: there is no figure for {counted(missing, 'month')} of {named(partial)}. "
            "A missing month is not a zero: each vessel is judged on the months that it has. "
            "Write 0 for a month in which it landed nothing."
        )
    if short := [name for name, count in months.items() if count < MONTHS_A_YEAR]:
        yield (
            f"{source}: there is less than a year of {named(short)}, so the season and luck "
            "weigh heavily on the figures."
        )
