import shutil

import openpyxl
import pytest

from optimizer.store.atomic import sole_writer


@pytest.fixture
def folder(run_of, tmp_path):
    return shutil.copytree(run_of("none_feasible").path, tmp_path / "run")


def test_an_edited_workbook_is_kept_and_an_untouched_one_replaced(seiner, folder):
    workbook = folder / "cash_flow.xlsx"
    assert seiner("report", folder).code == 0
    assert seiner("report", folder, "--lang", "es").err == ""
    assert '<html lang="es">' in (folder / "report.html").read_text(encoding="utf-8")
    book = openpyxl.load_workbook(workbook)
    assert book.sheetnames == ["Notas"]

    book.active["B1"] = "my own sums"
    book.save(workbook)
    edited = workbook.read_bytes()
    for _ in range(2):
        outcome = seiner("report", folder)
        assert "has been edited" in outcome.err
        assert "cash_flow-2.xlsx" in outcome.out
    assert workbook.read_bytes() == edited
    assert {path.name for path in folder.glob("*.xlsx")} == {"cash_flow.xlsx", "cash_flow-2.xlsx"}


def test_another_scenario_gets_its_own_figures_and_not_the_analyses(seiner, run_of, tmp_path):
    folder = shutil.copytree(run_of("analysed").path, tmp_path / "run")
    assert seiner("report", folder, "--scenario", 1).code == 0
    page = (folder / "report.html").read_text(encoding="utf-8")
    assert "Your study has $140.00" in page
    assert 'id="analyses"' not in page
    book = openpyxl.load_workbook(folder / "cash_flow.xlsx")
    ((sheet, cell),) = book.defined_names["fish_price"].destinations
    assert book[sheet][cell].value == 140


def test_it_refuses_what_it_cannot_report(seiner, folder, tmp_path):
    with sole_writer(folder):
        busy = seiner("report", folder)
    for outcome, cause in (
        (busy, "another process"),
        (seiner("report", tmp_path), "is not a run"),
        (seiner("report", folder, "--scenario", 3), "scenario 3"),
    ):
        assert outcome.code == 2
        assert cause in outcome.err
    assert not (folder / "report.html").exists()
