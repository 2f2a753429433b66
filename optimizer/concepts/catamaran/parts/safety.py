"""The safety equipment that Tantaleán requires (section 5.3), against what is bought (Annex 10).

It follows the FAO/ILO/IMO recommendations for decked fishing vessels under 12 m.
"""

from optimizer.concepts.catamaran.boat import Boat
from optimizer.concepts.catamaran.costs import bill
from optimizer.concepts.catamaran.parts.arrangement import LENGTH
from optimizer.concepts.catamaran.settings import Settings
from optimizer.concepts.sheet import Part, Requirement, outside
from optimizer.text import Text

_GEAR = {
    "lifejackets": Text("Lifejackets, one a person", "Chalecos salvavidas, uno por persona"),
    "liferafts": Text("Liferafts", "Balsas salvavidas"),
    "lifebuoys": Text("Lifebuoys", "Aros salvavidas"),
    "parachute_rockets": Text("Parachute rockets", "Cohetes con paracaídas"),
    "hand_flares": Text("Hand flares", "Bengalas de mano"),
    "extinguishers": Text("Fire extinguishers", "Extintores"),
    "torches": Text("Torches", "Linternas"),
    "whistles": Text("Whistles", "Silbatos"),
    "signal_mirrors": Text("Signal mirrors", "Espejos de señales"),
    "fixed_vhf": Text("Fixed VHF with DSC", "VHF fijo con LSD"),
    "handheld_vhf": Text("Handheld VHF", "VHF portátil"),
    "gps": Text("GPS", "GPS"),
    "compass": Text("Compass", "Compás"),
    "radar_and_sounder": Text("Echo sounder", "Ecosonda"),
    "navigation_lights": Text("Navigation lights", "Luces de navegación"),
}
_NOTES = (
    Text(
        "Each value is the number in the budget. Tantaleán (2022) requires rockets, a handheld "
        "VHF, a whistle and a mirror, but itemises none: list those carried in the safety "
        "settings.",
        "Cada valor es la cantidad presupuestada. Tantaleán (2022) exige cohetes, VHF portátil, "
        "silbato y espejo, pero no los presupuesta: indique en los parámetros safety los que se "
        "lleven.",
    ),
    Text(
        "Also required: non-slip decks, handrails, lifelines, a fixed ladder from the water, "
        "reflective tape on all survival gear, and a marked, brightly painted roof.",
        "También se exigen cubiertas antideslizantes, pasamanos, cabos salvavidas, una escala "
        "fija desde el agua, cinta reflectante en el equipo y un techo marcado de color vivo.",
    ),
)
_RECOMMENDATIONS = Text("the FAO/ILO/IMO recommendations", "las recomendaciones FAO/OIT/OMI")


def required(settings: Settings) -> dict[str, int]:
    """One of each item, but for those named here."""
    wanted = settings.requirements
    return dict.fromkeys(_GEAR, 1) | {
        "lifejackets": wanted.persons,
        "lifebuoys": int(wanted.length_m >= 7),
        # Four rockets and two flares, where flares may stand in for two of the rockets.
        "parachute_rockets": 2,
        "hand_flares": 6 - min(max(settings.safety.parachute_rockets, 2), 4),
        # Masthead, two sides, stern, towing and all-round.
        "navigation_lights": 6,
    }


def safety_part(settings: Settings, boat: Boat) -> Part:
    aboard = bill(settings, boat.layout) | dict(settings.safety)
    return Part(
        "safety",
        Text("Safety equipment", "Equipo de seguridad"),
        checks=[
            Requirement(item, _GEAR[item], aboard[item], least, spec=".0f")
            for item, least in required(settings).items()
        ],
        flags=[*outside(LENGTH, settings.requirements.length_m, (0, 12), _RECOMMENDATIONS)],
        notes=_NOTES,
    )
