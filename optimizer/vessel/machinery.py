"""Main engine and generator (Coloma 2007, section 3.3)."""

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.vessel import Machinery


def engine_hp(displacement_t: Floats, speed_kn: Floats, machinery: Machinery) -> Floats:
    """Installed power. Between the curves, log power is linear in log speed.

    Beyond them it is that of the nearest curve, for `power.power_factors` to scale.
    """
    curves = machinery.power_curves
    log_speed, log_knots = np.log(speed_kn), np.log([curve.speed_kn for curve in curves])
    coefficient = np.exp(
        np.interp(log_speed, log_knots, np.log([curve.coefficient for curve in curves]))
    )
    exponent = np.interp(log_speed, log_knots, [curve.exponent for curve in curves])
    return (1 + machinery.engine_margin) * coefficient * displacement_t**exponent


def generator_kw(hold_t: Floats, machinery: Machinery) -> Floats:
    """Installed electrical power, most of it for refrigeration."""
    return (1 + machinery.generator_margin) * machinery.generator_kw_per_t * hold_t
