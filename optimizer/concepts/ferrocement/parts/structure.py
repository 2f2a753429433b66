"""Scantlings, mast and boom."""

from collections.abc import Iterator

from optimizer.concepts.ferrocement.boat import Boat
from optimizer.concepts.ferrocement.laminate import LIMITS
from optimizer.concepts.ferrocement.rig import spars
from optimizer.concepts.ferrocement.scantlings import LONGEST_M, Plating, Stiffener, scantlings
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.concepts.sheet import Part, Quantity, Requirement, outside
from optimizer.text import Text, joined

_SHELL, _DECK = Text("Shell", "Casco"), Text("Deck", "Cubierta")
_STEEL = {
    "kn": (Text("bond of the mesh, Kn", "adherencia de la malla, Kn"), "cm²/cm³"),
    "kt": (Text("bond of all steel, Kt", "adherencia total, Kt"), "cm²/cm³"),
    "long_steel_percent": (Text("steel fore and aft", "acero longitudinal"), "%"),
    "cross_steel_percent": (Text("steel across", "acero transversal"), "%"),
    "steel_kg_dm3": (Text("steel content", "contenido de acero"), "kg/dm³"),
}


def scantlings_part(settings: Settings, boat: Boat) -> Part:
    sized = scantlings(settings.structure, boat.lines, boat.scale)
    amidships = Text("Frame spacing by rule, amidships", "Clara de cuadernas por regla, al centro")
    ends = Text("The same, at the ends", "La misma, en los extremos")
    quantities = [
        Quantity("frame_spacing_mm", amidships, sized.rule_spacing_mm, "mm", ",.1f"),
        Quantity("end_frame_spacing_mm", ends, sized.end_spacing_mm, "mm", ",.1f"),
        Quantity("design_head_m", Text("Design head", "Carga de diseño"), sized.design_head_m, "m"),
        *_plate_figures("shell", _SHELL, sized.shell),
        *_plate_figures("deck", _DECK, sized.deck),
        Quantity(
            "frame_depth_cm",
            Text("Depth of the frames", "Peralte de las cuadernas"),
            sized.frame.depth_cm,
            "cm",
            "g",
        ),
        Quantity(
            "beam_depth_cm",
            Text("Depth of the beams", "Peralte de los baos"),
            sized.beam.depth_cm,
            "cm",
            "g",
        ),
    ]
    spacing = Text("Frame spacing, as built", "Clara de cuadernas adoptada")
    checks = [
        Requirement(
            "spacing_mm", spacing, sized.spacing_mm, None, sized.rule_spacing_mm, "mm", ",.0f"
        ),
        *_plate_checks("shell", _SHELL, sized.shell),
        *_plate_checks("deck", _DECK, sized.deck),
        _modulus_check("frame", Text("Frames", "Cuadernas"), sized.frame),
        _modulus_check("beam", Text("Deck beams", "Baos"), sized.beam),
    ]
    too_long = outside(
        Text("Waterline length", "Eslora en flotación"),
        boat.lines.length_m,
        (0, LONGEST_M),
        Text("the rule for sectional areas, in m", "la regla de áreas seccionales, en m"),
    )
    note = Text(
        "By the 1974 tentative rules of Det Norske Veritas, as González Toala (1985) applies them. "
        "It takes 1.98 − 0.25 m as 1.63 m, and so has a design head of 3.17 m; with 3.27 m its 12 "
        "cm frames fall just short. Sectional areas are those of the plate across the beam, with "
        "no hatch.",
        "Según las reglas tentativas de Det Norske Veritas de 1974, como las aplica González Toala "
        "(1985). Toma 1,98 − 0,25 m como 1,63 m y obtiene una carga de diseño de 3,17 m; con 3,27 "
        "m sus cuadernas de 12 cm no alcanzan por poco. Las áreas seccionales son las de la lámina "
        "a todo lo ancho, sin escotilla.",
    )
    title = Text("Scantlings", "Escantillonado")
    return Part("scantlings", title, quantities, checks=checks, flags=list(too_long), notes=[note])


def _plate_figures(key: str, name: Text, plating: Plating) -> Iterator[Quantity]:
    layers = joined([name, Text("layers of mesh", "capas de malla")], ": ")
    yield Quantity(f"{key}_layers", layers, plating.plate.layers, spec="d")
    finished = joined([name, Text("thickness with cover", "espesor con recubrimiento")], ": ")
    yield Quantity(f"{key}_finished_mm", finished, plating.plate.finished_mm, "mm", ".1f")


def _plate_checks(key: str, name: Text, plating: Plating) -> Iterator[Requirement]:
    yield Requirement(
        f"{key}.thickness_mm",
        joined([name, Text("thickness over the mesh", "espesor de la lámina")], ": "),
        plating.plate.thickness_mm,
        plating.least_mm,
        plating.most_mm,
        "mm",
    )
    for field, (label, unit) in _STEEL.items():
        value, (least, most) = getattr(plating.plate, field), LIMITS[field]
        yield Requirement(f"{key}.{field}", joined([name, label], ": "), value, least, most, unit)
    yield Requirement(
        f"{key}.area_cm2",
        joined([name, Text("sectional area", "área seccional")], ": "),
        plating.area_cm2,
        least=plating.required_area_cm2,
        unit="cm²",
        spec=",.0f",
    )


def _modulus_check(key: str, name: Text, stiffener: Stiffener) -> Requirement:
    return Requirement(
        f"{key}.modulus_cm3",
        joined([name, Text("section modulus", "módulo seccional")], ": "),
        stiffener.modulus_cm3,
        least=stiffener.required_cm3,
        unit="cm³",
        spec=",.1f",
    )


def rig_part(settings: Settings, boat: Boat) -> Part:
    rig = spars(settings.rig, boat.scale)
    diameter = Text("Diameter of the boom", "Diámetro de la pluma")
    tube = Text("Diameter of the mast", "Diámetro del mástil")
    moment = Text("Bending moment in the mast", "Momento flector del mástil")
    quantities = [
        Quantity("boom_length_m", Text("Boom", "Pluma"), rig.boom_length_m, "m"),
        Quantity("boom_diameter_cm", diameter, rig.boom_diameter_cm, "cm", "g"),
        Quantity("mast_height_m", Text("Mast", "Mástil"), rig.mast_height_m, "m"),
        Quantity("mast_diameter_mm", tube, rig.mast_diameter_mm, "mm", ".1f"),
        Quantity("mast_moment_kg_m", moment, rig.mast_moment_kg_m, "kg·m", ",.0f"),
    ]
    load = Text("Boom: safe load", "Pluma: carga segura")
    modulus = Text("Mast: section modulus", "Mástil: módulo seccional")
    checks = [
        Requirement(
            "boom.load_kg", load, rig.safe_load_kg, settings.rig.load_kg, None, "kg", ",.0f"
        ),
        Requirement(
            "mast.modulus_cm3", modulus, rig.mast_modulus_cm3, rig.required_modulus_cm3, None, "cm³"
        ),
    ]
    note = Text(
        "The buckling chart of González Toala (1985) is lost. Euler's law stands in for it, "
        "through the one reading that is printed.",
        "El diagrama de pandeo de González Toala (1985) se ha perdido. Lo sustituye la ley de "
        "Euler, ajustada a la única lectura impresa.",
    )
    title = Text("Mast and boom", "Mástil y pluma")
    return Part("rig", title, quantities, checks=checks, notes=[note])
