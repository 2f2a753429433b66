"""Against built vessels: the lines and examples of Estrada (2016), and nine real propellers."""

from dataclasses import asdict
from typing import Any

from numpy.polynomial import Polynomial

from optimizer.checks import Check, CheckTable, Reworked, unexplained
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
_ERRORS = {
    "longliner_transom": dict.fromkeys(("beam_m", "depth_m"), _TRANSOM_BEAM),
    "longliner_double_ended": dict.fromkeys(("beam_m", "depth_m"), _RATIOS)
    | dict.fromkeys(("cp", "cm"), _DOUBLE_ENDED_CP),
    "lighter": dict.fromkeys(("cp", "cm"), _LIGHTER_CP),
}
_REFITTED = "Refitted to the annex, these are within 0.3%. The annex may round what Estrada fitted"
_RECORDED_TERMS = {
    "shrimp_trawler: capacity, slope": 0.1142,
    "shrimp_trawler: capacity, intercept": 7.0457,
    "purse_seiner: cb, intercept": 0.4286,
    "lighter: capacity, intercept": -185.87,
}
_SELECTED = (
    "Ours is the most efficient B-series propeller for the engine. How the yards chose theirs is "
    "not known"
)
#: Our diameter and pitch for each vessel, in inches.
# fmt: off
_RECORDED_PROPELLERS = {
    1: (63.2, 44.7), 2: (72.2, 52.7), 3: (72.2, 52.7), 4: (78.1, None), 5: (78.1, None),
    6: (73.9, 47.3), 7: (73.9, None), 8: (69.1, 46.8), 9: (75.6, 53.1),
}
# fmt: on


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
        his_lines = {
            name: Polynomial(terms[::-1]) for name, terms in zip(_LINES, printed, strict=True)
        }
        reworked = asdict(estrada_dimensions(his_lines, capacity))
        examples += [
            _example(kind, name, value, figure, reworked[name])
            for (name, value), figure in zip(computed.items(), figures, strict=True)
        ]
    return [
        CheckTable("Lines fitted to built vessels (Estrada 2016, section 4)", tuple(equations)),
        CheckTable("Dimensions from capacity (Estrada 2016, Tables 5.1 to 5.7)", tuple(examples)),
    ]


def _term(name: str, computed: float, printed: float) -> Check:
    """To the last printed place, or to 0.05% as for the curves of Coloma (2007)."""
    cause = unexplained(_REFITTED, _RECORDED_TERMS.get(name))
    return Check(name, computed, printed, max(0.0001, 0.0005 * abs(printed)), cause)


def _example(kind: str, name: str, computed: float, printed: float, reworked: float) -> Check:
    """He worked from slopes of four decimals, which moves a coefficient by up to 0.003."""
    tolerance = 0.02 if name in DIMENSIONS else 0.003
    error = _ERRORS.get(kind, {}).get(name)
    cause = Reworked(error, reworked) if error else None
    return Check(f"{kind}: {name}", computed, printed, tolerance, cause)


def _propellers() -> CheckTable:
    config, checks = load(Config, "corrected"), []
    for vessel in shipped("inputs/fleet_vessels.csv").to_dict("records"):
        screw = _propeller_for(vessel, config)
        ours_m = {"diameter_in": screw.diameter_m, "pitch_in": screw.pitch_m}
        for size, recorded in zip(ours_m, _RECORDED_PROPELLERS[vessel["vessel"]], strict=True):
            label, built_in = f"vessel {vessel['vessel']}: {size}", vessel[f"propeller_{size}"]
            cause = unexplained(_SELECTED, recorded)
            checks.append(Check(label, ours_m[size] / M_PER_IN, built_in, 1, cause))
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
