"""The waves that a slender hull, or a pair abreast, makes in deep water: Michell's integral."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Floats
from optimizer.errors import InputError
from optimizer.hull.friction import froude_number
from optimizer.hull.water import GRAVITY_M_S2, M_S_PER_KN, SEA_WATER_T_M3

#: Slower than this, the waves are too short for a table of offsets to resolve.
LEAST_FROUDE = 0.1
MOST_FROUDE = 2.0

#: The sum runs until the waves' phase turns this many radians along the hull.
_LAST_PHASE_ALONG = 300
#: Past this phase between the hulls, their interference swings too fast to add anything.
_LAST_PHASE_ACROSS = 100
#: The length of the hollow behind a transom, in half-breadths of the transom.
_HOLLOW_HALF_BREADTHS = 6
_GAUSS_NODES, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(5)


@dataclass(frozen=True, eq=False)
class Underbody:
    """The half-breadths of one symmetric hull below the water, straight between the points.

    A stern that does not close trails on for ever, and makes no wave: see `with_hollow`.
    """

    #: Rising, from the stern to the bow.
    x_m: Floats
    #: Rising, from the keel to 0 at the waterline.
    z_m: Floats
    #: A row for each x and a column for each z.
    half_breadth_m: Floats

    def __post_init__(self) -> None:
        x_m, z_m, y_m = self.x_m, self.z_m, self.half_breadth_m
        if y_m.shape != (len(x_m), len(z_m)) or min(y_m.shape) < 2:
            raise InputError("Give a half-breadth at each of two or more stations and waterlines.")
        if not ((np.diff(x_m) > 0).all() and (np.diff(z_m) > 0).all() and z_m[-1] <= 0):
            raise InputError("Stations must run forward, and waterlines up to 0 at the surface.")
        if not (np.isfinite(y_m) & (y_m >= 0)).all() or y_m[-1].any():
            raise InputError("Half-breadths must be zero or more, and zero at the bow.")

    @property
    def length_m(self) -> float:
        return float(self.x_m[-1] - self.x_m[0])

    def with_hollow(self) -> "Underbody":
        """Lengthened by the hollow behind its transom, which makes waves as if it were hull.

        The virtual appendage of Couser, Wellicome and Molland (1998), at its usual length of six
        half-breadths of the transom. Each waterline closes on a parabola.
        """
        transom_m = self.half_breadth_m[0]
        if not transom_m.any():
            return self
        astern = np.linspace(1, 0, 16, endpoint=False)
        x_m = self.x_m[0] - astern * _HOLLOW_HALF_BREADTHS * transom_m.max()
        hollow_m = np.outer(1 - astern**2, transom_m)
        return Underbody(
            np.append(x_m, self.x_m), self.z_m, np.vstack([hollow_m, self.half_breadth_m])
        )


def wave_resistance_n(body: Underbody, speed_kn: float, spacing_m: float = 0.0) -> float:
    """Wave resistance in newtons, at a speed in knots, of one hull or two `spacing_m` apart.

    Michell (1898): R = 4ρk²U²/π · ∫ |A(θ)|² sec³θ dθ over the directions θ of the waves, from 0
    to π/2, with k = g/U². A pair multiplies |A|² by 4·cos²(½·k·s·sec²θ·sinθ). The theory is
    linear: it suits hulls six or more beams long, and leaves out sinkage, trim and viscosity.
    It is used at Froude numbers of 0.1 to 2, in deep sea water.
    """
    froude = float(froude_number(speed_kn, body.length_m))
    if not LEAST_FROUDE <= froude <= MOST_FROUDE:
        raise InputError(
            f"{speed_kn:g} kn is a Froude number of {froude:.2f} for a hull of "
            f"{body.length_m:.1f} m. Thin-ship theory is used from {LEAST_FROUDE} to {MOST_FROUDE}."
        )
    if spacing_m != 0 and not 2 * body.half_breadth_m.max() <= spacing_m < math.inf:
        raise InputError(f"Hulls with centrelines {spacing_m:g} m apart would overlap.")
    wavenumber = GRAVITY_M_S2 / (speed_kn * M_S_PER_KN) ** 2
    tangent, weight = _directions(wavenumber, body.length_m, spacing_m)
    secant = np.hypot(1, tangent)
    energy = np.abs(_amplitude_m2(body, wavenumber, secant)) ** 2
    if spacing_m:
        phase = wavenumber * spacing_m * secant * tangent
        energy *= 2 + 2 * np.cos(phase) * np.exp(-((phase / _LAST_PHASE_ACROSS) ** 8))
    scale = 4000 * SEA_WATER_T_M3 * GRAVITY_M_S2 * wavenumber / math.pi
    return float(scale * (energy * secant) @ weight)


def _directions(wavenumber: float, length_m: float, spacing_m: float) -> tuple[Floats, Floats]:
    """Gauss points and weights in tan θ, on panels over which no phase turns more than once."""
    along = wavenumber * length_m
    end = max(_LAST_PHASE_ALONG / along, 8.0)
    doubling = 2.0 ** np.arange(-1, math.log2(end))
    edges = [np.append(doubling, end), np.arange(0, end, 2 * math.pi / along)]
    if spacing_m:
        across = np.arange(0, 1.5 * _LAST_PHASE_ACROSS, 2 * math.pi) / (wavenumber * spacing_m)
        edges.append(np.sqrt(np.hypot(0.5, across) - 0.5).clip(max=end))
    bounds = np.unique(np.concatenate(edges))
    half = np.diff(bounds)[:, None] / 2
    return (bounds[:-1, None] + half * (1 + _GAUSS_NODES)).ravel(), (half * _GAUSS_WEIGHTS).ravel()


def _amplitude_m2(body: Underbody, wavenumber: float, secant: Floats) -> NDArray[np.complex128]:
    """A = ∬ ∂y/∂x · exp(k·z·sec²θ + i·k·x·secθ) dx dz, exact for each cell of the table."""
    decay = wavenumber * secant[:, None] ** 2
    level = np.exp(decay * body.z_m)
    fall = decay * np.diff(body.z_m)
    layer_mean = level[:, 1:] * -np.expm1(-fall) / fall
    # By parts: each waterline weighs the mean of the layer above it, less that of the one below.
    depth_weight = np.diff(np.hstack([level[:, :1], layer_mean, level[:, -1:]])) / decay
    slopes = depth_weight @ (np.diff(body.half_breadth_m.T) / np.diff(body.x_m))
    along = 1j * wavenumber * secant[:, None]
    return (slopes * np.diff(np.exp(along * body.x_m))).sum(axis=1) / along[:, 0]
