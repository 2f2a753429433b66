"""Every public function is documented, and every example runs."""

import doctest
import inspect
import runpy
from pathlib import Path

import matplotlib
import pytest

import optimizer

ROOT = Path(__file__).parents[2]
PUBLIC = {name: getattr(optimizer, name) for name in optimizer.api.__all__}


@pytest.mark.parametrize("name", [name for name in PUBLIC if inspect.isfunction(PUBLIC[name])])
def test_a_function_documents_each_parameter_its_result_and_an_example(name):
    text = inspect.getdoc(PUBLIC[name])
    before, _, after = text.partition("Returns\n-------\n")
    lines = before.partition("----------\n")[2].splitlines()
    named = {each for line in lines if line[:1].strip() for each in line.split(", ")}
    assert named == set(inspect.signature(PUBLIC[name]).parameters)
    assert ">>> " in after.partition("Examples\n--------\n")[2]


@pytest.mark.parametrize("name", [name for name in PUBLIC if ">>>" in PUBLIC[name].__doc__])
def test_its_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(PUBLIC[name].__doc__, {**PUBLIC}, name, None, 0)
    failed, tried = doctest.DocTestRunner().run(example)
    assert tried
    assert not failed


def test_the_notebook_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    matplotlib.use("agg")
    names = runpy.run_path(ROOT / "examples/notebook.py")
    assert names["fit"].totals["total_catch_t"] == pytest.approx(names["kilos"].sum() / 1000)
    assert names["npv_musd"].diff().iloc[1:].gt(0).all(axis=None)
    assert {path.name for path in tmp_path.iterdir()} == {"sweep.png", "cash.png"}
    assert "It breaks even with fish at" in capsys.readouterr().out
