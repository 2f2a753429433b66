"""Three questions of stability: about a design, a user's own hull, or Coloma's conditions."""

from dataclasses import dataclass, field
from typing import Any

from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.hull.loading import Loading
from optimizer.hull.stability import CannotFloatError, upright
from optimizer.search.notices import DESIGN, extrapolations
from optimizer.search.scenarios import one_design
from optimizer.search.summary import particulars
from optimizer.store.hull_files import read_hull
from optimizer.tables.mapping import TableMapping
from optimizer.tables.sources import TableSource, source_name
from optimizer.text import Text, as_text
from optimizer.vessel.feasibility import infeasible_reason
from optimizer.vessel.replayed import LIGHTSHIP_T, PRINTED_GM_LIMIT_M, replayed
from optimizer.vessel.seaworthiness import (
    Review,
    added_depth_of,
    added_depth_sentence,
    review_design,
)
from optimizer.vessel.sizing import size_designs
from optimizer.vessel.stability import judge

_NO_HULL = Text(
    "{name} has no stability to check: {reason}.",
    "{name} no tiene estabilidad que comprobar: {reason}.",
)
_INFEASIBLE = Text(
    "{name} is not among the feasible designs: {reason}.",
    "{name} no está entre los diseños factibles: {reason}.",
)
_TO_DEEPEN = Text(
    " To see it with the added depth, add --set stability.enforce=true.",
    " Para verlo con el puntal añadido, agregue --set stability.enforce=true.",
)
_AWASH = Text(
    "{name}: the deck edge is {depth_m:.2f} m under water at rest. Check the load: LCG is from half"
    " the length, positive forward.",
    "{name}: en reposo, el borde de cubierta queda {depth_m:.2f} m bajo el agua. Revise la carga:"
    " el LCG se mide desde media eslora, positivo hacia proa.",
)
_CORRECTED = (
    Text(
        "The conditions of Coloma (2007), corrected", "Las condiciones de Coloma (2007), corregidas"
    ),
    Text(
        "The {lightship_t:g} t lightship is counted in each centre of gravity.",
        "Las {lightship_t:g} t del buque en rosca se cuentan en cada centro de gravedad.",
    ),
)
_PUBLISHED = (
    Text(
        "The conditions of Coloma (2007), as published",
        "Las condiciones de Coloma (2007), como se publicaron",
    ),
    Text(
        "This repeats two errors: the {lightship_t:g} t lightship is left out of each centre of"
        " gravity, and GM is held to {gm_m:g} m. Compare --replay corrected.",
        "Esto repite dos errores: las {lightship_t:g} t del buque en rosca quedan fuera de cada"
        " centro de gravedad, y al GM se le exigen {gm_m:g} m. Compare con --replay corrected.",
    ),
)


@dataclass(frozen=True)
class Case:
    title: Text
    review: Review
    #: A sentence that follows the verdict.
    remark: Text | None = None
    warnings: tuple[Text, ...] = ()
    #: Further keys of the JSON document.
    details: dict[str, Any] = field(default_factory=dict)


def of_design(hold_t: float, speed_kn: float, study: Config) -> Case:
    study = one_design(study, hold_t, speed_kn)
    table = particulars(size_designs(hold_t, speed_kn, study), study)
    design = table.to_dict("records")[0]
    name, review = DESIGN.format(**design), review_design(design, study)
    if review is None:
        raise InputError(_NO_HULL.format(name=name, reason=infeasible_reason(design)))
    warnings = [text for _, text in extrapolations(table, study)]
    if not design["feasible"]:
        warnings.append(_INFEASIBLE.format(name=name, reason=infeasible_reason(design)))
    added = added_depth_of(design, study)
    remark = added_depth_sentence(added, study.stability)
    if remark and added and not review.passes:
        remark += _TO_DEEPEN
    details = {key: design[key] for key in ("hold_t", "speed_kn", "extra_depth_m")}
    return Case(name, review, remark, tuple(warnings), details | {"cure": added and vars(added)})


def of_offsets(source: TableSource, loading: Loading, mapping: TableMapping, study: Config) -> Case:
    """A load that sinks the user's own hull is bad input, where in a design it is a finding.

    Such an error comes with the warnings about the table, since one of them may explain it.
    """
    name, warnings = source_name(source), list[Text]()
    hull = read_hull(source, mapping, warnings.append)
    try:
        at_rest = upright(hull, loading)
    except CannotFloatError as error:
        raise InputError(f"{name}: " + error.text, *warnings) from None
    condition = judge("given", Text("As loaded", "Con su carga"), hull, loading, study.stability)
    if at_rest.freeboard_m < 0:
        awash = _AWASH.format(name=name, depth_m=-at_rest.freeboard_m)
        # No criterion judges freeboard, so a hull that stands on its bow could meet all six.
        if condition.passes:
            raise InputError(awash, *warnings)
        warnings.append(awash)
    review = Review(hull, (condition,), study.stability)
    return Case(as_text(name), review, warnings=tuple(warnings))


def of_coloma(study: Config, *, corrected: bool) -> Case:
    title, remark = _CORRECTED if corrected else _PUBLISHED
    review = replayed(study.stability, corrected=corrected)
    return Case(title, review, remark.format(lightship_t=LIGHTSHIP_T, gm_m=PRINTED_GM_LIMIT_M))
