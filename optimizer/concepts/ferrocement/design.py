"""From the requirements to the design sheet."""

from optimizer.concepts.ferrocement.boat import design_boat
from optimizer.concepts.ferrocement.parts import form, money, structure, systems
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.concepts.sheet import Sheet, credit
from optimizer.text import Text

_PARTS = (
    form.dimensions_part,
    form.lines_part,
    form.weights_part,
    form.stability_part,
    structure.scantlings_part,
    structure.rig_part,
    systems.propulsion_part,
    systems.electrical_part,
    systems.hold_part,
    money.economics_part,
)
_SOURCE = "González Toala (1985), Diseño de una Embarcación Pesquera de Ferrocemento, ESPOL"


def design_sheet(settings: Settings) -> Sheet:
    boat = design_boat(settings)
    return Sheet(
        Text("Ferrocement longliner", "Palangrero de ferrocemento"),
        settings.name,
        credit(_SOURCE),
        [part(settings, boat) for part in _PARTS],
    )
