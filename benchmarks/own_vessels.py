"""Leave-one-out test of the landings curve: `python -m benchmarks.own_vessels [MEXICO.csv]`.

The optional table has a row for each vessel and year, with the columns vessel, year, landings_t,
hold and hold_plausible. It is built from CONAPESCA's landing notices and registry, and not shipped.
"""

import math
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pandas as pd

from optimizer.arrays import Floats
from optimizer.fishery.landings_curve import MEXICO, FleetLine, pooled, updated
from optimizer.fishery.own_vessels import COLOMAS_NINE
from optimizer.regression import fit_power

#: A year counts if it landed this much, and a vessel if it has this many such years.
LEAST_YEAR_T, LEAST_YEARS = 500, 3
_REACH = NormalDist().inv_cdf(0.95)

Fleet = tuple[Floats, Floats]


def mexican_fleet(path: Path) -> Fleet:
    """Holds, and each vessel's ordinary year: its effect in a fit to vessel and year."""
    rows = pd.read_csv(path).query(f"hold_plausible and landings_t >= {LEAST_YEAR_T}")
    rows = rows[rows.groupby("vessel")["year"].transform("size") >= LEAST_YEARS]
    vessels, years = (pd.get_dummies(rows[name]).to_numpy(float) for name in ("vessel", "year"))
    terms = np.hstack([vessels, (years - years.mean(axis=0))[:, 1:]])
    effects = np.linalg.lstsq(terms, np.log(rows["landings_t"]))[0][: vessels.shape[1]]
    return rows.groupby("vessel")["hold"].first().to_numpy(float), np.exp(effects)


def line_of(hold_t: Floats, landed_t: Floats) -> FleetLine:
    fit = fit_power(hold_t, landed_t)
    return FleetLine(len(hold_t), fit.exponent, fit.exponent_se, fit.scatter)


def trials(fleet: Fleet, others: Sequence[FleetLine], *, from_one: bool) -> Iterator[list[float]]:
    """The error of each prediction of the median, and whether its 90% interval held.

    The judged vessel is in no prior. Nor is any vessel that the prediction is made from.
    """
    hold_t, landed_t = fleet
    numbers = np.arange(len(hold_t))
    for judged in numbers:
        rest = numbers[numbers != judged]
        for given in rest[:, None] if from_one else [rest]:
            unused = np.setdiff1d(rest, given)
            lines = [line_of(hold_t[unused], landed_t[unused])] if len(unused) else []
            curve = updated(pooled([*others, *lines]), hold_t[given], landed_t[given])
            ratio = curve.median_t(hold_t[judged]) / landed_t[judged]
            yield [ratio - 1, abs(math.log(ratio)) <= _REACH * curve.log_sd(hold_t[judged])]


def main(paths: Sequence[str]) -> None:
    hold_t, landed_t = np.array([(v.hold_t, v.landed_t) for v in COLOMAS_NINE]).T
    fleets = {"Coloma": (hold_t, landed_t)}
    if paths:
        fleets["Mexico"] = mexican_fleet(Path(paths[0]))
    lines = {"Mexico": MEXICO} | {name: line_of(*fleet) for name, fleet in fleets.items()}
    for name, line in lines.items():
        print(name, line)
    print("Pooled", pooled(list(lines.values())))
    print("\n| Fleet | From | Predictions | Median error | Mean error | Bias | Coverage |")
    for name, fleet in fleets.items():
        others = [line for other, line in lines.items() if other != name]
        for source, from_one in (("one other vessel", True), ("all the others", False)):
            error, held = np.array(list(trials(fleet, others, from_one=from_one))).T
            print(
                f"| {name} | {source} | {len(error):,} | {np.median(abs(error)):.0%} "
                f"| {abs(error).mean():.0%} | {error.mean():+.0%} | {held.mean():.1%} |"
            )


if __name__ == "__main__":
    main(sys.argv[1:])
