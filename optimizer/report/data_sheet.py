"""A vessel's particulars and price as labelled rows, for the terminal and the report."""

import math
from collections.abc import Mapping
from typing import Any

from optimizer.hull.propeller import M_PER_IN, Propeller
from optimizer.text import Text, as_text, figure, uncapitalised
from optimizer.vessel.conditions import CONDITIONS
from optimizer.vessel.stability import CRITERIA

_FATHOMS = Text("{x:,.1f} fathoms", "{x:,.1f} brazas")
_STABLE = Text(
    "passes; governed by {criterion} ({condition})",
    "cumple; criterio determinante: {criterion} ({condition})",
)
_UNSTABLE = Text("FAILS on {criterion} ({condition})", "NO CUMPLE: {criterion} ({condition})")


_PARTICULARS: dict[str, tuple[Text, Text | str]] = {
    "length_m": (Text("Length", "Eslora"), "{x:.2f} m"),
    "beam_m": (Text("Beam", "Manga"), "{x:.2f} m"),
    "depth_m": (Text("Depth", "Puntal"), "{x:.2f} m"),
    "extra_depth_m": (
        Text("Of which, for stability", "Del cual, por estabilidad"),
        "{x:.2f} m",
    ),
    "hold_volume_m3": (Text("Hold volume", "Volumen de bodega"), "{x:,.1f} m³"),
    "cuno_m3": (Text("Cubic number", "Número cúbico"), "{x:,.1f} m³"),
    "displacement_t": (Text("Loaded displacement", "Desplazamiento cargado"), "{x:,.1f} t"),
    "lightship_t": (Text("Lightship", "Peso en rosca"), "{x:,.1f} t"),
    "net_and_skiff_t": (Text("Net and skiff", "Red y panga"), "{x:,.1f} t"),
    "accommodation_m2": (Text("Accommodation", "Habitabilidad"), "{x:,.1f} m²"),
    "net_fathoms": (Text("Net fitted", "Red instalada"), _FATHOMS),
    "net_depth_fathoms": (Text("Depth of the net", "Altura de la red"), _FATHOMS),
    "net_min_fathoms": (Text("Net needed", "Red necesaria"), _FATHOMS),
    "net_max_fathoms": (Text("Longest stowable net", "Red máxima estibable"), _FATHOMS),
    "engine_hp": (Text("Main engine", "Motor principal"), "{x:,.0f} hp"),
    "engine_gal_h": (Text("Engine's diesel", "Diésel del motor"), "{x:.2f} gal/h"),
    "generator_kw": (Text("Generator", "Generador"), "{x:,.1f} kW"),
    "generator_gal_h": (Text("Generator's diesel", "Diésel del generador"), "{x:.2f} gal/h"),
    "pumps": (Text("Hydraulic pumps", "Bombas hidráulicas"), "{x:.0f}"),
}

#: By the keys of `vessel.investment.estimate_usd`.
INVESTMENT_ITEMS = {
    "hull": Text("Hull", "Casco"),
    "engine": Text("Main engine", "Motor principal"),
    "skiff": Text("Skiff", "Panga"),
    "generator": Text("Generator", "Generador"),
    "gearbox": Text("Gearbox", "Reductor"),
    "power_block": Text("Power block", "Macaco (power block)"),
    "net": Text("Net", "Red de cerco"),
    "refrigeration": Text("Refrigeration", "Refrigeración"),
    "life_saving": Text("Life-saving", "Salvamento"),
    "navigation": Text("Navigation", "Navegación"),
    "accommodation": Text("Accommodation", "Habitabilidad"),
    "overhead": Text("Overhead", "Gastos generales"),
}


def particulars_rows(design: Mapping[str, Any]) -> list[tuple[Text, Text]]:
    """Label and value, from a row of the designs table. What is undefined or nil is left out."""
    return [
        (label, as_text(value).format(x=design[column]))
        for column, (label, value) in _PARTICULARS.items()
        if math.isfinite(design[column]) and design[column] != 0
    ]


def stability_summary(design: Mapping[str, Any]) -> Text:
    """Whether a design that has a hull passes, and what governs, from its row."""
    return (_STABLE if design["stable"] else _UNSTABLE).format(
        criterion=uncapitalised(CRITERIA[design["governing_criterion"]]),
        condition=uncapitalised(CONDITIONS[design["governing_condition"]]),
    )


def propeller_rows(propeller: Propeller) -> list[tuple[Text, Text]]:
    """Label and value. Sizes are in inches too."""
    size = Text("{m:.2f} m ({inches:.0f} in)", "{m:.2f} m ({inches:.0f} pulg)")
    diameter, pitch = (
        size.format(m=metres, inches=metres / M_PER_IN)
        for metres in (propeller.diameter_m, propeller.pitch_m)
    )
    cavitation = (
        Text("clear: {least:.2f} is enough", "no cavita: basta {least:.2f}")
        if propeller.clears_cavitation
        else Text("CAVITATES: it needs {least:.2f}", "CAVITA: necesita {least:.2f}")
    ).format(least=propeller.cavitation_area_ratio)
    efficiency = Text("Open-water efficiency", "Rendimiento en aguas libres")
    return [
        (Text("Blades", "Palas"), figure(propeller.blades, "d")),
        (Text("Shaft speed", "Revoluciones del eje"), figure(propeller.rpm, ",.0f") + " rpm"),
        (Text("Diameter", "Diámetro"), diameter),
        (Text("Pitch", "Paso"), pitch),
        (efficiency, figure(propeller.efficiency, ".0%")),
        (Text("Blade area ratio", "Relación de áreas"), figure(propeller.area_ratio, ".2f")),
        (Text("Cavitation", "Cavitación"), cavitation),
    ]
