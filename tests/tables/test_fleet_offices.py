"""Registers and landings as offices keep them. Gaviota's 1,170 t in 4 months are 3,510 a year."""

import io
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from optimizer.errors import InputError
from optimizer.tables.fleet.reader import read_fleet
from optimizer.tables.mapping import TableMapping

CASES = Path(__file__).parents[1] / "fixtures/fleet"
VESSELS, LANDINGS = CASES / "vessels.csv", CASES / "landings_t.csv"
LONG = pd.read_csv(LANDINGS)
A_YEAR_T = (LONG.groupby("vessel", sort=False)["catch_t"].sum() * 3).to_dict()
WIDE = LONG.pivot(index="vessel", columns="month", values="catch_t")


def read(vessels=VESSELS, landings=LANDINGS, /, **mapping):
    tables = (pd.read_csv(io.StringIO(t)) if isinstance(t, str) else t for t in (vessels, landings))
    return read_fleet(*tables, TableMapping().updated(mapping), stowage_t_per_m3=0.8)


def a_year_t(fleet):
    return {one.name: pytest.approx(np.nanmean(one.landed_t) * 12) for one in fleet.vessels}


def said(fleet):
    return "\n".join(map(str, fleet.warnings))


def answers(words, *tables):
    """The mapping that each choice of a refusal or a warning gives."""
    try:
        notes = read(*tables).warnings
    except InputError as error:
        notes = [problem.message for problem in error.problems]
    (found,) = [one for one in notes if words in one.en]
    assert found.es != found.en
    return [one.changes for one in found.choices]


@pytest.fixture
def backtest(pasting, monkeypatch):
    monkeypatch.setattr("optimizer.analysis.backtest.fleet.LIVES", 8)

    def call(vessels=VESSELS, landings=LANDINGS, *more):
        refusals, result = pasting(
            "backtest", "--vessels", vessels, "--landings", landings, "--json", *more
        )
        return refusals, result.json["vessels"][0], result.err

    return call


@pytest.mark.parametrize(
    ("name", "pastes", "hold_t", "words"),
    [
        ("vessels_bodega_m3", 0, 182 * 0.852, "converted at 0.852 t"),
        ("vessels_cap_bodega", 1, 130, "read as tonnes"),
        ("vessels_iattc_headers", 1, 130, 'could be the hold: "Fish hold volume (m3)"'),
        ("vessels_register_blank", 0, 130, "no landing above zero"),
        ("landings_by_species", 0, 130, '"mackerel" 800.0 t'),
        ("landings_conapesca_headers", 1, 130, ""),
        ("landings_kg_no_unit", 1, 130, ""),
    ],
)
def test_each_office_s_table_gives_the_same_landings(backtest, name, pastes, hold_t, words):
    path = CASES / f"{name}.csv"
    refusals, first, warned = backtest(path) if "vessels" in name else backtest(VESSELS, path)
    assert (first["vessel"], first["landed_t"]) == ("Gaviota", pytest.approx(3_510))
    assert (len(refusals), first["hold_t"]) == (pastes, pytest.approx(hold_t))
    assert words in warned


def test_the_study_s_stowage_factor_converts_a_hold(backtest):
    stowage = ("--set", "vessel.stowage_t_per_m3=0.7", "--unit", "hold=m3")
    assert backtest(CASES / "vessels_cap_bodega.csv", LANDINGS, *stowage)[1]["hold_t"] == 91


def test_the_offer_of_one_species_picks_it():
    tables = (VESSELS, CASES / "landings_by_species.csv")
    (only,) = answers("were added together", *tables)
    assert a_year_t(read(*tables, **only))["Gaviota"] == 3_510 - 12 * 50


def test_the_gears_of_a_register_are_shown_with_their_landings():
    register = pd.read_csv(VESSELS).assign(Arte=["Arrastre", "Cerco", "Cerco", "Cerco"])
    assert '"Arrastre" 1,170.0 t' in said(read(register))
    (only,) = answers("gears", register)
    assert [one.name for one in read(register, **only).vessels] == [
        "Albatros",
        "Pelicano",
        "Fragata",
    ]


@settings(max_examples=15, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(st.sampled_from("AB"), st.integers(0, 700), st.integers(30, 99)), min_size=1)
)
def test_trips_add_up_to_their_months_however_the_names_are_spaced(trips):
    rows = [
        (f"DonJose {name}", np.datetime64("2022-03-01") + np.timedelta64(day, "D"), t)
        for name, day, t in trips
    ]
    frame = pd.DataFrame(rows, columns=["Barco", "Fecha de arribo", "Desembarque (t)"])
    register = "vessel,hold_t\nDON JOSÉ  A,50\nDonjoseB,50\n"
    fleet = read(register, frame, catch_per="row", accept_unusual=True)
    expected = np.zeros((2, 3, 12))
    for name, day, tonnes in rows:
        expected[
            "AB".index(name[-1]), day.item().year - int(fleet.first_month[:4]), day.item().month - 1
        ] += tonnes
    for one in fleet.vessels:
        own = expected["AB".index(one.name[-1]), : len(one.landed_t)]
        np.testing.assert_array_equal(np.nan_to_num(one.landed_t), own)


def test_in_a_list_of_trips_a_month_with_none_is_a_zero():
    dates = ["2023-01-15", "2023-01-20", "2023-12-20"]
    trips = pd.DataFrame({"vessel": "Gaviota", "date": dates, "catch_t": [100, 400, 100]})
    assert a_year_t(read(VESSELS, trips)) == {"Gaviota": 600}
    assert "over one and a half times the hold" in said(read(VESSELS, trips))
    (unknown,) = answers("counts as zero", VESSELS, trips)
    assert a_year_t(read(VESSELS, trips, **unknown)) == {"Gaviota": 3_600}


def test_in_monthly_totals_a_missing_month_is_a_zero_only_if_told():
    gappy = LONG.drop(index=1)
    assert a_year_t(read(VESSELS, gappy))["Gaviota"] == (1_170 - 286) * 4
    (zero,) = answers("there is no figure", VESSELS, gappy)
    assert a_year_t(read(VESSELS, gappy, **zero))["Gaviota"] == (1_170 - 286) * 3


def test_two_exports_joined_are_not_added_unasked():
    twice = pd.concat([LONG, LONG])
    once, each = answers("come again", VESSELS, twice)
    assert a_year_t(read(VESSELS, twice, **once)) == A_YEAR_T
    assert a_year_t(read(VESSELS, twice, **each))["Gaviota"] == 7_020


def headed(*names):
    return WIDE.set_axis(list(names), axis=1)


SPANISH = headed("Enero", "Feb", "MARZO", "abr.")
ACROSS = {
    "months": WIDE.to_csv(),
    "dates": headed(*(f"01/0{n}/2023" for n in range(1, 5))).to_csv(),
    "a title": "Desembarques de 2023, en kilos\n"
    + (SPANISH * 1000).assign(Total=1).to_csv()
    + "Total,1,2,3,4,5\n",
    "a year column": SPANISH.assign(Año=2023).rename_axis("Barco").to_csv(),
    "no corner": headed("ene-23", "feb-23", "mar-23", "abr-23").rename_axis(None).to_csv(),
    "numbers": headed(1, 2, 3, 4).reindex(columns=range(1, 13)).assign(year=2023).to_csv(),
    "newest first": WIDE.iloc[:, ::-1].to_csv(),
    "a blank month": WIDE.assign(**{"2023-05": "n/a"}).to_csv(),
    "a row of units": (WIDE * 1000).to_csv().replace("\n", "\n,kg,kg,kg,kg\n", 1),
    "units with a label": (WIDE * 1000).to_csv().replace("\n", "\nUnidad,(kg),(kg),kg,kg\n", 1),
    "one unit, further down": (WIDE * 1000).to_csv().replace("\n", "\n\n,kg,,,\n", 1),
    "months in the corner": WIDE.rename_axis("Mes").to_csv(),
    "vessels": WIDE.T.assign(Total=1).to_csv(),
}


@pytest.mark.parametrize("name", ACROSS)
def test_months_or_vessels_across_the_columns(tmp_path, name):
    (tmp_path / "a.csv").write_text(ACROSS[name], encoding="utf-8")
    fleet = read(VESSELS, tmp_path / "a.csv")
    assert (a_year_t(fleet), fleet.first_month, fleet.last_month) == (
        A_YEAR_T,
        "2023-01",
        "2023-04",
    )


HALVES = WIDE * 2
LONG_HALVES = HALVES.rename_axis(columns="month").stack().rename("catch").reset_index()


@pytest.mark.parametrize(
    "text",
    [
        HALVES.to_csv().replace("\n", "\n" + ",cajas" * 4 + "\n", 1),
        HALVES.to_csv().replace("\n", "\n" + ",1000 lb" * 4 + "\n", 1),
        HALVES.add_suffix(" (qq)").to_csv(),
        LONG_HALVES.assign(unit="cajas").to_csv(index=False),
        LONG_HALVES.assign(unit="1000 lb").to_csv(index=False),
    ],
    ids=["row", "multiple", "headers", "column", "column of multiples"],
)
def test_a_local_measure_is_asked_for_wherever_it_is_named(tmp_path, text):
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    asked = answers("each weighs", VESSELS, tmp_path / "a.csv")
    assert asked == [{"landings": {"units": {"catch": "WEIGHT"}}}]
    assert a_year_t(read(VESSELS, tmp_path / "a.csv", units={"catch": "500kg"})) == A_YEAR_T


def test_months_in_several_units_are_refused(tmp_path):
    (tmp_path / "a.csv").write_text(WIDE.to_csv().replace("\n", "\n,kg,kg,t,t\n", 1))
    assert answers("the months are in several units", VESSELS, tmp_path / "a.csv") == []


def test_seasons_run_into_the_next_year_in_blocks_or_sheets(tmp_path):
    season = headed("Nov", "Dic", "Ene", "Feb")
    (tmp_path / "a.csv").write_text(
        "".join(f"Año:,{y}\n{season.to_csv()}\n" for y in (2021, 2022)), encoding="utf-8"
    )
    with pd.ExcelWriter(tmp_path / "a.xlsx", engine="xlsxwriter") as book:
        for year in ("2021", "2022"):
            season.to_excel(book, sheet_name=year)
    for name in ("a.csv", "a.xlsx"):
        fleet = read(VESSELS, tmp_path / name)
        assert (a_year_t(fleet), fleet.first_month, fleet.last_month) == (
            A_YEAR_T,
            "2021-11",
            "2023-02",
        )
    assert answers("with no year", VESSELS, season) == [{"landings": {"start": "YYYY-MM-DD"}}]
    assert read(VESSELS, season, start="2020-11-01").last_month == "2021-02"


def test_pounds_are_offered_beside_kilograms_and_a_row_may_name_its_unit():
    pounds = LONG.assign(catch_t=LONG["catch_t"] / 0.45359237e-3).rename(
        columns={"catch_t": "catch"}
    )
    assert (
        a_year_t(read(VESSELS, pounds, **answers("likely cause is the unit", VESSELS, pounds)[1]))
        == A_YEAR_T
    )
    assert a_year_t(read(VESSELS, pounds.assign(unit="lbs"))) == A_YEAR_T


def test_tonnes_headed_as_kilograms_are_too_little():
    wrong = LONG.rename(columns={"catch_t": "catch_kg"})
    assert a_year_t(read(VESSELS, wrong, **answers("likely cause", VESSELS, wrong)[0])) == A_YEAR_T


def test_one_impossible_vessel_is_left_out_or_accepted():
    typo = LONG.assign(catch_t=LONG["catch_t"].replace(273, 27_300))
    leave_out, accept = answers('"Gaviota" would land', VESSELS, typo)
    assert list(a_year_t(read(VESSELS, typo, **leave_out))) == ["Albatros", "Pelicano", "Fragata"]
    assert a_year_t(read(VESSELS, typo, **accept))["Gaviota"] == (1_170 + 27_027) * 3


def test_yearly_totals_are_not_months():
    with pytest.raises(InputError, match="12 months apart"):
        read(VESSELS, "vessel,date,catch_t\nGaviota,2022-12-31,3000\nGaviota,2023-12-31,3200\n")


def test_only_the_vessels_that_landed_need_sound_rows():
    others = "".join(f"Other {n % 700},{n * 9}\n" for n in range(900))
    register = VESSELS.read_text() + "GAVIOTA,130\n,5\nPetrel,unknown\n" + others
    assert a_year_t(read(register)) == A_YEAR_T
    (leave_out,) = answers("correct these rows", register + "Fragata,20\n")
    assert "Fragata" not in a_year_t(read(register + "Fragata,20\n", **leave_out))


def test_holds_in_kilograms_and_a_register_by_number_get_their_advice():
    heavy = pd.read_csv(VESSELS).eval("hold_t = hold_t * 1000")
    assert read(heavy, **answers("correct these rows", heavy)[0]).vessels[0].hold_t == 130
    numbered = pd.read_csv(VESSELS).rename(columns={"vessel": "alias"}).assign(vessel=range(4))
    assert a_year_t(read(numbered, **answers("in common", numbered)[0])) == A_YEAR_T


def test_the_vessels_are_found_by_the_names_that_both_tables_hold(backtest, tmp_path):
    register = pd.read_csv(VESSELS).rename(columns={"vessel": "ACTIVO"})
    register.assign(MATRICULA=list("WXYZ"), PUERTO="Manta").to_csv(tmp_path / "v.csv", index=False)
    landings = LONG.rename(columns={"vessel": "UNIDAD EXTRACTIVA"})
    landings.assign(**{"NOMBRE PUERTO": "Manta"}).to_csv(tmp_path / "l.csv", index=False)
    refusals, first, _ = backtest("v.csv", "l.csv")
    assert (len(refusals), first["landed_t"]) == (1, pytest.approx(3_510))


def test_a_provisional_year_and_unknown_kilograms_take_one_paste(backtest, tmp_path):
    landings = pd.read_csv(CASES / "landings_kg_no_unit.csv").assign(year="2023/P")
    landings.rename(columns={"landings": "Rundvekt"}).to_csv(tmp_path / "l.csv", index=False)
    refusals, first, _ = backtest(VESSELS, "l.csv")
    assert (len(refusals), first["landed_t"]) == (1, pytest.approx(3_510))


def test_a_blank_among_the_rows_of_a_month_is_named():
    species = pd.read_csv(CASES / "landings_by_species.csv")
    species.loc[2, "catch_t"] = None
    assert "DataFrame:3: the catch is blank" in said(read(VESSELS, species))
