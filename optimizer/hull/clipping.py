"""Compiled kernels: what of a hull lies under a water plane, and where that plane settles.

They work in heeled axes: x along the hull, u level and towards the low side, w square to both.
The water is at `w = level + slope·x`, which has no singularity at any heel.
"""

import math

from optimizer.arrays import Floats
from optimizer.compiled import kernel

#: Of the volume, and of the hull's size for the lever that trims it.
TOLERANCE = 1e-9
_STEEPEST_SLOPE = 10.0
_MOST_STEPS = 200
_LOST = 1e4 * TOLERANCE

Integrals = tuple[float, float, float, float, float, float, float, float, float]


@kernel
def immerse(edges: Floats, cos: float, sin: float, level: float, slope: float) -> Integrals:
    """The volume and its moments in x, u, w; the waterplane and its moments in x, u, x², u².

    By Green's theorem, with integrands that vanish on the waterline. Each edge is thus clipped on
    its own, and a section may be concave or fall into any number of wet pieces.
    """
    volume = volume_x = volume_u = volume_w = 0.0
    plane = plane_x = plane_u = plane_xx = plane_uu = 0.0
    for edge in range(edges.shape[0]):
        x = edges[edge, 0]
        y0, z0, y1, z1 = edges[edge, 2], edges[edge, 3], edges[edge, 4], edges[edge, 5]
        water = level + slope * x
        depth0 = water - (z0 * cos - y0 * sin)
        depth1 = water - (z1 * cos - y1 * sin)
        if depth0 <= 0.0 and depth1 <= 0.0:
            continue
        u0 = y0 * cos + z0 * sin
        u1 = y1 * cos + z1 * sin
        if depth0 < 0.0:
            u0 += (u1 - u0) * depth0 / (depth0 - depth1)
            depth0 = 0.0
        elif depth1 < 0.0:
            u1 += (u0 - u1) * depth1 / (depth1 - depth0)
            depth1 = 0.0
        strip = (u1 - u0) * edges[edge, 1]
        depths = depth0 + depth1
        prism = strip * depths
        volume += prism
        volume_x += prism * x
        volume_u += strip * (u0 * (depths + depth0) + u1 * (depths + depth1))
        volume_w += 3.0 * prism * water - strip * (depths * depths - depth0 * depth1)
        plane += strip
        plane_x += strip * x
        plane_u += strip * (u0 + u1)
        plane_xx += strip * x * x
        plane_uu += strip * (u0 * u0 + u0 * u1 + u1 * u1)
    return (
        volume / 2.0,
        volume_x / 2.0,
        volume_u / 6.0,
        volume_w / 6.0,
        plane,
        plane_x,
        plane_u / 2.0,
        plane_xx,
        plane_uu / 3.0,
    )


@kernel
def settle(
    edges: Floats, reach: float, volume: float, lcg: float, kg: float, heels: Floats, out: Floats
) -> None:
    """Sink and trim at each heel (rad) in turn, starting from where the last one settled.

    Each row of `out` gets the level, the slope and the integrals of `immerse` there, converged or
    not: the caller checks. The rows after a heel that finds no balance are NaN. No point of the
    hull is further than `reach` from the origin.

    Newton's method, inside brackets that it halves when a step leaves them. The trim is stepped
    only once the error in volume is too small to change the sign of the trimming lever, so both
    brackets always hold a root.
    """
    level, slope, flotation_u, last_heel = kg, 0.0, 0.0, heels[0]
    out[:] = math.nan
    for row in range(heels.shape[0]):
        cos, sin = math.cos(heels[row]), math.sin(heels[row])
        turn, last_heel = heels[row] - last_heel, heels[row]
        level = level * math.cos(turn) - flotation_u * math.sin(turn)
        low, high = -reach * (1.0 + abs(slope)), reach * (1.0 + abs(slope))
        by_stern, by_head = -_STEEPEST_SLOPE, _STEEPEST_SLOPE
        for _ in range(_MOST_STEPS):
            sums = immerse(edges, cos, sin, level, slope)
            out[row, 0], out[row, 1] = level, slope
            excess, plane = sums[0] - volume, sums[4] + TOLERANCE * volume / reach
            flotation_x, flotation_u = sums[5] / plane, sums[6] / plane
            rise = (sums[3] - excess * (level + slope * flotation_x)) / volume - kg * cos
            lever = (sums[1] - excess * flotation_x) / volume - lcg + slope * rise
            volume_error, trim_error = abs(excess) / volume, abs(lever) / (2.0 * reach)
            if volume_error < TOLERANCE and trim_error < TOLERANCE:
                break
            if volume_error > trim_error:
                low, high = (low, level) if excess > 0.0 else (level, high)
                level -= excess / plane
                if not low < level < high:
                    level = (low + high) / 2.0
                continue
            by_stern, by_head = (by_stern, slope) if lever > 0.0 else (slope, by_head)
            secant2 = 1.0 + slope * slope
            stiffness = (sums[7] - sums[5] * flotation_x) / volume * secant2 + rise
            # Short steps, downhill, find the stable trim nearest to the last one.
            least_stiffness = abs(lever) / (0.1 * secant2)
            step = -lever / (stiffness if stiffness > least_stiffness else least_stiffness)
            if not by_stern < slope + step < by_head:
                step = (by_stern + by_head) / 2.0 - slope
            slope += step
            level -= excess / plane + flotation_x * step
            low, high = -reach * (1.0 + abs(slope)), reach * (1.0 + abs(slope))
        for column in range(9):
            out[row, 2 + column] = sums[column]
        if volume_error + trim_error > _LOST:
            return
