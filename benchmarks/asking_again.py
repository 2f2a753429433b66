"""What it costs to change one setting of `ecuador-2025` and ask again, from Python."""

import statistics
import time
from collections.abc import Callable

import optimizer
from optimizer.search.stages import SHARED

REPEATS = 31
#: Each change by the number of its repeat, so that no answer is asked for twice.
CHANGES: dict[str, Callable[[int], dict[str, object]]] = {
    "price of fish": lambda n: {"market.fish_usd_per_t": 150 + 3 * n},
    "interest rate": lambda n: {"finance.interest_rate": 0.08 + n / 1000},
    "catch": lambda n: {"fishery.own_vessels": [{"hold_t": 150, "landed_t": 2800 + 20 * n}]},
    "seed": lambda n: {"simulation.seed": n},
}


def main() -> None:
    study = optimizer.load_config("ecuador-2025", {"simulation.lives": 1_000})
    designs = len(optimizer.simulate(study).designs)
    print(f"{designs} designs × {study.lives:,} simulations: the median of {REPEATS} changes")
    for name, change in CHANGES.items():
        wall_ms, cpu_ms = [], []
        for number in range(REPEATS):
            wall, cpu = time.perf_counter(), time.process_time()
            assert len(optimizer.simulate(study, change(number)).best) == 1
            wall_ms.append(1e3 * (time.perf_counter() - wall))
            cpu_ms.append(1e3 * (time.process_time() - cpu))
        waited, used = statistics.median(wall_ms), statistics.median(cpu_ms)
        print(f"{name:14} {waited:4.0f} ms ({used:.0f} ms of processor time)")
    print(f"Kept: {SHARED.size_bytes / 2**20:.0f} of at most {SHARED.most_bytes / 2**20:.0f} MiB")
