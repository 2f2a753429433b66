"""Sentences for someone who has never seen a key or a flag."""

import re
from functools import cache

from optimizer.analysis import inputs
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.config.section import find_leaf, leaves
from optimizer.text import Language, Text

#: A word with a dot or an underscore in it, perhaps in backticks.
_KEY_LIKE = re.compile(r"`?\b([a-z]+(?:[._][a-z0-9]+)+)\b`?")
_OF_THE_TERMINAL = re.compile(r"(?<![\w-])--[a-z]|`seiner |\bmapping=")
_SENTENCE_END = re.compile(r"(?<=[.?])\s+(?=[A-ZÁÉÍÓÚ¿`])")
_QUOTES: dict[Language, str] = {"en": "“{}”", "es": "«{}»"}


def label_of(key: str) -> Text:
    return inputs.label_of(key)


def in_plain_words(text: Text) -> Text:
    """With each setting called by its label, and without the sentences that name a flag."""
    return Text(_plain(text.en, "en"), _plain(text.es, "es"))


def _plain(text: str, lang: Language) -> str:
    def labelled(found: re.Match[str]) -> str:
        key = setting_in(found[1]) or _keys_by_ending().get(found[1])
        return _QUOTES[lang].format(label_of(key)[lang]) if key else found[0]

    sentences = _SENTENCE_END.split(text)
    kept = [one for one in sentences if not _OF_THE_TERMINAL.search(one)] or sentences[:1]
    return _KEY_LIKE.sub(labelled, " ".join(kept))


def setting_in(key: str) -> str | None:
    """The setting that a key is about: `uncertain.a.b` and `a.b.0.c` are both about `a.b`."""
    for parts in (
        key.split(".")[1:] if key.startswith(("uncertain.", "sweep.")) else [],
        key.split("."),
    ):
        for end in range(len(parts), 0, -1):
            if find_leaf(RenewalConfig, found := ".".join(parts[:end])):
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
