"""The generated hull against Tantaleán's hydrostatics, cross curves, GZ and resistance.

A printed curve is checked at its worst point, so one check bounds the whole curve.
"""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from optimizer.arrays import Floats, Value
from optimizer.checks import Cause, Check, Reworked, Unexplained, unexplained
from optimizer.concepts.catamaran import powering, stability
from optimizer.concepts.catamaran.boat import Boat
from optimizer.concepts.catamaran.settings import Settings
from optimizer.hull.hydrostatics import hydrostatic_table, hydrostatics
from optimizer.hull.loading import Loading
from optimizer.hull.stability import cross_curves
from optimizer.tables.shipped import shipped

#: What IMO MSC.1/Circ.1229 allows between two programs for one ship: 2% on displacement, which is
#: taken for areas too, 1% on centres and metacentres, and 5 cm on the levers.
_AREA_SHARE, _CENTRE_SHARE, _LEVER_M = 0.02, 0.01, 0.05
#: The heel of a peak is printed in steps of about a degree.
_PEAK_DEG = 1.0

_GENERATED = "No offsets are printed, so the hull is generated. Its shape is the likely cause."
_TRANSOM = "Table 23 is 2 m² short of Table 26 at the same draft, about the area of the transoms."
_HOLLOW = (
    "The hull is generated, and the length of the hollow behind its transom, which places the "
    "humps, is not printed. Six half-breadths are taken."
)
#: What the lines are drawn to, at 0.9 m, with the tolerance of each.
_FITTED = {
    "displacement_t": (15.56, 0.005),
    "waterplane_area_m2": (19.628, 0.01),
    "lcb_m": (4.053, 0.005),
    "lcf_m": (4.097, 0.005),
}
_AT_DESIGN_DRAFT = {"kb_m": 0.494, "bmt_m": 3.488, "bml_m": 8.354}
_OVER_ALL_DRAFTS = (*_FITTED, "wetted_area_m2", "kb_m", "kmt_m", "bml_m")
#: Our own figures, where they are out of tolerance.
_RECORDED = {
    "kb_m at 0.9 m": 0.505,
    "bmt_m at 0.9 m": 3.55,
    "bml_m at 0.9 m": 7.94,
    "displacement_t, worst of 12 drafts: 0.356 m": 4.71,
    "waterplane_area_m2, worst of 12 drafts: 0.356 m": 18.6,
    "kb_m, worst of 12 drafts: 0.356 m": 0.217,
    "kmt_m, worst of 12 drafts: 0.356 m": 11.31,
    "bml_m, worst of 12 drafts: 0.921 m": 7.73,
    "departure: area_to_30_m_deg": 27.9,
    "departure: heel_of_max_gz_deg": 23.9,
    "departure: gm_m": 3.95,
    "departure: area_to_peak_m_deg": 19.3,
    "departure: residual_area_m_deg": 7.8,
    "arrival: gm_m": 3.27,
    "arrival: area_to_peak_m_deg": 21.7,
    "arrival: residual_area_m_deg": 6.51,
    "full_load: gm_m": 3.16,
    "full_load: residual_area_m_deg": 6.28,
}
#: Stretches of the resistance curve, in knots, and our figure at the worst point of each.
_STRETCHES = ((6, 8.8, 2.88), (9, 11, 7.47), (11.2, 14, 14.13))


def _check(
    name: str, computed: float, printed: float, tolerance: float, cause: Cause | None = None
) -> Check:
    return Check(
        name, computed, printed, tolerance, cause or unexplained(_GENERATED, _RECORDED.get(name))
    )


def _share(name: str) -> float:
    return _CENTRE_SHARE if name.endswith("_m") else _AREA_SHARE


def _worst(
    name: str,
    at: Floats,
    computed: Floats,
    printed: Floats,
    tolerance: Value,
    cause: Cause | None = None,
) -> Check:
    """The point furthest out, in tolerances. `name` has a field for its place in `at`."""
    allowed = np.broadcast_to(tolerance, printed.shape)
    row = (np.abs(computed - printed) / allowed).argmax()
    label = name.format(at[row])
    return _check(label, float(computed[row]), float(printed[row]), float(allowed[row]), cause)


def hydrostatic_curves(settings: Settings, boat: Boat) -> Iterator[Check]:
    middle_m = boat.layout.size.waterline_length_m / 2
    printed = shipped("catamaran/hydrostatics.csv")
    drafts_m = printed["draft_m"].to_numpy()
    table = pd.DataFrame(hydrostatic_table(boat.hull, [*drafts_m, 0.9]))
    table[["lcb_m", "lcf_m"]] += middle_m
    design, table = table.iloc[-1], table.iloc[:-1]
    for name, (value, tolerance) in _FITTED.items():
        yield Check(f"{name} at 0.9 m", design[name], value, tolerance, fitted=True)
    for name, value in _AT_DESIGN_DRAFT.items():
        yield _check(f"{name} at 0.9 m", design[name], value, _share(name) * value)
    in_table_26 = Reworked(_TRANSOM, float(np.interp(0.9, drafts_m, printed["wetted_area_m2"])))
    yield Check(
        "wetted_area_m2 at 0.9 m",
        design["wetted_area_m2"],
        46.207,
        _AREA_SHARE * 46.207,
        in_table_26,
    )
    for name in _OVER_ALL_DRAFTS:
        ours, theirs = table[name].to_numpy(), printed[name].to_numpy()
        label = f"{name}, worst of 12 drafts: {{}} m"
        yield _worst(label, drafts_m, ours, theirs, _share(name) * theirs)


def kn_curves(settings: Settings, boat: Boat) -> Iterator[Check]:
    printed = shipped("catamaran/cross_curves.csv").set_index("displacement_t")
    heels_deg = printed.columns.to_numpy(float)
    kn_m = cross_curves(boat.hull, printed.index.to_numpy(float), heels_deg)
    for (displacement_t, row), computed in zip(printed.iterrows(), kn_m, strict=True):
        label = f"KN at {displacement_t} t, worst of 12 heels: {{:g}}°"
        yield _worst(label, heels_deg, computed, row.to_numpy(), _LEVER_M)


def criteria(settings: Settings, boat: Boat) -> Iterator[Check]:
    """At the printed weights and centres, under the printed wind: a lever of a few mm."""
    curves = shipped("catamaran/gz_curves.csv")
    heels_deg, middle_m = curves["heel_deg"].to_numpy(), boat.layout.size.waterline_length_m / 2
    lever_m = stability.gust_lever_m(56, 7.486, 1.124, 12.508)
    yield Check("departure: wind lever, m", lever_m, 0.006, 0.0005)
    for row in shipped("catamaran/conditions.csv").itertuples():
        slack_t_m = row.free_surface_m * row.displacement_t
        loading = Loading(row.displacement_t, row.lcg_m - middle_m, row.kg_m, slack_t_m)
        judged = stability.judge(boat.hull, loading, lever_m)
        curve, name = judged.general.curve, row.condition
        gz_m = np.interp(heels_deg, curve.heel_deg, curve.gz_m)
        label = f"{name}: GZ, worst of 10 heels: {{}}°"
        yield _worst(label, heels_deg, gz_m, curves[name].to_numpy(), _LEVER_M)
        values = judged.general.values
        values["area_to_peak_m_rad"] = judged.area_to_peak_m_rad
        values["residual_area_m_rad"] = judged.residual_area_m_rad
        for key, value in values.items():
            column = key.replace("_m_rad", "_m_deg")
            computed = value if column == key else math.degrees(value)
            label, printed = f"{name}: {column}", getattr(row, column)
            fixed = {"heel_of_max_gz_deg": _PEAK_DEG, "gz_from_30_m": _LEVER_M}
            yield _check(label, computed, printed, fixed.get(key, _share(column) * printed))


def resistance(settings: Settings, boat: Boat) -> Iterator[Check]:
    size, printed = boat.layout.size, shipped("catamaran/resistance.csv")
    speeds_kn, printed_kn = printed["speed_kn"].to_numpy(), printed["resistance_kn"].to_numpy()
    body = boat.layout.lines.underbody(size, size.draft_m)
    wetted_m2 = hydrostatics(boat.hull, size.draft_m).wetted_area_m2
    total_kn = powering.resistance(body, size.spacing_m, wetted_m2, speeds_kn).total_kn
    at_12_kn = float(total_kn[speeds_kn == 12][0])
    yield Check("kN at 12 kn", at_12_kn, 14.6, 0.05, Unexplained(_HOLLOW, 13.85))
    for low, high, recorded in _STRETCHES:
        within = (speeds_kn >= low) & (speeds_kn <= high)
        label = f"kN, worst from {low} to {high} kn: {{:g}} kn"
        figures = (speeds_kn[within], total_kn[within], printed_kn[within])
        yield _worst(label, *figures, 0.05, Unexplained(_HOLLOW, recorded))
