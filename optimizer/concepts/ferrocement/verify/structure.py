"""Scantlings, mast and boom, against print."""

from collections.abc import Iterator

from optimizer.checks import Check, Known
from optimizer.concepts.ferrocement.boat import Boat
from optimizer.concepts.ferrocement.rig import spars
from optimizer.concepts.ferrocement.scantlings import Scantlings, scantlings, section_modulus_cm3
from optimizer.concepts.ferrocement.settings import Settings

_DEPTH = "The depth of the girder, 1.98 − 0.50/2, is taken as 1.63 m and not 1.73 m"
_SUMS = "The printed result is not that of the terms printed beside it"


def plates_and_frames(settings: Settings, boat: Boat) -> Iterator[Check]:
    sized = scantlings(settings.structure, boat.lines, boat.scale)
    yield Check("frame_spacing_mm", sized.rule_spacing_mm, 987, 1)
    yield Check("end_frame_spacing_mm", sized.end_spacing_mm, 740, 1)
    yield Check("design_head_m", sized.design_head_m, 3.17, 0.005, Known(_DEPTH, 0.099, 0.101))
    yield from _plates(sized)
    for name, plating, printed_cm2, band in (
        ("bottom", sized.shell, 593, (-34.5, -32.5)),
        ("deck", sized.deck, 494, (-29, -27)),
    ):
        required_cm2 = plating.required_area_cm2
        yield Check(
            f"{name}: required_area_cm2", required_cm2, printed_cm2, 1, Known(_DEPTH, *band)
        )
    yield Check("frame: required_cm3", sized.frame.required_cm3, 96.33, 1.1, Known(_DEPTH, 4, 4.3))
    yield Check("frame: depth_cm", sized.frame.depth_cm, 12, 0, Known(_DEPTH, 2, 2))
    yield Check(
        "frame: modulus_cm3 at 10 cm",
        section_modulus_cm3(10, 1.8, 72),
        74.6,
        0.6,
        Known(f"{_SUMS}: they add to an inertia of 735 cm⁴, not 761", -2.6, -2.2),
    )
    yield Check("frame: modulus_cm3 at 12 cm", section_modulus_cm3(12, 1.8, 72), 98.16, 0.6)
    yield Check("beam: required_cm3", sized.beam.required_cm3, 61, 0.5, Known(_SUMS, -6.1, -5.8))
    yield Check("beam: depth_cm", sized.beam.depth_cm, 10, 0)
    yield Check("beam: modulus_cm3", sized.beam.modulus_cm3, 67, 0.6)


def _plates(sized: Scantlings) -> Iterator[Check]:
    for name, plating, (least_mm, most_mm, thickness_mm) in (
        ("shell", sized.shell, (16.26, 21.36, 17.89)),
        ("deck", sized.deck, (12.20, 20.32, 17.0)),
    ):
        yield Check(f"{name}: least_mm", plating.least_mm, least_mm, 0.01)
        yield Check(f"{name}: most_mm", plating.most_mm, most_mm, 0.01)
        yield Check(f"{name}: thickness_mm", plating.plate.thickness_mm, thickness_mm, 0.025)
    shell, deck = sized.shell.plate, sized.deck.plate
    yield Check("shell: finished_mm", shell.finished_mm, 23.89, 0.005)
    yield Check("shell: kn", shell.kn, 3.75, 0.01)
    yield Check("shell: kt", shell.kt, 1.94, 0.005)
    yield Check("shell: steel_kg_dm3", shell.steel_kg_dm3, 0.576, 0.003)
    # The study rounds the deck's wire and thickness first, which is worth 1%.
    yield Check("deck: kn", deck.kn, 3.85, 0.04)
    yield Check("deck: kt", deck.kt, 1.87, 0.025)
    over, under = Known(_SUMS, 0.07, 0.09), Known(_SUMS, -0.10, -0.085)
    yield Check("shell: cross_steel_percent", shell.cross_steel_percent, 3.34, 0.02, over)
    yield Check("shell: long_steel_percent", shell.long_steel_percent, 5.79, 0.02, over)
    yield Check("deck: cross_steel_percent", deck.cross_steel_percent, 3.74, 0.04, under)
    yield Check("deck: long_steel_percent", deck.long_steel_percent, 6.33, 0.04, under)


def rig(settings: Settings, boat: Boat) -> Iterator[Check]:
    sized = spars(settings.rig, boat.scale)
    yield Check("boom_diameter_cm", sized.boom_diameter_cm, 12, 0)
    yield Check("safe_load_kg", sized.safe_load_kg, 617.6, 0.1)
    yield Check("mast_diameter_mm", sized.mast_diameter_mm, 101.6, 0)
    yield Check("mast_moment_kg_m", sized.mast_moment_kg_m, 235, 0.5)
    yield Check("mast: required_modulus_cm3", sized.required_modulus_cm3, 29.4, 0.05)
