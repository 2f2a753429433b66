"""Where a run goes when no folder is named."""

import re
from datetime import datetime
from itertools import count
from pathlib import Path

from optimizer.errors import InputError
from optimizer.store.manifest import MANIFEST, read_manifest
from optimizer.text import Text

RUNS = Path("runs")
_NONE_UNFINISHED = Text(
    "{runs}: holds no unfinished run{of}. Name its folder with --out.",
    "{runs}: no contiene ninguna corrida sin terminar{of}. Indique su carpeta con --out.",
)


def new_folder(name: str, runs: Path = RUNS) -> Path:
    """Create `runs/<time>-<name>`, numbered if another run took that name in the same second."""
    slug = re.sub(r"\W+", "-", name).strip("-")[:40] or "study"
    stem = f"{datetime.now():%Y%m%d-%H%M%S}-{slug}"
    folder, numbers = runs / stem, count(2)
    while True:
        try:
            folder.mkdir(parents=True)
            return folder
        except FileExistsError:
            folder = runs / f"{stem}-{next(numbers)}"


def resume_command(folder: Path) -> str:
    """Ready to paste. Double quotes mean the same to Windows' shells as to Unix's."""
    plain = re.fullmatch(r"[\w./:\\-]+", str(folder))
    return (
        f"seiner run --resume --out {folder}" if plain else f'seiner run --resume --out "{folder}"'
    )


def latest_unfinished(name: str | None) -> Path:
    """The newest run under `runs/` that is not complete, of that name if one is given."""
    for path in sorted(RUNS.glob(f"*/{MANIFEST}"), reverse=True):
        try:
            manifest = read_manifest(path.parent)
        except InputError:
            continue
        if manifest.status != "complete" and name in (None, manifest.name):
            return path.parent
    of_study = Text(f" of {name}", f" de {name}") if name else ""
    raise InputError(_NONE_UNFINISHED.format(runs=str(RUNS), of=of_study))
