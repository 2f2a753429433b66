"""The stability analysis of Coloma (2007, section 4.4), as printed and as it should be."""

import math
from collections.abc import Iterator
from typing import Any

from optimizer.checks import Check, CheckTable, Repeated, Reworked
from optimizer.config.loading import load
from optimizer.config.schema.study import Config
from optimizer.hull.parent import parent_hull
from optimizer.tables.shipped import shipped
from optimizer.vessel.replayed import LIGHTSHIP_T, replayed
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
_STRAY_GM = "The printed GM of 1.22 m is off Coloma's own GZ at 5°, which gives 1.17 m"
_GM_LIMIT = Reworked(
    "Coloma holds GM to 0.15 m, the limit for cargo ships. Fishing vessels need 0.35 m", 0.35
)
_RAISES_KG = "Coloma leaves the 86 t lightship out of the centre of gravity, which is then too low"
_LOWERS_GZ = (
    "So the righting levers are too large. On arrival, in condition 4, GZ misses the 0.20 m "
    "required"
)


def tables() -> list[CheckTable]:
    config = load(Config, "corrected")
    return [_as_printed(config), _corrected(config)]


def _conditions(config: Config, *, corrected: bool) -> Iterator[tuple[Judged, dict[str, Any]]]:
    """Each of the four, with its printed figures and the first point of its GZ curve."""
    first = shipped("published/gz_curves.csv").groupby("condition").first()
    printed = shipped("published/stability_criteria.csv").join(first, on="condition")
    conditions = replayed(config.stability, corrected=corrected).conditions
    return zip(conditions, printed.to_dict("records"), strict=True)


def _as_printed(config: Config) -> CheckTable:
    checks = []
    for ours, printed in _conditions(config, corrected=False):
        for name, tolerance in _TOLERANCES.items():
            value = ours.value(name.replace("_m_deg", "_m_rad"))
            value = math.degrees(value) if name.endswith("_m_deg") else value
            cause = None
            if (name, printed["condition"]) == ("gm_m", 2):
                slope_m = printed["gz_m"] / math.sin(math.radians(printed["heel_deg"]))
                cause = Reworked(_STRAY_GM, slope_m)
            label = f"{name} in condition {printed['condition']}"
            checks.append(Check(label, value, printed[name], tolerance, cause))
    title = "Stability in the conditions of Table 39, as printed (Coloma 2007, section 4.4)"
    return CheckTable(title, tuple(checks))


def _corrected(config: Config) -> CheckTable:
    checks = []
    lightship_kg_m = config.stability.lightship.kg_share * parent_hull().depth_m
    as_coloma = replayed(config.stability, corrected=False).conditions
    pairs = zip(_conditions(config, corrected=True), as_coloma, strict=True)
    for (ours, printed), repeated in pairs:
        required_m = printed["gm_m"] / printed["gm_over_required"]
        share = LIGHTSHIP_T / printed["displacement_t"]
        higher = Reworked(_RAISES_KG, (1 - share) * printed["kg_m"] + share * lightship_kg_m)
        smaller = Repeated(_LOWERS_GZ, repeated.value("gz_from_30_m"))
        figures = (
            ("least gm_m", config.stability.criteria.gm_m, required_m, _GM_LIMIT),
            ("kg_m", ours.loading.kg_m, printed["kg_m"], higher),
            ("gz_from_30_m", ours.value("gz_from_30_m"), printed["gz_from_30_m"], smaller),
        )
        checks += [
            Check(f"{name} in condition {printed['condition']}", value, theirs, 0.01, cause)
            for name, value, theirs, cause in figures
        ]
    return CheckTable("The same conditions, with Coloma's two errors corrected", tuple(checks))
