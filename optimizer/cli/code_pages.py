"""Symbols on a stream that cannot encode them, as a pipe or a file on Windows cannot."""

import codecs
import io
import re
import unicodedata

_SPELLED_OUT = "seiner-spelled-out"

# fmt: off
_PLAIN = {
    "≥": ">=", "≤": "<=", "≈": "~", "≠": "!=", "±": "+/-", "−": "-", "×": "x", "·": ".", "÷": "/",
    "²": "2", "³": "3", "½": "1/2", "√": "sqrt ", "∛": "cbrt ", "∇": "V", "∞": "inf", "°": " deg",
    "→": "->", "←": "<-", "★": "*", "✗": "x", "✓": "ok", "•": "*", "–": "-", "—": "-", "─": "-",
    "│": "|", "“": '"', "”": '"', "«": '"', "»": '"', "″": '"', "‘": "'", "’": "'", "′": "'",
    "¿": "", "¡": "", "€": "EUR",
}
# fmt: on


def spell_out_on(*streams: object) -> None:
    """Have these streams write `>=` for `≥` and the like, where their encoding lacks it.

    The encoding itself stays, since it is the one that the reader of the pipe expects.
    """
    for stream in streams:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_SPELLED_OUT)


def _spelled(character: str) -> str:
    """In ASCII: a customary spelling, the letter without its accent, or else its Unicode name."""
    if character in _PLAIN:
        return _PLAIN[character]
    bare = "".join(
        part for part in unicodedata.normalize("NFKD", character) if not unicodedata.combining(part)
    )
    if bare.isascii():
        return bare
    name = unicodedata.name(character, f"U+{ord(character):04X}")
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", name)
    if greek:
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    return f"[{name.lower()}]"


def _handle(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


codecs.register_error(_SPELLED_OUT, _handle)
