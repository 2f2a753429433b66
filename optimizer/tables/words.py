"""Headers and labels reduced to plain words, so that any spelling of one matches."""

import re
import unicodedata
from functools import lru_cache

_PHRASES = (
    (re.compile(r"\b(nautical miles?|millas? (nauticas?|marinas?))\b"), "nmi"),
    (re.compile(r"\b(metric (tons?|tonnes?)|toneladas? metricas?|t m)\b"), "t"),
    (re.compile(r"\b(short tons?|toneladas? cortas?)\b"), "st"),
    (re.compile(r"\bkm h\b"), "kmh"),
    (re.compile(r"\b(cubic met(re|er)s?|metros cubicos|m 3)\b"), "m3"),
)
_CURRENCY = str.maketrans({"$": " usd ", "€": " eur ", "%": " percent ", "º": " ", "°": " "})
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
