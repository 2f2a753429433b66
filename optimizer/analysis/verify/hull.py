"""The parent hull against the hydrostatics, loadings and GZ curves of Coloma (2007)."""

from optimizer.checks import Check, CheckTable, Known
from optimizer.hull.hydrostatics import Hydrostatics, hydrostatic_table
from optimizer.hull.loading import Loading, Weight, total
from optimizer.hull.parent import parent_hull
from optimizer.hull.stability import gz_curve
from optimizer.tables.shipped import shipped

_DENSITY_T_M3 = 1 / 0.976
#: The study's hydrostatic table measures LCB and LCF from this far forward of station 10.
_ORIGIN_M = 0.84
_LIGHTSHIP_T = 86.07

_MISPRINTED_DRAFT_M = 2.47
_MISPRINT = Known(
    "The printed 200.0 m³ is off the study's own curve, which gives 198.0", -2.2, -1.8
)
_WETTED = "The printed wetted area is 2.5% to 5% below that of a mesh of the offsets and transom"


def tables() -> list[CheckTable]:
    return [_hydrostatics(), _loadings(), _gz_curves()]


def _hydrostatics() -> CheckTable:
    printed = shipped("published/hydrostatics.csv")
    computed = hydrostatic_table(parent_hull(), printed["draft_m"], _DENSITY_T_M3)
    rows = zip(computed, printed.to_dict("records"), strict=True)
    checks = tuple(check for ours, theirs in rows for check in _draft_checks(ours, theirs))
    return CheckTable("Hydrostatics of the parent hull (Coloma 2007, section 4.3)", checks)


def _draft_checks(ours: Hydrostatics, printed: dict[str, float]) -> list[Check]:
    def check(name: str, tolerance: float, known: Known | None = None, origin: float = 0) -> Check:
        label = f"{name} at {ours.draft_m:.2f} m"
        return Check(label, getattr(ours, name) - origin, printed[name], tolerance, known)

    misprint = _MISPRINT if ours.draft_m == _MISPRINTED_DRAFT_M else None
    wetted_m2 = printed["wetted_area_m2"]
    wetted = Known(_WETTED, 0.025 * wetted_m2, 0.05 * wetted_m2)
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
    for number, items in shipped("published/loading_conditions.csv").groupby("condition"):
        aboard = total(Weight(row.item, row.mass_t, row.x_m, row.z_m) for row in items.itertuples())
        figures = {
            "displacement_t": aboard.displacement_t + _LIGHTSHIP_T,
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
