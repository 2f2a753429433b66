"""Replies as JSON. For the page, every sentence is in both languages and in an owner's words."""

import json
import re
from collections.abc import Mapping
from typing import Any

from starlette.responses import Response

from optimizer.api.base import json_values
from optimizer.api.owner.words import about, in_plain_words
from optimizer.errors import InputError, Problem
from optimizer.text import Text, for_json

_LINE = re.compile(r":(\d+)$")


def as_json(values: Any, status: int = 200) -> Response:
    text = json.dumps(values, allow_nan=False, separators=(",", ":"))
    return Response(text, status, media_type="application/json")


def for_page(values: Any) -> Response:
    return as_json(json_values(values, lambda text: for_json(in_plain_words(text), None)))


def refusal(status: int, reason: Text) -> Response:
    return as_json(InputError(reason).to_dict(), status)


def problem_for_page(problem: Problem) -> Mapping[str, Any]:
    """Without its message, which may name a flag, and with only the line of its place."""
    return {
        **note_for_page(problem.message),
        "setting": problem.setting,
        "label": about(problem.setting),
        "reason": problem.reason,
        "line": _line_of(problem.place),
    }


def note_for_page(note: Text) -> Mapping[str, Any]:
    """What a table's reader says, with the answers that it offers as data."""
    return {
        "reason": getattr(note, "cause", note),
        "line": _line_of(getattr(note, "place", None)),
        "choices": [one.to_dict() for one in getattr(note, "choices", ())],
    }


def _line_of(place: str | None) -> int | None:
    line = _LINE.search(place or "")
    return int(line[1]) if line else None
