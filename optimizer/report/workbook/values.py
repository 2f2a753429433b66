"""From the formulas of one simulation to those of the mean flow, and the value of every cell.

The mean of a result is not the result of the means. Three things make up the difference.

- An operating row has a factor: its mean over the simulations, as a fraction of its formula at the
  means. There is one for each choice of which of its uncertain inputs have been typed over.
- Tax is charged on good years and not refunded in bad ones, so a sample of the simulations is taxed
  one by one, at the workbook's current figures.
- The remainder is the mean flow of all the simulations less what those two give. See `checks`.
"""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from optimizer.arrays import Floats, Ints
from optimizer.report.subject import Subject
from optimizer.report.workbook.checks import Breach, breaches
from optimizer.report.workbook.formulas import Calculation, Row, used_by
from optimizer.report.workbook.model import Model, model_of
from optimizer.text import Text, joined

_MOST_SAMPLED = 200
_MOST_SAMPLED_YEARS = 3_000
_FINE = {"num_format": "0.0000"}

_MEANS = Text("Means from the run", "Promedios de la corrida")
FACTORS = Text("Factors for what varies together", "Factores por lo que varía a la vez")
_AS_RUN = Text(", as run", ", original")
_KNOWN = Text("{row}, knowing: {inputs}", "{row}, conociendo: {inputs}")
_SHIFT = Row(
    "shift",
    Text("Mean margin less the sample's, $", "Margen promedio menos el de la muestra, $"),
    "{margin}-AVERAGE({margin.sample})",
)


@dataclass(frozen=True)
class Values:
    model: Model
    #: The keys of the cash flow's rows, under their headings.
    groups: dict[Text, list[str]]
    rows: dict[str, Row]
    mean: Calculation
    #: The numbers of the simulations that the workbook holds, and their values.
    sampled: Ints
    sample: Calculation
    breaches: list[Breach]

    def line(self, key: str) -> Floats:
        """A row of the mean flow, from year 0."""
        return self.mean.row(key)[:, 0]


def workbook_values(subject: Subject) -> Values:
    model, stored = model_of(subject.trial), subject.mean_flows
    sums = _Sums(model)
    factors = sums.add_factors("sales", "{landed}*{fish}")
    for charge in model.charges:
        factors += sums.add_factors(charge.row.key, charge.varying)
    for key in model.data.values.keys() & stored.columns:
        sums.means[key] = stored[key].fillna(0).to_numpy()[:, None]
    means = list(model.data.rows)
    if model.has_sample:
        means += sums.add_remainders()
    sampled = _sample(subject.trial.base.landings.mean_landed_t[:, 0], model.data.years)

    every, (mean, _) = sums.simulations(), sums.linked(sampled)
    found = breaches(subject, model, every, mean)
    if model.has_sample:
        flow_usd = _mean(every.row("cash_flow")) if found else stored[["cash_flow_usd"]].to_numpy()
        sums.means["remainder_as_run"] = np.round(flow_usd - mean.row("cash_flow"), 6)
    if "value_remainder" in sums.rows:
        gap_usd = _mean(every.row("present")) - sums.linked(sampled)[0].row("present")
        sums.means["value_remainder_as_run"] = np.round(gap_usd, 6)
    groups = {title: [row.key for row in rows] for title, rows in model.groups.items()}
    groups |= {_MEANS: means} | ({FACTORS: factors} if factors else {})
    mean, sample = sums.linked(sampled)
    return Values(model, groups, sums.rows, mean, sampled, sample, found)


class _Sums:
    """The model's rows and mean data, as they are added to."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._levels: dict[str, Any] = {name: given.value for name, given in model.inputs.items()}
        self._levels |= model.fixed | {"ranges_replaced": 0}
        self._nothing = np.zeros((model.data.years + 1, 1))
        self.rows = {row.key: row for rows in model.groups.values() for row in rows}
        self.rows |= model.data.rows
        self.means = {key: _mean(values) for key, values in model.data.values.items()}

    def simulations(
        self, which: Ints | slice = slice(None), known: Collection[str] = ()
    ) -> Calculation:
        draws = {
            name: given.draws[which]
            for name, given in self._model.inputs.items()
            if given.draws is not None and name not in known
        }
        data = {
            key: values[:, which] if values.shape[1] > 1 else values
            for key, values in self._model.data.values.items()
        }
        return Calculation(self.rows, self._levels | draws, data, each=True)

    def linked(self, sampled: Ints) -> tuple[Calculation, Calculation]:
        """The mean flow and its sample, which refer to each other."""
        mean = Calculation(self.rows, self._levels, dict(self.means))
        sample = self.simulations(sampled)
        if self._model.has_sample:
            mean.other, sample.other = sample, mean
        return mean, sample

    def add_factors(self, key: str, varying: str) -> list[str]:
        """Multiply a row by its factor, unless that is always 1. Gives the keys of the new rows."""
        row, inputs, used = self.rows[key], self._model.inputs, used_by(varying, self.rows)
        names = [name for name in inputs.uncertain if name in used]
        cases = [
            [name for bit, name in enumerate(names) if case >> bit & 1]
            for case in range(2 ** len(names))
        ]
        factors = [self._factor(varying, known) for known in cases]
        if np.allclose(factors, 1, 0, 1e-12):
            return []
        keys = [f"{key}_factor_{case}" for case in range(len(cases))]
        for own, known, factor in zip(keys, cases, factors, strict=True):
            labels = joined([inputs[name].label for name in known], "; ")
            label = _KNOWN.format(row=row.label, inputs=labels) if known else row.label
            self.rows[own], self.means[own] = Row(own, label, style=_FINE), factor
        chosen = ",".join(f"{{{own}}}" for own in keys)
        if names:
            case = "".join(f"+{2**bit}*{{{name}.known}}" for bit, name in enumerate(names))
            chosen = f"CHOOSE(1{case},{chosen})"
        self.rows[key] = replace(row, formula=f"{row.formula}*{chosen}", each=row.formula)
        return keys

    def _factor(self, formula: str, known: list[str]) -> Floats:
        exact = _mean(self.simulations(known=known).over_years(formula, 1))
        plain = Calculation(self.rows, self._levels, self.means, known=known).over_years(formula, 1)
        factor = np.divide(exact, plain, out=np.ones_like(plain), where=plain != 0)
        return np.pad(factor, ((1, 0), (0, 0)), constant_values=1)

    def add_remainders(self) -> list[str]:
        """The rows that a run of many simulations needs. The remainders start at 0."""
        added = [_SHIFT]
        if "value_remainder" in self.rows:
            label = Text("Mean discount factor", "Factor de descuento promedio")
            added.append(Row("discount", label, style=_FINE))
            self.means["discount"] = _mean(
                self.simulations().over_years("1/(1+{hurdle_rate})^{year}")
            )
        for key in ("remainder", "value_remainder"):
            if key in self.rows and (shown := self.rows[key].label):
                added.append(Row(f"{key}_as_run", shown + _AS_RUN))
                self.means[f"{key}_as_run"] = self._nothing
        self.rows |= {row.key: row for row in added}
        return [row.key for row in added]


def _mean(values: Floats) -> Floats:
    return values.mean(axis=1, keepdims=True)


def _sample(landed_t: Floats, years: int) -> Ints:
    """The middle simulation of each of some equal groups, from the least landed to the most."""
    count = min(len(landed_t), _MOST_SAMPLED, _MOST_SAMPLED_YEARS // years)
    middles = (2 * np.arange(count) + 1) * len(landed_t) // (2 * count)
    return np.sort(np.argsort(landed_t, kind="stable")[middles])
