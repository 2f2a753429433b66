"""Latitudes and longitudes: decimal, in degrees and minutes, or packed as DDMMSS."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from optimizer.arrays import Floats
from optimizer.tables.values.numbers import parse_numbers
from optimizer.tables.values.strings import Strings, holds

_NUMBER = r"\d+(?:\.\d+)?(?:E[-+]?\d+)?"
_GAP = "[-\\s°º˚:'\"′″’”´`]"
_SIDE = "NORTH|NORTE|SOUTH|SUR|EAST|ESTE|WEST|OESTE|[NSEWO]"
_POSITION = (
    rf"^(?P<before>{_SIDE})?\s*(?P<sign>[-+−])?\s*(?P<degrees>{_NUMBER})"
    rf"(?:{_GAP}+(?P<minutes>{_NUMBER}))?(?:{_GAP}+(?P<seconds>{_NUMBER}))?"
    rf"{_GAP}*(?P<after>{_SIDE})?$"
)


def parse_degrees(text: Strings, limit: int) -> Floats:
    """Signed degrees, north and east positive; NaN if unreadable or past `limit` (90 or 180)."""
    text = pc.replace_substring(pc.utf8_upper(text), ",", ".")
    if holds(text, r"^(-?\d+(\.\d+)?(E0)?)?$").all():
        value = parse_numbers(text, ".")
        degrees = np.copysign(_unpacked(np.abs(value), limit), value)
    else:
        degrees = _written_out(text, limit)
    if limit == 180:  # Some systems count longitude eastwards all the way round.
        degrees = np.where((degrees > 180) & (degrees <= 360), degrees - 360, degrees)
    return np.where(np.abs(degrees) <= limit, degrees, np.nan)


def parse_place(text: str) -> tuple[float, float] | None:
    """A latitude and a longitude, parted by a comma or a semicolon."""
    halves = text.split(";" if ";" in text else ", " if text.count(",") > 1 else ",")
    if len(halves) != 2:
        return None
    latitude, longitude = (
        float(parse_degrees(pa.array([half.strip()]), limit)[0])
        for half, limit in zip(halves, (90, 180), strict=True)
    )
    return None if np.isnan(latitude + longitude) else (latitude, longitude)


def _written_out(text: Strings, limit: int) -> Floats:
    pieces = pc.extract_regex(text, _POSITION)

    def piece(name: str) -> Strings:
        return pc.struct_field(pieces, name).fill_null("")

    whole, minutes, seconds = (
        parse_numbers(piece(name), ".") for name in ("degrees", "minutes", "seconds")
    )
    parted = _sexagesimal(whole, minutes, np.nan_to_num(seconds))
    alone = _unpacked(np.where(np.isnan(minutes), whole, np.nan), limit)
    side = pc.binary_join_element_wise(piece("sign"), piece("before"), piece("after"), " ")
    degrees = np.where(np.isnan(minutes), alone, parted)
    degrees[holds(side, " [EWO]" if limit == 90 else " [NS]")] = np.nan
    return np.where(holds(side, "[-−]| [SWO]"), -degrees, degrees)


def _unpacked(values: Floats, limit: int) -> Floats:
    """Read a column as DDMMSS or DDMM if most of it is too large to be degrees."""
    given = values[values > 0]
    if not given.size or np.median(given) <= 2 * limit:
        return values
    if np.quantile(given, 0.9) > 100 * limit:
        return _sexagesimal(values // 10_000, values // 100 % 100, values % 100)
    return _sexagesimal(values // 100, values % 100, np.zeros_like(values))


def _sexagesimal(degrees: Floats, minutes: Floats, seconds: Floats) -> Floats:
    return np.where(
        (minutes < 60) & (seconds < 60), degrees + minutes / 60 + seconds / 3600, np.nan
    )
