"""Scenario discovery: a few conditions that mark out the simulations in which the vessel fails.

Coverage is the share of all failures that meet the conditions, and density the share of the
simulations that meet them which fail. The conditions are found on the run's own simulations, and
both shares are measured on fresh ones, because a search flatters the sample that it was made on.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from optimizer.analysis.analyze.notes import Answer, Note, skipped
from optimizer.analysis.inputs import label_columns, spec_of
from optimizer.analysis.trial import Trial, as_drawn, reseeded
from optimizer.arrays import Bools, Floats
from optimizer.config.labels import label_of
from optimizer.economics.prices import swings
from optimizer.fishery.stock import stock_level
from optimizer.search.scenarios import Scenario
from optimizer.text import Text, figure, joined

MOST_CONDITIONS = 3
_LEAST_LIVES = 100
#: A condition is kept if it adds this much to the correlation between meeting all and failing.
_LEAST_GAIN = 0.02
#: It must also set right more simulations than the best of many bounds does by chance.
_LEAST_SET_RIGHT = 4
#: Where losses are rarer than this, or this near to certain, the worst tenth is sought instead.
_RARE = 0.05
_WORST_SHARE = 0.1
_MOST_PASSES = 10

#: The factors that are not settings, each with the format of its values.
_CHANCE = {
    "mean_stock_level": (Text("Mean level of the stock", "Nivel medio del recurso"), ".0%"),
    "ordinary_landed_t": (
        Text("Landings in an ordinary year, t", "Desembarque en un año normal, t"),
        ",.0f",
    ),
    "mean_fish_swing": (
        Text("Fish price against its trend", "Precio del pescado frente a su tendencia"),
        ".0%",
    ),
    "mean_diesel_swing": (
        Text("Diesel against its trend", "Diésel frente a su tendencia"),
        ".0%",
    ),
}
_SIDES = {
    True: Text("“{label}” is under {bound}", "«{label}» es menor que {bound}"),
    False: Text("“{label}” is over {bound}", "«{label}» es mayor que {bound}"),
}
_FOUND = Text(
    "Simulations in which {conditions} hold {coverage:.0%} of {failures}. Of those simulations "
    "{density:.0%} fail so, against {base_rate:.0%} of all.",
    "Las simulaciones en que {conditions} reúnen el {coverage:.0%} de {failures}. De ellas falla "
    "así el {density:.0%}, frente al {base_rate:.0%} del total.",
)
_LOSSES = Text("the losses (an NPV under zero)", "las pérdidas (VAN negativo)")
_WORST = Text(
    "the worst tenth (an NPV under {usd:usd})", "la peor décima (VAN menor que {usd:usd})"
)
_FRESH = Text(
    "These shares are measured on {lives:,} fresh simulations, which the search did not see.",
    "Estas cifras se miden en {lives:,} simulaciones nuevas, que la búsqueda no vio.",
)
_TOO_FEW = Text(
    "Finding where the vessel fails takes at least {least} simulations.",
    "Para hallar dónde falla el buque hacen falta al menos {least} simulaciones.",
)
_NONE = Text(
    "No condition sets the bad simulations apart from the others.",
    "Ninguna condición distingue las simulaciones malas de las demás.",
)


@dataclass(frozen=True)
class Condition:
    factor: str
    #: Whether the factor must be under the bound, or over it.
    under: bool
    bound: float


def meets(conditions: Sequence[Condition], factors: Mapping[str, Floats]) -> Bools:
    inside = np.ones(len(next(iter(factors.values()))), bool)
    for each in conditions:
        values = factors[each.factor]
        inside &= values < each.bound if each.under else values > each.bound
    return inside


def find_box(factors: Mapping[str, Floats], failed: Bools) -> list[Condition]:
    """Up to `MOST_CONDITIONS`, with bounds rounded to three figures.

    The box is that of PRIM (Friedman and Fisher), but in place of peeling it, each bound in turn
    is put where Matthews' correlation between being inside and failing is highest. That weighs
    coverage against density without favouring the box that holds everything.
    """
    box: list[Condition] = []
    score, rarer = 0.0, min(failed.sum(), (~failed).sum())
    least_gain = max(_LEAST_GAIN, _LEAST_SET_RIGHT / (2 * rarer))
    while len(box) < MOST_CONDITIONS:
        sides = [Condition(name, under, 0.0) for name in factors for under in (True, False)]
        best, larger = max(
            (_settled([*box, side], factors, failed) for side in sides), key=lambda pair: pair[0]
        )
        by_chance = 4 / np.sqrt(len(failed))  # What the best of many bounds gets from noise.
        if best < max(score + least_gain, by_chance):
            break
        score, box = best, larger
    return [replace(each, bound=float(f"{each.bound:.3g}")) for each in box]


def _settled(
    box: list[Condition], factors: Mapping[str, Floats], failed: Bools
) -> tuple[float, list[Condition]]:
    """Move each bound to its best place, the newest first, until none gains."""
    score = -1.0
    for _ in range(_MOST_PASSES):
        before = score
        for at in reversed(range(len(box))):
            others = meets([*box[:at], *box[at + 1 :]], factors)
            score, bound = _best_bound(factors[box[at].factor], box[at].under, others, failed)
            box[at] = replace(box[at], bound=bound)
        if score <= before:
            break
    return score, box


def _best_bound(values: Floats, under: bool, others: Bools, failed: Bools) -> tuple[float, float]:
    sign, total, failures = 1 if under else -1, len(failed), int(failed.sum())
    order = np.argsort(sign * values[others], kind="stable")
    ordered = values[others][order]
    cuts = np.flatnonzero(np.diff(ordered))
    if not len(cuts):
        return -1.0, sign * np.inf
    inside, caught = cuts + 1.0, np.cumsum(failed[others][order])[cuts]
    scores = (total * caught - inside * failures) / np.sqrt(
        inside * (total - inside) * failures * (total - failures)
    )
    best = cuts[scores.argmax()]
    return float(scores.max()), float(ordered[best : best + 2].mean())


def discovery(trial: Trial, scenario: Scenario) -> Answer:
    """`scenario` is the trial's own."""
    npv_usd = trial.base.npv_usd[:, 0]
    if len(npv_usd) < _LEAST_LIVES:
        return skipped("too_few", _TOO_FEW.format(least=_LEAST_LIVES))
    usual = _RARE <= (npv_usd < 0).mean() <= 1 - _RARE
    under_usd = 0.0 if usual else float(np.quantile(npv_usd, _WORST_SHARE))
    failed = npv_usd < under_usd
    box = find_box(causes(trial), failed) if failed.any() else []
    if not box:
        return skipped("none", _NONE)

    fresh = Trial(replace(scenario, config=reseeded(scenario.config)))
    factors, failed = causes(fresh), fresh.base.npv_usd[:, 0] < under_usd
    rows, clauses = [], []
    for count, each in enumerate(box, start=1):
        label, spec = cause_named(each.factor)
        inside = meets(box[:count], factors)
        caught = np.count_nonzero(inside & failed)
        shares = {
            "coverage": caught / max(failed.sum(), 1),
            "density": caught / max(inside.sum(), 1),
        }
        about = {"key": each.factor, **label_columns(label), "spec": spec, "bound": each.bound}
        rows.append(about | shares | {"side": "under" if each.under else "over"})
        clauses.append(_SIDES[each.under].format(label=label, bound=figure(each.bound, spec)))
    table = pd.DataFrame(rows).assign(
        npv_under_usd=under_usd, base_rate=failed.mean(), lives=len(failed)
    )
    if table["density"].iloc[-1] <= failed.mean():  # The fresh simulations do not bear it out.
        return skipped("none", _NONE)
    found = _FOUND.format(
        conditions=joined(clauses, Text(" and ", " y ")),
        failures=_LOSSES if usual else _WORST.format(usd=under_usd),
        **table.iloc[-1][["coverage", "density", "base_rate"]],
    )
    notes = [
        Note("finding", "box", found),
        Note("caution", "fresh", _FRESH.format(lives=len(failed))),
    ]
    return Answer({"discovery": table}, notes)


def cause_named(key: str) -> tuple[Text, str]:
    """The label of one of `causes`, and the format of its values."""
    return _CHANCE.get(key) or (label_of(key), spec_of(key))


def causes(trial: Trial) -> dict[str, Floats]:
    """What lasts through a simulation, with one value for each."""
    lives, drawn = trial.lives, as_drawn(trial.config, trial.lives)

    def mean(yearly: object) -> Floats:
        return np.broadcast_to(np.asarray(yearly), (lives.years, len(lives), 1)).mean(axis=(0, 2))

    level = mean(stock_level(lives, drawn.fishery.stock))
    fish, diesel = swings(lives, drawn.price_paths)
    # Before any quota, which would make the vessel of a boom look like a poor one.
    free = trial.outcome(trial.designs, drawn.with_values({"fishery.quota_t": None}))
    ordinary_t = free.landings.mean_landed_t[:, 0] / np.where(level > 0, level, np.inf)
    factors = {key: mean(drawn.value(key)) for key in trial.config.uncertain}
    factors |= dict(zip(_CHANCE, (level, ordinary_t, mean(fish), mean(diesel)), strict=True))
    return factors
