"""A full run in a process of its own, so that it can be stopped and holds up nothing else.

    python -m optimizer.api.owner.background FOLDER

It tells the process that started it of its progress, a line of JSON at a time.
"""

import gc
import json
import os
import subprocess
import sys
import threading
from pathlib import Path

from optimizer.errors import InputError, RunError
from optimizer.text import Text

_FAILED = Text(
    "The run stopped on an error. The window that started the program has the details.",
    "La corrida se detuvo por un error. Los detalles están en la ventana del programa.",
)
_NICENESS = 10
_BELOW_NORMAL = getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0)


class BackgroundRun:
    """The process that works on one folder, as its parent sees it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        #: The share of the simulations done, or None until they begin.
        self.progress: float | None = None
        self.failure: Text | None = None
        self._stopped = False
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(folder)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            creationflags=_BELOW_NORMAL,
        )
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    @property
    def is_running(self) -> bool:
        return self._listener.is_alive()

    def wait(self) -> None:
        self._listener.join()

    def stop(self) -> None:
        """Every file of a run is written whole or not at all, so it may be ended at any moment."""
        self._stopped = True
        self._process.kill()
        self.wait()

    def _listen(self) -> None:
        with self._process as process:
            for line in process.stdout or ():
                if line.startswith(b"{") and line.endswith(b"\n"):
                    told = json.loads(line)
                    self.progress = told.get("progress", self.progress)
                    self.failure = Text(*told["failure"]) if "failure" in told else None
        if process.returncode and not self._stopped:
            self.failure = self.failure or _FAILED


def _tell(**news: object) -> None:
    """Stop if nobody is listening any more. The run can be finished later."""
    try:
        print(json.dumps(news), flush=True)
    except OSError:
        os._exit(1)


def _work(folder: Path) -> None:
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    gc.set_threshold(100_000)  # As the command does, and for the same reason: see `cli/start.py`.
    from optimizer.allocator import keep_freed_memory
    from optimizer.api.owner.library import work_on

    keep_freed_memory()
    try:
        work_on(folder, lambda done, total: _tell(progress=done / (total or 1)))
    except InputError as error:
        _tell(failure=[error.problems[0].reason.en, error.problems[0].reason.es])
        sys.exit(2)
    except RunError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    try:
        _work(Path(sys.argv[1]))
    except KeyboardInterrupt:
        sys.exit(1)
    gc.freeze()
