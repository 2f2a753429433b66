import os
import runpy
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
KERNEL = """
from optimizer.compiled import kernel

@kernel
def double(x):
    return 2 * x

print(double(21), len(double.stats.cache_hits))
"""


def python(*arguments, **options):
    line = [sys.executable, *arguments]
    return subprocess.run(line, capture_output=True, text=True, check=True, **options).stdout


def test_the_wheel_finds_its_own_presets_and_tables(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    site = tmp_path / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    script = "import optimizer; print(*optimizer.load_config('replay').files(), sep='\\n')"
    files = [Path(line) for line in python("-c", script, cwd=site).splitlines()]
    assert len(files) >= 3
    assert all(file.is_file() and file.is_relative_to(site) for file in files)
    assert (site / "optimizer/report/templates/base.html").is_file()
    ours, shipped = (
        {file.relative_to(top) for file in (top / "optimizer/web/static").rglob("*.*")}
        for top in (ROOT, site)
    )
    assert shipped == ours != set()


def test_compiled_code_is_cached_though_its_folder_cannot_be_written(tmp_path):
    (tmp_path / "module.py").write_text(KERNEL)
    (tmp_path / "__pycache__").touch()  # A file in the way stops even the superuser.
    home = {"HOME": str(tmp_path / "home"), "XDG_CACHE_HOME": str(tmp_path / "home/cache")}
    environment = {k: v for k, v in os.environ.items() if k != "NUMBA_CACHE_DIR"} | home
    runs = [python("module.py", cwd=tmp_path, env=environment).split() for _ in range(2)]
    assert runs == [["42", "0"], ["42", "1"]]


MINIMUMS, SMOKE = (runpy.run_path(str(ROOT / f".ci/{name}.py")) for name in ("minimums", "smoke"))


def test_every_dependency_declares_a_minimum_for_ci_to_install():
    assert all("==" in MINIMUMS["pinned"](each) for each in MINIMUMS["requirements"]())
    assert MINIMUMS["pinned"](Requirement("numba<0.63,>=0.61")) == "numba==0.61"
    with pytest.raises(ValueError, match="one minimum"):
        MINIMUMS["pinned"](Requirement("rich"))


@pytest.mark.parametrize(
    ("system", "machine", "has_wheel"),
    [
        ("darwin", "x86_64", False),
        ("darwin", "arm64", True),
        ("linux", "x86_64", True),
        ("win32", "AMD64", True),
    ],
)
def test_only_intel_macs_are_kept_from_the_numba_that_has_no_wheel(system, machine, has_wheel):
    wanted = MINIMUMS["requirements"]({"sys_platform": system, "platform_machine": machine})
    allowed = [each.specifier for each in wanted if each.name == "numba"]
    assert all("0.62.1" in each for each in allowed)
    assert all("0.63.0" in each for each in allowed) == has_wheel


def test_ci_runs_every_command_from_the_wheel(seiner):
    commands = SMOKE["listed_in"](seiner("--help").out)
    assert {"run", "verify"} < set(commands)
    assert SMOKE["left_out"]([*commands, "new"]) == ["new"]


@pytest.mark.parametrize(
    "output",
    [
        "/site/optimizer/tables/days.py:7: DeprecationWarning: x",
        "Traceback (most",
        "GZ \\u2265 0.2",
    ],
)
def test_ci_fails_a_command_that_exits_well_but_prints_a_fault(output):
    SMOKE["judge"]("run", True, "/site/pandas/frame.py:7: DeprecationWarning: not ours")
    with pytest.raises(SystemExit, match="FAILED"):
        SMOKE["judge"]("run", True, output)
