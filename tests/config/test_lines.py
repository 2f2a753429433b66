"""Blocks of named entries, and lists of sections."""

import pickle
from pathlib import Path

import jsonschema
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from optimizer import load_config
from optimizer.config.comparing import differences, flattened
from optimizer.config.schema.study import Config
from optimizer.config.section import leaf_of
from optimizer.config.writing import json_schema, plain, to_yaml
from optimizer.economics.uncertainty import with_draws
from optimizer.errors import InputError

BASE = """costs:
  lines:
    ice: {usd_per_t: 4, first_year: 2}
    landing_fee: {share_of_revenue: 2%}
    overhaul: {usd_per_year: 90000, first_year: 8, every_years: 8}
"""
ICE = "costs.lines.ice.usd_per_t"
UNIFORM = {"distribution": "uniform", "low": 2, "high": 8}


@pytest.fixture
def study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("base.yaml").write_text(BASE)

    def read(text):
        Path("study.yaml").write_text(text, encoding="utf-8")
        return load_config("study.yaml")

    return read


def rates(config):
    return [(name, line.basis, line.rate) for name, line in config.costs.lines.items()]


def test_lines_merge_and_null_drops_one(study):
    config = study(
        "extends: base.yaml\ncosts:\n  lines:\n    guard: {usd_per_day: 30}\n"
        "    landing_fee: null\n    ice: {usd_per_t: 5, growth: 1%}\n"
    )
    assert rates(config) == [
        ("ice", "usd_per_t", 5),
        ("overhaul", "usd_per_year", 90_000),
        ("guard", "usd_per_day", 30),
    ]
    assert (config.costs.lines["ice"].first_year, config.value("costs.lines.ice.growth")) == (
        2,
        0.01,
    )
    assert load_config(config, ["costs.lines={}"]).costs == Config().costs


def test_a_later_kind_of_rate_displaces_the_earlier_and_its_distribution(study):
    drawn = load_config("base.yaml", {f"uncertain.{ICE}": UNIFORM})
    config = load_config(drawn, ["costs.lines.ice.usd_per_day=60"])
    assert (rates(config)[0], config.uncertain) == (("ice", "usd_per_day", 60), {})
    assert config.costs.lines["ice"].first_year == 2
    with pytest.raises(InputError, match="more than one rate: usd_per_t, usd_per_day"):
        load_config("base.yaml", [f"{ICE}=1", "costs.lines.ice.usd_per_day=60"])


def test_a_line_may_be_given_only_as_swept_or_uncertain():
    swept = load_config({"sweep": {ICE: [3, 6]}})
    assert [rates(s) for s in swept.scenarios()] == [[("ice", "usd_per_t", x)] for x in (3, 6)]
    drawn = load_config({"uncertain": {ICE: UNIFORM}})
    assert rates(drawn) == [("ice", "usd_per_t", 5)]
    values = with_draws(drawn, {ICE: np.array([[0.0], [0.25]])}).costs.lines["ice"].rate
    assert values.ravel().tolist() == [2, 3.5]
    assert leaf_of(Config, "costs.lines.anything.growth").number.percent


def test_lines_are_compared_hashed_and_pickled(study):
    config, plainer = load_config("base.yaml"), load_config("base.yaml", {"costs.lines.ice": None})
    keys = [ICE, "costs.lines.ice.first_year"]
    assert differences(config, plainer) == differences(plainer, config) == keys
    assert flattened(config)[ICE] == 4
    assert config.with_values({key: plainer.value(key) for key in keys}).costs == plainer.costs
    copy = pickle.loads(pickle.dumps(config))
    assert len({copy.costs, config.costs, plainer.costs}) == 2
    assert config.model_dump()["costs"]["lines"]["ice"]["usd_per_t"] == 4


NAMES = st.sampled_from(["<b>", "=1+1", "Peña y río", "null", "010", "<<", "a: b # c", "extends"])


@settings(max_examples=30)
@given(NAMES | st.text("aé =:#'\"{}[],*&!|>%@-?~", min_size=1).filter(lambda s: s == s.strip()))
def test_a_name_stays_text(tmp_path_factory, name):
    key = f"costs.lines.{name}.usd_per_t"
    config = load_config("corrected", [f"{key}=2", f"sweep.{key}=[1, 3]"])
    assert list(config.costs.lines) == [name]
    path = tmp_path_factory.getbasetemp() / "names.yaml"
    named = {"name": config.name, "costs.lines": config.costs.lines, "sweep": config.sweep}
    path.write_text(to_yaml(plain(named)), encoding="utf-8")
    assert load_config(path) == config


LINES = "costs:\n  lines:\n    fee: {usd_per_t: 1}\n    "
OWN = "fishery:\n  own_vessels:\n    - {hold_t: 100, landed_t: 2000}\n    - "


@pytest.mark.parametrize(
    ("text", "line", "setting", "cause"),
    [
        (LINES + "ice: {usd_per_t: 1, usd_per_day: 2}", 4, "costs.lines.ice", "more than one rate"),
        (LINES + "ice: {first_year: 2}", 4, "costs.lines.ice", "has no rate"),
        (LINES + "ice: {}", 4, "costs.lines.ice", "has no rate"),
        (LINES + "ice:", 4, "costs.lines.ice", "is empty"),
        (LINES + "ice: 4", 4, "costs.lines.ice", "such as usd_per_year"),
        (LINES + "ice: {usd_per_ton: 4}", 4, "costs.lines.ice.usd_per_ton", "mean usd_per_t?"),
        (LINES + "ice: {usd_per_t: -4}", 4, ICE, "at least 0"),
        (LINES + "ice: {share_of_revenue: 2}", 4, "costs.lines.ice.share_of_revenue", '"2%"'),
        (LINES + "Fuel: {usd_per_t: 1}", 4, "costs.lines.Fuel", "taken by a built-in"),
        (LINES + "FEE: {usd_per_t: 1}", 4, "costs.lines.FEE", "differs from “fee” only by case"),
        (LINES + "v1.2: {usd_per_t: 1}", 4, "costs.lines.v1.2", "dot in its name"),
        (LINES + '"a\\nb": {usd_per_t: 1}', 4, "costs.lines.a\nb", "on one line"),
        (LINES + '"": {usd_per_t: 1}', 4, "costs.lines.", "1 to 60 characters"),
        (LINES + "fees: null", 4, "costs.lines.fees", "Did you mean fee?"),
        (LINES + "\nsweep:\n  costs.lines.fee.usd_per_day: [1]", 6, "costs.lines.fee", "than one"),
        (f"sweep:\n  {ICE}: [1, null]", 2, f"sweep.{ICE}", "Write 0"),
        (f"uncertain:\n  {ICE}: 5", 2, f"uncertain.{ICE}", "must be like"),
        ("sweep:\n  costs.lines.ice.growth: [0]", 2, "costs.lines.ice", "has no rate"),
        (OWN + "{hold_t: 90, landed_t: -1}", 4, "fishery.own_vessels.1.landed_t", "(item 2) is -1"),
        (
            OWN + "hold_t: 90\n      landed_t: 900\n      nome: x",
            6,
            "fishery.own_vessels.1.nome",
            "name?",
        ),
        (OWN + "{hold_t: 90}", 4, "fishery.own_vessels.1.landed_t", "is missing"),
        (OWN + "90", 4, "fishery.own_vessels.1", "must be like {hold_t"),
    ],
)
def test_a_fault_is_told_once_at_its_own_line(study, text, line, setting, cause):
    with pytest.raises(InputError) as error:
        study(text)
    (problem,) = error.value.problems
    assert (problem.place, problem.setting) == (f"study.yaml:{line}", setting)
    assert cause in problem
    assert problem.message.es != problem.message.en


def test_the_json_schema_knows_lines():
    valid = jsonschema.Draft202012Validator(json_schema(Config)).is_valid
    assert valid({"costs": {"lines": {"ice": {"share_of_revenue": "2%"}, "fee": None}}})
    for lines in (
        {"ice": {"usd_per_t": 1, "usd_per_day": 1}},
        {"ice": {"usd_per_ton": 1}},
        {"fuel": {"usd_per_t": 1}},
        {"a.b": {"usd_per_t": 1}},
    ):
        assert not valid({"costs": {"lines": lines}})
