"""Which design is best, and how sure that is."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Floats, Ints
from optimizer.search.statistics import Z_95, clears_hurdle, quantile
from optimizer.store.digests import Digest
from optimizer.text import Text

#: Among designs that are equal by the objective, this decides.
TIE_BREAK = "npv_mean_usd"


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


def in_order(objective: str, statistics: Mapping[str, Floats]) -> Ints:
    """The designs' places, the best first. Of two that are equal in all, the earlier leads."""
    return np.lexsort((-statistics[TIE_BREAK], -statistics[objective]))


def merged(digests: Sequence[Digest]) -> tuple[Ints, dict[str, Floats], dict[str, Floats]]:
    """The ids, statistics and lines of a scenario's digests, in the order of the ids."""
    ids = np.concatenate([digest.design_ids for digest in digests])
    order = np.argsort(ids)

    def joined(tables: Sequence[Mapping[str, Floats]]) -> dict[str, Floats]:
        return {k: np.concatenate([t[k] for t in tables], axis=-1)[..., order] for k in tables[0]}

    statistics = joined([digest.statistics for digest in digests])
    return ids[order], statistics, joined([digest.lines for digest in digests])


def winner(asked: str, digests: Sequence[Digest]) -> tuple[int, str]:
    """The best design, and the objective that it won by."""
    ids, statistics, _ = merged(digests)
    name = objective_used(asked, statistics)
    return int(ids[in_order(name, statistics)[0]]), name


def standings(
    ids: Ints, statistics: Mapping[str, Floats], digests: Sequence[Digest], lives: int
) -> dict[str, NDArray[Any]]:
    """Ranks, and each design set against the best, which must have led every digest."""
    _, objective = digests[0].leader
    order = in_order(objective, statistics)
    gap = statistics[objective][order[0]] - statistics[objective]
    return {
        "rank": np.argsort(order) + 1,
        "p_best": _chances_of_best(ids, digests, lives),
        "gap_to_best": gap,
        "as_good_as_best": gap <= Z_95 * np.nan_to_num(statistics["gap_se"]),
    }


def _chances_of_best(ids: Ints, digests: Sequence[Digest], lives: int) -> Floats:
    """The share of the lives in which no design does better. Those that tie share a life."""
    top, sharers, chances = np.full(lives, -np.inf), np.zeros(lives), np.zeros(len(ids))
    for leads in (digest.leads for digest in digests):
        top[leads.lives] = np.maximum(top[leads.lives], leads.results)
    for _, won in _wins(digests, top):
        sharers[won] += 1
    for design_id, won in _wins(digests, top):
        chances[ids.searchsorted(design_id)] = (1 / sharers[won]).sum() / lives
    return chances


def _wins(digests: Sequence[Digest], top: Floats) -> Iterator[tuple[int, NDArray[np.int32]]]:
    """Each design that ever has the `top` result, with the lives in which it has."""
    for digest in digests:
        leads = digest.leads
        holders = leads.holders & np.packbits(leads.results == top[leads.lives])
        for place in np.flatnonzero(holders.any(axis=1)):
            held = np.unpackbits(holders[place], count=len(leads.lives)).view(bool)
            yield digest.design_ids[place], leads.lives.compress(held)
