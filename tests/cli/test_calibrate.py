import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import optimizer
from optimizer.fishery.lives import draw_lives
from optimizer.fishery.records import load_records, misfits
from optimizer.fishery.seasons import season_factors
from optimizer.report import calibration as figure
from optimizer.resources import DATASETS
from optimizer.tables.fishery import read_catch_classes, read_zones

LOGS = Path(__file__).parents[1] / "fixtures" / "logs"
CLEAN = DATASETS / "inputs" / "fleet_daily_log.csv"
COUNTS = ("vessel_days", "in_port_days", "blank_days", "total_catch_t")


@pytest.fixture
def no_figure(monkeypatch):
    """Drawing takes most of a second, and two tests are enough to cover it."""
    monkeypatch.setattr(figure, "calibration_png", lambda *_: b"")


@pytest.fixture
def long_log(tmp_path):
    """Nine years of four vessels' days at sea, with a season, a closed September and positions."""
    rng = np.random.default_rng(0)
    days = pd.date_range("2010-01-01", "2018-12-31")
    log = pd.DataFrame({"Fecha": days.repeat(4), "Buque": np.tile(list("ABCD"), len(days))})
    log = log[(log["Fecha"].dt.month != 9) & (rng.random(len(log)) < 0.4)]
    season = np.where(log["Fecha"].dt.month <= 4, 1.5, 0.75)
    log = log.assign(
        Captura_t=(rng.gamma(2, 10, len(log)) * season).round(1),
        Latitud=rng.normal(-2.5, 0.2, len(log)).round(3),
        Longitud=-81.0,
    )
    log.to_csv(tmp_path / "log.csv", index=False)
    return log


def test_a_spanish_spreadsheet_becomes_a_study(seiner):
    result = seiner("calibrate", LOGS / "excel_es.csv", "--out", "mine")
    assert result.code == 0
    for understood in ('"Captura (t)"', "day first", "decimal comma", "1 row holding a total"):
        assert understood in result.out
    assert "marked as not sailed" in result.err
    assert Path("mine/calibration.png").read_bytes().startswith(b"\x89PNG")
    account = json.loads(Path("mine/calibration.json").read_text(encoding="utf-8"))
    assert [account[key] for key in COUNTS] == [180, 53, 42, 3018.28]

    config = optimizer.load_config("mine/study.yaml")
    classes = read_catch_classes(config.fishery.catch_classes)
    assert (classes.days.sum(), classes.days[classes.in_port].sum()) == (180, 53)
    assert classes.days @ classes.catch_t == pytest.approx(3018.28, abs=0.01)
    assert read_zones(config.fishery.zones).sets.sum() == 8282
    assert config.conventions.year_cv == optimizer.load_config("corrected").conventions.year_cv


@pytest.mark.usefixtures("no_figure")
def test_a_log_of_sets_says_what_it_assumed_for_days_in_port(seiner):
    result = seiner("calibrate", LOGS / "sets_kg.psv", "--out", "mine", "--json")
    assert [result.json[key] for key in COUNTS] == [127, 0, 42, 3018.28]
    assert result.json["in_port_share"] == pytest.approx(1124 / 6123)
    assert "no days in port, so 18% of days were assumed" in result.err


def test_the_simulator_gives_back_the_tonnes_of_a_long_log(seiner, long_log):
    flags = ("--port", "1 30 S, 81 W", "--net-fathoms", 300, "--speed-kn", 11)
    assert seiner("calibrate", "log.csv", "--out", "mine", *flags).code == 0
    config = optimizer.load_config("mine/study.yaml", {"conventions.drydock_days_lost": 0})
    fishery = config.fishery
    assert fishery.closed_months == (9,)
    assert (fishery.reference_net_fathoms, fishery.reference_speed_kn) == (300, 11)
    assert fishery.season[0] / fishery.season[6] == pytest.approx(2, rel=0.15)
    assert config.operations.working_days * 11 / 12 == pytest.approx(len(long_log) / 36, rel=0.01)
    records = load_records(config)
    zones = records.zones
    assert np.average(zones.distance_mi, weights=zones.sets) == pytest.approx(75.9, rel=0.01)

    lives = draw_lives(records, config, range(100))
    daily_t = lives.class_catch_t[lives.day_class] * season_factors(fishery)[:, None]
    yearly_t = daily_t.sum(axis=(2, 3)).mean()
    assert yearly_t == pytest.approx(long_log["Captura_t"].sum() / 36, rel=0.01)


@pytest.mark.usefixtures("no_figure")
def test_nothing_is_overwritten_and_a_refusal_leaves_nothing(seiner):
    Path("mine").mkdir()
    Path("mine/zones.csv").write_text("my own")
    result = seiner("calibrate", CLEAN, "--out", "mine")
    assert (result.code, "already holds zones.csv" in result.err) == (2, True)
    assert [path.read_text() for path in Path("mine").iterdir()] == ["my own"]

    Path("log.csv").write_text(
        "date,catch_t,distance\n2006-04-18,5,900\n2006-04-19,5,900\n2006-04-20,6,3000"
    )
    result = seiner("calibrate", "log.csv", "--out", "other", "--speed-kn", 3)
    assert (result.code, "operations.trip_days" in result.err) == (2, True)
    assert not Path("other").exists()


@pytest.mark.usefixtures("no_figure")
def test_grounds_too_far_for_three_days_lengthen_the_trip(seiner):
    Path("log.csv").write_text("date,catch_t,Distance (nmi)\n2006-04-18,5,400\n")
    assert seiner("calibrate", "log.csv", "--out", "mine").code == 0
    config = optimizer.load_config("mine/study.yaml")
    assert misfits(load_records(config), config) == []


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--column", "cach=x"), "Did you mean catch?"),
        (("--column", "catch"), "takes ROLE=HEADER"),
        (("--column", "catch=catch_kgs"), 'no column is headed "catch_kgs"'),
        (("--unit", "boxes"), "takes t, kg, lb"),
        (("--decimal", ";"), "takes '.' or ','"),
        (("--only", "vessel=99"), 'no row has "99"'),
        (("--sheet", "2006"), "not a workbook"),
        (("--encoding", "klingon"), "--encoding"),
        (("--port", "Salango"), "takes LAT,LON"),
        (("--closed-months", "13"), "months such as 3,9"),
        (("--closed-months", "4,5"), "leaves no day with a catch"),
    ],
)
def test_a_wrong_flag_is_named(seiner, flags, message):
    result = seiner("calibrate", CLEAN, "--out", "mine", *flags)
    assert (result.code, result.out) == (2, "")
    assert message in result.err


def test_a_folder_from_the_first_release_still_opens_wherever_it_is_moved(tmp_path):
    folder = shutil.copytree(LOGS / "calibrated_v1", tmp_path / "moved")
    config = optimizer.load_config(folder / "study.yaml")
    records = load_records(config)
    assert config.fishery.closed_months == (9,)
    assert misfits(records, config) == []
    account = json.loads((folder / "calibration.json").read_text(encoding="utf-8"))
    day_t = np.average(records.classes.catch_t, weights=records.classes.days)
    yearly_t = day_t * config.fishery.days_per_moon * sum(config.fishery.season)
    assert yearly_t == pytest.approx(account["catch_t_a_year"], rel=1e-3)


def test_a_log_that_writes_its_days_in_port_as_zero_keeps_its_tonnes(seiner, no_figure):
    pd.read_csv(CLEAN).drop(columns="sailed").to_csv("log.csv", index=False)
    told = json.loads(seiner("calibrate", "log.csv", "--out", "fit", "--json").out)
    assert told["catch_t_a_year"] == pytest.approx(12 * 3018.28 / 9)
