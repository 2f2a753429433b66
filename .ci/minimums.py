"""Print each dependency of pyproject.toml at exactly its declared minimum, for `pip install -r`."""

import tomllib
from pathlib import Path

from packaging.requirements import Requirement

PYPROJECT = Path(__file__).parents[1] / "pyproject.toml"


def requirements(environment=None):
    """Those that apply here, or where the markers have the values given."""
    declared = tomllib.loads(PYPROJECT.read_text("utf-8"))["project"]["dependencies"]
    parsed = map(Requirement, declared)
    return [each for each in parsed if not each.marker or each.marker.evaluate(environment)]


def pinned(requirement):
    lowest = [each.version for each in requirement.specifier if each.operator == ">="]
    if len(lowest) != 1:
        raise ValueError(f"pyproject.toml: {requirement} must declare one minimum, with >=.")
    return f"{requirement.name}=={lowest[0]}"


if __name__ == "__main__":
    print(*map(pinned, requirements()), sep="\n")
