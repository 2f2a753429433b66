"""From requirements to the catamaran's design sheet."""

from optimizer.concepts.catamaran.boat import design_boat
from optimizer.concepts.catamaran.parts import afloat, arrangement, money, power, safety, structure
from optimizer.concepts.catamaran.settings import Settings
from optimizer.concepts.sheet import Sheet, credit
from optimizer.text import Text

_SOURCE = "Tantaleán Chupillón (2022), Diseño de un catamarán de servicios de 10 metros, USAT"
_PARTS = (
    arrangement.dimensions_part,
    arrangement.spaces_part,
    structure.weights_part,
    afloat.hull_part,
    afloat.stability_part,
    structure.scantlings_part,
    power.power_part,
    safety.safety_part,
    money.economics_part,
)


def design_sheet(settings: Settings) -> Sheet:
    boat = design_boat(settings)
    return Sheet(
        title=Text("Aluminium service catamaran", "Catamarán de servicios de aluminio"),
        name=settings.name,
        source=credit(_SOURCE),
        parts=[part(settings, boat) for part in _PARTS],
    )
