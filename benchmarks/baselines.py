"""Two yardsticks for the `corrected` model: a plain Python loop, and vectorised NumPy.

Both go from the random numbers to the IRR, and draw each life once for all designs, as the
product does. Whatever is the same in every life is worked out before the clock starts.
"""

import math
from bisect import bisect_right
from dataclasses import dataclass

import numpy as np
import numpy_financial

from optimizer.arrays import Floats
from optimizer.search.scenarios import Scenario
from optimizer.streams import normals, uniforms
from optimizer.vessel.investment import investment_usd

YEARS, MOONS, DAYS = 15, 12, 20
DRYDOCK_YEARS = (3, 6, 9, 12)
CATCH_CURVE = (5e-8, -1e-4, 0.108, -4.4404)
LOG_SD = math.sqrt(math.log(1 + 0.19**2))


@dataclass(frozen=True)
class Fixed:
    """By design, or by year and design."""

    scenario: Scenario
    scale: Floats
    free_h: Floats
    standing_usd: Floats
    deductions_usd: Floats
    outgoings_usd: Floats
    equity_usd: Floats


def fixed_terms(scenario: Scenario) -> Fixed:
    designs = scenario.designs
    capex = investment_usd(designs, scenario.config)
    year = np.arange(YEARS)[:, None]
    pursing_min = np.where(designs.engine_hp > 410, 15, 45)
    diesel_gal = designs.engine_gal_h * 5 * (27 + 0.85 * pursing_min + 0.2 * 108)
    diesel_gal += designs.generator_gal_h * 190 * 24
    standing = 47_760 + 5_618.16 + 0.025 * capex + diesel_gal + 1.4 * 12 * 135
    standing += 900 * np.ceil((designs.engine_hp + 1.341 * designs.generator_kw) / 52.3)
    standing += 200 + 100 * (designs.hold_t > 75) + 100 * (designs.hold_t > 100)
    principal = 0.07 * capex * (year < 10)
    interest = 0.1 * principal * (10 - year)
    return Fixed(
        scenario,
        scale=np.polyval(CATCH_CURVE, designs.net_fathoms) / np.polyval(CATCH_CURVE, 386),
        free_h=190 * 12 - 5 * (27 + pursing_min + 108),
        standing_usd=standing + 60_000 * np.isin(year, DRYDOCK_YEARS),
        deductions_usd=interest + 0.8 * capex / YEARS,
        outgoings_usd=principal + interest - 0.2 * capex * (year == YEARS - 1),
        equity_usd=0.3 * capex,
    )


def _random_numbers(scenario: Scenario, lives: range, year: int) -> tuple[Floats, Floats, Floats]:
    seed = scenario.config.simulation.seed
    return (
        uniforms(seed, f"days {year}", lives, MOONS * DAYS).reshape(-1, MOONS, DAYS),
        uniforms(seed, f"grounds {year}", lives, MOONS),
        normals(seed, f"year {year}", lives, 3)[:, 0],
    )


def _bounds(weights: Floats) -> Floats:
    return np.cumsum(weights) / weights.sum()


def plain_loop(fixed: Fixed, lives: range) -> Floats:
    """IRR by life and design, on Python floats and lists."""
    designs, records = fixed.scenario.designs, fixed.scenario.records
    classes, zones = _bounds(records.classes.days).tolist(), _bounds(records.zones.sets).tolist()
    catches = np.where(records.classes.in_port, None, records.classes.catch_t).tolist()
    distances = records.zones.distance_mi.tolist()
    numbers = [
        [part.tolist() for part in _random_numbers(fixed.scenario, lives, year)]
        for year in range(YEARS)
    ]
    vessels = np.column_stack(
        [designs.hold_t, designs.speed_kn, designs.engine_gal_h, fixed.scale, fixed.free_h]
    ).tolist()
    money = np.stack([fixed.standing_usd, fixed.deductions_usd, fixed.outgoings_usd]).T.tolist()
    rates = np.empty((len(lives), len(designs)))
    for life in range(len(lives)):
        years = []
        for year, (days, grounds, shocks) in enumerate(numbers):
            moons = [[catches[bisect_right(classes, u)] for u in moon] for moon in days[life]]
            if year in DRYDOCK_YEARS:
                moons[0][:10] = [None] * 10
            miles = [distances[bisect_right(zones, u)] for u in grounds[life]]
            years.append((moons, miles, math.exp(LOG_SD * shocks[life] - LOG_SD**2 / 2)))
        for design, (hold, speed, gal_h, scale, free_h) in enumerate(vessels):
            flow = [-fixed.equity_usd[design]]
            for (moons, miles, factor), terms in zip(years, money[design], strict=True):
                landed, ground_mi = _plain_year(moons, miles, factor * scale, hold, speed)
                steaming_h = 2 * (2_400 + ground_mi) / (1.15 * speed)
                diesel = gal_h * (steaming_h + 0.7 * max(free_h - steaming_h, 0))
                margin = (100 - 17.43) * landed - diesel - terms[0]
                flow.append(margin - 0.25 * max(margin - terms[1], 0) - terms[2])
            rates[life, design] = numpy_financial.irr(flow)
    return rates


def _plain_year(
    moons: list[list[float | None]], miles: list[float], scale: float, hold: float, speed: float
) -> tuple[float, float]:
    landed = ground_mi = 0.0
    for days, distance in zip(moons, miles, strict=True):
        share = scale * max(0, 72 - 2 * distance / (1.15 * speed)) / (72 - 2 * distance / 11.5)
        load, age = 0.0, 0
        for catch in (*days, None):
            if catch is not None:
                load += catch * share
                age += 1
            if age and (catch is None or age == 3 or load >= hold):
                landed += min(load, hold)
                ground_mi += distance
                load, age = 0.0, 0
    return landed, ground_mi


def vectorised(fixed: Fixed, lives: range, batch: int) -> Floats:
    """IRR by life and design. The loop over a dark moon's 20 days takes `batch` years at once."""
    designs, records = fixed.scenario.designs, fixed.scenario.records
    drawn = [_random_numbers(fixed.scenario, lives, year) for year in range(YEARS)]
    days, grounds, shocks = (np.stack(part, axis=1) for part in zip(*drawn, strict=True))
    classes = np.searchsorted(_bounds(records.classes.days), days, "right")
    at_sea = ~records.classes.in_port[classes]
    at_sea[:, DRYDOCK_YEARS, 0, :10] = False
    catch_t = records.classes.catch_t[classes] * at_sea
    miles = records.zones.distance_mi[
        np.searchsorted(_bounds(records.zones.sets), grounds, "right")
    ]
    factor = np.exp(LOG_SD * shocks - LOG_SD**2 / 2)[..., None, None]

    landed, ground_mi = np.empty((2, len(lives), YEARS, len(designs)))
    for start in range(0, len(lives) * YEARS, batch):
        rows = np.unravel_index(range(start, min(start + batch, len(lives) * YEARS)), shocks.shape)
        distance = miles[rows][..., None]
        hours = np.maximum(72 - 2 * distance / (1.15 * designs.speed_kn), 0)
        share = factor[rows] * fixed.scale * hours / (72 - 2 * distance / 11.5)
        tonnes, trips = _vectorised_moons(catch_t[rows], at_sea[rows], share, designs.hold_t)
        landed[rows], ground_mi[rows] = tonnes.sum(axis=1), (trips * distance).sum(axis=1)

    steaming_h = 2 * (2_400 + ground_mi) / (1.15 * designs.speed_kn)
    diesel = designs.engine_gal_h * (steaming_h + 0.7 * np.maximum(fixed.free_h - steaming_h, 0))
    margin = (100 - 17.43) * landed - diesel - fixed.standing_usd
    flows = margin - 0.25 * np.maximum(margin - fixed.deductions_usd, 0) - fixed.outgoings_usd
    return _bisected_rates(-fixed.equity_usd, flows)


def _vectorised_moons(
    catch_t: Floats, at_sea: Floats, share: Floats, hold_t: Floats
) -> tuple[Floats, Floats]:
    load, landed = np.zeros((2, *share.shape))
    age, trips = np.zeros((2, *share.shape), np.int8)
    for day in range(DAYS):
        sailing = at_sea[..., day, None]
        last = ~at_sea[..., day + 1, None] if day + 1 < DAYS else True
        load = np.minimum(load + catch_t[..., day, None] * share, hold_t)
        age += sailing
        ends = (load >= hold_t) | (age == 3) | (sailing & last)
        landed += load * ends
        trips += ends
        load *= ~ends
        age *= ~ends
    return landed, trips


def _bisected_rates(first: Floats, flows: Floats) -> Floats:
    """Bisection on the discount factor, between rates of -67% and 300%."""
    low, high = np.full(flows[:, 0].shape, 0.25), np.full(flows[:, 0].shape, 3.0)
    for _ in range(36):
        middle, value = (low + high) / 2, 0.0
        for year in reversed(range(YEARS)):
            value = (value + flows[:, year]) * middle
        above = value + first > 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return 2 / (low + high) - 1
