import re

import numpy as np
import pandas as pd
import pytest

import optimizer
from optimizer.config.labels import CHOICES, label_of
from optimizer.config.schema.study import Config
from optimizer.config.section import leaves
from optimizer.report import cautions, verdict, wording
from optimizer.report.study import scenarios, tables
from optimizer.report.study.analysis_figures import front
from optimizer.report.study.design_map import design_map
from optimizer.report.study.grounds import grounds_map
from optimizer.report.study.money_figures import deepest_outlay_usd, waterfall
from optimizer.report.subject import Subject
from optimizer.tables.fishery import Zones
from tests.report.reading import ENGLISH, lettering, words


def test_the_printed_result_stands_beside_the_corrected_one(pages, run_of):
    corrected = run_of("replay").corrected.iloc[-1]
    said = words(pages["replay"], "verdict")
    assert said.startswith("The investment pays only on paper, and the vessel fails the stability")
    assert "100 t hold, cruising at 10 knots" in said
    assert "25.01%" in said
    assert f"-${-corrected.npv_mean_usd:,.0f}" in said
    assert f"{corrected.irr_p05:.1%} to {corrected.irr_p95:.1%}" in said


def test_the_quoted_fish_price_breaks_even_in_a_new_run(pages, run_of):
    quoted = re.search(r"\$([\d.]+) a tonne. Your study has \$150.00", words(pages["one_design"]))[
        1
    ]
    again = run_of("one_design", market__fish_usd_per_t=float(quoted))
    half_a_cent_of_fish_usd = 0.005 * 5_000 * 6
    assert abs(again.best.npv_mean_usd[0]) < half_a_cent_of_fish_usd


@pytest.mark.parametrize(
    ("fish_usd_per_t", "tone", "ending"),
    [
        (150, "good", "pays"),
        (123, "mixed", "may well fall short"),
        (120, "mixed", "on average falls short"),
        (100, "bad", "does not pay"),
    ],
)
def test_the_headline_follows_the_odds(run_of, fish_usd_per_t, tone, ending):
    run = run_of("one_design", market__fish_usd_per_t=fish_usd_per_t)
    found, headline = verdict.headline(Subject(run))
    assert found == tone
    assert headline.en.endswith(ending)


def test_scenarios_are_judged_on_their_corrected_results(pages, run_of):
    assert (run_of("analysed").best.npv_mean_usd > 0).all()
    assert "es rentable en 1 de los 2 escenarios" in words(pages["analysed"], "verdict")


def test_every_notice_is_on_its_page(pages, run_of):
    shown = [
        cautions.labelled(notice.text)["es" if 'lang="es"' in page else "en"] in words(page)
        for name, page in pages.items()
        for notice in run_of(name).manifest.notices
        if notice.code not in ("slips", "reality") and name != "none_feasible"
    ]
    assert len(shown) > 8
    assert all(shown)


def test_notices_of_other_scenarios_are_named_apart(tmp_path):
    sweep = {"sweep": {"net.length_fathoms": [100, 380]}, "design.hold_t": 100}
    config = optimizer.load_config("seaworthy", sweep | {"simulation.lives": 3})
    subject = Subject(optimizer.run(config, tmp_path, jobs=1, report=False))
    assert subject.scenario.id == 1
    assert cautions.cautions(subject, elsewhere=True)[0].text.en.startswith("Scenario 0: No design")
    assert [row[2].en for row in scenarios.table(subject.run).rows] == [
        "none feasible",
        "100\xa0t,\xa010\xa0kn",
    ]


def test_the_spanish_page_has_no_english(pages):
    page = pages["analysed"]
    assert ENGLISH.findall(words(pages["replay"]))
    assert ENGLISH.findall(lettering(pages["replay"]))
    assert ENGLISH.findall(words(page)) == []
    assert ENGLISH.findall(lettering(page)) == []
    assert ENGLISH.findall(words(pages["today"]) + lettering(pages["today"])) == []
    assert "$1.252.898" in words(page)


def test_each_analysis_has_its_part(pages):
    section = re.search(r'<section id="analyses">.*?</section>', pages["analysed"], re.DOTALL)[0]
    assert (section.count("<h3>"), section.count("<img"), section.count("<table")) == (7, 5, 5)
    assert "25,01%" in words(section)
    assert 'id="analyses"' not in pages["replay"]


def test_a_name_stays_text(pages):
    assert "<h1>&lt;b&gt;=1+1</h1>" in pages["one_design"]


def test_no_page_shows_a_missing_value_or_a_dead_link(pages):
    for page in pages.values():
        assert not re.search(
            r"\b(nan\b|inf\b|None(?! of| wins| for a cover)|Text\()", words(page) + lettering(page)
        )
        targets = re.findall(r'(?:href|src)="([^"]*)"', page)
        assert all(t.startswith("data:") or f'id="{t[1:]}"' in page for t in targets)


def test_with_no_equity_the_npv_takes_the_place_of_the_irr(pages):
    assert "all of it borrowed" in words(pages["fine_no_equity"], "verdict")
    assert "Mean NPV" in lettering(pages["fine_no_equity"])
    assert "IRR" not in lettering(pages["fine_no_equity"])


def test_with_none_feasible_the_page_says_why(pages):
    assert "needs 184.2 to close on a school" in words(pages["none_feasible"], "verdict")
    assert 'id="vessel"' not in pages["none_feasible"]


def test_the_fan_is_of_the_stored_lives(run_of):
    run = run_of("one_design")
    flows_usd = Subject(run).life_flows_usd
    assert flows_usd.mean(axis=1) == pytest.approx(run.cash_flows.cash_flow_usd)
    assert optimizer.irr(flows_usd.T) == pytest.approx(run.lives.irr)


def test_the_mean_flows_are_those_of_the_scenario_asked_for(run_of):
    run = run_of("analysed")
    stored = run.cash_flows.query("scenario_id == 1 and hold_t == 100 and speed_kn == 10")
    pd.testing.assert_frame_equal(Subject(run, 1).mean_flows, stored.set_index("year"))


@pytest.mark.parametrize("name", ["replay", "one_design", "today"])
def test_the_money_adds_up(subjects, name):
    subject = subjects[name]
    for row in tables.years(subject).rows[1:]:
        sales, *paid, residual, flow = (
            float(cell.en.replace(",", "").replace("–", "0")) for cell in row[1:]
        )
        assert sales - sum(paid) + residual == pytest.approx(flow, abs=4)
    flows = subject.mean_flows.iloc[1:]
    figure = waterfall(subject.mean_flows, subject.settings, "en")
    kept_usd = figure.axes[0].patches[-1].get_width()
    assert kept_usd == pytest.approx((flows.cash_flow_usd - flows.residual_usd).mean())


def test_the_deepest_outlay_is_that_of_the_median_simulation():
    flows_usd = np.array([[-100, -100, -100], [50, -20, -70], [-90, 200, -5]], dtype=float)
    assert deepest_outlay_usd(flows_usd) == 140


def designs_at(points):
    table = pd.DataFrame(points, columns=["hold_t", "speed_kn", "irr_mean"])
    return table.assign(
        feasible=table.irr_mean.notna(),
        npv_mean_usd=table.irr_mean,
        rank=table.irr_mean.rank(ascending=False),
        as_good_as_best=False,
        infeasible_code=None,
    )


def test_an_untried_point_does_not_pass_for_infeasible():
    corners = [(50, 10, np.nan), (50, 12, 0.1), (100, 10, 0.2), (100, 12, 0.1)]
    figure = design_map(designs_at([*corners, (98, 11.9, 0.3)]), "irr_mean", 0.15, "en")
    blank = np.ma.getmaskarray(figure.axes[0].collections[-1].get_array())
    assert blank.tolist() == [[True, False, False], [False] * 3, [False] * 3]


def test_one_speed_is_drawn_as_a_line_with_its_best_and_its_gap():
    designs = designs_at([(25, 10, np.nan), (50, 10, 0.1), (75, 10, 0.2), (100, 10, 0.15)])
    axes = design_map(designs, "irr_mean", 0.15, "en").axes[0]
    assert axes.lines[-1].get_xydata().tolist() == [[75, 0.2]]
    assert axes.patches[0].get_bbox().intervalx.tolist() == [12.5, 37.5]


def test_the_ends_of_a_short_front_do_not_hide_each_other():
    designs = designs_at([(50, 10, 0.1), (75, 10, 0.1), (200, 12, 0.1)]).assign(
        npv_mean_usd=[-404e3, -383e3, -1100e3],
        npv_worst5_usd=[-505e3, -522e3, -1400e3],
        on_front=[True, True, False],
    )
    figure = front(designs, "es")
    figure.draw_without_rendering()
    richest, safest = (label.get_window_extent() for label in figure.axes[0].texts)
    assert not richest.overlaps(safest)
    assert safest.x1 < figure.bbox.x1


def test_grounds_with_no_positions_are_shown_by_distance():
    zones = Zones(np.array([1.0, 3.0]), np.array([12.0, 95.0]), None, None)
    (axes,) = grounds_map(zones, "en").axes
    assert [bar.get_width() for bar in axes.patches if bar.get_width()] == [0.25, 0.75]


def test_every_convention_and_choice_has_its_words():
    for key, leaf in leaves(Config).items():
        if key.startswith(("conventions.", "finance.", "market.")):
            assert label_of(key).es != key
            options = getattr(leaf.field.annotation, "__args__", ())
            assert all(option in CHOICES for option in options if isinstance(option, str))


@pytest.mark.parametrize(
    ("share", "english", "spanish"),
    [
        (0, "0%", "el 0%"),
        (0.004, "under 1%", "menos del 1%"),
        (0.5, "50%", "el 50%"),
        (0.996, "over 99%", "más del 99%"),
    ],
)
def test_a_chance_is_never_rounded_to_certainty(share, english, spanish):
    assert (wording.chance(share).en, wording.share_of(share).es) == (english, spanish)


def test_scenarios_are_named_by_spans():
    assert wording.scenarios_named([0, 1, 2, 5, 7, 8]).en == "Scenarios 0-2, 5, 7-8"
