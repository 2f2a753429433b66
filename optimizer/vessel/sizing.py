"""From hold and speed to a vessel's particulars (Coloma 2007, sections 3.1-3.3)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from optimizer.arrays import Bools, Floats, Ints, outside
from optimizer.config.schema.study import Config
from optimizer.vessel.added_depth import NEVER_STABLE
from optimizer.vessel.body import added_steel_t, body_columns, size_bodies
from optimizer.vessel.feasibility import infeasible_codes
from optimizer.vessel.fleet_range import outside_fleet
from optimizer.vessel.machinery import engine_hp, generator_kw
from optimizer.vessel.net import fitted_net_fathoms, required_net_fathoms
from optimizer.vessel.power import power_factors
from optimizer.vessel.screening import screen

#: The holds that Coloma (2007) tried. The curves are extrapolated beyond them.
STUDIED_HOLDS_T = (25.0, 200.0)


@dataclass(frozen=True)
class Designs:
    """Any number of vessels: each field has one value a design."""

    hold_t: Floats
    speed_kn: Floats
    infeasible_code: NDArray[np.str_]
    extrapolated: Bools
    length_m: Floats
    beam_m: Floats
    depth_m: Floats
    hold_volume_m3: Floats
    cuno_m3: Floats
    displacement_t: Floats
    lightship_t: Floats
    net_and_skiff_t: Floats
    accommodation_m2: Floats
    net_max_fathoms: Floats
    net_min_fathoms: Floats
    net_fathoms: Floats
    net_depth_fathoms: Floats
    engine_hp: Floats
    engine_gal_h: Floats
    generator_kw: Floats
    generator_gal_h: Floats
    pumps: Ints
    stable: Bools
    #: Keys of `stability.CRITERIA` and `conditions.CONDITIONS`; empty if there is no hull.
    governing_criterion: NDArray[np.str_]
    governing_condition: NDArray[np.str_]
    #: Already in the depth, cubic number, lightship, displacement and engine.
    extra_depth_m: Floats

    def __len__(self) -> int:
        return len(self.hold_t)

    @property
    def feasible(self) -> Bools:
        return self.infeasible_code == ""

    def take(self, which: Bools | Ints | list[int] | slice) -> "Designs":
        return Designs(**{name: values[which] for name, values in vars(self).items()})


def size_designs(hold_t: ArrayLike, speed_kn: ArrayLike, config: Config) -> Designs:
    """Size a vessel for each pair of hold and speed, by curves fitted to built seiners."""
    hold, speed = (
        np.array(values, dtype=float, ndmin=1).ravel()
        for values in np.broadcast_arrays(hold_t, speed_kn)
    )
    vessel, net, machinery = config.vessel, config.net, config.machinery
    body, verdicts = body_columns(hold, vessel), _stability_columns(hold, config)
    length, extra = body["length_m"], verdicts["extra_depth_m"]
    stowable = net.stowable(length)
    required = required_net_fathoms(speed, net)
    fitted = fitted_net_fathoms(body["lightship_t"], vessel, net)
    hulls: dict[str, NDArray[Any]] = {**verdicts, **body, **_deepened(body, extra, config)}
    factors, power_faults = power_factors(hold, speed, vessel, machinery)
    factors = np.maximum(factors, machinery.least_power_share)
    engine = factors * engine_hp(hulls["displacement_t"], speed, machinery)
    generator = generator_kw(hold, engine, machinery, refrigerated=vessel.refrigerated)
    never_stable = config.stability.enforce & ~verdicts["stable"]
    return Designs(
        **hulls,
        speed_kn=speed,
        infeasible_code=infeasible_codes(
            length, fitted, required, stowable, never_stable, power_faults
        ),
        extrapolated=outside(hold, STUDIED_HOLDS_T)
        | outside(speed, machinery.speeds_kn)
        | outside_fleet(config, hold),
        accommodation_m2=np.full_like(hold, vessel.accommodation_m2_per_head * vessel.crew),
        net_max_fathoms=stowable,
        net_min_fathoms=required,
        net_fathoms=fitted,
        net_depth_fathoms=net.depth_share * fitted,
        engine_hp=engine,
        engine_gal_h=machinery.engine_fuel(engine),
        generator_kw=generator,
        generator_gal_h=machinery.generator_fuel(generator),
        pumps=np.where(engine > machinery.two_pumps_above_hp, 2, 1),
    )


def _stability_columns(hold_t: Floats, config: Config) -> dict[str, NDArray[Any]]:
    """Speed does not change the hull, so the work is done once for each hold."""
    holds, which = np.unique(hold_t, return_inverse=True)
    bodies = size_bodies(holds, config.vessel)
    screened = iter(screen(tuple(filter(None, bodies)), config.stability))
    verdicts = [next(screened) if body else NEVER_STABLE for body in bodies]
    return {
        "stable": np.array([each.stable for each in verdicts], dtype=bool)[which],
        "governing_criterion": np.array([each.criterion for each in verdicts], dtype=str)[which],
        "governing_condition": np.array([each.condition for each in verdicts], dtype=str)[which],
        "extra_depth_m": np.array([each.extra_depth_m for each in verdicts], dtype=float)[which],
    }


def _deepened(body: dict[str, Floats], extra_m: Floats, config: Config) -> dict[str, Floats]:
    """What added depth changes. The hull is priced by cubic number, so its price follows."""
    steel_t = added_steel_t(body["length_m"], body["beam_m"], extra_m, config.stability)
    changed = {
        "depth_m": body["depth_m"] + extra_m,
        "cuno_m3": body["cuno_m3"] * (1 + extra_m / body["depth_m"]),
        "lightship_t": body["lightship_t"] + steel_t,
        "displacement_t": body["displacement_t"] + steel_t,
    }
    return {name: np.where(extra_m > 0, values, body[name]) for name, values in changed.items()}
