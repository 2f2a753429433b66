"""The design spiral: weight sets the hulls' beam, the hulls the engines, and they the weight."""

from dataclasses import dataclass, replace
from itertools import combinations

from optimizer.concepts.catamaran import powering
from optimizer.concepts.catamaran.dimensions import PUBLISHED, Dimensions, along_trend_m
from optimizer.concepts.catamaran.lines import Lines
from optimizer.concepts.catamaran.loading import (
    FILLS,
    Space,
    contents,
    fixed_weights,
    placed_spaces,
)
from optimizer.concepts.catamaran.settings import Settings
from optimizer.concepts.catamaran.weights import Estimates, estimates
from optimizer.concepts.rounding import rounded_up
from optimizer.errors import InputError
from optimizer.hull.geometry import Hull
from optimizer.hull.hydrostatics import hydrostatics
from optimizer.hull.loading import Loading, Weight, total
from optimizer.hull.stability import level_draft_m
from optimizer.text import Text

#: No hull is drawn finer than this many beams to its length, however light the load.
_MOST_BEAMS_LONG = 12

_TOO_SHALLOW = Text(
    "hull.depth_m is {depth_m:g}, and must exceed the {draft_m:g} m draft.",
    "hull.depth_m es {depth_m:g}, y debe superar el calado de {draft_m:g} m.",
)
_NO_TUNNEL = Text(
    "Two hulls {hull_beam_m:.2f} m wide leave no tunnel in a beam of {beam_m:g} m. Lower the "
    "cargo, persons, speed or endurance under requirements, or raise requirements.length_m, "
    "hull.beam_m or hull.draft_m.",
    "Dos cascos de {hull_beam_m:.2f} m no dejan túnel en una manga de {beam_m:g} m. Reduzca la "
    "carga, las personas, la velocidad o la autonomía en requirements, o aumente "
    "requirements.length_m, hull.beam_m o hull.draft_m.",
)
_FLOODED = Text(
    "At {full_t:.1f} t the boat draws {draft_m:.2f} m, which floods the tunnel, {tunnel_m:.2f} m "
    "high. Lower requirements.cargo_t, or raise hull.hull_beam_m or leave it out.",
    "Con {full_t:.1f} t el barco cala {draft_m:.2f} m, lo que inunda el túnel, de {tunnel_m:.2f} m "
    "de alto. Reduzca requirements.cargo_t, o aumente u omita hull.hull_beam_m.",
)


@dataclass(frozen=True, eq=False)
class Layout:
    """One turn of the spiral, before the hull is drawn."""

    size: Dimensions
    lines: Lines
    engine_hp: float
    structure: Estimates
    fixed: tuple[Weight, ...]
    spaces: dict[str, Space]

    def weights(self, condition: str) -> tuple[Weight, ...]:
        fills = FILLS[condition].items()
        carried = (contents(self.spaces[name], fill, self.size) for name, fill in fills)
        return (*self.fixed, *carried)

    def loading(self, condition: str) -> Loading:
        return total(self.weights(condition))

    def mass_t(self, *names: str) -> float:
        return sum(weight.mass_t for weight in self.fixed if weight.name in names)

    def hold_m(self, frame_spacing_m: float) -> float:
        """Between the hold's bulkheads."""
        aft, forward = self.spaces["hold"].frames(frame_spacing_m)
        return (forward - aft) * frame_spacing_m

    def least_room_m(self, collision_bulkhead_m: float) -> float:
        """Between spaces at one level, or to the transom or that bulkhead. Negative in a clash."""
        spaces = self.spaces.values()
        between_m = [
            abs(one.centre_m - other.centre_m) - (one.length_m + other.length_m) / 2
            for one, other in combinations(spaces, 2)
            if min(one.top_m, other.top_m) > max(one.floor_m, other.floor_m)
        ]
        to_ends_m = [
            min(space.centre_m, collision_bulkhead_m - space.centre_m) - space.length_m / 2
            for space in spaces
        ]
        return min(between_m + to_ends_m)


@dataclass(frozen=True, eq=False)
class Boat:
    layout: Layout
    hull: Hull
    wet_deck_m: float
    #: With everything full, floating level. The resistance is for this draft.
    loaded_draft_m: float
    resistance: powering.Resistance
    #: Of each engine.
    needed_kw: float


def design_boat(settings: Settings) -> Boat:
    """Start from the smallest engine. Engines only grow, so the spiral ends."""
    form, engines = settings.hull, settings.engines
    lines = Lines.fitted(
        form.prismatic_coefficient,
        form.midship_coefficient,
        form.waterplane_coefficient,
        form.lcb_share,
        form.lcf_share,
    )
    engine_hp = engines.power_hp or min(engines.ratings_hp)
    while True:
        boat = _afloat(settings, _balanced(settings, lines, engine_hp))
        wanted_hp = engines.power_hp or powering.rating_hp(boat.needed_kw, engines)
        if wanted_hp <= engine_hp:
            return boat
        engine_hp = wanted_hp


def _first_size(settings: Settings, cb: float) -> Dimensions:
    """Whatever the settings leave open follows the published boat."""
    length_m, given = settings.requirements.length_m, settings.hull
    draft_m = given.draft_m or along_trend_m("draft_m", length_m)
    size = Dimensions(
        length_m=length_m,
        waterline_length_m=length_m * PUBLISHED.waterline_length_m / PUBLISHED.length_m,
        beam_m=given.beam_m or along_trend_m("beam_m", length_m),
        hull_beam_m=given.hull_beam_m or rounded_up(length_m / _MOST_BEAMS_LONG, 0.01),
        depth_m=given.depth_m or round(draft_m * PUBLISHED.depth_m / PUBLISHED.draft_m, 2),
        draft_m=draft_m,
        cb=cb,
    )
    if size.depth_m <= draft_m:
        raise InputError(_TOO_SHALLOW.format(**vars(size)))
    return size


def _balanced(settings: Settings, lines: Lines, engine_hp: float) -> Layout:
    """Widen the hulls, by whole centimetres, until they float the full load at the design draft."""
    size, factors = _first_size(settings, lines.cb), settings.weights
    while size.gap_ratio > 0:
        structure = estimates(size, factors.watson_k, factors.twin_k)
        fixed = fixed_weights(settings, size, factors.structure_t or structure.adopted_t, engine_hp)
        spaces = placed_spaces(settings, size, lines, engine_hp)
        layout = Layout(size, lines, engine_hp, structure, fixed, spaces)
        load_ratio = layout.loading("full_load").displacement_t / size.displacement_t
        wanted_m = settings.hull.hull_beam_m or rounded_up(size.hull_beam_m * load_ratio, 0.01)
        if wanted_m <= size.hull_beam_m:
            return layout
        size = replace(size, hull_beam_m=wanted_m)
    raise InputError(_NO_TUNNEL.format(**vars(size)))


def _afloat(settings: Settings, layout: Layout) -> Boat:
    size, speed_kn = layout.size, settings.requirements.speed_kn
    wet_deck_m = size.draft_m + settings.hull.tunnel_share * size.freeboard_m
    hull = layout.lines.hull(size, wet_deck_m)
    full_t = layout.loading("full_load").displacement_t
    draft_m = level_draft_m(hull, full_t)
    if draft_m >= wet_deck_m:
        raise InputError(_FLOODED.format(full_t=full_t, draft_m=draft_m, tunnel_m=wet_deck_m))
    curve = powering.resistance(
        layout.lines.underbody(size, draft_m),
        size.spacing_m,
        hydrostatics(hull, draft_m).wetted_area_m2,
        powering.curve_speeds_kn(speed_kn),
    )
    needed_kw = powering.needed_kw(curve, speed_kn, settings.engines)
    return Boat(layout, hull, wet_deck_m, draft_m, curve, needed_kw)
