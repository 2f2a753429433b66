"""What the vessel costs, ready to fish (Coloma 2007, section 3.5), and what the owner puts in."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.config.schema.study import Config
from optimizer.vessel.sizing import Designs


def item_prices_usd(designs: Designs, config: Config) -> dict[str, Value]:
    """Coloma's estimate of each item, $, before the yard's overhead (2007, section 3.5)."""
    prices, crew = config.investment, config.vessel.crew
    plant_usd_per_t = prices.refrigeration_usd_per_t if config.vessel.refrigerated else 0.0
    return {
        "hull": prices.hull_usd_per_m3 * designs.cuno_m3,
        "engine": prices.engine(designs.engine_hp),
        "skiff": prices.engine(config.machinery.skiff_hp),
        "generator": prices.generator(designs.generator_kw),
        "gearbox": prices.gearbox_usd,
        "power_block": prices.power_block_usd,
        "net": prices.net_usd_per_fathom * designs.net_fathoms,
        "refrigeration": plant_usd_per_t * designs.hold_t,
        "life_saving": prices.life_saving_usd_per_head * crew,
        "navigation": prices.navigation_usd,
        "accommodation": prices.accommodation_usd + prices.accommodation_usd_per_head * crew,
    }


def estimate_usd(designs: Designs, config: Config) -> dict[str, Value]:
    """The estimate of the vessel's price, $, item by item, the overhead last."""
    items = item_prices_usd(designs, config)
    return items | {"overhead": config.investment.overhead * sum(items.values())}


def investment_usd(designs: Designs, config: Config) -> Floats:
    """The vessel's price, $: the yard's quote if there is one, else the estimate."""
    if config.investment.quote_usd is not None:
        return config.investment.quote_usd * np.ones(len(designs))
    return np.asarray(sum(estimate_usd(designs, config).values()))


@dataclass(frozen=True)
class Outlay:
    """What has been spent, $, by the day of delivery, which is year 0."""

    vessel_usd: Floats
    #: Paid on delivery. It is not depreciated, and comes back at cost when the vessel is sold.
    licence_usd: Floats
    #: On the loan while the vessel is built. It is borrowed and depreciated with the vessel.
    building_interest_usd: Floats
    #: The sum of those three.
    total_usd: Floats
    #: The owner's part of the total.
    equity_usd: Floats
    #: What the owner's payments to the yard would have earned meanwhile, at the hurdle rate.
    waiting_usd: Floats


def outlay(designs: Designs, config: Config) -> Outlay:
    """The yard is paid evenly through the building time, so a dollar waits half of it.

    Interest over that time is simple.
    """
    finance, investment = config.finance, config.investment
    vessel_usd = investment_usd(designs, config)
    licence_usd = investment.licence_usd_per_t * designs.hold_t
    usd_years = vessel_usd * (investment.build_years / 2)
    interest_usd = usd_years * (finance.debt_share * finance.interest_rate)
    total_usd = vessel_usd + licence_usd + interest_usd
    own_share = 1 - finance.debt_share
    waiting_usd = usd_years * (own_share * finance.hurdle_rate)
    return Outlay(
        vessel_usd, licence_usd, interest_usd, total_usd, own_share * total_usd, waiting_usd
    )
