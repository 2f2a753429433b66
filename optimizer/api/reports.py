"""A result's page and workbook."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from optimizer.api.analyses import Analysis
from optimizer.api.base import BaseResult, checked_language
from optimizer.api.results import Result, ResultOrFolder, Run, opened
from optimizer.errors import InputError
from optimizer.report.build import PAGE, holds_other_page, write_files
from optimizer.report.subject import Subject
from optimizer.store.atomic import make_folder, sole_writer
from optimizer.store.manifest import MANIFEST
from optimizer.text import Language


@dataclass(frozen=True, repr=False)
class Report(BaseResult):
    """From `write_report`: the paths of the `page` and the `workbook`."""

    page: Path
    workbook: Path

    def _document(self) -> dict[str, Any]:
        return vars(self)

    def _summary(self) -> tuple[str, pd.DataFrame]:
        return "Written", pd.DataFrame([self.to_dict()])


def write_report(
    result: ResultOrFolder | Analysis,
    out: str | os.PathLike[str] | None = None,
    *,
    lang: Language = "en",
    scenario: int | None = None,
) -> Report:
    """Write `report.html` and `cash_flow.xlsx`, as `seiner report` does.

    Parameters
    ----------
    result
        A `Result`, a stored `Run` or its folder; or an `Analysis`, to report its result with it.
        A stored run is reported with its latest analysis.
    out
        The folder to write in. Default: a stored run's own.
    lang
        `"en"` or `"es"`.
    scenario
        The scenario to show in full. Default: the one analysed, or the first that is feasible.

    Returns
    -------
    Report
        Where the files are. A workbook that has been edited, or is open in Excel, is left as it
        is, and the new one goes beside it.

    Examples
    --------
    >>> write_report(simulate({"design": {"hold_t": 25, "speed_kn": 10}}), "out").page.name
    'report.html'
    """
    checked_language(lang)
    analysis = result if isinstance(result, Analysis) else None
    reported = opened(result.result if isinstance(result, Analysis) else result)
    folder = _destination(reported, out)
    with sole_writer(folder):
        return Report(*write_files(Subject(reported, scenario, analysis), lang, folder))


def _destination(result: Result, out: str | os.PathLike[str] | None) -> Path:
    if isinstance(result, Run) and (out is None or Path(out).resolve() == result.path.resolve()):
        return result.path
    if out is None:
        raise InputError(f"{result.label}: is in memory, so give `out`: a folder for its report.")
    folder = Path(out)
    if (folder / MANIFEST).exists():
        raise InputError(f"{folder}: holds another run. Choose another folder for the report.")
    if holds_other_page(folder):
        raise InputError(f"{folder / PAGE}: is not one of ours to replace. Choose another folder.")
    make_folder(folder)
    return folder
