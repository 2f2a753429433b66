"""Where the shipped tables and presets are: inside an installed wheel, or beside a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE if (_PACKAGE / "datasets").is_dir() else _PACKAGE.parent

DATASETS = _ROOT / "datasets"
CONFIGS = _ROOT / "configs"
