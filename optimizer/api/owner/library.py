"""A folder of runs: listing them, adding to them in the background, and opening them again."""

import os
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ValidationError

from optimizer.analysis.outlook.outlook import VERDICTS, verdict_of
from optimizer.api.base import checked_language
from optimizer.api.configs import load_config
from optimizer.api.owner.background import BackgroundRun
from optimizer.api.owner.cases import Case
from optimizer.api.owner.opening import read_case
from optimizer.api.studies import open_run, run
from optimizer.config.schema.study import Config
from optimizer.errors import InputError, Problem
from optimizer.search.solve import Progress
from optimizer.store.atomic import write_atomically
from optimizer.store.manifest import MANIFEST, read_manifest
from optimizer.store.naming import RUNS, new_folder
from optimizer.store.run import CONFIG, stored_study
from optimizer.text import Language, Text

#: Beside the runs: the case of each that was started here.
CASES = ".page"
FILES = ("report.html", "cash_flow.xlsx")
MAX_LISTED = 100
#: Designs × simulations, which take about 50 bytes each on disk.
MAX_WORK = 50_000_000

_BUSY = Text(
    "Only one full run goes at a time. Wait for it, or cancel it.",
    "Solo se hace una corrida completa a la vez. Espere a que termine, o cancélela.",
)
_ABSENT = Text("There is no such run.", "Esa corrida no existe.")
_NO_FILE = Text("That run has no such file.", "Esa corrida no tiene ese archivo.")
_DAMAGED = Text(
    "Its folder is damaged, or from a newer version.",
    "Su carpeta está dañada, o es de una versión más reciente.",
)
_TOO_LARGE = Text(
    "Designs × simulations come to {work:,}, and the limit here is {limit:,}. Use fewer, or "
    "download your study and run it in the terminal.",
    "Diseños × simulaciones suman {work:,}, y aquí el límite es {limit:,}. Use menos, o descargue "
    "su estudio y ejecútelo en la terminal.",
)


class _Order(BaseModel):
    case: Case
    lang: Language
    title: str
    created: str


@dataclass(frozen=True)
class SavedRun:
    #: Its folder's name.
    name: str
    title: str
    created: str
    status: Literal["running", "complete", "interrupted", "failed", "damaged"]
    progress: float | None = None
    failure: Text | None = None
    #: Of a complete run: its first best design's row, with its `verdict` and `simulations`.
    best: dict[str, Any] | None = None
    files: list[str] = field(default_factory=list)


class RunLibrary:
    """The runs in a folder, as the page's Save shows them. A run goes by its folder's name.

    Parameters
    ----------
    folder
        Default: `runs`.

    Examples
    --------
    >>> _ = run("replay", "runs/first", report=False)
    >>> [(saved.name, saved.status) for saved in RunLibrary().runs()]
    [('first', 'complete')]
    """

    def __init__(self, folder: str | os.PathLike[str] = RUNS) -> None:
        self.folder = Path(folder).absolute()
        self._latest: BackgroundRun | None = None
        self._lock = threading.Lock()

    def runs(self) -> list[SavedRun]:
        """The latest runs, newest first."""
        folders = sorted(self._folders().values(), key=lambda one: -one.stat().st_mtime)
        listed = map(self._describe, folders[:MAX_LISTED])
        return sorted(listed, key=lambda one: (one.created, one.name), reverse=True)

    def start(self, case: Case, lang: Language = "en") -> str:
        """Begin a case's full run in another process, with its report in `lang`. Gives its name."""
        study, created = case.study(), datetime.now(UTC).isoformat(timespec="seconds")
        _check_work(study)
        order = _Order(case=case, lang=checked_language(lang), title=study.name, created=created)
        with self._lock:
            self._check_free()
            folder = new_folder(study.name, self.folder)
            _order_path(folder).parent.mkdir(exist_ok=True)
            write_atomically(_order_path(folder), order.model_dump_json())
            self._latest = BackgroundRun(folder)
        return folder.name

    def finish(self, name: str) -> None:
        """Take up a run that was cancelled or interrupted, from where it stopped."""
        with self._lock:
            self._check_free()
            self._latest = BackgroundRun(self._find(name))

    def cancel(self) -> None:
        """Stop the run in progress, if there is one. What it has done is kept."""
        if self._latest:
            self._latest.stop()

    def wait(self) -> None:
        """Return when no run is in progress."""
        if self._latest:
            self._latest.wait()

    def case_of(self, name: str) -> Case:
        """The case that repeats a run, whether it was made here or by `seiner run`."""
        folder = self._find(name)
        order = _order_of(folder)
        return order.case if order else read_case(load_config(stored_study(folder)))

    def file_of(self, name: str, file: str) -> Path:
        """A run's `report.html` or `cash_flow.xlsx`."""
        folder = self._find(name)
        if file not in FILES or not (folder / file).is_file():
            raise InputError(_NO_FILE)
        return folder / file

    def _folders(self) -> dict[str, Path]:
        inside = self.folder.iterdir() if self.folder.is_dir() else ()
        return {
            one.name: one
            for one in inside
            if os.path.isfile(one / MANIFEST) or os.path.isfile(_order_path(one))  # noqa: PTH113 - never raises
        }

    def _find(self, name: str) -> Path:
        """A name is only ever looked up, and never made into a path."""
        if folder := self._folders().get(name):
            return folder
        raise InputError(_ABSENT)

    def _check_free(self) -> None:
        if self._latest and self._latest.is_running:
            raise InputError(_BUSY)

    def _describe(self, folder: Path) -> SavedRun:
        latest = self._latest if self._latest and self._latest.folder == folder else None
        running = latest if latest and latest.is_running else None
        try:
            order = _order_of(folder)
            if order and (running or not (folder / MANIFEST).exists()):
                named = order.title, order.created
            else:
                manifest = read_manifest(folder)
                named = manifest.name, manifest.created
                if manifest.status == "complete" and not running:
                    best = _best_of(folder, (folder / MANIFEST).stat().st_mtime_ns)
                    files = [name for name in FILES if (folder / name).is_file()]
                    return SavedRun(folder.name, *named, "complete", best=best, files=files)
        except (InputError, OSError):
            return SavedRun(folder.name, folder.name, "", "damaged", failure=_DAMAGED)
        if running:
            return SavedRun(folder.name, *named, "running", running.progress)
        if latest and latest.failure:
            return SavedRun(folder.name, *named, "failed", failure=latest.failure)
        return SavedRun(folder.name, *named, "interrupted")


def work_on(folder: Path, progress: Progress) -> None:
    """Begin or finish the run in a folder, leaving a core free."""
    jobs = max(1, (os.cpu_count() or 1) - 1)
    order = None if (folder / CONFIG).is_file() else _order_of(folder)
    study, lang = (order.case.study(), order.lang) if order else (None, None)
    run(study, folder, resume=True, jobs=jobs, lang=lang, progress=progress)


def _check_work(study: Config) -> None:
    work = sum(len(s.design.hold_t) * len(s.design.speed_kn) * s.lives for s in study.scenarios())
    if work > MAX_WORK:
        raise InputError(Problem(_TOO_LARGE.format(work=work, limit=MAX_WORK), "simulation.lives"))


def _order_path(folder: Path) -> Path:
    return folder.parent / CASES / f"{folder.name}.json"


def _order_of(folder: Path) -> _Order | None:
    with suppress(OSError, ValidationError):
        return _Order.model_validate_json(_order_path(folder).read_bytes())
    return None


@lru_cache(2 * MAX_LISTED)
def _best_of(folder: Path, written_ns: int) -> dict[str, Any] | None:
    """The time of the manifest is part of the cache's key."""
    stored = open_run(folder)
    if stored.best.empty:
        return None
    row = stored.best.iloc[0]
    verdict = VERDICTS[verdict_of(row["npv_mean_usd"], row["p_above_hurdle"])]
    return {**row.to_dict(), "verdict": verdict, "simulations": stored.config.lives}
