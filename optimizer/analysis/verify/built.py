"""Against built vessels: the lines and examples of Estrada (2016), and nine real propellers."""

from dataclasses import asdict
from typing import Any

from optimizer.checks import Check, CheckTable, Known
from optimizer.config.loading import load
from optimizer.config.schema.study import Config
from optimizer.hull.hydrostatics import hydrostatics
from optimizer.hull.parent import parent_hull
from optimizer.hull.propeller import M_PER_IN, Propeller
from optimizer.hull.resistance import form_of
from optimizer.tables.shipped import shipped
from optimizer.vessel.built import (
    DIMENSIONS,
    TYPES,
    built_vessels,
    estrada_dimensions,
    estrada_lines,
)
from optimizer.vessel.propulsion import select_propeller

_LINES = ("capacity", "length_over_beam", "beam_over_depth", "cp", "cb", "cw")
#: The slope and intercept of each of `_LINES` (equations 4.1.1 to 4.3.12), a row a type.
# fmt: off
_EQUATIONS = (
    ((2.0312, -0.1905), (0.138, 2.288), (0.0117, 2.244),
     (0.0004, 0.8206), (-0.005, 0.6086), (-0.0043, 0.8908)),
    ((0.1145, 7.0384), (0.0714, 2.0507), (-0.0145, 2.4677),
     (-0.0015, 0.6452), (-0.0019, 0.5083), (-0.0035, 0.8653)),
    ((7.436, -83.557), (0.0272, 2.703), (-0.015, 2.5475),
     (-0.0037, 0.6867), (0.0005, 0.4288), (-0.0035, 0.9106)),
    ((6.3535, -63.348), (0.0218, 2.9662), (0.0018, 2.1112),
     (-0.0084, 0.8202), (-0.0037, 0.5548), (-0.0004, 0.849)),
    ((6.8868, -75.531), (0.0231, 2.8358), (-0.0393, 2.9813),
     (0.0003, 0.6659), (0.0027, 0.4464), (0.0031, 0.7166)),
    ((22.348, -357.46), (0.0038, 3.4019), (0.1519, 1.5569),
     (0.0007, 0.8791), (0.0021, 0.8187), (0.0029, 0.8635)),
    ((12.766, -186.08), (-0.0118, 4.393), (0.2595, -2.1114),
     (0.0004, 0.8714), (0.0013, 0.8338), (-0.0012, 1.013)),
)
# fmt: on
#: The capacity, then length, beam, depth, Cb, Cp, Cm and Cw (Tables 5.1 to 5.7), a row a type.
_EXAMPLES = (
    (24, 11.91, 3.03, 1.27, 0.549, 0.825, 0.665, 0.840),
    (9.9, 24.99, 6.52, 3.10, 0.461, 0.608, 0.758, 0.778),
    (57.15, 18.92, 5.88, 2.60, 0.438, 0.617, 0.711, 0.844),
    (101, 25.87, 7.59, 3.52, 0.459, 0.603, 0.761, 0.839),
    (63.67, 20.21, 6.21, 2.77, 0.501, 0.660, 0.759, 0.779),
    (499, 38.32, 10.80, 1.46, 0.899, 0.906, 0.993, 0.975),
    (380, 44.34, 11.46, 1.22, 0.891, 0.854, 1.044, 0.960),
)

_TRANSOM_BEAM = "The example takes L/B as 3.407, where its equation 4.2.14 gives 3.530"
_RATIOS = "The example takes L/B 3.253 and B/D 2.244, where its equations give 3.303 and 2.187"
_DOUBLE_ENDED_CP = "The example takes Cp as 0.660, where its equation 4.2.22 gives 0.672"
_LIGHTER_CP = "The example takes Cp as 0.854, where its equation 4.3.10 gives 0.889"
_SLIPS = {
    ("longliner_transom", "beam_m"): Known(_TRANSOM_BEAM, -0.28, -0.25),
    ("longliner_transom", "depth_m"): Known(_TRANSOM_BEAM, -0.14, -0.11),
    ("longliner_double_ended", "beam_m"): Known(_RATIOS, -0.11, -0.08),
    ("longliner_double_ended", "depth_m"): Known(_RATIOS, 0.01, 0.04),
    ("longliner_double_ended", "cp"): Known(_DOUBLE_ENDED_CP, 0.009, 0.015),
    ("longliner_double_ended", "cm"): Known(_DOUBLE_ENDED_CP, -0.016, -0.010),
    ("lighter", "cp"): Known(_LIGHTER_CP, 0.032, 0.038),
    ("lighter", "cm"): Known(_LIGHTER_CP, -0.043, -0.037),
}
_SELECTED = (
    "Ours is the most efficient B-series propeller for the engine, not the one that the yard "
    "fitted. They differ by under a quarter"
)


def tables() -> list[CheckTable]:
    return [*_estrada(), _propellers()]


def _estrada() -> list[CheckTable]:
    equations, examples = [], []
    for kind, printed, (capacity, *figures) in zip(TYPES, _EQUATIONS, _EXAMPLES, strict=True):
        lines = estrada_lines(built_vessels(kind, with_misprint=True))
        for name, (slope, intercept) in zip(_LINES, printed, strict=True):
            our_intercept, our_slope = lines[name].coef.astype(float).tolist()
            equations += [
                _term(f"{kind}: {name}, slope", our_slope, slope),
                _term(f"{kind}: {name}, intercept", our_intercept, intercept),
            ]
        computed = asdict(estrada_dimensions(lines, capacity))
        examples += [
            _example(kind, name, value, figure)
            for (name, value), figure in zip(computed.items(), figures, strict=True)
        ]
    return [
        CheckTable("Lines fitted to built vessels (Estrada 2016, section 4)", tuple(equations)),
        CheckTable("Dimensions from capacity (Estrada 2016, Tables 5.1 to 5.7)", tuple(examples)),
    ]


def _term(name: str, computed: float, printed: float) -> Check:
    """To the last printed place, or 0.3%: the annex rounds the figures that he fitted."""
    return Check(name, computed, printed, max(0.0001, 0.003 * abs(printed)))


def _example(kind: str, name: str, computed: float, printed: float) -> Check:
    """He worked from slopes of four decimals, which moves a coefficient by up to 0.003."""
    tolerance = 0.02 if name in DIMENSIONS else 0.003
    return Check(f"{kind}: {name}", computed, printed, tolerance, _SLIPS.get((kind, name)))


def _propellers() -> CheckTable:
    config, checks = load(Config, "corrected"), []
    for vessel in shipped("inputs/fleet_vessels.csv").to_dict("records"):
        screw = _propeller_for(vessel, config)
        for size, ours_m in (("diameter_in", screw.diameter_m), ("pitch_in", screw.pitch_m)):
            label, fitted_in = f"vessel {vessel['vessel']}: {size}", vessel[f"propeller_{size}"]
            known = Known(_SELECTED, -fitted_in / 4, fitted_in / 4)
            checks.append(Check(label, ours_m / M_PER_IN, fitted_in, 1, known))
    return CheckTable("Propellers of nine real seiners (Coloma 2007, Table 8)", tuple(checks))


def _propeller_for(vessel: dict[str, Any], config: Config) -> Propeller:
    """For a real seiner's engine, gearbox, blades and speed, on the parent hull at its size."""
    hull = parent_hull().scaled(vessel["length_m"], vessel["beam_m"], vessel["depth_m"])
    form = form_of(hull, hydrostatics(hull, vessel["draft_m"]).displacement_t)
    drive = {
        "machinery.propeller.rpm": vessel["engine_rpm"] / vessel["gear_ratio"],
        "machinery.propeller.blades": vessel["blades"],
    }
    study = config.with_values(drive)
    return select_propeller(form, vessel["engine_hp"], vessel["speed_kn"], study)
