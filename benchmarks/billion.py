"""A billion design-lives. It takes minutes, so it runs only when named."""

from benchmarks.measuring import sweep


def main() -> None:
    usage = sweep("simulation.lives=1000000", kept="best")
    print(
        f"1,000 designs × 1,000,000 simulations, --keep-lives best, 2 jobs: {usage.seconds:.0f} s, "
        f"{usage.peak_mb:,.0f} MB of memory, {usage.disk_mb:,.0f} MB of disk"
    )
