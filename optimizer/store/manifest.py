"""`manifest.json`: what a run is, whether it is finished, and what it warns of."""

import json
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from optimizer.errors import InputError
from optimizer.store.atomic import write_atomically
from optimizer.text import Text

FORMAT_VERSION = 1
MANIFEST = "manifest.json"


class Notice(BaseModel):
    """Something that the reader of a run must be told, and the scenarios that it concerns."""

    model_config = ConfigDict(frozen=True)

    code: str
    text: Text
    scenario_ids: tuple[int, ...]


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
    timings: dict[str, float] = {}
    #: The size in bytes of each file of results, so that an incomplete copy is noticed.
    files: dict[str, int] = {}
    notices: tuple[Notice, ...] = ()


def write_manifest(folder: Path, manifest: Manifest) -> None:
    write_atomically(folder / MANIFEST, manifest.model_dump_json(indent=2) + "\n")


def read_manifest(folder: Path) -> Manifest:
    path = folder / MANIFEST
    if not path.is_file():
        cause = f"it has no {MANIFEST}" if folder.is_dir() else "there is no such folder"
        raise InputError(f"{folder}: is not a run: {cause}.")
    try:
        data = json.loads(path.read_bytes())
        if data["format_version"] > FORMAT_VERSION:
            raise InputError(
                f"{path}: this run has format {data['format_version']}, newer than the format "
                f"{FORMAT_VERSION} that this version reads. Upgrade seiner-optimizer to open it."
            )
        return Manifest.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        cause = f"{'.'.join(map(str, first['loc']))}: {first['msg']}"
    except (json.JSONDecodeError, UnicodeDecodeError, RecursionError) as error:
        cause = str(error)
    except (KeyError, TypeError):
        cause = "it states no format_version"
    raise InputError(f"{path}: is damaged ({cause}).")
