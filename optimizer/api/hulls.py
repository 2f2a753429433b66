"""Intact stability: of a design, of your own hull, or of the conditions of Coloma (2007)."""

import math
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from optimizer.analysis import stability_cases as cases
from optimizer.api.base import BaseResult, Drawings, check_choice, checked_language
from optimizer.api.configs import load_config
from optimizer.config.loading import Source
from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.hull.loading import Loading
from optimizer.hull.stability import EVERY_5_DEG
from optimizer.report.stability_tables import figures_afloat, verdict
from optimizer.store.mappings import MappingSource, load_mapping
from optimizer.tables.advice import in_python
from optimizer.tables.sources import TableSource
from optimizer.text import Language, Text
from optimizer.vessel.stability import NO_APPROVAL, Judged

#: The arguments that each question needs, and those that it may have besides.
_FORMS = (
    (("hold_t", "speed_kn"), ()),
    (("offsets", "displacement_t", "kg_m", "lcg_m"), ("free_surface_t_m", "x_from", "mapping")),
    (("replay",), ()),
)
_MIXED = Text("{given} do not go together. ", "{given} no van juntos. ")
_WHICH = Text(
    "Give {hold_t} and {speed_kn} for a design; or {offsets}, {displacement_t}, {kg_m} and {lcg_m}"
    " for your own hull; or {replay} for the conditions of Coloma (2007).",
    "Indique {hold_t} y {speed_kn} para un diseño; o {offsets}, {displacement_t}, {kg_m} y {lcg_m}"
    " para su propio casco; o {replay} para las condiciones de Coloma (2007).",
)
_INCOMPLETE = Text("With {given}, also give {missing}.", "Con {given}, indique también {missing}.")


@dataclass(frozen=True, repr=False, eq=False)
class StabilityCheck(BaseResult):
    """One hull against the stability criteria. It is a concept-stage check, and no approval.

    Its figures are `lines_plan`, `hydrostatics`, `cross_curves` and `gz_curves`.

    `to_dict` has `passes`, the governing criterion and condition, a design's added depth as `cure`,
    `warnings` and `conditions`. Each condition has `name`, `passes`, `gm_m`, `freeboard_m`,
    `power_block_pull_t`, `criteria` and `gz`. Its figures are None unless it `floats`, and GZ is
    None from `upends_deg` on.
    """

    #: What the screen is written from. It is internal, and may change between versions.
    case: cases.Case

    @property
    def passes(self) -> bool:
        """Whether every criterion is met in every loading condition."""
        return self.case.review.passes

    @property
    def verdict(self) -> Text:
        """A sentence on whether it passes, with the criterion of least margin."""
        return verdict(self.case.review)

    @property
    def warnings(self) -> tuple[Text, ...]:
        """What to check, such as how a table of offsets was read."""
        return self.case.warnings

    @property
    def conditions(self) -> pd.DataFrame:
        """A row for each loading condition: GM, draft, trim, freeboard and the rest."""
        return pd.DataFrame(self._conditions()).drop(columns=["criteria", "gz"])

    @property
    def criteria(self) -> pd.DataFrame:
        """A row for each condition that floats and each criterion: its value and its limit."""
        return self._rows("criteria", ["name", "value", "limit", "passes"])

    @property
    def gz(self) -> pd.DataFrame:
        """The righting lever `gz_m` of each condition, at every 5° of `heel_deg`."""
        return self._rows("gz", ["heel_deg", "gz_m"])

    def write(
        self, folder: str | os.PathLike[str], lang: Language = "en", *, force: bool = False
    ) -> list[Path]:
        """Write the figures, hydrostatics, offsets and an STL. Only `force` replaces a file."""
        from optimizer.report.hull_folder import write_hull_folder

        review, place = self.case.review, Path(folder)
        names = write_hull_folder(review, place, checked_language(lang), replace=force)
        return [place / name for name in names]

    def _conditions(self) -> list[dict[str, Any]]:
        return list(map(_condition, self.case.review.conditions, self.case.review.pulls_t))

    def _rows(self, key: str, columns: list[str]) -> pd.DataFrame:
        rows = [{"condition": one["name"]} | row for one in self._conditions() for row in one[key]]
        return pd.DataFrame(rows, columns=["condition", *columns])

    def _document(self) -> Mapping[str, Any]:
        review = self.case.review
        return {
            "passes": review.passes,
            "governing_criterion": review.worst.governing,
            "governing_condition": review.worst.name,
            **{name: getattr(review.hull, name) for name in ("length_m", "beam_m", "depth_m")},
            **self.case.details,
            "power_block": vars(review.power_block),
            "conditions": self._conditions(),
            "warnings": self.warnings,
            "note": NO_APPROVAL,
        }

    def _summary(self) -> tuple[str, pd.DataFrame]:
        shown = ["label", "passes", "displacement_t", "gm_m", "draft_m", "trim_m", "freeboard_m"]
        title = " ".join(map(str, [f"{self.case.title}.", self.verdict, *self.warnings]))
        return title, self.conditions[shown]

    def _drawings(self, lang: Language) -> Drawings:
        from optimizer.report.hull_folder import drawings

        return drawings(self.case.review, lang)


def stability(
    config: Config | Source = "corrected",
    *,
    hold_t: float | None = None,
    speed_kn: float | None = None,
    offsets: TableSource | None = None,
    displacement_t: float | None = None,
    kg_m: float | None = None,
    lcg_m: float | None = None,
    free_surface_t_m: float | None = None,
    x_from: Literal["bow", "stern"] | None = None,
    mapping: MappingSource = None,
    replay: Literal["published", "corrected"] | None = None,
) -> StabilityCheck:
    """Check a design, or your own hull, against the stability criteria, as `seiner stability` does.

    Parameters
    ----------
    config
        A preset's name, a YAML file, a mapping, or a loaded `Config`. It gives the criteria.
    hold_t, speed_kn
        A design, which is sized by your study and judged in four loading conditions.
    offsets
        Or your own hull: a table of its offsets, as a file or a DataFrame.
    displacement_t, kg_m, lcg_m, free_surface_t_m
        Its load: the weight, its centre above height 0 and forward of half the length, and the
        moment of any slack tanks.
    x_from, mapping
        The end from which the stations are measured, and a `TableMapping` for anything else that
        the table does not say.
    replay
        Or the four conditions of Coloma (2007), with or without its two errors.

    Returns
    -------
    StabilityCheck
        A vessel that fails is a result. A load that sinks your own hull raises `InputError`.

    Examples
    --------
    A barge of 20 × 6 × 4 m at half its depth has a GM of KB + BM − KG = 1 + 1.5 − 1.8.

    >>> import pandas as pd
    >>> barge = pd.DataFrame({"x from bow (m)": [0, 20], "WL 0 m": 3, "WL 4 m": 3})
    >>> check = stability(offsets=barge, displacement_t=246, kg_m=1.8, lcg_m=0)
    >>> check.passes, round(float(check.conditions.gm_m[0]), 3)
    (True, 0.7)
    """
    check_form(locals())
    study = load_config(config)
    if hold_t is not None and speed_kn is not None:
        return StabilityCheck(cases.of_design(hold_t, speed_kn, study))
    if offsets is None or displacement_t is None or kg_m is None or lcg_m is None:
        check_choice("replay", replay, ("published", "corrected"))
        return StabilityCheck(cases.of_coloma(study, corrected=replay == "corrected"))
    loading = Loading(displacement_t, lcg_m, kg_m, free_surface_t_m or 0.0)
    reading = load_mapping(mapping).part("offsets").updated({"x_from": x_from} if x_from else {})
    with in_python():
        return StabilityCheck(cases.of_offsets(offsets, loading, reading, study))


def check_form(arguments: Mapping[str, object], spell: Callable[[str], str] = str) -> None:
    """Refuse all but one whole question. `spell` names an argument as the user knows it."""
    names = [name for needed, extra in _FORMS for name in (*needed, *extra)]
    given = [name for name in names if arguments.get(name) is not None]
    listed = ", ".join(map(spell, given))
    started = [needed for needed, extra in _FORMS if {*needed, *extra} & {*given}]
    if len(started) != 1:
        which = _WHICH.format(**{name: spell(name) for name in names})
        raise InputError(_MIXED.format(given=listed) + which if given else which)
    if missing := [spell(name) for name in started[0] if name not in given]:
        raise InputError(_INCOMPLETE.format(given=listed, missing=", ".join(missing)))


def _condition(condition: Judged, pull_t: float) -> dict[str, Any]:
    """Figures are NaN where the hull cannot float, and GZ from the heel at which it upends."""
    found = condition.assessment
    gz_m = found.curve.gz_m if found else [math.nan] * len(EVERY_5_DEG)
    return {
        "name": condition.name,
        "label": condition.label.en,
        "passes": condition.passes,
        "floats": found is not None,
        "governing_criterion": condition.governing,
        "gm_m": condition.value("gm_m"),
        **figures_afloat(condition, pull_t),
        "upends_deg": found and found.upends_deg,
        "criteria": [
            {key: getattr(criterion, key) for key in ("name", "value", "limit", "passes")}
            for criterion in (found.criteria if found else ())
        ],
        "gz": [{"heel_deg": heel, "gz_m": gz} for heel, gz in zip(EVERY_5_DEG, gz_m, strict=True)],
    }
