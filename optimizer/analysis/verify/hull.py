"""The parent hull against the hydrostatics, loadings and GZ curves of Coloma (2007)."""

import numpy as np
import pandas as pd

from optimizer.checks import Cause, Check, CheckTable, Reworked, unexplained
from optimizer.hull.hydrostatics import Hydrostatics, hydrostatic_table
from optimizer.hull.loading import Loading, total
from optimizer.hull.parent import parent_hull
from optimizer.hull.stability import gz_curve
from optimizer.tables.shipped import shipped
from optimizer.vessel.replayed import LIGHTSHIP_T, printed_weights

_DENSITY_T_M3 = 1 / 0.976
#: The printed LCB and LCF are measured from this far forward of station 10, as inferred from them.
_ORIGIN_M = 0.84

_MISPRINTED_DRAFT_M = 2.47
_MISPRINT = "The printed 200.0 m³ is off Coloma's own curve: the waterplanes give 198.1"
_WETTED = (
    "The printed wetted area is up to 5% below that of a mesh of the offsets. Leaving out the "
    "transom accounts for only a half to two thirds of that"
)
_RECORDED_WETTED_M2 = {1.94: 154.3, 2.22: 168.5, 2.40: 177.6, 2.47: 181.1, 2.54: 184.7}


def tables() -> list[CheckTable]:
    return [_hydrostatics(), _loadings(), _gz_curves()]


def _hydrostatics() -> CheckTable:
    printed = shipped("published/hydrostatics.csv")
    computed = hydrostatic_table(parent_hull(), printed["draft_m"], _DENSITY_T_M3)
    rows = zip(computed, printed.to_dict("records"), strict=True)
    checks = tuple(check for ours, theirs in rows for check in _draft_checks(ours, theirs, printed))
    return CheckTable("Hydrostatics of the parent hull (Coloma 2007, section 4.3)", checks)


def _draft_checks(
    ours: Hydrostatics, printed: dict[str, float], table: pd.DataFrame
) -> list[Check]:
    def check(name: str, tolerance: float, cause: Cause | None = None, origin: float = 0) -> Check:
        label, value = f"{name} at {ours.draft_m:.2f} m", getattr(ours, name) - origin
        return Check(label, value, printed[name], tolerance, cause, fitted=bool(origin))

    misprint = None
    if ours.draft_m == _MISPRINTED_DRAFT_M:
        layer = table[table["draft_m"] <= ours.draft_m].tail(2)
        layer_m3 = np.trapezoid(layer["waterplane_area_m2"], layer["draft_m"])
        misprint = Reworked(_MISPRINT, layer["volume_m3"].iloc[0] + layer_m3)
    wetted_m2 = printed["wetted_area_m2"]
    wetted = unexplained(_WETTED, _RECORDED_WETTED_M2.get(ours.draft_m))
    return [
        check("volume_m3", 0.005 * printed["volume_m3"], misprint),
        check("waterplane_area_m2", 0.005 * printed["waterplane_area_m2"]),
        check("wetted_area_m2", 0.01 * wetted_m2, wetted),
        check("bml_m", 0.01 * printed["bml_m"]),
        *(check(name, 0.02) for name in ("kb_m", "bmt_m", "kmt_m")),
        *(check(name, 0.02, origin=_ORIGIN_M) for name in ("lcb_m", "lcf_m")),
    ]


def _loadings() -> CheckTable:
    """The printed centres are those of the deadweight alone: the lightship has none."""
    printed = shipped("published/gz_curves.csv").groupby("condition").first()
    checks = []
    for number, aboard in enumerate(map(total, printed_weights()), start=1):
        figures = {
            "displacement_t": aboard.displacement_t + LIGHTSHIP_T,
            "lcg_m": aboard.lcg_m,
            "kg_m": aboard.kg_m,
        }
        checks += [
            Check(f"{name} in condition {number}", value, float(printed.loc[number, name]), 0.011)
            for name, value in figures.items()
        ]
    title = "Loadings, with no lightship in the centres, as printed (Coloma 2007, Table 39)"
    return CheckTable(title, tuple(checks))


def _gz_curves() -> CheckTable:
    checks = []
    for number, printed in shipped("published/gz_curves.csv").groupby("condition"):
        loading = Loading(*printed[["displacement_t", "lcg_m", "kg_m"]].iloc[0])
        curve = gz_curve(parent_hull(), loading, printed["heel_deg"], _DENSITY_T_M3)
        checks += [
            Check(f"gz_m in condition {number} at {heel_deg:g}°", float(ours_m), printed_m, 0.01)
            for heel_deg, ours_m, printed_m in zip(
                curve.heel_deg, curve.gz_m, printed["gz_m"], strict=True
            )
        ]
    return CheckTable("GZ curves, free to trim (Coloma 2007, Annex G)", tuple(checks))
