"""Weights, their centre, and the free surfaces of slack tanks."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from optimizer.errors import InputError
from optimizer.hull.arguments import FINITE, NOT_NEGATIVE, POSITIVE, require
from optimizer.text import Text


@dataclass(frozen=True)
class Weight:
    """One item aboard: forward of half the length, above the baseline, on the centreline."""

    name: str
    mass_t: float
    lcg_m: float
    kg_m: float
    free_surface_t_m: float = 0.0


@dataclass(frozen=True)
class Loading:
    """All that a hull carries, its own weight included, on the axes of `Weight`."""

    displacement_t: float
    lcg_m: float
    kg_m: float
    free_surface_t_m: float = 0.0

    def __post_init__(self) -> None:
        moment = Text("The free-surface moment", "El momento de superficies libres")
        require(
            (Text("The displacement", "El desplazamiento"), self.displacement_t, POSITIVE),
            (Text("The LCG", "El LCG"), self.lcg_m, FINITE),
            (Text("The KG", "El KG"), self.kg_m, FINITE),
            (moment, self.free_surface_t_m, NOT_NEGATIVE),
        )

    @property
    def free_surface_m(self) -> float:
        """The virtual rise of the centre of gravity, which takes this × sin(heel) from GZ."""
        return self.free_surface_t_m / self.displacement_t


def total(weights: Iterable[Weight]) -> Loading:
    """The sum of the weights, at their common centre."""
    items = list(weights)
    mass_t = math.fsum(item.mass_t for item in items)
    if not mass_t > 0:
        raise InputError(f"The weights aboard sum to {mass_t:g} t, and must be above zero.")
    return Loading(
        displacement_t=mass_t,
        lcg_m=math.fsum(item.mass_t * item.lcg_m for item in items) / mass_t,
        kg_m=math.fsum(item.mass_t * item.kg_m for item in items) / mass_t,
        free_surface_t_m=math.fsum(item.free_surface_t_m for item in items),
    )


def free_surface_t_m(
    length_m: float, breadth_m: float, density_t_m3: float, compartments: int = 1
) -> float:
    """Free-surface moment in t·m of a slack rectangular tank, in n equal compartments abreast.

    It is ρ·l·b³ / (12·n²), from the inertia of a rectangle, with ρ in t/m³ and lengths in m. Exact
    at small heels, it overstates the loss once the liquid meets the tank's top or bottom.
    """
    return density_t_m3 * length_m * breadth_m**3 / (12 * compartments**2)
