"""A hull in a loading condition, set against the stability criteria."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from optimizer.config.schema.stability import Stability
from optimizer.hull.criteria import LABELS_AND_UNITS, Assessment, Limits, assess
from optimizer.hull.geometry import Hull
from optimizer.hull.loading import Loading, total
from optimizer.hull.stability import CannotFloatError
from optimizer.text import Text, as_text, uncapitalised
from optimizer.vessel.body import Body, hull_of
from optimizer.vessel.conditions import CONDITIONS, weights_aboard

#: Stands for the governing criterion where the load sinks the hull, and there is no curve to judge.
BUOYANCY = "buoyancy"
#: By `governing_criterion`.
CRITERIA = {name: label for name, (label, _) in LABELS_AND_UNITS.items()} | {
    BUOYANCY: Text("Buoyancy", "Flotabilidad")
}
NO_APPROVAL = Text(
    "This is a concept-stage check, and no approval. A naval architect must work out the "
    "stability of the vessel as it is drawn and built.",
    "Esta es una comprobación de anteproyecto, no una aprobación. Un ingeniero naval debe calcular "
    "la estabilidad del buque tal como se dibuje y se construya.",
)

_SINKS = Text("it cannot float its {load_t:,.1f} t", "no flota con sus {load_t:,.1f} t")
_AGAINST = Text(
    "the {criterion} is {value}, against the {limit} required",
    "{criterion} = {value}, frente a un mínimo de {limit}",
)


@dataclass(frozen=True, eq=False)
class Judged:
    """One loading condition and its outcome."""

    name: str
    label: Text
    loading: Loading
    #: None if the hull cannot float the load.
    assessment: Assessment | None

    @property
    def margins(self) -> dict[str, float]:
        """Each criterion's excess over its limit, as a share of it. Sinking fails them all."""
        if self.assessment is None:
            return dict.fromkeys((BUOYANCY, *LABELS_AND_UNITS), -math.inf)
        return {criterion.name: criterion.margin for criterion in self.assessment.criteria}

    def value(self, criterion: str) -> float:
        """The figure that a criterion judges, or NaN if the hull cannot float."""
        return self.assessment.values[criterion] if self.assessment else math.nan

    @property
    def passes(self) -> bool:
        return self.assessment is not None and self.assessment.passes

    @property
    def governing(self) -> str:
        """The key in `CRITERIA` of the criterion with the least margin."""
        return BUOYANCY if self.assessment is None else self.assessment.governing.name

    @property
    def finding(self) -> Text:
        """A clause that gives the governing figure, its limit and this condition."""
        if self.assessment is None:
            finding = _SINKS.format(load_t=self.loading.displacement_t)
        else:
            worst = self.assessment.governing
            value, limit = (_with_unit(x, worst.unit) for x in (worst.value, worst.limit))
            criterion = uncapitalised(worst.label)
            finding = _AGAINST.format(criterion=criterion, value=value, limit=limit)
        return finding + " (" + uncapitalised(self.label) + ")"


def judge(name: str, label: Text, hull: Hull, loading: Loading, stability: Stability) -> Judged:
    """Apply a study's criteria to any hull and loading."""
    limits = Limits(**dict(stability.criteria))
    try:
        return Judged(name, label, loading, assess(hull, loading, limits, stability.flooding_deg))
    except CannotFloatError:
        return Judged(name, label, loading, None)


@lru_cache(maxsize=4096)
def judge_body(body: Body, extra_depth_m: float, condition: str, stability: Stability) -> Judged:
    """A sized hull in one of `CONDITIONS`."""
    loading = total(weights_aboard(body, extra_depth_m, condition, stability))
    return judge(condition, CONDITIONS[condition], hull_of(body, extra_depth_m), loading, stability)


def judge_conditions(body: Body, extra_depth_m: float, stability: Stability) -> tuple[Judged, ...]:
    return tuple(judge_body(body, extra_depth_m, name, stability) for name in CONDITIONS)


def worst_of(conditions: Iterable[Judged]) -> Judged:
    """The condition with the least margin on any criterion; of those that sink, the heaviest."""
    return min(
        conditions, key=lambda each: (min(each.margins.values()), -each.loading.displacement_t)
    )


def _with_unit(value: float, unit: str) -> Text:
    """A criterion's value or limit, to as many places as the check deserves."""
    template = "{x:.1f}°" if unit == "°" else "{x:.3f} " + unit
    return as_text(template).format(x=value)
