"""Whole commands, from start to exit: their time, memory and disk, by cores and scenarios."""

from concurrent.futures import ThreadPoolExecutor

from benchmarks.measuring import Usage, command, sweep

FIVE_PRICES = "sweep.market.fish_usd_per_t={from: 100, to: 140, step: 10}"
TENFOLD = "simulation.lives=100000"


def main() -> None:
    command("run")  # Compiles the kernels, if they are not yet cached.
    _show("seiner --help", command("--help", repeats=7))
    _show("seiner run --no-report", command("run", "--no-report", repeats=3))
    _show("seiner run", command("run", repeats=3))
    _show("seiner run ecuador-2025", command("run", "ecuador-2025", repeats=3))
    print("1,000 designs × 100,000 simulations, --keep-lives best")
    _cores()
    # The runs that write much come last, as the system goes on writing after they end.
    for kept in ("best", "all"):
        print(f"1,000 designs × 10,000 simulations, --keep-lives {kept}")
        _scenarios(kept)
    _show("100,000 simulations, 2 jobs", sweep(TENFOLD))


def _scenarios(kept: str) -> None:
    _show("1 job", sweep(kept=kept, jobs=1, repeats=3))
    # In turns, so that a slow minute of the machine falls on both.
    pairs = [(sweep(kept=kept), sweep(FIVE_PRICES, kept=kept)) for _ in range(3)]
    one, five = map(min, zip(*pairs, strict=True))
    _show("2 jobs", one)
    shares = ((five.seconds / one.seconds - 1) / 4, (five.search_s / one.search_s - 1) / 4)
    remark = "each further one costs {:.2f} of the first, or {:.2f} without start-up"
    _show("5 fish prices, 2 jobs", five, remark.format(*shares))
    _show("seaworthy, 2 jobs", sweep(kept=kept, preset="seaworthy", repeats=3))


def _cores() -> None:
    def two_at_once() -> Usage:
        with ThreadPoolExecutor(2) as pool:
            return max(pool.map(lambda _: sweep(TENFOLD, kept="best", jobs=1), range(2)))

    rounds = [
        (sweep(TENFOLD, kept="best", jobs=1), sweep(TENFOLD, kept="best"), two_at_once())
        for _ in range(3)
    ]
    one, two, pair = map(min, zip(*rounds, strict=True))
    _show("1 job", one)
    _show("2 jobs", two, f"{one.seconds / two.seconds:.2f}× as fast")
    _show(
        "two 1-job runs at once", pair, f"the machine gives {2 * one.seconds / pair.seconds:.2f}×"
    )


def _show(what: str, usage: Usage, remark: str = "") -> None:
    print(
        f"  {what:27} {usage.seconds:6.2f} s, {usage.peak_mb:5,.0f} MB of memory, "
        f"{usage.disk_mb:7,.1f} MB of disk, keeps {usage.kept_mb:7,.1f}  {remark}",
        flush=True,
    )
