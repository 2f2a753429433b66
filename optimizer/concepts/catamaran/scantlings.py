"""Plate thicknesses and section moduli, by the RINA formulas of Tantaleán's section 5.2.10."""

import math
from dataclasses import dataclass

from optimizer.concepts.catamaran.dimensions import Dimensions
from optimizer.concepts.catamaran.sea_loads import PLATE_M, bottom_pressure_kpa, side_pressure_kpa
from optimizer.concepts.catamaran.settings import Profile, Structure
from optimizer.concepts.sections import section_modulus

#: Web frames and floors stand at every third frame, and the rules' ka is for panels of that shape.
_BAYS_IN_A_SPAN = 3
_PANEL_FACTOR = 22.4
#: The spacing and span of the deckhouse's stiffeners, and its design head, in metres.
_HOUSE_SPACING_M, _HOUSE_SPAN_M, _HOUSE_HEAD_M = 0.75, 1.5, 1.5


@dataclass(frozen=True)
class Plate:
    """The thickness that the load asks for, and the least that the rules allow (Table 31)."""

    for_load_mm: float
    least_mm: float
    fitted_mm: float

    @property
    def required_mm(self) -> float:
        return max(self.for_load_mm, self.least_mm)


@dataclass(frozen=True)
class Stiffener:
    required_cm3: float
    #: With its attached plate. None where Tantaleán chooses no profile.
    fitted_cm3: float | None


def material_factor(given: Structure) -> float:
    """The rules' K, from the proof stress and the efficiency of the welded joint."""
    return 110 / (given.joint_efficiency * given.proof_stress_mpa)


def rule_cb(size: Dimensions, given: Structure) -> float:
    """The block coefficient that enters the pressures."""
    return given.block_coefficient or size.cb


def keel_width_mm(size: Dimensions) -> float:
    return 4.5 * size.waterline_length_m + 600


def plates(size: Dimensions, given: Structure) -> dict[str, Plate]:
    cb = rule_cb(size, given)
    k, spacing_m, length_m = material_factor(given), given.frame_spacing_m, size.waterline_length_m

    def under(load: float, factor: float, panel_m: float = spacing_m) -> float:
        return factor * panel_m * math.sqrt(load * k)

    shell = 0.15 * given.curvature_factor * _PANEL_FACTOR
    bottom_mm = max(under(bottom_pressure_kpa(size, cb), shell), under(size.draft_m, 11))
    side_mm = max(under(side_pressure_kpa(size, cb), shell), under(size.draft_m, 10))
    head_m, hull_mm = size.depth_m + PLATE_M, given.hull_plate_mm
    unit_mm = length_m ** (1 / 3) * math.sqrt(k)
    house_mm = under(_HOUSE_HEAD_M, 3.9, _HOUSE_SPACING_M)
    return {
        "keel": Plate(max(bottom_mm, 1.75 * unit_mm) + 2, 1.75 * unit_mm, given.keel_plate_mm),
        "bottom": Plate(bottom_mm, 1.75 * unit_mm, hull_mm),
        "side": Plate(side_mm, 1.5 * unit_mm, hull_mm),
        "deck": Plate(under(length_m, 2.5), 1.5 * unit_mm, hull_mm),
        "collision_bulkhead": Plate(under(head_m, 5.6), 1.5 * unit_mm - 0.5, hull_mm),
        "watertight_bulkhead": Plate(under(head_m, 4.9), 1.5 * unit_mm - 0.5, hull_mm),
        "tank_bulkhead": Plate(under(head_m, 5.5), 1.5 * unit_mm, hull_mm),
        "centre_girder": Plate(0, 2.3 * unit_mm, hull_mm),
        "floors": Plate(0, 1.7 * unit_mm, hull_mm),
        "deckhouse": Plate(house_mm, 1.75 * unit_mm, given.deckhouse_plate_mm),
    }


def stiffeners(size: Dimensions, given: Structure, hold_m: float) -> dict[str, Stiffener]:
    """Each modulus is factor × spacing × span² × load × K. The hold sets the longest span."""
    spacing_m, length_m = given.frame_spacing_m, size.waterline_length_m
    span_m, sea_kpa = _BAYS_IN_A_SPAN * spacing_m, bottom_pressure_kpa(size, rule_cb(size, given))
    wave_m, flood_m = length_m / (15 + length_m / 20), 0.78 * (size.depth_m + PLATE_M)
    frame, longitudinal = given.frame, given.longitudinal
    members = {
        "bottom_longitudinals": (1.6, spacing_m, span_m, sea_kpa, longitudinal),
        "floors": (1.6, spacing_m, span_m, sea_kpa, frame),
        "centre_girder": (2.32, spacing_m, span_m, sea_kpa, frame),
        "side_frames": (1.27, spacing_m, span_m, sea_kpa, frame),
        "side_longitudinals": (1.6, spacing_m, span_m, sea_kpa, longitudinal),
        "web_frames": (1.92, span_m, span_m, sea_kpa, None),
        "side_stringers": (1.92, size.depth_m / 2, hold_m / 2, sea_kpa, None),
        "deck_longitudinals": (7.5 * 1.44, spacing_m, hold_m, wave_m, given.deck_longitudinal),
        "deck_beams": (7.5 * 0.56, spacing_m, hold_m, wave_m, frame),
        "bulkhead_stiffeners": (14, spacing_m, hold_m, flood_m, None),
        "bulkhead_webs": (11.4, size.hull_beam_m, span_m, flood_m, None),
        "deckhouse": (6.5, _HOUSE_SPACING_M, _HOUSE_SPAN_M, _HOUSE_HEAD_M, longitudinal),
    }
    # The thinner plate, so that no member is credited with too much.
    plate = 1000 * spacing_m, min(given.hull_plate_mm, given.deckhouse_plate_mm)
    return {
        name: Stiffener(
            factor * apart_m * length**2 * load * material_factor(given),
            section_modulus_cm3(profile, *plate) if profile else None,
        )
        for name, (factor, apart_m, length, load, profile) in members.items()
    }


def section_modulus_cm3(profile: Profile, plate_width_mm: float, plate_mm: float) -> float:
    """Of an angle or flat bar standing on a strip of plate."""
    thick, top = profile.thickness_mm, plate_mm + profile.web_mm
    rectangles = (
        (plate_width_mm, 0, plate_mm),
        (thick, plate_mm, top),
        (max(profile.flange_mm - thick, 0), top - thick, top),
    )
    return section_modulus(rectangles) / 1000
