"""Finding and reading presets and files of settings."""

import os
from functools import cache
from pathlib import Path

from optimizer.config.document import Document
from optimizer.config.yaml_reading import Parsed, parse_yaml
from optimizer.encoding import OR_WINDOWS_1252, wide_encoding
from optimizer.errors import InputError, Problem, did_you_mean
from optimizer.resources import CONFIGS
from optimizer.text import Text

MAX_FILE_BYTES = 1_000_000

_FOLDER = Text(
    "{path} is a folder. Name the YAML file in it.",
    "{path} es una carpeta. Indique el archivo YAML que hay en ella.",
)
_ABSENT = Text(
    "{source} is no file and no preset ({presets}).",
    "{source} no es un archivo ni un estudio predefinido ({presets}).",
)
_PRESETS_ONLY = Text(
    "extends is {source!r}, but here it can name only a preset ({presets}).",
    "extends es {source!r}, pero aquí solo puede nombrar un estudio predefinido ({presets}).",
)
NO_START = Text(
    "The study that it starts from cannot be used.", "No se puede usar el estudio del que parte."
)
_UNREADABLE = Text("cannot be read: {cause}.", "no se puede leer: {cause}.")
_TOO_LARGE = Text(
    "is over the size limit of {most:,} bytes for settings.",
    "pasa del límite de {most:,} bytes para un archivo de parámetros.",
).format(most=MAX_FILE_BYTES)
_ENCODING = Text(
    "is not valid {encoding} text. Save it as UTF-8.",
    "no es texto {encoding} válido. Guárdelo como UTF-8.",
)
_EMPTY = Text(
    "is empty. `seiner init` writes a study to start from.",
    "está vacío. `seiner init` escribe un estudio del que partir.",
)
_NO_SETTINGS = Text(
    "must hold settings, as lines of `key: value`.",
    "debe contener parámetros, en líneas de `clave: valor`.",
)
_NO_STUDY = Text("It holds no study.", "No contiene ningún estudio.")


@cache
def presets(model: type[Document]) -> dict[str, Path]:
    return {path.stem: path for path in sorted((CONFIGS / model.presets).glob("*.yaml"))}


def find(
    model: type[Document], source: str | Path, folder: Path | None, asked_at: str = ""
) -> Path:
    """A preset, or a file from `folder`. With no folder, the file system is not consulted."""
    shipped = presets(model)
    if isinstance(source, str) and source in shipped:
        return shipped[source]
    if folder is None:
        fault = _PRESETS_ONLY.format(source=str(source)[:60], presets=", ".join(shipped))
        fault += did_you_mean(str(source)[:60], shipped)
    elif os.path.isdir(path := folder / source):  # noqa: PTH112 - False for an impossible name
        fault = _FOLDER.format(path=str(path))
    elif os.path.exists(path):  # noqa: PTH110
        return path
    else:
        fault = _ABSENT.format(source=str(source), presets=", ".join(shipped))
        fault += did_you_mean(Path(source).stem, shipped)
    raise InputError(Problem(fault, "extends" if asked_at else None, asked_at, NO_START))


def read_settings(path: Path, name: str) -> Parsed:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        fault = _UNREADABLE.format(cause=error.strerror)
        raise InputError(Problem(fault, place=name)) from None
    return read_text(raw, name)


#: A preset is parsed once, which is most of the time that loading one takes.
read_preset = cache(read_settings)


def read_text(given: str | bytes, name: str) -> Parsed:
    """The settings in some YAML. Bytes may be in any encoding that a file may."""
    if len(given) > MAX_FILE_BYTES:
        raise InputError(Problem(_TOO_LARGE, place=name))
    text = given if isinstance(given, str) else _decoded(given, name)
    # Text copied from a web page has no-break spaces, which YAML does not take for spaces.
    parsed = parse_yaml(text.replace("\N{NO-BREAK SPACE}", " "), name)
    if not parsed.data or not isinstance(parsed.data, dict):
        fault = _NO_SETTINGS if parsed.data else _EMPTY
        raise InputError(Problem(fault, place=f"{name}:1", reason=_NO_STUDY))
    return parsed


def _decoded(raw: bytes, name: str) -> str:
    try:
        wide = wide_encoding(raw)
        return raw.decode(wide) if wide else raw.decode("utf-8-sig", OR_WINDOWS_1252)
    except UnicodeDecodeError as error:
        raise InputError(Problem(_ENCODING.format(encoding=error.encoding), place=name)) from None
