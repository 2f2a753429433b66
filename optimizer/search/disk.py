"""How much disk a run needs, said and checked before any work is done."""

import shutil
from collections.abc import Callable, Sequence
from pathlib import Path

from optimizer.errors import InputError
from optimizer.search.blocks import block_cuts
from optimizer.search.chunks import plan_chunks
from optimizer.search.scenarios import Scenario
from optimizer.search.workers import Workers
from optimizer.store.by_design import MEMORY_BYTES
from optimizer.store.digests import LEAD_BYTES
from optimizer.store.manifest import MANIFEST, KeptLives
from optimizer.store.schemas import DESIGNS, ROW_BYTES, cash_flows_schema
from optimizer.text import Text

#: A run that needs less says nothing of it.
_LARGE_BYTES = 10**8
#: The report, the workbook, and the copy of the study.
_OTHER_BYTES = 5 * 10**6
#: A row's ids, which shrink to little; and what a file of results takes besides its rows.
_ID_BYTES, _FILE_BYTES = 2, 2**14

_NEEDS = Text(
    "This run needs up to {peak} of disk while it runs, and keeps up to {kept}.",
    "Esta corrida necesita hasta {peak} de disco mientras corre, y conserva hasta {kept}.",
)
_LESS = Text(
    " With --keep-lives best it would need {peak}.", " Con --keep-lives best necesitaría {peak}."
)
_NO_ROOM = Text(
    "{folder}: this run needs {more} more of disk, and {free} is free there. "
    "Free some, use fewer simulations, or choose another --out.",
    "{folder}: esta corrida necesita {more} más de disco, y allí hay {free} libres. "
    "Libere espacio, use menos simulaciones, o elija otra carpeta con --out.",
)


def disk_needed(
    scenarios: Sequence[Scenario], keep_lives: KeptLives, chunk_lives: int | None, workers: Workers
) -> tuple[int, int]:
    """Upper estimates, in bytes, of the most that the folder holds, and of what it keeps."""
    line_bytes = 8 * len(cash_flows_schema(scenario.config for scenario in scenarios))

    def yearly_bytes(scenario: Scenario) -> int:
        return len(scenario.designs) * (scenario.config.simulation.years + 1) * line_bytes

    inputs = {path for each in scenarios for path in each.config.files()}
    tables = sum(path.stat().st_size for path in inputs)
    for each in scenarios:
        draws = each.config.lives * (2 + len(each.config.uncertain))
        tables += yearly_bytes(each) + 8 * (len(each.grid) * len(DESIGNS) + draws)
    if keep_lives == "best":
        rows = sum(each.config.lives * (ROW_BYTES + _ID_BYTES) + _FILE_BYTES for each in scenarios)
        # The digests: their lines and their leads, which at worst take in every life.
        digests = [each for members, _ in block_cuts(scenarios, workers) for each in members]
        passing = sum(2 * yearly_bytes(each) + each.size // 8 for each in scenarios)
        passing += sum(each.config.lives * LEAD_BYTES + _FILE_BYTES for each in digests)
    else:
        parts = [each for chunk in plan_chunks(scenarios, chunk_lives) for each in chunk.scenarios]
        rows = sum(each.size for each in scenarios) * (ROW_BYTES + _ID_BYTES)
        rows += len(parts) * _FILE_BYTES
        # The parts' totals, and one scenario's results once more while it is ranked.
        largest = max(each.size for each in scenarios)
        passing = sum(2 * yearly_bytes(each) for each in parts)
        passing += largest * ROW_BYTES if 8 * largest > MEMORY_BYTES else 0
    kept = _OTHER_BYTES + tables + rows
    return kept + passing, kept


def check_disk(
    scenarios: Sequence[Scenario],
    keep_lives: KeptLives,
    chunk_lives: int | None,
    workers: Workers,
    folder: Path,
    notify: Callable[[Text], None],
) -> None:
    """`folder` need not exist yet. What a run that stopped has put there counts as free."""
    peak, kept = disk_needed(scenarios, keep_lives, chunk_lives, workers)
    there = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    more, free = peak - _bytes_in(folder), shutil.disk_usage(there).free
    if more <= free and peak < _LARGE_BYTES:
        return
    advice = Text("", "")
    if keep_lives == "all":
        least, _ = disk_needed(scenarios, "best", chunk_lives, workers)
        advice = _LESS.format(peak=_size(least)) if 2 * least < peak else advice
    if more > free:
        sizes = {"more": _size(more), "free": _size(free)}
        raise InputError(_NO_ROOM.format(folder=str(folder), **sizes) + advice)
    notify(_NEEDS.format(peak=_size(peak), kept=_size(kept)) + advice)


def _bytes_in(folder: Path) -> int:
    if not (folder / MANIFEST).is_file():
        return 0
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


def _size(count: int) -> Text:
    if count >= 10**9:
        return Text("{n:,.1f} GB", "{n:,.1f} GB").format(n=count / 1e9)
    return Text("{n:,.0f} MB", "{n:,.0f} MB").format(n=count / 1e6)
