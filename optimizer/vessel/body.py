"""The hull that a hold calls for: its size and weights, which do not depend on speed."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.config.schema.stability import Stability
from optimizer.config.schema.vessel import Vessel
from optimizer.hull.geometry import Hull
from optimizer.hull.parent import parent_hull


@dataclass(frozen=True)
class Body:
    """One hull as Coloma's curves size it, before any added depth."""

    hold_t: float
    hold_volume_m3: float
    cuno_m3: float
    displacement_t: float
    net_and_skiff_t: float
    lightship_t: float
    length_m: float
    beam_m: float
    depth_m: float
    fuel_t: float
    water_t: float


def body_columns(hold_t: Floats, vessel: Vessel) -> dict[str, Floats]:
    """The fields of `Body` for each hold in tonnes (Coloma 2007, section 3.2).

    Power laws fitted to built seiners lead from the hold's volume to the cubic number (m³), the
    weights (t) and the dimensions (m). Coloma uses them for 25-200 t. A hold so small that they
    leave no weight for a hull has NaN from the lightship on.
    """
    volume = hold_t / vessel.stowage_t_per_m3
    cuno = vessel.cuno(volume)
    displacement = vessel.displacement(cuno)
    gear = vessel.net_and_skiff(cuno)
    lightship = displacement - hold_t - gear - vessel.fuel_t - vessel.water_t
    lightship = np.where(lightship > 0, lightship, np.nan)
    length = vessel.length(lightship)
    beam = vessel.beam(length)
    return {
        "hold_t": hold_t,
        "hold_volume_m3": volume,
        "cuno_m3": cuno,
        "displacement_t": displacement,
        "net_and_skiff_t": gear,
        "lightship_t": lightship,
        "length_m": length,
        "beam_m": beam,
        "depth_m": vessel.depth(beam),
    }


def size_bodies(hold_t: Floats | list[float], vessel: Vessel) -> list[Body | None]:
    """A body for each hold, or None where the curves give no hull."""
    columns = body_columns(np.asarray(hold_t, float), vessel)
    stores = {"fuel_t": vessel.fuel_t, "water_t": vessel.water_t}
    return [
        Body(**dict(zip(columns, row, strict=True)), **stores)
        if all(0 < value < math.inf for value in row)
        else None
        for row in np.column_stack(list(columns.values())).tolist()
    ]


@lru_cache(maxsize=16)
def hull_of(body: Body, extra_depth_m: float = 0.0) -> Hull:
    """The parent hull stretched to this size, with its deck raised by the added depth."""
    return parent_hull().scaled(body.length_m, body.beam_m, body.depth_m).deepened(extra_depth_m)


def added_steel_t(
    length_m: Value, beam_m: Value, extra_depth_m: Value, stability: Stability
) -> Value:
    """Tonnes of added depth: a strake down each side, and a strip across each bulkhead.

    It is plating (t/m²) × (2·L + bulkheads·B) × added depth, in metres. This is our own estimate.
    """
    walls_m = 2 * length_m + stability.bulkheads * beam_m
    return stability.plating_t_per_m2 * walls_m * extra_depth_m
