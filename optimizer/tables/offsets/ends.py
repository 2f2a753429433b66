"""Which end of a table of offsets is the bow."""

import re

import numpy as np

from optimizer.arrays import Floats
from optimizer.tables.advice import Note, choice, note
from optimizer.tables.mapping import TableMapping
from optimizer.tables.offsets.grid import X, Y
from optimizer.tables.table import Table
from optimizer.tables.words import plain
from optimizer.text import Text, quoted

END_WORDS = {
    "bow": ("bow", "stem", "fp", "fpp", "forward", "fwd", "fore", "proa", "ppr", "roda"),
    "stern": ("stern", "transom", "ap", "app", "aft", "after", "popa", "ppp", "espejo"),
}
#: What follows these words is the way that x runs, and not the end that it starts at.
_DIRECTION = r"\b(positiv\w|towards?|hacia|a?mid\w*|centr[eo]|maestra)\b.*|(?<=from )(\w+ )to .*"
#: One end is blunter if it is so many times as broad, and is taken for the stern if so many.
_BLUNTER, _TELLING = 1.15, 1.5
_ENDS = {"bow": Text("the bow", "la proa"), "stern": Text("the stern", "la popa")}
_OTHER_END = {"bow": "stern", "stern": "bow"}
_MEASURED_FROM = Text("x is measured from {end}", "x se mide desde {end}")


def along(table: Table, mapping: TableMapping) -> tuple[Floats, str | None, float]:
    """Each point's distance from an end, that end if it is known, and how blunt it is."""
    # Distances may also run back from their end, below zero.
    is_backwards = table[X].max() < np.ptp(table[X]) / 4 and _said(table) != "x from bow m"
    along_m = -table[X] if is_backwards else table[X]
    return along_m, mapping.x_from or _stated_end(table, along_m), _bluntness(along_m, table[Y])


def _said(table: Table) -> str:
    return plain(table.headers[X])


def _stated_end(table: Table, along_m: Floats) -> str | None:
    """By the header's last word for an end, as in `x aft of FP`, or by an end station's name."""

    def end_in(text: str) -> str | None:
        ends = [end for word in text.split() for end, words in END_WORDS.items() if word in words]
        return ends[-1] if ends else None

    said = re.sub(_DIRECTION, r"\2", _said(table))
    origin = re.search(r"\b(from|desde|of)\b.*", said)
    if end := end_in(origin[0] if origin else re.sub(r"\b(forward|fwd|aft)\b", "", said)):
        return end
    if "station" not in table:
        return None
    first, last = (
        end_in(plain(table["station"][row])) for row in (along_m.argmin(), along_m.argmax())
    )
    return first or _OTHER_END.get(last or "")


def _bluntness(along_m: Floats, half_breadth_m: Floats) -> float:
    """The hull's mean breadth over its first tenth, as a multiple of that over its last."""
    stations_m, station = np.unique(along_m, return_inverse=True)
    widest_m = np.zeros(len(stations_m))
    np.maximum.at(widest_m, station, half_breadth_m)
    tenth_m = np.linspace(0, np.ptp(stations_m) / 10, 9)
    ends_m = (stations_m[0] + tenth_m, stations_m[-1] - tenth_m)
    first, last = (np.interp(end_m, stations_m, widest_m).mean() for end_m in ends_m)
    return float((first + 1e-9) / (last + 1e-9))


def which_end(table: Table, bluntness: float) -> Note:
    likely = "stern" if bluntness > _TELLING else "bow" if bluntness < 1 / _TELLING else None
    cause = Text(
        "it does not say from which end {header} is measured.",
        "no dice desde qué extremo se mide {header}.",
    ).format(header=quoted(table.headers[X]))
    if likely:
        cause += Text(
            " The stern is usually the blunter end, which would make it {end}.",
            " La popa suele ser el extremo más lleno, y entonces sería desde {end}.",
        ).format(end=_ENDS[likely])
    offers = (
        choice(_MEASURED_FROM.format(end=name), likely=end == likely, x_from=end)
        for end, name in _ENDS.items()
    )
    return note(table.name, cause, *offers)


def blunt_bow(table: Table, end: str | None, bluntness: float) -> list[Note]:
    if not end or (bluntness if end == "bow" else 1 / bluntness) <= _BLUNTER:
        return []
    cause = Text(
        "with x measured from {end}, the bow is blunter than the stern: the hull may be reversed.",
        "con x medida desde {end}, la proa es más llena que la popa: el casco quizá esté al revés.",
    ).format(end=_ENDS[end])
    other = _OTHER_END[end]
    return [note(table.name, cause, choice(_MEASURED_FROM.format(end=_ENDS[other]), x_from=other))]
