"""Timing a call, or a whole command with its memory and disk."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from optimizer.allocator import keep_freed_memory

Result = TypeVar("Result")

#: 50 holds by 20 speeds, all of them feasible.
THOUSAND_DESIGNS = [
    "design.hold_t={from: 53, to: 200, step: 3}",
    "design.speed_kn={from: 10, to: 11.9, step: 0.1}",
]


def best_of(repeats: int, call: Callable[[], Result]) -> tuple[float, Result]:
    """The shortest of several times, in seconds, and the result."""
    keep_freed_memory()  # As the command does for its own process.
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return min(times), result


@dataclass(frozen=True, order=True)
class Usage:
    seconds: float
    peak_mb: float
    #: A run's simulating, writing and ranking, without starting Python and its libraries.
    search_s: float
    #: The most that its folder was seen to hold, and what it held in the end.
    disk_mb: float
    kept_mb: float


def command(*arguments: str, repeats: int = 1) -> Usage:
    """The quickest of several runs of `seiner`, each a new process in an empty folder."""
    return min(_once(arguments) for _ in range(repeats))


def _once(arguments: tuple[str, ...]) -> Usage:
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        line = [sys.executable, "-m", "optimizer", *arguments]
        process = subprocess.Popen(line, cwd=folder, stdout=output, stderr=output)
        ended, sizes = threading.Event(), []
        watcher = threading.Thread(target=_watch, args=(Path(folder), sizes, ended))
        watcher.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        ended.set()
        watcher.join()
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            output.seek(0)
            raise SystemExit(output.read().decode())
        manifests = [
            json.loads(path.read_text()) for path in Path(folder).glob("runs/*/manifest.json")
        ]
    peak_mb = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    search_s = sum(each["timings"]["search_s"] for each in manifests)
    return Usage(seconds, peak_mb, search_s, max(sizes) / 1e6, sizes[-1] / 1e6)


def _watch(folder: Path, sizes: list[int], ended: threading.Event) -> None:
    """Note the folder's size ten times a second, and once more at the end."""
    while True:
        last = ended.wait(0.1)
        with suppress(FileNotFoundError):  # The run has just moved or removed it.
            sizes.append(sum(path.stat().st_size for path in folder.rglob("*")))
        if last:
            return


def sweep(
    *settings: str,
    preset: str = "corrected",
    kept: str = "all",
    jobs: int = 2,
    repeats: int = 1,
    options: tuple[str, ...] = (),
) -> Usage:
    """`seiner run` on the thousand designs."""
    overrides = [part for setting in (*THOUSAND_DESIGNS, *settings) for part in ("--set", setting)]
    options = (*overrides, "--jobs", str(jobs), "--keep-lives", kept, "--no-report", *options)
    return command("run", preset, *options, repeats=repeats)
