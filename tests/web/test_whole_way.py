"""An owner's whole way in real Chromium: in Spanish on a phone, and in English at a desk."""

import csv
import shutil
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

import optimizer
from benchmarks.driving import answered
from tests.web.checks import address, assert_sound, figure, go

LOG = Path(__file__).parents[1] / "fixtures/logs/excel_es.csv"
OWNERS = {
    "es": {"width": 360, "fish": "215,5", "funds": "1.200.000", "litre": "0,80",
           "sale": "300.000", "tonnes": "3.018,28", "verdict": "La inversión"},
    "en": {"width": 1280, "fish": "215.5", "funds": "1,200,000", "litre": "0.80",
           "sale": "300,000", "tonnes": "3,018.28", "verdict": "The investment"},
}  # fmt: skip


def spanish_workbook(path):
    """Coloma's log of 3,018.28 t, in kilograms under a header that says neither what nor how."""
    rows = list(csv.reader(LOG.read_text("cp1252").splitlines(), delimiter=";"))[3:-1]
    book = openpyxl.Workbook()
    book.active.append(["Bitácora de pesca"])
    book.active.append(["Fecha", "Embarcación", "Día trabajado", "Romana"])
    for day, vessel, worked, tonnes in rows:
        kilos = round(1000 * float(tonnes.replace(",", ".")))
        book.active.append([datetime.strptime(day, "%d/%m/%Y"), vessel, worked, kilos])
    book.save(path)
    return path


def downloaded(page, selector, path):
    with page.expect_download() as coming:
        page.click(selector)
    coming.value.save_as(path)
    return path


@pytest.mark.parametrize("lang", OWNERS)
def test_from_the_first_screen_to_the_report(visit, server, seiner, tmp_path, lang):
    owner = OWNERS[lang]
    page = visit(address(), lang, owner["width"])
    assert_sound(page)
    assert page.inner_text("#verdict h2").startswith(owner["verdict"])
    first_usd = figure(page, "#npv")

    go(page, "compare")
    page.click("[data-key=pin]")
    page.fill("#fish", owner["fish"])
    page.fill("#funds", owner["funds"])
    page.check("[data-key=diesel-unit-true]")
    page.fill("#diesel", owner["litre"])
    page.fill("#hold", "150")

    go(page, "records")
    page.set_input_files("#file-log", spanish_workbook(tmp_path / "bitácora.xlsx"))
    page.select_option("[data-key=role-log-3]", label={"es": "La captura", "en": "The catch"}[lang])
    page.select_option("[data-key=unit-log-3]", label="kg")
    page.wait_for_selector("[data-key=accept]")
    assert_sound(page, lang == "es")
    assert page.inner_text("[data-total=tonnes]") == owner["tonnes"]
    page.click("[data-key=accept]")
    answered(page)
    shown = {
        "npv_mean_usd": "#npv",
        "p_debt_shortfall": "#shortfall",
        "reserve_p95_usd": "#reserve",
    }
    shown = {column: figure(page, where) for column, where in shown.items()}
    break_even = figure(page, "#break-even")
    assert shown["npv_mean_usd"] != first_usd

    go(page, "compare")
    assert_sound(page, lang == "es")
    *worths, total = page.eval_on_selector_all(
        "#steps [data-value]", "all => all.map(b => +b.dataset.value)"
    )
    assert len(worths) >= 3
    assert sum(worths) == pytest.approx(total) == shown["npv_mean_usd"] - first_usd

    go(page, "renew")
    page.fill("#present-sale_value_usd", owner["sale"])
    page.fill("#present-years_left", "3")
    page.wait_for_selector("#renew-never")
    assert_sound(page, lang == "es")
    renewing_usd = figure(page, "#renew-now")

    go(page, "save")
    page.fill("#name", f"Mi barco ({lang})")
    page.click("[data-key=start]")
    run = f".runs > li:has-text('Mi barco ({lang})')"
    page.wait_for_selector(f"{run}[data-status=running]")
    second = page.request.post(f"{server.url}/page/runs/start", data={"case": {}, "lang": lang})
    assert "one full run" in second.text()
    page.click(f"{run} [data-key^=act-]")
    page.click(f"{run}[data-status=interrupted] [data-key^=act-]")
    page.wait_for_selector(f"{run}:is([data-status=complete], [data-status=failed])")
    assert_sound(page, lang == "es")
    report = downloaded(page, f"{run} a[download$=html]", tmp_path / "report.html").read_text(
        "utf-8"
    )
    assert f'lang="{lang}"' in report
    assert f"Mi barco ({lang})" in report
    assert openpyxl.load_workbook(
        downloaded(page, f"{run} a[download$=xlsx]", tmp_path / "cash.xlsx")
    ).sheetnames
    with page.expect_popup() as opening:
        page.click(f"{run} a[target]")
    assert owner["verdict"] in opening.value.inner_text("body")
    opening.value.close()

    study = downloaded(page, "[data-key=download-study]", tmp_path / "study.yaml")
    assert (
        downloaded(page, f"{run} a[download$=yaml]", tmp_path / "same.yaml").read_bytes()
        == study.read_bytes()
    )
    assert seiner("run", study, "--out", "again", "--no-report").code == 0
    again = optimizer.open_run("again")
    for column, value in shown.items():
        assert again.best[column][0] == value == figure(page, f"{run} [data-column={column}]")
    assert again.outlook().break_even.value == break_even
    assert again.config.market.fish_usd_per_t == 215.5
    assert again.config.market.diesel_usd_per_gal == pytest.approx(0.8 * 3.785411784)
    assert again.config.finance.max_equity_usd == 1_200_000
    present = {"hold_t": 150, "speed_kn": 10, "sale_value_usd": 3e5, "years_left": 3}
    renewal = optimizer.renewal(again.config, {"present": present})
    assert renewal.choices["npv_mean_usd"][0] == pytest.approx(renewing_usd)

    page = visit(address(view="save"), lang)
    if lang == "es":
        page.set_input_files("#load-study", study)
    else:
        page.click(f"{run} [data-key^=open-]")
    page.wait_for_selector("#verdict")
    answered(page)
    assert figure(page, "#npv") == shown["npv_mean_usd"]


def test_a_killed_server_loses_nothing(visit, server, client):
    shutil.copytree(LOG.parents[1] / "runs/format-1", server.runs / "earlier")
    page = visit(address(view="records"), expecting=["ERR_CONNECTION", "ERR_EMPTY_RESPONSE"])
    page.set_input_files("#file-log", LOG)
    page.fill("#fact-hold_t", "150")
    page.click("[data-key=accept]")
    answered(page)
    before_usd = figure(page, "#npv")
    client.post(
        "/page/runs/start", json={"case": {"settings": {"name": "cut short"}}, "lang": "en"}
    )
    server.kill()
    try:
        page.fill("#fish", "300")
        assert "seiner serve" in page.inner_text("#banner .message")
    finally:
        server.start()
    page.wait_for_selector("#banner .message", state="detached")
    answered(page)
    assert figure(page, "#npv") > before_usd

    page.go_back()
    page.reload()
    answered(page)
    assert figure(page, "#npv") == before_usd
    states = {run["name"][-9:]: run["status"] for run in client.get("/page/runs").json()["runs"]}
    assert (states["earlier"], states["cut-short"]) == ("complete", "interrupted")
