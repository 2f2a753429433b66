"""What each vessel earns before loan and tax, in every calendar year, from the declared lines."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from optimizer.analysis.inputs import YARD
from optimizer.arrays import Floats
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.economics.costs import Drivers, line_charge
from optimizer.economics.fuel import diesel_gal
from optimizer.economics.lines import Line, Term, cost_lines
from optimizer.economics.prices import Prices
from optimizer.fishery.catch import Landings, fish
from optimizer.fishery.lives import Lives
from optimizer.search.evaluate import evaluate
from optimizer.timeline import compounded
from optimizer.vessel.sizing import Designs

_FIRST_DRYDOCK = "operations.drydock_first_year"


def new_margin_usd(new: Designs, lives: Lives, config: RenewalConfig, year: int) -> Floats:
    """Of a vessel delivered at the end of `year`. Only the later years mean anything."""
    launched = config.with_values({_FIRST_DRYDOCK: config.operations.drydock_first_year + year})
    outcome = evaluate(new, lives, config, fish(new, lives, launched), age=-year)
    costs = (_cost_usd(line, outcome.drivers, outcome.prices) for line in cost_lines(config))
    return outcome.revenue_usd - sum(costs)


def present_margin_usd(old: Designs, lives: Lives, study: RenewalConfig) -> Floats:
    """That of a vessel of its size and age, less what its own condition costs.

    The days lost take their share of the year's catch, and save their share of its fuel and of
    whatever is paid by the day. The crew is fed all the same.
    """
    present, config = study.present, study.as_present()
    age = present.age_years or 0
    worked = np.maximum(1 - present.days_lost / (config.working_days or np.inf), 0)
    sound = _landings(old, lives, config, worked)
    landings = replace(sound.cut_to(worked), fleet_catch_t=worked * sound.fleet_catch_t)
    # In `evaluate`, a schedule counts from the vessel's launch.
    aged = config.with_values({_FIRST_DRYDOCK: config.next_drydock_year + age, YARD: None})
    outcome = evaluate(old, lives, aged, landings, age=age)
    valued = replace(outcome.drivers, vessel_usd=present.sale_value_usd * np.ones(1))
    unbroken = replace(valued, landings=sound, diesel_gal=diesel_gal(old, sound, valued.config))

    def costs() -> Iterator[Floats]:
        for line in cost_lines(config):
            if line.name in ("fuel", "provisions"):
                share = worked * (1 + present.extra_fuel) if line.name == "fuel" else 1.0
                yield share * _cost_usd(line, unbroken, outcome.prices)
            else:  # Repairs follow the price of a new vessel of its size; the rest, its own value.
                drivers = outcome.drivers if line.counts_as == "repairs" else valued
                yield _cost_usd(line, drivers, outcome.prices)

    upkeep_usd = present.upkeep_usd * compounded(present.upkeep_growth, lives.years)
    return outcome.revenue_usd - sum(costs()) - upkeep_usd * outcome.prices.cost_index


def _landings(old: Designs, lives: Lives, config: RenewalConfig, worked: Floats) -> Landings:
    """With no day lost, and a quota so much larger that the days worked fill the real one.

    Where its landings are on record, they are known: the scatter between vessels is not drawn.
    """
    changes: dict[str, object] = {_FIRST_DRYDOCK: config.next_drydock_year}
    if config.fishery.quota_t is not None:
        changes["fishery.quota_t"] = config.fishery.quota_t / np.maximum(worked, 1e-9)
    if config.on_record:
        as_it_is = {"speed_kn": config.present.speed_kn, "refrigerated": None}
        changes["fishery.own_vessels"] = tuple(v.with_values(as_it_is) for v in config.on_record)
        lives = replace(lives, fit_shock=np.zeros_like(lives.fit_shock))
    return fish(old, lives, config.with_values(changes))


def _cost_usd(line: Line, drivers: Drivers, prices: Prices) -> Floats:
    """Repairs grow with the vessel's age. Any other line's growth goes by the calendar."""

    def by_calendar(term: Term) -> Term:
        schedule = term.schedule(drivers.config)
        shifted = replace(schedule, base_year=schedule.base_year + drivers.age)
        return replace(term, schedule=lambda _: shifted)

    if line.counts_as != "repairs":
        line = replace(line, terms=tuple(map(by_calendar, line.terms)))
    return drivers.amount(line_charge(line, drivers, prices))
