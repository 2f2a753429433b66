"""Which rows belong to one trip, and which days each trip kept its vessel at sea."""

import numpy as np
import pandas as pd

from optimizer.arrays import Bools, Floats
from optimizer.tables.advice import HEADER, Choice, Note, choice, note, refusal
from optimizer.tables.headers import title
from optimizer.tables.logbook.columns import ROLE, SET_WORDS
from optimizer.tables.logbook.vessels import codes, vessel_choices
from optimizer.tables.table import Table
from optimizer.tables.values.dates import DAY_S
from optimizer.tables.words import plain
from optimizer.text import Text, counted, quoted

_LONGEST_TRIP_DAYS = 90
#: After this long without a row, a trip's number has been used again.
_LONGEST_SILENCE_DAYS = 10
_MOST_OVERLAPS = 0.2
_TOO_LONG = Text("the trip lasts over {days} days.", "el viaje dura más de {days} días.").format(
    days=_LONGEST_TRIP_DAYS
)
_NO_SET = Text(
    "A day of a trip with no set counts as a day at sea with no catch.",
    "Un día de viaje sin lances cuenta como día en el mar sin captura.",
)
_FIRST_DAY = Text(
    "The date was taken as the first day of each trip.",
    "La fecha se tomó como el primer día de cada viaje.",
)
_SHARED = Text(
    "Each trip's catch was shared evenly among its days. Tonnes and days at sea are right, but"
    " blank days and large days are rarer than they really were.",
    "La captura de cada viaje se repartió por igual entre sus días. Las toneladas y los días en el"
    " mar son correctos, pero hay menos días sin pesca y días muy buenos que en la realidad.",
)
_ONE_DAY = Text(
    "Trips have one date and no length, so each was taken as one day at sea.",
    "Los viajes tienen una sola fecha y ninguna duración, así que cada uno cuenta como un día.",
)


def with_sound_trips(table: Table, skip_bad_rows: bool) -> Table:
    """Refuse, or leave out, rows whose dates cannot belong to one trip."""
    date, left, back = (_days(table, role) for role in ("date", "departure", "landing"))
    length = table.columns.get("trip_days", date * np.nan)
    longest = np.fmax(np.fmax(back - left, length), np.fmax(date - left, back - date))
    outside = (back >= left) & ((date < left - 1) | (date > back + 1))
    faults = [
        (
            back < left,
            Text("the trip ends before it starts.", "el viaje termina antes de empezar."),
        ),
        (outside, Text("the date is outside its trip.", "la fecha queda fuera de su viaje.")),
        (longest > _LONGEST_TRIP_DAYS, _TOO_LONG),
        (length < 0, Text("the trip lasts less than no time.", "su duración es negativa.")),
    ]
    reason = Text("with impossible trip dates", "con fechas de viaje imposibles")
    return table.sound(faults, reason, skip_bad_rows)


def sea_rows(table: Table) -> pd.DataFrame:
    """The rows at sea in order of vessel and time, indexed by their row in the table.

    `trip` numbers the trips, and `leg` each pair of departure and landing within one. A row with
    nothing to tie it to a trip is a trip of its own.
    """
    labels = {
        role: np.where(table[role] == "", -1, codes(table[role])) if role in table else -1
        for role in ("trip", "set", "time", "species")
    }
    frame = pd.DataFrame({
        "vessel": table["vessel_id"],
        "when": _seconds(table, "date"),
        "day": _days(table, "date").astype(np.int64),
        "left": _seconds(table, "departure"),
        "back": _seconds(table, "landing"),
        "length": table.columns.get("trip_days", np.nan),
        "catch_t": table["catch_t"],
        **labels,
    })[table["sailed"] == 1]  # fmt: skip
    ends = frame[["left", "back"]].fillna(-1.0)
    keys = np.where(frame["trip"].to_numpy()[:, None] < 0, ends, -1.0)
    order = np.lexsort((frame["when"], keys[:, 1], keys[:, 0], frame["trip"], frame["vessel"]))
    frame, ends = frame.iloc[order].copy(), ends.iloc[order]
    numbered, dated = frame["trip"].to_numpy() >= 0, (ends >= 0).any(axis=1).to_numpy()
    silence = np.diff(frame["day"], prepend=0) > _LONGEST_SILENCE_DAYS
    new_leg = changes(ends)
    new_trip = changes(frame[["vessel", "trip"]]) | np.where(
        numbered, silence & (new_leg | ~dated), new_leg | ~dated
    )
    frame["tied"] = numbered | dated
    frame["trip"], frame["leg"] = np.cumsum(new_trip), np.cumsum(new_trip | new_leg)
    return frame


def changes(frame: pd.DataFrame) -> Bools:
    """Whether each row differs from the one above it."""
    values = frame.to_numpy()
    return np.r_[True, (values[1:] != values[:-1]).any(axis=1)]


def with_spans(rows: pd.DataFrame) -> pd.DataFrame:
    """Adds the `first` and `last` day at sea of each row's leg.

    A leg with clock times lasts its hours over 24, rounded up, so that one night is one day. With
    dates alone, both end days count. Either way it takes in the days of all its rows. With no
    departure, the clock time of its first row stands for one.
    """
    legs = rows.groupby("leg")
    earliest, latest = (legs["day"].transform(end).to_numpy() for end in ("min", "max"))
    left, back = rows["left"].to_numpy(), rows["back"].to_numpy()
    began = legs["when"].transform("min").to_numpy()
    stands_in = (began % DAY_S > 0) & (began < back) & legs["length"].transform("max").isna()
    left = np.where(np.isnan(left) & stands_in, began, left)
    left_day, back_day = left // DAY_S, back // DAY_S
    timed = (left % DAY_S > 0) & (back % DAY_S > 0)
    length = np.where(timed, np.ceil((back - left) / DAY_S), back_day - left_day + 1)
    length = np.where(np.isnan(length), np.ceil(legs["length"].transform("max")), length)
    one_ended = np.fmax(latest - left_day, back_day - earliest) + 1
    length = np.fmax(np.where(np.isnan(length), one_ended, length), 1)
    start = np.where(np.isnan(left), back_day - length + 1, left_day)
    first = np.fmin(
        earliest, np.where(np.isnan(start), earliest, np.fmax(start, latest - length + 1))
    )
    last = np.fmax(latest, first + length - 1)
    return rows.assign(first=first.astype(np.int64), last=last.astype(np.int64))


def dated_by_trip(rows: pd.DataFrame, table: Table) -> bool:
    """Whether a row's date is that of its trip, and so does not say when the fish was caught."""
    header = table.headers["date"]
    if header in (table.headers.get("departure"), table.headers.get("landing")):
        return True
    of_sets = not SET_WORDS.isdisjoint(plain(header).split())
    return not of_sets and not (changes(rows[["day"]]) & ~changes(rows[["leg"]])).any()


def overlaps(rows: pd.DataFrame, table: Table) -> list[Note]:
    """A warning if a few trips start before the last has ended, and a refusal if many do."""
    legs = rows.drop_duplicates(["vessel", "first", "last"]).sort_values(
        ["vessel", "first", "last"]
    )
    if len(long := legs.index[legs["last"] - legs["first"] > _LONGEST_TRIP_DAYS + 2]):
        raise refusal(table.place(long[0]), _TOO_LONG, *_ignoring(table, "trip"))
    early = ~changes(legs[["vessel"]]) & (legs["first"] < legs["last"].shift()).to_numpy()
    if not early.any():
        return []
    place = table.place(legs.index[early][0])
    cause = Text(
        "the trip starts before the vessel's last one has ended ({trips} in all).",
        "el viaje empieza antes de que termine el anterior del buque ({trips} en total).",
    ).format(trips=counted(early.sum(), "trip"))
    if early.sum() > max(1, _MOST_OVERLAPS * len(legs)):
        wrong = _ignoring(table, "trip", "trip_days", "departure", "landing")
        raise refusal(place, cause, *vessel_choices(table), *wrong)
    shared = Text(" Their shared days count once.", " Los días que comparten cuentan una vez.")
    return [note(place, cause + shared)]


def notes(rows: pd.DataFrame, catches: pd.DataFrame, table: Table) -> list[Text]:
    known = catches[catches["catch_t"].notna()]
    if (rows["last"] > rows["first"]).any() and (known["last"] == known["first"]).all():
        return [_NO_SET]
    if "trip_days" in table and not ("departure" in table or "landing" in table):
        return [_FIRST_DAY]
    return []


def warnings(catches: pd.DataFrame, table: Table) -> list[Text]:
    if ((catches["last"] > catches["first"]) & catches["catch_t"].notna()).any():
        return [_SHARED]
    ends = [role for role in ("departure", "landing") if role in table]
    is_dated_by_an_end = [table.headers[role] for role in ends] == [table.headers["date"]]
    if is_dated_by_an_end and "trip_days" not in table:
        label = Text("a column has ", "una columna tiene ")
        roles = [role for role in ("departure", "landing", "trip_days") if role not in ends]
        answers = (choice(label + title(ROLE[role]), columns={role: HEADER}) for role in roles)
        return [note("", _ONE_DAY, *answers)]
    return []


def _ignoring(table: Table, *roles: str) -> list[Choice]:
    label = Text("{header} is not {role}", "{header} no es {role}")
    return [
        choice(label.format(header=quoted(header), role=title(ROLE[role])), columns={role: ""})
        for role in roles
        if (header := table.headers.get(role))
    ]


def _seconds(table: Table, role: str) -> Floats:
    if role not in table:
        return np.full(len(table), np.nan)
    return (table[role] - np.datetime64(0, "s")) / np.timedelta64(1, "s")


def _days(table: Table, role: str) -> Floats:
    return _seconds(table, role) // DAY_S
