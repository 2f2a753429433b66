"""Self-contained HTML pages: templates, with figures embedded and every value escaped."""

import base64
import math
import warnings
from functools import cache, partial
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from matplotlib.figure import Figure

from optimizer.report.style import picture_bytes, styled
from optimizer.text import Language, Text, number
from optimizer.version import __version__


def render(template: str, lang: Language, **values: Any) -> str:
    """Fill a template that extends `base.html`.

    There, a Text prints in the page's language, `t(en, es, **fields)` makes one in place,
    `value | n(spec)` formats a number, and `figure | image` gives the `src` of a picture.
    """
    return _environment(lang).get_template(template).render(values)


@cache
def _environment(lang: Language) -> Environment:
    environment = Environment(
        loader=PackageLoader("optimizer.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: value[lang] if isinstance(value, Text) else value,
    )
    environment.filters.update(n=partial(_number, lang=lang), image=_data_uri)
    environment.globals.update(t=_text, lang=lang, version=__version__)
    return environment


def _text(en: str, es: str, /, **fields: Any) -> Text:
    return Text(en, es).format(**fields)


def _number(value: float | None, spec: str, lang: Language) -> str:
    return "–" if value is None or not math.isfinite(value) else number(value, spec, lang)


@styled()
def _data_uri(figure: Figure) -> str:
    with warnings.catch_warnings():
        # A letter of a user's name that the font lacks is drawn as a box. The tables have it whole.
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        if engine := figure.get_layout_engine():  # Left to `savefig`, it would draw all twice.
            engine.execute(figure)
            figure.set_layout_engine(None)
        picture = picture_bytes(figure, "svg", Date=None, Creator=None)
    return "data:image/svg+xml;base64," + base64.b64encode(picture).decode()
