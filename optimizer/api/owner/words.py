"""Sentences for someone who has never seen a key or a flag."""

import re
from functools import cache, lru_cache

from optimizer.config.labels import label_of
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.config.section import find_leaf, leaves
from optimizer.text import Language, Text

#: A word with a dot or an underscore in it, perhaps in backticks. What is in quotes is the user's.
_KEY_LIKE = re.compile(r'"[^"]*"|`?\b([a-z]+(?:[._][a-z0-9]+)+)\b`?')
_OF_THE_TERMINAL = re.compile(r"(?<![\w-])--[a-z]|`seiner |\bmapping=")
_SENTENCE_END = re.compile(r"(?<=[.?])\s+(?=[A-ZÁÉÍÓÚ¿`])")
_QUOTES: dict[Language, str] = {"en": "“{}”", "es": "«{}»"}


def in_plain_words(text: Text) -> Text:
    """With each setting called by its label, and without the sentences that name a flag."""
    return Text(_plain(text.en, "en"), _plain(text.es, "es"))


@lru_cache(maxsize=2048)
def _plain(text: str, lang: Language) -> str:
    def labelled(found: re.Match[str]) -> str:
        key = found[1] and (_setting_in(found[1]) or _keys_by_ending().get(found[1]))
        return _QUOTES[lang].format(label_of(key)[lang]) if key else found[0]

    sentences = _SENTENCE_END.split(text)
    kept = [one for one in sentences if not _OF_THE_TERMINAL.search(one)] or sentences[:1]
    return _KEY_LIKE.sub(labelled, " ".join(kept))


def about(key: str | None) -> Text | None:
    """The label of the setting that a key is about, if there is one."""
    setting = _setting_in(key or "")
    return label_of(setting) if setting else None


def _setting_in(key: str) -> str | None:
    """The setting that a key is about: `uncertain.a.b` and `a.b.0.c` are both about `a.b`."""
    for parts in (
        key.split(".")[1:] if key.startswith(("uncertain.", "sweep.")) else [],
        key.split("."),
    ):
        for end in range(len(parts), 0, -1):
            found = ".".join(parts[:end])
            if find_leaf(RenewalConfig, found) or (end > 1 and label_of(found).en != found):
                return found
    return None


@cache
def _keys_by_ending() -> dict[str, str]:
    """Sentences also call a setting by the last parts of its key."""
    return {
        key.split(".", start)[-1]: key
        for key in reversed(leaves(RenewalConfig))
        for start in range(1, key.count(".") + 1)
    }
