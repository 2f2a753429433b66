"""A change means the same in a file, in a mapping, on a loaded study and after --set."""

import json
import pickle
import re
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from optimizer import load_config
from optimizer.config.loading import load_untrusted, with_overrides
from optimizer.config.schema.study import Config
from optimizer.config.writing import plain, to_yaml
from optimizer.errors import InputError, Problem
from optimizer.resources import CONFIGS, DATASETS
from optimizer.text import Text

FISH, DIESEL = "market.fish_usd_per_t", "market.diesel_usd_per_gal"
ICE, ICE_BY_DAY = "costs.lines.ice.usd_per_t", "costs.lines.ice.usd_per_day"
RANGE = {"distribution": "uniform", "low": 80, "high": 120}

KEYS = st.sampled_from([FISH, DIESEL, ICE, ICE_BY_DAY, "investment.quote_usd"])
NUMBERS = st.integers(1, 200)
CHANGES = st.one_of(
    st.tuples(KEYS, NUMBERS),
    st.tuples(KEYS.map("sweep.{}".format), st.lists(NUMBERS, min_size=1, max_size=2, unique=True)),
    st.tuples(KEYS.map("uncertain.{}".format), NUMBERS.map(lambda x: RANGE | {"high": 81 + x})),
    st.tuples(
        st.sampled_from([f"uncertain.{FISH}", f"sweep.{DIESEL}", "costs.lines.ice"]), st.none()
    ),
    st.tuples(st.sampled_from(["sweep", "uncertain", "correlations", "costs.lines"]), st.just({})),
    st.tuples(st.just(f"correlations.{FISH}"), st.dictionaries(KEYS, st.sampled_from([0.5, None]))),
)
START = {
    "name": "x",
    "extends": "ecuador-2025",
    "costs": {"lines": {"fee": {"usd_per_t": 1}, "ice": {"usd_per_t": 3, "first_year": 2}}},
    "uncertain": {DIESEL: RANGE, ICE: RANGE},
    "correlations": {DIESEL: {ICE: 0.3}},
}


def outcome(source, overrides=None):
    """The study with all its orders, or None if it is refused."""
    try:
        return json.dumps(plain(load_config(source, overrides)))
    except InputError:
        return None


@settings(max_examples=15)
@given(st.lists(CHANGES, min_size=1, max_size=4))
def test_every_way_to_make_a_change_agrees(tmp_path_factory, changes):
    folder = tmp_path_factory.mktemp("layers")
    path = folder / "start.yaml"
    path.write_text(to_yaml(START))
    loaded = load_config(path)
    for number, (key, value) in enumerate(changes):
        later = folder / f"{number}.yaml"
        later.write_text(to_yaml({"name": "x", "extends": path.name, key: value}))
        expected = outcome(later)
        assert outcome({"name": "x", "extends": path, key: value}) == expected
        assert outcome(path, [f"{key}={json.dumps(value)}"]) == expected
        assert outcome(loaded, {key: value}) == expected
        if expected:
            path, loaded = later, load_config(loaded, {key: value})
    stored = json.loads(outcome(loaded))
    assert outcome(stored) == outcome(loaded)


@pytest.mark.parametrize("start", ["ecuador-2025", {"sweep": {FISH: [90, 100]}}])
def test_the_price_that_a_study_shows_is_the_one_that_it_runs(start):
    config = load_config(load_config(start), {FISH: 160})
    assert FISH not in {*config.uncertain, *config.sweep}
    assert [scenario.market.fish_usd_per_t for scenario in config.scenarios()] == [160]


def test_a_later_layer_can_sweep_or_drop_an_uncertain_setting():
    preset = load_config("ecuador-2025")
    swept = load_config({"extends": "ecuador-2025", "sweep": {FISH: [1, 2]}})
    dropped = load_config(preset, {"uncertain": {FISH: None}})
    assert (FISH in preset.uncertain, FISH in swept.uncertain) == (True, False)
    assert (FISH in dropped.uncertain, dropped.value(FISH)) == (False, preset.value(FISH))
    assert load_config(swept, {"sweep": {}}).sweep == {}
    with pytest.raises(InputError, match="both swept and uncertain"):
        load_config({"sweep": {FISH: [1, 2]}, "uncertain": {FISH: RANGE}})


def test_a_stored_study_reads_back_whole(tmp_path):
    config = load_config(START, {"sweep.finance.tax_rate": [0, 0.2]})
    (tmp_path / "config.yaml").write_text(to_yaml(plain(config)))
    assert outcome(tmp_path / "config.yaml") == outcome(config)


def test_a_loaded_study_knows_where_its_settings_were_given(tmp_path):
    path = tmp_path / "s.yaml"
    path.write_text("fishery:\n  own_vessels:\n" + "    - {hold_t: 99, landed_t: 999}\n" * 2)
    config = pickle.loads(pickle.dumps(load_config(load_config(path), ["finance.tax_rate=0"])))
    assert config.place_of("fishery.own_vessels.1.landed_t") == f"{path}:4"
    assert config.place_of("finance.tax_rate") == "--set finance.tax_rate=0"


@pytest.mark.parametrize(
    "study",
    [
        lambda path: {"extends": path},
        lambda path: {"fishery": {"zones": path}},
        lambda path: {"fishery.sample_path": Path(path)},
        lambda path: {"sweep": {"fishery.zones": [path]}},
        lambda path: {"sweep": {"fishery": {"catch_classes": path}}},
    ],
)
def test_an_untrusted_study_can_name_no_file_and_none_is_looked_for(study, tmp_path, monkeypatch):
    (tmp_path / "there.yaml").write_text("name: secret")
    seen, said = [], []
    for name in ("stat", "lstat", "scandir", "listdir"):
        real = getattr(sys.modules["os"], name)
        monkeypatch.setattr(
            f"os.{name}", lambda *a, real=real, **k: seen.append(str(a)) or real(*a, **k)
        )
    for path in (str(tmp_path / "there.yaml"), str(tmp_path / "other.yaml")):
        for given_as in (study(path), to_yaml(plain(study(path)))):
            with pytest.raises(InputError, match=r"only a preset|names a file") as error:
                load_untrusted(Config, given_as)
            said.append(str(error.value).replace(path[:60], ""))
    assert said[:2] == said[2:]
    assert not [path for path in seen if str(tmp_path) in path]


def test_an_untrusted_study_may_extend_a_preset_that_has_a_table():
    text = b"name: replay\nextends: replay"
    replay = load_untrusted(Config, text)
    assert replay == load_config(CONFIGS / "replay.yaml")
    with pytest.raises(InputError, match="names a file"):
        with_overrides(replay, {"fishery.zones": DATASETS / "inputs/zones.csv"}, trusted=False)


def test_an_untrusted_study_may_carry_a_table_as_text():
    table = "zone,sets,distance_mi\n1,5,30\n"
    assert load_untrusted(Config, {"fishery": {"zones": {"csv": table}}}).fishery.zones.csv == table


def test_problems_are_strings_with_parts_in_both_languages():
    error = InputError("a.csv:3: bad", Text("no", "que no"), Problem("x", "key", "here"))
    error = pickle.loads(pickle.dumps(error))
    assert error.problems == ["a.csv:3: bad", "no", "here: x"]
    assert (str(error), error.text["es"]) == (
        "a.csv:3: bad\nno\nhere: x",
        "a.csv:3: bad\nque no\nhere: x",
    )
    assert [(p.setting, p.place) for p in error.problems] == [
        (None, "a.csv:3"),
        (None, None),
        ("key", "here"),
    ]
    assert error.to_dict("es")["problems"][1]["message"] == "que no"
    assert json.loads(json.dumps(error.to_dict()))["problems"][1]["reason"]["en"] == "no"


@pytest.mark.parametrize(
    ("key", "value", "reason"),
    [
        ("finance.debt_share", 7, "Debe ser al menos 0% y como máximo 100%."),
        (FISH, "", "Escriba un valor."),
        ("simulation.years", 5, "El préstamo de 10 años dura más que el proyecto, de 5."),
    ],
)
def test_a_form_gets_the_field_and_a_bare_reason(key, value, reason):
    with pytest.raises(InputError) as error:
        load_untrusted(Config, {"extends": "ecuador-2025", key: value})
    found = [(problem.setting, problem.reason.es) for problem in error.value.problems]
    assert (key, reason) in found
    assert not re.search(r"[a-z][._][a-z]", " ".join(text for _, text in found))
