"""What the routes share: the folder of runs, the request's body, and a turn to calculate."""

import gc
import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, TypeVar

from fastapi import Depends, Request
from pydantic import BaseModel, ValidationError

from optimizer import api
from optimizer.api.owner.library import CASES
from optimizer.errors import InputError, Problem
from optimizer.text import Text
from optimizer.web.uploads import Uploads

MAX_CALCULATIONS = 8
_COLLECT_EVERY = 2_000
Model = TypeVar("Model", bound=BaseModel)

_NOT_JSON = Text("The request is not a JSON object.", "La petición no es un objeto JSON.")
_MALFORMED = Text(
    "The page's address holds something that it cannot use.",
    "La dirección de la página contiene algo que no se puede usar.",
)


class BusyError(Exception):
    """Too many calculations have been asked for at once."""


class Work:
    def __init__(self, runs: Path) -> None:
        self.library = api.RunLibrary(runs)
        self.uploads = Uploads(self.library.folder / CASES / "uploads")
        self._warm = threading.Event()
        self._turns = threading.BoundedSemaphore(MAX_CALCULATIONS)

    def warm_up(self) -> None:
        """Compile or load the kernels, by answering the first screen before it is asked for."""
        try:
            first = api.preview()
            _ = first.side_view, first.outlook and first.outlook.break_even
            # The command puts off collecting garbage, which a process that lasts cannot afford.
            gc.freeze()
            gc.set_threshold(_COLLECT_EVERY)
        finally:
            self._warm.set()

    @contextmanager
    def turn(self) -> Iterator[None]:
        if not self._turns.acquire(blocking=False):
            raise BusyError
        try:
            self._warm.wait()
            yield
        finally:
            self._turns.release()


async def _work(request: Request) -> Work:
    return request.app.state.work


async def _raw(request: Request) -> bytes:
    return await request.body()


Shared = Annotated[Work, Depends(_work)]
Body = Annotated[bytes, Depends(_raw)]


def json_object(body: bytes) -> dict[str, Any]:
    try:
        found = json.loads(body)
    except (ValueError, RecursionError):
        found = None
    if not isinstance(found, dict):
        raise InputError(_NOT_JSON)
    return found


def parsed(model: type[Model], body: bytes) -> Model:
    try:
        return model.model_validate_json(body)
    except ValidationError as error:
        raise InputError(Problem(str(error), reason=_MALFORMED)) from None
