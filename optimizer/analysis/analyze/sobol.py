"""How much of the variance of the NPV is owed to each source of doubt (Sobol' indices).

A first-order index is the share that knowing one factor would remove. A total index adds all that
the factor does together with others. Catch variability is one factor, whose value picks a
simulation, and the stock is another. The indices need independent factors, so settings that are
correlated with each other make one factor together.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from scipy import stats

from optimizer.analysis.analyze.notes import Answer, Note, skipped
from optimizer.analysis.inputs import (
    ASSUMED_SWING,
    CATCH,
    MAIN_INPUTS,
    YARD,
    assumed_range,
    label_columns,
)
from optimizer.analysis.trial import Trial, as_drawn
from optimizer.arrays import Floats, Ints
from optimizer.config.correlations import correlate, correlated_groups
from optimizer.config.labels import label_of
from optimizer.config.schema.study import Config
from optimizer.config.uncertain import Distribution
from optimizer.fishery.stock import stock_level
from optimizer.search.evaluate import evaluate
from optimizer.spans import cut
from optimizer.text import Text, joined

_RESAMPLES = 400
_LIVES_AT_ONCE = 2**10
#: Two factors that each have a smaller total share are not worth ranking.
_NEGLIGIBLE = 0.01

#: The factors that are not settings.
_CHANCE = {
    "luck": Text("Catch variability", "Variabilidad de la captura"),
    "stock": Text("The stock's rises and slumps", "Altibajos del recurso"),
    "price_swings": Text("Yearly swings of prices", "Vaivenes anuales de los precios"),
    "catch_model": Text("Error of the catch model", "Error del modelo de captura"),
}
_ONE_FACTOR = Text(
    "There is no variance to share out: fewer than two things vary between simulations.",
    "No hay varianza que repartir: menos de dos cosas cambian entre simulaciones.",
)
_LARGEST = Text(
    "“{label}” has the largest part in the variance of the NPV: {total_order:.0%} "
    "({total_order_low:.0%} to {total_order_high:.0%}).",
    "«{label}» tiene la mayor parte en la varianza del VAN: {total_order:.0%} "
    "(de {total_order_low:.0%} a {total_order_high:.0%}).",
)
_ASSUMED = Text(
    "Your study has no uncertain settings, so the main ones are taken as uniform over "
    "±{swing:.0%}. Give your own ranges under `uncertain`.",
    "Su estudio no tiene parámetros inciertos, así que los principales se toman uniformes en "
    "±{swing:.0%}. Indique sus propios rangos en `uncertain`.",
)
_HELD = Text(
    "A setting with no range under `uncertain` is taken as known, and has no share here: {labels}.",
    "Un parámetro sin rango en `uncertain` se da por conocido, y aquí no tiene parte: {labels}.",
)
_GROUPED = Text(
    "Correlated settings count as one factor, because their shares cannot be told apart.",
    "Los parámetros correlacionados cuentan como un solo factor, porque sus partes no se pueden "
    "separar.",
)
_QUOTED = Text("“{label}”", "«{label}»")
_PAIR = Text("“{first}” against “{second}”", "«{first}» frente a «{second}»")
_TOO_FEW = Text(
    "A sample of {samples:,} is too small to rank {pairs}. Raise --samples.",
    "Una muestra de {samples:,} es muy pequeña para ordenar {pairs}. Aumente --samples.",
)


def sobol_indices(
    model: Callable[[Floats], Floats], factors: int | Sequence[int], samples: int, seed: int
) -> pd.DataFrame:
    """SciPy's indices with 95% bootstrap intervals, by factor number, the largest total first.

    `factors` is their number, or the number of columns that each has. `model` takes quantiles
    shaped (points, columns), and is given `samples` × (factors + 2) points in all. `samples` is a
    power of 2. The resampling is done here because SciPy's own takes no seed, and its memory
    grows with the square of the sample.
    """
    rng = np.random.default_rng(seed)
    widths = [1] * factors if isinstance(factors, int) else list(factors)
    first, second = np.hsplit(stats.qmc.Sobol(2 * sum(widths), rng=rng).random(samples), 2)
    swaps = np.eye(len(widths), dtype=bool).repeat(widths, axis=1)
    crossed = [np.where(swapped, second, first) for swapped in swaps]
    results = np.stack([model(points) for points in (first, second, *crossed)])[:, None]

    def indices(rows: Ints) -> Floats:
        picked = results[..., rows]
        values = {"f_A": picked[0], "f_B": picked[1], "f_AB": picked[2:]}
        found = stats.sobol_indices(func=values, n=samples)
        return np.stack([found.first_order, found.total_order])

    resampled = np.stack([indices(rng.integers(samples, size=samples)) for _ in range(_RESAMPLES)])
    estimates = (indices(np.arange(samples)), *np.quantile(resampled, [0.025, 0.975], axis=0))
    table = pd.DataFrame(
        {
            f"{order}{end}": values[row]
            for row, order in enumerate(("first_order", "total_order"))
            for end, values in zip(("", "_low", "_high"), estimates, strict=True)
        }
    ).sort_values("total_order", ascending=False, kind="stable")
    leads = -np.diff(resampled[:, 1, table.index], axis=1)
    return table.assign(above_next=[*(np.quantile(leads, 0.025, axis=0) > 0).tolist(), None])


def sobol(trial: Trial, samples: int) -> Answer:
    assumed = {} if trial.config.uncertain else _assumed_distributions(trial)
    config = trial.config.with_values({"uncertain": trial.config.uncertain or assumed})
    linked = correlated_groups(config.correlations)
    alone = (key for key in config.uncertain if not any(key in group for group in linked))
    groups = [*((key,) for key in (*_chance_factors(config), *alone)), *linked]
    if len(groups) < 2:
        return skipped("one_factor", _ONE_FACTOR)
    model = partial(_npv_usd, trial, config, [key for group in groups for key in group])
    table = sobol_indices(model, [len(group) for group in groups], samples, config.simulation.seed)
    ranked = [" + ".join(groups[factor]) for factor in table.index]
    labels = [
        joined([_CHANCE.get(key) or label_of(key) for key in groups[factor]], " + ")
        for factor in table.index
    ]
    table = table.assign(key=ranked, assumed=[key in assumed for key in ranked], samples=samples)
    table = table.reset_index(drop=True).join(pd.DataFrame(map(label_columns, labels)))
    notes = [*_notes(table, labels), *[Note("caution", "grouped", _GROUPED)] * bool(linked)]
    return Answer({"sobol": table}, [*notes, *_held_fixed(trial.config)])


def _assumed_distributions(trial: Trial) -> dict[str, Distribution]:
    ranges = {key: assumed_range(key, trial.level(key)) for key in MAIN_INPUTS}
    return {
        key: Distribution(distribution="uniform", low=low, high=high)
        for key, (low, high) in ranges.items()
        if low < high
    }


def _chance_factors(config: Config) -> list[str]:
    at_work = {
        "luck": True,
        "stock": config.fishery.stock.wanders,
        "price_swings": bool(config.price_paths.fish_cv or config.price_paths.diesel_cv),
        "catch_model": config.catch_basis in ("fleet", "landings"),
    }
    return [key for key in _CHANCE if at_work[key] and config.lives > 1]


def _npv_usd(trial: Trial, config: Config, keys: Sequence[str], points: Floats) -> Floats:
    """Each point is pieced together: one simulation's fishing, another's stock, and so on."""
    pool, results = trial.lives, []
    # Any order gives the same indices. A rising one is smoother, so they converge sooner.
    orders = dict.fromkeys(_CHANCE, np.argsort(trial.base.npv_usd[:, 0], kind="stable"))
    level = stock_level(pool, as_drawn(trial.config, pool).fishery.stock)
    orders["stock"] = np.argsort(level.mean(axis=(0, 2)), kind="stable")
    for span in cut(len(points), _LIVES_AT_ONCE):
        at = dict(zip(keys, points[span.start : span.stop].T, strict=True))
        idle = np.zeros_like(at[keys[0]])
        fishing, stock, prices, fit = (
            orders[key][(at.get(key, idle) * len(pool)).astype(int)] for key in _CHANCE
        )
        lives = replace(
            pool.take(fishing),
            fish_shock=pool.fish_shock[:, prices],
            diesel_shock=pool.diesel_shock[:, prices],
            stock_shock=pool.stock_shock[:, stock],
            fit_shock=pool.fit_shock[fit],
            quantiles=correlate(
                {key: at[key][:, None] for key in config.uncertain}, config.correlations
            ),
        )
        results.append(evaluate(trial.designs, lives, config).npv_usd[:, 0])
    return np.concatenate(results)


def _notes(table: pd.DataFrame, labels: Sequence[Text]) -> Iterator[Note]:
    if table["above_next"][0]:
        yield Note("finding", "largest", _LARGEST.format(label=labels[0], **table.iloc[0]))
    doubtful = [
        _PAIR.format(first=labels[row], second=labels[row + 1])
        for row in range(len(table) - 1)
        if not table["above_next"][row] and table["total_order_high"][row] >= _NEGLIGIBLE
    ]
    if doubtful:
        pairs = joined(doubtful, Text(", or ", ", ni "))
        yield Note("caution", "too_few", _TOO_FEW.format(samples=table["samples"][0], pairs=pairs))
    if table["assumed"].any():
        yield Note("caution", "assumed", _ASSUMED.format(swing=ASSUMED_SWING))


def _held_fixed(config: Config) -> Iterator[Note]:
    """The main settings left out of a study's own ranges, lest they seem not to matter."""
    drawn = {YARD if key.startswith("investment.") else key for key in config.uncertain}
    if config.fishery.stock.wanders or config.catch_basis in ("fleet", "landings"):
        drawn |= {CATCH} if drawn else set()
    held = [_QUOTED.format(label=label_of(key)) for key in MAIN_INPUTS if key not in drawn]
    if drawn and held:
        yield Note("caution", "held_fixed", _HELD.format(labels=joined(held)))
