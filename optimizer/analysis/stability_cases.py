"""Three questions of stability: about a design, a user's own hull, or the study's conditions."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.hull.loading import Loading
from optimizer.hull.stability import CannotFloatError, upright
from optimizer.search.notices import DESIGN, extrapolations
from optimizer.search.scenarios import one_design
from optimizer.search.summary import particulars
from optimizer.store.hull_files import read_hull
from optimizer.tables.mapping import TableMapping
from optimizer.text import Text
from optimizer.vessel.replayed import LIGHTSHIP_T, PRINTED_GM_LIMIT_M, replayed
from optimizer.vessel.seaworthiness import Review, cure_of, cure_sentence, review_design
from optimizer.vessel.sizing import size_designs
from optimizer.vessel.stability import judge

#: Is given each warning as it arises, since one may explain an error that follows.
Warn = Callable[[str], None]


@dataclass(frozen=True)
class Case:
    title: str
    review: Review
    #: A sentence that follows the verdict.
    remark: str = ""
    #: Further keys of the JSON document.
    details: dict[str, Any] = field(default_factory=dict)


def of_design(hold_t: float, speed_kn: float, study: Config, warn: Warn) -> Case:
    study = one_design(study, hold_t, speed_kn)
    table = particulars(size_designs(hold_t, speed_kn, study), study)
    design = table.to_dict("records")[0]
    name, review = DESIGN.format(**design), review_design(design, study)
    if review is None:
        raise InputError(f"{name} has no stability to check: {design['infeasible_reason']}.")
    for _, text in extrapolations(table, study):
        warn(text.en)
    if not design["feasible"]:
        warn(f"{name} is not among the feasible designs: {design['infeasible_reason']}.")
    cure = cure_of(design, study)
    remark = str(cure_sentence(cure, study.stability) or "")
    if cure and not review.passes:
        remark += " To see the cured vessel, add --set stability.enforce=true."
    details = {key: design[key] for key in ("hold_t", "speed_kn", "extra_depth_m")}
    return Case(name.en, review, remark, details | {"cure": cure and vars(cure)})


def of_offsets(
    path: Path, loading: Loading, decimal: Literal[".", ","] | None, study: Config, warn: Warn
) -> Case:
    """A load that sinks the user's own hull is bad input, where in a design it is a finding."""
    hull = read_hull(path, TableMapping(decimal=decimal), warn)
    try:
        at_rest = upright(hull, loading)
    except CannotFloatError as error:
        raise InputError(f"{path}: {error}") from None
    condition = judge("given", Text("As loaded", "Con su carga"), hull, loading, study.stability)
    if at_rest.freeboard_m < 0:
        awash = (
            f"{path}: the deck edge is {-at_rest.freeboard_m:.2f} m under water at rest. "
            "Check the load: LCG is from half the length, positive forward."
        )
        # No criterion judges freeboard, so a hull that stands on its bow could meet all six.
        if condition.passes:
            raise InputError(awash)
        warn(awash)
    return Case(str(path), Review(hull, (condition,), study.stability))


def of_study(study: Config, *, corrected: bool) -> Case:
    review = replayed(study.stability, corrected=corrected)
    if corrected:
        remark = f"The {LIGHTSHIP_T:g} t lightship is counted in each centre of gravity."
        return Case("The study's conditions, corrected", review, remark)
    remark = (
        f"This repeats two mistakes: the {LIGHTSHIP_T:g} t lightship is left out of each centre of "
        f"gravity, and GM is held to {PRINTED_GM_LIMIT_M:g} m. Compare --replay corrected."
    )
    return Case("The study's conditions, as published", review, remark)
