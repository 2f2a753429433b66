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
from optimizer.economics.lines import cost_lines
from optimizer.report.subject import Subject
from optimizer.report.workbook.book import workbook_bytes
from tests.report.workbook_cases import EDITS, EVERYTHING_NEW, KEYS, OTHER_EDITS, RUNS
from tests.report.workbooks import beside, cached, edited, flow_of, named, row_of, values_of

SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")


@pytest.fixture(scope="module")
def engine():
    @cache
    def simulated(name, edits):
        preset, settings = RUNS[name]
        layers = (settings, {KEYS[name]: value for name, value in edits})
        first, later = ({k.replace("__", "."): v for k, v in layer.items()} for layer in layers)
        config = optimizer.load_config(optimizer.load_config(preset, first), later)
        return optimizer.simulate(config, jobs=1)

    return lambda name, edits=None: simulated(name, tuple((edits or {}).items()))


@pytest.fixture(scope="module")
def written(engine):
    return cache(lambda name, lang="en": workbook_bytes(Subject(engine(name)), lang))


def _is_input(book, name):
    return book.defined_names[name].attr_text.startswith(f"{book.sheetnames[0]}!$B$")


def _is_choice(value):
    return isinstance(value, bool | str) and value in CHOICES


def assert_same_operation(book, run, lang="en"):
    labels = set(values_of(book, 1))
    for line in cost_lines(run.config):
        spent = sum(
            row_of(book, term.label[lang]) for term in line.terms if term.label[lang] in labels
        )
        expected = run.cash_flows[line.column].fillna(0)
        assert spent + np.zeros(len(expected)) == pytest.approx(expected, abs=0.01), line.name


@pytest.fixture(scope="module")
def recalculated(written, tmp_path_factory):
    """Each case as LibreOffice works it out and saves it."""
    if SOFFICE is None:
        pytest.skip("There is no LibreOffice on the PATH.")
    folder = tmp_path_factory.mktemp("workbooks")
    cases = {case: (written(run), edits) for case, (run, edits) in (EDITS | OTHER_EDITS).items()}
    cases["spanish"] = written("one_life", "es"), {"pagar_intereses": "Sí"}
    english, spanish = (cached(written("today", lang)) for lang in ("en", "es"))
    by_cell = {
        named(spanish, name).coordinate: name
        for name in spanish.defined_names
        if _is_input(spanish, name)
    }
    translated = {by_cell[named(english, k).coordinate]: v for k, v in EVERYTHING_NEW.items()}
    cases["spanish_today"] = written("today", "es"), translated
    cases["spanish_untouched"] = written("ranges", "es"), {}
    for case, (content, edits) in cases.items():
        words = {name: CHOICES[x].en for name, x in edits.items() if _is_choice(x)}
        (folder / f"{case}.xlsx").write_bytes(edited(content, edits | words))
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
    assert_same_operation(book, run)
    assert flow_of(book) == pytest.approx(flow_usd)
    assert named(book, "flow_irr").value == pytest.approx(optimizer.irr(flow_usd))
    assert named(book, "flow_npv").value == pytest.approx(run.best.npv_mean_usd[0])


@pytest.mark.parametrize(("lang", "case"), [("en", "untouched"), ("es", "spanish_untouched")])
def test_every_cached_value_is_what_its_formula_gives(written, recalculated, lang, case):
    before, after = values_of(cached(written("ranges", lang))), values_of(recalculated(case))
    assert len(before) > 2_500
    assert after == [
        v if isinstance(v, str) else pytest.approx(v, abs=1e-4, rel=1e-7) for v in before
    ]


@pytest.mark.parametrize("case", EDITS)
def test_an_edited_workbook_agrees_with_a_new_run(engine, recalculated, case):
    run, book = engine(*EDITS[case]), recalculated(case)
    flow_usd = run.cash_flows.cash_flow_usd
    assert_same_operation(book, run)
    assert "need a new run" in named(book, "run_state").value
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


def test_the_owners_own_fish_price_gives_a_new_runs_npv_within_its_sampling_error(
    engine, recalculated
):
    best, book = engine(*OTHER_EDITS["sampled"]).best.iloc[0], recalculated("sampled")
    # Only tax is sampled: 200 simulations of a part of the NPV, against 2,000 of all of it.
    assert named(book, "flow_npv").value == pytest.approx(best.npv_mean_usd, abs=best.npv_se_usd)
    assert_same_operation(book, engine(*OTHER_EDITS["sampled"]))
    assert not row_of(book, "Remainder to match the simulation").any()
    assert re.search("taken as known.*an estimate", named(book, "run_state").value)


def test_uncertain_rises_typed_over_leave_nothing_of_their_range(recalculated):
    book = recalculated("no_rises")
    assert named(book, "flow_npv").value == pytest.approx(85_556, abs=0.5)
    assert "estimate" not in named(book, "run_state").value


def test_with_some_ranges_typed_over_the_costs_are_a_new_runs(engine, recalculated):
    book = recalculated("some_ranges")
    assert_same_operation(book, engine(*OTHER_EDITS["some_ranges"]))
    assert "only a new run gives it exactly" in named(book, "run_state").value


def test_lines_follow_the_landings_only_if_they_are_charged_on_them(written, recalculated):
    before, after = cached(written("today")), recalculated("fewer_fish")
    shares = {"Hielo": 0.8, '<b>"{tax}"': 0.8, "Crew's share of sales": 0.8, "hiélo!": 1, "=1+1": 1}
    for label, share in shares.items():
        assert row_of(before, label).any()
        assert row_of(after, label) == pytest.approx(share * row_of(before, label))


def test_every_new_line_is_live_in_spanish(engine, recalculated):
    run, book = engine("today", EVERYTHING_NEW), recalculated("spanish_today")
    assert_same_operation(book, run, "es")
    assert flow_of(book, "flujos") == pytest.approx(run.cash_flows.cash_flow_usd, abs=0.01)
    assert "simular de nuevo" in named(book, "estado").value


def test_the_median_irr_leads_where_the_mean_misleads(engine, written):
    best, book = engine("many_today").best.iloc[0], cached(written("many_today"))
    assert abs(best.irr_mean - best.irr_p50) > 0.02
    assert beside(book, "flow_irr").value == pytest.approx(best.irr_p50)
    assert "median" in beside(book, "flow_irr").number_format
    shown = values_of(book, 0)
    assert shown.index("Median IRR") < shown.index("Mean IRR")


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
    book = openpyxl.load_workbook(io.BytesIO(written("ranges", "es")))
    text = " ".join([*book.sheetnames, *book.defined_names, *map(str, values_of(book))])
    text = re.sub(r"\{tax\}|linea_b_tax", "", text)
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
