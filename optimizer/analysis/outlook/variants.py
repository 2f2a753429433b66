"""A vessel that differs from the chosen one, on the same simulations."""

from collections.abc import Mapping
from typing import Any

from numpy.typing import ArrayLike

from optimizer.analysis.inputs import YARD
from optimizer.analysis.trial import Trial, as_drawn
from optimizer.search.evaluate import Outcome
from optimizer.vessel.investment import estimate_usd
from optimizer.vessel.sizing import size_designs


def other_vessel(
    trial: Trial, hold_t: ArrayLike, speed_kn: ArrayLike, changes: Mapping[str, Any]
) -> Outcome:
    """It must be feasible, though it may be over budget.

    A yard's quote is for the chosen vessel, so the other's is scaled as the estimate is. The
    owner's own vessels stay of the kind that the study takes them for.
    """
    drawn = as_drawn(trial.config, trial.lives)
    kind = {"refrigerated": drawn.vessel.refrigerated}
    own = tuple(
        vessel.with_values(kind) if vessel.refrigerated is None else vessel
        for vessel in drawn.fishery.own_vessels
    )
    config = drawn.with_values({"fishery.own_vessels": own, **changes})
    designs = size_designs(hold_t, speed_kn, config)
    if (quote_usd := drawn.investment.quote_usd) is not None:
        chosen, other = estimate_usd(trial.designs, drawn), estimate_usd(designs, config)
        config = config.with_values({YARD: quote_usd * sum(other.values()) / sum(chosen.values())})
    return trial.outcome(designs, config)
