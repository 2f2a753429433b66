"""The period that a title or the name of a sheet gives."""

import re
from datetime import date

from optimizer.tables.values.dates import MONTHS
from optimizer.tables.words import plain

_YEAR = re.compile(r"\b(?:19|20)\d\d\b")
_MONTH = re.compile(rf"\b(?:(\d\d?) (?:de |al? \d\d? (?:de )?)?)?({'|'.join(MONTHS)})\b")
_NUMERIC_DATE = re.compile(r"\b(\d\d?)[-/.](\d\d?)[-/.]((?:19|20)\d\d)\b")


def period_start(title: str) -> date | None:
    """The first day of a title such as `18 Abril - 7 Mayo 2006`, `April 2006` or `18/04/2006`."""
    months, years = _months(title), _YEAR.findall(plain(title))
    try:
        if months and years:
            (day, first), last = months[0], months[-1][1]
            crosses_new_year = len(years) == 1 and MONTHS[first] > MONTHS[last]
            return date(int(years[0]) - crosses_new_year, MONTHS[first], int(day or 1))
        if (found := _NUMERIC_DATE.search(title)) and int(found[1]) > 12:
            return date(*map(int, found.groups()[::-1]))
    except ValueError:
        return None
    return None


def month_of(title: str) -> str:
    """`2023-01` for `Enero 2023`, "" if no month is named, and "?" if it is unclear which."""
    months = _months(title)
    if not months or (months[0] in (("", "mar"), ("", "set")) and len(title.split()) > 2):
        return ""
    start = period_start(title)
    return f"{start:%Y-%m}" if start and len(months) == 1 else "?"


def _months(title: str) -> list[tuple[str, str]]:
    """Each month named, with the day before it if there is one."""
    months = _MONTH.findall(plain(title))
    # "Mar" is more often the sea than March, and "set" a haul than September.
    return [(day, name) for day, name in months if day or name not in ("mar", "set")] or months
