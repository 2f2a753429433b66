"""Finished work in brief: all that is kept of some designs of one scenario, over every life."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Floats, Ints
from optimizer.store.atomic import read_arrays, write_arrays

#: What `Leads` takes for each of its lives, besides a bit for each design.
LEAD_BYTES = 4 + 8


@dataclass(frozen=True)
class Leads:
    """The lives in which one of the designs does at least as well as the leader."""

    lives: NDArray[np.int32]
    #: The best result in each of them.
    results: Floats
    #: For each design, a bit for each of them: whether that result is its own.
    holders: NDArray[np.uint8]


@dataclass(frozen=True)
class Digest:
    scenario_id: int
    design_ids: Ints
    #: By column of `designs.parquet`.
    statistics: dict[str, Floats]
    #: By yearly line, its mean over the lives, shaped (years, designs).
    lines: dict[str, Floats]
    #: The design that they were set against, for `gap_se` and `leads`, and by which objective.
    leader: tuple[int, str]
    leads: Leads


class DigestsOnDisk:
    """A file for each. No two of a scenario share a design."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._files: dict[int, set[Path]] = defaultdict(set)
        for path in folder.glob("scenario-*.npz"):
            self._files[int(path.name.split("-")[1])].add(path)

    def put(self, digest: Digest) -> None:
        self._folder.mkdir(exist_ok=True)
        write_arrays(self._path(digest), _packed(digest))
        self._files[digest.scenario_id].add(self._path(digest))

    def of(self, scenario_id: int) -> list[Digest]:
        """Those that are whole. A damaged one is removed, to be made again."""
        digests = []
        for path in sorted(self._files[scenario_id]):
            if arrays := read_arrays(path):
                digests.append(_unpacked(scenario_id, arrays))
            else:
                self._remove(scenario_id, path)
        return digests

    def remove(self, digest: Digest) -> None:
        self._remove(digest.scenario_id, self._path(digest))

    def _remove(self, scenario_id: int, path: Path) -> None:
        path.unlink(missing_ok=True)
        self._files[scenario_id].remove(path)

    def _path(self, digest: Digest) -> Path:
        return self._folder / f"scenario-{digest.scenario_id:04d}-from-{digest.design_ids[0]}.npz"


def _packed(digest: Digest) -> dict[str, Any]:
    """In few arrays, as each costs the command a while to write and to read."""
    tables = digest.statistics | digest.lines
    rows = [len(np.atleast_2d(table)) for table in tables.values()]
    return {
        "design_ids": digest.design_ids,
        "names": [digest.leader[1], *tables],
        "numbers": [digest.leader[0], len(digest.statistics), *rows],
        "values": np.vstack([*tables.values()]),
        **vars(digest.leads),
    }


def _unpacked(scenario_id: int, arrays: dict[str, Any]) -> Digest:
    objective, *names = arrays["names"].tolist()
    leader_id, count, *rows = arrays["numbers"].tolist()
    tables = [*zip(names, np.split(arrays["values"], np.cumsum(rows)[:-1]), strict=True)]
    return Digest(
        scenario_id,
        arrays["design_ids"],
        {name: row for name, (row,) in tables[:count]},
        dict(tables[count:]),
        (leader_id, objective),
        Leads(arrays["lives"], arrays["results"], arrays["holders"]),
    )
