"""Settings that are valid, however they were typed."""

import json
from decimal import Decimal
from pathlib import Path

import jsonschema
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from ruamel.yaml import YAML

from optimizer import load_config
from optimizer.config.comparing import differences
from optimizer.config.schema.conventions import PUBLISHED
from optimizer.config.schema.study import Config
from optimizer.config.section import leaves_of
from optimizer.config.writing import json_schema, plain, to_yaml
from optimizer.resources import CONFIGS, DATASETS


@pytest.fixture
def study(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "study.yaml").write_bytes(text.encode(encoding))
        return load_config(tmp_path / "study.yaml")

    return read


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        ("simulation.lives", "1e5", 100_000),
        ("simulation.lives", "10_000", 10_000),
        ("simulation.seed", "010", 10),
        ("simulation.seed", "0", 0),
        ("finance.interest_rate", '"10%"', 0.1),
        ("finance.interest_rate", "8.2 %", 0.082),
        ("escalation.fish", "-2%", -0.02),
        ("market.diesel_usd_per_gal", "1.250", 1.25),
        ("conventions.interest_paid", "no", False),
        ("investment.quote_usd", "null", None),
        ("design.hold_t", "100", (100,)),
        ("design.hold_t", "[100,75]", (75, 100)),
        ("design.hold_t", "{from: 50, to: 110, step: 25}", (50, 75, 100, 110)),
        (
            "design.speed_kn",
            "{from: 10, to: 10.6, step: 0.1}",
            (10, 10.1, 10.2, 10.3, 10.4, 10.5, 10.6),
        ),
    ],
)
def test_values_mean_the_same_in_a_file_and_on_the_command_line(study, key, typed, value):
    block, name = key.split(".")
    assert study(f"{block}:\n  {name}: {typed}\n").value(key) == value
    assert load_config("corrected", [f"{key}={typed}"]).value(key) == value


@pytest.mark.parametrize("name", ["no", "010", "1.10", "<b>", "=1+1", "a: b # c", "null"])
def test_a_name_stays_text(study, name):
    config = load_config("corrected", [f"name={name}"])
    assert config.name == name
    assert study(to_yaml(plain(config))).name == name


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_any_encoding(study, encoding, newline):
    text = "name: Señor € # año\nmarket:\n  fish_usd_per_t: 120\n".replace("\n", newline)
    config = study(text, encoding)
    assert (config.name, config.market.fish_usd_per_t) == ("Señor €", 120)


def test_text_pasted_from_several_sources(tmp_path):
    path = tmp_path / "pasted.yaml"
    path.write_bytes("name:\N{NO-BREAK SPACE}Niño ".encode() + "Peña".encode("cp1252"))
    assert load_config(path).name == "Niño Peña"


def test_the_defaults_are_corrected_and_published_is_the_studys(study):
    assert differences(Config(), load_config("corrected")) == []
    assert differences(study("name: mine"), load_config("corrected")) == []
    assert dict(load_config().conventions) == PUBLISHED


def test_extends_merges_key_by_key_with_paths_from_each_file(tmp_path):
    (tmp_path / "base").mkdir()
    zones = tmp_path / "base/zones.csv"
    zones.write_bytes((DATASETS / "inputs/zones.csv").read_bytes())
    (tmp_path / "base/base.yaml").write_text(
        "extends: published\nfishery: {zones: zones.csv}\nfinance: {tax_rate: 0.3, loan_years: 8}\n"
        "vessel: {cuno: {exponent: 0.9}}\nsweep: {market.fish_usd_per_t: [90, 110]}\n"
    )
    (tmp_path / "mine.yaml").write_text("extends: base\\base.yaml\nfinance: {loan_years: 6}\n")
    config = load_config(tmp_path / "mine.yaml", ["finance.tax_rate=20%"])
    assert (config.name, config.fishery.zones) == ("mine", zones)
    assert (config.finance.loan_years, config.finance.tax_rate) == (6, 0.2)
    assert dict(config.vessel.cuno) == {"coefficient": 4.1, "exponent": 0.9}
    assert config.conventions.catch_basis == "split"
    assert config.sweep == {"market.fish_usd_per_t": (90, 110)}
    assert load_config(tmp_path / "mine.yaml", ["sweep={}"]).sweep == {}


def test_setting_a_swept_key_takes_it_out_of_the_sweep():
    study = {"sweep": {"market.fish_usd_per_t": [90, 110], "finance.tax_rate": [0, 0.2]}}
    scenarios = load_config(study, ["market.fish_usd_per_t=150"]).scenarios()
    assert [scenario.market.fish_usd_per_t for scenario in scenarios] == [150, 150]


def test_anchors_and_merge_keys(study):
    config = study(
        "uncertain:\n  costs.drydock_usd: &wide {distribution: uniform, low: 1, high: 9}\n"
        "  costs.fixed_wages_usd: {<<: *wide, high: 5}\n"
    )
    assert [(spec.low, spec.high) for spec in config.uncertain.values()] == [(1, 9), (1, 5)]


def test_scenarios_cross_the_swept_values(study):
    config = study(
        "sweep:\n  finance.interest_rate: {from: 5%, to: 7%, step: 1%}\n"
        "  conventions.trips: [by_tonnage, day_by_day]\n"
    )
    found = [(s.finance.interest_rate, s.conventions.trips) for s in config.scenarios()]
    assert found == [(r, t) for r in (0.05, 0.06, 0.07) for t in ("by_tonnage", "day_by_day")]


def test_every_setting_can_be_swept_and_stored(study):
    base = load_config("corrected")
    keys = [k for k in leaves_of(base) if k not in ("name", "sweep", "uncertain", "correlations")]
    config = load_config({"sweep": {key: [plain(base.value(key))] for key in keys}})
    (scenario,) = study(to_yaml(plain(config))).scenarios()
    assert differences(scenario, base) == []


@given(st.floats(0, 1e9) | st.integers(1_000, 999_999).map(lambda n: n / 1_000))
def test_a_stored_number_reads_back_to_the_last_digit(tmp_path_factory, price):
    path = tmp_path_factory.getbasetemp() / "stored.yaml"
    path.write_text(to_yaml({"market": {"fish_usd_per_t": price}}))
    assert load_config(path).market.fish_usd_per_t == price


def test_the_json_schema_takes_good_studies_and_refuses_bad_ones():
    schema = json_schema(Config)
    assert str(DATASETS) not in json.dumps(schema)
    validator = jsonschema.Draft202012Validator(schema)
    for path in (*CONFIGS.glob("*.yaml"), CONFIGS / "examples/starter.yaml"):
        validator.validate(YAML(typ="safe").load(Path(path)))
    validator.validate(plain(load_config("replay")))
    for bad in ({"markt": {}}, {"finance": {"interest_rate": 10}}, {"design": {"hold_t": -1}}):
        assert not validator.is_valid(bad)


def test_a_loaded_study_can_be_changed_from_python():
    dearer = load_config(load_config("replay"), {"market.fish_usd_per_t": Decimal("120.5")})
    assert differences(dearer, load_config("replay")) == ["market.fish_usd_per_t"]
    assert dearer.market.fish_usd_per_t == 120.5
    for key in ("market", "market.fish_usd_per_t"):
        with pytest.raises(ValueError, match=f"{key} is .*one (value|number)"):
            load_config(dearer, {key: np.array([100, 120])})
