"""Time and peak memory of `seiner calibrate` on large logbooks, up to one past the limit."""

import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from benchmarks.measuring import command
from optimizer.tables.files.sheet import MAX_ROWS

PORT = "-1.6,-80.9"


def sets(rows: int) -> pd.DataFrame:
    """A row a set, with times and positions, for 200 vessels over ten years."""
    rng = np.random.default_rng(0)
    minutes = np.sort(rng.integers(0, 10 * 365 * 24 * 60, rows)).astype("m8[m]")
    return pd.DataFrame(
        {
            "Fecha": np.datetime64("2010-01-01") + minutes,
            "Buque": np.char.add("Buque ", rng.integers(0, 200, rows).astype(str)),
            "Captura (t)": (rng.gamma(1.5, 15, rows) * (rng.random(rows) < 0.7)).round(2),
            "Latitud": rng.normal(-2.2, 0.5, rows).round(4),
            "Longitud": rng.normal(-81.2, 0.2, rows).round(4),
        }
    )


def spanish_csv(rows: int, path: Path, other_columns: int = 0) -> None:
    others = pd.DataFrame(7, index=range(rows), columns=[f"x{n}" for n in range(other_columns)])
    frame = pd.concat([sets(rows), others], axis=1)
    frame.to_csv(path, sep=";", decimal=",", date_format="%d/%m/%Y %H:%M", index=False)


def parquet(rows: int, path: Path) -> None:
    sets(rows).to_parquet(path)


def workbook(rows: int, path: Path) -> None:
    with path.open("wb") as stream:
        sets(rows).to_excel(stream, index=False, engine="xlsxwriter")


CASES: list[tuple[str, int, Callable[[int, Path], None]]] = [
    ("CSV", 100_000, spanish_csv),
    ("CSV", 1_000_000, spanish_csv),
    ("CSV, 305 columns", 100_000, partial(spanish_csv, other_columns=300)),
    ("Parquet", 1_000_000, parquet),
    ("xlsx", 1_000_000, workbook),
]


def refusal_s(log: Path) -> float:
    start = time.perf_counter()
    try:
        command("calibrate", str(log), "--out", "fitted")
    except SystemExit:
        return time.perf_counter() - start
    raise SystemExit("A log over the limit was accepted.")


def main() -> None:
    print(f"{'Log':<20}{'Rows':>10}{'File, MB':>10}{'Seconds':>9}{'Peak, MB':>10}")
    with TemporaryDirectory() as folder:
        log = Path(folder) / "log"
        for name, rows, write in CASES:
            # A child starts with its parent's peak memory, so the parent must stay small.
            with ProcessPoolExecutor(1) as writer:
                writer.submit(write, rows, log).result()
            used = command("calibrate", str(log), "--out", "fitted", "--port", PORT)
            size_mb = log.stat().st_size / 1e6
            print(f"{name:<20}{rows:>10,}{size_mb:>10.0f}{used.seconds:>9.1f}{used.peak_mb:>10.0f}")
        log.write_text("date,vessel,catch_t\n" + "2006-04-18,1,15.77\n" * (MAX_ROWS + 1))
        print(f"A CSV of {MAX_ROWS + 1:,} rows is refused in {refusal_s(log):.1f} s.")
