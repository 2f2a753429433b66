"""Whole commands, from start to exit: cores, scenarios, memory and feel."""

from concurrent.futures import ThreadPoolExecutor

from benchmarks.measuring import Usage, command, sweep

PRICES = "sweep.market.fish_usd_per_t={from: 100, to: 195, step: 5}"


def main() -> None:
    command("run")  # Compiles the kernels, if they are not yet cached.
    _show("seiner --help", command("--help", repeats=7))
    bare = command("run", "--no-report", repeats=5)
    _show("seiner run --no-report", bare)
    full = command("run", repeats=3)
    _show("seiner run", full, f"the report adds {full.seconds - bare.seconds:.1f} s")

    one, two = sweep(jobs=1, repeats=3), sweep(jobs=2, repeats=3)
    _show("1,000 designs × 10,000 lives, 1 job", one)
    gains = one.seconds / two.seconds, one.search_s / two.search_s
    _show("the same, 2 jobs", two, "{:.2f}× as fast; {:.2f}× without start-up".format(*gains))
    with ThreadPoolExecutor(2) as pool:
        pair = max(pool.map(lambda _: sweep(jobs=1), range(2)))
    _show(
        "two such 1-job runs at once",
        pair,
        f"the machine gives {2 * one.seconds / pair.seconds:.2f}×",
    )
    enforced = sweep(preset="seaworthy", repeats=3)
    _show("the same, seaworthy", enforced, f"{enforced.seconds / two.seconds:.2f}× the time")

    tenfold = sweep("simulation.lives=100000")
    growth = f"{tenfold.seconds / two.seconds:.1f}× the time, {tenfold.peak_mb / two.peak_mb:.1f}×"
    _show("100,000 lives, 2 jobs", tenfold, f"{growth} the memory")
    twenty = sweep(PRICES)
    further_s = (twenty.seconds - two.seconds) / 19
    _show("20 fish prices, 2 jobs", twenty, f"{further_s:.1f} s for each further scenario")


def _show(what: str, usage: Usage, remark: str = "") -> None:
    print(f"{what:36} {usage.seconds:7.2f} s {usage.peak_mb:6.0f} MB  {remark}", flush=True)
