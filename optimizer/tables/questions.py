"""What to ask where a role has no column, or several, with the likely answers."""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from itertools import permutations

import numpy as np
import pyarrow as pa

from optimizer.tables.advice import HEADER, Choice, Note, choice, note
from optimizer.tables.cells import TOTAL_LABEL
from optimizer.tables.conventions import NOT_A_LOG
from optimizer.tables.headers import (
    ROLE_IS,
    Doubt,
    affinity,
    all_of,
    fits,
    given_columns,
    named,
    short_name,
    title,
)
from optimizer.tables.layout import Layout
from optimizer.tables.likely import MOSTLY, candidates, could_be, merit
from optimizer.tables.mapping import TableMapping
from optimizer.tables.roles import MONTH, YEAR, Role, parts_of
from optimizer.tables.table import Sample
from optimizer.tables.values.dates import split_dates
from optimizer.tables.values.measures import measure_in
from optimizer.tables.words import plain
from optimizer.text import Text, joined, listed, quoted

_OFFERED, _LISTED = 4, 8
_NEARLY_ALL, _MOST_DATES, _LONGEST_SPAN_DAYS = 0.9, 6, 60
_A_MONTH = Role("month", "month")


def questions(layout: Layout, roles: Sequence[Role], mapping: TableMapping) -> list[Note]:
    """All that stands in the way of reading a sheet's columns, each with its likely answers."""
    if not any(layout.header):
        return [note(layout.sheet.place, Text("it is empty.", "está vacío."))]
    given = given_columns(roles, mapping)
    asked = []
    for role in (role for role in roles if role.name in layout.match.missing):
        misnamed = [
            one
            for one in (role, *parts_of(role))
            if one.name in given and not named(layout.header, given[one.name])
        ]
        asked += [_misnamed(layout, one, given[one.name]) for one in misnamed[:1]]
        asked += [] if misnamed else [_absent(layout, role, roles)]
    asked += [(_strays if one.shares else _rivals)(layout, one) for one in layout.match.doubts]
    return asked


def _absent(layout: Layout, role: Role, roles: Sequence[Role]) -> Note:
    rivals = [one for one in roles if one.name in layout.match.missing and one is not role]
    found = [
        one
        for one in candidates(layout.unused, role)
        if all(merit(one, rival) <= max(merit(one, role), 0) for rival in rivals)
    ]
    joint = list(_joint_choices(layout, role, roles))
    across = list(_across_choices(layout, role, roles, found))
    is_clear = not (joint or across) and _clear_first(found, role)
    singles = [
        _naming({role: one}, likely=is_clear and one is found[0])
        for one in found[:_OFFERED]
        if not any(answer.likely for answer in joint)
    ]
    cause = Text(
        "no column is recognised as {role}.", "no se reconoce ninguna columna como {role}."
    )
    cause = cause.format(role=title(role))
    if role.kind == "date" and not (found or joint) and _has_months(layout):
        cause += Text(" It has months and no days: ", " Tiene meses y no días: ") + NOT_A_LOG + "."
    if joint or is_clear:
        return note(layout.place, cause, *joint, *singles)
    if across:
        singles = singles if len(found) <= _OFFERED else []
    elif found[_OFFERED:] and merit(found[0], role) <= 0:  # So many guesses would be no help.
        singles = []
        shown = [one.shown for one in found[:_LISTED]]
        shown += [quoted(one.handle) for one in found[_LISTED:40]]
        cause += Text(" These could be: ", " Podrían ser: ") + ", ".join(shown) + "."
    elif not found:
        cause += Text(" The headers are ", " Los encabezados son ") + all_of(layout.header) + "."
    other = ROLE_IS.format(role=title(role), column=Text("another column", "otra columna"))
    unknown = choice(other, columns={short_name(role): HEADER})
    return note(layout.place, cause, *across, *singles, unknown)


def _has_months(layout: Layout) -> bool:
    return any(fits(one.header, MONTH) or could_be(one, _A_MONTH) for one in layout.unused)


def _joint_choices(layout: Layout, role: Role, roles: Sequence[Role]) -> Iterator[Choice]:
    """A date may be given by a trip's two ends, or by its year, month and day."""
    ends = [one for name in role.stand_ins for one in roles if one.name == name]
    if len(ends) == 2 and (answer := span_choice(layout.unused, *ends)):
        yield answer
        return
    picks: dict[Role, Sample] = {}
    for part in parts_of(role):
        found = [one for one in candidates(layout.unused, part) if one not in picks.values()]
        if _clear_first(found, part):
            picks[part] = found[0]
    if picks and len(picks) == len(parts_of(role)):
        yield _naming(picks, likely=True)


def span_choice(columns: Sequence[Sample], start: Role, end: Role) -> Choice | None:
    """Two columns of dates, of which one follows the other by hours or days, as a trip's ends do.

    The pair whose headers say so comes first, and then the one that spans the longest.
    """

    def rank(pair: tuple[Sample, Sample]) -> tuple[int, float]:
        said = (
            affinity(one.header, own) > affinity(one.header, other)
            for one, own, other in zip(pair, (start, end), (end, start), strict=True)
        )
        return sum(said), _days_between(*pair)

    dated = [one for one in columns if could_be(one, start)][:_MOST_DATES]
    pairs = [pair for pair in permutations(dated, 2) if _days_between(*pair) > 0]
    if not pairs:
        return None
    best = max(pairs, key=rank)
    return _naming(dict(zip((start, end), best, strict=True)), likely=rank(best)[0] == 2)


def _days_between(first: Sample, second: Sample) -> float:
    """The mean days from one column to the other, or 0 if they are not a trip's two ends."""
    rows = sorted(set(first.lines) & set(second.lines))
    texts = [[one.cells[one.lines.index(line)] for line in rows] for one in (first, second)]
    for order in ("dmy", "mdy"):
        starts, ends = (split_dates(pa.array(text, "str"), False).read(order) for text in texts)
        days = (ends - starts) / np.timedelta64(1, "D")
        fits = (days >= 0) & (days <= _LONGEST_SPAN_DAYS)
        if rows and fits.mean() > _NEARLY_ALL:
            return float(days[fits].mean())
    return 0.0


def _across_choices(
    layout: Layout, role: Role, roles: Sequence[Role], found: Sequence[Sample]
) -> Iterator[Choice]:
    """Columns of figures, of which none is named as a weight, may be vessels or species."""
    lacks_vessel = "vessel" in {one.name for one in roles} - layout.match.columns.keys()
    columns = [one for one in layout.unused if one in found and not TOTAL_LABEL.search(one.header)]
    is_even = len({merit(one, role) for one in columns}) == 1 and merit(columns[0], role) < 2
    if role.shares and lacks_vessel and is_even and len(columns) > max(1, len(layout.unused) - 3):
        headers = listed([one.header for one in columns], _OFFERED)
        yield choice(headers + Text(" are vessels", " son buques"), vessels_across=True)
        terms = {short_name(role): "+".join(one.handle for one in columns)}
        yield choice(headers + Text(" are species", " son especies"), columns=terms)


def _naming(picks: dict[Role, Sample], likely: bool) -> Choice:
    labels = [ROLE_IS.format(role=title(role), column=one.shown) for role, one in picks.items()]
    columns = {short_name(role): one.handle for role, one in picks.items()}
    units = {short_name(role): "kg" for role, one in picks.items() if _in_kilograms(one, role)}
    label = joined(labels, Text(" and ", " y "))
    if units:
        label += Text(", in kilograms", ", en kilos")
        return choice(label, likely=likely, columns=columns, units=units)
    return choice(label, likely=likely, columns=columns)


def _in_kilograms(sample: Sample, role: Role) -> bool:
    """A vessel's catch that names no unit, and is mostly of five whole digits or more."""
    large = sum(bool(re.fullmatch(r"[1-9]\d{4,}([.,]\d\d?)?", cell)) for cell in sample.cells)
    is_bare = bool(role.shares) and not measure_in(sample.header)
    return is_bare and large > MOSTLY * len(sample.cells)


def _rivals(layout: Layout, doubt: Doubt) -> Note:
    role, found = doubt.role, [layout.samples[index] for index in doubt.columns]
    cause = Text(
        "{count} columns could be {role}: {headers}.",
        "{count} columnas podrían ser {role}: {headers}.",
    ).format(count=len(found), role=title(role), headers=listed([one.header for one in found]))
    return note(
        layout.place, cause, *(_naming({role: one}, likely=False) for one in found[:_OFFERED])
    )


def _strays(layout: Layout, doubt: Doubt) -> Note:
    def adding(label: Text, *columns: int) -> Choice:
        terms = "+".join(layout.samples[index].handle for index in sorted(columns))
        return choice(label, columns={short_name(doubt.role): terms})

    cause = Text("{headers} may be part of {role}.", "{headers} puede ser parte de {role}.")
    headers = listed([layout.header[index] for index in doubt.columns])
    return note(
        layout.place,
        cause.format(headers=headers, role=title(doubt.role)),
        adding(Text("it counts too", "también cuenta"), *doubt.shares, *doubt.columns),
        adding(Text("it does not", "no cuenta"), *doubt.shares),
    )


def _misnamed(layout: Layout, role: Role, name: str) -> Note:
    by_name = {plain(one.header): one for one in layout.samples if one.header}
    near = [by_name[key] for key in get_close_matches(plain(name), by_name, n=2, cutoff=0.7)]
    offers = list(dict.fromkeys([*near, *candidates(layout.unused, role)]))[:_OFFERED]
    cause = Text(
        "no column is headed {name}. There are {all}.",
        "ninguna columna se titula {name}. Hay {all}.",
    ).format(name=quoted(name), all=all_of(layout.header))
    return note(layout.place, cause, *(_naming({role: one}, likely=False) for one in offers))


def _clear_first(found: Sequence[Sample], role: Role) -> bool:
    """Whether one column stands out: by its header, or as the only one of dates or of years."""
    merits = [merit(one, role) for one in found[:2]]
    if len(merits) == 1 and (role.kind in ("date", "month") or role is YEAR):
        return True
    return bool(merits) and merits[0] > max([0, *merits[1:]])
