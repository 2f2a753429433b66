"""The model once more, in plain loops over floats. It shares no formula with the product.

The study's constants are written out, so the product's defaults are checked as well. Only the
settings that the tests vary are read from the config.
"""

import math
from types import SimpleNamespace

import numpy as np

POWER = {10: (17.11, 0.5755), 11: (46.582, 0.4578), 12: (71.536, 0.4218)}


def vessel(hold, speed, given_net=None):
    cuno = 4.1 * (hold / 0.852) ** 0.9557
    displacement = 0.3624 * cuno**1.0679
    lightship = displacement - hold - 0.0348 * cuno**0.9627 - 14.79
    net = given_net or 0.97 * 23.214 * (4.0032 * (lightship - 2.85) ** 0.3863) ** 0.9205
    slow = min(int(speed), 11)
    low, high = (1.15 * k * displacement**n for k, n in (POWER[slow], POWER[slow + 1]))
    hp = low * (high / low) ** (math.log(speed / slow) / math.log((slow + 1) / slow))
    kw = 1.15 * 2.1 * hold
    items = 299.5 * cuno + 98.967 * (hp**1.1081 + 120**1.1081) + 356.98 * kw**0.9664
    items += 75_000 + 30_000 + 625 * net + 3_000 * hold + 35_000 + 1_850 + 18 * (800 + 718.28)
    return SimpleNamespace(hold=hold, speed=speed, net=net, hp=hp, kw=kw, capex=1.25 * items)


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


def fishing_year(boat, lives, life, year, factor, config):
    rules, fishery = config.conventions, config.fishery
    scale = 1.0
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
            speeds = (boat.speed, fishery.reference_speed_kn)
            own, fleets = (max(0, 72 - 2 * distance / (1.15 * v)) for v in speeds)
            share = own / fleets
        own_days = [None if catch is None else catch * scale * share for catch in days]
        if rules.trips == "day_by_day":
            tonnes, count = day_by_day(own_days, boat.hold)
        else:
            tonnes = sum(filter(None, own_days))
            count = math.floor(tonnes / boat.hold) + 1
        fleet += sum(filter(None, days))
        landed, trips, miles = landed + tonnes, trips + count, miles + count * distance
    if rules.catch_basis == "split" and not 370 <= boat.net <= 400:
        days_fished = 190 * (1 - len(fishery.closed_months) / 12) - 17.35 * is_drydock(year)
        landed = net_catch(boat.net) * days_fished * fishery.catch_level * landed / fleet
    return fleet, landed, trips, miles


def operating_cost(boat, capex, year, fleet, landed, miles, config):
    rules, open_share = config.conventions, 1 - len(config.fishery.closed_months) / 12
    sets, days = 300 * open_share, 190 * open_share
    pursing = 15 if boat.hp > 410 else 45
    steaming = 2 * (2400 * open_share + miles) / (1.15 * boat.speed)
    searching = days * 12 - sets * (27 + pursing + 108) / 60 - steaming
    if rules.trips == "day_by_day":
        searching = max(searching, 0)
    hours = steaming + 0.7 * searching + sets * (27 + 0.85 * pursing + 0.2 * 108) / 60
    diesel = 0.0965 * boat.hp**0.8964 * hours + 0.1237 * boat.kw**0.8986 * days * 24
    fuel = diesel * config.market.diesel_usd_per_gal + 12 * sets * 27 / 60 * 1.4
    other = 47_760 + 17.43 * (landed if rules.crew_shares_on == "own_catch" else fleet)
    other += 5_618.16 * open_share + 900 * math.ceil((boat.hp + 1.341 * boat.kw) / 52.3)
    other += 0.025 * capex + 60_000 * is_drydock(year)
    other += 200 if boat.hold <= 75 else 300 if boat.hold <= 100 else 400
    rise = config.escalation
    return fuel * (1 + rise.fuel) ** (year - 1) + other * (1 + rise.other_costs) ** (year - 1)


def one_life(hold, speed, lives, life, config):
    rules, finance, years = config.conventions, config.finance, config.simulation.years
    boat = vessel(hold, speed, config.net.length_fathoms)
    capex = config.investment.quote_usd or boat.capex
    balance = debt = finance.debt_share * capex
    rate, instalments = finance.interest_rate, finance.loan_years - finance.grace_years
    sigma, memory = math.sqrt(math.log(1 + rules.year_cv**2)), config.fishery.year_persistence
    flow, landings, trip_counts, covers, losses, level = [debt - capex], [], [], [], 0.0, 0.0
    for year in range(1, years + 1):
        shock = float(lives.year_shock[year - 1, life, 0])
        level = shock if year == 1 else memory * level + math.sqrt(1 - memory**2) * shock
        factor = math.exp(sigma * level - sigma**2 / 2)
        fleet, landed, trips, miles = fishing_year(boat, lives, life, year, factor, config)
        price = config.market.fish_usd_per_t * (1 + config.escalation.fish) ** (year - 1)
        margin = landed * price - operating_cost(boat, capex, year, fleet, landed, miles, config)

        interest = principal = 0.0
        if year <= finance.loan_years:
            interest = rate * balance
        if finance.grace_years < year <= finance.loan_years:
            principal = debt / instalments
            if finance.loan_type == "annuity" and rate:
                principal = debt * rate / (1 - (1 + rate) ** -instalments) - interest
        balance -= principal
        residual = 0.2 * capex if year == years else 0.0
        base = margin - interest - 0.8 * capex / years
        if rules.tax_base == "cash":
            base += residual - principal
        if finance.carry_losses_forward:
            base -= losses
            losses = max(0, -base)
        tax = finance.tax_rate * max(base, 0)
        flow.append(margin - principal + residual - tax - interest * rules.interest_paid)
        landings.append(landed)
        trip_counts.append(trips)
        if principal + interest > 0:
            covers.append((margin - tax) / (principal + interest))

    discounted = [value / (1 + finance.hurdle_rate) ** year for year, value in enumerate(flow)]
    return SimpleNamespace(
        flow=flow,
        landed=landings,
        trips=trip_counts,
        npv=sum(discounted),
        payback=payback(discounted),
        cover=min(covers, default=math.nan),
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
