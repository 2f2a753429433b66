import gc
import json
import os
import shlex
from dataclasses import dataclass

import pytest
from hypothesis import settings

from optimizer.allocator import keep_freed_memory
from optimizer.cli.app import main

# As the command sets up its own process, and for the same reasons: see `cli/start.py`.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(100_000)
keep_freed_memory()

_DEAREST = ("web", "report")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Each of two workers starts on a half. The dearest fixtures open one each, so that neither is
    built twice, and quick tests come last, where the workers share out what is left."""
    web, report = ([one for one in items if one.path.parent.name == name] for name in _DEAREST)
    rest = [one for one in items if one.path.parent.name not in _DEAREST]
    cut = max(len(items) // 2 - len(web), 0)
    items[:] = [*web, *rest[:cut], *report, *rest[cut:]]


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def seiner(capsys, tmp_path, monkeypatch):
    """Run the command in this process, from an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Outcome(stop.value.code, *capsys.readouterr())

    return call


@pytest.fixture
def pasting(seiner):
    """Run a command and, at most twice, the first that its refusal offers. Gives the refusals."""

    def call(*arguments):
        refusals, result = [], seiner(*arguments)
        while result.code == 2 and len(refusals) < 2 and "\n  seiner " in result.err:
            refusals.append(result.err)
            result = seiner(*shlex.split(result.err.split("\n  seiner ")[1].splitlines()[0]))
        assert result.code == 0, result.err
        return refusals, result

    return call
