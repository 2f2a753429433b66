"""The wooden boom and the stayed steel mast (González Toala 1985, section 4.5.10)."""

import math
from dataclasses import dataclass
from itertools import count

from optimizer.concepts.ferrocement.scale import Scale
from optimizer.concepts.ferrocement.settings import Rig

_WOOD_KG_CM2 = 450 / 8  # María wood, with a factor of safety of 8.
_STEEL_KG_CM2 = 800.0
_STOCK_TUBES_MM = (60.3, 73.0, 88.9, 101.6, 114.3, 141.3, 168.3, 219.1, 273.0)
#: The one reading that survives of González Toala's buckling chart: slenderness, and its factor.
_CHART_SLENDERNESS, _CHART_FACTOR = 350 / 3, 0.2
#: From González Toala's diagram of forces, with the boom at 30°, for each kilogram on the hook.
_BOOM_THRUST, _MAST_PULL = 2.06, 979 / 617.6


@dataclass(frozen=True)
class Spars:
    boom_length_m: float
    boom_diameter_cm: float
    safe_load_kg: float
    mast_height_m: float
    mast_moment_kg_m: float
    mast_diameter_mm: float
    mast_modulus_cm3: float
    required_modulus_cm3: float


def safe_load_kg(length_m: float, diameter_cm: float) -> float:
    """What a round boom may lift. Euler's law carries the chart's reading to other sizes."""
    slenderness = 100 * length_m / (diameter_cm / 4)
    buckling = min(1.0, _CHART_FACTOR * (_CHART_SLENDERNESS / slenderness) ** 2)
    return buckling * math.pi * diameter_cm**2 / 4 * _WOOD_KG_CM2 / _BOOM_THRUST


def tube_modulus_cm3(diameter_mm: float, wall_mm: float) -> float:
    bore_mm = diameter_mm - 2 * wall_mm
    return math.pi * (diameter_mm**4 - bore_mm**4) / (32_000 * diameter_mm)


def spars(rig: Rig, scale: Scale) -> Spars:
    """The mast is a propped cantilever, and carries all that the boom safely can."""
    boom_m, mast_m, heel_m = (metres * scale.length for metres in (3.5, 4.5, 1.0))
    diameter_cm = rig.boom_diameter_cm or next(
        cm for cm in count(4) if safe_load_kg(boom_m, cm) >= rig.load_kg
    )
    load_kg = safe_load_kg(boom_m, diameter_cm)
    above_m = mast_m - heel_m
    stay_kg = _MAST_PULL * load_kg * heel_m**2 * (above_m + 2 * mast_m) / (2 * mast_m**3)
    moment_kg_m = stay_kg * above_m
    required_cm3 = 100 * moment_kg_m / _STEEL_KG_CM2
    strong = (
        mm for mm in _STOCK_TUBES_MM if tube_modulus_cm3(mm, rig.mast_wall_mm) >= required_cm3
    )
    tube_mm = rig.mast_diameter_mm or next(strong, _STOCK_TUBES_MM[-1])
    modulus_cm3 = tube_modulus_cm3(tube_mm, rig.mast_wall_mm)
    return Spars(
        boom_m, diameter_cm, load_kg, mast_m, moment_kg_m, tube_mm, modulus_cm3, required_cm3
    )
