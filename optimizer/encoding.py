"""The encoding of a text file, however an editor or a spreadsheet saved it."""

import codecs

#: An error handler for UTF-8, which reads the bytes that do not fit as Windows-1252. So a file in
#: either, or pasted together from both, reads right.
OR_WINDOWS_1252 = "seiner-windows-1252"

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, if a byte-order mark or the zero bytes at the start of a file show it."""
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    for order, high_bytes in (("le", start[1::2]), ("be", start[::2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return f"utf-16-{order}"
    return None


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(OR_WINDOWS_1252, _as_windows_1252)
