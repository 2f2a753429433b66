"""Scantlings, mast and boom, against print."""

from collections.abc import Iterator
from itertools import count

from optimizer.checks import Cause, Check, Repeated, Reworked
from optimizer.concepts.ferrocement.boat import Boat
from optimizer.concepts.ferrocement.rig import spars
from optimizer.concepts.ferrocement.scantlings import Scantlings, scantlings, section_modulus_cm3
from optimizer.concepts.ferrocement.settings import Settings

_DEPTH = "The depth of the girder, 1.98 − 0.50/2, is taken as 1.63 m and not 1.73 m"
_SUMS = "The printed result is not that of the terms printed beside it"


def _by_hand(name: str, computed: float, printed: float, cause: Cause | None = None) -> Check:
    """A result of steps that are each cut to about three digits: 1%, and one in the last place."""
    return Check(name, computed, printed, 0.01 * printed + 0.01, cause)


def plates_and_frames(settings: Settings, boat: Boat) -> Iterator[Check]:
    sized = scantlings(settings.structure, boat.lines, boat.scale)
    yield Check("frame_spacing_mm", sized.rule_spacing_mm, 987, 1)
    yield Check("end_frame_spacing_mm", sized.end_spacing_mm, 740, 1)
    head_m = sized.design_head_m - (1.73 - 1.63)
    yield Check("design_head_m", sized.design_head_m, 3.17, 0.005, Repeated(_DEPTH, head_m))
    yield from _plates(sized)
    for name, plating, printed_cm2 in (("bottom", sized.shell, 593), ("deck", sized.deck, 494)):
        required_cm2 = plating.required_area_cm2
        cause = Repeated(_DEPTH, required_cm2 * 1.73 / 1.63)
        yield Check(f"{name}: required_area_cm2", required_cm2, printed_cm2, 1, cause)
    # The span of 1.307 m is cut to 1.3 as well.
    frame_cm3 = sized.frame.required_cm3 * head_m / sized.design_head_m * (1.3 / 1.307) ** 2
    frame_cm = next(cm for cm in count(4, 2) if section_modulus_cm3(cm, 1.8, 72) >= frame_cm3)
    yield _by_hand(
        "frame: required_cm3", sized.frame.required_cm3, 96.33, Repeated(_DEPTH, frame_cm3)
    )
    yield Check("frame: depth_cm", sized.frame.depth_cm, 12, 0, Repeated(_DEPTH, frame_cm))
    inertia = Reworked(f"{_SUMS}: they add to an inertia of 735 cm⁴, not 761", 74.6 * 735 / 761)
    yield _by_hand("frame: modulus_cm3 at 10 cm", section_modulus_cm3(10, 1.8, 72), 74.6, inertia)
    yield _by_hand("frame: modulus_cm3 at 12 cm", section_modulus_cm3(12, 1.8, 72), 98.16)
    terms = Reworked(_SUMS, 45 * 0.666 * 1.8**2 * 0.9 * 0.63)
    yield _by_hand("beam: required_cm3", sized.beam.required_cm3, 61, terms)
    yield Check("beam: depth_cm", sized.beam.depth_cm, 10, 0)
    yield _by_hand("beam: modulus_cm3", sized.beam.modulus_cm3, 67)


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
    yield _by_hand("deck: kn", deck.kn, 3.85)
    yield _by_hand("deck: kt", deck.kt, 1.87)
    for name, ours, thickness_mm, mesh_percent, (cross, long) in (
        ("shell", shell, 17.9, 6.14, (3.34, 5.79)),
        ("deck", deck, 17.0, 6.97, (3.74, 6.33)),
    ):
        for way, rod_mm, spacing_mm, printed in (("cross", 4, 100, cross), ("long", 6, 50, long)):
            rods = 78.5 * rod_mm**2 / (spacing_mm * thickness_mm)
            terms = Reworked(_SUMS, rods + mesh_percent * (1 - (6 + 4) / thickness_mm))
            figure = f"{way}_steel_percent"
            yield _by_hand(f"{name}: {figure}", getattr(ours, figure), printed, terms)


def rig(settings: Settings, boat: Boat) -> Iterator[Check]:
    sized = spars(settings.rig, boat.scale)
    yield Check("boom_diameter_cm", sized.boom_diameter_cm, 12, 0)
    yield Check("safe_load_kg", sized.safe_load_kg, 617.6, 0.1)
    yield Check("mast_diameter_mm", sized.mast_diameter_mm, 101.6, 0)
    yield Check("mast_moment_kg_m", sized.mast_moment_kg_m, 235, 0.5)
    yield Check("mast: required_modulus_cm3", sized.required_modulus_cm3, 29.4, 0.05)
