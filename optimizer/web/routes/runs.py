"""Saving: full runs and their files, and a study going out or coming in."""

from fastapi import APIRouter
from pydantic import BaseModel
from starlette.responses import FileResponse, Response

from optimizer import api
from optimizer.text import Language
from optimizer.web.replies import for_page
from optimizer.web.work import Body, Shared, parsed

router = APIRouter()

#: A report is one file, with its styles and pictures in it. It has no script, and may run none.
_REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'"
)
_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class _Start(BaseModel):
    case: api.Case
    lang: Language


class _Named(BaseModel):
    name: str


@router.get("/page/runs")
def listed(work: Shared) -> Response:
    runs = [vars(saved) for saved in work.library.runs()]
    return for_page({"runs": runs, "folder": work.library.folder})


@router.post("/page/runs/start")
def start(body: Body, work: Shared) -> Response:
    asked = parsed(_Start, body)
    with work.turn():
        work.library.start(asked.case, asked.lang)
    return listed(work)


@router.post("/page/runs/cancel")
def cancel(work: Shared) -> Response:
    work.library.cancel()
    return listed(work)


@router.post("/page/runs/finish")
def finish(body: Body, work: Shared) -> Response:
    work.library.finish(parsed(_Named, body).name)
    return listed(work)


@router.post("/page/runs/open")
def open_again(body: Body, work: Shared) -> Response:
    return for_page(
        work.library.case_of(parsed(_Named, body).name).model_dump(exclude_defaults=True)
    )


@router.post("/page/study")
def study(body: Body, work: Shared) -> Response:
    with work.turn():
        return for_page({"yaml": parsed(api.Case, body).to_yaml()})


@router.post("/page/study/load")
def load(body: Body, work: Shared) -> Response:
    with work.turn():
        return for_page(api.read_case(body).model_dump(exclude_defaults=True))


@router.get("/runs/{name}/{file}")
def file_of_run(name: str, file: str, work: Shared) -> Response:
    if file == "study.yaml":
        saved = {"Content-Disposition": f'attachment; filename="{file}"'}
        return Response(work.library.case_of(name).to_yaml(), headers=saved, media_type="text/yaml")
    path = work.library.file_of(name, file)
    if path.suffix == ".html":
        policy = {"Content-Security-Policy": _REPORT_POLICY}
        return FileResponse(path, headers=policy, media_type="text/html")
    return FileResponse(path, filename=path.name, media_type=_WORKBOOK)
