"""`seiner backtest --history`: windows, coverage, the fit, and what is refused."""

import math
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import optimizer
from optimizer.analysis.history import forecast
from optimizer.analysis.history.fit import Candidates
from optimizer.analysis.history.selection import select
from optimizer.analysis.history.windows import cut_windows
from optimizer.tables.history import Series, read_history

#: The hold clips nothing and all years are alike, so that the answers have a closed form.
PLAIN = {"conventions": {"trips": "by_tonnage", "year_cv": 0, "drydock_days_lost": 0}}
#: The standard deviation that independent days give the logarithm of a year's catch.
DAILY_SD = 0.11


@pytest.fixture(autouse=True)
def few_simulations(monkeypatch):
    monkeypatch.setattr(forecast, "SIMULATIONS", 600)


def table(**series):
    return pd.DataFrame(
        {"series": name, "year": 1980 + year, "catch_t": catch}
        for name, catches in series.items()
        for year, catch in enumerate(catches)
    )


def walks(count, years, step_sd, persistence, seed=5):
    """Three years at today's level, and then the stock's own process, in plain loops."""
    random, made = np.random.default_rng(seed), {}
    for number in range(count):
        catches, x, variance = [1000.0] * 3, 0.0, 0.0
        for _ in range(years):
            x = persistence * x + step_sd * random.normal()
            variance = persistence**2 * variance + step_sd**2
            noise = DAILY_SD * random.normal()
            catches.append(1000 * math.exp(x - variance / 2 + noise - DAILY_SD**2 / 2))
        made[f"s{number}"] = catches
    return made


@given(st.lists(st.sampled_from([0.0, 1.0, 5.0, 40.0]), min_size=1, max_size=14), st.integers(1, 6))
def test_windows_against_plain_slices(catches, years):
    cut = cut_windows(Series("", 2000, np.array(catches)), years, since=2004, min_base_t=1).whole()
    expected = {
        2000 + at: sum(catches[at : at + years]) / years / (sum(catches[at - 3 : at]) / 3)
        for at in range(4, len(catches) - years + 1)
        if sum(catches[at - 3 : at]) >= 3
    }
    assert dict(zip(cut.first_year, cut.ratios.mean(axis=1), strict=True)) == pytest.approx(
        expected
    )


def test_series_weigh_equally_in_a_coverage_worked_on_paper():
    # With no stock risk the 90% interval is about 0.95 to 1.05.
    history = table(flat=[100] * 20, halved=[100] * 3 + [40] * 15, tripled=[10] * 3 + [30] * 15)
    told = optimizer.backtest(PLAIN, history=history).to_dict()
    assert (told["series"], told["windows"]) == (3, 5)
    shares = [told[key] for key in ("inside_50", "inside_90", "below_90", "above_90")]
    assert shares == pytest.approx([1 / 3] * 4)
    real, study = told["ratios"]["real"], told["ratios"]["study"]
    assert [real[key] for key in ("p05", "p50", "p95")] == pytest.approx([0.4, 1, 3])
    assert (real["mean"], real["slump_share"]) == pytest.approx((4.4 / 3, 1 / 3))
    reach = 1.645 * DAILY_SD / math.sqrt(15)
    assert_allclose([study["p05"], study["p95"]], [1 - reach, 1 + reach], atol=0.01)


def test_a_planted_stock_is_found_again_and_its_intervals_hold():
    result = optimizer.backtest(PLAIN, history=table(**walks(80, 15, 0.3, 0.9)))
    # Later windows start from a noisy base that is not today's level, which reads as a larger step.
    assert 0.27 <= result.stock["step_sd"] <= 0.4
    assert result.stock["persistence"] == pytest.approx(0.9, abs=0.1)
    coverage = result.coverage.set_index("model")
    assert coverage.loc["study", "inside_90"] < 0.2
    assert coverage.loc["leave_one_out", "inside_90"] == pytest.approx(0.9, abs=0.07)
    assert coverage.loc["leave_one_out", "inside_50"] == pytest.approx(0.5, abs=0.12)


def test_no_fit_sees_the_catches_that_judge_it():
    def chosen(**series):
        return select(read_history(table(**series)), 8, None, 0, split=1994)

    candidates = Candidates(forecast.Forecaster(optimizer.load_config(PLAIN), 8))
    calm, wild = walks(3, 24, 0.1, 0.9), walks(1, 24, 0.7, 0.9)["s0"]
    first, second = chosen(**calm), chosen(**calm | {"s0": calm["s0"][:15] + wild[15:]})
    fits = [[f.step_sd for f in candidates.leave_one_out(one.series)] for one in (first, second)]
    assert fits[0][0] == fits[1][0]
    assert fits[0][1] < fits[1][1]
    assert candidates.fit(first.before).step_sd == candidates.fit(second.before).step_sd
    assert min(windows.first_year.min() for windows in first.after) == 1995


def test_a_short_history_is_drawn_towards_the_shipped_stock():
    shipped = optimizer.load_config("ecuador-2025").fishery.stock.step_sd
    short, long = (optimizer.backtest(PLAIN, history=table(a=[50] * n)) for n in (8, 150))
    assert short.stock["step_sd"] == pytest.approx(shipped, abs=0.04)
    assert long.stock["step_sd"] < shipped / 2
    assert short.to_dict()["years"] == 5
    assert "too few years for your horizon of 15" in short.warnings[0].en


def test_an_unknown_level_of_catch_does_not_widen_the_interval():
    level = {"fishery.catch_level": {"distribution": "uniform", "low": 0.5, "high": 1.5}}
    config = optimizer.load_config("fleet", {"uncertain": level})
    low, *_, high = forecast.bands(forecast.Forecaster(config, 15).ratios())[-1]
    assert 0.88 < low < high < 1.12


def test_the_command_writes_a_study_and_a_figure(seiner):
    frame = table(**walks(3, 40, 0.2, 0.95))
    frame.columns = ["Zona", "Año", "Captura (kg)"]
    frame.to_csv("años.csv", sep=";", decimal=",", index=False)
    command = ("backtest", "--history", "años.csv", "--set", "conventions.trips=by_tonnage")
    refused = seiner(*command)
    assert refused.code == 2
    assert "--column series=Zona" in refused.err

    command += ("--column", "series=Zona", "--split", 2000)
    shown = seiner(*command, "--out", "fit.yaml", "--figure", "fit.png", "--lang", "es")
    assert shown.code == 0
    assert "Ajustado hasta 2000, probado después" in shown.out
    assert Path("fit.png").read_bytes().startswith(b"\x89PNG")
    told, study = seiner(*command, "--json").json, optimizer.load_config("fit.yaml")
    assert told["stock"] == {name: study.fishery.stock.value(name) for name in told["stock"]}
    assert study.conventions.trips == "by_tonnage"
    assert told["after_split"]["windows"] == 3 * 8
    assert "already exists" in seiner(*command, "--figure", "fit.png").err


def test_a_series_is_one_however_its_name_is_typed():
    typed = table(a=[1, 2, 3, 4]).assign(series=["Peñón", "PENON", " peñón.", "Peñón"])
    (series,) = read_history(typed[::-1]).series
    assert (series.name, series.first_year, list(series.catch_t)) == ("Peñón", 1980, [1, 2, 3, 4])


YEARS = table(a=[100] * 20, b=[100] * 20)


@pytest.mark.parametrize(
    ("history", "choices", "cause"),
    [
        (YEARS.drop([25, 26]), {}, 'gap in series "b": no row for 1985-1986'),
        (table(a=[100] * 7), {}, "too few years: 7 in its longest series"),
        (table(a=[100] * 9 + [-3]), {}, "is -3, which is negative"),
        (table(a=[100] * 9 + [None]), {}, "blank|empty"),
        (table(a=[0] * 20), {}, "mean catch above 0"),
        (pd.concat([YEARS, YEARS[:1]]), {}, "is 1980, which is repeated"),
        (YEARS.assign(year=YEARS["year"] - 1979), {}, "is not a year"),
        (YEARS, {"since": 1997}, "no window of 5 years from 1997 on"),
        (YEARS, {"min_base_t": 500}, "mean catch of 500 t"),
        (YEARS, {"min_base_t": math.nan}, "must be a number"),
        (YEARS, {"split": 1990}, "cannot be split after 1990"),
        (YEARS, {"figure": "a.docx"}, "no name for a figure"),
        (YEARS, {"vessels": YEARS, "landings": YEARS}, "either a history"),
        (YEARS, {"overrides": {"fishery.catch_level": 0}}, "lands no fish"),
        (None, {"split": 1999}, "is needed for: split"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(history, choices, cause):
    with pytest.raises(optimizer.InputError, match=cause):
        optimizer.backtest("corrected", history=history, **choices)
