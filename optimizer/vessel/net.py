"""How long a net the vessel can carry, and how long a net it needs (Coloma 2007, section 3.1)."""

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.vessel import Net, Vessel


def fitted_net_fathoms(lightship_t: Floats, vessel: Vessel, net: Net) -> Floats:
    """The net put on board: the owner's if one is given, else nearly the longest that stows.

    The study's text says 95% of the stowable length. Its tables follow from 97%, with the
    vessel's length taken at the lightship less its engine.
    """
    if net.length_fathoms is not None:
        return np.full_like(lightship_t, net.length_fathoms)
    hull_t = np.where(lightship_t > net.engine_allowance_t, lightship_t, np.nan)
    return net.fitted_share * net.stowable(vessel.length(hull_t - net.engine_allowance_t))


def required_net_fathoms(speed_kn: Floats, net: Net) -> Floats:
    """Shortest net that closes on a school, whether it turns back or dives.

    Infinite where the vessel is too slow for any net to do so.
    """
    shooting_kn = net.shooting_speed_share * speed_kn
    over_cruising = shooting_kn / net.school_speed_kn
    over_fleeing = shooting_kn / net.escape_speed_kn
    angle = np.radians(net.shooting_angle_deg)
    sweep = over_cruising + over_fleeing * np.sin(angle / 2)
    turning_radius_m = _ratio(net.school_radius_m * sweep, sweep - np.pi)
    diving_radius_m = _ratio(
        over_cruising * (net.dive_distance_m + 2 * net.school_radius_m), 2 * over_cruising - angle
    )
    return 2 * np.pi * np.maximum(turning_radius_m, diving_radius_m) * net.fathoms_per_m


def _ratio(reach: Floats, gain: Floats) -> Floats:
    return np.divide(reach, gain, out=np.full_like(reach, np.inf), where=gain > 0)
