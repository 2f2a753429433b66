"""How a loaded hull floats, upright and heeled, free to sink and trim."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats
from optimizer.errors import InputError
from optimizer.hull.clipping import TOLERANCE, immerse, settle
from optimizer.hull.geometry import Hull
from optimizer.hull.loading import Loading
from optimizer.hull.water import SEA_WATER_T_M3
from optimizer.text import Text

EVERY_5_DEG = tuple(range(0, 91, 5))

_SINKS = Text(
    "The hull cannot float {load_t:,.1f} t: it displaces {most_t:,.1f} t with its whole deck under "
    "water.",
    "El casco no flota con {load_t:,.1f} t: desplaza {most_t:,.1f} t con toda la cubierta bajo el "
    "agua.",
)
_UPENDS = Text(
    "The hull cannot float {displacement_t:,.1f} t at LCG {lcg_m:.2f} m and KG {kg_m:.2f} m: at "
    "{heel:g}° of heel no trim balances it, and it goes down by one end. LCG is from half the "
    "length, positive forward.",
    "El casco no flota con {displacement_t:,.1f} t, LCG {lcg_m:.2f} m y KG {kg_m:.2f} m: a "
    "{heel:g}° de escora ningún asiento lo equilibra, y se hunde por un extremo. El LCG se mide "
    "desde media eslora, positivo hacia proa.",
)


class CannotFloatError(InputError):
    """The load sinks the hull, or stands it on end."""


@dataclass(frozen=True, eq=False)
class GzCurve:
    """The righting lever at each heel to starboard, less the effect of free surfaces."""

    heel_deg: Floats
    gz_m: Floats
    #: Positive by the stern.
    trim_deg: Floats
    #: The least height of the deck edge above the water; negative once it is under.
    freeboard_m: Floats


@dataclass(frozen=True)
class Upright:
    """The hull at rest. Drafts are from the baseline, and trim is positive by the stern."""

    #: At half the length.
    draft_m: float
    #: The draft at the stern less that at the bow.
    trim_m: float
    #: The least along the deck edge.
    freeboard_m: float
    kmt_m: float
    #: Less the effect of free surfaces.
    gm_m: float


@dataclass(frozen=True, eq=False)
class _Settled:
    """One equilibrium for each heel, on the heeled axes of `clipping`."""

    heel_rad: Floats
    level_m: Floats
    slope: Floats
    buoyancy_u_m: Floats
    metacentre_w_m: Floats


def gz_curve(
    hull: Hull,
    loading: Loading,
    heel_deg: Sequence[float] | Floats = EVERY_5_DEG,
    density_t_m3: float = SEA_WATER_T_M3,
    *,
    may_upend: bool = False,
) -> GzCurve:
    """GZ in m at heels in degrees, for a hull watertight to its deck. Raises `CannotFloatError`.

    A deep-laden hull, or a catamaran on one hull, can reach a heel at which no trim balances it.
    With `may_upend` that is no error, and the curve is NaN from there on.
    """
    heels = np.array(heel_deg, dtype=float, ndmin=1)
    settled = _settle(hull, loading, heels, density_t_m3, may_upend)
    virtual_kg_m = loading.kg_m + loading.free_surface_m
    return GzCurve(
        heel_deg=heels,
        gz_m=settled.buoyancy_u_m - virtual_kg_m * np.sin(settled.heel_rad),
        trim_deg=-np.degrees(np.arctan(settled.slope)),
        freeboard_m=_freeboard_m(hull, settled),
    )


def upright(hull: Hull, loading: Loading, density_t_m3: float = SEA_WATER_T_M3) -> Upright:
    """Draft, trim, freeboard and GM in metres, with no heel. Raises `CannotFloatError`.

    GM is KMt − KG, less the virtual rise from free surfaces.
    """
    settled = _settle(hull, loading, np.zeros(1), density_t_m3)
    kmt_m = float(settled.metacentre_w_m[0])
    return Upright(
        draft_m=float(settled.level_m[0]),
        trim_m=float(-settled.slope[0] * hull.length_m),
        freeboard_m=float(_freeboard_m(hull, settled)[0]),
        kmt_m=kmt_m,
        gm_m=kmt_m - loading.kg_m - loading.free_surface_m,
    )


def cross_curves(
    hull: Hull,
    displacements_t: Sequence[float] | Floats,
    heel_deg: Sequence[float] | Floats,
    lcg_m: float | None = None,
    density_t_m3: float = SEA_WATER_T_M3,
) -> Floats:
    """KN in metres, a row a displacement and a column a heel, so that GZ ≈ KN − KG·sin(heel).

    The hull is free to trim about a centre of gravity on the baseline: at `lcg_m`, or else where
    it floats level when upright.
    """
    rows = []
    for displacement_t in displacements_t:
        centre_m = level_lcg_m(hull, displacement_t, density_t_m3) if lcg_m is None else lcg_m
        loading = Loading(displacement_t, centre_m, kg_m=0.0)
        rows.append(gz_curve(hull, loading, heel_deg, density_t_m3).gz_m)
    return np.array(rows)


def level_lcg_m(hull: Hull, displacement_t: float, density_t_m3: float = SEA_WATER_T_M3) -> float:
    """Where the centre of gravity must be for the hull to float with no trim."""
    return _level(hull, displacement_t, density_t_m3)[1]


def level_draft_m(hull: Hull, displacement_t: float, density_t_m3: float = SEA_WATER_T_M3) -> float:
    """The draft at which the hull displaces this much, with no trim."""
    return _level(hull, displacement_t, density_t_m3)[0]


def _level(hull: Hull, displacement_t: float, density_t_m3: float) -> tuple[float, float]:
    """The draft and the centre of buoyancy, by Newton's method inside a bracket."""
    volume_m3 = _volume_m3(hull, displacement_t, density_t_m3)
    low, high = hull.keel_m, float(hull.points_m[:, 2].max())
    draft_m = (low + high) / 2
    while True:
        volume, moment, _, _, plane, *_ = immerse(hull.edges, 1.0, 0.0, draft_m, 0.0)
        excess = volume - volume_m3
        if abs(excess) < TOLERANCE * volume_m3 or not low < draft_m < high:
            return draft_m, moment / volume
        low, high = (low, draft_m) if excess > 0 else (draft_m, high)
        newton_m = draft_m - excess / plane if plane > 0 else low
        draft_m = newton_m if low < newton_m < high else (low + high) / 2


def _volume_m3(hull: Hull, displacement_t: float, density_t_m3: float) -> float:
    if not (0 < density_t_m3 < math.inf and displacement_t > 0):
        raise InputError(
            f"The displacement ({displacement_t:g} t) and the density of the water "
            f"({density_t_m3:g} t/m³) must both be above zero."
        )
    most_t = hull.volume_m3 * density_t_m3
    if displacement_t >= most_t:
        raise CannotFloatError(_SINKS.format(load_t=displacement_t, most_t=most_t))
    return float(displacement_t / density_t_m3)


def _settle(
    hull: Hull, loading: Loading, heel_deg: Floats, density_t_m3: float, may_upend: bool = False
) -> _Settled:
    """Solve each heel, and prove that it floats the weight with B and G on one vertical."""
    if not (len(heel_deg) and np.isfinite(heel_deg).all()):
        raise InputError("Give at least one angle of heel, and only finite ones.")
    wanted_m3 = _volume_m3(hull, loading.displacement_t, density_t_m3)
    heel_rad = np.radians(heel_deg)
    lcg_m, kg_m = float(loading.lcg_m), float(loading.kg_m)
    reach_m = 2 * float(np.abs(hull.points_m).max()) + hull.spacing_m
    solved = np.empty((len(heel_rad), 11))
    settle(hull.edges, reach_m, wanted_m3, lcg_m, kg_m, heel_rad, solved)

    level_m, slope, volume_m3 = solved[:, :3].T
    x_m, u_m, w_m = solved[:, 3:6].T / wanted_m3
    lever_m = x_m - lcg_m + slope * (w_m - kg_m * np.cos(heel_rad))
    error = np.maximum(np.abs(volume_m3 / wanted_m3 - 1), np.abs(lever_m) / reach_m)
    balanced = np.logical_and.accumulate(error < 100 * TOLERANCE)
    if not (may_upend or balanced.all()):
        raise CannotFloatError(_UPENDS.format(**vars(loading), heel=heel_deg[balanced.argmin()]))
    found = [level_m, slope, u_m, w_m + solved[:, 10] / wanted_m3]
    return _Settled(heel_rad, *np.where(balanced, found, np.nan))


def _freeboard_m(hull: Hull, settled: _Settled) -> Floats:
    x_m, y_m, z_m = hull.deck_edge_m.T[:, :, None]
    edge_m = z_m * np.cos(settled.heel_rad) - y_m * np.abs(np.sin(settled.heel_rad))
    clear_m = edge_m - settled.level_m - settled.slope * x_m
    return clear_m.min(axis=0) / np.hypot(1, settled.slope)
