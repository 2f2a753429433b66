"""A vessel's particulars and price as labelled rows, for the terminal and the report."""

import math
from collections.abc import Mapping
from typing import Any

from optimizer.text import Text

_FATHOMS = Text("{x:,.1f} fathoms", "{x:,.1f} brazas")


def _unit(template: str) -> Text:
    return Text(template, template)


_PARTICULARS = {
    "length_m": (Text("Length", "Eslora"), _unit("{x:.2f} m")),
    "beam_m": (Text("Beam", "Manga"), _unit("{x:.2f} m")),
    "depth_m": (Text("Depth", "Puntal"), _unit("{x:.2f} m")),
    "hold_volume_m3": (Text("Hold volume", "Volumen de bodega"), _unit("{x:,.1f} m³")),
    "cuno_m3": (Text("Cubic number", "Número cúbico"), _unit("{x:,.1f} m³")),
    "displacement_t": (Text("Loaded displacement", "Desplazamiento cargado"), _unit("{x:,.1f} t")),
    "lightship_t": (Text("Lightship", "Peso en rosca"), _unit("{x:,.1f} t")),
    "net_and_skiff_t": (Text("Net and skiff", "Red y panga"), _unit("{x:,.1f} t")),
    "accommodation_m2": (Text("Accommodation", "Habitabilidad"), _unit("{x:,.1f} m²")),
    "net_fathoms": (Text("Net fitted", "Red instalada"), _FATHOMS),
    "net_depth_fathoms": (Text("Depth of the net", "Altura de la red"), _FATHOMS),
    "net_min_fathoms": (Text("Net needed", "Red necesaria"), _FATHOMS),
    "net_max_fathoms": (Text("Longest stowable net", "Red máxima estibable"), _FATHOMS),
    "engine_hp": (Text("Main engine", "Motor principal"), _unit("{x:,.0f} hp")),
    "engine_gal_h": (Text("Engine's diesel", "Diésel del motor"), _unit("{x:.2f} gal/h")),
    "generator_kw": (Text("Generator", "Generador"), _unit("{x:,.1f} kW")),
    "generator_gal_h": (Text("Generator's diesel", "Diésel del generador"), _unit("{x:.2f} gal/h")),
    "pumps": (Text("Hydraulic pumps", "Bombas hidráulicas"), _unit("{x:.0f}")),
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
    """Label and value, from a row of the designs table. What is undefined is left out."""
    return [
        (label, value.format(x=design[column]))
        for column, (label, value) in _PARTICULARS.items()
        if math.isfinite(design[column])
    ]
