"""How a design compares with the published boat, whose lines, weights and prices it borrows."""

from dataclasses import dataclass

import pandas as pd

from optimizer.arrays import Floats
from optimizer.concepts.ferrocement.laminate import plate
from optimizer.concepts.ferrocement.settings import PUBLISHED, PUBLISHED_ENGINE_HP, Settings
from optimizer.concepts.ferrocement.sizing import size_boat, trip_fuel_kg


@dataclass(frozen=True)
class Scale:
    """Each measure of the design, as a multiple of that of the published boat."""

    length: float
    beam: float
    depth: float
    #: Area of the deck.
    deck: float
    #: Volume of ferrocement in the shell and deck.
    structure: float
    engine: float
    #: Burnt in a trip.
    fuel: float
    crew: float
    #: Crew × days.
    stores: float
    hold: float

    def of_rows(self, table: pd.DataFrame) -> Floats:
        """The factor that each row names under `follows`, or 1 where it names none."""
        return table["follows"].map(vars(self)).fillna(1.0).to_numpy(float)


def scale_of(settings: Settings, engine_hp: float) -> Scale:
    ours, published = _measures(settings, engine_hp), _measures(PUBLISHED, PUBLISHED_ENGINE_HP)
    return Scale(**{name: ours[name] / published[name] for name in ours})


def _measures(settings: Settings, engine_hp: float) -> dict[str, float]:
    asked, size = settings.requirements, size_boat(settings, engine_hp).balanced
    shell, deck = plate(settings.structure.shell), plate(settings.structure.deck)
    girth_m = size.beam_m + 2 * size.depth_m
    return {
        "length": size.length_m,
        "beam": size.beam_m,
        "depth": size.depth_m,
        "deck": size.length_m * size.beam_m,
        "structure": size.length_m * (girth_m * shell.finished_mm + size.beam_m * deck.finished_mm),
        "engine": engine_hp,
        "fuel": trip_fuel_kg(settings, engine_hp),
        "crew": asked.crew,
        "stores": asked.crew * asked.trip_days,
        "hold": asked.hold_m3,
    }
