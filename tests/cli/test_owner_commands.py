"""What an owner reads, in either language, and that the commands only parse and print."""

import ast
import re
from pathlib import Path

import pytest

import optimizer
from optimizer.config.comparing import differences
from optimizer.resources import CONFIGS

CLI = Path(optimizer.__file__).parent / "cli"
SMALL = ["--set=simulation.lives=30", "--set=design={hold_t: [25, 100, 150], speed_kn: 10}"]
ENGLISH = re.compile(r"\b(the|and|of|is|with|in|for|best|mean|years?|simulations|Warning)\b", re.I)
#: What `cli/` may use besides the public API: words, and the mapping of a table's flags.
OPEN_TO_IT = (
    *("api", "cli", "errors", "text", "version", "allocator", "web.server", "config.labels"),
    *("tables.advice", "tables.mapping", "tables.words", "store.mappings"),
    *("report.data_sheet", "report.stability_tables", "report.wording", "report.best_rows"),
    "report.study.analysis_tables",
)
#: Functions from elsewhere that only word or pick what a result already holds.
WORDING = {
    *("choice_name", "when", "infeasible_reason", "objective_used", "mean_irr_misleads"),
    *("plain", "tally"),
}


def test_the_commands_reach_the_model_only_through_the_api():
    imported = {
        (path.parent.name, f"{node.module}.{alias.name}".removeprefix("optimizer."))
        for path in CLI.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("optimizer")
        for alias in node.names
    }
    assert ("commands", "api") in imported
    beyond = {(folder, name) for folder, name in imported if not name.startswith(OPEN_TO_IT)}
    # A screen may also name a constant or a type, which both start with a capital.
    steps = {
        (folder, name)
        for folder, name in beyond
        if folder != "screens"
        or not (name.split(".")[-1] in WORDING or re.search(r"\.[A-Z]", name))
    }
    assert steps == set()


def test_the_screen_leads_with_the_verdict_and_the_break_even_price(seiner, monkeypatch):
    monkeypatch.setattr("optimizer.api.studies._present", lambda run: None)
    told = seiner("run", "ecuador-2025", "--out=run", "--set=finance.debt_share=0.95", *SMALL)
    outlook = optimizer.open_run("run").outlook()
    lines = told.out.splitlines()
    assert lines[2] == f"{outlook.verdict[1]}."
    assert lines[3].startswith(f"It breaks even with fish at ${outlook.break_even.value:,.2f}")
    for said in (*outlook.bank.sentences, outlook.limits[0].sentence, outlook.chilling.sentence):
        assert said.en in told.out
    assert f"needs ${outlook.row.equity_usd:,.0f} of own funds" in told.out
    assert "IRR      median" in told.out
    assert f"* -${-outlook.row.npv_mean_usd:,.0f}" in told.out
    assert "edge of the grid" not in told.err


@pytest.mark.parametrize(
    "line",
    [
        ["run", "ecuador-2025", *SMALL, "--no-report"],
        ["run", "published", *SMALL, "--no-report", "--set=sweep.finance.debt_share=[0.5, 1]"],
        ["run", "replay", *SMALL, "--no-report"],
        ["renewal", "r.yaml", *SMALL],
        ["renewal", "r.yaml", *SMALL, "--set=sweep.market.fish_usd_per_t=[60, 200]"],
        ["init", "other.yaml"],
        ["init", "r.yaml"],
        ["run", "--set=finance.debt_share=7"],
        ["run", "missing.yaml"],
        ["run", "--out", "r.yaml"],
        ["run", "--resume"],
        ["run", "--jobs=0"],
        ["renewal", "corrected"],
    ],
    ids=" ".join,
)
def test_in_spanish_nothing_is_left_in_english(seiner, line):
    optimizer.init("r.yaml", "renewal", lang="es")
    told = seiner(*line, "--lang", "es")
    assert told.code in (0, 2)
    assert (told.out + told.err).strip()
    assert ENGLISH.findall(told.out + told.err) == []
    assert ENGLISH.search(seiner("run", "--set=finance.debt_share=7").err)


@pytest.mark.parametrize("example", ["starter", "uncertain"])
def test_an_example_is_the_same_study_in_both_languages(example, tmp_path):
    files = (optimizer.init(tmp_path / f"{lang}.yaml", example, lang=lang) for lang in ("en", "es"))
    assert differences(*map(optimizer.load_config, files)) == []


@pytest.mark.parametrize("folder", ["examples", "examples/es"])
def test_every_line_of_the_starter_works_once_it_is_filled_in_and_not_before(folder, tmp_path):
    head, _, blocks = (CONFIGS / folder / "starter.yaml").read_text("utf-8").partition("##")
    opened = head + re.sub(r"^# ", "", "##" + blocks, flags=re.M)
    study = tmp_path / "study.yaml"
    study.write_text(opened, "utf-8")
    with pytest.raises(optimizer.InputError) as refused:
        optimizer.load_config(study)
    assert len(refused.value.problems) == blocks.count("___")
    shares = re.sub(r"((share|rate|revenue): )___", r"\g<1>5%", opened)
    study.write_text(shares.replace("___", "10"), "utf-8")
    assert optimizer.load_config(study).finance.max_equity_usd == 10
