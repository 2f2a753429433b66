"""What the page tells an owner and a bank beyond the return."""

import re
import shutil
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import optimizer
from optimizer.analysis.analyze.discovery import causes
from optimizer.economics.reality import MEASURES, comparisons
from optimizer.report import cautions, verdict
from optimizer.report.study import (
    analysis_figures,
    analysis_tables,
    assumptions,
    bank,
    caveats,
    charts,
    money_figures,
    reality,
    tables,
)
from optimizer.report.study.causes import price_figure
from optimizer.report.study.design_map import design_map
from optimizer.report.subject import Subject
from optimizer.report.wording import shown
from optimizer.text import Text
from tests.report.conftest import LINE_NAMES
from tests.report.reading import dollars, lettering, words

FORMAT_1 = Path(__file__).parents[1] / "fixtures/runs/format-1"


@pytest.fixture
def today(subjects):
    return subjects["today"]


def test_the_break_even_comes_first_beside_the_range_of_prices(today):
    first = verdict.paragraphs(today)[0].en
    assert re.match(r"The vessel breaks even if fish averages \$\d+\.\d\d .* \$85 to \$252", first)


def test_the_line_of_prices_meets_the_runs_npv_and_crosses_zero_at_the_break_even(today):
    own, other = price_figure(today.readings[-1], "en").axes[0].lines[:2]
    found, chilling = today.outlook.break_even, today.outlook.chilling
    scale_usd = np.ptp(own.get_ydata())
    for line, price, npv_usd in (
        (own, found.value, 0),
        (own, found.base, today.best.npv_mean_usd),
        (other, found.base, chilling.npv_unrefrigerated_usd),
    ):
        assert np.interp(price, *line.get_data()) == pytest.approx(npv_usd, abs=0.01 * scale_usd)


def test_the_verdict_says_when_the_vessel_would_pay_without_its_plant():
    study = {"design.hold_t": 300, "design.speed_kn": 9, "simulation.lives": 100}
    chilled, plain = (
        optimizer.simulate("ecuador-2025", study | {"vessel.refrigerated": each}, jobs=1)
        for each in (True, False)
    )
    npv_usd = plain.best.npv_mean_usd[0]
    assert chilled.best.npv_mean_usd[0] < 0 < npv_usd
    assert verdict.paragraphs(Subject(chilled))[-1].en.endswith(f"a mean NPV of ${npv_usd:,.0f}.")
    assert len(verdict.paragraphs(Subject(plain))) == 2


def test_a_quote_given_on_the_page_is_not_denied_by_the_report(today):
    one = {"design.hold_t": 150, "design.speed_kn": 10, "simulation.lives": 4}
    case = optimizer.Case(settings=one, quote={"usd": 1.5e6, "hold_t": 150, "speed_kn": 10})
    quoted = Subject(optimizer.simulate(case.study(), jobs=1))
    assert "No yard" in verdict.paragraphs(today)[1].en
    assert "No yard" not in verdict.paragraphs(quoted)[1].en
    assert "A quote given on the page" in caveats.unchecked(case.study(), [])[0].en
    *_, gap, total = tables.price(quoted).rows
    assert ("your quote" in gap[0].en, total[1].en) == (True, "$1,500,000")


def test_a_long_tail_gives_way_to_the_median():
    debt = {"finance.debt_share": {"distribution": "uniform", "low": 0.7, "high": 1}}
    study = {"uncertain": debt, "market.fish_usd_per_t": 150, "simulation.lives": 300}
    result = optimizer.simulate("corrected", study | {"design.hold_t": [75, 100]}, jobs=1)
    subject = Subject(result)
    rates = result.lives_of(subject.best.design_id).irr
    assert rates.max() > 10 * rates.median()
    median = f"{rates.median():.1%}"
    assert f"median return of {median}" in verdict.paragraphs(subject)[1].en
    assert verdict.figures(subject)[2].values[0].en == median
    titles = [title.en for title in tables.leaders(subject).header]
    assert titles[1:3] == ["Mean NPV", "Median IRR"]
    assert result.figure("designs").axes[0].get_title("left") == "Median IRR"
    npv, irr = result.figure("risk").axes
    assert npv.get_xlabel().startswith("NPV")
    shares, edges, _ = irr.patches[0].get_data()
    assert shares.sum() == pytest.approx(1)
    assert edges[-1] < rates.max() / 2


def test_long_labels_get_fewer_ticks():
    figure, axes = charts.chart()
    axes.set_xlim(-1, 300)
    charts.percent_ticks(axes.xaxis, "en")
    figure.draw_without_rendering()
    boxes = [label.get_window_extent() for label in axes.get_xticklabels()]
    assert "30,000%" in [label.get_text() for label in axes.get_xticklabels()]
    assert not any(one.overlaps(other) for one, other in pairwise(boxes))


def test_a_huge_rate_is_written_with_its_thousands():
    assert shown(300, ".1%") == Text("30,000%", "30.000%")


def test_every_cost_has_its_bar_and_its_row_and_a_name_stays_text(today, pages):
    *rows, total = money_figures.costs_table(today.mean_flows, today.settings).rows
    assert sum(dollars(row[1]) for row in rows) == pytest.approx(dollars(total[1]), abs=len(rows))
    risen = np.average(1.025 ** np.arange(15), weights=today.mean_flows.landed_t[1:])
    assert [(row[0].en, row[2].en) for row in rows[-3:]] == [
        (
            name,
            f"${(1 + at) * risen:.2f}",
        )
        for at, name in enumerate(LINE_NAMES)
    ]
    for name in LINE_NAMES:
        assert name in words(pages["today"], "money")
        assert name[:25] in lettering(pages["today"])
    assert "<b>hielo" not in pages["today"]
    assert "<i>Rosa" in words(pages["today"], "assumptions")


def test_the_investment_adds_up_to_the_owners_funds(today):
    vessel, licence, interest, total, loan, own = (
        dollars(row[1]) for row in tables.funding(today).rows
    )
    assert licence == 500 * today.best.hold_t
    assert interest == pytest.approx(vessel * 0.7 * 0.10 / 2, abs=1)
    assert [vessel + licence + interest, loan + own] == pytest.approx([total] * 2, abs=2)
    assert own == pytest.approx(today.best.equity_usd, abs=1)


def test_designs_over_budget_are_set_apart_on_a_map_of_the_objective(today):
    axes = design_map(today.designs, "npv_mean_usd", 0.15, "en").axes[0]
    assert axes.get_title("left").startswith("Mean NPV")
    assert "Over budget" in axes.get_legend_handles_labels()[1]
    too_dear = today.designs.query("infeasible_code == 'over_budget'")
    assert set(too_dear.hold_t) == {250}
    top_row = [box.get_extents().intervaly.tolist() for box in axes.collections[0].get_paths()]
    assert top_row == [[1.5, 2.5]] * 2
    assert design_map(today.designs, "p_above_hurdle", 0.15, "en").axes[0].texts


def test_the_yearly_cover_gives_the_runs_chance_of_a_shortfall(today):
    cover = bank.yearly_cover(today.trial)
    assert list(cover.index) == list(range(1, 11))
    assert cover.lt(1).any().mean() == pytest.approx(today.best.p_debt_shortfall)


def test_a_replay_answers_the_bank_without_errors_and_says_how_narrow_that_is(subjects, pages):
    assert "far too narrow" in words(pages["replay"])
    assert subjects["replay"].judged.trial.config.conventions.slips() == []


def test_the_causes_drawn_are_the_runs_draws(today):
    drawn, stored = causes(today.trial), today.run.draws.drop(columns=["scenario_id", "life"])
    assert len(stored.columns) == 3
    for key, values in stored.items():
        assert drawn[key] == pytest.approx(values)


def test_every_page_has_a_reality_check_with_its_sources(pages):
    for page in pages.values():
        assert "STECF" in words(page, "reality") or "CCTEP" in words(page, "reality")
    assert "$0,29 a $2,74" in words(pages["today"], "reality")
    assert "$0.19 to $1.77" in words(pages["none_feasible"], "reality")


def test_a_ratio_outside_its_range_is_told_by_shape_and_word():
    ratios = {key: measure.median for key, measure in MEASURES.items()}
    found = list(comparisons(ratios | {"diesel_l_per_t": 9e4, "crew_share": 0.01}, 2007))
    said = [row[2].en for row in reality.table(found).rows]
    assert said == ["✓ inside", "✗ above", "✓ inside", "✗ below", "✓ inside"]
    axes = reality.figure(found, "en").axes[0]
    crosses = [line.get_xydata()[0] for line in axes.lines if line.get_marker() == "X"]
    assert [row for _, row in crosses] == [1, 3]
    assert 1 < crosses[0][0] < axes.get_xlim()[1]


def test_a_run_of_the_first_release_gets_the_warnings_that_it_did_not_store(tmp_path):
    subject = Subject(optimizer.open_run(shutil.copytree(FORMAT_1, tmp_path / "run")))
    assert {"no_stock_risk", "reality"}.isdisjoint(n.code for n in subject.run.notices)
    top, rest = cautions.top_and_rest(subject)
    assert [each.code for each in top] == ["unstable", "no_stock_risk", "reality"]
    assert "slips" in [each.code for each in rest]
    *rows, total = money_figures.costs_table(subject.mean_flows, subject.settings).rows
    assert sum(dollars(row[1]) for row in rows) == pytest.approx(dollars(total[1]), abs=len(rows))


def test_a_setting_goes_by_its_label_unless_it_is_in_a_command():
    said = "See fishery.quota_t. Add --set stability.enforce=true, as in docs.md, at 1.5."
    assert cautions.labelled(Text(said, said)).en == said.replace(
        "fishery.quota_t", "“Quota, t a year”"
    )


def test_analyses_stored_without_a_median_still_show(subjects):
    found = subjects["analysed"].analyses
    steps, surface, optimum = (
        table.drop(columns="irr_p50") for table in (found.bridge, found.surface, found.optimum)
    )
    assert "Mean IRR" in [title.en for title in analysis_tables.bridge(steps).header]
    assert "Mean NPV" in [title.en for title in analysis_tables.optimum(optimum, True).header]
    assert charts.Measure.ranking(surface, "irr_p50") == charts.NPV
    onward = steps.assign(kind=[*steps.kind[:-1], "today"])
    assert analysis_figures.bridge(onward, 0.15, "en").axes[0].get_xlabel().startswith("Mean NPV")


def test_each_condition_of_a_failure_has_its_row():
    conditions = pd.DataFrame(
        [
            ("Fish {price}", "Pescado", "usd", "under", 190, 0.9, 0.5),
            ("Stock", "Recurso", ".0%", "over", 0.8, 0.85, 0.75),
        ],
        columns=["label_en", "label_es", "spec", "side", "bound", "coverage", "density"],
    )
    assert [[cell.en for cell in row] for row in analysis_tables.discovery(conditions).rows] == [
        ["Fish {price}: under $190", "90%", "50%"],
        ["and Stock: over 80%", "85%", "75%"],
    ]


@pytest.mark.parametrize(
    ("preset", "changes", "said", "unsaid"),
    [
        ("corrected", {}, ["Every price", "full load", "constant dollars of 2007"], ["indices"]),
        (
            "corrected",
            {"market.fish_usd_per_t": 150},
            ["still those"],
            ["Every price", "Fish price"],
        ),
        ("ecuador-2025", {}, ["No yard", "No price paid", "nominal"], ["full load", "still those"]),
        (
            "ecuador-2025",
            {"investment.quote_usd": 2e6, "market.fish_usd_per_t": 200, "fishery.quota_t": 4e3},
            ["never stops fishing", "The quota is fixed"],
            ["No yard", "No price paid", "No quota", "repairs beyond"],
        ),
    ],
)
def test_the_limits_are_those_of_the_study_at_hand(preset, changes, said, unsaid):
    config = optimizer.load_config(preset, changes)
    sentences = [
        *caveats.unchecked(config, assumptions.changed_keys(config)),
        *caveats.left_out(config),
        assumptions.terms(config),
        assumptions.stock(config),
    ]
    text = " ".join(sentence.en for sentence in sentences)
    assert [each for each in said if each not in text] == []
    assert [each for each in unsaid if each in text] == []


def test_no_page_uses_the_old_words_or_a_bare_key(pages):
    for page in pages.values():
        text = words(page) + lettering(page)
        assert re.findall(r"\b(?:lives|life(?!-)|slips?|the study|vidas?)\b", text) == []
        assert re.findall(r"\b(?:fishery|market|finance|costs)\.[a-z]\w+", text) == []
