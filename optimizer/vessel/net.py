"""How long a net the vessel can carry, and how long a net it needs (Coloma 2007, section 3.1)."""

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.vessel import Net, Vessel


def fitted_net_fathoms(lightship_t: Floats, vessel: Vessel, net: Net) -> Floats:
    """The net on board, in fathoms: the owner's if given, else nearly the longest that stows.

    The stowable length is a power law of the vessel's (Coloma 2007, section 3.1). Coloma's text
    fits 95% of it, but the tables follow from 97%, with the vessel's length taken at the lightship,
    in tonnes, less its engine.
    """
    if net.length_fathoms is not None:
        return np.full_like(lightship_t, net.length_fathoms)
    hull_t = np.where(lightship_t > net.engine_allowance_t, lightship_t, np.nan)
    return net.fitted_share * net.stowable(vessel.length(hull_t - net.engine_allowance_t))


def required_net_fathoms(speed_kn: Floats, net: Net) -> Floats:
    """Shortest net in fathoms that closes on a school, at a cruise speed in knots.

    It is the larger of 2π·r·s / (s − π), for a school of radius r that turns back, and
    2π·e·(x + 2r) / (2e − α), for one that dives (Coloma 2007, section 3.1). e and e₁ are the
    shooting speed divided by the school's cruising and escape speeds, and s = e + e₁·sin(α/2).
    Infinite where the vessel is too slow for any net.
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
