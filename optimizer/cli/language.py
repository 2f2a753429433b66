"""The language that the terminal speaks, which `--lang` chooses."""

from contextvars import ContextVar
from typing import Any

from optimizer.text import Language, Text

_SPOKEN: ContextVar[Language] = ContextVar("spoken", default="en")


def speak(lang: Language) -> None:
    """Choose the language in which every `Text` is printed from now on, errors too."""
    _SPOKEN.set(lang)


def spoken() -> Language:
    return _SPOKEN.get()


def t(en: str, es: str, /, **fields: Any) -> str:
    """A sentence in the spoken language, with its `{fields}` filled."""
    return Text(en, es).format(**fields)[spoken()]
