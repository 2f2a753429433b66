"""A logbook's rows made ready for counting: each with a date, a vessel and a believable catch."""

from collections.abc import Iterator

import numpy as np

from optimizer.arrays import Bools
from optimizer.tables.advice import HEADER, Note, choice, note, refusal, refuse
from optimizer.tables.headers import title
from optimizer.tables.logbook.columns import ROLE
from optimizer.tables.logbook.judging import refuse_periodic_totals
from optimizer.tables.logbook.remarks import with_remarks_applied, without_summing_rows
from optimizer.tables.logbook.vessels import with_vessel_ids
from optimizer.tables.mapping import TableMapping
from optimizer.tables.table import A_TOTAL, Table
from optimizer.tables.units import in_unit, taken_as_tonnes
from optimizer.text import Text, quoted

#: More than the largest pelagic seiners hold.
_HEAVIEST_T = 5_000
#: A typical catch above this is likelier to be kilograms than tonnes.
_HEAVIEST_TYPICAL_T = 500
_LIGHTEST_TYPICAL_T = 0.1
#: Above this share, rows without a date or vessel are a way of writing and not errors.
_MOST_UNLABELLED = 0.1
#: Where dates are filled down, the last of more rows than this is not their sum by chance.
_FEWEST_SUMMED = 4
#: So many blank catches, by count and by share, decide the fit.
_MANY_BLANKS, _MANY_BLANKS_SHARE = 10, 0.25
_UNLABELLED = {
    "date": Text("with no date", "sin fecha"),
    "vessel": Text("with no vessel", "sin buque"),
}
_NO_VESSEL = choice(Text("no column names it", "ninguna lo indica"), columns={"vessel": ""})
MEANINGS_OF_BLANK = (
    choice(Text("a blank is a day in port", "en blanco es un día en puerto"), blank_catch="port"),
    choice(Text("it is a day with no fish", "es un día sin pesca"), blank_catch="zero"),
)


def prepared(table: Table, mapping: TableMapping) -> Table:
    """Adds `vessel_id`, and `sailed` as 1 or 0 on every row."""
    table = _without_closing_sum(with_remarks_applied(table), mapping)
    table = with_vessel_ids(without_summing_rows(_labelled(_dated_by_trip(table))), mapping)
    refuse_periodic_totals(table, mapping)
    _ask_about_many_blanks(table, mapping)
    return _with_sailed(_with_sound_catches(table, mapping), mapping)


def _without_closing_sum(table: Table, mapping: TableMapping) -> Table:
    """A last row with no date, whose catch is the sum of the rest, is a total with no label."""
    catch_t = table["catch_t"]
    closing = np.arange(len(table)) == len(table) - 1
    is_sum = np.isclose(catch_t[-1], np.nansum(catch_t[:-1]), rtol=1e-4)
    undated = np.isnat(table["date"]) | (mapping.fill_down and len(table) > _FEWEST_SUMMED)
    return table.without(closing & is_sum & undated, A_TOTAL)


def _dated_by_trip(table: Table) -> Table:
    """A trip on which the net was never shot has no date of a set, but it has its own."""
    dates = table["date"]
    for role in ("departure", "landing"):
        dates = np.where(np.isnat(dates), table.columns.get(role, dates), dates)
    return table.having(date=dates)


def _labelled(table: Table) -> Table:
    for role, reason in _UNLABELLED.items():
        if role not in table:
            continue
        blank, name = _blank(table, role), title(ROLE[role])
        lost = blank & ~np.isnan(table["catch_t"])
        if blank.all() or lost.sum() > max(1, _MOST_UNLABELLED * len(table)):
            cause = Text(
                "{header} is blank here, and in {rows} in all.",
                "{header} está en blanco aquí, y en {rows} en total.",
            )
            above = Text("a blank means the same as above", "en blanco significa igual que arriba")
            offers = [
                *([] if blank[0] else [choice(above, fill_down=True)]),
                choice(
                    Text("another column is ", "otra columna es ") + name, columns={role: HEADER}
                ),
                *([_NO_VESSEL] if blank.all() and role == "vessel" else []),
            ]
            refuse(table.note_on(blank, cause, *offers, header=table.headers[role]))
        lost_t = np.nansum(table["catch_t"][lost])
        warning = Text(
            "{tonnes:,.2f} t were left out with the rows {reason}.",
            "Se omitieron {tonnes:,.2f} t con las filas {reason}.",
        ).format(tonnes=lost_t, reason=reason)
        table = table.without(blank, reason).having(warnings=[warning] if lost_t else [])
    return table


def _blank(table: Table, role: str) -> Bools:
    values = table[role]
    return np.isnat(values) if values.dtype.kind == "M" else values == ""


def _ask_about_many_blanks(table: Table, mapping: TableMapping) -> None:
    blank = np.isnan(table["catch_t"])
    is_explained = mapping.blank_catch or {"sailed", "trip", "species"} & table.headers.keys()
    are_many = blank.sum() >= max(_MANY_BLANKS, _MANY_BLANKS_SHARE * len(table))
    if is_explained or blank.all() or not are_many:
        return
    cause = Text(
        "the catch is blank here and in {share:.0%} of the rows, and nothing says whether the"
        " vessel sailed.",
        "la captura está en blanco aquí y en el {share:.0%} de las filas, y nada dice si el buque"
        " salió.",
    )
    missing = choice(Text("the figure is missing", "falta el dato"), blank_catch="unknown")
    refuse(table.note_on(blank, cause, *MEANINGS_OF_BLANK, missing, share=blank.mean()))


def _with_sound_catches(table: Table, mapping: TableMapping) -> Table:
    catch_t = table["catch_t"]
    table = table.having(warnings=list(_doubts_of_unit(table, mapping)))
    negative = Text("the catch is negative, {t:g} t.", "la captura es negativa, {t:g} t.")
    huge = Text(
        "a catch of {t:,.0f} t fits in no seiner.",
        "una captura de {t:,.0f} t no cabe en ningún cerquero.",
    )
    faults = [
        (catch_t < 0, lambda row: negative.format(t=catch_t[row])),
        (catch_t > _HEAVIEST_T, lambda row: huge.format(t=catch_t[row])),
    ]
    reason = Text("with an impossible catch", "con una captura imposible")
    return table.sound(faults, reason, mapping.skip_bad_rows)


def _doubts_of_unit(table: Table, mapping: TableMapping) -> Iterator[Note]:
    """Warnings, or a refusal if the catches cannot be in the unit that they were read in."""
    catch_t, header = table["catch_t"], quoted(table.headers["catch_t"])
    typical_t = np.median(catch_t[catch_t > 0]) if (catch_t > 0).any() else 0.0
    if typical_t > (_HEAVIEST_T if "catch_t" in table.units else _HEAVIEST_TYPICAL_T):
        cause = Text(
            "a typical catch in {header} comes to {t:,.0f} t, which is large for a seiner. Check"
            " its unit and its decimal mark.",
            "una captura típica en {header} resulta de {t:,.0f} t, que es mucho para un cerquero."
            " Revise su unidad y su signo decimal.",
        ).format(header=header, t=typical_t)
        units = ("kg", "lb") if typical_t > _HEAVIEST_T else ("kg", "lb", "t")
        answers = [in_unit(unit) for unit in units if unit != table.units.get("catch_t")]
        raise refusal(table.name, cause, *answers)
    yield from taken_as_tonnes(table)
    if 0 < typical_t < _LIGHTEST_TYPICAL_T:
        cause = Text(
            "A typical catch is only {kg:.3g} kg. Check its unit and its decimal mark.",
            "Una captura típica es de solo {kg:.3g} kg. Revise su unidad y su signo decimal.",
        )
        yield note("", cause.format(kg=1e3 * typical_t))


def _with_sailed(table: Table, mapping: TableMapping) -> Table:
    catch_t = table["catch_t"]
    sailed = table["sailed"] if "sailed" in table else np.ones(len(table))
    if (sailed == 1).any() and not (sailed == 0).any():  # Ticks only: no tick is a no.
        sailed = np.nan_to_num(sailed)
    errors = (table.columns.get("sailed", sailed) == 0) & (catch_t > 0)
    if errors.any():
        cause = Text(
            "there is catch on a day marked as not sailed. {rows} counted as sailed.",
            "hay captura en un día marcado como no trabajado. Se contó como trabajado en {rows}.",
        )
        table = table.having(warnings=[table.note_on(errors, cause)])
    sailed = np.where(catch_t > 0, 1.0, sailed)
    if mapping.blank_catch == "port":
        sailed = np.where(np.isnan(catch_t), 0.0, sailed)
    is_zero = (sailed == 0) | (np.isnan(catch_t) & (mapping.blank_catch == "zero"))
    table = table.having(sailed=sailed, catch_t=np.where(is_zero, 0.0, catch_t))
    reason = Text(
        "with no catch and no word of whether the vessel sailed",
        "sin captura ni dato de si se salió",
    )
    return table.without(np.isnan(sailed), reason)
