"""The workbook against the engine: as written, and as LibreOffice recalculates it after edits."""

import io
import re
import shutil
import subprocess
from functools import cache

import numpy as np
import openpyxl
import pytest

import optimizer
from optimizer.config.labels import CHOICES
from optimizer.report.subject import Subject
from optimizer.report.workbook.book import workbook_bytes

SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")

#: The setting behind each defined name.
KEYS = {
    "fish_price": "market__fish_usd_per_t",
    "diesel_price": "market__diesel_usd_per_gal",
    "gasoline_price": "market__gasoline_usd_per_gal",
    "vessel_price": "investment__quote_usd",
    "debt_share": "finance__debt_share",
    "interest_rate": "finance__interest_rate",
    "loan_years": "finance__loan_years",
    "grace_years": "finance__grace_years",
    "loan_type": "finance__loan_type",
    "hurdle_rate": "finance__hurdle_rate",
    "tax_rate": "finance__tax_rate",
    "carry_losses": "finance__carry_losses_forward",
    "residual_share": "finance__residual_share",
    "fish_rise": "escalation__fish",
    "fuel_rise": "escalation__fuel",
    "costs_rise": "escalation__other_costs",
    "crew_pay": "costs__crew_shares_usd_per_t",
    "harbour_pay": "costs__harbour_master_usd_per_t",
    "fixed_wages": "costs__fixed_wages_usd",
    "insurance_rate": "costs__insurance_rate",
    "drydock_cost": "costs__drydock_usd",
    "interest_paid": "conventions__interest_paid",
    "tax_base": "conventions__tax_base",
    "crew_paid_on": "conventions__crew_shares_on",
}
EVERYTHING = {
    **{"fish_price": 131, "diesel_price": 1.3, "gasoline_price": 2.5, "vessel_price": 1_100_000},
    **{"debt_share": 0.6, "interest_rate": 0.12, "loan_years": 12, "grace_years": 2},
    **{"loan_type": "annuity", "hurdle_rate": 0.11, "tax_rate": 0.3, "carry_losses": True},
    **{"residual_share": 0.1, "fish_rise": 0.02, "fuel_rise": 0.04, "costs_rise": 0.03},
    **{"crew_pay": 20, "harbour_pay": 1, "fixed_wages": 90_000, "insurance_rate": 0.04},
    "drydock_cost": 150_000,
}
#: Runs by name, as a study of `conftest.STUDIES` and further settings.
RUNS = {
    "one_life": ("replay", {"design__hold_t": 125, "design__speed_kn": 10}),
    "lives": ("one_design", {"simulation__lives": 10}),
    "many_lives": ("one_design", {"simulation__lives": 1_000}),
    "swings": (
        "one_design",
        {"simulation__lives": 10, "price_paths__fish_cv": 0.2, "price_paths__diesel_cv": 0.3},
    ),
    # Its last year is a dry-dock year, so that with no residual value the flow ends negative.
    "long": ("one_design", {"simulation__years": 28, "simulation__lives": 1}),
}
#: A run, and the cells to change in its workbook.
EDITS = {
    "fish": ("one_life", {"fish_price": 120}),
    "conventions": (
        "one_life",
        {"interest_paid": True, "tax_base": "profit", "crew_paid_on": "own_catch"},
    ),
    "free_annuity": ("one_life", {"loan_type": "annuity", "interest_rate": 0, "grace_years": 3}),
    "no_loan": ("one_life", {"debt_share": 0, "loan_years": 30}),
    "no_equity": ("one_life", {"debt_share": 1}),
    "total_loss": ("one_life", {"fish_price": 10, "residual_share": 0}),
    "everything": ("lives", EVERYTHING),
    "price_paths": ("swings", {"fish_price": 125, "diesel_price": 1.5}),
    "two_roots": ("long", {"fish_price": 118, "residual_share": 0, "drydock_cost": 400_000}),
}
OTHER_EDITS = {
    "untouched": ("lives", {}),
    "plain": ("lives", {"uneven_years": False}),
    "sampled": ("many_lives", {"fish_price": 110}),
    "late_loan": ("one_life", {"loan_years": 16}),
    "long_grace": ("one_life", {"grace_years": 10}),
    "blank": ("one_life", {"tax_rate": None}),
}


def named(book, name):
    ((sheet, cells),) = book.defined_names[name].destinations
    return book[sheet][cells.replace("$", "")]


def flow_of(book, name="all_flows"):
    return np.array([cell.value for cell in named(book, name)[0]])


def cached(content):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=True)


def values_of(book):
    return [
        value for sheet in book for row in sheet.values for value in row if value not in (None, "")
    ]


@pytest.fixture(scope="module")
def engine(run_of):
    def run(name, edits=None):
        study, settings = RUNS[name]
        return run_of(study, **settings, **{KEYS[k]: v for k, v in (edits or {}).items()})

    return run


@pytest.fixture(scope="module")
def written(engine):
    return cache(lambda name, lang="en": workbook_bytes(Subject(engine(name)), lang))


@pytest.fixture(scope="module")
def recalculated(written, tmp_path_factory):
    """Each case as LibreOffice saves it. openpyxl drops the cached values on the way there."""
    if SOFFICE is None:
        pytest.skip("There is no LibreOffice on the PATH.")
    folder = tmp_path_factory.mktemp("workbooks")
    cases = {case: (written(run), edits) for case, (run, edits) in (EDITS | OTHER_EDITS).items()}
    cases["spanish"] = written("one_life", "es"), {"pagar_intereses": "Sí"}
    for case, (content, edits) in cases.items():
        book = openpyxl.load_workbook(io.BytesIO(content))
        for name, value in edits.items():
            is_choice = isinstance(value, bool | str) and value in CHOICES
            named(book, name).value = CHOICES[value].en if is_choice else value
        book.save(folder / f"{case}.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    files = sorted(folder.glob("*.xlsx"))
    subprocess.run(
        [SOFFICE, profile, *convert, *files], check=True, capture_output=True, timeout=240
    )
    return lambda case: cached((folder / "out" / f"{case}.xlsx").read_bytes())


@pytest.mark.parametrize("name", RUNS)
def test_the_cached_flow_is_the_runs(engine, written, name):
    run, book = engine(name), cached(written(name))
    flow_usd = run.cash_flows.cash_flow_usd
    assert flow_of(book) == pytest.approx(flow_usd)
    assert named(book, "flow_irr").value == pytest.approx(optimizer.irr(flow_usd))
    assert named(book, "flow_npv").value == pytest.approx(run.best.npv_mean_usd[0])


def test_every_cached_value_is_what_its_formula_gives(written, recalculated):
    before, after = values_of(cached(written("lives"))), values_of(recalculated("untouched"))
    assert len(before) > 2_500
    assert after == [
        v if isinstance(v, str) else pytest.approx(v, abs=1e-4, rel=1e-7) for v in before
    ]


@pytest.mark.parametrize("case", EDITS)
def test_an_edited_workbook_agrees_with_a_new_run(engine, recalculated, case):
    run, book = engine(*EDITS[case]), recalculated(case)
    flow_usd = run.cash_flows.cash_flow_usd
    assert flow_of(book) == pytest.approx(flow_usd, abs=0.01)
    assert named(book, "flow_npv").value == pytest.approx(run.best.npv_mean_usd[0])
    excuses = {"no_equity": "none: no equity", "total_loss": "none: total loss"}
    expected = excuses.get(case) or pytest.approx(optimizer.irr(flow_usd), abs=1e-7)
    assert named(book, "flow_irr").value == expected


def test_the_irr_is_the_higher_of_two_roots(recalculated):
    book = recalculated("two_roots")
    roots = np.roots(flow_of(book))
    rates = np.sort(roots[(abs(roots.imag) < 1e-9) & (roots.real > 0)].real - 1)
    assert len(rates) == 2
    assert named(book, "flow_irr").value == pytest.approx(rates[1], abs=1e-7)


def test_a_sample_of_the_lives_keeps_the_mean_tax_close(engine, recalculated):
    exact = optimizer.irr(engine(*OTHER_EDITS["sampled"]).cash_flows.cash_flow_usd)
    assert named(recalculated("sampled"), "flow_irr").value == pytest.approx(exact, abs=0.001)


def test_the_plain_flow_taxes_the_mean_year(engine, recalculated):
    mean = engine("lives").cash_flows
    base_usd = mean.revenue_usd - mean.opex_usd - mean.interest_usd - mean.depreciation_usd
    expected_usd = mean.cash_flow_usd + mean.tax_usd - 0.25 * base_usd.clip(lower=0)
    assert abs(expected_usd - mean.cash_flow_usd).max() > 100
    assert flow_of(recalculated("plain")) == pytest.approx(expected_usd)


@pytest.mark.parametrize(
    ("case", "advice"),
    [("late_loan", "ends in year 15"), ("long_grace", "grace must be"), ("blank", "a number")],
)
def test_inputs_that_the_engine_refuses_give_no_result(recalculated, case, advice):
    book = recalculated(case)
    assert advice in named(book, "input_check").value
    assert named(book, "flow_irr").value == "–"


def test_the_spanish_workbook_is_live_and_has_no_english(engine, written, recalculated):
    paid = engine("one_life", {"interest_paid": True})
    assert named(recalculated("spanish"), "tir_del_flujo").value == pytest.approx(
        paid.best.irr_mean[0]
    )
    book = openpyxl.load_workbook(io.BytesIO(written("lives", "es")))
    text = " ".join([*book.sheetnames, *book.defined_names, *map(str, values_of(book))])
    assert "La TIR del flujo promedio no es la TIR media" in text
    assert not re.findall(
        r"\b(the|of|year|years|lives|mean|fish|price|tax|loan|Yes)(?![a-z])", text
    )


@pytest.mark.parametrize("name", ["=1+1", "<r><t>x</r>", "https://example.org"])
def test_a_name_stays_text(run_of, name):
    content = workbook_bytes(Subject(run_of("none_feasible", name=name)), "en")
    cell = openpyxl.load_workbook(io.BytesIO(content)).active["A1"]
    assert (cell.value.strip(), cell.data_type, cell.hyperlink) == (name, "s", None)


def test_with_none_feasible_the_workbook_says_why(run_of):
    book = cached(workbook_bytes(Subject(run_of("none_feasible")), "en"))
    assert any("needs 184.2 to close on a school" in text for text in values_of(book))
