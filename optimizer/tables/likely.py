"""What a column's cells show it could be, and the questions to ask where a role has no column."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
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
    fits,
    given_columns,
    match,
    means_other,
    named,
    short_name,
    title,
)
from optimizer.tables.layout import Layout
from optimizer.tables.mapping import TableMapping
from optimizer.tables.roles import DAY, MONTH, YEAR, Role, parts_of
from optimizer.tables.table import Sample
from optimizer.tables.units import measure_in
from optimizer.tables.values.dates import MONTHS, YEARS, split_dates
from optimizer.tables.words import listed, plain, quoted, unit_in
from optimizer.text import Text, joined

_OFFERED, _LISTED = 4, 8
_MOSTLY, _NEARLY_ALL = 0.6, 0.9
_MOST_DATES, _LONGEST_SPAN_DAYS = 6, 60
FIGURE = re.compile(r"[-+−]?[\d.,' ]*\d([eE][-+]?\d+)?( ?[a-zA-Z]{1,3})?")
_FRACTION = re.compile(r"[-+]?\d*[.,]\d*[1-9]\d*")
_DATE_LIKE = re.compile(r"\w[-/ ]\w|\d\.\d+\.\d|^(19|20)\d{4}(\d\d)?$")
#: Whatever else its header says, such a column is not a weight or a length.
_NO_MEASURE = re.compile(
    r"\b(usd|eur|percent|pri[cz]e|precio|val[ou]|cost|[ac]c?umul|cum\b|running|ytd|d[ie]scar"
    r"|bycatch|[qc]uota|fuel|ice\b|hielo|lat|lon\b|longitude|id\b|cod|gt\b|grt|trb)"
)
_A_MONTH = Role("month", "month")
_PARTS = {YEAR: YEARS, MONTH: range(1, 13), DAY: range(1, 32)}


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
    return [note(layout.place, one.cause, *one.choices) for one in asked]


def with_year_by_value(layout: Layout, roles: Sequence[Role], mapping: TableMapping) -> Layout:
    """Beside columns of months and days, the one column of years needs no known header."""
    years = [one for one in layout.unused if could_be(one, YEAR)]
    role = next((role for role in roles if YEAR in parts_of(role)), None)
    given = given_columns(roles, mapping).keys() - {MONTH.name}
    if not role or len(years) != 1 or given & {YEAR.name, role.name}:
        return layout
    before = layout.match.columns.get(role.name, ())
    if before and could_be(layout.samples[before[0]], role):
        return layout
    named_year = mapping.updated({"columns": {YEAR.name: f"#{years[0].index + 1}"}})
    found = match(layout.header, roles, named_year)
    after = found.columns.get(role.name, ())
    return replace(layout, match=found) if set(before) < set(after) else layout


def could_be(sample: Sample, role: Role) -> bool:
    """Whether most of a column's first cells are of the kind that a role holds."""

    def mostly(test: Callable[[str], object]) -> bool:
        return sum(bool(test(cell)) for cell in sample.cells) > _MOSTLY * len(sample.cells)

    if role in _PARTS:
        names = MONTHS if role is MONTH else {}
        return mostly(lambda c: plain(c) in names or _whole(c) in _PARTS[role])
    if role.kind in ("date", "month"):
        return mostly(_DATE_LIKE.search) and _holds_dates(sample, role.kind == "month")
    if role.kind in ("number", "integer"):
        return mostly(lambda cell: FIGURE.fullmatch(cell) or plain(cell) in role.sayings)
    is_date = mostly(_DATE_LIKE.search) and _holds_dates(sample, False)
    is_date = is_date or could_be(sample, YEAR) or mostly(lambda cell: plain(cell) in MONTHS)
    return bool(sample.cells) and not is_date and not any(map(_FRACTION.fullmatch, sample.cells))


def _whole(cell: str) -> int:
    found = re.fullmatch(r"(\d{1,4})([.,]0)?", cell)
    return int(found[1]) if found else 0


def candidates(columns: Sequence[Sample], role: Role) -> list[Sample]:
    """The columns that could play a role, the likeliest first."""
    able = [
        one
        for one in columns
        if could_be(one, role) and not (role.quantity and _is_no_measure(one, role))
    ]
    able = able[::-1] if role.shares else able  # A catch tends to close its row.
    return sorted(able, key=lambda one: (-_merit(one, role), len(set(one.cells)) == 1))


def _is_no_measure(sample: Sample, role: Role) -> bool:
    """A volume may be a hold, but no other weight."""
    words = plain(sample.header)
    is_volume = bool(re.search(r"\b(m3|cubic)", words)) and not unit_in(words, role.quantity)
    is_year = len(set(sample.cells)) < 4 and could_be(sample, YEAR) and not affinity(words, role)
    is_code = any(re.match(r"0\d", cell) for cell in sample.cells)
    return is_volume or is_year or is_code or bool(_NO_MEASURE.search(words))


def _merit(sample: Sample, role: Role) -> float:
    is_figures = all(map(FIGURE.fullmatch, sample.cells))
    is_code = role.kind == "text" and role not in _PARTS and is_figures
    return affinity(sample.header, role) - 2.5 * means_other(sample.header, role) - 0.5 * is_code


def _clear_first(found: Sequence[Sample], role: Role) -> bool:
    """Whether one column stands out: by its header, or as the only one of dates or of years."""
    merits = [_merit(one, role) for one in found[:2]]
    if len(merits) == 1 and (role.kind in ("date", "month") or role is YEAR):
        return True
    return bool(merits) and merits[0] > max([0, *merits[1:]])


def _holds_dates(sample: Sample, months_only: bool) -> bool:
    dates = split_dates(pa.array(sample.cells, "str"), months_only)
    return any(np.isnat(dates.read(order)).mean() < 1 - _MOSTLY for order in ("dmy", "mdy"))


def _absent(layout: Layout, role: Role, roles: Sequence[Role]) -> Note:
    rivals = [one for one in roles if one.name in layout.match.missing and one is not role]
    found = [
        one
        for one in candidates(layout.unused, role)
        if all(_merit(one, rival) <= max(_merit(one, role), 0) for rival in rivals)
    ]
    joint = list(_joint_choices(layout, role, roles))
    spread = list(_spread_choices(layout, role, roles, found))
    is_clear = not (joint or spread) and _clear_first(found, role)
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
        return note("", cause, *joint, *singles)
    if spread:
        singles = singles if len(found) <= _OFFERED else []
    elif found[_OFFERED:] and _merit(found[0], role) <= 0:  # So many guesses would be no help.
        singles = []
        shown = [one.shown for one in found[:_LISTED]] + [
            quoted(o.handle) for o in found[_LISTED:40]
        ]
        cause += Text(" These could be: ", " Podrían ser: ") + ", ".join(shown) + "."
    elif not found:
        others = listed([text for text in layout.header if text], 20)
        cause += Text(" The headers are ", " Los encabezados son ") + others + "."
    other = ROLE_IS.format(role=title(role), column=Text("another column", "otra columna"))
    unknown = choice(other, columns={short_name(role): HEADER})
    return note("", cause, *spread, *singles, unknown)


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

    def merit(pair: tuple[Sample, Sample]) -> tuple[int, float]:
        said = (
            affinity(one.header, own) > affinity(one.header, other)
            for one, own, other in zip(pair, (start, end), (end, start), strict=True)
        )
        return sum(said), _days_between(*pair)

    dated = [one for one in columns if could_be(one, start)][:_MOST_DATES]
    pairs = [pair for pair in permutations(dated, 2) if _days_between(*pair) > 0]
    if not pairs:
        return None
    best = max(pairs, key=merit)
    return _naming(dict(zip((start, end), best, strict=True)), likely=merit(best)[0] == 2)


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


def _spread_choices(
    layout: Layout, role: Role, roles: Sequence[Role], found: Sequence[Sample]
) -> Iterator[Choice]:
    """Columns of figures, of which none is named as a weight, may be vessels or species."""
    lacks_vessel = "vessel" in {one.name for one in roles} - layout.match.columns.keys()
    columns = [one for one in layout.unused if one in found and not TOTAL_LABEL.search(one.header)]
    is_even = len({_merit(one, role) for one in columns}) == 1 and _merit(columns[0], role) < 2
    if role.shares and lacks_vessel and is_even and len(columns) > max(1, len(layout.unused) - 3):
        headers = listed([one.header for one in columns], _OFFERED)
        yield choice(headers + Text(" are vessels", " son barcos"), vessels_across=True)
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
    return is_bare and large > _MOSTLY * len(sample.cells)


def _rivals(layout: Layout, doubt: Doubt) -> Note:
    role, found = doubt.role, [layout.samples[index] for index in doubt.columns]
    cause = Text(
        "{count} columns could be {role}: {headers}.",
        "{count} columnas podrían ser {role}: {headers}.",
    ).format(count=len(found), role=title(role), headers=listed([one.header for one in found]))
    return note("", cause, *(_naming({role: one}, likely=False) for one in found[:_OFFERED]))


def _strays(layout: Layout, doubt: Doubt) -> Note:
    def adding(label: Text, *columns: int) -> Choice:
        terms = "+".join(layout.samples[index].handle for index in sorted(columns))
        return choice(label, columns={short_name(doubt.role): terms})

    cause = Text("{headers} may be part of {role}.", "{headers} puede ser parte de {role}.")
    headers = listed([layout.header[index] for index in doubt.columns])
    return note(
        "",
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
    ).format(name=quoted(name), all=listed([text for text in layout.header if text], 20))
    return note("", cause, *(_naming({role: one}, likely=False) for one in offers))
