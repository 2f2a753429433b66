"""The intact stability criteria for fishing vessels, as a concept-stage check."""

import math
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial

import numpy as np

from optimizer.arrays import Bools, Floats
from optimizer.hull.arguments import POSITIVE, require
from optimizer.hull.geometry import Hull
from optimizer.hull.loading import Loading
from optimizer.hull.stability import GzCurve, Upright, gz_curve, upright
from optimizer.hull.water import SEA_WATER_T_M3
from optimizer.text import Text

#: Every 2.5°, so that 30° and 40° each end a pair of Simpson's intervals.
_HEELS_DEG = np.linspace(0, 90, 37)

Solver = Callable[[Floats], GzCurve]


@dataclass(frozen=True)
class Limits:
    """The least value of each criterion. The defaults are those of the Torremolinos Protocol."""

    area_to_30_m_rad: float = 0.055
    area_to_40_m_rad: float = 0.090
    area_30_to_40_m_rad: float = 0.030
    gz_from_30_m: float = 0.20
    heel_of_max_gz_deg: float = 25.0
    gm_m: float = 0.35


TORREMOLINOS = Limits()

LABELS_AND_UNITS = {
    "area_to_30_m_rad": (Text("Area under GZ to 30°", "Área bajo GZ hasta 30°"), "m·rad"),
    "area_to_40_m_rad": (Text("Area under GZ to 40°", "Área bajo GZ hasta 40°"), "m·rad"),
    "area_30_to_40_m_rad": (
        Text("Area under GZ from 30° to 40°", "Área bajo GZ de 30° a 40°"),
        "m·rad",
    ),
    "gz_from_30_m": (Text("Largest GZ at 30° or more", "GZ máximo a 30° o más"), "m"),
    "heel_of_max_gz_deg": (Text("Heel of the largest GZ", "Escora del GZ máximo"), "°"),
    "gm_m": (Text("Initial GM", "GM inicial"), "m"),
}


@dataclass(frozen=True)
class Criterion:
    """One criterion, under the name of its field in `Limits`."""

    name: str
    label: Text
    unit: str
    value: float
    limit: float

    @property
    def passes(self) -> bool:
        return self.value >= self.limit

    @property
    def margin(self) -> float:
        """The excess over the limit, as a fraction of it; negative for a failure."""
        if self.limit == 0:
            return math.inf if self.passes else -math.inf
        return (self.value - self.limit) / abs(self.limit)


@dataclass(frozen=True, eq=False)
class Assessment:
    """One loading of one hull against the criteria."""

    criteria: tuple[Criterion, ...]
    upright: Upright
    #: Every 5° from 0° to 90°, whatever the flooding angle; NaN from `upends_deg` on.
    curve: GzCurve
    #: The first heel solved at which no trim balances the hull, if there is one.
    upends_deg: float | None
    max_gz_m: float
    #: The heel that puts the deck edge under (0 if it is already, at most 90), and GZ there.
    deck_edge_deg: float
    deck_edge_gz_m: float

    @property
    def passes(self) -> bool:
        return all(criterion.passes for criterion in self.criteria)

    @property
    def values(self) -> dict[str, float]:
        """The figure that each criterion judges, by its name."""
        return {criterion.name: criterion.value for criterion in self.criteria}

    @property
    def governing(self) -> Criterion:
        """The criterion with the least margin."""
        return min(self.criteria, key=lambda criterion: criterion.margin)


def assess(
    hull: Hull,
    loading: Loading,
    limits: Limits = TORREMOLINOS,
    flooding_deg: float | None = None,
    density_t_m3: float = SEA_WATER_T_M3,
) -> Assessment:
    """Apply the criteria to the GZ curve, corrected for the loading's free surfaces.

    They are those of the Torremolinos Protocol: areas in m·rad, levers in m, heels in degrees.
    Nothing counts beyond the flooding angle, or beyond a heel that stands the hull on end.
    Raises `CannotFloatError` if it does not float upright.
    """
    if flooding_deg is not None:
        require((Text("The flooding angle", "El ángulo de inundación"), flooding_deg, POSITIVE))
    at_rest = upright(hull, loading, density_t_m3)
    whole = gz_curve(hull, loading, _HEELS_DEG, density_t_m3, may_upend=True)
    afloat = ~np.isnan(whole.gz_m)
    curve = _part(whole, afloat)
    solve = partial(_between, hull, loading, density_t_m3, curve)
    end_deg = min(float(curve.heel_deg[-1]), flooding_deg or math.inf)
    to_30 = _area_m_rad(solve, curve, 0, min(30, end_deg))
    to_40 = _area_m_rad(solve, curve, 30, min(40, end_deg))
    peak_deg, peak_m = _peak(solve, curve, 0, end_deg)
    from_30_m = peak_m if peak_deg >= 30 else _peak(solve, curve, 30, end_deg)[1]
    values = Limits(to_30, to_30 + to_40, to_40, from_30_m, peak_deg, at_rest.gm_m)
    criteria = tuple(
        Criterion(name, *LABELS_AND_UNITS[name], value, getattr(limits, name))
        for name, value in asdict(values).items()
    )
    every_5 = _part(whole, _HEELS_DEG % 5 == 0)
    upends_deg = None if afloat.all() else float(_HEELS_DEG[afloat.argmin()])
    return Assessment(criteria, at_rest, every_5, upends_deg, peak_m, *_deck_edge(solve, curve))


def _part(curve: GzCurve, kept: Bools) -> GzCurve:
    return GzCurve(*(column[kept] for column in vars(curve).values()))


def _between(
    hull: Hull, loading: Loading, density_t_m3: float, known: GzCurve, heel_deg: Floats
) -> GzCurve:
    """More points of a known curve.

    Close to upending, a fresh start may not find the balance that the curve reached by heeling
    step by step. Such points are read off the curve.
    """
    solved = gz_curve(hull, loading, heel_deg, density_t_m3, may_upend=True)
    lost = np.isnan(solved.gz_m)
    if not lost.any():
        return solved
    columns = zip(vars(solved).values(), vars(known).values(), strict=True)
    return GzCurve(
        *(np.where(lost, np.interp(heel_deg, known.heel_deg, old), new) for new, old in columns)
    )


def _area_m_rad(solve: Solver, curve: GzCurve, from_deg: float, to_deg: float) -> float:
    """Simpson's rule at steps of 2.5° or less. A flooding angle gets points of its own."""
    if to_deg <= from_deg:
        return 0.0
    steps = 2 * math.ceil((to_deg - from_deg) / 5)
    if to_deg % 5:
        gz_m = solve(np.linspace(from_deg, to_deg, steps + 1)).gz_m
    else:
        gz_m = curve.gz_m[(curve.heel_deg >= from_deg) & (curve.heel_deg <= to_deg)]
    step_rad = math.radians(to_deg - from_deg) / steps
    return float((gz_m[:-1:2] + 4 * gz_m[1::2] + gz_m[2::2]).sum() * step_rad / 3)


def _peak(solve: Solver, curve: GzCurve, from_deg: float, to_deg: float) -> tuple[float, float]:
    """The heel and height of the largest GZ: solved again round the best point, then a parabola."""
    if to_deg < from_deg:
        return to_deg, 0.0
    inside = (curve.heel_deg >= from_deg) & (curve.heel_deg <= to_deg)
    best_deg = curve.heel_deg[inside][curve.gz_m[inside].argmax()]
    near = solve(np.linspace(max(from_deg, best_deg - 2.5), min(to_deg, best_deg + 2.5), 9))
    best = int(near.gz_m.argmax())
    heel_deg, gz_m = float(near.heel_deg[best]), float(near.gz_m[best])
    middle = min(max(best, 1), len(near.gz_m) - 2)
    before, at, after = near.gz_m[middle - 1 : middle + 2]
    rise, bend = (after - before) / 2, before - 2 * at + after
    if abs(rise) < -bend:
        steps = -rise / bend
        heel_deg = near.heel_deg[middle] + steps * (near.heel_deg[1] - near.heel_deg[0])
        gz_m = at + rise * steps / 2
    return float(heel_deg), float(gz_m)


def _deck_edge(solve: Solver, curve: GzCurve) -> tuple[float, float]:
    under = curve.freeboard_m <= 0
    if under[0] or not under.any():
        end = 0 if under[0] else -1
        return float(curve.heel_deg[end]), float(curve.gz_m[end])
    first = int(under.argmax())
    near = solve(np.linspace(curve.heel_deg[first - 1], curve.heel_deg[first], 5))
    heel_deg, gz_m = (np.interp(0, -near.freeboard_m, of) for of in (near.heel_deg, near.gz_m))
    return float(heel_deg), float(gz_m)
