"""Telling a catch that is written on several rows from several catches that are equal."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from optimizer.errors import InputError
from optimizer.tables.advice import Choice, choice, note, refusal
from optimizer.tables.groups import ONLY
from optimizer.tables.logbook.blocks import TITLES
from optimizer.tables.logbook.columns import TRIP_WORDS
from optimizer.tables.logbook.trips import changes
from optimizer.tables.logbook.vessels import ask_for_vessel
from optimizer.tables.mapping import TableMapping
from optimizer.tables.table import Table
from optimizer.tables.values.dates import DAY_S
from optimizer.tables.words import plain
from optimizer.text import Text, counted, listed

#: Skippers round their estimates, so some rows agree by chance. This many do not.
_MOSTLY = 0.6
#: So many trips with one figure on all their days leave no doubt that it is the total.
_CONVINCING = 5
#: Above this share, rows that copy others are a way of writing and not errors.
_MOST_COPIES = 0.1
#: Where two catches picked at random agree less often than this, runs of one figure are no chance.
_RARELY_EQUAL = 0.2

_SET = ["vessel", "when", "time", "set"]
_DAY = ["vessel", "day"]

_WHOLES = {"set": Text("set", "lance"), "day": Text("day", "día"), "trip": Text("trip", "viaje")}
_EACH_ROW = choice(
    Text("each row is a catch of its own", "cada fila es una captura distinta"), catch_per="row"
)


def total_of(whole: str) -> Choice:
    label = Text(
        "the figure is the {whole}'s total, written again",
        "la cifra es el total del {whole}, repetido",
    )
    return choice(label.format(whole=_WHOLES[whole]), catch_per=whole)


@dataclass
class Tally:
    """The rows at sea, with every repeated catch set to zero, and what was made of them."""

    rows: pd.DataFrame
    per_trip: bool = False
    notes: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)


def counted_once(rows: pd.DataFrame, table: Table, mapping: TableMapping) -> Tally:
    tally = Tally(rows)
    says_trip = not TRIP_WORDS.isdisjoint(plain(table.headers["catch_t"]).split())
    per = mapping.catch_per or ("trip" if says_trip else _infer(tally, table))
    if per == "trip":
        tally.rows, tally.per_trip = _tied_by_catch(rows), True
    if per != "row" and (per != "set" or _tells_sets_apart(rows)):
        _zero_repeats(tally, {"set": _SET, "day": _DAY, "trip": ["trip"]}[per], per)
    elif not mapping.catch_per:
        _zero_copies(tally, table)
    return tally


def _infer(tally: Tally, table: Table) -> str:
    """What one figure in the catch column stands for, where the rows leave no doubt."""
    rows = tally.rows
    if _written_once_a_trip(rows):
        cause = Text(
            "Each trip has a catch on one row only, which was taken as the trip's total.",
            "Cada viaje tiene captura en una sola fila, que se tomó como el total del viaje.",
        )
        label = Text(
            "the other rows' catches are missing", "faltan las capturas de las otras filas"
        )
        tally.warnings.append(note("", cause, choice(label, catch_per="row")))
        return "trip"
    in_trips = _equal_groups(rows[rows["tied"]], ["trip", "species"])
    if len(in_trips):
        if (in_trips["days"] > 1).sum() >= _CONVINCING:
            cause = Text(
                "Every row of a trip has the same catch, which was taken as the trip's total.",
                "Todas las filas de un viaje tienen igual captura, que se tomó como su total.",
            )
            tally.warnings.append(note("", cause, _EACH_ROW))
            return "trip"
        raise _ask(table, in_trips, "trip")
    if "species" in table and len(groups := _equal_groups(rows, _SET)):
        raise _ask(table, groups, "set" if _tells_sets_apart(rows) else "day")
    if len(in_days := _equal_groups(rows[~rows["tied"]], [*_DAY, "species"])):
        if _runs_over_days(rows):
            raise _ask(table, in_days, "trip")
        if not _tells_sets_apart(rows):
            raise _ask(table, in_days, "day")
        cause = Text(
            "On {days}, sets of one vessel have equal catches, which were added.",
            "En {days}, los lances de un buque tienen capturas iguales, que se sumaron.",
        ).format(days=counted(len(in_days), "day"))
        tally.warnings.append(note("", cause, total_of("day")))
    elif len(runs := _runs_of_one_figure(rows[~rows["tied"]])):
        raise _ask(table, runs, "trip")
    _refuse_unnamed_vessels(rows, table)
    return "row"


def _written_once_a_trip(rows: pd.DataFrame) -> bool:
    """Whether trips of several days have one figure each and blanks, as merged cells leave."""
    trips = rows[rows["tied"]].groupby("trip")
    several_days = trips["day"].max() > trips["day"].min()
    figures = trips["catch_t"].count()[several_days]
    return bool((figures == 1).sum() >= _CONVINCING and (figures <= 1).mean() > 1 - _MOST_COPIES)


def _runs_of_one_figure(rows: pd.DataFrame) -> pd.DataFrame:
    """The runs of days with one catch, if they are far commoner than rounding would make them."""
    caught_t = rows["catch_t"][rows["catch_t"] > 0]
    if caught_t.empty or not _runs_over_days(rows):
        return rows[:0]
    # A vessel that often fills its hold repeats that figure, so chance is each vessel's own.
    shares = caught_t.groupby(rows["vessel"]).value_counts(normalize=True)
    chance = (shares**2).groupby("vessel").sum().mean()
    runs = _equal_groups(_tied_by_catch(rows), ["trip"])
    return runs if len(runs) >= _CONVINCING and chance < _RARELY_EQUAL else rows[:0]


def _equal_groups(rows: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """The groups of several rows with one catch on them all, if most such groups are so."""
    caught = rows[rows["catch_t"] > 0].reset_index(names="row")
    several = caught[caught.duplicated(keys, keep=False)]
    if several.empty:
        return several
    groups = several.groupby(keys).agg(
        low=("catch_t", "min"),
        high=("catch_t", "max"),
        days=("day", "nunique"),
        row=("row", "min"),
        other=("row", "max"),
    )
    equal = groups[groups["low"] == groups["high"]]
    return equal if len(equal) > _MOSTLY * len(groups) else equal[:0]


def _ask(table: Table, groups: pd.DataFrame, whole: str) -> InputError:
    row, other = groups.sort_values("row")[["row", "other"]].iloc[0]
    cause = Text(
        "{header} is the same here and on line {line}, and so in {groups}.",
        "{header} es igual aquí y en la línea {line}, y así en {groups}.",
    )
    where = {"line": table.places.line[other], "groups": counted(len(groups), whole)}
    said = cause.format(header=table.headers["catch_t"], **where)
    return refusal(table.place(row), said, total_of(whole), _EACH_ROW)


def _names_its_set(rows: pd.DataFrame) -> pd.Series:
    return (rows["when"] % DAY_S > 0) | (rows["time"] >= 0) | (rows["set"] >= 0)


def _tells_sets_apart(rows: pd.DataFrame) -> bool:
    return bool(_names_its_set(rows).any())


def _runs_over_days(rows: pd.DataFrame) -> bool:
    """Whether a day's figure is often the next day's too, as a trip's total would be."""
    days = rows[rows["catch_t"] > 0].drop_duplicates(_DAY).sort_values(_DAY)
    follows = ~changes(days[["vessel"]]) & (days["day"].diff() == 1)
    carried = (follows & (days["catch_t"].diff() == 0)).sum()
    return bool(carried >= max(2, follows.sum() / 3))


def _tied_by_catch(rows: pd.DataFrame) -> pd.DataFrame:
    """Where nothing names the trips, one is a vessel's run of rows with the same total."""
    if rows["tied"].any():
        return rows
    new = changes(rows[["vessel", "catch_t"]]) | (np.diff(rows["day"], prepend=0) > 1)
    return rows.assign(trip=np.cumsum(new), leg=np.cumsum(new))


def _zero_repeats(tally: Tally, keys: list[str], whole: str) -> None:
    rows = tally.rows
    again = rows.duplicated([*keys, "species", "catch_t"])
    if len(_equal_groups(rows[~again], keys)):  # The total is of all species together.
        again = rows.duplicated([*keys, "catch_t"])
    again &= rows["catch_t"] > 0
    tally.rows = rows.assign(catch_t=rows["catch_t"].mask(again, 0.0))
    if again.any():
        said = Text(
            "Each {whole}'s catch counts once; {rows} repeated it.",
            "La captura de cada {whole} cuenta una vez; se repetía en {rows}.",
        )
        tally.notes.append(said.format(whole=_WHOLES[whole], rows=counted(again.sum(), "row")))


def _zero_copies(tally: Tally, table: Table) -> None:
    """The same set of the same vessel at the same moment, with the same catch, was pasted twice."""
    rows = tally.rows
    caught = rows["catch_t"] > 0
    again = rows.duplicated([*_SET, "species", "catch_t"]) & _names_its_set(rows) & caught
    if again.sum() > max(1, _MOST_COPIES * caught.sum()):
        raise _ask(table, _equal_groups(rows, [*_SET, "species", "catch_t"]), "set")
    if again.any():
        tally.rows = rows.assign(catch_t=rows["catch_t"].mask(again, 0.0))
        cause = Text(
            "this set is entered twice. Not counted again: {rows} with {tonnes:,.2f} t.",
            "este lance está anotado dos veces. No se volvió a contar: {rows} con {tonnes:,.2f} t.",
        ).format(rows=counted(again.sum(), "row"), tonnes=rows["catch_t"][again].sum())
        tally.warnings.append(note(table.place(rows.index[again].min()), cause, _EACH_ROW))


def _refuse_unnamed_vessels(rows: pd.DataFrame, table: Table) -> None:
    if table.headers.get("vessel", TITLES) != TITLES or _tells_sets_apart(rows):
        return
    shared = rows.duplicated([*_DAY, "species"])
    if shared.mean() > 1 - _MOSTLY:
        cause = Text("days have several rows", "hay varias filas por día")
        raise ask_for_vessel(table, rows.index[shared].min(), cause)


def refuse_copied_sheets(rows: pd.DataFrame, table: Table) -> None:
    """A sheet that covers the vessel-days of another would double the catch."""
    if len(table.places.sheets) == 1:
        return
    days = rows[_DAY].assign(sheet=table.places.sheet[rows.index]).sort_index().drop_duplicates()
    again = days.duplicated(_DAY)
    copies = again.groupby(days["sheet"]).mean() > _MOST_COPIES
    if copies.any():
        cause = Text(
            "an earlier sheet has this vessel on this day too, so one may be a copy or a summary.",
            "una hoja anterior también tiene este buque en este día, así que una puede ser una"
            " copia o un resumen.",
        )
        names = [place.rpartition("[")[2].removesuffix("]") for place in table.places.sheets]
        own = [name for index, name in enumerate(names) if not copies.get(index, False)]
        answer = choice(ONLY.format(value=listed(own)), sheets=own)
        raise refusal(table.place(days.index[again][0]), cause, answer)
