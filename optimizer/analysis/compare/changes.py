"""The settings in which two studies differ, gathered into changes that make sense alone."""

from collections import defaultdict
from dataclasses import dataclass

from optimizer.config.comparing import differences, file_hash
from optimizer.config.correlations import among
from optimizer.config.entries import KEYED_BLOCKS
from optimizer.config.labels import label_of
from optimizer.config.schema.study import Config
from optimizer.config.section import split_named
from optimizer.config.writing import plain
from optimizer.text import Text

#: With more changes than this, those of each block are made together.
MOST_CHANGES = 15
_DRAWN = "uncertain."
_CORRELATIONS = "correlations"

#: By whether the first study has it, and whether the second does.
_LINE = {
    (False, True): Text("Adding the cost “{name}”", "Añadir el costo «{name}»"),
    (True, False): Text("Removing the cost “{name}”", "Quitar el costo «{name}»"),
    (True, True): Text("The cost “{name}”", "El costo «{name}»"),
}
_DISTRIBUTION = {
    (False, True): Text("{name}: now uncertain", "{name}: ahora incierto"),
    (True, False): Text("{name}: now known", "{name}: ahora conocido"),
    (True, True): Text("{name}: another range", "{name}: otro rango"),
}
_BLOCK = Text("{name} ({count} settings)", "{name} ({count} parámetros)")


@dataclass(frozen=True)
class Change:
    keys: tuple[str, ...]
    label: Text

    def made(self, config: Config, end: Config) -> Config:
        """`config` with these keys as `end` has them. It may not be a valid study."""
        redrawn = [key.removeprefix(_DRAWN) for key in self.keys if key.startswith(_DRAWN)]
        drawn = {key: spec for key, spec in config.uncertain.items() if key not in redrawn}
        drawn |= {key: spec for key, spec in end.uncertain.items() if key in redrawn}
        values = {key: end.value(key) for key in self.keys if not key.startswith(_DRAWN)}
        paired = among(values.get(_CORRELATIONS, config.correlations), drawn)
        return config.with_values(values | {"uncertain": drawn, _CORRELATIONS: paired})


def differing_keys(first: Config, second: Config) -> list[str]:
    """With `sweep` and `uncertain` opened up. A cost line that only one of them has is one key."""
    keys = []
    for key in differences(first, second):
        if key in KEYED_BLOCKS:
            one, other = (plain(config.value(key), file_hash) for config in (first, second))
            keys += [f"{key}.{k}" for k in one | other if one.get(k) != other.get(k)]
        elif (line := _line_of(key)) and None in (first.value(line), second.value(line)):
            keys.append(line)
        else:
            keys.append(key)
    return list(dict.fromkeys(keys))


def changes(keys: list[str], first: Config, second: Config) -> list[Change]:
    """A setting goes with its distribution, and a cost line with all that is said of it.

    Correlations come first, unless they must wait for a setting to become uncertain.
    """
    by_subject = defaultdict(list)
    waits = among(second.correlations, first.uncertain) != second.correlations
    for key in sorted(keys, key=lambda key: (key == _CORRELATIONS) == waits):
        setting = key.removeprefix(_DRAWN)
        by_subject[_line_of(setting) or setting].append(key)
    by_block = defaultdict(list)
    for subject, members in by_subject.items():
        alone = len(by_subject) <= MOST_CHANGES or _line_of(subject)
        change = Change(tuple(members), _label(subject, members, first, second))
        by_block[subject if alone else subject.partition(".")[0]].append(change)
    return [_together(block, members) for block, members in by_block.items()]


def _together(block: str, members: list[Change]) -> Change:
    if len(members) == 1:
        return members[0]
    keys = tuple(key for change in members for key in change.keys)
    return Change(keys, _BLOCK.format(name=label_of(block), count=len(members)))


def _label(subject: str, keys: list[str], first: Config, second: Config) -> Text:
    if _line_of(subject):
        text = _LINE[first.value(subject) is not None, second.value(subject) is not None]
    elif _DRAWN + subject in keys:
        text = _DISTRIBUTION[subject in first.uncertain, subject in second.uncertain]
    else:
        return label_of(subject)
    return text.format(name=label_of(subject))


def _line_of(key: str) -> str | None:
    named = split_named(Config, key)
    return f"{named[0]}.{named[1]}" if named else None
