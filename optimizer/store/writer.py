"""Writing a run folder, so that it can be resumed from wherever it stopped.

The manifest comes first and says `running`. Parts gather under `partial/`. Then the tables are
written and the parts moved into place; only then does the manifest say `complete`.
"""

import hashlib
import json
import platform
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

import pyarrow as pa

from optimizer.config.comparing import differences, file_hash, flattened
from optimizer.config.loading import load
from optimizer.config.schema.study import Config
from optimizer.config.writing import plain, to_yaml
from optimizer.errors import InputError
from optimizer.store.atomic import LOCK_NAME, draft_of, sole_writer, write_atomically
from optimizer.store.manifest import MANIFEST, Manifest, Notice, read_manifest, write_manifest
from optimizer.store.parts import PartsOnDisk
from optimizer.store.run import CONFIG, LIVES_FOLDER, Run
from optimizer.store.schemas import LIVES, parquet_bytes
from optimizer.version import __version__

_PARTIAL = "partial"
#: The software whose version can change the last digit of a result.
_NUMERICAL = ("seiner-optimizer", "numpy", "numba", "scipy")


def software_versions() -> dict[str, str]:
    libraries = {name: version(name) for name in ("numpy", "numba", "scipy", "pandas", "pyarrow")}
    return {"seiner-optimizer": __version__, "python": platform.python_version(), **libraries}


def version_changes(before: Mapping[str, str], now: Mapping[str, str]) -> list[str]:
    """The differences between two sets of versions that could alter a result."""
    changed = (name for name in _NUMERICAL if before.get(name) != now.get(name))
    return [f"{name} {before.get(name)} against {now.get(name)}" for name in changed]


def input_names(config: Config) -> dict[Path, str]:
    """Where in the run each of the study's tables is copied to."""
    names: dict[Path, str] = {}
    for path in config.files():
        name, taken = f"inputs/{path.name}", {known.casefold() for known in names.values()}
        while name.casefold() in taken:
            name = f"inputs/{len(names)}-{name.removeprefix('inputs/')}"
        names[path] = name
    return names


class RunWriter:
    """A run in the making. Get one from `writing`."""

    def __init__(self, folder: Path, manifest: Manifest) -> None:
        self.folder = folder
        self.manifest = manifest
        self.parts = PartsOnDisk(folder / _PARTIAL)

    def save(self, tables: Mapping[str, pa.Table], notices: Sequence[Notice]) -> Run:
        """Write the results, and give the run as it will be read."""
        for name, table in tables.items():
            write_atomically(self.folder / name, parquet_bytes(table))
        if not any(self.parts.lives_folder.iterdir()):
            empty = parquet_bytes(LIVES.empty_table())
            write_atomically(self.parts.lives_folder / "empty.parquet", empty)
        self.parts.lives_folder.rename(self.folder / LIVES_FOLDER)
        lives = sorted(f"{LIVES_FOLDER}/{p.name}" for p in (self.folder / LIVES_FOLDER).iterdir())
        files = {name: (self.folder / name).stat().st_size for name in (*tables, *lives)}
        self.manifest = self.manifest.model_copy(update={"files": files, "notices": tuple(notices)})
        return Run(self.folder, self.manifest)

    def complete(self, timings: Mapping[str, float]) -> None:
        self.manifest = self.manifest.model_copy(update={"status": "complete", "timings": timings})
        write_manifest(self.folder, self.manifest)
        shutil.rmtree(self.folder / _PARTIAL)


@contextmanager
def writing(
    folder: Path, config: Config, *, resume: bool, chunk_lives: int | None
) -> Iterator[RunWriter]:
    """Start a run in a new or empty folder or, with `resume`, take up the one that is there."""
    _refuse_to_overwrite(folder, resume)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (FileExistsError, NotADirectoryError, PermissionError) as error:
        raise InputError(f"{folder}: cannot be made a folder: {error.strerror}.") from None
    with sole_writer(folder):
        _refuse_to_overwrite(folder, resume)  # Again: another process may have come and gone.
        manifest = _new_manifest(config, chunk_lives)
        if (folder / MANIFEST).exists():
            manifest = _resumable(folder, manifest, config)
        else:
            write_manifest(folder, manifest)
        writer = RunWriter(folder, manifest)
        if manifest.status == "running":
            _copy_study(folder, config)
            if (folder / LIVES_FOLDER).exists():
                (folder / _PARTIAL).mkdir(exist_ok=True)
                (folder / LIVES_FOLDER).replace(writer.parts.lives_folder)
            writer.parts.create()
        else:
            shutil.rmtree(folder / _PARTIAL, ignore_errors=True)
        yield writer


def _refuse_to_overwrite(folder: Path, resume: bool) -> None:
    if not folder.is_dir():
        return
    held = {path.name for path in folder.iterdir()} - {LOCK_NAME, draft_of(folder / MANIFEST).name}
    if MANIFEST in held and not resume:
        raise InputError(
            f"{folder}: already holds a run, which is never overwritten. "
            "Choose another --out, or add --resume to finish it."
        )
    if held and MANIFEST not in held:
        raise InputError(f"{folder}: already exists and is not empty. Choose another --out.")


def _new_manifest(config: Config, chunk_lives: int | None) -> Manifest:
    return Manifest(
        name=config.name,
        created=datetime.now(UTC).isoformat(timespec="seconds"),
        seed=config.simulation.seed,
        versions=software_versions(),
        study_sha256=hashlib.sha256(json.dumps(flattened(config)).encode()).hexdigest(),
        input_hashes={name: file_hash(path) for path, name in input_names(config).items()},
        chunk_lives=chunk_lives,
    )


def _resumable(folder: Path, wanted: Manifest, config: Config) -> Manifest:
    """The stored manifest, if its parts are the ones that this study and software would make."""
    stored = read_manifest(folder)
    causes = []
    if changes := version_changes(stored.versions, wanted.versions):
        causes.append(f"the version changed ({', '.join(changes)})")
    for name, digest in stored.input_hashes.items():
        copy = folder / name
        if wanted.input_hashes.get(name, digest) != digest or (
            copy.exists() and file_hash(copy) != digest
        ):
            causes.append(f"the table {name} changed")
    if stored.study_sha256 != wanted.study_sha256:
        if keys := _changed_keys(folder, config):
            causes.append(f"the study changed ({', '.join(keys)})")
        elif not changes:  # A release that adds a setting changes the hash of every study.
            causes.append("the study changed")
    if causes:
        raise InputError(
            f"{folder}: cannot be resumed, because {' and '.join(causes)}. "
            "Restore what changed, or start a new run in another folder."
        )
    return stored


def _changed_keys(folder: Path, config: Config) -> list[str]:
    try:
        return differences(load(Config, folder / CONFIG), config)
    except InputError:
        return []


def _copy_study(folder: Path, config: Config) -> None:
    names = input_names(config)
    (folder / "inputs").mkdir(exist_ok=True)
    for path, name in names.items():
        write_atomically(folder / name, path.read_bytes())
    header = (
        "# The study as it was run, with every setting. Give it to `seiner run` to repeat it.\n"
    )
    write_atomically(folder / CONFIG, header + to_yaml(plain(config, names.__getitem__)))
