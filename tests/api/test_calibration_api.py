"""A logbook from a DataFrame to a simulated study, and a look at a table before it is used."""

import numpy as np
import pandas as pd
import pytest

import optimizer
from optimizer.config.comparing import differences
from optimizer.fishery.records import load_records
from optimizer.report import calibration as figure

SMALL = {"design": {"hold_t": [100], "speed_kn": [10]}, "simulation": {"lives": 200}}


@pytest.fixture(scope="module")
def log():
    """Two vessels, at sea on 15 days of each month of a year, with 20 t a day: 3,600 t each."""
    days = pd.date_range("2023-01-01", "2023-12-31")
    days = days[days.day <= 15].repeat(2)
    catch_kg = np.tile([0, 30_500.5, 19_499.5, 30_000], 90)
    return pd.DataFrame({"Fecha": days, "Barco": ["Ana", "Sol"] * 180, "Captura (kg)": catch_kg})


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(figure, "calibration_png", lambda *_: b"")


def test_a_dataframe_gives_what_its_file_gives_and_writes_nothing(log, seiner, tmp_path):
    fit = optimizer.calibrate(log)
    assert list(tmp_path.iterdir()) == []
    assert (fit.catch_t_a_year, fit.sea_days_a_year) == pytest.approx((3600, 180), rel=0.002)
    assert fit.days.groupby("vessel")["catch_t"].sum()["Ana"] == pytest.approx(90 * 19.4995)
    log.to_csv("log.csv", index=False)
    told = seiner("calibrate", "log.csv", "--out", "fit", "--json").json
    assert optimizer.calibrate("log.csv").to_dict() == told
    same = set(told) - {"log", "notes"}
    assert {key: fit.to_dict()[key] for key in same} == {key: told[key] for key in same}


@pytest.mark.parametrize(
    "change",
    [
        lambda log: log.set_index(["Barco", "Fecha"]),
        lambda log: log.astype({"Barco": "category", "Captura (kg)": "Float32"}),
        lambda log: log.assign(Fecha=log["Fecha"].dt.tz_localize("America/Guayaquil")),
        lambda log: log.assign(Fecha=log["Fecha"].dt.date).astype(object),
        lambda log: log.assign(Fecha=log["Fecha"].dt.to_period("D"), notes=[[1, 2]] * len(log)),
        lambda log: pd.DataFrame([["Bitácora", None, None], list(log), *log.to_numpy()]),
    ],
)
def test_any_form_of_dataframe_gives_the_same_totals(log, change):
    totals = optimizer.inspect_table(change(log)).totals
    assert (totals["vessels"], totals["sea_days"], totals["tonnes"]) == (2, 360, 7200)


@pytest.mark.parametrize(
    "base", ["ecuador-2025", {"extends": "fleet", "finance": {"debt_share": 0.5}}]
)
def test_the_saved_study_is_the_one_in_memory(log, base):
    fit = optimizer.calibrate(log, base, hold_t=100)
    saved = optimizer.load_config(fit.save("fit"))
    assert differences(saved, fit.config) == ["fishery.zones", "fishery.catch_classes"]
    one, other = load_records(saved), load_records(fit.config)
    np.testing.assert_array_equal(one.classes.catch_t, other.classes.catch_t)
    np.testing.assert_array_equal(one.zones.distance_mi, other.zones.distance_mi)


def test_where_catch_goes_with_the_hold_the_log_sets_its_level(log):
    quiet = {"fishery.vessel_scatter": 0, "fishery.stock.step_sd": 0, "conventions.year_cv": 0}
    base = optimizer.load_config({"extends": "ecuador-2025", **SMALL}, quiet)
    with pytest.raises(optimizer.InputError, match="give hold_t="):
        optimizer.calibrate(log, base)
    fit = optimizer.calibrate(log.assign(**{"Capacidad bodega (t)": 100}), base)
    flows = optimizer.simulate(fit.config).cash_flows
    assert flows["landed_t"][flows["year"].between(1, 3)].mean() == pytest.approx(3600, rel=0.03)
    assert optimizer.simulate(base).cash_flows["landed_t"].mean() < 3000


def test_a_catch_that_the_hold_cannot_carry_stops_until_it_is_accepted(log):
    small = log.assign(**{"Capacidad bodega (t)": 20})
    with pytest.raises(optimizer.InputError, match="more than a hold of 20 t") as refusal:
        optimizer.calibrate(small)
    answer = refusal.value.problems[0].choices[-1]
    assert "mapping={'accept_unusual': True}" in str(refusal.value)
    assert "more than a hold" in str(optimizer.calibrate(small, mapping=answer.changes).warnings)


def test_rows_a_week_apart_are_not_days(log):
    weekly = log.groupby(["Barco", pd.Grouper(key="Fecha", freq="W")]).sum().reset_index()
    with pytest.raises(optimizer.InputError, match="a week apart"):
        optimizer.calibrate(weekly)


def test_a_preview_has_the_roles_the_whole_mix_and_problems_that_name_no_flag(log):
    odd = log.set_axis(["Cuando", "Barco", "Captura (kg)"], axis=1).assign(
        Arte=["Cerco", "Red"] * 180
    )
    look = optimizer.inspect_table(odd)
    (problem,) = look.problems
    assert (look.missing, look.totals, look.rows.shape) == (("date",), {}, (20, 4))
    assert list(look.columns["role"]) == ["", "vessel", "catch", ""]
    assert "date" in look.columns["could_be"][0]
    assert problem.reason.es == "no se reconoce ninguna columna como la fecha."

    mapping = optimizer.TableMapping(only={"Arte": ("cerco",)}).updated(problem.choices[0].changes)
    look = optimizer.inspect_table(odd, mapping=mapping)
    gears = look.mix[look.mix["kind"] == "gear"].set_index("value")
    assert (look.problems, look.totals["tonnes"]) == ((), pytest.approx(90 * 19.4995))
    assert gears["kept"].to_dict() == {"Red": False, "Cerco": True}
    assert gears["tonnes"].sum() == pytest.approx(7200)


def test_landings_vessels_and_a_file_that_is_not_there_can_be_looked_at():
    landed = pd.DataFrame({"Buque": "Ana", "Año": 2024, "Mes": [1, 2], "Descarga (t)": [5, 7]})
    look = optimizer.inspect_table(landed, "landings")
    assert list(look.columns["role"]) == ["vessel", "year", "month", "catch"]
    assert (look.totals["last"], look.totals["tonnes"]) == ("2024-02", 12)
    boats = pd.DataFrame({"Buque": ["Ana", "Sol"], "Bodega (m3)": [150, None]})
    assert optimizer.inspect_table(boats, "vessels").totals["with_hold"] == 1
    assert "no such file" in optimizer.inspect_table("none.csv").to_dict()["problems"][0]["message"]


def test_a_studys_own_table_takes_a_mapping():
    fishery = {"zones": {"csv": "Calas hechas,Lejos\n3,18.52\n"}}
    with pytest.raises(optimizer.InputError, match=r'fishery.mapping: \{"zones": \{"columns"'):
        load_records(optimizer.load_config({"fishery": fishery}))
    zones = {"columns": {"sets": "Calas hechas", "distance": "Lejos"}, "units": {"distance": "km"}}
    config = optimizer.load_config({"fishery": {**fishery, "mapping": {"zones": zones}}})
    assert load_records(config).zones.distance_mi == pytest.approx([18.52 / 1.609344])
