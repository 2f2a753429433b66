"""Reading a run folder."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from optimizer.config.loading import load
from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.store.manifest import Manifest, read_manifest
from optimizer.store.naming import resume_command

CONFIG = "config.yaml"
LIVES_FOLDER = "lives.parquet"


@dataclass(frozen=True)
class Run:
    """A stored run. Each table is read when it is first asked for."""

    path: Path
    manifest: Manifest

    @cached_property
    def config(self) -> Config:
        """The study as it was run, reading the run's own copies of its tables."""
        return load(Config, self.path / CONFIG)

    @cached_property
    def designs(self) -> pd.DataFrame:
        """A row for each scenario and design, infeasible ones too."""
        return self._read("designs.parquet")

    @cached_property
    def best(self) -> pd.DataFrame:
        """The row of the best design in each scenario that has a feasible one."""
        return self.designs[self.designs["rank"] == 1].reset_index(drop=True)

    @cached_property
    def cash_flows(self) -> pd.DataFrame:
        """The mean of every yearly line, for each scenario and feasible design."""
        return self._read("cash_flows.parquet")

    @cached_property
    def corrected(self) -> pd.DataFrame:
        """Where a scenario uses the study's slips: its best design's results without them."""
        return self._read("corrected.parquet")

    @cached_property
    def lives(self) -> pd.DataFrame:
        """A row for each scenario, life and feasible design. For a large run, see `lives_of`."""
        return self._read(LIVES_FOLDER)

    def lives_of(self, design_id: int, scenario_id: int = 0) -> pd.DataFrame:
        """One design's rows of `lives`, without holding the rest in memory."""
        files = (self.path / LIVES_FOLDER).glob(f"scenario-{scenario_id:04d}-*.parquet")
        return self._rows_of(sorted(files), design_id, scenario_id)

    def cash_flows_of(self, design_id: int, scenario_id: int = 0) -> pd.DataFrame:
        """One design's rows of `cash_flows`, likewise."""
        return self._rows_of([self.path / "cash_flows.parquet"], design_id, scenario_id)

    def _rows_of(self, files: list[Path], design_id: int, scenario_id: int) -> pd.DataFrame:
        found = []
        for path in files:
            with _reading(path), pq.ParquetFile(path) as file:
                for batch in file.iter_batches():
                    of_design = batch["design_id"].to_numpy() == design_id
                    of_scenario = batch["scenario_id"].to_numpy() == scenario_id
                    found.append(batch.filter(of_design & of_scenario))
        if not any(map(len, found)):
            raise InputError(
                f"{self.path}: scenario {scenario_id} has no feasible design {design_id}."
            )
        return pa.Table.from_batches(found).to_pandas()

    def _read(self, name: str) -> pd.DataFrame:
        with _reading(self.path / name):
            return pq.read_table(self.path / name).to_pandas()


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, pa.ArrowException) as error:
        raise InputError(f"{path}: is damaged ({error}).") from None


def stored_study(folder: Path) -> Path:
    """The file from which a run, finished or not, is taken up again."""
    read_manifest(folder)
    if not (folder / CONFIG).is_file():
        raise InputError(
            f"{folder}: has no {CONFIG}, as happens when a run stops in its first moment. "
            "Give the command that started it again, with --resume."
        )
    return folder / CONFIG


def read_run(folder: Path) -> Run:
    """Open a finished run, and refuse one that is unfinished or has lost a file."""
    manifest = read_manifest(folder)
    if manifest.status != "complete":
        raise InputError(
            f"{folder}: this run is not complete. If it is not still running, finish it with: "
            f"{resume_command(folder)}"
        )
    lost = [
        f"{folder / name}: is missing or damaged. It should hold {size:,} bytes."
        for name, size in manifest.files.items()
        if not (folder / name).is_file() or (folder / name).stat().st_size != size
    ]
    if lost:
        raise InputError(*lost[:10])
    return Run(folder, manifest)
