"""Machinery, hold and economics, against print."""

from collections.abc import Iterator

from optimizer.checks import Check, Known
from optimizer.concepts.appraisal import appraise
from optimizer.concepts.ferrocement import machinery
from optimizer.concepts.ferrocement.accounts import accounts
from optimizer.concepts.ferrocement.boat import Boat
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.hull.propeller import M_PER_IN
from optimizer.hull.resistance import effective_power_kw, form_of
from optimizer.hull.water import KW_PER_HP

_N_PER_LBF = 4.448222
#: The last row of Table 14, at a Froude number of 0.38 on 12.30 m, by the study's own formulas.
_TABLE_SPEED_KN = 8.11
_WAVE_HP = 4.99 * 4.412
_FRICTION_HP = 46.65 * 0.3434 * 0.1564229 * 34.633 * 0.38**2.825

_TABLE_14 = Known(
    "Table 14 adds two factors of the wave power that it should multiply, and its friction is "
    "twelve times what its formula gives",
    -50.5,
    -48,
)
_PITCH = Known(
    "By the B-series polynomials, the chart's 38 × 32 in would absorb 134 hp, and gets 84",
    -5.1,
    -4.5,
)
_BLADE_AREA = Known("The area of the disc is taken as πD²/3", 1.05, 1.15)
_TAIL_SHAFT = Known("The propeller's diameter enters the rule in metres, not millimetres", 6.5, 6.8)
_HOURS = "Six hours of sun and of air are misreckoned: they bring 4,320 and 24,624 kJ"
_WAGES = "The total of costs leaves out the fishers' wages of 480,000 sucres"
_BARE_HULL = Known(
    "The price of the bare hull, which the investment keeps, is more than the sum of its items",
    -56_469,
    -56_467,
)
_NOT_AN_IRR = Known(
    "The printed rate is a year's profit over the investment, with the fishers unpaid",
    -0.0710,
    -0.0700,
)


def propulsion(settings: Settings, boat: Boat) -> Iterator[Check]:
    form = form_of(boat.lines.hull, 26.4)
    towing_hp = float(effective_power_kw(form, _TABLE_SPEED_KN)) / KW_PER_HP
    yield Check("wetted_area_m2 at 26.4 t", form.wetted_area_m2, 46.65, 1.5)
    yield Check("effective_hp at 26.4 t", towing_hp, 75.16, 7.5, _TABLE_14)
    yield Check("the same, against Table 14 reworked", towing_hp, _WAVE_HP + _FRICTION_HP, 2.8)
    screw = machinery.propeller(settings, boat.engine_hp, boat.lines)
    yield Check("engine_hp", boat.engine_hp, 90, 0)
    yield Check("propeller_diameter_in", screw.diameter_m / M_PER_IN, 38, 1)
    yield Check("propeller_pitch_in", screw.pitch_m / M_PER_IN, 32, 1, _PITCH)
    yield Check("propeller_efficiency", screw.efficiency, 0.5335, 0.01)
    yield Check("thrust_lbf", screw.thrust_n / _N_PER_LBF, 2221, 45)
    yield Check("blade_pressure_psi", machinery.blade_pressure_psi(screw), 2.94, 0.1, _BLADE_AREA)
    shafting = machinery.shafting(screw)
    yield Check("shaft_mm", shafting.shaft_mm, 55.75, 0.05)
    yield Check("tail_shaft_mm", shafting.tail_shaft_mm, 58.54, 0.05, _TAIL_SHAFT)
    demand_kw = machinery.electrical_demand_kw(machinery.electrical_loads(boat.scale))
    for (name, ours_kw), printed_kw in zip(
        demand_kw.items(), (6.82, 12.81, 1.66, 13.05), strict=True
    ):
        yield Check(f"electrical load, {name}, kW", ours_kw, printed_kw, 0.02)


def hold(settings: Settings, boat: Boat) -> Iterator[Check]:
    ours = boat.hold
    yield Check("area_m2", ours.area_m2, 28.56, 0.02)
    yield Check("resistance_m2_k_w", ours.resistance_m2_k_w, 2.58, 0.005)
    yield Check("walls_kj", ours.walls_kj, 27_216, 45)
    yield Check("people_kj", ours.people_kj, 12_960, 0.5)
    yield Check("air_kj", ours.air_kj, 24_480, 0.5, Known(_HOURS, 143, 145))
    yield Check("sun_kj", ours.sun_kj, 3_601, 0.5, Known(_HOURS, 718, 720))
    yield Check("ice_t", ours.ice_t, 0.98, 0.005, Known(_HOURS, 0.011, 0.014))
    yield Check("fish_t, by the stated volume", ours.fish_t, 4.2, 0.06)
    product = "The hold's 3.16 × 2.76 × 0.94 m is 8.20 m³, not 9.28"
    yield Check("volume_m3", ours.measured_volume_m3, 9.28, 0.005, Known(product, -1.09, -1.07))
    yield Check(
        "fish_t, by the dimensions", ours.measured_fish_t, 4.2, 0.06, Known(product, -0.57, -0.55)
    )


def economics(settings: Settings, boat: Boat) -> Iterator[Check]:
    year = accounts(settings, boat)
    yield Check("investment", float(year.investment), 7_871_334, 0.5)
    # Materials and labour of the ferrocement, then the deckhouse, floors and their labour.
    items = 544_354 + 177_500 + 17_930 + 86_332 + 88_750
    yield Check("bare hull, from its items", items, 971_334, 0.5, _BARE_HULL)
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
    yield Check("profit", float(year.profit), 658_190, 2, Known(_WAGES, -480_002, -479_998))
    yield Check("simple_return_published", float(year.simple_return_published), 0.0836, 5e-5)
    wages = Known(_WAGES, -0.0611, -0.0609)
    yield Check("simple_return", float(year.simple_return), 0.0836, 5e-5, wages)
    irr = appraise(settings, lambda _: year.budget, "sucres").irr
    yield Check("irr", irr, 0.0836, 5e-5, _NOT_AN_IRR)
