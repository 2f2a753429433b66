"""The heat that enters the hold, the ice it melts, and the room left for fish.

After González Toala (1985), section 6.1.
"""

from dataclasses import dataclass

from optimizer.concepts.ferrocement.scale import Scale
from optimizer.concepts.ferrocement.settings import Settings

#: Ice packed with each tonne of fish to chill it. González Toala leaves room for it, but no weight.
CHILLING_ICE_T_PER_T = 0.3125

_FOAM_M_K_W = 28.0
_FRAME_SHARE = 0.06
_MELTING_KJ_KG = 334.0
_ICE_T_M3 = 0.64
_USABLE_SHARE = 0.85
_OPEN_S_A_DAY = 6 * 3600
#: Two people work in the hold while it is open, and each lets in air.
_PEOPLE_KW, _AIR_KW, _SUN_KW = 2 * 0.3, 2 * 0.57, 0.2


@dataclass(frozen=True)
class HeatBalance:
    """Heat is in kJ a day."""

    area_m2: float
    resistance_m2_k_w: float
    walls_kj: float
    people_kj: float
    air_kj: float
    sun_kj: float
    melt_kg_a_day: float
    ice_t: float
    #: Inside the insulation: as González Toala states it, and as its length, breadth and height
    #: give.
    volume_m3: float
    measured_volume_m3: float

    @property
    def fish_t(self) -> float:
        return fish_t(self.volume_m3, self.ice_t)

    @property
    def measured_fish_t(self) -> float:
        return fish_t(self.measured_volume_m3, self.ice_t)


def fish_t(volume_m3: float, ice_t: float) -> float:
    """The fish that fits beside the ice for the trip, at a tonne to the cubic metre."""
    room_m3 = _USABLE_SHARE * volume_m3 - ice_t / _ICE_T_M3
    return max(0.0, room_m3 / (1 + CHILLING_ICE_T_PER_T / _ICE_T_M3))


def heat_balance(settings: Settings, scale: Scale) -> HeatBalance:
    """The hold's section is scaled with the hull's, and its length makes up the volume."""
    hold = settings.hold
    top_m, floor_m, height_m = 3.06 * scale.beam, 2.46 * scale.beam, 0.94 * scale.depth
    length_m = 3.16 * scale.hold / (scale.beam * scale.depth)
    deck_m2, bulkhead_m2 = top_m * length_m, (top_m + floor_m) / 2 * height_m
    by_sea_m2 = (floor_m + 2 * height_m) * length_m + bulkhead_m2

    per_mm = _FRAME_SHARE / hold.over_frames_mm + (1 - _FRAME_SHARE) / hold.insulation_mm
    resistance = _FOAM_M_K_W / (1000 * per_mm)
    driving_m2_k = deck_m2 * hold.air_c + by_sea_m2 * hold.sea_c + bulkhead_m2 * hold.engine_room_c
    walls_kj = driving_m2_k / resistance * 86_400 / 1000
    people_kj, air_kj, sun_kj = (kw * _OPEN_S_A_DAY for kw in (_PEOPLE_KW, _AIR_KW, _SUN_KW))
    melt_kg = (walls_kj + people_kj + air_kj + sun_kj) / _MELTING_KJ_KG
    return HeatBalance(
        deck_m2 + by_sea_m2 + bulkhead_m2,
        resistance,
        walls_kj,
        people_kj,
        air_kj,
        sun_kj,
        melt_kg,
        ice_t=melt_kg * settings.requirements.trip_days * (1 + hold.ice_margin) / 1000,
        volume_m3=9.28 * scale.hold,
        measured_volume_m3=bulkhead_m2 * length_m,
    )
