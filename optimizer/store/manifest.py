"""`manifest.json`: what a run is, whether it is finished, and what it warns of."""

import json
import platform
from collections.abc import Mapping
from datetime import UTC, datetime
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, ValidationError

from optimizer.errors import InputError
from optimizer.store.atomic import write_atomically
from optimizer.text import Language, Text
from optimizer.version import __version__

FORMAT_VERSION = 2
MANIFEST = "manifest.json"
#: The software whose version can change the last digit of a result.
_NUMERICAL = ("seiner-optimizer", "numpy", "numba", "scipy")

KeptLives: TypeAlias = Literal["all", "best"]

_version = cache(version)

_NO_MANIFEST = Text(
    f"is not a run: it has no {MANIFEST}.", f"no es una corrida: no tiene {MANIFEST}."
)
_NO_FOLDER = Text(
    "is not a run: there is no such folder.", "no es una corrida: esa carpeta no existe."
)
_TOO_NEW = Text(
    "this run has format {its}, newer than the format {ours} that this version reads. "
    "Upgrade seiner-optimizer to open it.",
    "esta corrida tiene el formato {its}, posterior al formato {ours} que lee esta versión. "
    "Actualice seiner-optimizer para abrirla.",
)
_DAMAGED = Text("{path}: is damaged ({cause}).", "{path}: está dañado ({cause}).")


class Notice(BaseModel):
    """Something that the reader of a run must be told, and the scenarios that it concerns."""

    model_config = ConfigDict(frozen=True)

    code: str
    text: Text
    scenario_ids: tuple[int, ...]


class Options(BaseModel):
    """How a run was asked for, which a resumed one keeps. None of it changes a result.

    A cluster's address is not among them: no folder may decide what this machine connects to.
    """

    model_config = ConfigDict(frozen=True)

    jobs: int | None = None
    report: bool = True
    lang: Language = "en"
    keep_lives: KeptLives = "all"


class Manifest(BaseModel):
    model_config = ConfigDict(frozen=True)

    format_version: int = FORMAT_VERSION
    status: Literal["running", "complete"] = "running"
    name: str
    created: str
    seed: int
    versions: dict[str, str]
    study_sha256: str
    #: The SHA-256 of each table under `inputs/`.
    input_hashes: dict[str, str]
    #: The chunk size asked for, if any: a resumed run must cut its work in the same places.
    chunk_lives: int | None = None
    options: Options = Options()
    timings: dict[str, float] = {}
    #: The size in bytes of each file of results, so that an incomplete copy is noticed.
    files: dict[str, int] = {}
    notices: tuple[Notice, ...] = ()


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


def damaged(path: Path, cause: object) -> InputError:
    return InputError(_DAMAGED.format(path=str(path), cause=str(cause)))


def software_versions() -> dict[str, str]:
    libraries = {name: _version(name) for name in ("numpy", "numba", "scipy", "pandas", "pyarrow")}
    return {"seiner-optimizer": __version__, "python": platform.python_version(), **libraries}


def version_changes(before: Mapping[str, str], now: Mapping[str, str]) -> list[str]:
    """The differences between two sets of versions that could alter a result."""
    changed = (name for name in _NUMERICAL if before.get(name) != now.get(name))
    return [f"{name} {before.get(name)} against {now.get(name)}" for name in changed]


def write_manifest(folder: Path, manifest: Manifest) -> None:
    write_atomically(folder / MANIFEST, manifest.model_dump_json(indent=2) + "\n")


def read_manifest(folder: Path) -> Manifest:
    path = folder / MANIFEST
    if not path.is_file():
        raise InputError(f"{folder}: " + (_NO_MANIFEST if folder.is_dir() else _NO_FOLDER))
    try:
        data = json.loads(path.read_bytes())
        if data["format_version"] > FORMAT_VERSION:
            formats = _TOO_NEW.format(its=data["format_version"], ours=FORMAT_VERSION)
            raise InputError(f"{path}: " + formats)
        return Manifest.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        cause = f"{'.'.join(map(str, first['loc']))}: {first['msg']}"
    except (json.JSONDecodeError, UnicodeDecodeError, RecursionError) as error:
        cause = str(error)
    except (KeyError, TypeError):
        cause = "it states no format_version"
    raise damaged(path, cause)
