"""The public names, and what every result can do."""

import json
import pkgutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import optimizer
from optimizer.api.base import BaseResult
from optimizer.text import Text


def test_every_public_name_is_there_and_no_module_can_hide_it():
    assert {"irr", "load_config", "open_run", "run", "size_vessel"} < set(dir(optimizer))
    for name in optimizer.api.__all__:
        assert getattr(optimizer, name) is getattr(optimizer.api, name)
    modules = pkgutil.iter_modules([*optimizer.__path__, *optimizer.api.__path__])
    assert {module.name for module in modules} & set(optimizer.__all__) == set()


class Made(BaseResult):
    def _document(self):
        rows = pd.DataFrame({"n": pd.array([1, None], "Int32"), "x": [np.inf, 0.5]})
        return {"rows": rows, "at": Path("a"), "why": Text("no", "nada"), "sum": np.float32(2)}

    def _summary(self):
        return "<script>a", pd.DataFrame({"<i>": ["<img src=x>"] * 500})


def test_the_dictionary_is_strict_json():
    rows = [{"n": 1, "x": None}, {"n": None, "x": 0.5}]
    text = json.dumps(Made().to_dict(), allow_nan=False)
    assert json.loads(text) == {"rows": rows, "at": "a", "why": "no", "sum": 2}


def test_a_notebook_gets_a_short_table_in_which_text_stays_text():
    html = Made()._repr_html_()
    assert not any(tag in html for tag in ("<script", "<i>", "<img"))
    assert "&lt;img" in html
    assert html.count("<tr") < 20


def test_a_figure_that_is_not_there_is_refused():
    with pytest.raises(optimizer.InputError, match="no figure 'map'"):
        Made().figure("map")
