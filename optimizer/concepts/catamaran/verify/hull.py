"""The generated hull against the study's hydrostatics, cross curves, GZ and resistance.

A printed curve is checked at its worst point, so one check bounds the whole curve.
"""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from optimizer.arrays import Floats, Value
from optimizer.checks import Check, CheckTable, Known
from optimizer.concepts.catamaran import powering, stability
from optimizer.concepts.catamaran.boat import Boat
from optimizer.hull.hydrostatics import hydrostatic_table, hydrostatics
from optimizer.hull.loading import Loading
from optimizer.hull.stability import cross_curves
from optimizer.tables.shipped import shipped

#: How near a hull generated without offsets is asked to come.
_SHARE, _CRITERIA_SHARE, _KN_M, _GZ_M, _PEAK_DEG = 0.03, 0.04, 0.05, 0.03, 1.0

_SHALLOW = "Fitted at 0.9 m, the generated hull is finer at the keel and fuller just above it."
_ENDS = "The study's waterplane has more of its area towards the ends than the generated one."
_TRANSOM = "Table 23 leaves out about the 2 m² of the transoms, which Table 26 counts."
_PEAK = (
    "GZ peaks sharply as one hull leaves the water, and the study tabulates it only every 10°. "
    "The generated hull peaks short of the 25° that A.749 asks for."
)
_HOLLOW = (
    "The hull is generated, and the length of the hollow behind its transom, which places the "
    "humps, is not printed. Six half-breadths are taken."
)
_AT_DESIGN_DRAFT = {
    "wetted_area_m2": (46.207, Known(_TRANSOM, 2.1, 2.3)),
    "kb_m": (0.494, None),
    "bmt_m": (3.488, None),
    "bml_m": (8.354, Known(_ENDS, -0.44, -0.39)),
}
_OVER_ALL_DRAFTS = {
    "displacement_t": Known(_SHALLOW, -0.31, -0.27),
    "wetted_area_m2": None,
    "waterplane_area_m2": Known(_SHALLOW, 0.68, 0.75),
    "lcb_m": None,
    "lcf_m": None,
    "kb_m": Known(_SHALLOW, 0.012, 0.015),
    "kmt_m": Known(_SHALLOW, 1.05, 1.14),
    "bml_m": Known(_ENDS, -0.51, -0.45),
}
_CRITERIA = {
    "departure: heel_of_max_gz_deg": Known(_PEAK, -1.8, -1.3),
    "departure: area_to_peak_m_deg": Known(_PEAK, -1.9, -1.4),
}
#: Stretches of the resistance curve, in knots, and the band of the worst difference in each.
_STRETCHES = ((6, 8.8, -2.2, -2.0), (9, 11, 1.6, 1.75), (11.2, 14, -1.75, -1.6))


def tables(boat: Boat) -> list[CheckTable]:
    return [
        CheckTable("Catamaran: hydrostatics (Tables 23, 25, 26)", tuple(_hydrostatics(boat))),
        CheckTable("Catamaran: cross curves (Tables 27, 28)", tuple(_cross_curves(boat))),
        CheckTable("Catamaran: stability (Tables 43-51, Annexes 7-9)", tuple(_stability(boat))),
        CheckTable("Catamaran: resistance (Table 39)", tuple(_resistance(boat))),
    ]


def _worst(
    name: str,
    at: Floats,
    computed: Floats,
    printed: Floats,
    tolerance: Value,
    known: Known | None = None,
) -> Check:
    """The point furthest out, in tolerances. `name` has a field for its place in `at`."""
    allowed = np.broadcast_to(tolerance, printed.shape)
    row = (np.abs(computed - printed) / allowed).argmax()
    label = name.format(at[row])
    return Check(label, float(computed[row]), float(printed[row]), float(allowed[row]), known)


def _hydrostatics(boat: Boat) -> Iterator[Check]:
    middle_m = boat.layout.size.waterline_length_m / 2
    design = hydrostatics(boat.hull, 0.9)
    yield Check("displacement_t at 0.9 m, fitted", design.displacement_t, 15.56, 0.005)
    yield Check("waterplane_area_m2 at 0.9 m, fitted", design.waterplane_area_m2, 19.628, 0.01)
    yield Check("lcb_m at 0.9 m, fitted", design.lcb_m + middle_m, 4.053, 0.005)
    yield Check("lcf_m at 0.9 m, fitted", design.lcf_m + middle_m, 4.097, 0.005)
    for name, (value, known) in _AT_DESIGN_DRAFT.items():
        yield Check(f"{name} at 0.9 m", getattr(design, name), value, _SHARE * value, known)
    printed = shipped("catamaran/hydrostatics.csv")
    drafts_m = printed["draft_m"].to_numpy()
    table = pd.DataFrame(hydrostatic_table(boat.hull, drafts_m))
    table[["lcb_m", "lcf_m"]] += middle_m
    for name, known in _OVER_ALL_DRAFTS.items():
        ours, theirs = table[name].to_numpy(), printed[name].to_numpy()
        label = f"{name}, worst of 12 drafts: {{}} m"
        yield _worst(label, drafts_m, ours, theirs, _SHARE * theirs, known)


def _cross_curves(boat: Boat) -> Iterator[Check]:
    printed = shipped("catamaran/cross_curves.csv").set_index("displacement_t")
    heels_deg = printed.columns.to_numpy(float)
    kn_m = cross_curves(boat.hull, printed.index.to_numpy(float), heels_deg)
    for (displacement_t, row), computed in zip(printed.iterrows(), kn_m, strict=True):
        label = f"KN at {displacement_t} t, worst of 12 heels: {{:g}}°"
        yield _worst(label, heels_deg, computed, row.to_numpy(), _KN_M)


def _stability(boat: Boat) -> Iterator[Check]:
    """At the printed weights and centres, under the study's own wind: a lever of a few mm."""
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
        yield _worst(label, heels_deg, gz_m, curves[name].to_numpy(), _GZ_M)
        values = {criterion.name: criterion.value for criterion in judged.general.criteria}
        values["area_to_peak_m_rad"] = judged.area_to_peak_m_rad
        values["residual_area_m_rad"] = judged.residual_area_m_rad
        for key, value in values.items():
            column = key.replace("_m_rad", "_m_deg")
            computed = value if column == key else math.degrees(value)
            label, printed = f"{name}: {column}", getattr(row, column)
            tolerance = _PEAK_DEG if key == "heel_of_max_gz_deg" else _CRITERIA_SHARE * printed
            yield Check(label, computed, printed, tolerance, _CRITERIA.get(label))


def _resistance(boat: Boat) -> Iterator[Check]:
    size, printed = boat.layout.size, shipped("catamaran/resistance.csv")
    speeds_kn, printed_kn = printed["speed_kn"].to_numpy(), printed["resistance_kn"].to_numpy()
    body = boat.layout.lines.underbody(size, size.draft_m)
    wetted_m2 = hydrostatics(boat.hull, size.draft_m).wetted_area_m2
    total_kn = powering.resistance(body, size.spacing_m, wetted_m2, speeds_kn).total_kn
    at_12_kn = float(total_kn[speeds_kn == 12][0])
    yield Check("kN at 12 kn", at_12_kn, 14.6, 0.05, Known(_HOLLOW, -0.8, -0.7))
    for low, high, least, most in _STRETCHES:
        within = (speeds_kn >= low) & (speeds_kn <= high)
        label = f"kN, worst from {low} to {high} kn: {{:g}} kn"
        figures = (speeds_kn[within], total_kn[within], printed_kn[within])
        yield _worst(label, *figures, 0.05, Known(_HOLLOW, least, most))
