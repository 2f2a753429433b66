"""The model once more, in plain loops over floats. It shares no formula with the product.

Coloma's constants are written out, so the product's defaults are checked as well. Only the
settings that the tests vary are read from the config. Of his prices, those that `ecuador-2025`
changes are read too, and `PRICES_2007` holds them against the defaults.
"""

import math
from types import SimpleNamespace

import numpy as np

POWER = {10: (17.11, 0.5755), 11: (46.582, 0.4578), 12: (71.536, 0.4218)}


PRICES_2007 = {
    "investment.hull_usd_per_m3": 299.5,
    "investment.engine.coefficient": 98.967,
    "investment.generator.coefficient": 356.98,
    "investment.gearbox_usd": 75_000,
    "investment.power_block_usd": 30_000,
    "investment.net_usd_per_fathom": 625,
    "investment.refrigeration_usd_per_t": 3_000,
    "investment.life_saving_usd_per_head": 800,
    "investment.navigation_usd": 35_000,
    "investment.accommodation_usd": 1_850,
    "investment.accommodation_usd_per_head": 718.28,
    "market.gasoline_usd_per_gal": 1.4,
    "costs.fixed_wages_usd": 47_760,
    "costs.crew_shares_usd_per_t": 17.25,
    "costs.harbour_master_usd_per_t": 0.18,
    "costs.food_usd_per_head_day": 1.5,
    "costs.lubricant_usd_per_drum": 900,
    "costs.permit_usd": (200, 300, 400),
    "costs.drydock_usd": 60_000,
}


def vessel(hold, speed, config):
    cuno = 4.1 * (hold / 0.852) ** 0.9557
    displacement = 0.3624 * cuno**1.0679
    lightship = displacement - hold - 0.0348 * cuno**0.9627 - 14.79
    fitted = 0.97 * 23.214 * (4.0032 * (lightship - 2.85) ** 0.3863) ** 0.9205
    slow = min(int(speed), 11)
    low, high = (1.15 * k * displacement**n for k, n in (POWER[slow], POWER[slow + 1]))
    hp = low * (high / low) ** (math.log(speed / slow) / math.log((slow + 1) / slow))
    return priced(hold, speed, cuno, config.net.length_fathoms or fitted, hp, config)


def priced(hold, speed, cuno, net, hp, config):
    price, cold = config.investment, config.vessel.refrigerated
    kw = 1.15 * 2.1 * hold if cold else 0.3 * 0.7457 * hp
    machinery = price.engine.coefficient * (hp**1.1081 + 120**1.1081)
    machinery += (
        price.generator.coefficient * kw**0.9664 + price.gearbox_usd + price.power_block_usd
    )
    hull = price.hull_usd_per_m3 * cuno + price.refrigeration_usd_per_t * hold * cold
    hull += price.navigation_usd + price.accommodation_usd
    hull += 18 * (price.life_saving_usd_per_head + price.accommodation_usd_per_head)
    parts = {"hull": hull, "machinery": machinery, "net": price.net_usd_per_fathom * net}
    capex = price.quote_usd or 1.25 * sum(parts.values())
    return SimpleNamespace(hold=hold, speed=speed, net=net, hp=hp, kw=kw, parts=parts, capex=capex)


def net_catch(net):
    return 5e-8 * net**3 - 1e-4 * net**2 + 0.108 * net - 4.4404


def day_by_day(catches, hold, trip_days=3):
    """Tonnes landed and trips made. A catch of None is a day in port."""
    landed, trips, load, days_out = 0.0, 0, 0.0, 0
    for catch in [*catches, None]:
        if catch is not None:
            days_out += 1
            load = min(hold, load + catch)
        if days_out and (catch is None or load == hold or days_out == trip_days):
            landed, trips, load, days_out = landed + load, trips + 1, 0.0, 0
    return landed, trips


def is_drydock(year):
    return year >= 4 and year % 3 == 1


def fishing_year(boat, lives, life, year, factor, config, stock=1.0):
    rules, fishery = config.conventions, config.fishery
    scale, trip_days = 1.0, 3 if config.vessel.refrigerated else 2
    if rules.catch_basis == "scaled":
        scale = net_catch(boat.net) / net_catch(fishery.reference_net_fathoms)
    fleet = landed = trips = miles = 0.0
    for moon in range(12):
        if moon + 1 in fishery.closed_months:
            continue
        season = fishery.season[moon] if fishery.season else 1
        days = []
        for day, row in enumerate(lives.day_class[year - 1, life, moon].tolist()):
            docked = is_drydock(year) and 20 * moon + day < rules.drydock_days_lost
            catch = float(lives.class_catch_t[row]) * factor * season * fishery.catch_level
            days.append(None if docked or lives.class_in_port[row] else catch)
        if is_drydock(year) and 20 * (moon + 1) <= rules.drydock_days_lost:
            continue
        distance = float(lives.distance_mi[year - 1, life, moon])
        share = 1.0
        if rules.steaming_costs_catch:
            paces = ((boat.speed, 24 * trip_days), (fishery.reference_speed_kn, 72))
            own, fleets = (max(0, 1 - 2 * distance / (1.15 * v) / hours) for v, hours in paces)
            share = own / fleets
        own_days = [None if catch is None else catch * scale * share for catch in days]
        if rules.trips == "day_by_day":
            tonnes, count = day_by_day(own_days, boat.hold, trip_days)
        else:
            tonnes = sum(filter(None, own_days))
            count = math.floor(tonnes / boat.hold) + 1
        fleet += sum(filter(None, days))
        landed, trips, miles = landed + tonnes, trips + count, miles + count * distance
    if rules.catch_basis == "split" and not 370 <= boat.net <= 400:
        days_fished = 190 * (1 - len(fishery.closed_months) / 12) - 17.35 * is_drydock(year)
        kept = stock and stock * landed / fleet
        landed = net_catch(boat.net) * days_fished * fishery.catch_level * kept
    return fleet, landed, trips, miles


def diesel_gallons(boat, landed, miles, worked, config):
    open_share = 1 - len(config.fishery.closed_months) / 12
    sets, days = 300 * open_share * worked, 190 * open_share * worked
    pursing = 15 if boat.hp > 410 else 45
    steaming = 2 * (2400 * open_share + miles) / (1.15 * boat.speed)
    searching = days * 12 - sets * (27 + pursing + 108) / 60 - steaming
    if config.conventions.trips == "day_by_day":
        searching = max(searching, 0)
    hours = steaming + 0.7 * searching + sets * (27 + 0.85 * pursing + 0.2 * 108) / 60
    load, cold = 1.0, config.vessel.refrigerated
    if days and (not cold or config.machinery.generator_load == "heat_balance"):
        chill = config.machinery.chilling
        heat_kj = landed * 1000 * (3.6 + chill.water_share * 4.0) * chill.temperature_drop_c
        kwh = cold * heat_kj * 1.3 / chill.cop / 3600 + 0.05 * 0.7457 * boat.hp * days * 24
        load = 0.1 + 0.9 * kwh / (boat.kw * days * 24)
    return 0.0965 * boat.hp**0.8964 * hours + 0.1237 * boat.kw**0.8986 * days * 24 * load


def operating_costs(boat, year, fished, revenue, diesel_swing, config):
    """Each line of one year, under its name in a run's cash flows."""
    costs, market, rise = config.costs, config.market, config.escalation
    busy = (1 - len(config.fishery.closed_months) / 12) * fished.worked
    paid_on = fished.landed if config.conventions.crew_shares_on == "own_catch" else fished.fleet
    ageing = (1 + costs.upkeep.ageing) ** (year - costs.upkeep.base_year)
    size = (boat.hold / costs.drydock_hold_t) ** costs.drydock_exponent
    at_first = {
        "wages": costs.fixed_wages_usd
        + (costs.crew_shares_usd_per_t + costs.harbour_master_usd_per_t) * paid_on,
        "provisions": 18 * 17 * 12 * costs.food_usd_per_head_day * 1.02 * busy,
        "lubricants": costs.lubricant_usd_per_drum * math.ceil((boat.hp + 1.341 * boat.kw) / 52.3),
        "insurance": 0.025 * boat.capex,
        "permit": costs.permit_usd[0 if boat.hold <= 75 else 1 if boat.hold <= 100 else 2],
        "drydock": costs.drydock_usd * size * is_drydock(year),
        "repairs": ageing * sum(getattr(costs.upkeep, k) * usd for k, usd in boat.parts.items()),
    }
    inflation = (1 + rise.other_costs) ** (year - 1)
    lines = {name: usd * inflation for name, usd in at_first.items()}
    lines["wages"] += costs.crew_share_of_revenue * revenue
    fuel = fished.gallons * market.diesel_usd_per_gal * diesel_swing
    fuel += 12 * 300 * busy * 27 / 60 * market.gasoline_usd_per_gal
    lines["fuel"] = fuel * (1 + rise.fuel) ** (year - 1)
    for name, line in costs.lines.items():
        usd = (line.usd_per_year or 0) + (line.usd_per_t or 0) * fished.landed
        usd += (line.usd_per_day or 0) * 190 * busy + (line.share_of_investment or 0) * boat.capex
        usd = usd * inflation + (line.share_of_revenue or 0) * revenue
        due = year in range(line.first_year, year + 1, line.every_years)
        lines[name] = due * usd * (1 + line.growth) ** (year - 1)
    return lines


def swinging(shocks, cv, memory):
    """Lognormal factors of mean 1 whose logarithms remember last year's."""
    sigma, level = math.sqrt(math.log(1 + cv**2)), None
    for shock in shocks:
        level = shock if level is None else memory * level + math.sqrt(1 - memory**2) * shock
        yield math.exp(sigma * level - sigma**2 / 2)


def price_swings(lives, life, paths):
    fish, diesel = (shock[:, life, 0].tolist() for shock in (lives.fish_shock, lives.diesel_shock))
    a = paths.persistence
    b = a if paths.diesel_persistence is None else paths.diesel_persistence
    # The correlation of two autoregressions is that of their shocks × √(1 − a²)√(1 − b²)/(1 − ab).
    later = paths.correlation * (1 - a * b) / math.sqrt(1 - a * a) / math.sqrt(1 - b * b)
    for year in range(len(fish)):
        rho = max(-1, min(1, later)) if year else paths.correlation
        diesel[year] = rho * fish[year] + math.sqrt(1 - rho**2) * diesel[year]
    drawn = swinging(fish, paths.fish_cv, a), swinging(diesel, paths.diesel_cv, b)
    given = paths.fish_history, paths.diesel_history
    return [
        [*history, *[1.0] * len(fish)] if history else list(factors)
        for history, factors in zip(given, drawn, strict=True)
    ]


def stock_levels(lives, life, stock):
    """Each year's landings as a fraction of today's."""
    x = variance = 0.0
    for year in range(lives.years):
        level = 1.0
        if stock.history:
            level = stock.history[year] if year < len(stock.history) else 1.0
        elif stock.step_sd:
            x = stock.persistence * x + stock.step_sd * float(lives.stock_shock[year, life, 0])
            variance = stock.persistence**2 * variance + stock.step_sd**2
            level = math.exp(x - variance / 2)
        yield level * (1 + stock.trend) ** year


def one_life(hold, speed, lives, life, config):
    boat, shocks = vessel(hold, speed, config), lives.year_shock[:, life, 0].tolist()
    factors = swinging(shocks, config.conventions.year_cv, config.fishery.year_persistence)
    stock = list(stock_levels(lives, life, config.fishery.stock))
    # Where the hold clips, the catch that lands a level must be sought: see fishery/test_stock.py.
    assert config.conventions.trips == "by_tonnage" or set(stock) == {1}
    years = [
        fishing_year(boat, lives, life, year, factor * level, config, level)
        for year, (factor, level) in enumerate(zip(factors, stock, strict=True), start=1)
    ]
    return accounts(boat, years, lives, life, config, stock)


def accounts(boat, fishing_years, lives, life, config, stock=None):
    """From what each year would land with no quota, and the stock's levels, to the returns."""
    rules, finance, years = config.conventions, config.finance, config.simulation.years
    rate, instalments = finance.interest_rate, finance.loan_years - finance.grace_years
    licence = config.investment.licence_usd_per_t * boat.hold
    mean_wait = config.investment.build_years / 2
    assets = boat.capex + finance.debt_share * boat.capex * rate * mean_wait
    balance = debt = finance.debt_share * (assets + licence)
    forgone = (1 - finance.debt_share) * boat.capex * finance.hurdle_rate * mean_wait
    flow, done, covers, losses, book = [debt - assets - licence - forgone], [], [], 0.0, assets
    fish_swing, diesel_swing = price_swings(lives, life, config.price_paths)
    price = config.market.fish_usd_per_t
    price += config.market.chilled_premium_usd_per_t * config.vessel.refrigerated
    for year, (fleet, landed, trips, miles) in enumerate(fishing_years, start=1):
        quota = config.fishery.quota_t
        if stock and config.fishery.quota_follows_stock:
            quota *= stock[year - 1]
        worked = quota / landed if quota is not None and landed > quota else 1.0
        landed, trips, miles = landed * worked, trips * worked, miles * worked
        gallons = diesel_gallons(boat, landed, miles, worked, config)
        fished = SimpleNamespace(fleet=fleet, landed=landed, worked=worked, gallons=gallons)
        revenue = landed * price * (1 + config.escalation.fish) ** (year - 1) * fish_swing[year - 1]
        costs = operating_costs(boat, year, fished, revenue, diesel_swing[year - 1], config)
        margin = revenue - sum(costs.values())

        interest = principal = 0.0
        if year <= finance.loan_years:
            interest = rate * balance
        if finance.grace_years < year <= finance.loan_years:
            principal = debt / instalments
            if finance.loan_type == "annuity" and rate:
                principal = debt * rate / (1 - (1 + rate) ** -instalments) - interest
        balance -= principal
        residual = 0.2 * assets + licence if year == years else 0.0
        left = book - 0.2 * assets
        straight = 0.8 * assets / (finance.depreciation_years or years)
        depreciation = left if year == years else min(straight, left)
        book -= depreciation
        base = margin - interest - depreciation
        if rules.tax_base == "cash":
            base += residual - principal
        if finance.carry_losses_forward:
            base -= losses
            losses = max(0, -base)
        tax = finance.tax_rate * max(base, 0)
        flow.append(margin - principal + residual - tax - interest * rules.interest_paid)
        done.append(
            {"landed_t": landed, "trips": trips, "diesel_gal": gallons}
            | {"days_at_sea": 190 * (1 - len(config.fishery.closed_months) / 12) * worked}
            | {f"{name}_usd": usd for name, usd in costs.items()}
        )
        if principal + interest > 0:
            covers.append((margin - tax) / (principal + interest))

    discounted = [value / (1 + finance.hurdle_rate) ** year for year, value in enumerate(flow)]
    return SimpleNamespace(
        flow=flow,
        lines={name: [year[name] for year in done] for name in done[0]},
        npv=sum(discounted),
        payback=payback(discounted),
        cover=min(covers, default=math.nan),
        reserve=max(0, *(-sum(flow[1 : year + 1]) for year in range(1, years + 1))),
        irr=irr(flow),
    )


def payback(discounted):
    in_debt = [year for year in range(len(discounted)) if sum(discounted[: year + 1]) < 0]
    if not in_debt:
        return 0.0
    last = in_debt[-1]
    if last == len(discounted) - 1:
        return math.inf
    return last - sum(discounted[: last + 1]) / discounted[last + 1]


def irr(flow):
    """The root rule, on the eigenvalues of the companion matrix."""
    polynomial = np.polynomial.Polynomial(np.trim_zeros(np.array(flow, dtype=float)))
    roots = [x.real for x in polynomial.roots() if abs(x.imag) < 1e-12 and x.real > 0]
    falling = [1 / x - 1 for x in roots if polynomial.deriv()(x) > 0]
    return max(falling) if falling else min((1 / x - 1 for x in roots), key=abs, default=math.nan)
