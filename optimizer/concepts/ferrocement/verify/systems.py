"""Machinery, hold and economics, against print."""

from collections.abc import Iterator
from dataclasses import replace

from optimizer.checks import Check, Repeated, Reworked, Unexplained
from optimizer.concepts.appraisal import appraise
from optimizer.concepts.ferrocement import machinery
from optimizer.concepts.ferrocement.accounts import accounts
from optimizer.concepts.ferrocement.boat import Boat
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.hull.propeller import M_PER_IN
from optimizer.hull.resistance import effective_power_kw, form_of
from optimizer.hull.water import KW_PER_HP

_N_PER_LBF = 4.448222
#: The last row of Table 14, at a Froude number of 0.38 on 12.30 m.
_TABLE_SPEED_KN = 8.11
#: What a figure read from a chart is allowed, as a fraction of it.
_CHART = 0.02

_WETTED = Unexplained(
    "The printed area is read from Takagi's charts, and ours from the offsets", 47.7
)
_TABLE_14 = Unexplained(
    "Table 14 adds two factors of the wave power that it should multiply, and its friction is "
    "twelve times what its formula gives. Reworked it gives 27.7 hp, still 7% above ours",
    25.8,
)
_PITCH = Unexplained(
    "By the B-series polynomials, the chart's 38 × 32 in would absorb 134 hp, and gets 84", 27.2
)
_BLADE_AREA = "The area of the disc is taken as πD²/3"
_TAIL_SHAFT = "The propeller's diameter enters the rule in metres, not millimetres"
_HOURS = "Six hours of sun and of air are miscalculated: they bring 4,320 and 24,624 kJ"
_WAGES = "The total of costs leaves out the fishers' wages of 480,000 sucres"
_BARE_HULL = "The price of the bare hull, which the investment keeps, is more than its items"
_NOT_AN_IRR = (
    "The printed rate is a year's profit as a fraction of the investment, with the fishers unpaid"
)


def propulsion(settings: Settings, boat: Boat) -> Iterator[Check]:
    form = form_of(boat.lines.hull, 26.4)
    towing_hp = float(effective_power_kw(form, _TABLE_SPEED_KN)) / KW_PER_HP
    yield Check("wetted_area_m2 at 26.4 t", form.wetted_area_m2, 46.65, _CHART * 46.65, _WETTED)
    yield Check("effective_hp at 26.4 t", towing_hp, 75.16, _CHART * 75.16, _TABLE_14)
    screw = machinery.propeller(settings, boat.engine_hp, boat.lines)
    yield Check("engine_hp", boat.engine_hp, 90, 0)
    yield Check("propeller_diameter_in", screw.diameter_m / M_PER_IN, 38, 1)
    yield Check("propeller_pitch_in", screw.pitch_m / M_PER_IN, 32, 1, _PITCH)
    yield Check("propeller_efficiency", screw.efficiency, 0.5335, _CHART * 0.5335)
    yield Check("thrust_lbf", screw.thrust_n / _N_PER_LBF, 2221, _CHART * 2221)
    his = replace(screw, diameter_m=38 * M_PER_IN, thrust_n=2221 * _N_PER_LBF)
    wider = Repeated(_BLADE_AREA, machinery.blade_pressure_psi(his) * 3 / 4)
    yield Check("blade_pressure_psi", machinery.blade_pressure_psi(screw), 2.94, 0.01, wider)
    shafting = machinery.shafting(screw)
    yield Check("shaft_mm", shafting.shaft_mm, 55.75, 0.05)
    in_metres = machinery.shafting(replace(screw, diameter_m=screw.diameter_m / 1000))
    thinner = Repeated(_TAIL_SHAFT, in_metres.tail_shaft_mm)
    yield Check("tail_shaft_mm", shafting.tail_shaft_mm, 58.54, 0.05, thinner)
    demand_kw = machinery.electrical_demand_kw(machinery.electrical_loads(boat.scale))
    for (name, ours_kw), printed_kw in zip(
        demand_kw.items(), (6.82, 12.81, 1.66, 13.05), strict=True
    ):
        yield Check(f"electrical load, {name}, kW", ours_kw, printed_kw, 0.02)


def hold(settings: Settings, boat: Boat) -> Iterator[Check]:
    ours = boat.hold
    yield Check("area_m2", ours.area_m2, 28.56, 0.02)
    yield Check("resistance_m2_k_w", ours.resistance_m2_k_w, 2.58, 0.005)
    yield Check("walls_kj", ours.walls_kj, 27_216, 27_216 * 0.005 / 2.58)  # As that is rounded
    yield Check("people_kj", ours.people_kj, 12_960, 0.5)
    yield Check("air_kj", ours.air_kj, 24_480, 0.5, Reworked(_HOURS, 2 * 0.57 * 6 * 3600))
    yield Check("sun_kj", ours.sun_kj, 3_601, 0.5, Reworked(_HOURS, 0.2 * 6 * 3600))
    steady_kj = ours.walls_kj + ours.people_kj
    ice_t = ours.ice_t * (steady_kj + 24_480 + 3_601) / (steady_kj + ours.air_kj + ours.sun_kj)
    yield Check("ice_t", ours.ice_t, 0.98, 0.005, Repeated(_HOURS, ice_t))
    # The fish is cut to one decimal, not rounded.
    yield Check("fish_t, by the stated volume", ours.fish_t, 4.2, 0.1)
    product = "The hold's 3.16 × 2.76 × 0.94 m is 8.20 m³, not 9.28"
    yield Check(
        "volume_m3", ours.measured_volume_m3, 9.28, 0.005, Reworked(product, 3.16 * 2.76 * 0.94)
    )
    yield Check(
        "fish_t, by the dimensions", ours.measured_fish_t, 4.2, 0.1, Repeated(product, ours.fish_t)
    )


def economics(settings: Settings, boat: Boat) -> Iterator[Check]:
    year = accounts(settings, boat)
    yield Check("investment", float(year.investment), 7_871_334, 0.5)
    # Materials and labour of the ferrocement, then the deckhouse, floors and their labour.
    items = 544_354 + 177_500 + 17_930 + 86_332 + 88_750
    yield Check("bare hull, from its items", items, 971_334, 0.5, Unexplained(_BARE_HULL, items))
    yield Check("revenue", float(year.revenue), 4_680_000, 0.5)
    yield Check("depreciation", float(year.depreciation), 667_133, 1)
    printed = {
        "skipper": 320_000,
        "fishers": 480_000,
        "fuel": 656_640,
        "lubricant": 65_664,
        "ice": 294_000,
        "insurance": 333_566,
        "docking": 485_667,
        "hull_upkeep": 29_140,
        "machinery_upkeep": 570_000,
        "gear_upkeep": 600_000,
    }
    yield from (Check(name, float(year.costs[name]), cost, 1) for name, cost in printed.items())
    yield Check(
        "profit",
        float(year.profit),
        658_190,
        2,
        Repeated(_WAGES, float(year.profit + year.costs["fishers"])),
    )
    as_published = float(year.simple_return_published)
    yield Check("simple_return_published", as_published, 0.0836, 5e-5)
    wages = Repeated(_WAGES, as_published)
    yield Check("simple_return", float(year.simple_return), 0.0836, 5e-5, wages)
    irr = appraise(settings, lambda _: year.budget, "sucres").irr
    yield Check("irr", irr, 0.0836, 5e-5, Repeated(_NOT_AN_IRR, as_published))
