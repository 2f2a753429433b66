"""A review of stability as labelled rows, for the terminal and the report."""

import math
from dataclasses import dataclass

from optimizer.hull.criteria import LABELS_AND_UNITS
from optimizer.text import Text
from optimizer.vessel.seaworthiness import Review
from optimizer.vessel.stability import Judged

_PASSES = Text(
    "It meets the stability criteria. The least margin: {finding}.",
    "Cumple los criterios de estabilidad. El menor margen: {finding}.",
)
_FAILS = Text(
    "It fails the stability criteria: {finding}.",
    "No cumple los criterios de estabilidad: {finding}.",
)
_PULL = Text(
    "The pull is the steady load on a power block, {outreach_m:.1f} m off the centreline and "
    "{height_m:.1f} m above the baseline, that puts the deck edge under in calm water.",
    "El tiro es la carga constante en un macaco, a {outreach_m:.1f} m de crujía y {height_m:.1f} m "
    "sobre la línea base, que sumerge el borde de cubierta en aguas tranquilas.",
)


#: The label and format of each figure of `figures_afloat`.
_AFLOAT = {
    "displacement_t": (Text("Displacement (t)", "Desplazamiento (t)"), ",.1f"),
    "kg_m": (Text("KG (m)", "KG (m)"), ".2f"),
    "free_surface_m": (Text("Free-surface rise (m)", "Subida por superficies libres (m)"), ".2f"),
    "lcg_m": (Text("LCG, forward (m)", "LCG, a proa (m)"), ".2f"),
    "draft_m": (Text("Draft (m)", "Calado (m)"), ".2f"),
    "trim_m": (Text("Trim by the stern (m)", "Asiento apopante (m)"), ".2f"),
    "freeboard_m": (Text("Least freeboard (m)", "Francobordo mínimo (m)"), ".2f"),
    "deck_edge_deg": (Text("Deck edge under at (°)", "Cubierta en el agua a (°)"), ".1f"),
    "power_block_pull_t": (Text("Power-block pull (t)", "Tiro del macaco (t)"), ".1f"),
}


@dataclass(frozen=True)
class Row:
    """One figure in each condition: NaN where the hull cannot float."""

    label: Text
    spec: str
    values: tuple[float, ...]
    #: The least value allowed, if this is a criterion.
    limit: float | None = None

    def fails(self, value: float) -> bool:
        return self.limit is not None and not value >= self.limit


def verdict(review: Review) -> Text:
    return (_PASSES if review.passes else _FAILS).format(finding=review.worst.finding)


def pull_note(review: Review) -> Text:
    return _PULL.format(**vars(review.power_block))


def figures_afloat(condition: Judged, pull_t: float) -> dict[str, float]:
    """How the hull floats in one condition."""
    loading, found = condition.loading, condition.assessment
    figures = vars(loading) | {
        "free_surface_m": loading.free_surface_m,
        "power_block_pull_t": pull_t,
    }
    if found:
        figures |= vars(found.upright) | {"deck_edge_deg": found.deck_edge_deg}
    return {name: figures.get(name, math.nan) for name in _AFLOAT}


def afloat_rows(review: Review) -> list[Row]:
    columns = list(map(figures_afloat, review.conditions, review.pulls_t))
    return [
        Row(label, spec, tuple(column[name] for column in columns))
        for name, (label, spec) in _AFLOAT.items()
    ]


def criteria_rows(review: Review) -> list[Row]:
    return [
        Row(
            label + f" ({unit})",
            ".1f" if unit == "°" else ".3f",
            tuple(condition.value(name) for condition in review.conditions),
            review.stability.criteria.value(name),
        )
        for name, (label, unit) in LABELS_AND_UNITS.items()
    ]
