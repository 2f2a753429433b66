"""The drawings of a hull: its lines plan, and its hydrostatic, cross and GZ curves."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, MultipleLocator

from optimizer.arrays import Floats
from optimizer.hull.geometry import Hull
from optimizer.hull.hydrostatics import Hydrostatics
from optimizer.hull.mesh import contour_m, triangles_m
from optimizer.hull.stability import GzCurve
from optimizer.report.style import BLUE, GREY, INK, RED, format_axis, new_figure, styled
from optimizer.text import Language, Text, as_text, number

_X, _Y, _Z = range(3)
_MOST_SECTIONS = 21
DASHES = ("-", "--", "-.", ":")

_ALONG = Text("Forward of half-length (m)", "A proa de media eslora (m)")
_HEIGHT = Text("Height (m)", "Altura (m)")
_HALF_BREADTH = Text("Half-breadth (m)", "Semimanga (m)")
_DISPLACEMENT = Text("Displacement (t)", "Desplazamiento (t)")
#: The title of each panel, and the name of each column that it draws.
_HYDROSTATIC_PANELS = (
    (_DISPLACEMENT, {"displacement_t": as_text("Δ")}),
    (
        Text("Areas (m²)", "Áreas (m²)"),
        {
            "waterplane_area_m2": Text("Waterplane", "Flotación"),
            "wetted_area_m2": Text("Wetted", "Mojada"),
        },
    ),
    (Text("Heights (m)", "Alturas (m)"), {"kb_m": as_text("KB"), "kmt_m": as_text("KMt")}),
    (
        _ALONG,
        {"lcb_m": as_text("LCB"), "lcf_m": as_text("LCF")},
    ),
    (
        Text("Moment to trim (t·m/cm)", "Momento de asiento (t·m/cm)"),
        {"trim_moment_t_m_cm": Text("MCT", "MTC")},
    ),
    (
        Text("Form coefficients", "Coeficientes de forma"),
        {name: as_text(name.title()) for name in ("cb", "cp", "cm", "cw")},
    ),
)


@styled()
def lines_plan(hull: Hull, lang: Language = "en", draft_m: float | None = None) -> Figure:
    """Profile, half-breadth plan and body plan, each true to scale, with a waterline if given."""
    height_m = float(np.ptp(hull.points_m[:, _Z]))
    profile_m, plan_m = 1.1 * height_m, 1.1 * hull.beam_m / 2
    # One scale for profile and plan puts each station of the one above that of the other.
    in_per_m = min(6.5 / hull.length_m, 2.6 / max(profile_m, plan_m))
    heights_in = [in_per_m * profile_m, in_per_m * plan_m, min(6.5 * height_m / hull.beam_m, 2.8)]
    figure = new_figure(7.2, sum(heights_in) + 2.2)
    profile, plan, body = figure.subplots(3, 1, height_ratios=heights_in)
    profile.sharex(plan)
    skin = triangles_m(hull)
    _draw_profile(profile, hull, skin)
    _draw_plan(plan, hull, skin)
    _draw_body(body, hull)
    if draft_m is not None:
        label = Text("Waterline at {draft:.2f} m", "Flotación a {draft:.2f} m")
        _draw_segments(plan, _starboard(contour_m(skin, _Z, draft_m)), _Y, RED, 1.2)
        profile.axhline(draft_m, color=RED, linewidth=1.2)
        body.axhline(draft_m, color=RED, linewidth=1.2, label=label.format(draft=draft_m)[lang])
        figure.legend(loc="outside lower right")

    views = (
        (profile, Text("Profile and buttocks", "Perfil y longitudinales"), _ALONG, _HEIGHT),
        (plan, Text("Waterlines and deck", "Líneas de agua y cubierta"), _ALONG, _HALF_BREADTH),
        (
            body,
            Text(
                "Sections: aft left, forward right",
                "Secciones: popa a la izquierda, proa a la derecha",
            ),
            _HALF_BREADTH,
            _HEIGHT,
        ),
    )
    for axes, title, x_label, y_label in views:
        _label(axes, x_label, y_label, lang)
        axes.set(title=title[lang], aspect="equal")
    lowest_m = hull.keel_m - (profile_m - height_m) / 2
    profile.set(xlabel="", ylim=(lowest_m, lowest_m + profile_m))
    plan.set_ylim(0, plan_m)
    return figure


@styled()
def hydrostatic_curves(table: Sequence[Hydrostatics], lang: Language = "en") -> Figure:
    """The columns of a hydrostatic table against draft, in six panels."""
    figure = new_figure(7.6, 6.2)
    panels = figure.subplots(2, 3, sharey=True)
    drafts_m = [row.draft_m for row in table]
    for axes, (title, columns) in zip(panels.flat, _HYDROSTATIC_PANELS, strict=True):
        for (name, label), dashes in zip(columns.items(), DASHES, strict=False):
            # Rounded, or the axis of a barge's constant LCB would span its rounding errors.
            values = np.round([getattr(row, name) for row in table], 9)
            axes.plot(values, drafts_m, dashes, label=label[lang])
        _label(axes, title, Text("Draft (m)", "Calado (m)"), lang)
        axes.locator_params(axis="x", nbins=4)
        if not axes.get_subplotspec().is_first_col():
            axes.set_ylabel("")
        if len(columns) > 1:
            axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, borderaxespad=0)
    return figure


@styled()
def cross_curves_figure(
    displacements_t: Sequence[float] | Floats,
    heel_deg: Sequence[float] | Floats,
    kn_m: Floats,
    lang: Language = "en",
) -> Figure:
    """KN against displacement, a line a heel, from the arguments and result of `cross_curves`."""
    figure = new_figure()
    axes = figure.subplots()
    for index, (heel, column) in enumerate(zip(heel_deg, kn_m.T, strict=True)):
        label = f"{number(heel, 'g', lang)}°"
        axes.plot(displacements_t, column, DASHES[index % len(DASHES)], label=label)
    _label(axes, _DISPLACEMENT, as_text("KN (m)"), lang)
    figure.legend(loc="outside right upper", title=Text("Heel", "Escora")[lang])
    return figure


@styled()
def gz_curves(
    curves: Mapping[str, GzCurve], lang: Language = "en", least_gz_m: float | None = None
) -> Figure:
    """A line for each named loading. `least_gz_m` draws the lever required at 30° or more."""
    figure = new_figure(6.4, 3.8 + 0.2 * len(curves))
    axes = figure.subplots()
    axes.axhline(0, color=GREY, linewidth=0.8)
    labels, lines = list(curves), []
    for index, curve in enumerate(curves.values()):
        lines += axes.plot(curve.heel_deg, curve.gz_m, DASHES[index % len(DASHES)])
    if least_gz_m is not None:
        end_deg = max(curve.heel_deg.max() for curve in curves.values())
        lines += axes.plot([30, end_deg], [least_gz_m] * 2, color=INK, linewidth=1, marker="|")
        required = Text("{gz:.2f} m, to reach at 30° or more", "{gz:.2f} m, exigido a 30° o más")
        labels.append(required.format(gz=least_gz_m)[lang])
    _label(axes, Text("Heel (°)", "Escora (°)"), as_text("GZ (m)"), lang)
    axes.xaxis.set_major_locator(MultipleLocator(10 if np.ptp(axes.get_xlim()) < 120 else 20))
    axes.margins(x=0)
    figure.legend(lines, labels, loc="outside lower left")
    return figure


def _label(axes: Axes, x_label: Text, y_label: Text, lang: Language) -> None:
    axes.set(xlabel=x_label[lang], ylabel=y_label[lang])
    format_axis(axes.xaxis, ",g", lang)
    format_axis(axes.yaxis, ",g", lang)


def _draw_profile(axes: Axes, hull: Hull, skin: Floats) -> None:
    for half_breadth_m in _round_levels(0, hull.points_m[:, _Y].max(), 8):
        _draw_segments(axes, contour_m(skin, _Y, hull.spacing_m / 2 + half_breadth_m), _Z, BLUE)
    keel = [ring[ring[:, _Z].argmin()] for ring in hull.rings_m]
    edge = np.vstack([keel, hull.deck_edge_m[::-1], keel[0]])
    axes.plot(edge[:, _X], edge[:, _Z], color=INK, linewidth=1.2)


def _draw_plan(axes: Axes, hull: Hull, skin: Floats) -> None:
    for height_m in _round_levels(hull.keel_m, hull.deck_edge_m[:, _Z].min(), 7):
        _draw_segments(axes, _starboard(contour_m(skin, _Z, height_m)), _Y, BLUE)
    x_m, y_m, _ = hull.deck_edge_m.T
    inner_m = hull.spacing_m - y_m if hull.spacing_m else [r[:, _Y].min() for r in hull.rings_m]
    axes.fill_between(x_m, inner_m, y_m, facecolor="none", edgecolor=INK, linewidth=1.2)


def _draw_body(axes: Axes, hull: Hull) -> None:
    rings = hull.rings_m
    step = math.ceil((len(rings) - 1) / (_MOST_SECTIONS - 1))
    for ring in [*rings[:-1:step], rings[-1]]:
        x_m, y_m, z_m = ring[:-2].T
        sides = [y_m, -y_m] if hull.spacing_m else [y_m]
        for side_m in sides:
            across_m = math.copysign(1, x_m[0]) * (hull.spacing_m / 2 + side_m)
            axes.plot(across_m, z_m, color=BLUE, linewidth=0.7)
    axes.axvline(0, color=INK, linewidth=0.8)


def _round_levels(low_m: float, high_m: float, most: int) -> list[float]:
    levels = MaxNLocator(most, steps=[1, 2, 2.5, 5, 10]).tick_values(low_m, high_m)
    margin_m = 0.02 * (high_m - low_m)
    return [level for level in levels if low_m + margin_m < level < high_m - margin_m]


def _starboard(segments: Floats) -> Floats:
    return segments[(segments[:, :, _Y] >= 0).all(axis=1)]


def _draw_segments(axes: Axes, segments: Floats, up: int, colour: str, width: float = 0.7) -> None:
    """One path, broken between segments, keeps an SVG small."""
    path = np.pad(segments, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 3)
    axes.plot(path[:, _X], path[:, up], color=colour, linewidth=width, solid_capstyle="round")
