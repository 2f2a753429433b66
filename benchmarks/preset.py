"""What a design-life of `ecuador-2025` costs on one core, against one of `corrected`."""

import optimizer
from benchmarks.measuring import best_of
from optimizer.search.chunks import plan_chunks, simulate
from optimizer.search.scenarios import plan_scenarios

#: Both presets take the same grid, all of it feasible in both.
GRIDS = {
    "36 designs": {
        "design.hold_t": {"from": 100, "to": 300, "step": 25},
        "design.speed_kn": [9, 10, 11, 12],
    },
    "1,020 designs": {
        "design.hold_t": {"from": 100, "to": 300, "step": 4},
        "design.speed_kn": {"from": 10, "to": 11.9, "step": 0.1},
        "simulation.lives": 1_000,
    },
}


def main() -> None:
    for name, grid in GRIDS.items():
        before, now = (_cost_us(preset, grid) for preset in ("corrected", "ecuador-2025"))
        print(
            f"{name:14} corrected {before:.2f} µs a design-life, ecuador-2025 {now:.2f}: "
            f"{now / before:.2f}×"
        )


def _cost_us(preset: str, grid: dict[str, object]) -> float:
    chunks = plan_chunks(plan_scenarios(optimizer.load_config(preset, grid)))
    seconds, _ = best_of(5, lambda: [len(simulate(chunk)) for chunk in chunks])
    return 1e6 * seconds / sum(chunk.size for chunk in chunks)
