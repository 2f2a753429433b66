"""Settings back to YAML, and the JSON Schema for editors."""

import io
from collections.abc import Callable, Mapping
from itertools import combinations
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.representer import SafeRepresenter

from optimizer.config.document import Document
from optimizer.config.named import MAX_NAME_LENGTH, NamedEntry
from optimizer.config.numbers import POINT_OR_THOUSANDS
from optimizer.config.section import Section, named_blocks
from optimizer.config.uncertain import Distribution


def plain(value: Any, file_name: Callable[[Path], str] = str) -> Any:
    """Settings as dicts, lists and scalars, with each file called what `file_name` says."""
    if isinstance(value, Distribution | NamedEntry):
        return {key: plain(item, file_name) for key, item in value if item is not None}
    if isinstance(value, Section | Mapping):
        return {key: plain(item, file_name) for key, item in dict(value).items()}
    if isinstance(value, tuple | list):
        return [plain(item, file_name) for item in value]
    return file_name(value) if isinstance(value, Path) else value


class _Representer(SafeRepresenter):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_unmistakable_float(self, data: float) -> Any:
        node = self.represent_float(data)
        if POINT_OR_THOUSANDS.fullmatch(node.value):
            node.value += "0"
        return node


_Representer.add_representer(float, _Representer.represent_unmistakable_float)


def to_yaml(data: Mapping[str, Any]) -> str:
    """YAML that `loading.load` reads back to the last digit."""
    yaml = YAML(typ="safe", pure=True)
    yaml.Representer = _Representer
    yaml.sort_base_mapping_type_on_output = False  # type: ignore[assignment]
    yaml.default_flow_style = False
    text = io.StringIO()
    yaml.dump(data, text)
    return text.getvalue()


def _build_all(parent: type[Section]) -> None:
    """Before 2.14, pydantic cannot write out a default whose own class is still deferred."""
    for model in parent.__subclasses__():
        model.model_rebuild()
        _build_all(model)


def json_schema(model: type[Document]) -> dict[str, Any]:
    _build_all(Section)
    schema = model.model_json_schema()
    schema["properties"]["extends"] = {
        "type": "string",
        "description": "A preset, or a path relative to this file, whose settings come first.",
    }
    # A file may change one number of a fitted curve, and give a distribution in per cent.
    del schema["$defs"]["PowerLaw"]["required"]
    for name, number in schema["$defs"]["Distribution"]["properties"].items():
        if name != "distribution":
            number["anyOf"] = [{"type": "number"}, {"type": "string"}]
    for key, entry in named_blocks(model).items():
        _describe_names(schema, key, entry)
    # In each of these blocks, null drops what a file inherits.
    uncertain, pairs = (schema["properties"][key] for key in ("uncertain", "correlations"))
    uncertain["additionalProperties"] = _or_null(uncertain["additionalProperties"])
    rank = _or_null({"type": "number", "minimum": -1, "maximum": 1})
    pairs["additionalProperties"] = _or_null({"type": "object", "additionalProperties": rank})
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def _describe_names(schema: dict[str, Any], key: str, entry: type[NamedEntry]) -> None:
    """An entry may have no rate here, as it may inherit one, but it never has two."""
    block = schema
    for name in key.split("."):
        block = block["properties"][name]
        if reference := block.get("$ref"):
            block = schema["$defs"][reference.rpartition("/")[2]]
    block["additionalProperties"] = _or_null(block["additionalProperties"])
    block["propertyNames"] = {
        "pattern": "^[^.]+$",
        "maxLength": MAX_NAME_LENGTH,
        "not": {"enum": sorted(entry.reserved_names)},
    }
    given = {"not": {"type": "null"}}
    schema["$defs"][entry.__name__]["not"] = {
        "anyOf": [
            {"required": list(two), "properties": dict.fromkeys(two, given)}
            for two in combinations(entry.rates, 2)
        ]
    }


def _or_null(schema: dict[str, Any]) -> dict[str, Any]:
    return {"anyOf": [schema, {"type": "null"}]}
