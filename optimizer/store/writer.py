"""Writing a run folder, so that it can be resumed from wherever it stopped.

The manifest comes first and says `running`. Parts gather under `partial/`. Then the tables are
written and the parts moved into place; only then does the manifest say `complete`.
"""

import hashlib
import json
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from optimizer.config.comparing import differences, file_hash, flattened
from optimizer.config.loading import load
from optimizer.config.schema.study import Config
from optimizer.config.writing import plain, to_yaml
from optimizer.errors import InputError
from optimizer.store.atomic import (
    LOCK_NAME,
    draft_of,
    is_litter,
    make_folder,
    sole_writer,
    whole_file,
    write_atomically,
)
from optimizer.store.digests import DigestsOnDisk
from optimizer.store.draws import draws_batches, draws_schema
from optimizer.store.manifest import (
    MANIFEST,
    Manifest,
    Notice,
    Options,
    now,
    read_manifest,
    software_versions,
    version_changes,
    write_manifest,
)
from optimizer.store.parts import PartsOnDisk
from optimizer.store.run import CONFIG, DRAWS, LIVES_FOLDER, Run
from optimizer.store.schemas import LIVES, parquet_bytes
from optimizer.text import Text, joined

_PARTIAL = "partial"
_ROWS_A_GROUP = 2**17

_HOLDS_A_RUN = Text(
    "already holds a run, which is never overwritten. "
    "Choose another --out, or add --resume to finish it.",
    "ya contiene una corrida, que nunca se sobrescribe. "
    "Elija otra carpeta con --out, o añada --resume para terminarla.",
)
_NOT_EMPTY = Text(
    "already exists and is not empty. Choose another --out.",
    "ya existe y no está vacía. Elija otra carpeta con --out.",
)
_NOT_RESUMABLE = Text(
    "{folder}: cannot be resumed, because {causes}. "
    "Restore what changed, or start a new run in another folder.",
    "{folder}: no se puede reanudar, porque {causes}. "
    "Restaure lo que cambió, o empiece una corrida nueva en otra carpeta.",
)
_VERSION_CHANGED = Text("the version changed ({what})", "cambió la versión ({what})")
_TABLE_CHANGED = Text("the table {name} changed", "cambió la tabla {name}")
_STUDY_CHANGED = Text("the study changed", "cambió el estudio")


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

    def digests(self) -> DigestsOnDisk:
        return DigestsOnDisk(self.folder / _PARTIAL / "digests")

    def save(
        self, config: Config, tables: Mapping[str, pa.Table], notices: Sequence[Notice]
    ) -> Run:
        """Write the results, and give the run as it will be read."""
        for name, table in tables.items():
            write_atomically(self.folder / f"{name}.parquet", parquet_bytes(table))
        _write_rows(
            self.folder / DRAWS,
            draws_schema(config),
            draws_batches(config),
            use_dictionary=["scenario_id"],
            column_encoding={"life": "DELTA_BINARY_PACKED"},
        )
        lives = self.parts.lives_folder
        for path in filter(is_litter, lives.iterdir()):
            path.unlink()  # Other readers of the folder would trip on it.
        if not any(lives.iterdir()):
            write_atomically(lives / "empty.parquet", parquet_bytes(LIVES.empty_table()))
        names = [*(f"{name}.parquet" for name in tables), DRAWS]
        names += sorted(f"{LIVES_FOLDER}/{path.name}" for path in lives.glob("*.parquet"))
        lives.rename(self.folder / LIVES_FOLDER)
        files = {name: (self.folder / name).stat().st_size for name in names}
        self.manifest = self.manifest.model_copy(update={"files": files, "notices": tuple(notices)})
        return Run(self.folder, self.manifest)

    def complete(self, timings: Mapping[str, float]) -> None:
        self.manifest = self.manifest.model_copy(update={"status": "complete", "timings": timings})
        write_manifest(self.folder, self.manifest)
        shutil.rmtree(self.folder / _PARTIAL)


def _write_rows(
    path: Path, schema: pa.Schema, batches: Iterable[pa.RecordBatch], **encoding: Any
) -> None:
    """In bounded memory, however many there are."""
    with whole_file(path) as file, pq.ParquetWriter(file, schema, **encoding) as writer:
        group, rows = [], 0
        for batch in batches:
            group.append(batch)
            rows += len(batch)
            if rows >= _ROWS_A_GROUP:
                writer.write_table(pa.Table.from_batches(group))
                group, rows = [], 0
        if group:
            writer.write_table(pa.Table.from_batches(group))


def stopped_run(folder: Path | None) -> Manifest | None:
    """What a folder that is to be resumed holds. A run may have stopped before it wrote any."""
    return read_manifest(folder) if folder and (folder / MANIFEST).exists() else None


@contextmanager
def writing(
    folder: Path, config: Config, options: Options, *, resume: bool, chunk_lives: int | None
) -> Iterator[RunWriter]:
    """Start a run in a new or empty folder or, with `resume`, take up the one that is there."""
    _refuse_to_overwrite(folder, resume)
    make_folder(folder)
    with sole_writer(folder):
        _refuse_to_overwrite(folder, resume)  # Again: another process may have come and gone.
        manifest = _new_manifest(config, options, chunk_lives)
        if (folder / MANIFEST).exists():
            manifest = _resumable(folder, manifest, config)
        else:
            write_manifest(folder, manifest)
        writer = RunWriter(folder, manifest)
        if manifest.status == "running":
            _copy_study(folder, config)
            _take_back_lives(writer)
            if options.keep_lives != manifest.options.keep_lives and (folder / _PARTIAL).exists():
                shutil.rmtree(folder / _PARTIAL)  # Each way keeps what the other cannot use.
            writer.parts.create()
            if options != manifest.options:
                writer.manifest = manifest.model_copy(update={"options": options})
                write_manifest(folder, writer.manifest)
        else:
            shutil.rmtree(folder / _PARTIAL, ignore_errors=True)
        yield writer


def _take_back_lives(writer: RunWriter) -> None:
    """Undo `save`, for a run that stopped after it."""
    saved = writer.folder / LIVES_FOLDER
    if saved.exists():
        (writer.folder / _PARTIAL).mkdir(exist_ok=True)
        saved.replace(writer.parts.lives_folder)


def _refuse_to_overwrite(folder: Path, resume: bool) -> None:
    if not folder.is_dir():
        return
    held = {path.name for path in folder.iterdir() if not is_litter(path)}
    held -= {LOCK_NAME, draft_of(folder / MANIFEST).name}
    if MANIFEST in held and not resume:
        raise InputError(f"{folder}: " + _HOLDS_A_RUN)
    if held and MANIFEST not in held:
        raise InputError(f"{folder}: " + _NOT_EMPTY)


def _new_manifest(config: Config, options: Options, chunk_lives: int | None) -> Manifest:
    return Manifest(
        name=config.name,
        created=now(),
        seed=config.simulation.seed,
        versions=software_versions(),
        study_sha256=hashlib.sha256(json.dumps(flattened(config)).encode()).hexdigest(),
        input_hashes={name: file_hash(path) for path, name in input_names(config).items()},
        chunk_lives=chunk_lives,
        options=options,
    )


def _resumable(folder: Path, wanted: Manifest, config: Config) -> Manifest:
    """The stored manifest, if its parts are the ones that this study and software would make."""
    stored = read_manifest(folder)
    causes = []
    changes = version_changes(stored.versions, wanted.versions)
    if stored.status == "running" and stored.format_version != wanted.format_version:
        changes.append(f"format {stored.format_version} against {wanted.format_version}")
    if changes:
        causes.append(_VERSION_CHANGED.format(what=", ".join(changes)))
    for name, digest in stored.input_hashes.items():
        copy = folder / name
        if wanted.input_hashes.get(name, digest) != digest or (
            copy.exists() and file_hash(copy) != digest
        ):
            causes.append(_TABLE_CHANGED.format(name=name))
    if stored.study_sha256 != wanted.study_sha256:
        if keys := _changed_keys(folder, config):
            causes.append(_STUDY_CHANGED + f" ({', '.join(keys)})")
        elif not changes and stored.format_version == wanted.format_version:
            # A release that adds a setting changes the hash of every study.
            causes.append(_STUDY_CHANGED)
    if causes:
        because = joined(causes, Text(" and ", " y "))
        raise InputError(_NOT_RESUMABLE.format(folder=str(folder), causes=because))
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
        "# Your study as it was run, with every setting. Give it to `seiner run` to repeat it.\n"
    )
    write_atomically(folder / CONFIG, header + to_yaml(plain(config, names.__getitem__)))
