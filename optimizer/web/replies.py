"""Replies as JSON. For the page, every sentence is in both languages and in an owner's words."""

import json
import re
from collections.abc import Mapping
from typing import Any

from starlette.responses import Response

from optimizer.api.base import json_values
from optimizer.api.owner.words import about, in_plain_words
from optimizer.errors import InputError, Problem
from optimizer.text import Text

_LINE = re.compile(r":(\d+)$")


def as_json(values: Any, status: int = 200) -> Response:
    text = json.dumps(values, allow_nan=False, separators=(",", ":"))
    return Response(text, status, media_type="application/json")


def for_page(values: Any) -> Response:
    return as_json(json_values(values, _both_languages))


def _both_languages(text: Text) -> dict[str, str]:
    plain = in_plain_words(text)
    return {"en": plain.en, "es": plain.es}


def refusal(status: int, reason: Text) -> Response:
    return as_json(InputError(reason).to_dict(), status)


def problem_for_page(problem: Problem) -> Mapping[str, Any]:
    """Without its place and message, which may name a folder or a flag."""
    line = _LINE.search(problem.place or "")
    return {
        "setting": problem.setting,
        "label": about(problem.setting),
        "reason": problem.reason,
        "line": int(line[1]) if line else None,
    }
