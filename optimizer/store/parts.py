"""Finished work, in parts: one scenario's results over one span of lives."""

import io
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import NDArray

from optimizer.arrays import Floats, Ints
from optimizer.store.atomic import write_atomically
from optimizer.store.schemas import LIFE_RESULTS, LIVES, parquet_bytes

_CHECKSUM = "lives_crc32"
_ID_COLUMNS = [name for name in LIVES.names if name not in LIFE_RESULTS]
LIVES_ENCODING: dict[str, Any] = {
    "compression": "none",  # Random floats do not compress, and the ids shrink as deltas.
    "use_dictionary": False,
    "column_encoding": dict.fromkeys(_ID_COLUMNS, "DELTA_BINARY_PACKED"),
    "write_statistics": ["scenario_id", "life"],
}


@dataclass(frozen=True)
class Part:
    scenario_id: int
    lives: range
    design_ids: Ints
    #: By column of `lives.parquet`, shaped (lives, designs).
    results: dict[str, NDArray[Any]]
    #: By yearly line, its exact sum over these lives.
    totals: dict[str, Floats]

    def table(self, design_id: int | None = None) -> pa.Table:
        """Its rows of `lives.parquet`, or those of one design."""
        which = slice(None) if design_id is None else self.design_ids == design_id
        ids, lives = self.design_ids[which].astype(np.int32), self.lives
        columns = {
            "scenario_id": np.full(len(lives) * len(ids), self.scenario_id, np.int32),
            "design_id": np.tile(ids, len(lives)),
            "life": np.arange(lives.start, lives.stop, dtype=np.int32).repeat(len(ids)),
            **{name: values[:, which].ravel() for name, values in self.results.items()},
        }
        return pa.table(columns, schema=LIVES)


class Parts(Protocol):
    """Where parts are kept until they are summarised."""

    #: A folder for temporary files, or None to stay in memory.
    scratch: Path | None

    def has(self, scenario_id: int, lives: range) -> bool: ...
    def put(self, part: Part) -> None: ...
    def results(self, scenario_id: int, lives: range, column: str) -> NDArray[Any]: ...
    def totals(self, scenario_id: int, lives: range) -> dict[str, Floats]: ...


class PartsInMemory:
    scratch: Path | None = None

    def __init__(self) -> None:
        self._parts: dict[tuple[int, range], Part] = {}

    def has(self, scenario_id: int, lives: range) -> bool:
        return (scenario_id, lives) in self._parts

    def put(self, part: Part) -> None:
        self._parts[part.scenario_id, part.lives] = part

    def results(self, scenario_id: int, lives: range, column: str) -> NDArray[Any]:
        return self._parts[scenario_id, lives].results[column]

    def totals(self, scenario_id: int, lives: range) -> dict[str, Floats]:
        return self._parts[scenario_id, lives].totals

    def table(self, scenario_id: int | None = None, design_id: int | None = None) -> pa.Table:
        """The rows of `lives.parquet` in its order, or only those of a scenario or a design."""
        parts = sorted(self._parts.values(), key=lambda part: (part.scenario_id, part.lives.start))
        tables = [
            part.table(design_id) for part in parts if scenario_id in (None, part.scenario_id)
        ]
        return pa.concat_tables([LIVES.empty_table(), *tables])


class PartsOnDisk:
    """Each part is a file of `lives.parquet`, and a file of totals that vouches for it."""

    def __init__(self, folder: Path) -> None:
        self.scratch: Path | None = folder
        self.lives_folder = folder / "lives"
        self._totals_folder = folder / "totals"

    def create(self) -> None:
        self.lives_folder.mkdir(parents=True, exist_ok=True)
        self._totals_folder.mkdir(exist_ok=True)
        for draft in self.lives_folder.glob(".*.draft"):
            draft.unlink()

    def has(self, scenario_id: int, lives: range) -> bool:
        """Whether both files are there and whole. The archive checks its own contents."""
        lives_file, totals_file = self._files(scenario_id, lives)
        try:
            return bool(_load(totals_file)[_CHECKSUM] == zlib.crc32(lives_file.read_bytes()))
        except (OSError, EOFError, KeyError, ValueError, RuntimeError, zipfile.BadZipFile):
            return False

    def put(self, part: Part) -> None:
        content = parquet_bytes(part.table(), **LIVES_ENCODING)
        totals, arrays = io.BytesIO(), {_CHECKSUM: zlib.crc32(content), **part.totals}
        np.savez(totals, **arrays)  # type: ignore[arg-type]
        lives_file, totals_file = self._files(part.scenario_id, part.lives)
        write_atomically(lives_file, content)
        write_atomically(totals_file, totals.getbuffer())

    def results(self, scenario_id: int, lives: range, column: str) -> NDArray[Any]:
        with pq.ParquetFile(self._files(scenario_id, lives)[0]) as file:
            return file.read([column], use_threads=False)[0].to_numpy().reshape(len(lives), -1)

    def totals(self, scenario_id: int, lives: range) -> dict[str, Floats]:
        totals = _load(self._files(scenario_id, lives)[1])
        del totals[_CHECKSUM]
        return totals

    def _files(self, scenario_id: int, lives: range) -> tuple[Path, Path]:
        # Names sort by scenario and life, so that rows come in one order however they were chunked.
        name = f"scenario-{scenario_id:04d}-lives-{lives.start:07d}-{lives.stop - 1:07d}"
        return self.lives_folder / f"{name}.parquet", self._totals_folder / f"{name}.npz"


def _load(path: Path) -> dict[str, Any]:
    with path.open("rb") as file, np.load(file) as archive:
        return dict(archive)
