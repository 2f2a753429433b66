"""What the vessel costs, ready to fish (Coloma 2007, section 3.5)."""

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.config.schema.study import Config
from optimizer.vessel.sizing import Designs


def estimate_usd(designs: Designs, config: Config) -> dict[str, Value]:
    """The study's estimate, item by item, the overhead last."""
    prices, crew = config.investment, config.vessel.crew
    items: dict[str, Value] = {
        "hull": prices.hull_usd_per_m3 * designs.cuno_m3,
        "engine": prices.engine(designs.engine_hp),
        "skiff": prices.engine(config.machinery.skiff_hp),
        "generator": prices.generator(designs.generator_kw),
        "gearbox": prices.gearbox_usd,
        "power_block": prices.power_block_usd,
        "net": prices.net_usd_per_fathom * designs.net_fathoms,
        "refrigeration": prices.refrigeration_usd_per_t * designs.hold_t,
        "life_saving": prices.life_saving_usd_per_head * crew,
        "navigation": prices.navigation_usd,
        "accommodation": prices.accommodation_usd + prices.accommodation_usd_per_head * crew,
    }
    return items | {"overhead": prices.overhead * sum(items.values())}


def investment_usd(designs: Designs, config: Config) -> Floats:
    """The yard's quote if there is one, else the estimate. One for each design."""
    if config.investment.quote_usd is not None:
        return config.investment.quote_usd * np.ones(len(designs))
    return np.asarray(sum(estimate_usd(designs, config).values()))
