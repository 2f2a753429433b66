"""A real `seiner serve` and a real Chromium, for the page's benchmark, tests and picture."""

import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

CHROMIUM = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
#: The first start on a machine compiles the kernels.
PATIENCE_MS = 180_000


class Server:
    """On a free port of this machine, saving its runs in `folder`."""

    def __init__(self, folder: Path, **options) -> None:
        self.runs, self.port, self._options = folder / "runs", 0, {"cwd": folder, **options}
        self.start()

    def start(self) -> None:
        line = [sys.executable, "-m", "optimizer", "serve", "--no-browser"]
        line += ["--port", str(self.port), "--runs", str(self.runs)]
        self.process = subprocess.Popen(line, stdout=subprocess.PIPE, **self._options)
        found = re.search(r"http://127\.0\.0\.1:(\d+)", self.process.stdout.readline().decode())
        self.url, self.port = found[0], int(found[1])

    def kill(self) -> None:
        self.process.kill()
        self.process.communicate()

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *_) -> None:
        self.kill()


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=[*quiet, "--disable-gpu"])


def answered(page) -> None:
    """Wait for the quick answer."""
    page.wait_for_selector('main[data-busy="false"]', timeout=PATIENCE_MS)


def settled(page) -> None:
    """Wait for the slower panels too."""
    answered(page)
    page.wait_for_selector('[aria-busy="true"]', state="hidden", timeout=PATIENCE_MS)
