"""The sheet's hull, with its hydrostatics and cross curves, and its stability."""

from contextlib import suppress

import numpy as np

from optimizer.arrays import Floats
from optimizer.concepts import afloat
from optimizer.concepts.catamaran import stability
from optimizer.concepts.catamaran.boat import Boat
from optimizer.concepts.catamaran.settings import Settings
from optimizer.concepts.drawings import CrossCurves, HydrostaticCurves, LinesPlan
from optimizer.concepts.sheet import Column, Part, Quantity, Requirement, Table
from optimizer.hull.geometry import Hull
from optimizer.hull.hydrostatics import hydrostatic_table
from optimizer.hull.stability import CannotFloatError, cross_curves
from optimizer.text import Text, joined

_CONDITIONS = {
    "departure": Text("Departure", "Salida"),
    "arrival": Text("Arrival", "Llegada"),
    "full_load": Text("Full load", "Plena carga"),
}
_HEELS_DEG = (5, 10, 20, 30, 50, 70, 90)

_HULL_NOTE = Text(
    "Tantaleán (2022) prints no offsets. This hull is drawn to its coefficients and centres, with "
    "a transom, upright topsides and a watertight deck over the tunnel. LCB is forward of half the "
    "waterline's length.",
    "Tantaleán (2022) no trae cartilla de trazado. Este casco se traza con sus coeficientes y "
    "centros, con espejo, costados verticales y una cubierta estanca sobre el túnel. LCB se mide a "
    "proa de la mitad de la flotación.",
)
_STABILITY_NOTES = (
    Text(
        "The criteria are those of IMO A.749(18) and, marked HSC, those for high-speed "
        "multihulls. A catamaran's GZ peaks as one hull leaves the water, often short of 25°; "
        "an administration may then accept the multihull criteria instead.",
        "Los criterios son los de OMI A.749(18) y, marcados HSC, los de multicascos de gran "
        "velocidad. El GZ de un catamarán culmina al salir un casco del agua, a menudo antes de "
        "25°; la administración puede entonces aceptar los criterios de multicascos.",
    ),
    Text(
        "The heeling lever is a gust on a wind of {wind:.0f} Pa, plus the worse of everyone at one "
        "rail and a turn. Tantaleán (2022) takes 56 Pa, no people and no speed. It also moves the "
        "structure's centre by up to 1 m between conditions; here it stays put.",
        "El brazo escorante es una racha sobre un viento de {wind:.0f} Pa, más lo peor entre todos "
        "a una banda y un giro. Tantaleán (2022) toma 56 Pa, sin personas ni velocidad. Además "
        "mueve hasta 1 m el centro de la estructura entre condiciones; aquí no se mueve.",
    ),
)
_UPENDS = Text(
    "{condition}: at {heel:g}° of heel the boat goes down by one end, and its GZ curve stops.",
    "{condition}: a {heel:g}° de escora el barco se hunde por un extremo y su curva GZ termina.",
)


def hull_part(settings: Settings, boat: Boat) -> Part:
    size, hull = boat.layout.size, boat.hull
    table = hydrostatic_table(hull, size.draft_m * np.linspace(0.4, 1, 7))
    design, displacements_t = table[-1], [row.displacement_t for row in table]
    heels_deg, kn_m = _cross_curves(hull, displacements_t)
    kn_columns = [
        Column("displacement_t", "Δ", "t", ".2f"),
        *(Column(f"kn_{heel}_m", f"{heel}°", spec=".2f") for heel in heels_deg),
    ]
    kn_title = Text("Cross curves: KN in metres", "Curvas cruzadas: KN en metros")
    kn_rows = np.column_stack([displacements_t, kn_m]).tolist()
    tunnel = Text("Tunnel's height above the keel", "Altura del túnel sobre la quilla")
    wetted = Text("Wetted area", "Superficie mojada")
    return Part(
        "hull",
        Text("Hull", "Casco"),
        quantities=[
            Quantity("wetted_area_m2", wetted, design.wetted_area_m2, "m²"),
            Quantity("tunnel_m", tunnel, boat.wet_deck_m, "m"),
        ],
        tables=[
            afloat.hydrostatics_table(table),
            Table("cross_curves", kn_title, kn_columns, kn_rows),
        ],
        notes=[_HULL_NOTE],
        drawings=[
            LinesPlan(
                Text("The lines, as generated.", "Las formas generadas."), hull, size.draft_m
            ),
            HydrostaticCurves(Text("Hydrostatic curves.", "Curvas hidrostáticas."), table),
            CrossCurves(
                Text("Cross curves.", "Curvas cruzadas."), displacements_t, heels_deg, kn_m
            ),
        ],
    )


def _cross_curves(hull: Hull, displacements_t: list[float]) -> tuple[tuple[int, ...], Floats]:
    """As far as the boat can be heeled: a very wide one stands on end before 90°."""
    for count in range(len(_HEELS_DEG), 1, -1):
        with suppress(CannotFloatError):
            return _HEELS_DEG[:count], cross_curves(hull, displacements_t, _HEELS_DEG[:count])
    return _HEELS_DEG[:1], cross_curves(hull, displacements_t, _HEELS_DEG[:1])


def stability_part(settings: Settings, boat: Boat) -> Part:
    judged = {key: stability.in_condition(settings, boat, key) for key in _CONDITIONS}
    conditions = [
        afloat.Condition(key, _CONDITIONS[key], each.loading, each.general)
        for key, each in judged.items()
    ]
    return Part(
        "stability",
        Text("Stability", "Estabilidad"),
        tables=[afloat.conditions_table(conditions)],
        checks=[
            *afloat.criteria_checks(conditions),
            *(check for key, each in judged.items() for check in _multihull_checks(key, each)),
        ],
        flags=[
            _UPENDS.format(condition=each.label, heel=each.assessment.upends_deg)
            for each in conditions
            if each.assessment.upends_deg is not None
        ],
        notes=[note.format(wind=settings.stability.wind_pa) for note in _STABILITY_NOTES],
        drawings=[afloat.gz_drawing(conditions, stability.ALL_SHIPS.gz_from_30_m)],
    )


def _multihull_checks(condition: str, judged: stability.Stability) -> list[Requirement]:
    def check(name: str, label: Text, least: float | None, most: float | None) -> Requirement:
        unit, spec = ("°", ".1f") if name.endswith("_deg") else ("m·rad", ".3f")
        key, label = f"{condition}.hsc.{name}", joined([_CONDITIONS[condition], label], ", HSC: ")
        return Requirement(key, label, getattr(judged, name), least, most, unit, spec)

    area = Text("area to the largest GZ", "área hasta el GZ máximo")
    peak = Text("heel of the largest GZ", "escora del GZ máximo")
    heel = Text("heel under the lever", "escora con el brazo escorante")
    residual = Text("area left for rolling", "área residual de balance")
    return [
        check("area_to_peak_m_rad", area, judged.least_area_to_peak_m_rad, None),
        check("heel_of_max_gz_deg", peak, stability.LEAST_HEEL_OF_MAX_GZ_DEG, None),
        check("steady_heel_deg", heel, None, stability.MOST_STEADY_HEEL_DEG),
        check("residual_area_m_rad", residual, stability.LEAST_RESIDUAL_AREA_M_RAD, None),
    ]
