"""What the workbook holds as written: every declared cost, and nothing hidden in its remainder."""

import io
import re
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import optimizer
from optimizer.analysis import trial
from optimizer.economics import lines
from optimizer.report.subject import Subject
from optimizer.report.workbook import costs
from optimizer.report.workbook.book import workbook_bytes
from optimizer.report.workbook.inputs import COSTS, Inputs, name_from
from optimizer.report.workbook.values import workbook_values
from optimizer.text import Text
from tests.report.workbooks import beside, cached, flow_of, named, row_of, values_of

FIXTURES = Path(__file__).parents[1] / "fixtures"
EXCEL_2016 = {
    *("AND", "AVERAGE", "CHOOSE", "COUNT", "IF", "IFERROR", "INDEX", "IRR", "MATCH", "MAX", "MIN"),
    *("MOD", "NPV", "OR", "SUM", "SUMPRODUCT"),
}
FIRST_NAMES = {
    "en": "fish_price diesel_price gasoline_price vessel_price landings_share debt_share "
    "interest_rate loan_years grace_years loan_type hurdle_rate tax_rate carry_losses "
    "residual_share fish_rise fuel_rise costs_rise crew_pay harbour_pay fixed_wages provisions "
    "lubricants permit insurance_rate drydock_cost gasoline_gallons interest_paid tax_base "
    "crew_paid_on uneven_years years first_flow later_flows all_flows irr_guess irr_found flow_irr "
    "flow_npv equity lowest_cover input_check",
    "es": "precio_pescado precio_diesel precio_gasolina precio_buque nivel_desembarques "
    "parte_financiada tasa_interes plazo gracia amortizacion tasa_exigida tasa_impuesto "
    "compensar_perdidas parte_residual alza_pescado alza_combustible alza_costos pago_tripulacion "
    "pago_jefe_bahia sueldos_fijos viveres lubricantes permiso tasa_seguro costo_dique "
    "galones_gasolina pagar_intereses base_impuesto base_tripulacion años_desiguales años "
    "flujo_inicial flujos_anuales flujos tir_estimada hay_tir tir_del_flujo van_del_flujo aporte "
    "cobertura_minima revision",
}
SHEETS = {
    "en": ["Summary", "Cash flow", "Notes", "Lives", "IRR search"],
    "es": ["Resumen", "Flujo de caja", "Notas", "Vidas", "Búsqueda de la TIR"],
}


def subject_of(preset="ecuador-2025", lives=6, **more):
    small = {"design.hold_t": 100, "design.speed_kn": 10, "simulation.lives": lives}
    overrides = small | {key.replace("__", "."): value for key, value in more.items()}
    return Subject(optimizer.simulate(optimizer.load_config(preset, overrides), jobs=1))


def leave_out(monkeypatch, key):
    """Make the workbook, and not the engine, overlook the term with this rate."""

    def fewer(config):
        return [
            replace(line, terms=tuple(term for term in line.terms if term.key != key))
            for line in lines.cost_lines(config)
        ]

    monkeypatch.setattr(costs, "cost_lines", fewer)


@pytest.fixture(scope="module")
def today():
    return subject_of(market__fish_usd_per_t=400)


def test_a_missing_cost_is_reported_and_never_joins_the_remainder(today, monkeypatch):
    leave_out(monkeypatch, "costs.upkeep.net")
    with pytest.warns(RuntimeWarning, match="Repairs and upkeep differs from the run's"):
        book = cached(workbook_bytes(today, "en"))
    assert any("does not agree with the run" in str(cell) for cell in values_of(book, 0))
    assert any("Repairs and upkeep differs" in cell for cell in values_of(book, 2))
    assert row_of(book, "Remainder to match the simulation") == pytest.approx([0] * 16, abs=0.01)
    assert (flow_of(book)[1:] > today.mean_flows.cash_flow_usd[1:] + 10_000).all()


def test_the_smallest_cost_is_missed_even_if_only_some_simulations_are_redone(monkeypatch):
    monkeypatch.setattr(trial, "_MOST_LIFE_YEARS", 15 * 100)
    subject = subject_of(lives=400)
    values = workbook_values(subject)
    assert (len(subject.trial.lives), values.breaches) == (100, [])
    assert values.line("cash_flow") == pytest.approx(subject.mean_flows.cash_flow_usd)
    leave_out(monkeypatch, "costs.permit_usd")
    first = workbook_values(subject).breaches[0]
    assert (first.label.en, first.year) == ("Fishing permit", 15)
    assert first.gap_usd == pytest.approx(465 * 1.025**14)


@pytest.mark.parametrize("column", ["opex_usd", "fuel_usd", "interest_usd", "cash_flow_usd"])
def test_a_dollar_that_only_the_stored_run_has_is_reported(today, column):
    subject = Subject(today.run)
    vars(subject)["mean_flows"] = flows = today.mean_flows.copy()
    flows.loc[3, column] += 1
    (breach,) = workbook_values(subject).breaches
    assert (breach.year, breach.gap_usd) == (3, pytest.approx(1))


def test_a_newly_declared_line_appears_by_itself(monkeypatch):
    label = Text("Mess room", "Comedor")
    term = lines.Term(
        label, "head_days", "costs.sundries_share", schedule=lambda _: lines.Schedule(2, 3)
    )
    monkeypatch.setattr(lines, "BUILT_IN", (*lines.BUILT_IN, lines.Line("mess", label, (term,))))
    subject = subject_of(costs__sundries_share=0.5)
    spent = row_of(cached(workbook_bytes(subject, "en")), "Mess room")
    assert spent.nonzero()[0].tolist() == [2, 5, 8, 11, 14]
    assert spent == pytest.approx(subject.mean_flows.mess_usd.fillna(0))


@pytest.mark.parametrize("lang", ["en", "es"])
def test_names_and_sheets_that_owners_rely_on_stay(today, lang):
    book = cached(workbook_bytes(today, lang))
    assert set(FIRST_NAMES[lang].split()) <= set(book.defined_names)
    assert book.sheetnames == SHEETS[lang]


def test_a_run_of_the_first_format_reconciles_and_shows_no_idle_terms():
    subject = Subject(optimizer.open_run(FIXTURES / "runs/format-1"))
    book = cached(workbook_bytes(subject, "en"))
    assert flow_of(book) == pytest.approx(subject.mean_flows.cash_flow_usd)
    assert named(book, "cash_reserve").value >= 0
    assert not {"crew_share", "hull_upkeep", "ageing"} & set(book.defined_names)


def test_the_most_lines_with_the_longest_names_stay_text_and_within_excel_2016():
    names = ["=1+1", "<r><t>x</r>", "氷", "A1", "@SUM(A1)", *(f"{'ñ' * 57}{n}" for n in range(95))]
    rise = {"escalation.fish": {"distribution": "uniform", "low": 0, "high": 0.05}}
    own = {name: {"share_of_revenue": 0.001} for name in names}
    short = {"simulation__years": 3, "finance__loan_years": 3}
    subject = subject_of(lives=2, costs__lines=own, uncertain=rise, **short)
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes(subject, "es")))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert set(names) <= {cell.value.strip() for cell in cells if cell.data_type == "s"}
    formulas = [cell.value for cell in cells if cell.data_type == "f"]
    assert max(map(len, formulas)) <= 8_192
    words = [word for formula in formulas for word in re.findall('"([^"]*)"', formula)]
    assert max(map(len, words)) <= 255
    assert set(re.findall(r"([\w.]+)\(", re.sub('"[^"]*"', "", " ".join(formulas)))) <= EXCEL_2016


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.text("aA1 _é氷={}", min_size=1, max_size=3), max_size=8))
def test_any_labels_give_distinct_valid_names(today, labels):
    inputs = Inputs(today.trial)
    count = len(inputs)
    for label in labels:
        inputs.add(name_from(Text(label, label)), Text(label, label), COSTS, 1.0, {})
    for lang in ("en", "es"):
        names = {each.name[lang].casefold() for each in inputs.values()}
        assert len(names) == count + len(labels)
        assert all(re.fullmatch(r"[^\W\d]\w{3,}", name) for name in names)


def test_the_simulated_cover_and_the_banks_answers_stand_beside_the_mean_years():
    subject = subject_of("corrected", lives=600, market__fish_usd_per_t=125)
    book, lives = cached(workbook_bytes(subject, "en")), subject.run.lives
    assert named(book, "lowest_cover").value == pytest.approx(1.02, abs=0.005)
    assert beside(book, "lowest_cover").value == pytest.approx(lives.min_dscr.median())
    assert named(book, "shortfall_chance").value == pytest.approx(0.86, abs=0.005)
    assert named(book, "cash_reserve").value == pytest.approx(lives.reserve_usd.quantile(0.95))
    assert named(book, "largest_loan").value == pytest.approx(subject.outlook.bank.largest_loan_usd)


def test_the_corrected_break_even_price_leads_a_run_with_errors():
    subject = subject_of("published")
    book = cached(workbook_bytes(subject, "en"))
    corrected = subject.judged.break_even.value
    assert named(book, "break_even_price").offset(column=1).value == pytest.approx(corrected)
    assert corrected > named(book, "break_even_price").value
    assert f"${corrected:,.2f}" in book.active["A3"].value


def test_with_an_uncertain_hurdle_the_npv_is_the_runs_mean():
    hurdle = {"finance.hurdle_rate": {"distribution": "uniform", "low": 0.05, "high": 0.25}}
    subject = subject_of("corrected", lives=200, market__fish_usd_per_t=120, uncertain=hurdle)
    assert workbook_values(subject).line("present").sum() == pytest.approx(32_987, abs=0.5)
