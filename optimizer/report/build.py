"""A run's files for people: `report.html` and `cash_flow.xlsx`."""

import hashlib
from itertools import count
from pathlib import Path

from optimizer.config.comparing import file_hash
from optimizer.report.study.page import study_page
from optimizer.report.subject import Subject
from optimizer.report.workbook.book import workbook_bytes
from optimizer.store.atomic import write_atomically
from optimizer.store.run import Run
from optimizer.text import Language

PAGE = "report.html"
WORKBOOK = "cash_flow.xlsx"
#: The SHA-256 of every workbook written here. Any other is the owner's, and is never replaced.
_WRITTEN = ".workbooks.sha256"


def write_report(run: Run, lang: Language = "en", scenario_id: int | None = None) -> None:
    """Write the page and the workbook into the run's folder. The caller holds the folder's lock."""
    subject = Subject(run, scenario_id)
    page = study_page(subject, lang, workbook_path(run.path).name)
    workbook = workbook_bytes(subject, lang)
    digests = _written(run.path) | {hashlib.sha256(workbook).hexdigest()}
    write_atomically(run.path / _WRITTEN, "\n".join(sorted(digests)) + "\n")
    write_atomically(workbook_path(run.path), workbook)
    write_atomically(run.path / PAGE, page)


def report_page(run: Run, lang: Language = "en", scenario_id: int | None = None) -> str:
    """The page as one self-contained HTML document. Nothing is written."""
    return study_page(Subject(run, scenario_id), lang, workbook_path(run.path).name)


def workbook_path(folder: Path) -> Path:
    """`cash_flow.xlsx` or, if somebody has saved over that, `cash_flow-2.xlsx` and so on."""
    ours, first = _written(folder), folder / WORKBOOK
    paths = (first.with_stem(f"{first.stem}-{n}") if n > 1 else first for n in count(1))
    return next(p for p in paths if not p.exists() or (p.is_file() and file_hash(p) in ours))


def _written(folder: Path) -> set[str]:
    path = folder / _WRITTEN
    return set(path.read_text("ascii", errors="ignore").split()) if path.is_file() else set()
