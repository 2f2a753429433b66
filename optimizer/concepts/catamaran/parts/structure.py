"""The sheet's weights and scantlings."""

from dataclasses import asdict

from optimizer.concepts.catamaran import scantlings, sea_loads, weights
from optimizer.concepts.catamaran.boat import Boat
from optimizer.concepts.catamaran.parts.arrangement import SPACES
from optimizer.concepts.catamaran.settings import Settings
from optimizer.concepts.sheet import Column, Part, Quantity, Requirement, Table
from optimizer.text import Text

_ITEMS = SPACES | {
    "structure": Text("Hulls and deck", "Cascos y cubierta"),
    "superstructure": Text("Superstructure", "Superestructura"),
    "engines": Text("Engines", "Motores"),
    "persons": Text("People", "Personas"),
}
_ESTIMATES = {
    "watson_t": Text("Structure, by Watson and Gilfillan", "Estructura, según Watson y Gilfillan"),
    "osorio_t": Text("Structure, by Osorio", "Estructura, según Osorio"),
    "twin_t": Text("Structure, by Watson for two hulls", "Estructura, Watson para dos cascos"),
    "mean_t": Text("Mean of the three", "Media de las tres"),
}
_MEMBERS = {
    "keel": Text("Keel", "Quilla"),
    "bottom": Text("Bottom and bilge", "Fondo y pantoque"),
    "side": Text("Side", "Costado"),
    "deck": Text("Deck", "Cubierta"),
    "collision_bulkhead": Text("Collision bulkhead", "Mamparo de colisión"),
    "watertight_bulkhead": Text("Watertight bulkhead", "Mamparo estanco"),
    "tank_bulkhead": Text("Tank bulkhead", "Mamparo de tanque"),
    "centre_girder": Text("Centre girder", "Vagra central"),
    "floors": Text("Floors and side girders", "Varengas y vagras laterales"),
    "deckhouse": Text("Deckhouse", "Caseta"),
    "bottom_longitudinals": Text("Bottom longitudinals", "Longitudinales de fondo"),
    "side_frames": Text("Side frames", "Cuadernas"),
    "side_longitudinals": Text("Side longitudinals", "Longitudinales de costado"),
    "web_frames": Text("Web frames", "Cuadernas reforzadas"),
    "side_stringers": Text("Side stringers", "Palmejares"),
    "deck_longitudinals": Text("Deck longitudinals", "Longitudinales de cubierta"),
    "deck_beams": Text("Deck beams", "Baos"),
    "bulkhead_stiffeners": Text("Bulkhead stiffeners", "Refuerzos de mamparo"),
    "bulkhead_webs": Text("Bulkhead webs", "Vigas de mamparo"),
}
_LOADS = {
    "vertical_acceleration_g": (Text("Vertical acceleration", "Aceleración vertical"), "g"),
    "transverse_acceleration_g": (Text("Transverse acceleration", "Aceleración transversal"), "g"),
    "impact_moment_kn_m": (Text("Bending moment, impact", "Momento flector, impacto"), "kN·m"),
    "hogging_moment_kn_m": (Text("Bending moment, hogging", "Momento flector, quebranto"), "kN·m"),
    "sagging_moment_kn_m": (Text("Bending moment, sagging", "Momento flector, arrufo"), "kN·m"),
    "shear_kn": (Text("Shear force", "Fuerza cortante"), "kN"),
    "cross_moment_kn_m": (Text("Bending between hulls", "Flexión entre cascos"), "kN·m"),
    "cross_shear_kn": (Text("Shear between hulls", "Cortante entre cascos"), "kN"),
    "cross_torsion_kn_m": (Text("Torsion between hulls", "Torsión entre cascos"), "kN·m"),
}

_AT_FULL_LOAD = Text(
    "At full load, with LCG forward of half-length", "A plena carga, con LCG a proa de media eslora"
)
_SMALL_FOR_WATSON = Text(
    "The equipment numeral is {numeral:.0f}, and Watson's coefficients come from steel ships of "
    "{least} or more. Set weights.structure_t once a builder has given a weight.",
    "El numeral de equipo es {numeral:.0f}, y los coeficientes de Watson proceden de buques de "
    "acero de {least} o más. Fije weights.structure_t cuando un astillero dé un peso.",
)
_SCANTLING_NOTES = (
    Text(
        "RINA's rules for pleasure yachts, as Tantaleán (2022) applies them. The bending and shear "
        "loads use this hull's own displacement and block coefficient, where it takes 9.31 t and "
        "0.41. Neither there nor here is any member sized for those loads.",
        "Reglas del RINA para yates, como las aplica Tantaleán (2022). La flexión y el cortante "
        "usan el desplazamiento y el coeficiente de bloque de este casco; allí se toman "
        "9,31 t y 0,41. Ni allí ni aquí se dimensiona ningún elemento para esas cargas.",
    ),
    Text(
        "The shell is credited with a curvature factor of {factor:.2f}. A flat bottom panel "
        "would need {flat:.2f} mm.",
        "Al forro se le reconoce un factor de curvatura de {factor:.2f}. Un panel de fondo plano "
        "necesitaría {flat:.2f} mm.",
    ),
)


def weights_part(settings: Settings, boat: Boat) -> Part:
    layout, size = boat.layout, boat.layout.size
    lightship_t = layout.mass_t("structure", "superstructure", "engines")
    full_t, numeral = layout.loading("full_load").displacement_t, weights.watson_numeral(size)
    columns = (
        Column("item", Text("Item", "Partida")),
        Column("mass_t", Text("Weight", "Peso"), "t", ".3f"),
        Column("lcg_m", "LCG", "m", ".2f"),
        Column("kg_m", "KG", "m", ".2f"),
    )
    rows = [(_ITEMS[w.name], w.mass_t, w.lcg_m, w.kg_m) for w in layout.weights("full_load")]
    floats = Text("Full load, within the displacement", "Plena carga, dentro del desplazamiento")
    guessed = settings.weights.structure_t is None and numeral < weights.LEAST_WATSON_NUMERAL
    flag = _SMALL_FOR_WATSON.format(numeral=numeral, least=weights.LEAST_WATSON_NUMERAL)
    return Part(
        "weights",
        Text("Weights", "Pesos"),
        quantities=[
            *(
                Quantity(k, text, getattr(layout.structure, k), "t")
                for k, text in _ESTIMATES.items()
            ),
            Quantity("lightship_t", Text("Lightship", "Peso en rosca"), lightship_t, "t"),
        ],
        tables=[Table("weights", _AT_FULL_LOAD, columns, rows)],
        checks=[Requirement("full_load_t", floats, full_t, most=size.displacement_t, unit="t")],
        flags=[flag] if guessed else [],
    )


def scantlings_part(settings: Settings, boat: Boat) -> Part:
    size, given = boat.layout.size, settings.structure
    plates = scantlings.plates(size, given)
    stiffeners = scantlings.stiffeners(size, given, boat.layout.hold_m(given.frame_spacing_m))
    flat = scantlings.plates(size, given.with_values({"curvature_factor": 1}))["bottom"]
    columns = (
        Column("member", Text("Member", "Elemento")),
        Column("required_cm3", Text("Section modulus", "Módulo de sección"), "cm³", ".2f"),
    )
    unchosen = Text("Members that have no profile yet", "Elementos aún sin perfil")
    rows = [(_MEMBERS[k], s.required_cm3) for k, s in stiffeners.items() if s.fitted_cm3 is None]
    return Part(
        "scantlings",
        Text("Scantlings", "Escantillonado"),
        quantities=_design_figures(settings, boat, plates["bottom"].required_mm),
        tables=[Table("unchosen", unchosen, columns, rows)],
        checks=[
            *(_member_check(k, "plate_mm", p.fitted_mm, p.required_mm) for k, p in plates.items()),
            *(
                _member_check(name, "modulus_cm3", each.fitted_cm3, each.required_cm3)
                for name, each in stiffeners.items()
                if each.fitted_cm3 is not None
            ),
        ],
        notes=[
            note.format(factor=given.curvature_factor, flat=flat.required_mm)
            for note in _SCANTLING_NOTES
        ],
    )


def _design_figures(settings: Settings, boat: Boat, bottom_mm: float) -> list[Quantity]:
    size, given = boat.layout.size, settings.structure
    cb = scantlings.rule_cb(size, given)
    loads = sea_loads.sea_loads(size, settings.requirements.speed_kn, given.wave_height_m)
    factor = Text("Material factor K", "Factor de material K")
    bottom = Text("Pressure on the bottom", "Presión en el fondo")
    side = Text("Pressure on the side", "Presión en el costado")
    plate = Text("Bottom plate required", "Plancha de fondo exigida")
    keel = Text("Width of the keel plate", "Ancho de la plancha de quilla")
    return [
        Quantity("material_factor", factor, scantlings.material_factor(given)),
        Quantity("bottom_pressure_kpa", bottom, sea_loads.bottom_pressure_kpa(size, cb), "kPa"),
        Quantity("side_pressure_kpa", side, sea_loads.side_pressure_kpa(size, cb), "kPa"),
        Quantity("bottom_plate_mm", plate, bottom_mm, "mm"),
        Quantity("keel_width_mm", keel, scantlings.keel_width_mm(size), "mm", ".0f"),
        *(Quantity(k, _LOADS[k][0], value, _LOADS[k][1]) for k, value in asdict(loads).items()),
    ]


def _member_check(member: str, measure: str, fitted: float, required: float) -> Requirement:
    label, unit = {
        "plate_mm": (Text("{member}: plate", "{member}: plancha"), "mm"),
        "modulus_cm3": (Text("{member}: section modulus", "{member}: módulo de sección"), "cm³"),
    }[measure]
    key = f"{member}.{measure}"
    return Requirement(key, label.format(member=_MEMBERS[member]), fitted, required, unit=unit)
