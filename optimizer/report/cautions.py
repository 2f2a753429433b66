"""What the reader of a report must be warned of, the weightiest first."""

import re
from dataclasses import dataclass

from optimizer.config.labels import label_of
from optimizer.config.schema.conventions import PUBLISHED_ERRORS
from optimizer.report.subject import Subject
from optimizer.report.wording import in_quotes, scenarios_named
from optimizer.search.stock_notices import about_stock
from optimizer.text import Language, Text, joined

#: Notices that rule a design out, whatever it earns.
_GRAVE = ("none_feasible", "unstable")
#: Then those that may change the decision, by weight. The first few stand under the verdict.
_WEIGHTY = (
    *("silenced", "alike_lines", "high_prices", "drawn_investment", "one_stock_draw", "table"),
    *("one_quote", "no_stock_risk", "stock_history", "long_tails", "reality"),
    *("split_artefact", "level_of_catch", "few_vessels", "own_outside_fleet", "budget_limit"),
    *("edge", "short_history", "short_prices", "in_the_level"),
)
_MOST_AT_THE_TOP = 3

_REALITY = Text(
    "Reality check: this vessel is outside the range of real fleets. {misses}.",
    "Contraste con la realidad: este buque está fuera del rango de las flotas reales. {misses}.",
)
_ERRORS = Text(
    "The uncorrected figures repeat errors of Coloma (2007): {errors}.",
    "Las cifras sin corregir repiten errores de Coloma (2007): {errors}.",
)
#: A dotted key, unless it is part of a command: `--set stability.enforce=true`.
_KEY = re.compile(r"\b[a-z_]+(?:\.\w+)+\b(?![.\w]*=)")


@dataclass(frozen=True)
class Caution:
    code: str
    #: With each setting called by its label.
    text: Text
    #: Those settings, as they are typed.
    keys: tuple[str, ...]

    @property
    def grave(self) -> bool:
        return self.code in _GRAVE


def cautions(subject: Subject, *, elsewhere: bool = False) -> list[Caution]:
    """The notices on the subject's scenario, or on all the others."""
    if elsewhere:
        found = [
            _caution(notice.code, scenarios_named(notice.scenario_ids) + ": " + notice.text)
            for notice in subject.run.notices
            if subject.scenario.id not in notice.scenario_ids
        ]
    else:
        found = [_caution(code, text) for code, text in _findings(subject)]
    order = {code: place for place, code in enumerate((*_GRAVE, *_WEIGHTY))}
    return sorted(found, key=lambda caution: order.get(caution.code, len(order)))


def top_and_rest(subject: Subject) -> tuple[list[Caution], list[Caution]]:
    """Those that stand under the verdict, and those that wait for the limits."""
    found = cautions(subject)
    weighty = (*_GRAVE, *_WEIGHTY) if subject.feasible else _GRAVE
    count = min(sum(each.code in weighty for each in found), _MOST_AT_THE_TOP)
    return found[:count], found[count:]


def labelled(text: Text) -> Text:
    """The sentence with each setting's label in place of its key."""

    def within(lang: Language) -> str:
        def label(key: re.Match[str]) -> str:
            name = label_of(key[0])
            return key[0] if name.en == key[0] else in_quotes(name)[lang]

        return _KEY.sub(label, text[lang])

    return Text(within("en"), within("es"))


def _caution(code: str, text: Text) -> Caution:
    keys = dict.fromkeys(key for key in _KEY.findall(text.en) if label_of(key).en != key)
    return Caution(code, labelled(text), tuple(keys))


def _findings(subject: Subject) -> list[tuple[str, Text]]:
    """Those that an earlier release did not store, or worded otherwise, are worked out again."""
    config = subject.scenario.config
    # A fixed simulation has no range, but its correction does.
    fresh = dict(about_stock(subject.judged.trial.config if subject.feasible else config))
    if errors := [PUBLISHED_ERRORS[name] for name in config.conventions.slips()]:
        fresh["slips"] = _ERRORS.format(errors=joined(errors, "; "))
    checks = subject.outlook.reality if subject.feasible else []
    if misses := [each.phrase for each in checks if each.outside]:
        fresh["reality"] = _REALITY.format(misses=joined(misses, ". "))
    stored = [
        (notice.code, notice.text)
        for notice in subject.run.notices
        if subject.scenario.id in notice.scenario_ids and notice.code not in fresh
    ]
    return [each for each in (*fresh.items(), *stored) if not _idle(each[0], subject)]


def _idle(code: str, subject: Subject) -> bool:
    """With no design there are no ranges, and an edge hides nothing if all beyond is ruled out."""
    if not subject.feasible:
        return code == "no_stock_risk"
    beyond = [limit.code for limit in subject.outlook.limits] if code == "edge" else []
    return bool(beyond) and "grid_edge" not in beyond
