"""The mean NPV at other prices of fish, with a refrigeration plant and without."""

import numpy as np
import pandas as pd

from optimizer.analysis.inputs import FISH
from optimizer.analysis.outlook.variants import other_vessel
from optimizer.analysis.trial import Trial
from optimizer.arrays import Floats
from optimizer.search.evaluate import Outcome, evaluate


def price_curve(trial: Trial, prices_usd_per_t: Floats) -> pd.DataFrame:
    """Indexed by price, with a column for each value of `vessel.refrigerated`, the study's first.

    An uncertain price has its draws scaled to each mean, as for the break-even.
    """
    own, designs = trial.config.vessel.refrigerated, trial.designs
    other = other_vessel(trial, designs.hold_t, designs.speed_kn, {"vessel.refrigerated": not own})

    def npv_usd(vessel: Outcome, price: float) -> float:
        priced = vessel.drivers.config.with_values({FISH: trial.scaled(FISH, price)})
        outcome = evaluate(vessel.drivers.designs, trial.lives, priced, vessel.landings)
        return float(np.mean(outcome.npv_usd))

    columns = {
        refrigerated: [npv_usd(vessel, price) for price in prices_usd_per_t]
        for refrigerated, vessel in ((own, trial.base), (not own, other))
    }
    return pd.DataFrame(columns, index=prices_usd_per_t)
