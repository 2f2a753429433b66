"""The units that a header or a cell may name, and their sizes in the model's own."""

import re

from optimizer.tables.roles import Quantity
from optimizer.tables.words import plain

#: The factors of Coloma (2007), so that a converted figure means what the model expects.
MILES_PER_NAUTICAL_MILE = 1.15
_FATHOMS_PER_M = 0.598

_KM_PER_MILE = 1.609344
_M_PER_FOOT = 0.3048
_METRES = "mts metre metres meter meters metro metros"

#: For each quantity: a unit's symbol, its size in the model's unit, and its other spellings.
_UNITS: dict[Quantity, tuple[tuple[str, float, str], ...]] = {
    "mass": (
        ("t", 1.0, "tm tn tns mt mton mtons ton tons tonne tonnes tonelada toneladas"),
        ("kg", 1e-3, "kgs kilo kilos kilogram kilograms kilogramo kilogramos"),
        ("lb", 0.45359237e-3, "lbs pound pounds libra libras"),
        ("st", 0.90718474, ""),
    ),
    "distance": (
        ("mi", 1.0, "mile miles milla millas"),
        ("nmi", MILES_PER_NAUTICAL_MILE, "nm mn"),
        ("km", 1 / _KM_PER_MILE, "kms kilometres kilometers kilometros"),
    ),
    "length": (
        ("m", 1.0, _METRES),
        ("cm", 1e-2, ""),
        ("mm", 1e-3, ""),
        ("ft", _M_PER_FOOT, "foot feet pie pies"),
        ("inch", _M_PER_FOOT / 12, "inches pulgada pulgadas"),
    ),
    "speed": (
        ("kn", 1.0, "kt kts knot knots nudo nudos"),
        ("kmh", 1 / 1.852, "kph"),
        ("mph", 1 / MILES_PER_NAUTICAL_MILE, ""),
    ),
    "net": (
        ("fathoms", 1.0, "fathom fm braza brazas bz"),
        ("m", _FATHOMS_PER_M, _METRES),
    ),
}
#: A volume stays in cubic metres, for the reader to convert by the stowage factor.
_UNITS["hold"] = (*_UNITS["mass"], ("m3", 1.0, "cbm"))
_SYMBOLS = {
    quantity: {word: symbol for symbol, _, others in units for word in (symbol, *others.split())}
    for quantity, units in _UNITS.items()
}
#: Measures of weight whose size is local, or a multiple of a unit.
_LOCAL_MEASURE = re.compile(
    r"\b(qq|quintal(es|s)?|cajas?|gavetas?|tinas?|box(es)?|totes?|barrels?|hogsheads?|m3|long t\w*"
    r"|1? ?000s?|mil|miles|thousands?)\b"
)


def unit_words(quantity: Quantity | None) -> set[str]:
    return set(_SYMBOLS[quantity]) if quantity else set()


def unit_in(text: str, quantity: Quantity | None) -> str | None:
    """The symbol of the one unit that a header names; None if it names none, or several."""
    symbols = _SYMBOLS[quantity] if quantity else {}
    named = {symbols[word] for word in plain(text).split() if word in symbols}
    return named.pop() if len(named) == 1 else None


def local_measure(text: str) -> str | None:
    """The word by which a weight is in no known unit, as in `Captura (qq)` or `Catch (1000 lb)`."""
    found = _LOCAL_MEASURE.search(plain(text))
    return found[0] if found else None


def measure_in(text: str) -> str | None:
    """A weight's symbol, or the words of a measure that is none, such as `cajas` or `1000 lb`."""
    return " ".join(filter(None, (local_measure(text), unit_in(text, "mass")))) or None


def unit_size(unit: str, quantity: Quantity) -> float:
    """The size in the model's unit of a symbol, or of a multiple such as `46 kg`."""
    count, _, symbol = unit.rpartition(" ")
    return float(count or 1) * unit_sizes(quantity)[symbol]


def unit_sizes(quantity: Quantity) -> dict[str, float]:
    """Each symbol's size in the model's own unit, which comes first."""
    return {symbol: size for symbol, size, _ in _UNITS[quantity]}
