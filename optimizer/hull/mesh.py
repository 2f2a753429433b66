"""The skin of a hull as a closed surface of triangles."""

import numpy as np

from optimizer.arrays import Floats
from optimizer.hull.geometry import Hull
from optimizer.hull.outline import cross, without_repeats


def triangles_m(hull: Hull) -> Floats:
    """An array of (triangle, corner, xyz), each anticlockwise seen from outside.

    It encloses exactly the volume of the ruled skin that the hydrostatics integrate.
    """
    rings = hull.rings_m
    half = np.concatenate([_skin(hull), _cap(rings[0]), _cap(rings[-1])[:, ::-1]])
    half = half[half[:, :, 1].any(axis=1)]
    whole = np.concatenate([half, half[:, ::-1] * [1, -1, 1]])
    return np.concatenate([whole + np.array([0, y_m, 0]) for y_m in hull.centrelines_m])


def wetted_area_m2(triangles: Floats, draft_m: float) -> float:
    """The area under a level waterline, a wet transom included."""
    sides = triangles[:, 1:] - triangles[:, :1]
    area_m2 = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / 2
    low, middle, high = np.sort(triangles[:, :, 2] - draft_m, axis=1).T
    share = (low < 0).astype(float)
    tip_wet, tip_dry = (low < 0) & (middle >= 0), (middle < 0) & (high > 0)
    share[tip_wet] = low[tip_wet] ** 2 / ((middle - low) * (high - low))[tip_wet]
    share[tip_dry] -= high[tip_dry] ** 2 / ((high - middle) * (high - low))[tip_dry]
    return float(area_m2 @ share)


def contour_m(triangles: Floats, axis: int, at_m: float) -> Floats:
    """Where a plane square to one axis cuts the surface, as an array of (segment, end, xyz)."""
    following = np.roll(triangles, 1, axis=1)
    cut = (triangles[:, :, axis] < at_m) != (following[:, :, axis] < at_m)
    start, along = triangles[cut], (following - triangles)[cut]
    share = (at_m - start[:, axis]) / along[:, axis]
    return (start + share[:, None] * along).reshape(-1, 2, 3)


def _skin(hull: Hull) -> Floats:
    """A twisted panel is fanned from its centre: either diagonal would change the volume."""
    corners = [
        np.column_stack([panel[:-1, 0], panel[:-1, 1], panel[1:, 1], panel[1:, 0]])
        for panel in hull.loft.panels
    ]
    quads = hull.points_m[np.vstack(corners)]
    has_forward_side = (quads[:, 0] != quads[:, 3]).any(axis=1)
    has_aft_side = (quads[:, 1] != quads[:, 2]).any(axis=1)
    full = quads[has_forward_side & has_aft_side]
    centres = np.broadcast_to(full.mean(axis=1, keepdims=True), full.shape)
    fans = np.stack([full, np.roll(full, -1, axis=1), centres], axis=2).reshape(-1, 3, 3)
    pointing_aft = quads[has_forward_side & ~has_aft_side][:, [0, 1, 3]]
    pointing_forward = quads[has_aft_side & ~has_forward_side][:, :3]
    return np.concatenate([fans, pointing_aft, pointing_forward])


def _cap(ring: Floats) -> Floats:
    """Fill an end section, which may be concave, by clipping ears. The triangles face forward."""
    corners = without_repeats(ring)[:-1]
    ears = []
    while (tip := _ear(corners[:, 1:])) is not None:
        ears.append(corners[[tip - 2, tip - 1, tip]])
        corners = np.delete(corners, tip - 1, axis=0)
    return np.array(ears).reshape(-1, 3, 3)


def _ear(polygon: Floats) -> int | None:
    """The last of three corners that turn left and hold no other; None if no area is left."""
    for last in range(len(polygon) if len(polygon) > 2 else 0):
        ear = polygon[[last - 2, last - 1, last]]
        sides = ear[[1, 2, 0]] - ear
        if cross(sides[0], sides[1]) > 1e-12:
            within = (cross(sides, polygon[:, None] - ear) >= -1e-12).all(axis=1)
            is_corner = (polygon[:, None] == ear).all(axis=2).any(axis=1)
            if not (within & ~is_corner).any():
                return last
    return None
