"""Sentences for someone who has never seen a key or a flag."""

import re
from functools import cache, lru_cache

from optimizer.config.labels import CHOICES, label_of
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.config.schema.stock import Stock
from optimizer.config.section import find_leaf, leaves
from optimizer.report.wording import in_quotes
from optimizer.text import Language, Text

#: Anything in backticks, or a word with a dot or an underscore. What is in quotes is the user's.
_KEY_LIKE = re.compile(r'"[^"]*"|`([^`]+)`|\b([a-z]+(?:[._][a-z0-9]+)+)\b')
_OF_THE_TERMINAL = re.compile(
    "|".join([r"(?<![\w-])--[a-z]", "`seiner ", "mapping=", *Stock.by_name])
)
_SENTENCE_END = re.compile(r"(?<=[.?])\s+(?=[A-ZÁÉÍÓÚ¿`])")
#: Where in a file to write what a sentence asks for.
_WHERE = re.compile(r", (?:in|en) [a-z]+\.[a-z]+_[a-z_]+(?=\.(?:\s|$))")


def in_plain_words(text: Text) -> Text:
    """With each setting called by its label, and without the sentences that name a flag."""
    return Text(_plain(text.en, "en"), _plain(text.es, "es"))


@lru_cache(maxsize=2048)
def _plain(text: str, lang: Language) -> str:
    def labelled(found: re.Match[str]) -> str:
        words = found[1] or found[2]
        return ": ".join(_label(word, lang) for word in words.split(": ")) if words else found[0]

    sentences = _SENTENCE_END.split(text)
    kept = [one for one in sentences if not _OF_THE_TERMINAL.search(one)] or sentences[:1]
    return _KEY_LIKE.sub(labelled, _WHERE.sub("", " ".join(kept)))


def _label(word: str, lang: Language) -> str:
    label = about(word) or CHOICES.get(word) or about(_keys_by_ending().get(word))
    return in_quotes(label)[lang] if label else word


def about(key: str | None) -> Text | None:
    """The label of the setting that a key is about, if there is one."""
    setting = _setting_in(key or "")
    return label_of(setting) if setting else None


def _setting_in(key: str) -> str | None:
    """The setting that a key is about: `uncertain.a.b` and `a.b.0.c` are both about `a.b`."""
    key = key.removeprefix("uncertain.").removeprefix("sweep.")
    if label_of(key).en != key:
        return key
    while key and not find_leaf(RenewalConfig, key):
        key = key.rpartition(".")[0]
    return key or None


@cache
def _keys_by_ending() -> dict[str, str]:
    """Sentences also call a setting by the last parts of its key."""
    return {
        key.split(".", start)[-1]: key
        for key in reversed(leaves(RenewalConfig))
        for start in range(1, key.count(".") + 1)
    }
