"""Dates as offices write them: in any order, with month names, times, or as Excel's serials."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from optimizer.arrays import Bools, Ints
from optimizer.tables.values.numbers import parse_numbers
from optimizer.tables.values.strings import Strings, distinct, each, holds
from optimizer.tables.words import plain
from optimizer.text import Text

Order = Literal["dmy", "mdy", "ymd"]
Times: TypeAlias = NDArray[np.datetime64]
ORDERS: dict[Order, Text] = {
    "dmy": Text("day first", "con el día primero"),
    "mdy": Text("month first", "con el mes primero"),
    "ymd": Text("year first", "con el año primero"),
}
DAY_S = 86_400

_MONTH_NAMES = (
    "january enero", "february febrero", "march marzo", "april abril", "may mayo", "june junio",
    "july julio", "august agosto", "september septiembre setiembre", "october octubre",
    "november noviembre", "december diciembre",
)  # fmt: skip
MONTHS = {
    spelling: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for spelling in (name, name[:3], name[:4])
}
MONTH_LABELS = tuple(Text(names[:3].title(), names.split()[1][:3]) for names in _MONTH_NAMES)
#: "Mar" is Tuesday only if a whole date follows it.
_WEEKDAY = re.compile(
    r"^(mon|tue|wed|thu|fri|sat|sun|lun|martes|mar(?= \d+ \w+ \d)|mie|jue|vie|sab|dom)[a-z]* "
)
_YEAR_LAST = re.compile(r"(\d\d?)(\d\d)((?:19|20)\d\d)")
_FILLERS = frozenset(["de", "del", "of", "st", "nd", "rd", "th"])
#: The usual way, then as SAS and Oracle export it.
_TIME_START = r"[ T,]+\d\d?[:hH]\d\d|:\d\d:\d\d:\d\d| \d\d\.\d\d\.\d\d(\.\d| [AP]M)"
#: 13:10:00 is not the 13th of October 2000.
_CLOCK = re.compile(r"\d\d?:\d\d:\d\d")
_LONGEST_DATE = 60
_TIME = re.compile(
    r"(\d+)[:h.](\d\d)(?:[:.](\d\d))?(?:[.,]\d+)?\s*(?:([ap])\.?\s?m\.?)?"
    r"\s*(?:z|utc|gmt|h|hrs?)?\s*(?:[-+]\d\d:?\d{0,2})?",
    re.IGNORECASE,
)
_SERIAL = r"^[2-6]\d{4}([.,]\d+)?(e0)?$"
_SERIAL_ORIGIN = date(1899, 12, 30)
_DAYS_TO_1904 = 1_462
YEARS = range(1950, 2100)
_LAST_YEAR_IN_2000S = 69


@dataclass(frozen=True)
class Dates:
    """A column's different days, each row's index into them, and its time after midnight."""

    days: list[str]
    codes: Ints
    clock: NDArray[np.timedelta64]
    months_only: bool

    def read(self, order: Order) -> Times:
        """NaT where a cell is no date in that order. Zones are ignored: the clock is as written."""
        days = np.array([_day(text, order, self.months_only) for text in self.days], "M8[s]")
        return days[self.codes] + self.clock

    def order_matters(self) -> Bools:
        """The rows written as three bare numbers that do not start with a full year."""
        return np.array([_is_bare(text) for text in self.days], dtype=bool)[self.codes]


def split_dates(text: Strings, months_only: bool, from_1904: bool = False) -> Dates:
    serial = holds(text, _SERIAL)
    day_text, time_text = _cut_at_time(text)
    seconds = each(time_text, _seconds)
    if serial.any():
        day_text = pc.if_else(serial, pc.utf8_slice_codeunits(text, 0, 5), day_text)
        numbers = parse_numbers(pc.replace_substring(text.filter(serial), ",", "."), ".")
        seconds[serial] = (numbers % 1 + _DAYS_TO_1904 * from_1904) * DAY_S
    return Dates(*distinct(day_text), seconds.round().astype("m8[s]"), months_only)


def _cut_at_time(text: Strings) -> tuple[Strings, Strings]:
    """Days and times apart. Times start at only a few offsets, so each takes one cheap slice."""
    starts = pc.find_substring_regex(text, _TIME_START).to_numpy()
    whole = text.cast(pa.binary())
    day, time = whole, pa.repeat(b"", len(text))
    for start in np.unique(starts[(starts > 0) & (starts < _LONGEST_DATE)]).tolist():
        day = pc.if_else(starts == start, pc.binary_slice(whole, 0, start), day)
        time = pc.if_else(starts == start, pc.binary_replace_slice(whole, 0, start, b""), time)
    return day.cast(pa.string()), pc.utf8_ltrim(time.cast(pa.string()), " T,:")


def with_day_and_month_swapped(times: Times) -> Times:
    """For dates whose day is 12 or less."""
    year, month, day = (times.astype(f"M8[{unit}]") for unit in "YMD")
    new_month = year.astype("M8[M]") + (day - month).astype(int).astype("m8[M]")
    return new_month.astype("M8[D]") + (month - year).astype(int).astype("m8[D]") + (times - day)


def clock_seconds(time: str) -> float:
    """Seconds after midnight of a cell such as `18:30` or `1830`; NaN if it is no time."""
    return _seconds(re.sub(r"^(\d\d?)(\d\d)$", r"\1:\2", time))


def _seconds(time: str) -> float:
    if not time:
        return 0.0
    if not (found := _TIME.fullmatch(time)):
        return np.nan
    hour, minute, second = (int(number or 0) for number in found.groups()[:3])
    if found[4]:
        hour = hour % 12 + (12 if found[4] in "pP" else 0)
    return (
        min(3600 * hour + 60 * minute + second, DAY_S - 1) if hour <= 24 and minute < 60 else np.nan
    )


@lru_cache(maxsize=1 << 14)
def _tokens(text: str) -> tuple[str, ...]:
    if _CLOCK.fullmatch(text):
        return ()
    if packed := _YEAR_LAST.fullmatch(text):
        return packed.groups()
    words = re.findall(r"[0-9]+|[^\W0-9]+", _WEEKDAY.sub("", plain(text[:_LONGEST_DATE])))
    return tuple(word for word in words if word not in _FILLERS)


def _is_bare(text: str) -> bool:
    tokens = _tokens(text)
    return len(tokens) == 3 and all(map(str.isdecimal, tokens)) and len(tokens[0]) < 3


def _day(text: str, order: Order, months_only: bool) -> date | None:
    tokens = _tokens(text)
    if len(tokens) == 1 and (digits := tokens[0]).isdecimal():
        if len(digits) == 5:
            return _SERIAL_ORIGIN + timedelta(int(digits)) if re.match(_SERIAL, digits) else None
        tokens = (digits[:4], digits[4:6], digits[6:8])[: len(digits) // 2 - 1]
    if len(tokens) == 2 and months_only:
        year, month = tokens if len(tokens[0]) == 4 and tokens[0].isdecimal() else tokens[::-1]
        return _date(year, month, "1")
    if len(tokens) != 3 or text.startswith("-"):
        return None
    if len(tokens[0]) == 4 and tokens[0].isdecimal():
        order = "ymd"
    elif tokens[0] in MONTHS:
        order = "mdy"
    elif tokens[1] in MONTHS and order == "mdy":
        order = "dmy"
    return _date(*(tokens[order.index(letter)] for letter in "ymd"))


def _date(year: str, month: str, day: str) -> date | None:
    with suppress(ValueError, OverflowError):
        number = int(year)
        if len(year) == 2:
            number += 2000 if number <= _LAST_YEAR_IN_2000S else 1900
        if number in YEARS:
            return date(number, MONTHS.get(month) or int(month), int(day))
    return None
