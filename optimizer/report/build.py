"""A run's files for people: `report.html` and `cash_flow.xlsx`."""

import hashlib
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from optimizer.config.comparing import file_hash
from optimizer.report.study.page import study_page
from optimizer.report.subject import Subject
from optimizer.report.workbook.book import workbook_bytes
from optimizer.store.atomic import write_atomically
from optimizer.text import Language

PAGE = "report.html"
WORKBOOK = "cash_flow.xlsx"
#: The SHA-256 of every workbook written here. Any other is the owner's, and is never replaced.
_WRITTEN = ".workbooks.sha256"


def write_files(subject: Subject, lang: Language, folder: Path) -> tuple[Path, Path]:
    """Write the page and the workbook, and give their paths. The caller holds the folder's lock."""
    workbook = workbook_bytes(subject, lang)
    digests = _written(folder) | {hashlib.sha256(workbook).hexdigest()}
    write_atomically(folder / _WRITTEN, "\n".join(sorted(digests)) + "\n")
    for path in _workbook_paths(folder):
        try:
            if not path.exists() or (path.is_file() and file_hash(path) in digests):
                write_atomically(path, workbook)
                break
        except PermissionError:  # As on Windows, while Excel has it open.
            if not path.exists():
                raise
    write_atomically(folder / PAGE, study_page(subject, lang, path.name))
    return folder / PAGE, path


def holds_other_page(folder: Path) -> bool:
    """Whether it has a `report.html` that was not written here."""
    return (folder / PAGE).exists() and not _written(folder)


def _workbook_paths(folder: Path) -> Iterator[Path]:
    """`cash_flow.xlsx`, `cash_flow-2.xlsx` and so on."""
    first = folder / WORKBOOK
    return (first.with_stem(f"{first.stem}-{n}") if n > 1 else first for n in count(1))


def _written(folder: Path) -> set[str]:
    path = folder / _WRITTEN
    return set(path.read_text("ascii", errors="ignore").split()) if path.is_file() else set()
