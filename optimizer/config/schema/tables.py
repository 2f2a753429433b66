"""Settings that give a study its tables, and say how to read them."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, Field, WrapValidator

from optimizer.config.refusal import RefusalError
from optimizer.config.section import Section


class InlineTable(Section):
    """A table that is written in the study itself, which then needs no other file."""

    csv: str = Field(description="A header and rows, with commas.", repr=False)

    def __str__(self) -> str:
        return "your study's own table"


class _Frozen(dict[str, Any]):
    """Settings serve as keys of caches, so each must have a hash."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(json.dumps(self, sort_keys=True, default=str))


def _file_or_text(given: object, _: object) -> Path | InlineTable:
    if isinstance(given, Path | InlineTable):
        return given
    if isinstance(given, Mapping) and list(given) == ["csv"] and isinstance(given["csv"], str):
        return InlineTable.model_construct(csv=given["csv"])
    if isinstance(given, str):
        return Path(given)
    raise RefusalError(
        "must be the path of a file, or a block with the table's text under csv.",
        "debe ser la ruta de un archivo, o un bloque con el texto de la tabla bajo csv.",
    )


TableSetting = Annotated[Path | InlineTable, WrapValidator(_file_or_text)]
#: The fields of a `TableMapping`, which are checked as the tables are read.
MappingSetting = Annotated[dict[str, Any], AfterValidator(_Frozen)]
