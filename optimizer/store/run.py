"""Reading a run folder."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from optimizer.config.loading import load
from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.store.analyses import Analyses, read_analyses
from optimizer.store.manifest import Manifest, Notice, damaged, read_manifest
from optimizer.store.naming import resume_command
from optimizer.store.results import Results, rows_of
from optimizer.text import Text

CONFIG = "config.yaml"
DRAWS = "draws.parquet"
LIVES_FOLDER = "lives.parquet"

_NO_STUDY = Text(
    f"has no {CONFIG}, as happens when a run stops in its first moment. "
    "Give the command that started it again, with --resume.",
    f"no tiene {CONFIG}, como ocurre cuando una corrida se detiene apenas empieza. "
    "Repita el comando que la inició, con --resume.",
)
_UNFINISHED = Text(
    "this run is not complete. If it is not still running, finish it with: ",
    "esta corrida no está completa. Si ya no está en marcha, termínela con: ",
)
_LOST = Text(
    "{path}: is missing or damaged. It should hold {size:,} bytes.",
    "{path}: falta o está dañado. Debería tener {size:,} bytes.",
)


@dataclass(frozen=True, repr=False)
class Run(Results):
    """A stored run."""

    path: Path
    manifest: Manifest

    @cached_property
    def config(self) -> Config:
        """Your study as it was run, reading the run's own copies of its tables."""
        return load(Config, self.path / CONFIG)

    @property
    def notices(self) -> tuple[Notice, ...]:
        return self.manifest.notices

    @property
    def label(self) -> str:
        return str(self.path)

    @property
    def created(self) -> str:
        return self.manifest.created

    @property
    def versions(self) -> Mapping[str, str]:
        return self.manifest.versions

    def is_same(self, other: Results) -> bool:
        return isinstance(other, Run) and self.path.samefile(other.path)

    def latest_analyses(self) -> Analyses | None:
        return read_analyses(self.path)

    def _files(self, start: str) -> list[Path]:
        """By the manifest, so that whatever else has got into the folder is never read."""
        names = (name for name in self.manifest.files if name.startswith(start))
        return [self.path / name for name in sorted(names) if name.endswith(".parquet")]

    def _table(self, name: str) -> pa.Table:
        with _reading(self.path / f"{name}.parquet"):
            return pq.read_table([str(path) for path in self._files(name)], partitioning=None)

    def _draws(self) -> pa.Table:
        """Format 1 stored none. They are drawn again, as the seed fixes them."""
        return self._table("draws") if DRAWS in self.manifest.files else super()._draws()

    def _rows(self, name: str, design_id: int, scenario_id: int) -> pa.Table | None:
        start = f"{LIVES_FOLDER}/scenario-{scenario_id:04d}-" if name == "lives" else name
        found = []
        for path in self._files(start):
            with _reading(path), pq.ParquetFile(path) as file:
                found += [rows_of(batch, design_id, scenario_id) for batch in file.iter_batches()]
        return pa.Table.from_batches(found) if any(map(len, found)) else None


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, pa.ArrowException) as error:
        raise damaged(path, error) from None


def stored_study(folder: Path) -> Path:
    """The file from which a run, finished or not, is taken up again."""
    read_manifest(folder)
    if not (folder / CONFIG).is_file():
        raise InputError(f"{folder}: " + _NO_STUDY)
    return folder / CONFIG


def read_run(folder: Path) -> Run:
    """Open a finished run, and refuse one that is unfinished or has lost a file."""
    manifest = read_manifest(folder)
    if manifest.status != "complete":
        raise InputError(f"{folder}: " + _UNFINISHED + resume_command(folder))
    lost = [
        _LOST.format(path=str(folder / name), size=size)
        for name, size in manifest.files.items()
        if name.endswith(".parquet")  # Format 1 listed whatever was in the folder.
        and (not (folder / name).is_file() or (folder / name).stat().st_size != size)
    ]
    if lost:
        raise InputError(*lost[:10])
    return Run(folder, manifest)
