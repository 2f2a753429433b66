"""A Wageningen B-series propeller for a design's engine."""

from collections.abc import Mapping
from typing import Any

from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.hull.propeller import Duty, Propeller, propeller_for_power, wake_fraction
from optimizer.hull.resistance import Form
from optimizer.hull.water import KW_PER_HP
from optimizer.vessel.power import interpolated_form


def design_propeller(design: Mapping[str, Any], config: Config) -> Propeller | None:
    """For a row of the designs table. None if it has no engine, or the series has no propeller."""
    form = interpolated_form(float(design["hold_t"]), config.vessel)
    if form is None or not design["engine_hp"] > 0:
        return None
    try:
        return select_propeller(form, design["engine_hp"], design["speed_kn"], config)
    except InputError:
        return None


def select_propeller(form: Form, engine_hp: float, speed_kn: float, config: Config) -> Propeller:
    """The most efficient single B-series screw that absorbs the engine's hp, less its margin.

    It works at the cruise speed in knots, less Taylor's wake, and at the loaded draft, with its
    lower tips at the keel.
    """
    screw = config.machinery.propeller
    service_kw = KW_PER_HP * engine_hp / (1 + config.machinery.engine_margin)
    largest_m = screw.max_diameter_share * form.draft_m
    duty = Duty(
        advance_speed_kn=speed_kn * (1 - wake_fraction(form.cp * form.cm)),
        rpm=screw.rpm,
        max_diameter_m=largest_m,
        immersion_m=form.draft_m - largest_m / 2,
        blades=screw.blades,
    )
    return propeller_for_power(screw.shaft_efficiency * service_kw, duty)
