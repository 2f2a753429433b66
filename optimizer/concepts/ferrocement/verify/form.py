"""Dimensions, hydrostatics, weights and stability, against print."""

from collections.abc import Iterator

import numpy as np
from scipy.integrate import simpson

from optimizer.checks import Cause, Check, Repeated, Reworked, Unexplained, unexplained
from optimizer.concepts.ferrocement import sizing, weights
from optimizer.concepts.ferrocement.boat import Boat
from optimizer.concepts.ferrocement.lines import STATION_SPACING_M, WATERLINES_M
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.hull.criteria import assess
from optimizer.hull.hydrostatics import hydrostatic_table
from optimizer.hull.loading import Loading, total
from optimizer.hull.stability import cross_curves, level_lcg_m, upright
from optimizer.hull.water import SEA_WATER_T_M3
from optimizer.tables.shipped import shipped

_LONGER = "The second pass finds the beam with a length of 3.00 beams, then the length with 3.10"
_FOURTH_LAYER = (
    "The volumes are printed layer by layer, and summed here. The fourth layer's Simpson products "
    "add to 180.3, and are totalled as 151.9"
)
_PLANIMETER = "The lowest layers are planimetered, and fall short of the offsets"
_ENDS = "Simpson's rule stops at the last station with a breadth, which leaves out both ends"
_ONE_LAYER = "BM is the waterplane's inertia divided by the volume of one layer, not of the hull"
_NOT_ONLY = f"{_ONE_LAYER}. Repeating that does not give these"
_KB = (
    "KB comes from the trapezoidal rule, which runs high over the first few waterplanes. At the "
    "seventh, moments that add to 656 are totalled as 680"
)
_BILGE = (
    "The cross curves are summed down to the lowest inclined waterline only. At large heels the "
    "hull is still 2 m wide there, and what lies below is left out, which is the likely cause"
)
_PRINTED_GZ = (
    "The printed GZ curve does not follow from the stated KG of 1.20 m: even the printed cross "
    "curves give 0.36 m at 30°"
)

#: Our own figures at each waterline where no cause gives the printed one.
_RECORDED_VOLUMES_M3 = {1: 0.204, 2: 1.84}
_RECORDED_BM_M = {4: 1.615, 7: 0.880}
#: Heel, volume in m³ and KN (Table 11), then our own KN where it differs.
_CROSS_CURVES = (
    (15, 21.04, 0.54, None),
    (30, 17.75, 0.97, 1.047),
    (45, 19.53, 1.24, 1.397),
    (60, 17.78, 1.22, 1.593),
    (75, 20.90, 1.29, 1.602),
)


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
    longer = Repeated(_LONGER, 3.10 * second.beam_m)
    yield Check("second pass: length_m", second.length_m, 11.66, 0.02, longer)
    as_printed = sizing.Size(20, length_m=11.66, beam_m=3.76, draft_m=1.27, depth_m=1.70)
    heavier = Repeated(_LONGER, as_printed.lightship_t)
    yield Check("second pass: lightship_t", second.lightship_t, 15.003, 0.05, heavier)
    yield Check("lightship_t at the printed dimensions", as_printed.lightship_t, 15.003, 0.002)
    yield Check("deadweight_t at half load", boat.sizing.deadweight_t, 5.596, 0.006)
    for name, reading in zip(sizing.TRENDS, (3.10, 3.15, 2.20), strict=True):
        label = f"{name} on the corrected line at 10 m³"
        # The misprinted slopes were corrected so as to give these readings.
        yield Check(label, sizing.trend(name, 10), reading, 0.05, fitted=name != "beam_over_draft")


def hydrostatics(settings: Settings, boat: Boat) -> Iterator[Check]:
    printed = shipped("ferrocement/printed_hydrostatics.csv")
    printed["volume_m3"] = printed["layer_volume_m3"].cumsum()
    computed = hydrostatic_table(boat.lines.hull, WATERLINES_M)
    for ours, theirs in zip(computed, printed.itertuples(), strict=True):
        line, at = theirs.waterline, f"at waterline {theirs.waterline}"
        volume, area = theirs.volume_m3, theirs.waterplane_area_m2
        cause: Cause | None = unexplained(_PLANIMETER, _RECORDED_VOLUMES_M3.get(line))
        if line >= 4:
            fourth_m3 = printed["layer_volume_m3"][3]
            cause = Reworked(_FOURTH_LAYER, volume + fourth_m3 * (180.3 / 151.9 - 1))
        yield Check(f"volume_m3 {at}", ours.volume_m3, volume, 0.02 * volume, cause)
        area_m2, inertia_m4 = _by_simpson(line)
        cause = Repeated(_ENDS, area_m2)
        yield Check(f"waterplane_area_m2 {at}", ours.waterplane_area_m2, area, 0.02 * area, cause)
        heights_m, areas_m2 = (
            np.r_[0, WATERLINES_M[:line]],
            np.r_[0, printed["waterplane_area_m2"][:line]],
        )
        kb_m = np.trapezoid(areas_m2 * heights_m) / np.trapezoid(areas_m2)
        cause = Repeated(_KB, kb_m * (680 / 656 if line == 7 else 1))
        yield Check(f"kb_m {at}", ours.kb_m, theirs.kb_m, 0.02, cause)
        cause = unexplained(_NOT_ONLY, _RECORDED_BM_M.get(line))
        cause = cause or Repeated(_ONE_LAYER, inertia_m4 / theirs.layer_volume_m3)
        yield Check(f"bmt_m {at}", ours.bmt_m, theirs.bmt_m, max(0.02, 0.02 * theirs.bmt_m), cause)


def _by_simpson(line: int) -> tuple[float, float]:
    """A waterplane's area and transverse inertia, over the stations that have a breadth."""
    half_m = shipped("ferrocement/offsets.csv")[f"wl{line}_dm"].dropna().to_numpy() / 10
    area_m2, inertia_m4 = simpson([2 * half_m, 2 / 3 * half_m**3], dx=STATION_SPACING_M)
    return area_m2, inertia_m4


def stability(settings: Settings, boat: Boat) -> Iterator[Check]:
    empty, hull = boat.lightship, boat.lines.hull
    yield Check("lightship_t", empty.mass_t, 16.04692, 1e-5)
    height_m = empty.kg_m + weights.DATUM_BELOW_KEEL_M
    piping = Repeated(
        "The moment of the piping is printed as 600 kg·m, for 120 × 2.20",
        height_m + (600 - 120 * 2.20) / (1000 * empty.mass_t),
    )
    yield Check("its height over the printed datum, m", height_m, 2.55, 0.006, piping)
    from_stern_m = empty.lcg_m + weights.MIDSHIPS_FROM_STERN_M
    yield Check("its distance from the stern, m", from_stern_m, 6.40, 0.011)
    for (name, loading), printed_t in zip(
        boat.loadings.items(), (20.506, 20.726, 22.826), strict=True
    ):
        stores, catch = weights.SHARES[name]
        less_t = stores * (boat.hold.ice_t - 0.98) + catch * (boat.hold.fish_t - 4.2)
        cause = Repeated(
            "The printed ice and fish are 0.98 and 4.2 t", loading.displacement_t - less_t
        )
        yield Check(f"displacement_t at {name}", loading.displacement_t, printed_t, 0.002, cause)
    tanks = total(weights.deadweight_items("half_load", boat.hold, boat.scale))
    yield Check(
        "free_surface_t_m",
        tanks.free_surface_t_m,
        0.15 + 0.864 * 0.91,
        0.01,
        Reworked("The inertia of the fuel tanks is not divided by 12", 0.15 + 0.864 / 12 * 0.91),
    )
    yield Check(
        "freeboard_m at full load",
        upright(hull, boat.loadings["full_load"]).freeboard_m,
        0.5235,
        0.02,
        Unexplained(
            "González Toala sinks the boat 9 cm for 0.2 t, at 0.22 t/cm where the waterplane gives "
            "0.33, and has 2.00 m of depth where the offsets give 2.09",
            0.805,
        ),
    )
    for heel_deg, volume_m3, kn_m, recorded in _CROSS_CURVES:
        ours_m = cross_curves(hull, [volume_m3 * SEA_WATER_T_M3], [heel_deg]).item()
        yield Check(
            f"kn_m at {heel_deg}°, {volume_m3} m³",
            ours_m,
            kn_m,
            0.02,
            unexplained(_BILGE, recorded),
        )
    yield from _as_loaded_in_print(boat)


def _as_loaded_in_print(boat: Boat) -> Iterator[Check]:
    """The GZ curve is for 26.4 t and a KG of 1.20 m, which is none of the three conditions."""
    hull = boat.lines.hull
    judged = assess(hull, Loading(26.4, level_lcg_m(hull, 26.4), kg_m=1.20))
    gz_m = dict(zip(judged.curve.heel_deg, judged.curve.gz_m, strict=True))
    value = judged.values
    sixth = shipped("ferrocement/printed_hydrostatics.csv").iloc[5]
    km_m = sixth["kb_m"] + _by_simpson(6)[1] / sixth["layer_volume_m3"]
    yield Check(
        "gm_m at that KG", value["gm_m"], 3.59, 0.02 * 3.59, Repeated(_ONE_LAYER, km_m - 1.20)
    )
    yield Check("gz_m at 5°", float(gz_m[5]), 0.075, 0.005)
    yield Check("gz_m at 30°", float(gz_m[30]), 0.280, 0.01, Unexplained(_PRINTED_GZ, 0.437))
    for name, printed, recorded in (
        ("area_to_30_m_rad", 0.094, 0.120),
        ("area_to_40_m_rad", 0.140, 0.202),
    ):
        yield Check(name, value[name], printed, 0.002, Unexplained(_PRINTED_GZ, recorded))
