"""From hold and speed to a vessel's particulars (Coloma 2007, sections 3.1-3.3)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from optimizer.arrays import Bools, Floats, Ints
from optimizer.config.schema.study import Config
from optimizer.vessel.feasibility import infeasible_codes
from optimizer.vessel.machinery import engine_hp, generator_kw
from optimizer.vessel.net import fitted_net_fathoms, required_net_fathoms

#: The holds of the study's own sweep. The curves are extrapolated beyond them.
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

    def __len__(self) -> int:
        return len(self.hold_t)

    @property
    def feasible(self) -> Bools:
        return self.infeasible_code == ""

    def take(self, which: Bools | Ints | list[int]) -> "Designs":
        return Designs(**{name: values[which] for name, values in vars(self).items()})


def size_designs(hold_t: ArrayLike, speed_kn: ArrayLike, config: Config) -> Designs:
    """Size a vessel for each pair of hold and speed, by curves fitted to built seiners."""
    hold, speed = (
        np.array(values, dtype=float, ndmin=1).ravel()
        for values in np.broadcast_arrays(hold_t, speed_kn)
    )
    vessel, net, machinery = config.vessel, config.net, config.machinery
    volume = hold / vessel.stowage_t_per_m3
    cuno = vessel.cuno(volume)
    displacement = vessel.displacement(cuno)
    gear = vessel.net_and_skiff(cuno)
    lightship = displacement - hold - gear - vessel.fuel_t - vessel.water_t
    lightship = np.where(lightship > 0, lightship, np.nan)
    length = vessel.length(lightship)
    beam = vessel.beam(length)
    stowable = net.stowable(length)
    required = required_net_fathoms(speed, net)
    fitted = fitted_net_fathoms(lightship, vessel, net)
    engine = engine_hp(displacement, speed, machinery)
    generator = generator_kw(hold, machinery)
    return Designs(
        hold_t=hold,
        speed_kn=speed,
        infeasible_code=infeasible_codes(length, fitted, required, stowable),
        extrapolated=(hold < STUDIED_HOLDS_T[0]) | (hold > STUDIED_HOLDS_T[1]),
        length_m=length,
        beam_m=beam,
        depth_m=vessel.depth(beam),
        hold_volume_m3=volume,
        cuno_m3=cuno,
        displacement_t=displacement,
        lightship_t=lightship,
        net_and_skiff_t=gear,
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
