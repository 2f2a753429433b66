"""What the workers do, and what stays with the machine that runs the command."""

import logging
import pickle
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import distributed

import optimizer
from benchmarks.measuring import THOUSAND_DESIGNS, best_of, sweep
from optimizer.search.chunks import plan_chunks, simulate
from optimizer.search.scenarios import plan_scenarios
from optimizer.search.summary import summarise
from optimizer.store.parts import PartsOnDisk


def main() -> None:
    _costs()
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, silence_logs=logging.ERROR, **options
    ) as cluster:
        usage = sweep(options=("--scheduler", cluster.scheduler_address), repeats=2)
    print(f"The same sweep on two local worker processes: {usage.seconds:.1f} s")


def _costs() -> None:
    (scenario,) = plan_scenarios(optimizer.load_config("corrected", THOUSAND_DESIGNS))
    chunks = plan_chunks([scenario])
    simulate(chunks[0])
    seconds, sent = dict.fromkeys(("simulating", "writing"), 0.0), 0
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(1) as pool:
        parts = PartsOnDisk(Path(folder))
        parts.create()
        for chunk in chunks:
            start = time.perf_counter()
            (part,) = simulate(chunk)
            simulated = time.perf_counter()
            parts.put(part)
            seconds["simulating"] += simulated - start
            seconds["writing"] += time.perf_counter() - simulated
            sent += len(pickle.dumps(part)) + len(pickle.dumps(chunk))
        spans = [chunk.lives for chunk in chunks]
        seconds["summarising"], _ = best_of(2, lambda: summarise(scenario, spans, parts, pool))
        stored = sum(path.stat().st_size for path in parts.lives_folder.iterdir())
    size = sum(chunk.size for chunk in chunks)
    costs = ", ".join(f"{step} {1e9 * spent / size:.0f} ns" for step, spent in seconds.items())
    print(f"A design-life on one core: {costs}")
    print(f"It sends {sent / size:.0f} bytes and stores {stored / size:.0f}")
