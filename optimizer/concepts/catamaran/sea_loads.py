"""Design accelerations, hull-girder loads and pressures (section 5.2.10.2).

The formulas are those of RINA's Rules for Pleasure Yachts, Part B (2011), for displacement craft
under 24 m, as Tantaleán quotes them. The rules themselves were not opened.
"""

import math
from dataclasses import dataclass

from optimizer.concepts.catamaran.dimensions import Dimensions
from optimizer.hull.water import GRAVITY_M_S2

#: The rules' service factor S for a displacement craft.
_SERVICE = 0.21
#: Heads are measured to the outside of the bottom plate.
PLATE_M = 0.005


@dataclass(frozen=True)
class SeaLoads:
    vertical_acceleration_g: float
    transverse_acceleration_g: float
    impact_moment_kn_m: float
    hogging_moment_kn_m: float
    sagging_moment_kn_m: float
    shear_kn: float
    #: On the deck that joins the hulls.
    cross_moment_kn_m: float
    cross_shear_kn: float
    cross_torsion_kn_m: float


def sea_loads(size: Dimensions, speed_kn: float, wave_height_m: float) -> SeaLoads:
    """At the design draft. The rules' beam is that of the two hulls, without the tunnel."""
    length_m, displacement_t, cb = size.waterline_length_m, size.displacement_t, size.cb
    speed_ratio = speed_kn / math.sqrt(length_m)
    vertical_g = _SERVICE * speed_ratio
    roll = 1 + 5 * (1 + speed_ratio / 6) ** 2 * size.draft_m / length_m
    girder = (6 + 0.02 * length_m) * length_m**2 * 2 * size.hull_beam_m
    impact = 0.55 * displacement_t * length_m * (cb + 0.7) * (1 + vertical_g)
    hogging = girder * (0.085 * (cb + 0.7) + 0.95 * _SERVICE * cb)
    sagging = girder * (0.063 + 0.55 * _SERVICE) * (cb + 0.7)
    inertia_kn = displacement_t * vertical_g * GRAVITY_M_S2
    return SeaLoads(
        vertical_acceleration_g=vertical_g,
        transverse_acceleration_g=2.5 * wave_height_m / length_m * roll,
        impact_moment_kn_m=impact,
        hogging_moment_kn_m=hogging,
        sagging_moment_kn_m=sagging,
        shear_kn=3.1 * max(impact, hogging, sagging) / length_m,
        cross_moment_kn_m=inertia_kn * size.spacing_m / 5,
        cross_shear_kn=inertia_kn / 4,
        cross_torsion_kn_m=inertia_kn * length_m / 8,
    )


def bottom_pressure_kpa(size: Dimensions, cb: float) -> float:
    """At the keel, at the forward perpendicular, where it is greatest."""
    length_m, head_m = size.waterline_length_m, size.draft_m + PLATE_M
    waves = 0.24 * math.sqrt(length_m) * (1 - head_m / (2 * size.draft_m))
    return waves + 10 * (head_m + _bow_factor(cb) * length_m)


def side_pressure_kpa(size: Dimensions, cb: float) -> float:
    """Above the waterline. Tantaleán measures its head from the keel, as for the bottom."""
    reach_m = 0.15 * size.waterline_length_m - (size.draft_m + PLATE_M)
    return 66.25 * (_bow_factor(cb) + 0.024) * max(reach_m, 0)


def _bow_factor(cb: float) -> float:
    return 0.04 / (cb - 0.024)
