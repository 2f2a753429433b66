"""Dimensions, tanks, loading conditions, engines and money, against print."""

from collections.abc import Iterator
from dataclasses import replace

from optimizer.checks import Check, Repeated
from optimizer.concepts.appraisal import simple_payback_months
from optimizer.concepts.catamaran import costs, dimensions, powering
from optimizer.concepts.catamaran.boat import Boat
from optimizer.concepts.catamaran.loading import FILLS, needs_t
from optimizer.concepts.catamaran.settings import Settings
from optimizer.hull.friction import froude_number
from optimizer.tables.shipped import shipped

_GROUPS_USD = {
    "materials": 47_765,
    "machinery": 34_580,
    "accommodation": 1_899,
    "safety": 2_112,
    "electronics": 2_042,
    "labour": 24_012,
}


def proportions(settings: Settings, boat: Boat) -> Iterator[Check]:
    size, beam = boat.layout.size, dimensions.trend("beam_m")
    draft, draft_by_beam = dimensions.trend("draft_m"), dimensions.trend("draft_m", "beam_m")
    sign = "Tantaleán prints the intercept with the wrong sign"
    yield Check("beam on length: slope", beam.slope, 0.4773, 5e-5)
    used = f"{sign}, and uses it."
    yield Check(
        "beam on length: intercept", beam.intercept, 0.1241, 5e-5, Repeated(used, -beam.intercept)
    )
    known = Repeated(used, 10 * beam.slope - beam.intercept)
    yield Check("beam at 10 m", beam(10), 4.8971, 5e-4, known)
    yield Check("draft on length, at 10 m", draft(10), 0.7704, 5e-5)
    known = Repeated(f"{sign}, but uses the right one.", -draft_by_beam.intercept)
    yield Check("draft on beam: intercept", draft_by_beam.intercept, -0.3489, 5e-5, known)
    yield Check("draft on beam, at 4.5 m", draft_by_beam(4.5), 0.78225, 3e-4)
    yield Check("beam of one hull, to float the load", size.hull_beam_m, 1.25, 0.005, fitted=True)
    yield Check("spacing, m", size.spacing_m, 3.25, 0.005)
    yield Check("gap as a fraction of length", size.gap_ratio, 0.203, 5e-4)
    yield Check("Froude number", float(froude_number(12, size.waterline_length_m)), 0.628, 5e-4)
    yield Check("block coefficient, overall", size.overall_cb, 0.380, 5e-4, fitted=True)
    mixed = (
        "Tantaleán gives one hull the block coefficient of the overall beam, tunnel included. "
        "With its own, the hull is outside Insel and Molland's ranges."
    )
    yield Check(
        "block coefficient of one hull", size.cb, 0.38, 0.005, Repeated(mixed, size.overall_cb)
    )
    finer = replace(size, cb=size.overall_cb, length_m=size.waterline_length_m)
    yield Check("L/∛∇ of one hull", size.slenderness, 6.1, 0.05, Repeated(mixed, finer.slenderness))


def tanks(settings: Settings, boat: Boat) -> Iterator[Check]:
    layout, spacing_m = boat.layout, settings.structure.frame_spacing_m
    needs, length_m = needs_t(settings, layout.engine_hp), layout.size.waterline_length_m
    yield Check("fuel for one engine, kg", 1000 * needs["fuel"], 406.82, 0.15)
    litres = Repeated(
        "Tantaleán takes kilograms of fuel for litres.", 1000 * layout.spaces["fuel"].mass_t
    )
    yield Check("fuel tank, l", 1000 * layout.spaces["fuel"].volume_m3, 410, 0.5, litres)
    yield Check("fresh water, t", 2 * needs["water"], 0.33, 5e-4)
    yield Check("sewage, t", needs["sewage"], 0.11, 5e-4)
    yield Check("provisions, t", 2 * needs["provisions"], 0.066, 5e-4)
    aft_m, forward_m = dimensions.collision_bulkhead_limits_m(length_m)
    yield Check("collision bulkhead, aft limit", aft_m, 8.87, 0.005)
    yield Check("collision bulkhead, forward limit", forward_m, 9.36, 0.005)
    yield Check("collision bulkhead, frame", dimensions.collision_frame(length_m, spacing_m), 23, 0)
    aft, forward = layout.spaces["hold"].frames(spacing_m)
    yield Check("hold, aft frame", aft, 4, 0)
    yield Check("hold, forward frame", forward, 11, 0)


def conditions(settings: Settings, boat: Boat) -> Iterator[Check]:
    layout, middle_m = boat.layout, boat.layout.size.waterline_length_m / 2
    water = "Tantaleán rounds each water tank up to 175 kg, and this to 170."
    moved = (
        "Tantaleán puts the structure's centre at 4.382, 5.37 and 5 m in its three conditions, "
        "which levels each. It is held at 5 m here."
    )
    centres_m = {"departure": 4.382, "arrival": 5.37}
    for row in shipped("catamaran/conditions.csv").itertuples():
        name, found = row.condition, layout.loading(row.condition)
        mass_t, lcg_m = found.displacement_t, found.lcg_m + middle_m
        more_t = 2 * FILLS[name]["water"] * (0.175 - layout.spaces["water"].mass_t)
        shift_m = (centres_m.get(name, 5) - 5) * layout.mass_t("structure") / mass_t
        yield Check(
            f"{name}: weight, t",
            mass_t,
            row.displacement_t,
            0.003,
            Repeated(water, mass_t + more_t),
        )
        levelled = Repeated(moved, lcg_m + shift_m) if shift_m else None
        yield Check(f"{name}: LCG, m", lcg_m, row.lcg_m, 0.005, levelled)
        yield Check(f"{name}: KG, m", found.kg_m, row.kg_m, 0.006)
        yield Check(f"{name}: free surface, m", found.free_surface_m, row.free_surface_m, 0.005)


def outboards(settings: Settings, boat: Boat) -> Iterator[Check]:
    engines = settings.engines
    # The resistance is printed to 0.1 kN, which is 0.3 kW either way.
    yield Check("effective kW from 14.6 kN", float(powering.effective_kw(14.6, 12)), 90.34, 0.31)
    each_kw = powering.engine_kw(90.34, engines)
    yield Check("kW of each engine from 90.34 kW", each_kw, 69.49, 0.005)
    yield Check("rating for that, hp", powering.rating_hp(each_kw, engines), 100, 0)
    # The margin of power is that which the printed engines leave.
    yield Check("rating by thin-ship theory, hp", boat.layout.engine_hp, 100, 0, fitted=True)


def economics(settings: Settings, boat: Boat) -> Iterator[Check]:
    layout = boat.layout
    groups, month = costs.building_usd(settings, layout), costs.month(settings, layout.engine_hp)
    investment = float(costs.budget(settings, layout).investment)
    for name, printed in _GROUPS_USD.items():
        yield Check(f"{name}, USD", float(groups[name]), printed, 0.5)
    yield Check("fuel and oil, USD a month", float(month.fuel_and_oil_usd), 2008, 0.5)
    yield Check("working capital, USD", float(month.costs_usd), 4168, 0.5)
    yield Check("investment, USD", investment, 117_091, 0.5)
    all_paid = costs.budget(settings.with_values({"building.welders": 3}), layout).investment
    welders = Repeated("Tantaleán lists three welders, and pays one.", investment)
    yield Check("investment with three welders, USD", float(all_paid), 117_091, 0.5, welders)
    yield Check("revenue, USD a month", float(month.revenue_usd), 5460, 0.5)
    year_usd = float(12 * month.revenue_usd)
    days = Repeated(
        "Table 52 works 364 days a year, and the monthly figures 312.", year_usd * 364 / 312
    )
    yield Check("revenue, USD in year 1", year_usd, 76_440, 0.5, days)
    yield Check("margin as published, USD a month", float(month.margin_as_published_usd), 2332, 0.5)
    as_published, in_full = (
        simple_payback_months(investment, 12 * margin_usd).item()
        for margin_usd in (month.margin_as_published_usd, month.margin_usd)
    )
    yield Check("payback as published, months", as_published, 50, 0.5)
    omitted = "Tantaleán leaves out 1,040 USD a month of maintenance and administration."
    yield Check("payback, months", in_full, 50, 0.5, Repeated(omitted, as_published))
