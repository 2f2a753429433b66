"""The text of a settings file, however an editor saved it."""

import codecs

from optimizer.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(raw: bytes, name: str) -> str:
    """By the byte-order mark if there is one; else UTF-16 by its zero bytes, UTF-8, or 1252."""
    candidates = [encoding for mark, encoding in _MARKS if raw.startswith(mark)][:1]
    if not candidates and b"\0" in raw[:2]:
        candidates = ["utf-16-le" if raw[0] else "utf-16-be"]
    for encoding in candidates or ["utf-8", "cp1252"]:
        try:
            return raw.decode(encoding)
        except UnicodeDecodeError as error:
            line = raw.count(b"\n", 0, error.start) + 1
    raise InputError(f"{name}:{line}: is not text in UTF-8, UTF-16 or Windows-1252.")
