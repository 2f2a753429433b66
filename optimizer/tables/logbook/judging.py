"""Whether a log can be what it was read as, and what in it a user should look at again."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from optimizer.arrays import Floats
from optimizer.tables.advice import AS_LOGGED, Choice, Note, choice, note, refusal, refuse
from optimizer.tables.conventions import NOT_A_LOG
from optimizer.tables.groups import lookalikes, overlooked
from optimizer.tables.headers import title
from optimizer.tables.logbook.columns import NET_RANGE_FATHOMS, ROLE
from optimizer.tables.mapping import TableMapping
from optimizer.tables.questions import span_choice
from optimizer.tables.table import Table
from optimizer.text import Text, counted, quoted

#: The fewest and the most days between the rows of a table of totals, and how many rows show it.
_PERIODS = {
    Text("a week", "una semana"): (7, 7, 6),
    Text("half a month", "una quincena"): (13, 17, 6),
    Text("a month", "un mes"): (26, 35, 4),
    Text("a year", "un año"): (360, 371, 3),
}
_NEARLY_ALL = 0.8
#: A catch this many times the 95th percentile is likelier a misplaced decimal mark than a catch.
_OUTLIER_RATIO = 8
#: A first or last date this far from the next may have a mistyped month or year.
_STRAY_DAYS = 45
#: Fish is also carried on deck, and skippers estimate. A day may hold two trips.
_MOST_OF_A_HOLD, _MOST_OVERLOADS = 1.25, 0.1
#: For a hold that is only the fleet's average, of which its largest vessel may be twice.
_LARGEST_OF_AVERAGE = 2
#: Outside these, a column called net or speed is something else: a weight, or speed while hauling.
_BELIEVABLE = {"net_fathoms": NET_RANGE_FATHOMS, "speed_kn": (6, 20)}

HOLD_IN_TONNES = choice(
    Text("the log's holds are in tonnes", "sus bodegas están en toneladas"), units={"hold": "t"}
)


def refuse_periodic_totals(table: Table, mapping: TableMapping) -> None:
    """Rows that come at a regular interval, and give no days at sea, are totals and not days."""
    has_length = "trip_days" in table or ("departure" in table and "landing" in table)
    if has_length or mapping.accept_unusual:
        return
    day, dates = pd.factorize(table["date"].astype("M8[D]").astype(np.int64), sort=True)
    vessel, day = np.divmod(np.sort(pd.unique(table["vessel_id"] * len(dates) + day)), len(dates))
    gaps = np.diff(dates[day])[np.diff(vessel) == 0]
    for period, (fewest, most, enough) in _PERIODS.items():
        # A vessel may miss a period, so that two or three lie between its rows.
        regular = np.ceil(gaps / most) <= gaps // fewest
        is_usual = np.mean((gaps >= fewest) & (gaps <= most)) > 0.5 if gaps.size else False
        if len(dates) >= enough and is_usual and regular.mean() > _NEARLY_ALL:
            raise refusal(table.name, _periodic(period), *([AS_LOGGED] if most < 26 else []))
    edges = (dates.astype("M8[D]"), (dates + 1).astype("M8[D]"))
    if len(dates) >= 4 and any((day == day.astype("M8[M]")).all() for day in edges):
        raise refusal(table.name, _periodic(Text("a month", "un mes")))


def _periodic(period: Text) -> Text:
    return Text(
        "a vessel's rows are {period} apart, so they seem to be totals and not days. A daily catch"
        " can be fitted only to days, sets or trips: {then}.",
        "las filas de un buque distan {period}, así que parecen totales y no días. La captura"
        " diaria solo se ajusta a días, lances o viajes: {then}.",
    ).format(period=period, then=NOT_A_LOG)


def doubts(table: Table, mapping: TableMapping) -> Iterator[Note]:
    """Unused columns that look like a second date, a vessel where there is none, or a hold."""
    dates = lookalikes(table, ROLE["date"], mapping)
    if dates and not ("departure" in table and "landing" in table):
        headers = {table.headers.get(role) for role in ("date", "departure", "landing")}
        used = [one for one in table.samples if " ".join(one.header.split()) in headers]
        cause = Text(
            "a second date was not used, so trips may be read as shorter than they were: {all}.",
            "no se usó una segunda fecha, y los viajes pueden leerse más cortos que fueron: {all}.",
        ).format(all=", ".join(one.shown for one in dates[:3]))
        ends = span_choice([*used, *dates], ROLE["departure"], ROLE["landing"])
        yield note(table.name, cause, *([ends] if ends else []))
    else:
        yield from overlooked(table, ROLE["date"], mapping)
    if "vessel" not in table:
        yield from overlooked(table, ROLE["vessel"], mapping)
    if "hold_t" in table and "hold_t" not in table.units:
        cause = Text(
            "{header} was not used, as it names no unit and may be a volume.",
            "No se usó {header}, pues no indica su unidad y puede ser un volumen.",
        ).format(header=quoted(table.headers["hold_t"]))
        yield note("", cause, HOLD_IN_TONNES)


def oddities(table: Table) -> Iterator[Note]:
    """A catch or a date that is far from all the others."""
    caught_t = pd.Series(table["catch_t"]).loc[lambda catch_t: catch_t > 0]
    huge_t = caught_t[caught_t > _OUTLIER_RATIO * caught_t.quantile(0.95, interpolation="lower")]
    if not huge_t.empty:
        cause = Text(
            "a catch of {t:,.0f} t is far above the rest ({rows}). It was used: check its decimal"
            " mark and unit.",
            "una captura de {t:,.0f} t supera con mucho al resto ({rows}). Se usó: revise su signo"
            " decimal y su unidad.",
        ).format(t=huge_t.max(), rows=counted(len(huge_t), "row"))
        yield note(table.place(huge_t.idxmax()), cause)
    day = table["date"].astype("M8[D]")
    dates = np.unique(day)
    apart = np.diff(dates).astype(int) > _STRAY_DAYS
    for end in (0, -1):
        if len(dates) > 2 and apart[end]:
            cause = Text(
                "{day} is far from every other date. It was used: check its month and year.",
                "{day} está lejos de todas las demás fechas. Se usó: revise su mes y su año.",
            ).format(day=str(dates[end]))
            yield note(table.place(int((day == dates[end]).argmax())), cause)


def believable_mean(table: Table, role: str) -> float | None:
    """None unless most of the column's figures could be a seiner's net or cruise speed."""
    values, (low, high) = table.columns.get(role, np.empty(0)), _BELIEVABLE[role]
    within = values[(values >= low) & (values <= high)]
    return float(within.mean()) if 2 * within.size > (values > 0).sum() else None


def unbelievable(table: Table) -> list[Text]:
    warning = Text(
        "{header} was not used, as {role} would be outside {low:,} to {high:,}.",
        "No se usó {header}, pues {role} quedaría fuera de {low:,} a {high:,}.",
    )
    return [
        warning.format(
            header=quoted(table.headers[role]), role=title(ROLE[role]), low=low, high=high
        )
        for role, (low, high) in _BELIEVABLE.items()
        if role in table and believable_mean(table, role) is None
    ]


def mean_hold_t(table: Table) -> float | None:
    holds_t = _holds_t(table)
    return float(holds_t[holds_t > 0].mean()) if (holds_t > 0).any() else None


def overloads(
    table: Table, average_t: float | None, mapping: TableMapping, suspects: Sequence[Choice]
) -> list[Note]:
    """A warning if a few rows caught more than the hold carries, and a refusal if many did."""
    holds_t, catch_t = _holds_t(table), table["catch_t"]
    is_own = holds_t > 0
    holds_t = np.where(is_own, holds_t, average_t or np.nan)
    over = catch_t > holds_t * np.where(is_own, _MOST_OF_A_HOLD, _LARGEST_OF_AVERAGE)
    if not over.any():
        return []
    row = int(over.argmax())
    cause = Text(
        "a catch of {t:,.0f} t is more than a hold of {hold:,.0f} t carries ({rows} in all).",
        "una captura de {t:,.0f} t no cabe en una bodega de {hold:,.0f} t ({rows} en total).",
    )
    sizes = {"t": catch_t[row], "hold": holds_t[row]}
    if over.sum() > max(1, _MOST_OVERLOADS * np.sum(catch_t > 0)) and not mapping.accept_unusual:
        refuse(table.note_on(over, cause, *suspects, AS_LOGGED, **sizes))
    return [table.note_on(over, cause, **sizes)]


def _holds_t(table: Table) -> Floats:
    """NaN where the log gives no hold in a unit of weight: with none, it is as often a volume."""
    return table["hold_t"] if "hold_t" in table.units else np.full(len(table), np.nan)
