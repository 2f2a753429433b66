"""The docs stay true: their rules, examples, links and list of settings."""

import ast
import re
import runpy
from pathlib import Path

import pytest

import optimizer

ROOT = Path(__file__).parents[1]
#: From the top down. Modules that are in no row serve all, and import only each other.
ROWS = [
    {"__main__", "__init__"},
    {"cli"},
    {"web"},
    {"api"},
    {"report"},
    {"analysis", "concepts"},
    {"search"},
    {"store"},
    {"economics"},
    {"fishery"},
    {"vessel"},
    {"hull"},
    {"config", "tables"},
]


def row(package):
    return next((place for place, names in enumerate(ROWS) if package in names), len(ROWS))


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.split(".")[0] == "optimizer":
            yield from node.module.split(".")[1:2] or [alias.name for alias in node.names]


def test_a_package_imports_only_from_rows_below_its_own():
    edges = {
        (path.relative_to(ROOT / "optimizer").with_suffix("").parts[0], target)
        for path in ROOT.glob("optimizer/**/*.py")
        for target in imported_packages(path)
    }
    assert ("search", "economics") in edges
    upward = {(a, b) for a, b in edges if a != b and row(a) >= row(b) and row(b) < len(ROWS)}
    assert upward == set()
    assert {a for a, b in edges if b == "concepts"} <= {"cli", "api", "report", "concepts"}


def test_the_list_of_settings_is_current():
    page = runpy.run_path(ROOT / "docs/list_settings.py")["page"]()
    assert (ROOT / "docs/reference/all-settings.md").read_text(encoding="utf-8") == page, (
        "run `make docs`"
    )


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_examples_in_the_docs_work(tmp_path, monkeypatch, capsys):
    def example(page, language):
        text = (ROOT / "docs" / page).read_text(encoding="utf-8")
        return re.search(f"```{language}\n(.*?)```", text, re.DOTALL)[1]

    monkeypatch.chdir(tmp_path)
    Path("study.yaml").write_text(example("reference/settings.md", "yaml"))
    assert len(list(optimizer.load_config("study.yaml").scenarios())) == 3
    exec(example("reference/api.md", "python"), {})
    assert "npv_mean_usd" in capsys.readouterr().out


@pytest.mark.parametrize("preset", ["replay", "corrected", "ecuador-2025"])
def test_the_readmes_three_rows_are_what_the_presets_give(preset):
    lines = (ROOT / "README.md").read_text(encoding="utf-8").splitlines()
    (row,) = (line for line in lines if line.startswith("|") and f"(`{preset}`)" in line)
    design, cost, irr, npv, fish = row.replace("−", "-").strip("| ").split(" | ")[1:]
    result = optimizer.simulate(preset)
    best = result.best.iloc[0]
    assert design == f"{best.hold_t:g} t, {best.speed_kn:g} kn"
    assert cost == f"${best.capex_usd / 1e6:.2f} million"
    assert irr in (f"{best.irr_p50:.1%}", f"{best.irr_p50:.2%}")
    assert npv.replace("$", "") == f"{round(best.npv_mean_usd, -3):,.0f}"
    for price in re.findall(r"pays at \$(\d+)", fish):
        assert result.outlook().break_even.value == pytest.approx(int(price), abs=0.51)
