"""Skin friction, which every method of resistance adds to its own wave-making."""

import numpy as np

from optimizer.arrays import Value
from optimizer.hull.water import GRAVITY_M_S2, M_S_PER_KN, SEA_WATER_T_M3, VISCOSITY_M2_S


def froude_number(speed_kn: Value, length_m: Value) -> Value:
    """Fn = V / √(g·L), with no unit, from a speed in knots and a length in metres."""
    return speed_kn * M_S_PER_KN / np.sqrt(GRAVITY_M_S2 * length_m)


def friction_coefficient(reynolds_number: Value) -> Value:
    """Cf = 0.075 / (log₁₀ Re − 2)², with no unit: the ITTC 1957 correlation line.

    For turbulent flow: Reynolds numbers above about 10⁶.
    """
    return 0.075 / (np.log10(reynolds_number) - 2) ** 2


def friction_n(
    speed_kn: Value, length_m: Value, wetted_area_m2: Value, allowance: float = 0.0
) -> Value:
    """Frictional resistance in newtons, ½·ρ·V²·S·(Cf + allowance), in sea water at 15 °C.

    The speed is in knots and above zero, the length in m and the wetted area in m². Cf is that of
    the ITTC 1957 line.
    """
    speed_m_s = speed_kn * M_S_PER_KN
    coefficient = friction_coefficient(speed_m_s * length_m / VISCOSITY_M2_S) + allowance
    return 0.5 * 1000 * SEA_WATER_T_M3 * speed_m_s**2 * wetted_area_m2 * coefficient
