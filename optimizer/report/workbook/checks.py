"""Setting the workbook's lines against the run's, so that its remainder can hide no cost.

1. In every simulation that is worked out again, each line's formula must give the engine's figure.
2. Each operating line of the mean flow must be the mean that the run stored, with no remainder.
   So must the mean over those simulations of each other line.

Both allow only for rounding. Where a run has more simulations than are worked out again, the second
also allows for the sampling error of that part. If all hold, the remainder is the difference
between two ways of averaging the same formulas, and nothing else.
"""

import math
from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats
from optimizer.economics.lines import cost_lines
from optimizer.report.subject import Subject
from optimizer.report.wording import LINES
from optimizer.report.workbook.formulas import Calculation
from optimizer.report.workbook.model import Model
from optimizer.text import Text

#: A cent, and a fraction of the largest flow: a sum of a million doubles loses at most 1e-10.
_ROUNDING_USD, _ROUNDING = 0.01, 1e-9
#: A mean strays this many standard errors twice in a thousand million times.
_STANDARD_ERRORS = 6

_OPERATING = {"revenue_usd": "{sales}", "opex_usd": "{opex}"}
_FINANCING = ("interest", "principal", "depreciation", "residual", "tax", "cash_flow")
_DIFFERS = Text(
    "{label} differs from the run's by {gap:usd.2} in year {year}; {allowed:usd.2} is allowed.",
    "{label} difiere de la corrida en {gap:usd.2} en el año {year}; se admite {allowed:usd.2}.",
)


@dataclass(frozen=True)
class Breach:
    label: Text
    #: The year in which it is most beyond its bound.
    year: int
    gap_usd: float
    allowed_usd: float

    @property
    def sentence(self) -> Text:
        return _DIFFERS.format(
            label=self.label, gap=self.gap_usd, year=self.year, allowed=self.allowed_usd
        )


def breaches(subject: Subject, model: Model, every: Calculation, mean: Calculation) -> list[Breach]:
    """`every` is of all the simulations of `subject.trial`, and `mean` of the mean flow."""
    trial, stored = subject.trial, subject.mean_flows.fillna(0)
    engine, count = trial.base.lines(), len(trial.lives)
    largest = max(abs(engine[name]).max() for name in (*_OPERATING, "cash_flow_usd"))
    rounding = _ROUNDING_USD + _ROUNDING * largest
    unseen = math.sqrt((1 - count / trial.config.lives) / count)

    lines = cost_lines(trial.config)
    labels = LINES | {line.column: line.label for line in lines}
    operating = {
        line.column: "+".join(f"{{{c.row.key}}}" for c in model.charges if c.line.name == line.name)
        for line in lines
    } | _OPERATING
    found = []
    for column, formula in (operating | {f"{key}_usd": f"{{{key}}}" for key in _FINANCING}).items():
        own, theirs = every.over_years(formula or "0"), _from_year_0(engine[column], len(stored))
        gaps = [(abs(own - theirs).max(axis=1), rounding + np.zeros(len(stored)))]
        if column in stored:
            shown = mean.over_years(formula or "0") if column in operating else own
            sampling = _STANDARD_ERRORS * unseen * theirs.std(axis=1)
            gaps.append((abs(shown.mean(axis=1) - stored[column].to_numpy()), rounding + sampling))
        for gap, allowed in gaps:
            if not (gap <= allowed).all():
                year = int(np.argmax(gap - allowed))
                found.append(Breach(labels[column], year, gap[year], allowed[year]))
                break
    return found


def _from_year_0(line: Floats, periods: int) -> Floats:
    return np.pad(line[..., 0], ((periods - len(line), 0), (0, 0)))
