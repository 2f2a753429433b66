"""The design sheets of the two other boats."""

import os
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any, Literal, TypeAlias, get_args

import pandas as pd

from optimizer.api.base import BaseResult, Drawings, check_choice, checked_language
from optimizer.concepts.sheet import Sheet
from optimizer.config.loading import Overrides, Source, load
from optimizer.errors import InputError
from optimizer.store.atomic import make_folder, write_atomically
from optimizer.text import Language, Text

Boat: TypeAlias = Literal["ferrocement", "catamaran"]

_NOT_A_PAGE = Text(
    "give the name of a file that ends in .html.", "indique un archivo que termine en .html."
)
_EXISTS = Text(
    "already exists. Choose another name, or add --force.",
    "ya existe. Elija otro nombre, o añada --force.",
)


@dataclass(frozen=True, eq=False, repr=False)
class Concept(BaseResult):
    """From `concept`. `to_dict` has every figure and table of the `sheet`, part by part."""

    sheet: Sheet
    lang: Language

    @property
    def checks(self) -> pd.DataFrame:
        """A row for each requirement, with its value, its limits and whether it `passes`."""
        return pd.DataFrame(self.to_dict()["checks"])

    @property
    def warnings(self) -> list[Text]:
        """Inputs that lie outside the range of a method."""
        return self.sheet.flags

    def _document(self) -> dict[str, Any]:
        return self.sheet.as_json(self.lang)

    def _summary(self) -> tuple[str, pd.DataFrame]:
        sheet, lang = self.sheet, self.lang
        rows = [(figure.label[lang], figure.shown(lang)) for figure in sheet.headlines]
        title = f"{sheet.title[lang]}: {sheet.name}. {sheet.verdict[lang]}"
        return title, pd.DataFrame(rows, columns=["", " "])

    def _drawings(self, lang: Language) -> Drawings:
        from optimizer.report.concept import draw

        return {
            part.key + f"_{number}" * (len(part.drawings) > 1): partial(draw, drawing, lang)
            for part in self.sheet.parts
            for number, drawing in enumerate(part.drawings, start=1)
        }


def concept(
    boat: Boat,
    config: Source = "published",
    overrides: Overrides = None,
    *,
    lang: Language = "en",
    html: str | os.PathLike[str] | None = None,
    force: bool = False,
) -> Concept:
    """Design a ferrocement longliner or a service catamaran, as `seiner concept` does.

    Parameters
    ----------
    boat
        `"ferrocement"` or `"catamaran"`.
    config, overrides
        Its requirements: one of its own presets, a YAML file or a mapping, and any changes.
    lang
        The language of the sheet, `"en"` or `"es"`.
    html
        A file in which to write the sheet as a page, with its drawings.
    force
        Replace that file if it exists.

    Returns
    -------
    Concept
        The design sheet. A requirement that it fails is marked there, and raises nothing.

    Examples
    --------
    >>> "passes" in concept("ferrocement").checks
    True
    """
    checked_language(lang)
    check_choice("boat", boat, get_args(Boat))
    page = None if html is None else Path(html)
    if page and (page.suffix.lower() not in (".html", ".htm") or page.is_dir()):
        raise InputError(f"{page}: " + _NOT_A_PAGE)
    if page and page.exists() and not force:
        raise InputError(f"{page}: " + _EXISTS)
    package = f"optimizer.concepts.{boat}"
    settings = load(import_module(f"{package}.settings").Settings, config, overrides)
    sheet = import_module(f"{package}.design").design_sheet(settings)
    if page:
        from optimizer.report.concept import concept_page

        make_folder(page.parent)
        write_atomically(page, concept_page(sheet, lang))
    return Concept(sheet, lang)
