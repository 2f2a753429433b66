"""My records: a table coming in, a look at it, and what is fitted to it."""

import json
from collections.abc import Callable, Mapping
from typing import Any, Literal

from fastapi import APIRouter
from pydantic import BaseModel, Field
from starlette.responses import Response

from optimizer import api
from optimizer.errors import InputError
from optimizer.web.guard import UPLOADS
from optimizer.web.replies import for_page, note_for_page, problem_for_page
from optimizer.web.routes.answers import headline
from optimizer.web.work import Body, Shared, Work, parsed

router = APIRouter()
Kind = Literal["log", "vessels", "landings"]

#: Of a table with very many columns.
_COLUMNS_SHOWN = 500
_ROWS_SHOWN = 8


class _Table(BaseModel):
    id: str
    #: Only ever shown.
    name: str = Field(max_length=255)
    mapping: dict[str, Any] = {}


class _Look(_Table):
    kind: Kind


class _Facts(BaseModel, extra="forbid"):
    refrigerated: bool = False
    hold_t: float | None = None
    port: str | None = None
    closed_months: str | None = None


class _Fit(BaseModel):
    case: api.Case
    tables: dict[Kind, _Table]
    facts: _Facts


@router.post(UPLOADS)
def upload(body: Body, work: Shared) -> Response:
    return for_page({"id": work.uploads.add(body)})


@router.post("/page/records/look")
def look(body: Body, work: Shared) -> Response:
    table = parsed(_Look, body)

    def looked(paths: Mapping[str, Any]) -> dict[str, Any]:
        found = api.inspect_table(paths[table.kind], table.kind, mapping=table.mapping)
        return vars(found) | {
            "columns": found.columns[:_COLUMNS_SHOWN],
            "rows": found.rows.to_numpy()[:_ROWS_SHOWN, :_COLUMNS_SHOWN],
            "problems": None,
            "faults": [problem_for_page(one) for one in found.problems],
            "warnings": [note_for_page(one) for one in found.warnings],
        }

    return _under_their_names(looked, {table.kind: table}, work)


@router.post("/page/records/fit")
def fit(body: Body, work: Shared) -> Response:
    asked = parsed(_Fit, body)

    def fitted(paths: Mapping[str, Any]) -> dict[str, Any]:
        mapping = {str(kind): table.mapping for kind, table in asked.tables.items()}
        facts = asked.facts.model_dump(exclude_none=True)
        found = api.fit_records(asked.case, **paths, mapping=mapping, **facts)
        return {
            "case": found.case.model_dump(include={"settings", "records"}),
            "vessels": found.vessels,
            "findings": found.findings.assign(text=found.findings["text"].map(note_for_page)),
            "warnings": [note_for_page(one) for one in found.warnings],
            "answer": headline(api.preview(found.case)),
        }

    return _under_their_names(fitted, asked.tables, work)


def _under_their_names(
    read: Callable[[Mapping[str, Any]], Any], tables: Mapping[Kind, _Table], work: Work
) -> Response:
    """Wherever the reply speaks of a file, it gives the owner's name for it, and not our path."""
    paths = {kind: work.uploads.path(table.id) for kind, table in tables.items()}
    with work.turn():
        try:
            reply = read({str(kind): path for kind, path in paths.items()})
        except InputError as error:
            reply = {"problems": [problem_for_page(one) for one in error.problems]}
    text = bytes(for_page(reply).body).decode()
    for kind, path in paths.items():
        for ours in (str(path), path.name):
            text = text.replace(json.dumps(ours)[1:-1], json.dumps(tables[kind].name)[1:-1])
    return Response(text, media_type="application/json")
