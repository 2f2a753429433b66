"""The application: its routes, its static files, and how failures become replies."""

import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import FastAPI, Request
from starlette.responses import Response
from starlette.types import ASGIApp

from optimizer.errors import InputError
from optimizer.text import Text
from optimizer.version import __version__
from optimizer.web.guard import Guard
from optimizer.web.replies import as_json, for_page, problem_for_page, refusal
from optimizer.web.routes import answers, records, runs, simulating
from optimizer.web.work import MAX_CALCULATIONS, BusyError, Work

STATIC = Path(__file__).parent / "static"
#: Python would ask Windows' registry, where scripts are often listed as plain text.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}

_BUSY = Text(
    "{count} calculations are under way already. Try again in a moment.",
    "Ya hay {count} cálculos en marcha. Inténtelo de nuevo en un momento.",
).format(count=MAX_CALCULATIONS)
_ABSENT = Text("There is nothing at this address.", "No hay nada en esta dirección.")
_DISK = Text(
    "The folder of runs cannot be used: {cause}.",
    "No se puede usar la carpeta de corridas: {cause}.",
)


def create_app(runs_folder: Path, port: int) -> ASGIApp:
    work = Work(runs_folder)
    files = {
        path.relative_to(STATIC).as_posix(): path
        for path in STATIC.rglob("*")
        if path.suffix in _TYPES
    }

    files |= {"": files["index.html"], "favicon.ico": files["icon.svg"]}

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        threading.Thread(target=work.warm_up, daemon=True).start()
        yield
        work.library.cancel()

    app = FastAPI(
        title="seiner-optimizer",
        version=__version__,
        docs_url=None,
        redoc_url=None,
        lifespan=lifespan,
        exception_handlers={InputError: _bad_input, BusyError: _busy, OSError: _disk},
    )
    app.state.work = work
    simulating.add_to(app)
    for module in (answers, records, runs):
        app.include_router(module.router, include_in_schema=False)

    @app.get("/{name:path}", include_in_schema=False)
    def static(name: str) -> Response:
        if path := files.get(name):
            return Response(path.read_bytes(), media_type=_TYPES[path.suffix])
        return refusal(404, _ABSENT)

    return Guard(app, port)


async def _bad_input(request: Request, error: InputError) -> Response:
    """To the page, a value half typed is no failure: it gets the problems as an ordinary reply."""
    if request.url.path.startswith("/page/"):
        return for_page({"problems": [problem_for_page(one) for one in error.problems]})
    return as_json(error.to_dict("en"), 422 if request.method == "POST" else 404)


async def _busy(request: Request, error: BusyError) -> Response:
    return refusal(429, _BUSY)


async def _disk(request: Request, error: OSError) -> Response:
    return refusal(500, _DISK.format(cause=error.strerror or type(error).__name__))
