"""Which design is best, and how sure that is."""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Floats, Ints
from optimizer.search.by_design import ByDesign
from optimizer.search.statistics import Z_95, clears_hurdle, quantile, standard_error
from optimizer.text import Text


def _quantile_influence(values: Floats, share: float) -> Floats:
    """A quantile errs as the share of lives below it does, over the density there."""
    ordered = np.sort(values)
    reach = min(0.8 * share, values.shape[1] ** (-1 / 3))
    sparsity = (quantile(ordered, share + reach) - quantile(ordered, share - reach)) / (2 * reach)
    return np.where(values > quantile(ordered, share)[:, None], sparsity[:, None], 0.0)


@dataclass(frozen=True)
class Objective:
    label: Text
    #: The format of its values, for `text.number`.
    spec: str
    #: The column of `lives.parquet` that it sums up.
    column: str
    #: A number for each life, whose mean errs as the objective does.
    influence: Callable[[Floats], Floats] = np.asarray


OBJECTIVES = {
    "irr_mean": Objective(Text("mean IRR", "TIR media"), ".2%", "irr"),
    "irr_p50": Objective(
        Text("median IRR", "TIR mediana"), ".2%", "irr", partial(_quantile_influence, share=0.5)
    ),
    "irr_p05": Objective(
        Text("IRR at the 5th percentile", "TIR en el percentil 5"),
        ".2%",
        "irr",
        partial(_quantile_influence, share=0.05),
    ),
    "npv_mean_usd": Objective(Text("mean NPV", "VAN medio"), "usd", "npv_usd"),
    "p_above_hurdle": Objective(
        Text("chance of clearing the hurdle", "probabilidad de superar la tasa exigida"),
        ".1%",
        "npv_usd",
        clears_hurdle,
    ),
}


def objective_used(asked: str, statistics: Mapping[str, Any]) -> str:
    """The objective asked for or, where there is no equity and so no IRR, the mean NPV."""
    return "npv_mean_usd" if np.isnan(statistics[asked]).all() else asked


def rank_designs(
    asked: str, statistics: Mapping[str, Floats], results: Mapping[str, ByDesign], pool: Executor
) -> dict[str, NDArray[Any]]:
    """Ranks, and each design set against the best on the same lives. Ties go to the mean NPV."""
    name = objective_used(asked, statistics)
    objective, score = OBJECTIVES[name], statistics[name]
    order = np.lexsort((-statistics["npv_mean_usd"], -score))
    lives = results[objective.column]
    best = objective.influence(lives.read(range(order[0], order[0] + 1)))
    top, sharers = _top_of_each_life(map(lives.read, lives.blocks()))

    def against_best(designs: range) -> Floats:
        block = lives.read(designs)
        p_best = ((block == top) / sharers).mean(axis=1)
        return np.stack([p_best, standard_error(best - objective.influence(block))])

    p_best, gap_se = np.hstack(list(pool.map(against_best, lives.blocks())))
    gap = score[order[0]] - score
    return {
        "rank": np.argsort(order) + 1,
        "p_best": p_best,
        "gap_to_best": gap,
        "gap_se": gap_se,
        "as_good_as_best": gap <= Z_95 * np.nan_to_num(gap_se),
    }


def _top_of_each_life(blocks: Iterator[Floats]) -> tuple[Floats, Ints]:
    """The best result of any design in each life, and how many designs share it."""
    top, sharers = np.array(-np.inf), np.array(0)
    for block in blocks:
        new_top = np.maximum(top, block.max(axis=0))
        sharers = sharers * (top == new_top) + (block == new_top).sum(axis=0)
        top = new_top
    return top, np.maximum(sharers, 1)
