"""Dimensions, hydrostatics, weights and stability, against print."""

from collections.abc import Iterator

from optimizer.checks import Check, Known
from optimizer.concepts.ferrocement import sizing, weights
from optimizer.concepts.ferrocement.boat import Boat
from optimizer.concepts.ferrocement.lines import WATERLINES_M
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.hull.criteria import assess
from optimizer.hull.hydrostatics import hydrostatic_table
from optimizer.hull.loading import Loading, total
from optimizer.hull.stability import cross_curves, level_lcg_m, upright
from optimizer.hull.water import SEA_WATER_T_M3
from optimizer.tables.shipped import shipped

_LONGER = "The second pass finds the beam with a length of 3.00 beams, then the length with 3.10"
_PLANIMETER = (
    "The volumes are planimetered layer by layer, and summed here. They fall short of the offsets, "
    "chiefly in the fourth layer, whose Simpson products add to 180.3 and are totalled as 151.9"
)
_ENDS = "Simpson's rule stops at the last station with a breadth, which leaves out both ends"
_ONE_LAYER = (
    "BM is the waterplane's inertia over the volume of one layer, not of the whole hull. At the "
    "fourth waterline that gives 4.08 m, and 2.08 is printed"
)
_KB = (
    "KB comes from the trapezoidal rule, which runs high over the first few waterplanes. At the "
    "seventh, moments that add to 656 are totalled as 680"
)
_BILGE = (
    "The cross curves are summed down to the lowest inclined waterline only. At large heels the "
    "hull is still 2 m wide there, and what lies below is left out"
)
_PRINTED_GZ = (
    "The printed GZ curve does not follow from the study's KG of 1.20 m: even its own cross "
    "curves give 0.36 m at 30°"
)

#: The band of computed less printed at each waterline where the two differ.
_VOLUME_BANDS = {1: (0.02, 0.05), 2: (0.09, 0.13), **dict.fromkeys((4, 5, 6, 7), (1.05, 1.4))}
_AREA_BANDS = {1: (0.3, 0.35), 4: (0.7, 0.8), 5: (2.3, 2.5)}
_KB_BANDS = {1: (-0.09, -0.07), 2: (-0.08, -0.06), 3: (-0.05, -0.035), 7: (-0.06, -0.045)}
_BM_BANDS = {
    2: (-0.35, -0.31),
    3: (-0.92, -0.88),
    4: (-0.49, -0.45),
    5: (-2.12, -2.08),
    6: (-2.73, -2.69),
    7: (-3.42, -3.38),
}
#: Heel, volume in m³, KN, and the band of the difference (Table 11).
_CROSS_CURVES = (
    (15, 21.04, 0.54, None),
    (30, 17.75, 0.97, (0.06, 0.09)),
    (45, 19.53, 1.24, (0.14, 0.17)),
    (60, 17.78, 1.22, (0.35, 0.39)),
    (75, 20.90, 1.29, (0.29, 0.33)),
)


def _known(reason: str, band: tuple[float, float] | None) -> Known | None:
    return Known(reason, *band) if band else None


def dimensions(settings: Settings, boat: Boat) -> Iterator[Check]:
    first = sizing.size_for(10 / 0.6, sizing.Ratios(3.10, 3.15, 2.20), cb=0.35)
    yield Check("first pass: beam_m", first.beam_m, 3.62, 0.01)
    yield Check("first pass: length_m", first.length_m, 11.22, 0.02)
    yield Check("first pass: depth_m", first.depth_m, 1.64, 0.011)
    yield Check("first pass: lightship_t", first.lightship_t, 13.482, 0.1)
    second = boat.sizing.first
    yield Check("second pass: beam_m", second.beam_m, 3.76, 0.011)
    yield Check("second pass: depth_m", second.depth_m, 1.70, 0.011)
    yield Check("second pass: draft_m", second.draft_m, 1.27, 0.011)
    yield Check("second pass: length_m", second.length_m, 11.66, 0.02, Known(_LONGER, -0.39, -0.35))
    yield Check(
        "second pass: lightship_t", second.lightship_t, 15.003, 0.05, Known(_LONGER, -0.39, -0.35)
    )
    as_printed = sizing.Size(20, length_m=11.66, beam_m=3.76, draft_m=1.27, depth_m=1.70)
    yield Check("lightship_t at the printed dimensions", as_printed.lightship_t, 15.003, 0.002)
    yield Check("deadweight_t at half load", boat.sizing.deadweight_t, 5.596, 0.006)
    for name, reading in zip(sizing.TRENDS, (3.10, 3.15, 2.20), strict=True):
        yield Check(f"{name} on the mended line at 10 m³", sizing.trend(name, 10), reading, 0.05)


def hydrostatics(settings: Settings, boat: Boat) -> Iterator[Check]:
    printed = shipped("ferrocement/printed_hydrostatics.csv")
    printed["volume_m3"] = printed["layer_volume_m3"].cumsum()
    computed = hydrostatic_table(boat.lines.hull, WATERLINES_M)
    for ours, theirs in zip(computed, printed.itertuples(), strict=True):
        line, at = theirs.waterline, f"at waterline {theirs.waterline}"
        volume, area = theirs.volume_m3, theirs.waterplane_area_m2
        known = _known(_PLANIMETER, _VOLUME_BANDS.get(line))
        yield Check(f"volume_m3 {at}", ours.volume_m3, volume, 0.02 * volume, known)
        known = _known(_ENDS, _AREA_BANDS.get(line))
        yield Check(f"waterplane_area_m2 {at}", ours.waterplane_area_m2, area, 0.02 * area, known)
        yield Check(f"kb_m {at}", ours.kb_m, theirs.kb_m, 0.02, _known(_KB, _KB_BANDS.get(line)))
        known = _known(_ONE_LAYER, _BM_BANDS.get(line))
        yield Check(f"bmt_m {at}", ours.bmt_m, theirs.bmt_m, 0.02, known)


def stability(settings: Settings, boat: Boat) -> Iterator[Check]:
    empty, hull = boat.lightship, boat.lines.hull
    yield Check("lightship_t", empty.mass_t, 16.04692, 1e-5)
    yield Check(
        "its height over the study's datum, m",
        empty.kg_m + weights.DATUM_BELOW_KEEL_M,
        2.55,
        0.006,
        Known("The moment of the piping is printed as 600 kg·m, for 120 × 2.20", -0.025, -0.015),
    )
    from_stern_m = empty.lcg_m + weights.MIDSHIPS_FROM_STERN_M
    yield Check("its distance from the stern, m", from_stern_m, 6.40, 0.011)
    for (name, loading), printed_t in zip(
        boat.loadings.items(), (20.506, 20.726, 22.826), strict=True
    ):
        yield Check(f"displacement_t at {name}", loading.displacement_t, printed_t, 0.07)
    tanks = total(weights.deadweight_items("half_load", boat.hold, boat.scale))
    yield Check(
        "free_surface_t_m",
        tanks.free_surface_t_m,
        0.15 + 0.864 * 0.91,
        0.01,
        Known("The inertia of the fuel tanks is not divided by 12", -0.74, -0.71),
    )
    yield Check(
        "freeboard_m at full load",
        upright(hull, boat.loadings["full_load"]).freeboard_m,
        0.5235,
        0.02,
        Known(
            "The study sinks the boat 9 cm for 0.2 t, at 0.22 t/cm where its waterplane gives "
            "0.33, and has 2.00 m of depth where its offsets give 2.09",
            0.26,
            0.30,
        ),
    )
    for heel_deg, volume_m3, kn_m, band in _CROSS_CURVES:
        ours_m = cross_curves(hull, [volume_m3 * SEA_WATER_T_M3], [heel_deg]).item()
        yield Check(
            f"kn_m at {heel_deg}°, {volume_m3} m³", ours_m, kn_m, 0.02, _known(_BILGE, band)
        )
    yield from _as_the_study_loads_it(boat)


def _as_the_study_loads_it(boat: Boat) -> Iterator[Check]:
    """Its GZ curve is for 26.4 t and a KG of 1.20 m, which is none of its three conditions."""
    hull = boat.lines.hull
    judged = assess(hull, Loading(26.4, level_lcg_m(hull, 26.4), kg_m=1.20))
    gz_m = dict(zip(judged.curve.heel_deg, judged.curve.gz_m, strict=True))
    value = {criterion.name: criterion.value for criterion in judged.criteria}
    yield Check("gm_m at that KG", value["gm_m"], 3.59, 0.02, Known(_ONE_LAYER, -2.73, -2.67))
    yield Check("gz_m at 5°", float(gz_m[5]), 0.075, 0.005)
    yield Check("gz_m at 30°", float(gz_m[30]), 0.280, 0.01, Known(_PRINTED_GZ, 0.15, 0.17))
    for name, printed, band in (
        ("area_to_30_m_rad", 0.094, (0.022, 0.028)),
        ("area_to_40_m_rad", 0.140, (0.058, 0.066)),
    ):
        yield Check(name, value[name], printed, 0.002, Known(_PRINTED_GZ, *band))
