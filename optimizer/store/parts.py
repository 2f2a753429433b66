"""Finished work, in parts: one scenario's results over one span of lives."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from pathlib import Path
from typing import Any, Protocol

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import NDArray

from optimizer.arrays import Floats, Ints
from optimizer.store.atomic import read_arrays, write_arrays, write_atomically
from optimizer.store.by_design import ByDesign, ByDesignOnDisk
from optimizer.store.schemas import LIFE_RESULTS, LIVES, parquet_bytes

_CHECKSUM = "lives_crc32"
_ID_COLUMNS = [name for name in LIVES.names if name not in LIFE_RESULTS]
_ENCODING: dict[str, Any] = {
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
    #: By column of `lives.parquet`, shaped (designs, lives).
    results: dict[str, NDArray[Any]]
    #: By yearly line, its exact sum over these lives.
    totals: dict[str, Floats]

    @property
    def size(self) -> int:
        return len(self.design_ids) * len(self.lives)

    def table(self, design_id: int | None = None) -> pa.Table:
        """Its rows of `lives.parquet`, or those of one design."""
        which = slice(None) if design_id is None else self.design_ids == design_id
        ids, lives = self.design_ids[which].astype(np.int32), self.lives
        columns = {
            "scenario_id": np.full(len(lives) * len(ids), self.scenario_id, np.int32),
            "design_id": np.tile(ids, len(lives)),
            "life": np.arange(lives.start, lives.stop, dtype=np.int32).repeat(len(ids)),
            **{name: values[which].T.ravel() for name, values in self.results.items()},
        }
        return pa.table(columns, schema=LIVES)


class Parts(Protocol):
    """Where parts are kept until they are summarised."""

    def has(self, scenario_id: int, lives: range) -> bool: ...
    def put(self, part: Part) -> None: ...
    def by_design(self, scenario_id: int, spans: Sequence[range], column: str) -> ByDesign: ...
    def totals(self, scenario_id: int, spans: Sequence[range]) -> dict[str, Floats]: ...


class PartsInMemory:
    """Totals are added up as they come: those of a short part outweigh its results."""

    def __init__(self) -> None:
        self._parts: dict[tuple[int, range], Part] = {}
        self._totals: dict[int, dict[str, Floats]] = {}

    def has(self, scenario_id: int, lives: range) -> bool:
        return (scenario_id, lives) in self._parts

    def put(self, part: Part) -> None:
        self._parts[part.scenario_id, part.lives] = replace(part, totals={})
        self._totals[part.scenario_id] = _added(self._totals.get(part.scenario_id, {}), part.totals)

    def by_design(self, scenario_id: int, spans: Sequence[range], column: str) -> ByDesign:
        return ByDesign([self._parts[scenario_id, span].results[column] for span in spans])

    def totals(self, scenario_id: int, spans: Sequence[range]) -> dict[str, Floats]:
        return self._totals[scenario_id]

    def rows(self, scenario_id: int, design_id: int) -> Part:
        """One design's results in every life, with no totals."""
        parts = self._in_order(scenario_id)
        which = parts[0].design_ids == design_id
        results = {
            column: np.concatenate([part.results[column][which] for part in parts], axis=1)
            for column in LIFE_RESULTS
        }
        return Part(scenario_id, range(parts[-1].lives.stop), np.array([design_id]), results, {})

    def table(self, scenario_id: int | None = None, design_id: int | None = None) -> pa.Table:
        """The rows of `lives.parquet` in its order, or only those of a scenario or a design."""
        tables = [part.table(design_id) for part in self._in_order(scenario_id)]
        return pa.concat_tables([LIVES.empty_table(), *tables])

    def _in_order(self, scenario_id: int | None) -> list[Part]:
        parts = (part for part in self._parts.values() if scenario_id in (None, part.scenario_id))
        return sorted(parts, key=lambda part: (part.scenario_id, part.lives.start))


class PartsOnDisk:
    """Each part is a file of `lives.parquet`, and a file of totals that vouches for it."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.lives_folder = folder / "lives"
        self._totals_folder = folder / "totals"

    def create(self) -> None:
        self.lives_folder.mkdir(parents=True, exist_ok=True)
        self._totals_folder.mkdir(exist_ok=True)
        for draft in self.lives_folder.glob(".*.draft"):
            draft.unlink()

    def has(self, scenario_id: int, lives: range) -> bool:
        """Whether both files are there and whole."""
        return self._content(scenario_id, lives) is not None

    def get(self, scenario_id: int, lives: range) -> Part | None:
        """Without its totals, if it is there and whole."""
        if (content := self._content(scenario_id, lives)) is None:
            return None
        table = pq.ParquetFile(pa.BufferReader(content)).read(use_threads=False)
        columns = {name: _turned(table[name], lives) for name in ("design_id", *LIFE_RESULTS)}
        return Part(scenario_id, lives, columns.pop("design_id")[:, 0], columns, {})

    def put(self, part: Part) -> None:
        content = parquet_bytes(part.table(), **_ENCODING)
        lives_file, totals_file = self._files(part.scenario_id, part.lives)
        write_atomically(lives_file, content)
        write_arrays(totals_file, {_CHECKSUM: zlib.crc32(content), **part.totals})

    def by_design(self, scenario_id: int, spans: Sequence[range], column: str) -> ByDesign:
        def piece(lives: range) -> NDArray[Any]:
            with pq.ParquetFile(self._files(scenario_id, lives)[0]) as file:
                return _turned(file.read([column], use_threads=False)[0], lives)

        return ByDesignOnDisk(piece, spans, self._folder)

    def totals(self, scenario_id: int, spans: Sequence[range]) -> dict[str, Floats]:
        return reduce(_added, (self._totals(scenario_id, span) for span in spans), {})

    def _totals(self, scenario_id: int, lives: range) -> dict[str, Floats]:
        path = self._files(scenario_id, lives)[1]
        if (totals := read_arrays(path)) is None:
            raise OSError(f"{path} was damaged while the run went on")
        del totals[_CHECKSUM]
        return totals

    def _content(self, scenario_id: int, lives: range) -> bytes | None:
        lives_file, totals_file = self._files(scenario_id, lives)
        if not (totals := read_arrays(totals_file)) or not lives_file.is_file():
            return None
        content = lives_file.read_bytes()
        return content if totals.get(_CHECKSUM) == zlib.crc32(content) else None

    def _files(self, scenario_id: int, lives: range) -> tuple[Path, Path]:
        # Names sort by scenario and life, so that rows come in one order however they were chunked.
        name = f"scenario-{scenario_id:04d}-lives-{lives.start:07d}-{lives.stop - 1:07d}"
        return self.lives_folder / f"{name}.parquet", self._totals_folder / f"{name}.npz"


def _added(so_far: dict[str, Floats], totals: dict[str, Floats]) -> dict[str, Floats]:
    return {name: total + so_far.get(name, 0) for name, total in totals.items()}


def _turned(column: pa.ChunkedArray, lives: range) -> NDArray[Any]:
    return column.to_numpy().reshape(len(lives), -1).T
