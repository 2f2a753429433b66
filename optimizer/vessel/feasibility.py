"""Whether a design can work, and if not, why."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Bools, Floats
from optimizer.hull.resistance import RANGES
from optimizer.text import Text

#: Starts the code of a design that may well work, but whose power cannot be estimated.
NOT_EVALUATED = "power_"
OVER_BUDGET = "over_budget"

_NO_POWER = Text(
    "not evaluated: van Oortmerssen's method gives no power for {{speed_kn:g}} kn, because {why}",
    "sin evaluar: el método de van Oortmerssen no da la potencia a {{speed_kn:g}} nudos, porque "
    "{why}",
)
_OUTSIDE = Text("{name} is outside {low:g} to {high:g}", "{name} está fuera de {low:g} a {high:g}")
#: By the faults of `power.power_factors`.
_POWER_FAULTS = {
    **{
        key: _OUTSIDE.format(name=name, low=low, high=high)
        for key, (name, low, high) in RANGES.items()
    },
    "residuary": Text("its resistance turns negative", "su resistencia se vuelve negativa"),
    "dips": Text("its curve falls as speed rises", "su curva baja al subir la velocidad"),
    "no_form": Text("the hull cannot float its load", "el casco no flota con su carga"),
}

#: By `infeasible_code`. The fields are columns of the design.
REASONS = {
    "no_hull": Text(
        "a {hold_t:g} t hold is too small for the sizing curves, which leave no weight for a hull",
        "una bodega de {hold_t:g} t es demasiado pequeña para las curvas, que no dejan peso para "
        "el casco",
    ),
    "too_slow": Text(
        "at {speed_kn:g} kn no net is long enough to close on a school",
        "a {speed_kn:g} nudos ninguna red alcanza a cercar un cardumen",
    ),
    "net_too_long": Text(
        "a net of {net_fathoms:.1f} fathoms does not stow: the stern takes {net_max_fathoms:.1f}",
        "una red de {net_fathoms:.1f} brazas no cabe: la popa admite {net_max_fathoms:.1f}",
    ),
    "net_too_short": Text(
        "it carries {net_fathoms:.1f} fathoms of net, and needs {net_min_fathoms:.1f} to close on "
        "a school",
        "lleva {net_fathoms:.1f} brazas de red y necesita {net_min_fathoms:.1f} para cercar un "
        "cardumen",
    ),
    "unstable": Text(
        "no added depth up to stability.max_extra_depth_m makes it meet the stability criteria",
        "ningún puntal añadido hasta stability.max_extra_depth_m le hace cumplir los criterios de "
        "estabilidad",
    ),
    OVER_BUDGET: Text(
        "it needs {equity_usd:usd} of the owner's own funds, and they have {max_equity_usd:usd}",
        "necesita {equity_usd:usd} de fondos propios y el armador tiene {max_equity_usd:usd}",
    ),
    **{NOT_EVALUATED + key: _NO_POWER.format(why=why) for key, why in _POWER_FAULTS.items()},
}


def infeasible_codes(
    length_m: Floats,
    net_fathoms: Floats,
    net_min_fathoms: Floats,
    net_max_fathoms: Floats,
    never_stable: Bools,
    power_faults: NDArray[np.str_],
) -> NDArray[np.str_]:
    """The first reason that applies to each design, or an empty string."""
    faults = {
        "no_hull": ~np.isfinite(length_m + net_fathoms),
        "too_slow": np.isinf(net_min_fathoms),
        "net_too_long": net_fathoms > net_max_fathoms,
        "net_too_short": net_fathoms < net_min_fathoms,
        "unstable": never_stable,
        **{NOT_EVALUATED + key: power_faults == key for key in _POWER_FAULTS},
    }
    return np.select(list(faults.values()), list(faults), default="")


def infeasible_reason(design: Mapping[str, Any]) -> Text:
    """Why an infeasible design fails, from its row of the designs table."""
    return REASONS[design["infeasible_code"]].format(**design)
