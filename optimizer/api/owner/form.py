"""Every setting of the schema, described well enough to make a form of it."""

import tomllib
from functools import cache
from typing import Any, Literal, get_args, get_origin

from optimizer.api.owner.cases import PRESET, Case
from optimizer.config.labels import CHOICES, description_of, label_of
from optimizer.config.numbers import Number
from optimizer.config.schema.lines import CostLine
from optimizer.config.schema.study import Config
from optimizer.config.section import Leaf, leaves
from optimizer.config.writing import json_schema, plain
from optimizer.economics.fuel import LITRES_PER_GAL
from optimizer.report.settings import line_setting
from optimizer.resources import CONFIGS
from optimizer.text import Text, as_text

SOURCES = CONFIGS / f"{PRESET}.sources.toml"
#: Each setting that can have a distribution is given one beside its value.
_BESIDE_THEIR_SETTINGS = "uncertain"
#: The schema describes these by their keys. A form says what they are, and shows an example.
_BY_EXAMPLE = {
    "correlations": (
        "Rank correlations between uncertain settings.",
        '{"market.fish_usd_per_t": {"market.diesel_usd_per_gal": 0.5}}',
    ),
    "sweep": (
        "Values of any settings, crossed to make scenarios.",
        '{"finance.debt_share": [0.5, 0.7]}',
    ),
    "fishery.zones": ("The grounds: the sets made on each, and its distance.", "sets,distance_mi"),
    "fishery.mapping": ("How to read those tables.", '{"zones": {"columns": {"sets": "Calas"}}}'),
    "fishery.own_vessels": (
        "They set the level of catch: the hold of each, and what it lands in an ordinary year.",
        '[{"hold_t": 150, "landed_t": 3200}]',
    ),
}


@cache
def form() -> dict[str, Any]:
    """The `settings` with the preset's values, their `blocks`, and its `ranges` and `sources`."""
    preset, sources = Case().study(), tomllib.loads(SOURCES.read_text(encoding="utf-8"))
    known = {key: leaf for key, leaf in leaves(Config).items() if key != _BESIDE_THEIR_SETTINGS}
    blocks = dict.fromkeys(key.partition(".")[0] for key in known if "." in key)
    return {
        "blocks": {block: label_of(block) for block in blocks},
        "settings": [
            _described(key, leaf) | {"default": None if leaf.is_file else plain(preset.value(key))}
            for key, leaf in known.items()
        ],
        "ranges": plain(preset.uncertain),
        "sources": {key: Text(said["en"], said["es"]) for key, said in sources.items()},
        "line_settings": [
            _described(f"costs.lines.name.{name}", leaf)
            | {"key": name, "label": _of_line(name), "default": leaf.default}
            | {"is_rate": name in CostLine.rates}
            for name, leaf in leaves(CostLine).items()
        ],
        "litres_per_gallon": LITRES_PER_GAL,
    }


def study_schema() -> dict[str, Any]:
    """The JSON Schema of a study."""
    return json_schema(Config)


def _of_line(name: str) -> Text:
    label = line_setting("name", name)
    return Text(label.en.capitalize(), label.es.capitalize())


def _described(key: str, leaf: Leaf) -> dict[str, Any]:
    english, example = _BY_EXAMPLE.get(key, (leaf.description, ""))
    return {
        "key": key,
        "example": example,
        "label": label_of(key),
        "description": description_of(key, english),
        "unit": "$" if "usd" in key.split(".")[-1].split("_") else "",
        "optional": leaf.optional,
        **_kind(key, leaf),
    }


def _kind(key: str, leaf: Leaf) -> dict[str, Any]:
    annotation = leaf.field.annotation
    if leaf.number:
        return {"kind": "number", **_of_number(leaf.number)}
    if leaf.is_file or leaf.is_named:
        return {"kind": "table" if leaf.is_file else "lines"}
    if leaf.optional:
        annotation = get_args(annotation)[0]
    if annotation in (bool, str):
        return {"kind": "switch" if annotation is bool else "text"}
    if get_origin(annotation) is Literal:
        return {
            "kind": "choice",
            "choices": [[one, CHOICES.get(one, as_text(one))] for one in get_args(annotation)],
        }
    if get_origin(annotation) is tuple and not leaf.item:
        marks = (mark for mark in get_args(get_args(annotation)[0]) if isinstance(mark, Number))
        return {"kind": "list", **_of_number(next(marks, Number()))}
    return {"kind": "data"}


def _of_number(number: Number) -> dict[str, Any]:
    return {
        "percent": number.percent,
        "large": number.large or number.whole or None,
        "signed": number.low < 0,
        "drawable": number.drawable,
    }
