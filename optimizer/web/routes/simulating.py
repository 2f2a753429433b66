"""`POST /api/simulate`, the one route for other programs, and its OpenAPI description."""

import json
from functools import cache
from typing import Any

from fastapi import FastAPI
from pydantic import BaseModel, Field
from starlette.responses import Response

from optimizer import api
from optimizer.api.owner.form import study_schema
from optimizer.api.owner.limits import small_study
from optimizer.web.replies import as_json
from optimizer.web.work import Body, Shared, json_object


class Sentence(BaseModel):
    en: str
    es: str


class Notice(BaseModel):
    code: str
    text: Sentence
    scenario_ids: list[int]


class Simulated(BaseModel):
    name: str
    best: list[dict[str, Any]] = Field(description="Each scenario's best row of `designs`.")
    designs: list[dict[str, Any]] = Field(description="The rows of `designs.parquet`.")
    notices: list[Notice]


class Problem(BaseModel):
    setting: str | None = Field(description="The dotted key at fault, if there is one.")
    place: str | None
    message: str
    reason: str = Field(description="The cause, in words that name no key.")


class Refused(BaseModel):
    problems: list[Problem]


def simulate(body: Body, work: Shared) -> Response:
    """Simulate and rank a study's designs in memory, as `optimizer.simulate` does.

    The study can name no file: `extends` takes a preset, and a table is given as `{"csv": text}`.
    """
    with work.turn():
        return as_json(api.simulate(small_study(json_object(body))).to_dict())


def add_to(app: FastAPI) -> None:
    example = {"extends": "ecuador-2025", "market": {"fish_usd_per_t": 220}}
    study = {"schema": {"$ref": "#/components/schemas/Study"}, "example": example}
    app.post(
        "/api/simulate",
        operation_id="simulate",
        response_model=Simulated,
        responses={
            413: {"model": Refused, "description": "The request is too long."},
            422: {"model": Refused, "description": "Bad input, or a study that is too large."},
            429: {"model": Refused, "description": "Too many calculations at once."},
        },
        openapi_extra={"requestBody": {"required": True, "content": {"application/json": study}}},
    )(simulate)
    described = app.openapi

    @cache
    def with_the_study() -> dict[str, Any]:
        text = json.dumps(study_schema()).replace("#/$defs/", "#/components/schemas/")
        schema, document = json.loads(text), described()
        document["components"]["schemas"] |= schema.pop("$defs") | {"Study": schema}
        return document

    app.openapi = with_the_study  # type: ignore[method-assign]
