"""The columns and units of each table that a user may give, from the readers' own roles."""

from collections.abc import Iterator
from typing import get_args

from docs.generate.markdown import code, table
from optimizer.tables import fishery, history
from optimizer.tables.files.sheet import MAX_BYTES, MAX_CELLS, MAX_ROWS
from optimizer.tables.fleet.landings import LANDING_ROLES
from optimizer.tables.fleet.reader import MAX_VESSELS
from optimizer.tables.fleet.register import VESSEL_ROLES
from optimizer.tables.headers import short_name
from optimizer.tables.logbook.columns import ROLES as LOGBOOK_ROLES
from optimizer.tables.offsets import reader as offsets
from optimizer.tables.roles import Quantity, Role
from optimizer.tables.values.measures import unit_sizes

INTRODUCTION = """\
A *role* is what a column holds. A header is recognised if it is the role's name or one of its other
names, of which the first few are shown. For any other header, give `--column ROLE=HEADER`. Required
roles are in bold. [Your tables](tables.md) says how the rows are read.
"""
TABLES = {
    "Logbook": ("`seiner calibrate LOG`", LOGBOOK_ROLES),
    "Vessels": ("`seiner backtest --vessels`", VESSEL_ROLES),
    "Landings": ("`seiner backtest --landings`", LANDING_ROLES),
    "Yearly catches": ("`seiner backtest --history`", history.ROLES),
    "Offsets": ("`seiner stability --offsets`", offsets._ROLES),
    "Grounds": ("`fishery.zones`", fishery._ZONE_ROLES),
    "Daily catch": ("`fishery.catch_classes`", fishery._CLASS_ROLES),
    "One fixed simulation": ("`fishery.sample_path`", fishery._PATH_ROLES),
}
LIMITS = {
    "Bytes of a file, also once it is unpacked": MAX_BYTES,
    "Rows": MAX_ROWS,
    "Cells from A1 to the last filled one, over all sheets": MAX_CELLS,
    "Vessels with landings": MAX_VESSELS,
    "Series of yearly catches": history.MAX_SERIES,
}
_HEADER = ("Role", "Holds", "Units", "Other names")
_NAMES_SHOWN = 8


def parts() -> Iterator[str]:
    yield from ("# Input columns", INTRODUCTION)
    for title, (given_as, roles) in TABLES.items():
        yield from (f"## {title}", f"Given as {given_as}.")
        columns = zip(_HEADER, *map(_row, roles), strict=True)
        header, *rows = zip(*(column for column in columns if any(column[1:])), strict=True)
        yield table(header, rows)
    yield from ("## Units", "A unit in a header, as in `Captura (kg)`, is converted to the first.")
    sizes = ((each, _sizes(each)) for each in get_args(Quantity) if each != "hold")
    yield table(("Quantity", "Units"), sizes)
    yield "## Limits"
    yield table(("What", "At most"), ((what, f"{most:,}") for what, most in LIMITS.items()))


def _row(role: Role) -> tuple[str, ...]:
    name = f"`{short_name(role)}`"
    others = [*dict.fromkeys((*role.aliases, *role.fallbacks))]
    return (
        f"**{name}**" if role.required else name,
        role.title.en if role.title else "",
        code(unit_sizes(role.quantity)) if role.quantity else "",
        ", ".join([other for other in others if other != short_name(role)][:_NAMES_SHOWN]),
    )


def _sizes(quantity: Quantity) -> str:
    (own, _), *others = unit_sizes(quantity).items()
    return "; ".join([f"`{own}`", *(f"`{unit}` = {size:.4g} {own}" for unit, size in others)])
