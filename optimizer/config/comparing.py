"""Which settings differ between two studies."""

import hashlib
from pathlib import Path
from typing import Any

from optimizer.config.document import Document
from optimizer.config.section import leaves_of
from optimizer.config.writing import plain


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def flattened(settings: Document) -> dict[str, Any]:
    """Plain values by dotted key, without the name. A table stands for its contents' hash."""
    keys = (key for key in leaves_of(settings) if key != "name")
    return {key: plain(settings.value(key), file_hash) for key in keys}


def differences(first: Document, second: Document) -> list[str]:
    """The keys whose values differ. Tables are compared by their contents, wherever they are.

    A named entry that only one of them has differs in each setting that is not at its default.
    """
    return [
        key
        for key in leaves_of(first) | leaves_of(second)
        if key != "name"
        and plain(first.value(key), file_hash) != plain(second.value(key), file_hash)
    ]
