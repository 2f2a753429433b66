"""The tables and checks of a hull afloat, as every concept's sheet gives them."""

from collections.abc import Sequence
from dataclasses import dataclass

from optimizer.concepts.drawings import GzCurves
from optimizer.concepts.sheet import Column, Requirement, Table
from optimizer.hull.criteria import Assessment
from optimizer.hull.hydrostatics import Hydrostatics
from optimizer.hull.loading import Loading
from optimizer.text import Text, joined

_DRAFT = Column("draft_m", Text("Draft", "Calado"), "m", ".2f")
_DISPLACEMENT = Column("displacement_t", "Δ", "t", ".2f")
#: Each key is a field of `Hydrostatics`.
_HYDROSTATIC_COLUMNS = (
    _DRAFT,
    _DISPLACEMENT,
    Column("waterplane_area_m2", "Aw", "m²", ".2f"),
    Column("lcb_m", "LCB", "m", ".2f"),
    Column("kb_m", "KB", "m", ".2f"),
    Column("kmt_m", "KMt", "m", ".2f"),
    Column("cb", "Cb", spec=".3f"),
    Column("cp", "Cp", spec=".3f"),
)
_CONDITION_COLUMNS = (
    Column("condition", Text("Condition", "Condición")),
    _DISPLACEMENT,
    Column("kg_m", "KG", "m", ".2f"),
    _DRAFT,
    Column("trim_m", Text("Trim aft", "Asiento"), "m", ".2f"),
    Column("freeboard_m", Text("Freeboard", "Francobordo"), "m", ".2f"),
    Column("gm_m", "GM", "m", ".2f"),
)


@dataclass(frozen=True)
class Condition:
    """One loading of the boat, and how it fares against the criteria."""

    key: str
    label: Text
    loading: Loading
    assessment: Assessment


def hydrostatics_table(table: Sequence[Hydrostatics]) -> Table:
    rows = [[getattr(row, column.key) for column in _HYDROSTATIC_COLUMNS] for row in table]
    title = Text("Hydrostatics, level", "Hidrostáticas, sin asiento")
    return Table("hydrostatics", title, _HYDROSTATIC_COLUMNS, rows)


def conditions_table(conditions: Sequence[Condition]) -> Table:
    rows = []
    for condition in conditions:
        loading, rest = condition.loading, condition.assessment.upright
        afloat = (rest.draft_m, rest.trim_m, rest.freeboard_m, rest.gm_m)
        rows.append((condition.label, loading.displacement_t, loading.kg_m, *afloat))
    title = Text("Loading conditions", "Condiciones de carga")
    return Table("conditions", title, _CONDITION_COLUMNS, rows)


def criteria_checks(conditions: Sequence[Condition]) -> list[Requirement]:
    """Every criterion in every condition, under keys such as `departure.gm_m`."""
    return [
        Requirement(
            f"{condition.key}.{criterion.name}",
            joined([condition.label, criterion.label], ": "),
            criterion.value,
            least=criterion.limit,
            unit=criterion.unit,
            spec=".1f" if criterion.unit == "°" else ".3f",
        )
        for condition in conditions
        for criterion in condition.assessment.criteria
    ]


def gz_drawing(conditions: Sequence[Condition], least_gz_m: float | None = None) -> GzCurves:
    caption = Text(
        "Righting lever in each condition, free to trim.",
        "Brazo adrizante en cada condición, con asiento libre.",
    )
    curves = {condition.label: condition.assessment.curve for condition in conditions}
    return GzCurves(caption, curves, least_gz_m)
