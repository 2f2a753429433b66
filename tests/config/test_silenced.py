"""The table of silenced settings, tried against the model."""

from dataclasses import fields
from typing import get_args

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from optimizer import load_config, simulate
from optimizer.config.schema.study import Config
from optimizer.config.section import leaf_of, leaves_of
from optimizer.config.silenced import silenced, silenced_notices
from optimizer.config.silencers import SILENCERS, silencers
from optimizer.config.sources import presets
from optimizer.errors import InputError
from optimizer.fishery.lives import draw_lives
from optimizer.fishery.records import load_records
from optimizer.resources import CONFIGS
from optimizer.search.evaluate import evaluate
from optimizer.vessel.sizing import size_designs

SMALL = {"design.hold_t": [120], "design.speed_kn": [10, 11], "simulation.lives": 4}
RANGE = {"distribution": "uniform", "low": 0.2, "high": 0.45}
OWN = [{"hold_t": 150, "landed_t": 3000}]
SWITCHES = [
    {"investment.quote_usd": 1e6},
    {"costs.upkeep": {"hull": 0.03, "ageing": 0.03}},
    {"costs.upkeep": {"net": 0.1, "machinery": 0.1}},
    {"finance.debt_share": 0, "finance.tax_rate": 0},
    {"costs.crew_shares_usd_per_t": 0, "costs.harbour_master_usd_per_t": 0},
    {"operations.drydock_first_year": 20},
    {"costs.lines": {"new engine": {"usd_per_year": 1e5, "first_year": 20}}},
    {"price_paths": {"fish_cv": 0.1, "fish_history": [0.9]}},
    {"price_paths": {"diesel_cv": 0.1, "diesel_history": [0.9]}},
    {"price_paths.diesel_cv": 0.1},
    {"fishery.own_vessels": OWN},
    {"conventions.catch_basis": "fleet"},
    {"fishery.stock.history": [0.5], "fishery.quota_t": 1500},
    {"vessel.refrigerated": False},
    {"net.length_fathoms": 400},
    {"uncertain.conventions.year_cv": RANGE},
]

#: These act only past a threshold, which a tenth more or less need not cross.
THRESHOLDS = (
    *("machinery.two_pumps_above_hp", "operations.pursing_", "fishery.split_net_"),
    *("costs.hp_per_kw", "costs.lubricant_hp_per_drum", "machinery.least_power_share"),
    *("finance.max_equity_usd", "net.dive_distance_m", "stability."),
)
#: These act on what is shown, and not on the cash flows of a design.
SHOWN = ("machinery.propeller.", "market.price_year", "finance.min_cover", "finance.cover_conf")


RECORDS = {}


def results(config):
    tables = tuple(config.files())
    records = RECORDS.get(tables) or RECORDS.setdefault(tables, load_records(config))
    designs = size_designs(120, config.design.speed_kn, config)
    lives = draw_lives(records, config, range(config.lives))
    outcome = evaluate(designs.take(designs.feasible), lives, config)
    lines = {**outcome.lines(), "npv": outcome.npv_usd}
    grid = [getattr(designs, field.name) for field in fields(designs)]
    numbers = [*lines.values(), *(column for column in grid if column.dtype.kind in "fib")]
    return np.concatenate([np.ravel(values) for values in numbers])


def same(first, second):
    return first.shape == second.shape and np.allclose(first, second, 1e-12, 1e-9, equal_nan=True)


def other_value(config, key):
    leaf, value = leaf_of(Config, key), config.value(key)
    if number := leaf.number:
        if value is None:
            return 5 if number.whole else 400 if number.high > 1000 else 0.3
        if number.whole:
            return value - 1 if value > max(number.low, 1) else value + 1
        return 0.9 * value or 0.1
    if isinstance(value, bool):
        return not value
    if isinstance(value, str):
        return next(option for option in get_args(leaf.field.annotation) if option != value)
    return tuple(0.9 * item for item in value) if isinstance(value, tuple) else value


def check_silent(config):
    """All are changed at once, for speed, and then one by one if that is heard."""
    changes = {key: other_value(config, key) for key in silenced(config)}
    expected = results(config)
    if not same(results(config.with_values(changes)), expected):
        heard = [
            k for k, v in changes.items() if not same(results(config.with_values({k: v})), expected)
        ]
        assert heard == []


def test_no_setting_that_is_declared_silent_changes_a_result():
    studies = [load_config("corrected", SMALL | switch) for switch in SWITCHES]
    studies += [load_config(name, SMALL) for name in ("published", "replay", "ecuador-2025")]
    assert {row for study in studies for row in silencers(study)} >= set(SILENCERS)
    for study in studies:
        check_silent(study)


@settings(max_examples=10)
@given(
    st.sampled_from(["corrected", "published", "replay"]),
    st.lists(st.sampled_from(SWITCHES), min_size=2, max_size=5),
)
def test_nor_does_one_in_any_mix_of_silencers(preset, switches):
    config = load_config(preset, SMALL)
    for switch in switches:
        try:
            config = load_config(config, switch)
        except InputError:
            continue
    check_silent(config)


@pytest.mark.parametrize(
    ("preset", "switch"),
    [
        ("replay", {"investment.quote_usd": 1e6, "finance.debt_share": 0}),
        ("corrected", {"vessel.refrigerated": False, "net.length_fathoms": 400}),
    ],
)
def test_every_number_that_changes_nothing_is_declared(preset, switch):
    config = load_config(preset, SMALL | switch)
    expected, declared = results(config), silenced(config)
    idle = []
    for key, leaf in leaves_of(config).items():
        if leaf.number and key not in declared and not key.startswith(THRESHOLDS + SHOWN):
            try:
                found = results(load_config(config, {key: other_value(config, key)}))
            except ValueError:  # The study is refused, or no design is left: that is a change.
                continue
            if same(found, expected):
                idle.append(key)
    assert idle == []


def notices(source, overrides=None):
    return [text.en for text in silenced_notices(list(load_config(source, overrides).scenarios()))]


def test_an_overrun_on_a_quote_gets_a_notice():
    study = {"investment.quote_usd": 1e6, "uncertain.investment.overhead": RANGE}
    result = simulate("corrected", SMALL | study)
    (notice,) = [notice for notice in result.notices if notice.code == "silenced"]
    assert notice.text.en.startswith("investment.overhead has no effect on the designs' results")
    assert "porque la cotización" in notice.text.es


def test_the_shipped_studies_and_their_own_values_raise_none():
    examples = [CONFIGS / "examples" / name for name in ("starter.yaml", "uncertain.yaml")]
    for source in (*presets(Config), *examples):
        assert notices(source) == []
    switches = {"investment.quote_usd": 1e6, "vessel.refrigerated": False, "finance.debt_share": 0}
    assert notices("ecuador-2025", switches | {"fishery.own_vessels": OWN}) == []


def test_one_notice_for_each_reason_and_none_if_some_scenario_uses_the_setting():
    study = {"finance.interest_rate": 0.07, "sweep.finance.loan_years": [5, 10]}
    assert notices("corrected", study | {"finance.debt_share": 0}) == [
        "finance.interest_rate, finance.loan_years have no effect on the designs' results, "
        "because nothing is borrowed."
    ]
    assert notices("corrected", study | {"sweep.finance.debt_share": [0, 0.5]}) == []
    assert (
        notices(
            "corrected", study | {"finance.debt_share": 0, "uncertain.finance.debt_share": RANGE}
        )
        == []
    )
