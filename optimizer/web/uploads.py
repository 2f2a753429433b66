"""The tables that were dropped on the page lately. Each goes by its hash, never by its name."""

import hashlib
import threading
from pathlib import Path

from optimizer.errors import InputError
from optimizer.text import Text

MAX_KEPT = 10

_GONE = Text(
    "This file is no longer kept here. Choose it again.",
    "Este archivo ya no está guardado aquí. Elíjalo otra vez.",
)


class Uploads:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lock = threading.Lock()

    def add(self, content: bytes) -> str:
        name = hashlib.sha256(content).hexdigest()[:24]
        with self._lock:
            self._folder.mkdir(parents=True, exist_ok=True)
            draft = self._folder / "draft"
            draft.write_bytes(content)
            draft.replace(self._folder / name)
            newest = sorted(self._folder.iterdir(), key=lambda one: -one.stat().st_mtime_ns)
            for old in newest[MAX_KEPT:]:
                old.unlink(missing_ok=True)
        return name

    def path(self, name: str) -> Path:
        for kept in self._folder.glob("*"):
            if kept.name == name:
                return kept
        raise InputError(_GONE)
