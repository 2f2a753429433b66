"""Each fault gets exit status 2 and a message with its file, line and cause."""

import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from optimizer import load_config
from optimizer.config.schema.study import Config
from optimizer.config.section import leaves
from optimizer.errors import InputError
from optimizer.resources import CONFIGS

BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 20}]\n" for n in range(1, 9))
FISH = "market:\n  fish_usd_per_t: "
UNCERTAIN = "uncertain:\n  finance.tax_rate: "

FAULTS = [
    ("market:\n  fish_usd_per_ton: 1", ":2: market.fish_usd_per_ton is not", "fish_usd_per_t?"),
    ("markt:\n  fish_usd_per_t: 1", ":1: markt is not a setting", "Did you mean market?"),
    ("name: x\nlives: 5", ":2: lives is not", "Did you mean simulation.lives?"),
    ("name: x\n\nname: y", ":3: name is given twice", "lines 1 and 3"),
    (FISH + "1\nmarket.fish_usd_per_t: 2", ":3: market.fish_usd_per_t is given twice", ".yaml:2"),
    ("finance:\n  interest_rate: 10", ":2: finance.interest_rate is 10, which is 1000%", '"10%"'),
    ("finance: {debt_share: 150%}", ":1: finance.debt_share is 150%", "at most 100%"),
    (FISH + ".nan", ":2: market.fish_usd_per_t is .nan", "finite"),
    (FISH + "1e999", ":2: market.fish_usd_per_t", "finite"),
    (FISH + "-5", ":2: market.fish_usd_per_t is -5", "at least 0"),
    (FISH, ":2: market.fish_usd_per_t is empty", "remove the line"),
    (FISH + "true", ":2: market.fish_usd_per_t is 'true'", "must be a number"),
    (FISH + "[1, 2]", ":2: market.fish_usd_per_t is a list", "one number"),
    (FISH + "1,200", ":2: market.fish_usd_per_t is 1,200", "comma"),
    (FISH + "120,5", ":2: market.fish_usd_per_t is 120,5", "comma"),
    ("market: {fish_usd_per_t: 1,200}", ":1: market.fish_usd_per_t is 1,200", "comma"),
    ("sweep:\n  market.diesel_usd_per_gal: [1,5, 2,5]", ":2: sweep.market.diesel", "comma"),
    ("sweep:\n  market.fish_usd_per_t: [1,000]", ":2: sweep.market.fish", "comma"),
    ("simulation: {lives: 10.000}", ":1: simulation.lives is 10.000", "Write 10000 or 10."),
    ("investment: {quote_usd: 950.000}", ":1: investment.quote_usd", "Write 950000"),
    ("simulation: {lives: 2.5}", ":1: simulation.lives is 2.5", "whole number"),
    ("market:\nname: x", ":1: market is empty", "Put settings under it"),
    ("sweep:\n  vessel.cuno: [1]", ":2: sweep.vessel.cuno is a block", "such as coefficient"),
    ("investment: {engine: {exponent: -1}}", ":1: investment.engine.exponent", "below 0"),
    ("objective: irr_men", ":1: objective is 'irr_men'", "Did you mean irr_mean?"),
    ("conventions: {interest_paid: maybe}", ":1: conventions.interest_paid", "true or false"),
    ("design:\n  speed_kn: [10,5]", ":2: design.speed_kn has 5 kn", "7-14 kn"),
    ("design:\n  hold_t:\n    - 100\n    - -3", ":4: design.hold_t is -3", "above 0"),
    ("design: {hold_t: []}", ":1: design.hold_t is an empty list", "at least one"),
    ("design: {hold_t: [50, 50]}", ":1: design.hold_t lists 50", "more than once"),
    ("design: {hold_t: {from: 9, to: 1, step: 1}}", ":1: design.hold_t runs from 9", "Swap"),
    ("design: {hold_t: {from: 1, to: 9, step: 0}}", ":1: design.hold_t has a step", "above 0"),
    ("design: {hold_t: {from: 1, to: 9}}", ":1: design.hold_t has the keys from, to", "step"),
    ("simulation:\n  years: 8", ":2: finance.loan_years is 10, longer than the project", "is 8"),
    ("sweep:\n  finance.loan_years: [5, 20]", ":2: finance.loan_years is 20", "longer"),
    ("finance: {grace_years: 10}", ":1: finance.grace_years is 10", "leaves none"),
    ("fishery: {season: [1, 1]}", ":1: fishery.season has 2 values", "12 dark moons"),
    ("fishery: {zones: absent.csv}", ":1: fishery.zones is", "absent.csv, which is not a file"),
    ("extends: replay\nconventions: {trips: day_by_day}", ":2: conventions.trips", "monthly"),
    ("extends: replay\nconventions: {drydock_days_lost: 10}", ":2: conventions.dry", "monthly"),
    ("sweep:\n  market.fish: [1]", ":2: sweep.market.fish is not", "Did you mean"),
    ("sweep:\n  finance.tax_rate: [0.1, 25]", ":2: sweep.finance.tax_rate is 25", "2500%"),
    (UNCERTAIN + "{distribution: normol, mean: 0.2, sd: 0.1}", ":2: uncertain.", "mean normal?"),
    (UNCERTAIN + "{distribution: uniform, low: 20, high: 30}", ":2: uncertain.", "2000%"),
    (UNCERTAIN + "{distribution: pert, low: 0.1, high: 0.3}", ":2: uncertain.", "low, mode, high"),
    (UNCERTAIN + "{distribution: uniform, low: 0.3, high: 0.1}", ":2: uncertain.", "the smaller"),
    ("uncertain:\n  vessel.crew: {distribution: uniform}", ":2: uncertain.", "cannot be drawn"),
    ("name: x\nextends: study.yaml", ":2: extends goes round in a cycle", "-> study.yaml"),
    ("extends: corected", ":1: corected is no file", "Did you mean corrected?"),
    ("market:\n\tfish_usd_per_t: 1", ":2: this is not valid YAML", "not tabs"),
    ("name: x\n---\nname: y", ":3: a second YAML document", "Keep one"),
    ("name: !!python/object:os.name x", ":1: the tag", "not supported"),
    ("name: a\x07", ":1: this is not YAML text", "character"),
    ("```yaml\nname: x\n```", ":1: this is not valid YAML", "Remove any line"),
    (
        "costs:\n  lines: {" + "".join(f"a{n}: {{}}, " for n in range(101)) + "}",
        ":2: costs.lines: It has 101",
        "limit is 100",
    ),
    ("# nothing", ":1: is empty", "seiner init"),
    ("- a\n- b", ":1: must hold settings", "key: value"),
    ("name: &a [*a]", ":1: *a refers to no", "anchor"),
    ("name: " + "[" * 500, ":1: nesting", "limit of 20"),
    (BOMB, ":5: over the limit of 100,000 values", "aliases"),
    ("#" * 1_000_001, ": is over the size limit", "1,000,000 bytes"),
    ("design: {hold_t: {from: 1, to: 200, step: 1e-9}}", ":1: design.hold_t has over", "limit"),
    ("simulation: {lives: 1e12}", ":1: simulation.lives", "at most 10,000,000"),
    (
        "design: {hold_t: {from: 50, to: 200, step: 0.1}}\nsimulation: {lives: 1e7}",
        ":2: designs × simulations × scenarios is 45,030,000,000",
        "The limit is",
    ),
    (
        "sweep:\n  simulation.seed: &n {from: 1, to: 9999, step: 1}\n  costs.drydock_usd: *n",
        ":3: sweep makes 99,980,001 scenarios",
        "The limit is",
    ),
]


@pytest.mark.parametrize(("text", "start", "advice"), FAULTS, ids=[fault[1] for fault in FAULTS])
def test_a_fault_in_a_file(seiner, text, start, advice):
    Path("study.yaml").write_text(text)
    result = seiner("run", "study.yaml")
    assert (result.code, result.out) == (2, "")
    assert result.err.startswith(f"study.yaml{start}")
    assert advice in result.err
    assert not Path("runs").exists()
    with pytest.raises(InputError) as error:
        load_config("study.yaml")
    for problem in error.value.problems:
        assert problem.message.es != problem.message.en
        # A fault in the YAML itself has no field to stand beside.
        if problem.setting and "comma" not in problem and "twice" not in problem:
            assert not re.search(
                r"[a-z][._][a-z]|--|`", problem.reason.en + " " + problem.reason.es
            )


def test_all_faults_come_at_once_in_the_order_of_their_lines(seiner):
    Path("study.yaml").write_text(
        "design: {speed_kn: 5}\nfinance:\n  tax_rate: 25\n  tax_rate: 3\n"
        "  loan_years: 20\nmarket: {fish: 1}\n"
    )
    result = seiner("run", "study.yaml", "--set", "simulation.lives=0", "--set", "oops")
    places = [line.split(": ")[0] for line in result.err.splitlines()]
    assert places[:5] == [f"study.yaml:{line}" for line in (1, 3, 4, 5, 6)]
    assert sorted(places[5:]) == ["--set oops", "--set simulation.lives=0"]


def test_the_faults_of_both_tables_come_at_once(seiner):
    Path("zones.csv").write_text("zone,sets,distance_mi\n1,5,30\n2,-1,40\n")
    Path("classes.csv").write_text("outcome,lower_t,upper_t,days\ncatch,0,10,many\n")
    Path("study.yaml").write_text("fishery: {zones: zones.csv, catch_classes: classes.csv}")
    result = seiner("run", "study.yaml")
    assert result.code == 2
    assert "zones.csv:3" in result.err
    assert "classes.csv:2" in result.err


def test_tables_that_do_not_suit_the_settings(seiner):
    assert "holds 15 years" in seiner("run", "replay", "--set", "simulation.years=20").err
    Path("zones.csv").write_text("zone,sets,distance_mi\n1,5,500\n")
    assert "no time to fish" in seiner("run", "corrected", "--set", "fishery.zones=zones.csv").err


JUNK = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=8),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(
            st.sampled_from(["from", "to", "step", "distribution", "low", "x"]), inner
        )
    ),
    max_leaves=5,
)


KEYS = [*leaves(Config), "costs.lines.ice", "costs.lines.ice.usd_per_t", "fishery.stock"]


@given(st.sampled_from(KEYS), st.sampled_from(["", "sweep.", "uncertain."]), JUNK)
def test_any_value_is_taken_or_refused_by_name(key, block, value):
    try:
        load_config({}, {block + key: value})
    except InputError as error:
        message = str(error)
    else:
        return
    assert key.rpartition(".")[2] in message


@pytest.mark.parametrize(
    ("path", "command"),
    [("examples/renewal.yaml", "renewal"), ("ferrocement/published.yaml", "concept")],
)
def test_a_file_for_another_command_is_sent_there(path, command):
    with pytest.raises(InputError, match=f"not a setting. It belongs to `seiner {command}`"):
        load_config(CONFIGS / path)
