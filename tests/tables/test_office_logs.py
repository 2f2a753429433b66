"""Logbooks in the words and shapes that offices give them."""

import pytest

from optimizer.errors import InputError
from optimizer.fishery.calibration.effort import Effort
from optimizer.fishery.calibration.fit import Facts, calibrate
from optimizer.tables.logbook.days import read_logbook
from optimizer.tables.mapping import TableMapping


@pytest.fixture
def log(tmp_path):
    def call(*lines, **reading):
        (tmp_path / "log.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
        options = TableMapping(**reading)
        return read_logbook(tmp_path / "log.csv", options)

    return call


@pytest.mark.parametrize(
    ("header", "unit_t"),
    [
        ("Nombre E/P,F. Descarga,TM Descargadas", 1),
        ("NM_NAVE,FC_LLEGADA,T.M.", 1),
        ("Pesquero,Fecha venta,Kgs.", 0.001),
        ("VRN,DATE_LAND,RND_WEIGHT_KGS", 0.001),
        ("F/V,Date Fished,Short tons", 2000 * 0.00045359237),
        ("CFV,Sail Date,Kept (lbs)", 0.00045359237),
        ("Motonave,Fec. Pesca,Peso total capturado en kilogramos", 0.001),
    ],
)
def test_headers_of_several_countries(log, header, unit_t):
    book = log(header, "A,2006-04-18,900", "B,2006-04-18,400")
    assert book.days.catch_t == pytest.approx([900 * unit_t, 400 * unit_t])


@pytest.mark.parametrize(
    "ends",
    [
        "DATE_SAIL,DATE_LAND,x",
        "Date out,Date in,x",
        "F. Salida,F. Entrada,x",
        "Desde,Hasta,x",
        "Fecha zarpe,Fecha arribo,Fecha descarga",
    ],
)
def test_both_ends_of_a_trip_are_found(log, ends):
    book = log(f"{ends},TM", "2006-04-18,2006-04-20,2006-04-21,90")
    assert list(book.days.catch_t) == [30, 30, 30]


@pytest.mark.parametrize(
    "date", ["mar 18/04/2006", "18APR2006:00:00:00", "18-Apr-06 12.00.00.000000 AM", "18042006"]
)
def test_dates_from_databases(log, date):
    assert str(log("Fecha,TM", f"{date},9").days.day[0]) == "2006-04-18"


def test_a_vessel_is_the_same_with_its_prefix(log):
    book = log(
        "Barco,Fecha,TM", "B/P Sol 01,2006-04-18,7", "SOL 1,2006-04-18,1", "Sol1,2006-04-18,1"
    )
    assert list(book.days.catch_t) == [9]


def test_kilograms_that_all_have_three_places_are_thousands(log):
    book = log("Fecha;Kg", *(f"2006-04-{day};{day}.500" for day in range(10, 20)))
    assert book.days.catch_t == pytest.approx([day + 0.5 for day in range(10, 20)])


def test_one_such_figure_is_asked_about(log):
    with pytest.raises(InputError, match="--decimal"):
        log("Fecha;Kg", "2006-04-18;1.500")


def trips_of_two_days(header, row):
    days = [(trip, f"2006-04-{3 * trip + day:02}", day) for trip in range(1, 9) for day in (0, 1)]
    return header, *(row(*day) for day in days)


def test_a_trips_total_on_its_first_set_is_shared_among_its_days(log):
    book = log(*trips_of_two_days("Viaje,Fecha,TM", lambda n, d, i: f"{n},{d},{'' if i else n}"))
    assert list(book.days.catch_t) == [trip / 2 for trip in range(1, 9) for _ in range(2)]


def test_a_total_on_each_day_of_an_unnumbered_trip_is_asked_about(log):
    with pytest.raises(InputError, match="--catch-per trip"):
        log(*trips_of_two_days("Fecha,TM", lambda n, d, _: f"{d},{50 + n}"))


def test_a_hold_filled_day_after_day_is_no_trips_total(log):
    book = log(*trips_of_two_days("Fecha,TM", lambda n, d, _: f"{d},{50 if n > 2 else 20}"))
    assert book.days.catch_t.sum() == 12 * 50 + 4 * 20


@pytest.mark.parametrize(
    "lines",
    [
        ("Fecha,Captura sardina (t),Macarela (t)", "2006-04-18,7,2"),
        ("Fecha,Sardina (kg),Jurel (kg),Talla sardina", "2006-04-18,7000,2000,14"),
        ("Fecha,Sardina (t),Macarela (t),Total (t)", "2006-04-18,7,2,9"),
        ("Fecha,Captura (t),,", ",Sardina,Lisa,Total", "2006-04-18,7,2,9"),
        ("Fecha,Captura (t),", ",Sardina,Jurel", "2006-04-18,7,2"),
        ("Fecha,Especie,TM", "2006-04-18,PIL,7", "2006-04-18,MAS,2", "2006-04-18,Todas,9"),
        ("Fecha,Especie,TM", "2006-04-18,Todas,9"),
        ("Fecha,Barco,TM", "2006-04-18,Sol,9", "2006-04-18,FLOTA,9"),
        ("Capturas de 2006 (en kilogramos)", "Fecha,Captura", "2006-04-18,9000"),
        ("Date,Set,Weight,Unit", "2006-04-18,1,7,t", "2006-04-18,2,2000,KG"),
    ],
)
def test_every_tonne_counts_once(log, lines):
    assert log(*lines).days.catch_t == pytest.approx([9])


@pytest.mark.parametrize("header", ["Captura (qq)", "Catch (1000 lb)", "Captura (miles de kg)"])
def test_a_local_measure_is_asked_for(log, header):
    lines, columns = (f"Fecha,{header}", "2006-04-18,100"), {"catch": header}
    with pytest.raises(InputError, match="46kg, give --unit"):
        log(*lines, columns=columns)
    assert log(*lines, columns=columns, units={"catch": "46kg"}).days.catch_t == pytest.approx(4.6)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("TM,Estado", ("7,Pesca", "0,Pesca", "0,En puerto")),
        ("TM,Observaciones", ("7,Puerto", "0,", ",Varadero")),
        ("TM,In port", ("7,N", "0,N", "0,Y")),
        ("TM,Puerto", ("7,1", "Sin pesca,1", "VEDA,1")),
    ],
)
def test_days_in_port_are_read_from_words(log, header, cells):
    days = log(f"Fecha,{header}", *(f"2006-04-1{n},{row}" for n, row in enumerate(cells))).days
    assert (list(days.at_sea), list(days.catch_t)) == ([True, True, False], [7, 0, 0])


@pytest.mark.parametrize("hours", [("18:00", "07:00"), ("1800", "700")])
def test_a_night_is_one_day_with_its_hours_in_columns_of_their_own(log, hours):
    header = "Fecha zarpe,Hora zarpe,Fecha arribo,Hora arribo,TM"
    assert list(log(header, "2006-04-18,{},2006-04-19,{},9".format(*hours)).days.catch_t) == [9]


def test_a_block_for_each_vessel_and_month(log):
    def block(vessel, month, catch_t):
        return f"Barco: {vessel}", f"{month} de 2006", "Día,TM", f"18,{catch_t}", "Total,9", ""

    days = log(*block("Sol", "Abril", 7), *block("Mar", "Abril", 2), *block("Sol", "Mayo", 1)).days
    assert list(zip(days.vessel, map(str, days.day), days.catch_t, strict=True)) == [
        (0, "2006-04-18", 7),
        (0, "2006-05-18", 1),
        (1, "2006-04-18", 2),
    ]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (("18 Abril - 7 Mayo 2006", "Día,TM", "30,7", "1,2"), "not a date"),
        (("Abril 2006", "Día,TM", "30,7", "Mes de mayo", "1,2"), "not a date"),
        (("Abril 2006", "Mes,Día,TM", "4,30,7", "5,1,2"), "not a date"),
        (("Pesquera del Mar 2006", "Día,TM", "30,7"), "not a date"),
        (("Barco: todos", "Fecha,Patrón,TM", "2006-04-18,A,7", "2006-04-18,B,2"), "vessel=Patrón"),
    ],
)
def test_an_unclear_title_is_not_guessed_at(log, lines, message):
    with pytest.raises(InputError, match=message):
        log(*lines)


@pytest.mark.parametrize(
    ("header", "flag"),
    [
        ("Sardina (t),Lisa (t),x,y", r"catch=Sardina \(t\)\+Lisa \(t\)"),
        ("Sardina,Jurel,Lisa,Total", r"catch=Sardina\+Jurel\+Lisa"),
        ("Tonelaje,TM,x,y", "2 columns could be the catch"),
        ("Otros,Entregado,x,y", "catch=HEADER"),
    ],
)
def test_a_doubtful_column_of_catch_is_asked_about(log, header, flag):
    with pytest.raises(InputError, match=flag):
        log(f"Fecha,{header}", "2006-04-18,1,2,3,6")


@pytest.mark.parametrize(
    "lines",
    [
        ("Barco,Día,TM", "ABRIL 2006", "Sol,29,1", "Sol,30,2", "MAYO 2006", "Sol,1,3"),
        ("Fecha,TM", "Barco:,Sol", "2006-04-29,1", "2006-04-30,2", "2006-05-01,3"),
        ("Temporada 2006", "Barco,,29-abr,30-abr,01-may", "Sol,Toneladas,1,2,3"),
        ("Barco,,38836,38837,38838", "Sol,Días trabajados,1,1,1", ",Pesca (kg),1000,2000,3000"),
    ],
)
def test_the_same_three_days_in_other_layouts(log, lines):
    days = log(*lines).days
    assert list(map(str, days.day)) == ["2006-04-29", "2006-04-30", "2006-05-01"]
    assert days.catch_t == pytest.approx([1, 2, 3])


def test_every_column_with_a_figure_is_a_vessel_but_a_total(log):
    lines = ("Fecha,Latina (kg),Valeria (kg),Total (kg),Tiempo", "2006-04-18,7E3,2000,9000,sol")
    book = log(*lines, vessels_across=True)
    assert dict(zip(book.vessels, book.days.catch_t, strict=True)) == {"Latina": 7, "Valeria": 2}


def test_a_long_log_of_single_trips_is_a_sample_and_not_idle_vessels(log):
    rows = (f"V{n},2006-{n // 9 + 1:02}-{n % 9 + 11},20" for n in range(45))
    fit = calibrate(log("Barco,Fecha,TM", *rows), Facts(), Effort(20, 0.25, "default"))
    assert fit.catch_t_a_year == pytest.approx(12 * 15 * 20)


def test_a_species_that_was_only_seen_is_no_part_of_the_catch(log):
    rows = ("2006-04-18,7,Lobo,Lisa", "2006-04-19,2,Pelícano,Cabinza")
    book = log("Fecha,TM,Especie avistada,Especie objetivo", *rows)
    assert list(book.table.groups.values()) == ["Especie objetivo"]


def test_a_clock_time_is_no_date(log):
    book = log("Date,Trip start,Catch (t)", "22-01-2018,13:10:00,5", "23-01-2018,02:30:00,7")
    assert book.days.catch_t.tolist() == [5, 7]


@pytest.mark.parametrize(
    ("header", "when"), [("fecha", "2019-01"), ("año,mes", "2019,1"), ("periodo", "ene-19")]
)
def test_months_with_no_days_are_sent_to_the_back_test(log, header, when):
    with pytest.raises(InputError, match=r"month.* day.*seiner backtest"):
        log(f"barco,{header},captura (t)", f"A,{when},400", f"B,{when},350")


def test_boxes_are_never_offered_as_kilograms(log):
    with pytest.raises(InputError, match="Cajas") as error:
        log("Fecha,Cajas del día", "2023-05-13,12000", "2023-05-14,15000")
    assert "kg" not in str(error.value)


def test_vessels_across_in_boxes_are_not_tonnes(log):
    lines = ("Fecha,Tina (cajas),Ana (cajas)", "2023-05-13,100,300")
    with pytest.raises(InputError, match="weight is not known"):
        log(*lines, vessels_across=True)
    assert log(*lines, vessels_across=True, units={"catch": "20kg"}).days.catch_t.tolist() == [2, 6]
