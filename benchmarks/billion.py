"""A billion design-lives. It needs 65 GB of temporary disk, so it runs only when named."""

from benchmarks.measuring import sweep


def main() -> None:
    usage = sweep("simulation.lives=1000000")
    print(f"1,000 designs × 1,000,000 lives, 2 jobs: {usage.seconds:.0f} s, {usage.peak_mb:.0f} MB")
