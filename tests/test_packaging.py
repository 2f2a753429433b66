import os
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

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


def test_compiled_code_is_cached_though_its_folder_cannot_be_written(tmp_path):
    (tmp_path / "module.py").write_text(KERNEL)
    (tmp_path / "__pycache__").touch()  # A file in the way stops even the superuser.
    home = {"HOME": str(tmp_path / "home"), "XDG_CACHE_HOME": str(tmp_path / "home/cache")}
    environment = {k: v for k, v in os.environ.items() if k != "NUMBA_CACHE_DIR"} | home
    runs = [python("module.py", cwd=tmp_path, env=environment).split() for _ in range(2)]
    assert runs == [["42", "0"], ["42", "1"]]
