"""Intact stability by the two codes that Tantaleán applies (section 5.2.13 and Annexes 7 to 9).

They are IMO A.749(18) for all ships, and Annex 7 of the High-Speed Craft Code for multihulls.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from optimizer.concepts.catamaran.boat import Boat
from optimizer.concepts.catamaran.settings import Settings
from optimizer.hull.criteria import Assessment, Limits, assess
from optimizer.hull.geometry import Hull
from optimizer.hull.loading import Loading
from optimizer.hull.stability import GzCurve, gz_curve, upright
from optimizer.hull.water import GRAVITY_M_S2, M_S_PER_KN

ALL_SHIPS = Limits(gm_m=0.15)
LEAST_HEEL_OF_MAX_GZ_DEG = 10.0
LEAST_RESIDUAL_AREA_M_RAD = 0.028
MOST_STEADY_HEEL_DEG = 10.0

_ROLL_DEG = 15
_GUST_FACTOR = 1.5
#: How near to the deck edge a crowd's centre comes.
_CROWD_INBOARD_M = 0.3


@dataclass(frozen=True, eq=False)
class Stability:
    """One loading against both codes."""

    loading: Loading
    general: Assessment
    heel_of_max_gz_deg: float
    #: To the least of 30°, the largest GZ and the flooding angle; and what the code asks of it.
    area_to_peak_m_rad: float
    least_area_to_peak_m_rad: float
    #: Under the heeling lever; 90 if it capsizes the boat.
    steady_heel_deg: float
    #: Between GZ and the lever, over a roll of 15° beyond the steady heel.
    residual_area_m_rad: float


def in_condition(settings: Settings, boat: Boat, condition: str) -> Stability:
    loading = boat.layout.loading(condition)
    lever_m = heeling_lever_m(settings, boat, loading, upright(boat.hull, loading).draft_m)
    return judge(boat.hull, loading, lever_m, settings.stability.flooding_deg)


def judge(
    hull: Hull, loading: Loading, lever_m: float, flooding_deg: float | None = None
) -> Stability:
    """Apply both codes, with a heeling lever that is the same at every heel."""
    general = assess(hull, loading, ALL_SHIPS, flooding_deg)
    peak_deg = general.values["heel_of_max_gz_deg"]
    curve = gz_curve(hull, loading, np.arange(peak_deg + _ROLL_DEG + 1), may_upend=True)
    curve = replace(curve, gz_m=np.nan_to_num(curve.gz_m))
    area_end_deg = max(min(peak_deg, 30), 1)
    steady_deg, residual_m_rad = 90.0, 0.0
    if lever_m < general.max_gz_m:
        steady_deg = float(np.interp(lever_m, np.maximum.accumulate(curve.gz_m), curve.heel_deg))
        roll_end_deg = min(steady_deg + _ROLL_DEG, flooding_deg or 90)
        residual_m_rad = _area_m_rad(curve, steady_deg, roll_end_deg, lever_m)
    return Stability(
        loading=loading,
        general=general,
        heel_of_max_gz_deg=peak_deg,
        area_to_peak_m_rad=_area_m_rad(curve, 0, area_end_deg),
        least_area_to_peak_m_rad=ALL_SHIPS.area_to_30_m_rad * 30 / area_end_deg,
        steady_heel_deg=steady_deg,
        residual_area_m_rad=residual_m_rad,
    )


def heeling_lever_m(settings: Settings, boat: Boat, loading: Loading, draft_m: float) -> float:
    """A gust, with the worse of everyone at one rail and a turn at the service speed."""
    size, given = boat.layout.size, settings.stability
    freeboard_m = size.depth_m - draft_m
    house_m2 = given.deckhouse_length_share * size.length_m * given.deckhouse_height_m
    sides = (
        (size.length_m * freeboard_m, draft_m + freeboard_m / 2),
        (house_m2, size.depth_m + given.deckhouse_height_m / 2),
    )
    gust_m = sum(
        gust_lever_m(given.wind_pa, area_m2, height_m - draft_m / 2, loading.displacement_t)
        for area_m2, height_m in sides
    )
    crowd_t_m = boat.layout.mass_t("persons") * (size.beam_m / 2 - _CROWD_INBOARD_M)
    turn_m = turning_lever_m(
        settings.requirements.speed_kn, given.turning_radius_m, loading.kg_m - draft_m / 2
    )
    return gust_m + max(crowd_t_m / loading.displacement_t, turn_m)


def gust_lever_m(wind_pa: float, area_m2: float, arm_m: float, displacement_t: float) -> float:
    """The code's HL2. The arm runs from half the draft to the centre of the side area."""
    return _GUST_FACTOR * wind_pa * area_m2 * arm_m / (1000 * GRAVITY_M_S2 * displacement_t)


def turning_lever_m(speed_kn: float, radius_m: float, arm_m: float) -> float:
    """The arm runs from half the draft to the centre of gravity."""
    return (speed_kn * M_S_PER_KN) ** 2 / (GRAVITY_M_S2 * radius_m) * arm_m


def _area_m_rad(curve: GzCurve, from_deg: float, to_deg: float, above_m: float = 0.0) -> float:
    heel_deg = np.linspace(from_deg, max(from_deg, to_deg), 61)
    excess_m = np.interp(heel_deg, curve.heel_deg, curve.gz_m) - above_m
    return math.radians(np.trapezoid(excess_m.clip(0), heel_deg))
