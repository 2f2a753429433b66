"""A register and a table of landings, joined by the vessels' names."""

from collections.abc import Iterator, Sequence

import numpy as np

from optimizer.arrays import Bools, Floats
from optimizer.errors import InputError
from optimizer.resources import DATASETS
from optimizer.tables.advice import Note, choice, error_of, note, refusal, refuse, rewording
from optimizer.tables.fleet import landings as landed
from optimizer.tables.fleet import register
from optimizer.tables.fleet.linking import offering_the_link
from optimizer.tables.fleet.records import (
    MONTHS_A_YEAR,
    RecordedFleet,
    RecordedVessel,
    keys_of,
    named,
    unbelievable,
)
from optimizer.tables.groups import pooled
from optimizer.tables.mapping import DEFAULTS, TableMapping
from optimizer.tables.several import Wanted, read_several
from optimizer.tables.sources import TableSource
from optimizer.tables.table import Table
from optimizer.text import Text, counted

VESSELS = DATASETS / "inputs/fleet_vessels.csv"
LANDINGS = DATASETS / "inputs/fleet_monthly_landings.csv"
MAX_VESSELS = 500


def read_fleet(
    vessels: TableSource = VESSELS,
    landings: TableSource = LANDINGS,
    mapping: TableMapping = DEFAULTS,
    *,
    stowage_t_per_m3: float = np.nan,
) -> RecordedFleet:
    """Read both tables, and refuse with the faults of both at once.

    Holds in cubic metres need the `stowage_t_per_m3`.
    """
    keys: set[str] = set()

    def read_register(source: TableSource, share: TableMapping) -> tuple[Table, TableMapping]:
        table = register.in_tonnes(register.read_vessels(source, share), stowage_t_per_m3)
        keys.update(keys_of(table))
        return table, share

    def read_rows(source: TableSource, share: TableMapping) -> tuple[Table, TableMapping]:
        return landed.read_landings(source, share, keys), share

    tables = {
        "vessels": Wanted(vessels, register.VESSEL_ROLES, read_register),
        "landings": Wanted(landings, landed.LANDING_ROLES, read_rows),
    }
    with offering_the_link(mapping, tables):
        (listed, of_vessels), (rows, of_landings) = read_several(mapping, **tables).values()
        listed, rows = _in_both(listed, rows)
    listed, faults = register.sound(listed, of_vessels)
    problems = error_of(*_about("vessels", faults)).problems
    if len(listed) or not problems:
        try:
            with rewording(lambda one: one.about("landings")):
                fleet = _joined(listed, rows, of_vessels, of_landings)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return fleet


def _in_both(vessels: Table, landings: Table) -> tuple[Table, Table]:
    """The rows of the vessels that are in the register and landed something."""
    listed, keys = keys_of(vessels), keys_of(landings)
    fished = listed.isin(keys[landings["catch_t"] > 0]) & (vessels["vessel"] != "")
    if not fished.any():
        cause = Text(
            "no vessel of {register} has a landing above zero. This file has {these}, and that one"
            " {those}.",
            "ningún buque de {register} tiene un desembarque mayor que cero. Aquí hay: {these}; y"
            " allí: {those}.",
        ).format(register=vessels.name, these=_names(landings), those=_names(vessels))
        raise refusal(landings.name, cause)
    unknown = ~keys.isin(listed)
    if unknown.any():
        cause = Text(
            "left out {rows} of {names}, which {register} does not list: {tonnes:,.1f} t of"
            " {all_t:,.1f}. It has {listed}.",
            "se omitió lo que no figura en {register}: {names}, con {rows} y {tonnes:,.1f} t de"
            " {all_t:,.1f}. Allí hay: {listed}.",
        )
        warning = landings.note_on(
            unknown,
            cause,
            names=_names(landings, unknown),
            register=vessels.name,
            tonnes=np.nansum(landings["catch_t"][unknown]),
            all_t=np.nansum(landings["catch_t"]),
            listed=_names(vessels),
        )
        landings = landings.having(warnings=[warning])
    if not fished.all():
        cause = Text(
            "left out {names}, with no landing above zero in {source}.",
            "se omitió lo que no tiene desembarques en {source}: {names}.",
        )
        warning = vessels.note_on(
            ~fished, cause, names=_names(vessels, ~fished), source=landings.name
        )
        vessels = vessels.having(warnings=[warning])
    return vessels.only(fished), landings


def _joined(
    vessels: Table, landings: Table, of_vessels: TableMapping, mapping: TableMapping
) -> RecordedFleet:
    if not 0 < len(vessels) <= MAX_VESSELS:
        cause = Text(
            "{count:,} of its vessels have a hold and a landing. It takes from 1 to {most}.",
            "{count:,} de sus buques tienen bodega y desembarques. Se admiten de 1 a {most}.",
        ).format(count=len(vessels), most=MAX_VESSELS)
        refuse(note(vessels.name, cause), *(record.text for record in vessels.left_out))
    used = landed.once_each(landings.only(keys_of(landings).isin(keys_of(vessels))), mapping)
    owner = keys_of(vessels).get_indexer(keys_of(used))
    landed_t, notes = landed.by_month(used, owner, mapping)
    fleet = _vessels(vessels, landed_t)
    impossible = np.array([one.is_impossible for one in fleet])
    if not mapping.accept_unusual:
        if mapping.skip_bad_rows and 0 < impossible.mean() < 0.5:
            reason = Text(
                "of a vessel that could not land so much",
                "de un buque que no podría desembarcar tanto",
            )
            return _joined(vessels.without(impossible, reason), landings, of_vessels, mapping)
        refuse(*unbelievable(fleet, used), *landed.not_monthly(used))
    months = used["month"][~np.isnan(used["catch_t"])]
    span = int(np.ptp(months).astype(int)) + 1
    weighed = vessels.having(catch_t=np.nansum(landed_t, axis=(1, 2)))
    of_landings = (
        *used.cautions,
        *notes,
        *pooled(used, mapping),
        *landed.overloads(used, vessels["hold_t"][owner]),
        *_gaps(fleet, used.name, span, landed.are_zeros(used, mapping)),
    )
    warnings = (
        *_about("vessels", [*vessels.cautions, *pooled(weighed, of_vessels)]),
        *_about("landings", of_landings),
    )
    return RecordedFleet(fleet, used.name, str(months.min()), str(months.max()), warnings)


def _vessels(table: Table, landed_t: Floats) -> tuple[RecordedVessel, ...]:
    blank = np.full(len(table), np.nan)
    particulars = [table.columns.get(role, blank).tolist() for role in register.RANGES]
    flags = table.columns.get("refrigerated", blank)
    chilled = [None if np.isnan(flag) else bool(flag) for flag in flags]
    rows = zip(table["vessel"], *particulars, landed_t, chilled, strict=True)
    return tuple(RecordedVessel(*row) for row in rows)


def _gaps(
    fleet: Sequence[RecordedVessel], source: str, span: int, are_zeros: bool
) -> Iterator[Note]:
    months = {vessel.name: int(vessel.recorded.sum()) for vessel in fleet}
    if partial := [name for name, count in months.items() if count < span]:
        cause = Text(
            "there is no figure for {months} of {names}. Each vessel is judged on the months that"
            " it has.",
            "faltan las cifras de {months} ({names}). Cada buque se juzga por los meses que tiene.",
        )
        missing = counted(sum(span - count for count in months.values()), "month")
        idle = choice(
            Text("it landed nothing then", "entonces no desembarcó nada"), absent_months="zero"
        )
        offers = [] if are_zeros else [idle]
        yield note(source, cause.format(months=missing, names=named(partial)), *offers)
    if short := [name for name, count in months.items() if count < MONTHS_A_YEAR]:
        cause = Text(
            "there is less than a year of {names}, so the season and catch variability weigh"
            " heavily on the figures.",
            "hay menos de un año de datos ({names}), así que la temporada y la variabilidad de las"
            " capturas pesan mucho en las cifras.",
        )
        yield note(source, cause.format(names=named(short)))


def _names(table: Table, rows: Bools | slice = slice(None)) -> Text:
    return named(list(dict.fromkeys(table["vessel"][rows])))


def _about(table: str, warnings: Sequence[Text]) -> Iterator[Text]:
    return (one.about(table) if isinstance(one, Note) else one for one in warnings)
