"""Which designs the owner's own funds can pay for."""

from dataclasses import replace

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.economics.uncertainty import at_medians
from optimizer.vessel.feasibility import OVER_BUDGET
from optimizer.vessel.investment import outlay
from optimizer.vessel.sizing import Designs


def equity_needed_usd(designs: Designs, config: Config) -> Floats:
    """The owner's part of the investment, $, with each uncertain setting at its median."""
    return outlay(designs, at_medians(config)).equity_usd


def within_budget(designs: Designs, config: Config) -> Designs:
    """The same designs, with those that need more than the owner's funds made infeasible."""
    if config.finance.max_equity_usd is None:
        return designs
    too_dear = equity_needed_usd(designs, config) > config.finance.max_equity_usd
    codes = np.where(designs.feasible & too_dear, OVER_BUDGET, designs.infeasible_code)
    return replace(designs, infeasible_code=codes)
