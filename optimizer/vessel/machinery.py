"""Main engine and generator (Coloma 2007, section 3.3)."""

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.vessel import Machinery
from optimizer.hull.water import KW_PER_HP


def engine_hp(displacement_t: Floats, speed_kn: Floats, machinery: Machinery) -> Floats:
    """Installed power, hp, by Coloma's curves for 10-12 kn (2007, section 3.3).

    Between the curves, log power is linear in log speed. Beyond them it is that of the nearest
    curve, for `power.power_factors` to scale.
    """
    curves = machinery.power_curves
    log_speed, log_knots = np.log(speed_kn), np.log([curve.speed_kn for curve in curves])
    coefficient = np.exp(
        np.interp(log_speed, log_knots, np.log([curve.coefficient for curve in curves]))
    )
    exponent = np.interp(log_speed, log_knots, [curve.exponent for curve in curves])
    return (1 + machinery.engine_margin) * coefficient * displacement_t**exponent


def generator_kw(
    hold_t: Floats, engine_hp: Floats, machinery: Machinery, *, refrigerated: bool
) -> Floats:
    """Installed electrical power, kW.

    With a refrigeration plant it is sized for the compressor, by the hold (Coloma 2007, section
    3.3). With none it is a fraction of the main engine, as in the EU Fleet Register's seiners.
    """
    if refrigerated:
        return (1 + machinery.generator_margin) * machinery.generator_kw_per_t * hold_t
    return machinery.small_generator_share * KW_PER_HP * engine_hp
