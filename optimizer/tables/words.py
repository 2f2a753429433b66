"""Headers and labels reduced to plain words, and the units that those words name."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from optimizer.tables.roles import Quantity
from optimizer.text import Text, as_text

#: The factors of Coloma (2007), so that a converted figure means what the model expects.
MILES_PER_NAUTICAL_MILE = 1.15
_FATHOMS_PER_M = 0.598

_KM_PER_MILE = 1.609344
_M_PER_FOOT = 0.3048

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
        ("m", 1.0, "mts metre metres meter meters metro metros"),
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
        ("m", _FATHOMS_PER_M, "mts metre metres meter meters metro metros"),
    ),
}
#: A volume stays in cubic metres, for the reader to convert by the stowage factor.
_UNITS["hold"] = (*_UNITS["mass"], ("m3", 1.0, "cbm"))
_SYMBOLS = {
    quantity: {word: symbol for symbol, _, others in units for word in (symbol, *others.split())}
    for quantity, units in _UNITS.items()
}
_PHRASES = (
    (re.compile(r"\b(nautical miles?|millas? (nauticas?|marinas?))\b"), "nmi"),
    (re.compile(r"\b(metric (tons?|tonnes?)|toneladas? metricas?|t m)\b"), "t"),
    (re.compile(r"\b(short tons?|toneladas? cortas?)\b"), "st"),
    (re.compile(r"\bkm h\b"), "kmh"),
    (re.compile(r"\b(cubic met(re|er)s?|metros cubicos|m 3)\b"), "m3"),
)
_CURRENCY = str.maketrans({"$": " usd ", "€": " eur ", "%": " percent ", "º": " ", "°": " "})
#: Measures of weight whose size is local, or a multiple of a unit.
_LOCAL_MEASURE = re.compile(
    r"\b(qq|quintal(es|s)?|cajas?|gavetas?|tinas?|box(es)?|totes?|barrels?|hogsheads?|m3|long t\w*"
    r"|1? ?000s?|mil|miles|thousands?)\b"
)
_NOUNS = {
    "row": "fila filas", "day": "día días", "set": "lance lances", "trip": "viaje viajes",
    "cell": "celda celdas", "vessel": "barco barcos", "month": "mes meses", "year": "año años",
    "column": "columna columnas",
}  # fmt: skip
_VESSEL_PREFIX = re.compile(r"^([bem] ?p|f ?v|m [nv]|p ?a ?m) (?=\w)")
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")


@lru_cache(maxsize=8192)
def plain(text: str) -> str:
    """Lower case, without accents or punctuation: `Embarcación_(Nº)` is `embarcacion n`."""
    letters = unicodedata.normalize("NFKD", text.translate(_CURRENCY))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    words = " ".join(re.findall(r"[^\W_]+", _CAMEL_HUMP.sub(" ", bare).casefold()))
    for phrase, symbol in _PHRASES:
        words = phrase.sub(symbol, words)
    return words


def vessel_key(name: str) -> str:
    """A name as it is matched: plain, and without spaces, leading zeros or a prefix like `B/P`."""
    words = _VESSEL_PREFIX.sub("", plain(name)) if re.match(r"\w[/.]", name) else plain(name)
    parts = re.findall(r"\d+|[^\d ]+", words)
    # The mark after a number keeps 1-23 apart from 12-3.
    return "".join(f"{part.lstrip('0')}." if part.isdecimal() else part for part in parts) or name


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


def unit_size(unit: str, quantity: Quantity) -> float:
    """The size in the model's unit of a symbol, or of a multiple such as `46 kg`."""
    count, _, symbol = unit.rpartition(" ")
    return float(count or 1) * unit_sizes(quantity)[symbol]


def unit_sizes(quantity: Quantity) -> dict[str, float]:
    """Each symbol's size in the model's own unit, which comes first."""
    return {symbol: size for symbol, size, _ in _UNITS[quantity]}


def counted(count: int, noun: str) -> Text:
    """`1 row`, `1,200 rows`."""
    one, several = _NOUNS.get(noun, f"{noun} {noun}s").split()[-2:]
    forms = Text(noun, one) if count == 1 else Text(f"{noun}s", several)
    return as_text("{count:,} {noun}").format(count=count, noun=forms)


def listed(texts: Sequence[str], most: int = 8) -> Text:
    """Users' texts in quotation marks, with a count of those past the first few."""
    shown = ", ".join(map(quoted, texts[:most]))
    more = Text("{shown} and {more:,} more", "{shown} y {more:,} más")
    return more.format(shown=shown, more=len(texts) - most) if texts[most:] else as_text(shown)


def quoted(text: str, width: int = 60) -> str:
    """A user's text, fit for one line of a message."""
    line = " ".join("".join(c if c.isprintable() else " " for c in text[: 4 * width]).split())
    return f'"{line[:width]}…"' if len(line) > width else f'"{line}"'
