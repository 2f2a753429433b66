"""The published boat against the figures that González Toala (1985) prints."""

from optimizer.checks import CheckTable
from optimizer.concepts.ferrocement.boat import design_boat
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.concepts.ferrocement.verify import form, structure, systems
from optimizer.config.loading import load

_TABLES = {
    "dimensions (section 3.4)": form.dimensions,
    "hydrostatics (Table 8)": form.hydrostatics,
    "weights and stability (sections 4.4-4.8)": form.stability,
    "scantlings (section 4.5)": structure.plates_and_frames,
    "mast and boom (section 4.5.10)": structure.rig,
    "machinery (chapter 5)": systems.propulsion,
    "hold (section 6.1)": systems.hold,
    "economics (chapter 7)": systems.economics,
}


def tables() -> list[CheckTable]:
    settings = load(Settings, "published")
    boat = design_boat(settings)
    return [
        CheckTable(
            f"González Toala (1985), ferrocement boat: {title}", tuple(checks(settings, boat))
        )
        for title, checks in _TABLES.items()
    ]
