"""The value of every line of the workbook, from the engine's own functions.

Tax is charged on good years and not refunded in bad ones, so the mean of the tax exceeds the tax
on the mean year. To keep that live, the workbook carries some lives' departures from the mean and
taxes each life. What that misses of the run's mean flow is one fixed line, shown as such.
"""

from dataclasses import dataclass

import numpy as np

from optimizer.analysis.trial import Trial, as_drawn
from optimizer.arrays import Floats
from optimizer.config.schema.money import PricePaths
from optimizer.config.schema.study import Config
from optimizer.economics.financing import owners_cash_flow, taxable
from optimizer.economics.prices import Prices, yearly_prices
from optimizer.economics.timeline import compounded
from optimizer.fishery.seasons import drydock_years
from optimizer.report.subject import Subject

_MOST_LIVES = 200
_MOST_LIFE_YEARS = 3_000

Lines = dict[str, Floats]


@dataclass(frozen=True)
class Values:
    #: By the keys of `flow.GROUPS`, from year 1.
    lines: Lines
    #: By the keys of `lives.BLOCKS`, shaped (years, lives). Empty for a run of one life.
    lives: Lines
    #: Whether the study draws prices at random, so that a year's mean may be off their trend.
    drawn_prices: bool
    loan_usd: float
    #: From year 0.
    cash_flow_usd: Floats


def workbook_values(subject: Subject) -> Values:
    config, flow_usd = subject.settings, subject.mean_flows["cash_flow_usd"].to_numpy()
    lines = _simulated(subject)
    lines |= _operation(subject, lines)
    lines |= _financing(lines["margin"], subject.price_usd, config)
    lives = _lives(subject, lines) if config.lives > 1 else {}
    tax = config.finance.tax_rate * lives["taxable"].mean(axis=1) if lives else lines["even_tax"]
    lines |= {"uneven_tax": tax - lines["even_tax"], "tax": tax}
    lines["remainder"] = flow_usd[1:] - (lines["cash_flow"] - lines["uneven_tax"])
    lines["cash_flow"] = flow_usd[1:]
    service = lines["principal"] + lines["interest"]
    lines["cover"] = (lines["margin"] - tax) / np.where(service > 0.005, service, np.nan)
    loan_usd = subject.price_usd * config.finance.debt_share
    drawn = bool(config.uncertain or config.price_paths.fish_cv or config.price_paths.diesel_cv)
    return Values(lines, lives, drawn, loan_usd, np.r_[loan_usd - subject.price_usd, flow_usd[1:]])


def _simulated(subject: Subject) -> Lines:
    """The lines that are data. A draw is the mean price received or paid, over the trend's."""
    config, trial = subject.settings, subject.trial
    landings, years = trial.base.landings, config.simulation.years
    gallons = trial.base.drivers.diesel_gal
    drawn = _life_prices(trial)
    steady = yearly_prices(trial.lives, config.with_values({"price_paths": PricePaths()}))
    return {
        "own_t": subject.mean_flows["landed_t"].to_numpy()[1:],
        "fleet_t": landings.fleet_catch_t.mean(axis=(1, 2)),
        "gallons": gallons.mean(axis=(1, 2)),
        "docked": drydock_years(config.operations, years).astype(float),
        "fish_draw": _draw(landings.landed_t, drawn.fish_usd_per_t, steady.fish_usd_per_t),
        "diesel_draw": _draw(
            gallons,
            drawn.diesel_index * as_drawn(trial.config, trial.lives).market.diesel_usd_per_gal,
            steady.diesel_index * config.market.diesel_usd_per_gal,
        ),
    }


def _life_prices(trial: Trial) -> Prices:
    return yearly_prices(trial.lives, as_drawn(trial.config, trial.lives))


def _draw(quantity: Floats, drawn_price: Floats, steady_price: Floats) -> Floats:
    drawn, steady = ((quantity * price).mean(axis=(1, 2)) for price in (drawn_price, steady_price))
    return np.divide(drawn, steady, out=np.ones_like(drawn), where=steady != 0)


def _operation(subject: Subject, simulated: Lines) -> Lines:
    config, base = subject.settings, subject.trial.base
    costs, market, rise = config.costs, config.market, config.escalation
    fish, fuel, index = (
        compounded(rate, config.simulation.years).ravel()
        for rate in (rise.fish, rise.fuel, rise.other_costs)
    )
    landed_t = simulated["own_t"]
    fish_usd_per_t = market.fish_usd_per_t * fish * simulated["fish_draw"]
    diesel_usd_per_gal = market.diesel_usd_per_gal * fuel * simulated["diesel_draw"]
    on_own_catch = config.conventions.crew_shares_on == "own_catch"
    shares_usd_per_t = (costs.crew_shares_usd_per_t + costs.harbour_master_usd_per_t) * index
    spent = {
        "shares": (landed_t if on_own_catch else simulated["fleet_t"]) * shares_usd_per_t,
        "wages": costs.fixed_wages_usd * index,
        "diesel": simulated["gallons"] * diesel_usd_per_gal,
        "gasoline": np.mean(base.drivers.gasoline_gal) * market.gasoline_usd_per_gal * fuel,
        "food": base.costs["provisions_usd"][0].mean() * index,
        "oil": base.costs["lubricants_usd"][0].mean() * index,
        "insurance": costs.insurance_rate * subject.price_usd * index,
        "fee": base.costs["permit_usd"][0].mean() * index,
        "drydock": simulated["docked"] * costs.drydock_usd * index,
    }
    sales, opex = landed_t * fish_usd_per_t, np.sum(list(spent.values()), axis=0)
    prices = {"fish": fish_usd_per_t, "fuel_index": fuel, "cost_index": index}
    totals = {"landed": landed_t, "sales": sales, "opex": opex, "margin": sales - opex}
    return prices | spent | totals


def _financing(margin_usd: Floats, price_usd: float, config: Config) -> Lines:
    finance, conventions = config.finance, config.conventions
    financing = owners_cash_flow(margin_usd[:, None, None], price_usd, finance, conventions)
    principal, interest, depreciation, residual, tax, flow = map(np.ravel, vars(financing).values())
    base = margin_usd - interest - depreciation
    if conventions.tax_base == "cash":
        base = base - principal + residual
    return {
        "interest": interest,
        "principal": principal,
        "balance": price_usd * finance.debt_share - principal.cumsum(),
        "depreciation": depreciation,
        "residual": residual,
        "base": base,
        "taxable": taxable(base, finance.carry_losses_forward),
        "even_tax": tax,
        "cash_flow": flow[1:],
    }


def _lives(subject: Subject, lines: Lines) -> Lines:
    trial, config = subject.trial, subject.settings
    landings, prices = trial.base.landings, _life_prices(trial)
    on_own_catch = config.conventions.crew_shares_on == "own_catch"
    yearly = {
        "sales": trial.base.revenue_usd,
        "shares": landings.landed_t if on_own_catch else landings.fleet_catch_t,
        "diesel": trial.base.drivers.diesel_gal
        * prices.diesel_index
        * as_drawn(trial.config, trial.lives).market.diesel_usd_per_gal,
    }
    count = min(_MOST_LIVES, _MOST_LIFE_YEARS // config.simulation.years)
    departures = {name: _departures(line[:, :count, 0]) for name, line in yearly.items()}
    sales, shares, diesel = (lines[name][:, None] * departures[name] for name in yearly)
    base = lines["base"][:, None] + sales - shares - diesel
    return departures | {
        "base": base,
        "taxable": taxable(base, config.finance.carry_losses_forward),
    }


def _departures(line: Floats) -> Floats:
    """Each life's share above or below its year's mean."""
    mean = line.mean(axis=1, keepdims=True)
    return np.divide(line - mean, mean, out=np.zeros_like(line), where=mean != 0)
