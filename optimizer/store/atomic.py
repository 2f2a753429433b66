"""Writing a file so that it is either whole or absent, and keeping a folder to one writer."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from optimizer.errors import InputError

LOCK_NAME = ".lock"


def draft_of(path: Path) -> Path:
    """Where a file is written until it is whole. Parquet readers skip names with a leading dot."""
    return path.with_name(f".{path.name}.draft")


def write_atomically(path: Path, content: bytes | memoryview | str) -> None:
    draft = draft_of(path)
    try:
        with draft.open("wb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def sole_writer(folder: Path) -> Iterator[None]:
    """Hold the folder's lock. The system frees it when the process ends, however it ends."""
    lock = FileLock(folder / LOCK_NAME)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise InputError(
            f"{folder}: another process is writing this folder. Wait for it, or choose another."
        ) from None
    try:
        yield
    finally:
        lock.release()
