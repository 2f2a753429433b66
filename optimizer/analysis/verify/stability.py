"""The stability analysis of Coloma (2007, section 4.4), as printed and as it should be."""

import math
from collections.abc import Iterator
from typing import Any

from optimizer.checks import Check, CheckTable, Known
from optimizer.config.loading import load
from optimizer.config.schema.study import Config
from optimizer.tables.shipped import shipped
from optimizer.vessel.replayed import replayed
from optimizer.vessel.stability import Judged

#: The GZ curves agree to 0.01 m, which allows this much in an area, and in a flat peak's heel.
_TOLERANCES = {
    "area_to_30_m_deg": 0.3,
    "area_to_40_m_deg": 0.4,
    "area_30_to_40_m_deg": 0.1,
    "gz_from_30_m": 0.01,
    "heel_of_max_gz_deg": 2.0,
    "gm_m": 0.02,
}
_STRAY_GM = Known(
    "The printed GM of 1.22 m is off the study's own GZ at 5°, which gives 1.17 m", -0.06, -0.04
)
_GM_LIMIT = Known(
    "The study holds GM to 0.15 m, the limit for cargo ships. Fishing vessels need 0.35 m",
    0.19,
    0.21,
)
_RAISES_KG = (
    "The study leaves its 86 t lightship out of the centre of gravity, which is then too low"
)
_LOWERS_GZ = (
    "So its righting levers are too large. On arrival, in condition 4, GZ misses the 0.20 m "
    "required"
)
#: What counting the lightship adds to KG and to GZ in each condition, to the centimetre.
_SHIFTS_M = {1: (0.39, -0.23), 2: (0.17, -0.06), 3: (0.51, -0.26), 4: (0.22, -0.05)}


def tables() -> list[CheckTable]:
    config = load(Config, "corrected")
    return [_as_printed(config), _mistakes(config)]


def _conditions(config: Config, *, corrected: bool) -> Iterator[tuple[Judged, dict[str, Any]]]:
    """Each of the four, with its printed figures."""
    centres = shipped("published/gz_curves.csv").groupby("condition")["kg_m"].first()
    printed = shipped("published/stability_criteria.csv").join(centres, on="condition")
    conditions = replayed(config.stability, corrected=corrected).conditions
    return zip(conditions, printed.to_dict("records"), strict=True)


def _as_printed(config: Config) -> CheckTable:
    checks = []
    for ours, printed in _conditions(config, corrected=False):
        for name, tolerance in _TOLERANCES.items():
            value = ours.value(name.replace("_m_deg", "_m_rad"))
            value = math.degrees(value) if name.endswith("_m_deg") else value
            known = _STRAY_GM if (name, printed["condition"]) == ("gm_m", 2) else None
            label = f"{name} in condition {printed['condition']}"
            checks.append(Check(label, value, printed[name], tolerance, known))
    title = "Stability in the conditions of Table 39, as printed (Coloma 2007, section 4.4)"
    return CheckTable(title, tuple(checks))


def _mistakes(config: Config) -> CheckTable:
    checks = []
    for ours, printed in _conditions(config, corrected=True):
        required_m = printed["gm_m"] / printed["gm_over_required"]
        kg_m, gz_m = _SHIFTS_M[printed["condition"]]
        higher = Known(_RAISES_KG, kg_m - 0.01, kg_m + 0.01)
        smaller = Known(_LOWERS_GZ, gz_m - 0.01, gz_m + 0.01)
        figures = (
            ("least gm_m", config.stability.criteria.gm_m, required_m, _GM_LIMIT),
            ("kg_m", ours.loading.kg_m, printed["kg_m"], higher),
            ("gz_from_30_m", ours.value("gz_from_30_m"), printed["gz_from_30_m"], smaller),
        )
        checks += [
            Check(f"{name} in condition {printed['condition']}", value, theirs, 0.01, known)
            for name, value, theirs, known in figures
        ]
    return CheckTable("The same conditions, with the study's two mistakes mended", tuple(checks))
