"""Writing a file so that it is either whole or absent, and keeping a folder to one writer."""

import io
import os
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from filelock import FileLock, Timeout

from optimizer.errors import InputError
from optimizer.text import Text

LOCK_NAME = ".lock"
_LITTER = {"desktop.ini", "thumbs.db", "ehthumbs.db", ".ds_store", "icon\r"}
_NO_FOLDER = Text("cannot be made a folder: ", "no se puede crear como carpeta: ")
_BUSY = Text(
    "another process is writing this folder. Wait for it, or choose another.",
    "otro proceso está escribiendo en esta carpeta. Espere a que termine, o elija otra.",
)


def draft_of(path: Path) -> Path:
    """Where a file is written until it is whole. Parquet readers skip names with a leading dot."""
    return path.with_name(f".{path.name}.draft")


@contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """A file to write, which takes its name only when the block ends well."""
    draft = draft_of(path)
    try:
        with draft.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def write_atomically(path: Path, content: bytes | memoryview | str) -> None:
    with whole_file(path) as file:
        file.write(content.encode() if isinstance(content, str) else content)


def write_arrays(path: Path, arrays: Mapping[str, Any]) -> None:
    content = io.BytesIO()
    np.savez(content, **arrays)
    write_atomically(path, content.getbuffer())


def read_arrays(path: Path) -> dict[str, Any] | None:
    """None if the file is missing or damaged. The archive checks its own contents."""
    try:
        with path.open("rb") as file, np.load(file) as archive:
            return dict(archive)
    except (OSError, EOFError, KeyError, ValueError, RuntimeError, zipfile.BadZipFile):
        return None


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (FileExistsError, NotADirectoryError, PermissionError) as error:
        raise InputError(f"{folder}: " + _NO_FOLDER + f"{error.strerror}.") from None


def is_litter(path: Path) -> bool:
    """Whether Windows or macOS left it there, on merely showing or copying the folder."""
    return path.name.casefold() in _LITTER or path.name.startswith("._")


@contextmanager
def sole_writer(folder: Path) -> Iterator[None]:
    """Hold the folder's lock. The system frees it when the process ends, however it ends."""
    lock = FileLock(folder / LOCK_NAME)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise InputError(f"{folder}: " + _BUSY) from None
    try:
        yield
    finally:
        lock.release()
