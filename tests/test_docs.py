"""The docs stay true: their layers, generated pages, links, commands, words and figures."""

import ast
import re
from pathlib import Path

import pytest

import optimizer
from docs import generate

ROOT = Path(__file__).parents[1]
README = ROOT / "README.md"
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("datasets/**/*.md")]
SOURCES = [
    file
    for folder in ("optimizer", "configs", "benchmarks", "examples")
    for file in (ROOT / folder).rglob("*")
    if file.suffix in (".py", ".pyi", ".yaml", ".toml", ".html", ".js")
]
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


def read(path):
    return path.read_text(encoding="utf-8")


def row(package):
    return next((place for place, names in enumerate(ROWS) if package in names), len(ROWS))


def imported_packages(path):
    for node in ast.walk(ast.parse(read(path))):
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


@pytest.mark.parametrize("page", generate.PAGES, ids=lambda page: page.name)
def test_a_generated_page_is_current(page):
    assert read(page) == generate.text_of(page), "run `make docs`"


def prose(page):
    return re.sub(r"```.*?```", "", read(page), flags=re.DOTALL)


def links(page):
    return re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page))


def leads_somewhere(link, start):
    """Whether the file exists and has the heading, by GitHub's rule for anchors."""
    file, _, anchor = link.partition("#")
    target = start.parent / file if file else start
    if not (anchor and target.exists()):
        return target.exists()
    headings = re.findall(r"^#+ (.*)", prose(target), re.MULTILINE)
    return anchor in {re.sub(r"[^\w -]", "", one).lower().replace(" ", "-") for one in headings}


def test_links_lead_to_a_file_and_a_heading():
    found = [(page, link) for page in PAGES for link in links(page)]
    assert [(page.name, link) for page, link in found if not leads_somewhere(link, page)] == []
    assert not leads_somewhere("README.md#no-such-heading", README)


def test_the_readme_leads_to_every_page():
    linked = {ROOT / link.partition("#")[0] for link in links(README)}
    assert set(ROOT.glob("docs/**/*.md")) - linked == set()


def test_pages_named_in_the_source_exist():
    named = {
        (file.name, path)
        for file in SOURCES
        for path in re.findall(r"\bdocs/[\w/-]+\.md(?:#[\w-]+)?", read(file))
    }
    assert named
    assert {(file, path) for file, path in named if not leads_somewhere(path, README)} == set()


def test_the_pages_use_only_commands_and_flags_that_exist():
    sections = read(ROOT / "docs/reference/commands.md").split("\n## seiner ")[1:]
    flag = re.compile(r"(?<!\w)--[a-z-]+")
    known = {section.split()[0]: {*flag.findall(section), "--help"} for section in sections}
    typed = re.compile(r"(?:^|`)seiner ([a-z]+)([^`#\n]*)", re.MULTILINE)
    used = [line for page in PAGES for line in typed.findall(read(page).replace("\\\n", " "))]
    assert used
    assert [(name, rest) for name, rest in used if {*flag.findall(rest)} - known[name]] == []


def test_the_glossary_has_the_products_own_spanish_words_and_keys():
    product = " ".join(map(read, SOURCES)).lower()
    rows = [line.split(" | ") for line in read(ROOT / "docs/reference/glossary.md").splitlines()]
    terms = [row for row in rows if len(row) == 4][1:]
    spanish = [word.lower() for row in terms for word in row[1].split(", ")]
    keys = [key for row in terms for key in re.findall(r"`([\w.]+)`", row[3])]
    assert {"oscura", "lives"} <= {*spanish, *keys}
    assert [word for word in spanish + keys if not re.search(rf"{word}\b", product)] == []


@pytest.mark.parametrize("preset", ["replay", "corrected", "ecuador-2025"])
def test_the_readmes_three_rows_are_what_the_presets_give(preset):
    lines = read(README).splitlines()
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
