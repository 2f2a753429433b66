"""The hydrostatic table and form coefficients of a hull that floats upright and level."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Floats
from optimizer.errors import InputError
from optimizer.hull.clipping import immerse
from optimizer.hull.geometry import Hull
from optimizer.hull.mesh import contour_m, triangles_m, wetted_area_m2
from optimizer.hull.water import SEA_WATER_T_M3

#: The entrance is measured over this share of the waterline, to pass over the shape of the stem.
_ENTRANCE_SHARE = 0.1


@dataclass(frozen=True)
class Hydrostatics:
    """One row of the table. Lengthwise centres are from half the length, positive forward.

    The coefficients are on the waterline's length and beam, the draft to the lowest point of the
    keel, and the largest section. For a pair, beam and section are the sums of the two hulls'.
    """

    draft_m: float
    volume_m3: float
    displacement_t: float
    lcb_m: float
    kb_m: float
    wetted_area_m2: float
    waterplane_area_m2: float
    lcf_m: float
    bml_m: float
    bmt_m: float
    kmt_m: float
    immersion_t_cm: float
    #: To change trim by 1 cm over the hull's length, taking GML as BML.
    trim_moment_t_m_cm: float
    waterline_length_m: float
    waterline_beam_m: float
    waterline_middle_m: float
    half_entrance_deg: float
    cb: float
    cp: float
    cm: float
    cw: float


def hydrostatics(hull: Hull, draft_m: float, density_t_m3: float = SEA_WATER_T_M3) -> Hydrostatics:
    """The hull's particulars at one draft, in metres from the baseline.

    Each is its definition, integrated over the offsets: BM, for one, is the waterplane's second
    moment divided by the volume. Units are in the fields' names, and coefficients have none.
    """
    return hydrostatic_table(hull, [draft_m], density_t_m3)[0]


def hydrostatic_table(
    hull: Hull, drafts_m: Iterable[float] | None = None, density_t_m3: float = SEA_WATER_T_M3
) -> list[Hydrostatics]:
    """A row a draft: by default 20, up to the lowest point of the deck edge."""
    if drafts_m is None:
        drafts_m = np.linspace(hull.keel_m, hull.deck_edge_m[:, 2].min(), 21)[1:]
    skin = triangles_m(hull)
    stations = [hull.whole_edges(ring, 1.0) for ring in hull.rings_m]
    return [_row(hull, skin, stations, float(draft_m), density_t_m3) for draft_m in drafts_m]


def _row(
    hull: Hull, skin: Floats, stations: list[Floats], draft_m: float, density_t_m3: float
) -> Hydrostatics:
    sums = immerse(hull.edges, 1.0, 0.0, draft_m, 0.0)
    volume, volume_x, _, volume_z, plane, plane_x, _, plane_xx, plane_yy = sums
    if not (volume > 0 and plane > 1e-9):
        raise InputError(
            f"A draft of {draft_m:g} m does not cut the hull, which stands from "
            f"{hull.keel_m:g} m to {hull.points_m[:, 2].max():g} m above the baseline."
        )
    cuts = np.array([immerse(edges, 1.0, 0.0, draft_m, 0.0) for edges in stations])
    section_m2, breadths_m = float(cuts[:, 0].max()), cuts[:, 4]
    waterline_x_m = contour_m(skin, 2, draft_m)[..., 0]
    aft_m, forward_m = float(waterline_x_m.min()), float(waterline_x_m.max())
    length_m, beam_m = forward_m - aft_m, float(breadths_m.max())
    box_section_m2 = beam_m * (draft_m - hull.keel_m)
    bml_m = (plane_xx - plane_x**2 / plane) / volume
    return Hydrostatics(
        draft_m=draft_m,
        volume_m3=volume,
        displacement_t=volume * density_t_m3,
        lcb_m=volume_x / volume,
        kb_m=volume_z / volume,
        wetted_area_m2=wetted_area_m2(skin, draft_m),
        waterplane_area_m2=plane,
        lcf_m=plane_x / plane,
        bml_m=bml_m,
        bmt_m=plane_yy / volume,
        kmt_m=(volume_z + plane_yy) / volume,
        immersion_t_cm=plane * density_t_m3 / 100,
        trim_moment_t_m_cm=volume * density_t_m3 * bml_m / (100 * hull.length_m),
        waterline_length_m=length_m,
        waterline_beam_m=beam_m,
        waterline_middle_m=(aft_m + forward_m) / 2,
        half_entrance_deg=_half_entrance_deg(hull, breadths_m, forward_m, length_m),
        cb=volume / (length_m * box_section_m2),
        cp=volume / (length_m * section_m2),
        cm=section_m2 / box_section_m2,
        cw=plane / (length_m * beam_m),
    )


def _half_entrance_deg(hull: Hull, breadths_m: Floats, stem_m: float, length_m: float) -> float:
    """The angle of the chord from the stem to the waterline a little way aft of it."""
    run_m = _ENTRANCE_SHARE * length_m
    aft_of_stem_m = stem_m - hull.deck_edge_m[:, 0]
    wet = aft_of_stem_m >= 0
    breadth_m = np.interp(run_m, [-1e-9, *aft_of_stem_m[wet]], [0, *breadths_m[wet]])
    return math.degrees(math.atan2(breadth_m / (2 * len(hull.centrelines_m)), run_m))
