"""Offices' logs that are easy to misread, and where the command that a refusal prints leads."""

import re
import shlex
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from optimizer.report import calibration as figure
from optimizer.tables.advice import as_flags
from optimizer.tables.words import plain

OFFICE = Path(__file__).parents[1] / "fixtures" / "logs" / "office"


@pytest.fixture(autouse=True)
def no_figure(monkeypatch):
    monkeypatch.setattr(figure, "calibration_png", lambda *_: b"")


def commands(result):
    assert result.code == 2
    assert result.err.splitlines()[-1].startswith("  seiner calibrate")
    return [shlex.split(line) for line in re.findall(r"^  seiner (.*)", result.err, re.MULTILINE)]


def days_and_rate(result):
    told = result.json
    return told["sea_days"], pytest.approx(told["total_catch_t"] / told["sea_days"])


@pytest.fixture
def calibrate(seiner):
    def call(name, *flags):
        path = OFFICE / f"{name}.csv" if "\n" not in name else Path("log.csv")
        if "\n" in name:
            path.write_text(name, encoding="utf-8")
        return seiner("calibrate", path, "--out", "my fleet", "--json", *flags)

    return call


@pytest.mark.parametrize(
    ("name", "flags", "expected"),
    [
        ("trip_dia_salida", (), (36, 51)),
        ("trip_dia_salida", ("--column", "date=DIA_SALIDA"), (36, 51)),
        ("overnight_dia_salida", (), (12, 25.5)),
        ("fleet_as_one_vessel", (), (20, 56.5)),
    ],
)
def test_the_first_command_offered_gives_the_right_days(seiner, calibrate, name, flags, expected):
    assert days_and_rate(seiner(*commands(calibrate(name, *flags))[0])) == expected


@pytest.mark.parametrize(
    ("name", "flags", "expected"),
    [
        (
            "overnight_dia_salida",
            "--column date=DIA_SALIDA --column landing=DIA_ARRIBO",
            (12, 25.5),
        ),
        ("fleet_as_one_vessel", "--column trip=fishing_trip_code", (20, 56.5)),
        ("fleet_as_one_vessel", "--column vessel=#row", (20, 56.5)),
        ("species_gear_mix", "--only gear=cerco", (10, 57.5)),
        ("species_gear_mix", "--only vessel=Gaviota", (10, 57.5)),
        ("anho", "", (12, 33)),
    ],
)
def test_a_log_gives_its_days_and_tonnes_a_day(calibrate, name, flags, expected):
    assert days_and_rate(calibrate(name, *flags.split())) == expected


def test_a_trip_of_unknown_catch_adds_no_blank_days(calibrate):
    result = calibrate("unknown_trips")
    assert (result.json["blank_days"], result.json["unknown_days"]) == (12, 18)
    assert days_and_rate(result) == (18, 30)


def test_a_mix_is_shown_with_the_flag_that_picks_one(seiner, calibrate):
    warned = calibrate("species_gear_mix").err
    assert '"Sardina" 575.0 t; "Merluza" 75.0 t' in warned
    for number, flag in enumerate(re.findall(r"--only (\w+=\w+)", warned)):
        log = OFFICE / "species_gear_mix.csv"
        result = seiner("calibrate", log, "--out", number, "--json", "--only", flag)
        assert days_and_rate(result) == (10, 57.5)
        assert "added together" not in result.err
    assert number == 1


@pytest.mark.parametrize(
    ("name", "flags", "cause"),
    [
        ("monthly_as_log", (), "a month apart.*seiner backtest"),
        ("monthly_as_log", ("--absent-days", "unknown"), "a month apart"),
        ("year_1800", (), "the year 1800, outside 1950 to 2099"),
        ("year_1800", ("--lang", "es"), "el año 1800, fuera de 1950 a 2099"),
    ],
)
def test_what_no_flag_would_mend_gets_its_cause_and_no_command(calibrate, name, flags, cause):
    result = calibrate(name, *flags)
    assert (result.code, "seiner calibrate" in result.err) == (2, False)
    assert re.search(cause, result.err)


def test_four_vessels_taken_for_one_stop_at_the_yearly_catch(seiner, calibrate):
    result = calibrate("fleet_as_one_vessel", "--catch-per", "row")
    assert "226 t a day" in result.err
    by_vessel, as_logged = commands(result)
    assert as_logged[-1] == "--accept-unusual"
    assert days_and_rate(seiner(*by_vessel)) == (20, 56.5)


def days(header, *rows):
    return "\n".join([header, *rows, ""])


#: A log, which of the commands is true of it, and the days at sea and tonnes that it holds.
DOUBTS = {
    "kilograms": (days("date,catch", "2023-05-13,40000", "2023-05-14,60000"), 0, 2, 100),
    "pounds": (days("date,catch", "2023-05-13,100000"), 1, 1, 45.359237),
    "a fraction": (days("date;catch_t", "2023-05-13;1.204"), 0, 1, 1.204),
    "thousands": (days("date;catch_kg", "2023-05-13;1.204"), 1, 1, 1.204),
    "month first": (days("date,catch_t", "05/01/2023,4", "05/02/2023,6"), 1, 2, 10),
    "two catches": (days("date,Catch (t),Catch (t)", "2023-05-13,4,6"), 1, 1, 6),
    "a bad row": (days("date,catch_t", "2023-05-13,4", "2023-05-14,6", "2023-05-15,x"), 0, 2, 10),
    "a day's total": (days("date,vessel,catch_t", *["2023-05-13,A,4"] * 2), 0, 1, 4),
    "dates once": (days("date,vessel,catch_t", "2023-05-13,A,4", ",B,1", ",C,2"), 0, 3, 7),
    "vessels across": (
        days("Fecha,Ana,Sol,Total", "2023-05-13,4,1,5", "2023-05-14,3,0,3"),
        0,
        4,
        8,
    ),
    "two roles": (days('"Cuándo ""es"" $!",Subido (t),Hielo (t)', "2023-05-13,4,1"), 0, 1, 4),
}


@pytest.mark.parametrize(("log", "true", "sea_days", "tonnes"), DOUBTS.values(), ids=DOUBTS)
def test_the_true_answer_to_a_doubt_gives_the_tonnes(
    seiner, calibrate, log, true, sea_days, tonnes
):
    told = seiner(*commands(calibrate(log, "--speed-kn", 11))[true]).json
    assert (told["sea_days"], told["total_catch_t"]) == (sea_days, pytest.approx(tonnes))
    assert (told["first_day"][:7], told["settings"]) == (
        "2023-05",
        {"fishery.reference_speed_kn": 11},
    )


def test_a_saved_mapping_reads_the_next_export(seiner, calibrate):
    flags = ("--column", "catch=Peso: neto", "--unit", "46kg", "--only", "Arte=no")
    log = days("Fecha,Arte,Peso: neto", "2023-05-13,no,100", "2023-05-13,si,7")
    assert calibrate(log, *flags, "--save-mapping", "office.yaml").json["total_catch_t"] == 4.6
    Path("june.csv").write_text(days("Peso: neto,Fecha,Arte", "200,2023-06-13,no"))
    again = ("calibrate", "june.csv", "--json", "--mapping", "office.yaml")
    assert seiner(*again, "--out", "a").json["total_catch_t"] == 9.2
    assert seiner(*again, "--out", "b", "--unit", "kg").json["total_catch_t"] == 0.2
    Path("office.yaml").write_text("log: {columns: {catch: 'Peso: neto'}, units: {catch: lb}}")
    assert seiner(*again, "--out", "d", "--unit", "kg").json["total_catch_t"] == 0.2
    assert seiner(*again, "--out", "c", "--save-mapping", "june.csv").code == 2
    assert Path("june.csv").read_text().startswith("Peso")


@given(st.text(st.characters(min_codepoint=9, max_codepoint=0x201E), min_size=1, max_size=12))
def test_a_header_is_quoted_with_nothing_that_a_shell_acts_on(header):
    line = as_flags({"columns": {"catch": header}})
    assert re.fullmatch(r'--column ([\w./:=+-]+|"[^"“”„$%!`\\\r\n]*")', line)
    assert plain(shlex.split(line)[1].partition("=")[2]) == plain(header)
