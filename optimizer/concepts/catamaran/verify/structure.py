"""Tantaleán's scantlings and weight estimates, worked again from the printed inputs."""

from collections.abc import Iterator
from dataclasses import replace

from optimizer.checks import Cause, Check, Repeated, Reworked
from optimizer.concepts.catamaran import scantlings, sea_loads, weights
from optimizer.concepts.catamaran.boat import Boat
from optimizer.concepts.catamaran.settings import Settings

#: Tantaleán works with a block coefficient of 0.4098 and prints 0.41.
_ROUNDING = 0.002

_LOADS = {
    "vertical_acceleration_g": 0.80,
    "transverse_acceleration_g": 1.13,
    "impact_moment_kn_m": 100.95,
    "hogging_moment_kn_m": 264.83,
    "sagging_moment_kn_m": 297.94,
    "shear_kn": 93.74,
    "cross_moment_kn_m": 47.66,
    "cross_shear_kn": 18.33,
    "cross_torsion_kn_m": 90.32,
}
_PLATES_FOR_LOAD_MM = {
    "keel": 6.11,
    "bottom": 4.11,
    "side": 3.56,
    "deck": 2.94,
    "collision_bulkhead": 2.58,
    "watertight_bulkhead": 2.26,
    "deckhouse": 3.36,
}
_LEAST_PLATES_MM = {
    "bottom": 3.52,
    "side": 3.02,
    "watertight_bulkhead": 2.52,
    "centre_girder": 4.63,
    "floors": 3.42,
}
_MODULI_CM3 = {
    "bottom_longitudinals": 15.93,
    "floors": 15.93,
    "centre_girder": 23.10,
    "side_frames": 12.64,
    "side_longitudinals": 15.93,
    "web_frames": 57.35,
    "side_stringers": 48.78,
    "deck_longitudinals": 18.96,
    "deck_beams": 7.37,
    "bulkhead_stiffeners": 45.35,
    "bulkhead_webs": 21.20,
    "deckhouse": 14.48,
}
#: Table 36.
_SUMMARY_CM3 = {
    "side_frames": 13.12,
    "deck_beams": 18.43,
    "deck_longitudinals": 47.39,
    "bottom_longitudinals": 16.53,
    "deckhouse": 17.57,
}


def _near(name: str, computed: float, printed: float, cause: Cause | None = None) -> Check:
    return Check(name, computed, printed, max(0.0051, _ROUNDING * printed), cause)


def design_loads(settings: Settings, boat: Boat) -> Iterator[Check]:
    size, cb = boat.layout.size, scantlings.rule_cb(boat.layout.size, settings.structure)
    service = settings.requirements.speed_kn, settings.structure.wave_height_m
    as_published = sea_loads.sea_loads(replace(size, cb=cb), *service)
    for name, printed in _LOADS.items():
        yield _near(f"{name}, at 9.31 t", getattr(as_published, name), printed)
    light = (
        "Tantaleán's loads are for 9.31 t, from a block coefficient of 0.41 on the beam of the two "
        "hulls. On that beam it is 0.685, and the boat displaces 15.56 t."
    )
    afloat = sea_loads.sea_loads(size, *service)
    for name in ("shear_kn", "cross_moment_kn_m"):
        cause = Repeated(light, getattr(as_published, name))
        yield _near(f"{name}, at 15.56 t", getattr(afloat, name), _LOADS[name], cause)
    yield _near("bottom pressure, kPa", sea_loads.bottom_pressure_kpa(size, cb), 19.64)
    yield _near("side pressure, kPa", sea_loads.side_pressure_kpa(size, cb), 4.85)


def plates_and_stiffeners(settings: Settings, boat: Boat) -> Iterator[Check]:
    size, given = boat.layout.size, settings.structure
    plates = scantlings.plates(size, given)
    stiffeners = scantlings.stiffeners(size, given, boat.layout.hold_m(given.frame_spacing_m))
    yield _near("material factor K", scantlings.material_factor(given), 0.88)
    yield Check("keel width, mm", scantlings.keel_width_mm(size), 644.34, 0.005)
    for name, printed in _PLATES_FOR_LOAD_MM.items():
        yield _near(f"{name} plate for its load, mm", plates[name].for_load_mm, printed)
    for name, printed in _LEAST_PLATES_MM.items():
        yield _near(f"{name} plate, least, mm", plates[name].least_mm, printed)
    lesser = Repeated(
        "Table 35 gives the rules' least thickness, but the load governs.", plates["side"].least_mm
    )
    yield _near("side plate in Table 35, mm", plates["side"].required_mm, 3.02, lesser)
    for name, printed in _MODULI_CM3.items():
        yield _near(f"{name} modulus, cm³", stiffeners[name].required_cm3, printed)
    stale = "Table 36 does not repeat the moduli worked out before it. Its own are all larger."
    for name, printed in _SUMMARY_CM3.items():
        label, cause = f"{name} modulus in Table 36, cm³", Reworked(stale, _MODULI_CM3[name])
        yield _near(label, stiffeners[name].required_cm3, printed, cause)


def weight(settings: Settings, boat: Boat) -> Iterator[Check]:
    size, found = boat.layout.size, boat.layout.structure
    yield Check("Watson's numeral", weights.watson_numeral(size), 65.29, 0.005)
    yield Check("Watson and Gilfillan, t", found.watson_t, 3.37, 0.006)
    yield Check("Osorio, t", found.osorio_t, 2.17, 0.006)
    yield Check("numeral for two hulls", weights.twin_numeral(size), 59.88, 0.006)
    yield Check("two hulls at K 0.036, t", found.twin_t, 5.45, 0.006, fitted=True)
    yield Check("mean at K 0.036, t", found.mean_t, 3.66, 0.006, fitted=True)
    stated = weights.estimates(size, settings.weights.watson_k, twin_k=0.038)
    error = "Tantaleán states a K of 0.038, and the result follows only from 0.036."
    yield Check(
        "two hulls at K 0.038, t", stated.twin_t, 5.45, 0.006, Repeated(error, found.twin_t)
    )
    yield Check("mean at K 0.038, t", stated.mean_t, 3.66, 0.006, Repeated(error, found.mean_t))
