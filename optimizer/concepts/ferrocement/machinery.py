"""Power, propeller, shafting and the electrical balance (González Toala 1985, chapter 5)."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import pandas as pd

from optimizer.concepts.ferrocement.lines import Lines
from optimizer.concepts.ferrocement.scale import Scale
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.hull.propeller import (
    Duty,
    Propeller,
    propeller_for_power,
    propeller_for_thrust,
    thrust_deduction,
)
from optimizer.hull.resistance import Form, resistance_n
from optimizer.hull.water import KW_PER_HP
from optimizer.tables.shipped import shipped

MOST_BLADE_PRESSURE_PSI = 5.0
SERVICES = ("steaming", "fishing", "port", "emergency")

_PA_PER_PSI = 6894.76
#: Behind a hull, the best diameter is taken as this share of the best in open water.
_BEHIND_HULL = 0.95
_ELECTRICAL_MARGIN = 0.05


@dataclass(frozen=True)
class Shafting:
    """Diameters of a bronze shaft with a continuous liner."""

    shaft_mm: float
    tail_shaft_mm: float

    @property
    def liner_mm(self) -> float:
        return (self.tail_shaft_mm + 230) / 32

    @property
    def stern_bearing_mm(self) -> float:
        return 4 * self.tail_shaft_mm


def needed_hp(settings: Settings, form: Form, lines: Lines) -> float:
    """The engine that drives this form at the required speed, with the sea margin."""
    machinery = settings.machinery
    towing_n = float(resistance_n(form, settings.requirements.speed_kn))
    thrust_n = (
        towing_n * (1 + machinery.sea_margin) / (1 - thrust_deduction(machinery.wake_fraction))
    )
    screw = _behind_hull(partial(propeller_for_thrust, thrust_n), settings, lines)
    return screw.delivered_kw / KW_PER_HP / machinery.shaft_efficiency


def propeller(settings: Settings, engine_hp: float, lines: Lines) -> Propeller:
    """The one that absorbs the engine's whole power at the required speed."""
    delivered_kw = engine_hp * KW_PER_HP * settings.machinery.shaft_efficiency
    return _behind_hull(partial(propeller_for_power, delivered_kw), settings, lines)


def blade_pressure_psi(screw: Propeller) -> float:
    """Thrust divided by the expanded area of the blades."""
    return screw.thrust_n / (screw.area_ratio * math.pi * screw.diameter_m**2 / 4) / _PA_PER_PSI


def shafting(screw: Propeller) -> Shafting:
    shaft_mm = 102.36 * (screw.delivered_kw / KW_PER_HP / screw.rpm) ** (1 / 3)
    return Shafting(shaft_mm, 1.05 * shaft_mm + 0.007 * 1000 * screw.diameter_m)


def electrical_loads(scale: Scale) -> pd.DataFrame:
    """A row a consumer, with the kW that it draws in each of `SERVICES` (Table 15)."""
    table = shipped("ferrocement/electrical_loads.csv")
    rated_kw = table["rated_kw"] * scale.of_rows(table)
    return table.assign(rated_kw=rated_kw, **{name: table[name] * rated_kw for name in SERVICES})


def electrical_demand_kw(loads: pd.DataFrame) -> dict[str, float]:
    return {name: float(loads[name].sum()) * (1 + _ELECTRICAL_MARGIN) for name in SERVICES}


def _behind_hull(
    select: Callable[[Duty, float], Propeller], settings: Settings, lines: Lines
) -> Propeller:
    """No propeller is wider than the design draft, and the shaft lies at half that draft."""
    machinery = settings.machinery
    duty = Duty(
        advance_speed_kn=settings.requirements.speed_kn * (1 - machinery.wake_fraction),
        rpm=machinery.engine_rpm / machinery.gear_ratio,
        max_diameter_m=lines.draft_m / _BEHIND_HULL,
        immersion_m=lines.draft_m / 2,
        blades=machinery.blades,
    )
    open_water = select(duty, machinery.blade_area_ratio)
    behind = replace(duty, max_diameter_m=_BEHIND_HULL * open_water.diameter_m)
    return select(behind, machinery.blade_area_ratio)
