"""The page, timed in Chromium from an input to the repaint of its answer, and its memory."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import psutil

from benchmarks.driving import CHROMIUM, PATIENCE_MS, Server, answered, chromium, settled

TIMED = 30
CHANGES = 1_000
#: From one answer to the next change. After the longer pause, a slower panel has just begun.
TYPING_MS, WORST_MS = 250, 420
FIELDS = ("fish", "landed")

#: Types each value, and gives the milliseconds until the frame that shows its answer is painted.
TYPE = """async ([id, values, pause_ms]) => {
  const input = document.getElementById(id), times = [];
  for (const value of values) {
    const shown = new Promise(done => {
      const watcher = new MutationObserver(() => { watcher.disconnect(); done(); });
      watcher.observe(document.getElementById("verdict"), {childList: true});
    });
    const start = performance.now();
    input.value = value;
    input.dispatchEvent(new Event("input", {bubbles: true}));
    await shown;
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    times.push(performance.now() - start);
    await new Promise(done => setTimeout(done, pause_ms));
  }
  return times;
}"""


def values(field: str, first: int, count: int) -> list[str]:
    """None comes twice, so that no answer is a remembered one."""
    start, step = (150, 0.07) if field == "fish" else (3_000, 3)
    return [f"{start + step * n:.2f}" for n in range(first, first + count)]


def timed(page, field: str, first: int, label: str, pause_ms: int = TYPING_MS) -> None:
    times = sorted(page.evaluate(TYPE, [field, values(field, first, TIMED), pause_ms]))
    median, slow = statistics.median(times), times[int(0.9 * TIMED) - 1]
    print(f"  {label:<34}{median:5.0f} ms; 9 in 10 within {slow:.0f}")


def memory(page, server: Server) -> str:
    settled(page)
    session = page.context.new_cdp_session(page)
    session.send("HeapProfiler.collectGarbage")
    heap_mb = session.send("Runtime.getHeapUsage")["usedSize"] / 2**20
    nodes = session.send("Memory.getDOMCounters")["nodes"]
    server_mb = psutil.Process(server.process.pid).memory_info().rss / 2**20
    return f"server {server_mb:.0f} MB; page {heap_mb:.1f} MB and {nodes:,} nodes"


def main(changes: int = CHANGES) -> None:
    if CHROMIUM is None:
        print("  Skipped: there is no Chromium on the PATH.")
        return
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        start = time.perf_counter()
        with Server(Path(folder)) as server:
            page = browser.new_page(viewport={"width": 1440, "height": 900}, locale="en-US")
            page.set_default_timeout(PATIENCE_MS)
            page.goto(server.url)
            answered(page)
            print(f"  From the command to the first answer: {time.perf_counter() - start:.1f} s")
            settled(page)
            timed(page, "fish", 0, "A price")
            timed(page, "landed", 0, "A catch")
            timed(page, "fish", 2 * TIMED, "A price, as a slower panel begins", WORST_MS)

            long_run = {"case": {"settings": {"simulation.lives": 1_000_000}}, "lang": "en"}
            page.request.post(f"{server.url}/page/runs/start", data=long_run)
            while not page.request.get(f"{server.url}/page/runs").json()["runs"][0]["progress"]:
                time.sleep(0.5)
            timed(page, "fish", TIMED, "A price, during a full run")
            timed(page, "landed", TIMED, "A catch, during a full run")
            (run,) = page.request.get(f"{server.url}/page/runs").json()["runs"]
            assert run["status"] == "running", "The run ended before the timing did."
            page.request.post(f"{server.url}/page/runs/cancel")

            print(f"  Memory at first: {memory(page, server)}")
            for done in range(100, changes + 1, 100):
                for field in FIELDS:
                    page.evaluate(TYPE, [field, values(field, done, 50), 0])
                settled(page)
                if done in (changes // 2, changes):
                    print(f"  After {done:,} changes: {memory(page, server)}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
