"""Another design that would pay at a lower price of fish than the chosen one.

Where no design pays, the best is the one that loses least, which is often the smallest. A dearer
fish raises each design's NPV nearly in proportion to its sales, so the first to pay is likely to be
the one that loses least for each dollar sold. That one's break-even is then worked out exactly.
"""

from dataclasses import dataclass

import pandas as pd

from optimizer.analysis.breakeven import BreakEven, break_even
from optimizer.analysis.inputs import FISH
from optimizer.analysis.trial import Trial
from optimizer.search.notices import DESIGN
from optimizer.search.scenarios import Scenario
from optimizer.text import Text

#: A break-even is worth a word if it is under this fraction of the chosen design's.
_CLEARLY_LOWER = 0.98

_SOONER = Text(
    "Another design, {design}, breaks even sooner: at {usd:usd.2} a tonne.",
    "Otro diseño, el de {design}, alcanza antes el equilibrio: a {usd:usd.2} la tonelada.",
)


@dataclass(frozen=True)
class Rival:
    hold_t: float
    speed_kn: float
    break_even_usd_per_t: float

    @property
    def sentence(self) -> Text:
        return _SOONER.format(design=DESIGN.format(**vars(self)), usd=self.break_even_usd_per_t)


def likeliest_rival(
    scenario: Scenario, designs: pd.DataFrame, chosen: pd.Series
) -> Scenario | None:
    """That design alone, from the scenario's rows of the designs table. None if any pays."""
    selling = designs[designs["mean_revenue_usd"] > 0]
    if selling.empty or (selling["npv_mean_usd"] >= 0).any():
        return None
    by_sales = (selling["npv_mean_usd"] / selling["mean_revenue_usd"]).to_numpy()
    design_id = selling["design_id"].iloc[by_sales.argmax()]
    return None if design_id == chosen["design_id"] else scenario.only(design_id)


def rival(candidate: Scenario, own: BreakEven) -> Rival | None:
    """The candidate, if it does break even clearly sooner."""
    found, designs = break_even(Trial(candidate), FISH), candidate.designs
    if found.status != "found" or found.value >= _CLEARLY_LOWER * own.value:
        return None
    return Rival(designs.hold_t.item(), designs.speed_kn.item(), found.value)
