"""Plates, frames and beams by the 1974 tentative rules of Det Norske Veritas.

The rules are taken as González Toala (1985) applies them in section 4.5. Lengths measured on the
published midship section are scaled with the hull.
"""

from dataclasses import dataclass
from itertools import count

from optimizer.concepts.ferrocement.laminate import Plate, plate
from optimizer.concepts.ferrocement.lines import Lines
from optimizer.concepts.ferrocement.scale import Scale
from optimizer.concepts.ferrocement.settings import Structure
from optimizer.concepts.sections import section_modulus

#: Above this length the rules' sectional areas take a term that González Toala does not apply.
LONGEST_M = 15.0

_PANEL_FACTOR = 0.70
_EFFECTIVE_BREADTH_SHARE = 0.85


@dataclass(frozen=True)
class Plating:
    plate: Plate
    least_mm: float
    most_mm: float
    #: The plate across the whole beam, and what the hull girder needs of it.
    area_cm2: float
    required_area_cm2: float


@dataclass(frozen=True)
class Stiffener:
    """A rectangular web, as thick as the plate that it stands on."""

    depth_cm: float
    modulus_cm3: float
    required_cm3: float


@dataclass(frozen=True)
class Scantlings:
    rule_spacing_mm: float
    spacing_mm: float
    design_head_m: float
    shell: Plating
    deck: Plating
    frame: Stiffener
    beam: Stiffener

    @property
    def end_spacing_mm(self) -> float:
        """The most that the rules allow at the bow and stern."""
        return 0.75 * self.rule_spacing_mm


def rule_spacing_mm(length_m: float) -> float:
    """The widest spacing of the frames amidships."""
    return 1520 + length_m * (0.7 * length_m - 54)


def section_modulus_cm3(depth_cm: float, thickness_cm: float, breadth_cm: float) -> float:
    """Of a web on a strip of plate, both of the one thickness."""
    web = (thickness_cm, thickness_cm, thickness_cm + depth_cm)
    return section_modulus([(breadth_cm, 0, thickness_cm), web])


def scantlings(structure: Structure, lines: Lines, scale: Scale) -> Scantlings:
    c1, c2 = structure.thickness_factor, structure.modulus_factor
    length_m, beam_m = lines.length_m, lines.beam_m
    rule_mm = rule_spacing_mm(length_m)
    spacing_mm = structure.frame_spacing_mm or rule_mm // 100 * 100
    spacing_m = spacing_mm / 1000

    # The depth to the deck, less half the rise of floor.
    girder_depth_m = (1.98 - 0.50 / 2) * scale.depth
    head_m = 2.5 * (length_m / 100 + 0.5) + girder_depth_m
    # The straight part of the frame, and 0.3 of the bilge radius.
    frame_span_m = (1.10 + 0.3 * 0.69) * scale.depth
    frame_cm3 = 30 * c2 * frame_span_m**2 * spacing_m * head_m
    beam_cm3 = 45 * c2 * (beam_m / 2) ** 2 * spacing_m * 0.175 * beam_m

    panel_mm = c1 * spacing_m * (2.14 * scale.depth - 0.45) * _PANEL_FACTOR
    girder_cm2 = c2 * beam_m * length_m**2 / girder_depth_m
    shell, deck = plate(structure.shell), plate(structure.deck)
    return Scantlings(
        rule_mm,
        spacing_mm,
        head_m,
        shell=Plating(
            shell,
            least_mm=20 * panel_mm,
            most_mm=c1 * (lines.length_overall_m + 15),
            area_cm2=10 * beam_m * shell.thickness_mm,
            required_area_cm2=3.0 * girder_cm2,
        ),
        deck=Plating(
            deck,
            least_mm=15 * panel_mm,
            most_mm=c1 * (length_m + 15),
            area_cm2=10 * beam_m * deck.thickness_mm,
            required_area_cm2=2.5 * girder_cm2,
        ),
        frame=_stiffener(frame_cm3, shell, spacing_mm, structure.frame_depth_cm),
        beam=_stiffener(beam_cm3, deck, spacing_mm, structure.beam_depth_cm),
    )


def _stiffener(
    required_cm3: float, on: Plate, spacing_mm: float, given_cm: float | None
) -> Stiffener:
    def modulus_cm3(depth_cm: float) -> float:
        breadth_cm = _EFFECTIVE_BREADTH_SHARE * spacing_mm / 10
        return section_modulus_cm3(depth_cm, on.thickness_mm / 10, breadth_cm)

    depth_cm = given_cm or next(cm for cm in count(4, 2) if modulus_cm3(cm) >= required_cm3)
    return Stiffener(depth_cm, modulus_cm3(depth_cm), required_cm3)
