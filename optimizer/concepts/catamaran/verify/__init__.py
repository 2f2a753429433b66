"""The published catamaran against the figures that Tantaleán (2022) prints."""

from optimizer.checks import CheckTable
from optimizer.concepts.catamaran.boat import design_boat
from optimizer.concepts.catamaran.settings import Settings
from optimizer.concepts.catamaran.verify import design, hull, structure
from optimizer.config.loading import load

_TABLES = {
    "dimensions (sections 5.2.3-5.2.5)": design.proportions,
    "tanks and loads (section 5.2.7)": design.tanks,
    "loading conditions (Tables 43, 45, 47)": design.conditions,
    "hydrostatics (Tables 23, 25, 26)": hull.hydrostatic_curves,
    "cross curves (Tables 27, 28)": hull.kn_curves,
    "stability (Tables 43-51, Annexes 7-9)": hull.criteria,
    "resistance (Table 39)": hull.resistance,
    "design loads (section 5.2.10)": structure.design_loads,
    "scantlings (section 5.2.10)": structure.plates_and_stiffeners,
    "structure weight (section 5.2.12)": structure.weight,
    "engines (section 5.2.11)": design.outboards,
    "economics (section 5.4, Annex 10)": design.economics,
}


def tables() -> list[CheckTable]:
    settings = load(Settings, "published")
    boat = design_boat(settings)
    return [
        CheckTable(f"Catamaran: {title}", tuple(checks(settings, boat)))
        for title, checks in _TABLES.items()
    ]
