import numpy as np
import pytest

from optimizer.errors import InputError
from optimizer.tables.fleet.reader import read_fleet

VESSELS = "vessel,hold_t\nAna,100\nRosa,200\n"
HEADER = "vessel,month,catch_t\n"
LANDINGS = HEADER + "Ana,2005-12,10\nAna,2006-01,0\nRosa,2005-12,30\nRosa,2006-01,40\n"


@pytest.fixture
def read(tmp_path):
    def call(vessels=VESSELS, landings=LANDINGS, encoding="utf-8"):
        (tmp_path / "v.csv").write_text(vessels, encoding=encoding)
        (tmp_path / "l.csv").write_text(landings, encoding=encoding)
        return read_fleet(tmp_path / "v.csv", tmp_path / "l.csv")

    return call


def test_the_shipped_fleet_adds_up_to_the_printed_table():
    fleet = read_fleet()
    assert sum(np.nansum(v.landed_t) for v in fleet.vessels) == pytest.approx(141_700, abs=1)
    assert [v.recorded.sum() for v in fleet.vessels] == [36] * 9
    assert (fleet.first_month, fleet.last_month, fleet.warnings) == ("2003-06", "2006-05", ())
    first = fleet.vessels[0]
    assert (first.hold_t, first.length_m, first.speed_kn) == (130, 25.02, 9)
    assert first.landed_t[0, 5] == 335.98


def test_a_spanish_office_gives_the_same_fleet(read):
    fleet = read(
        "Flota 2006\n\nEmbarcación;Capacidad de bodega (TM);Eslora total (m);Velocidad (nudos)\n"
        "Doña Ana 01;100,5;22,4;\n",
        "Barco;Año;Mes;Desembarque (kg)\nDONA ANA 1;2005;dic;10.500,5\ndoña ana 1;2006;Enero;0\n",
        encoding="cp1252",
    )
    (vessel,) = fleet.vessels
    assert (vessel.name, vessel.hold_t, vessel.length_m) == ("Doña Ana 01", 100.5, 22.4)
    assert np.isnan(vessel.speed_kn)
    assert vessel.landed_t.ravel()[11:13] == pytest.approx([10.5005, 0])


@pytest.mark.parametrize("row", ["", "Ana,2006-01,\n"])
def test_an_absent_or_blank_month_is_not_a_zero(read, row):
    fleet = read(landings=LANDINGS.replace("Ana,2006-01,0\n", row))
    assert [v.recorded.sum() for v in fleet.vessels] == [1, 2]
    assert 'no figure for 1 month of vessel "Ana"' in fleet.warnings[0]


def test_vessels_in_one_table_only_are_left_out_by_name(read):
    fleet = read(landings=LANDINGS.replace("Rosa", "Rossa"))
    assert [v.name for v in fleet.vessels] == ["Ana"]
    assert 'l.csv:4: left out 2 rows of vessel "Rossa"' in fleet.warnings[1]
    assert 'It has vessels "Ana", "Rosa"' in fleet.warnings[1]
    assert 'v.csv:3: left out vessel "Rosa"' in fleet.warnings[0]


def test_the_faults_of_both_tables_come_at_once(read):
    with pytest.raises(InputError) as error:
        read(VESSELS.replace("hold_t", "size"), LANDINGS + "Rosa,2006-02,-1\n")
    assert "v.csv:1: no column is recognised as the hold" in error.value.problems[0]
    assert "l.csv:6: catch_t is -1, which is negative" in error.value.problems[1]


def test_a_vessel_that_landed_needs_one_hold_within_range(read):
    with pytest.raises(InputError) as error:
        read(VESSELS + "ANA,9000\n")
    assert 'v.csv:2: vessel is "Ana", which another row also names' in error.value.problems[0]
    assert "v.csv:4: hold_t is 9000, which is not from 1 to 5,000 t" in error.value.problems[2]


@pytest.mark.parametrize("row", ["Eva,2006-01,5\n", "Ana,2006-01,0\n"])
def test_tables_with_no_landing_in_common_are_refused(read, row):
    with pytest.raises(InputError, match=r"no vessel of .*v\.csv has a landing above zero"):
        read(landings=HEADER + row)


@pytest.mark.parametrize("form", ["01/{month:02}/{year}", "{month}/1/{year}"])
def test_months_saved_as_their_first_day(read, form):
    def landings(months):
        dates = (form.format(year=2005 + n // 12, month=n % 12 + 1) for n in range(months))
        return HEADER + "".join(f"Ana,{date},{n + 1}\n" for n, date in enumerate(dates))

    assert read(landings=landings(24)).vessels[0].landed_t.ravel().tolist() == [*range(1, 25)]
    with pytest.raises(InputError, match="day or month"):
        read(landings=landings(12))  # These could be twelve days of January.
