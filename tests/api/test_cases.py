"""What an owner says, as a study and back again."""

import gc
import tomllib
import weakref

import pytest

import optimizer
from optimizer import Case, InputError, Text, load_config, preview, read_case, size_vessel
from optimizer.api.owner.form import SOURCES
from optimizer.api.owner.words import in_plain_words
from optimizer.config.comparing import differences
from optimizer.config.labels import label_of
from optimizer.vessel.side_view import side_view

FEW = {"design.hold_t": [150, 250], "design.speed_kn": 10, "simulation.lives": 20}
RANGE = {"distribution": "uniform", "low": 1.234, "high": 4}
CASES = [
    Case(),
    Case(settings={"market.fish_usd_per_t": 179, "name": "a: b\n# c"}),
    Case(settings={"uncertain.market.diesel_usd_per_gal": RANGE, "fishery.stock": "single_stock"}),
    Case(settings={"costs.lines.ice.usd_per_t": 3, "sweep.finance.tax_rate": [0.2, 0.3]}),
    Case(boat={"landed_t": 3200}, quote={"usd": 2e6, "hold_t": 150, "speed_kn": 10}),
]


@pytest.mark.parametrize("case", CASES)
def test_the_file_and_the_case_read_from_it_are_the_same_study(case, tmp_path):
    (tmp_path / "study.yaml").write_text(case.to_yaml(), encoding="utf-8")
    for other in (load_config(tmp_path / "study.yaml"), read_case(case.to_yaml()).study()):
        assert (differences(case.study(), other), other.name) == ([], case.study().name)


@pytest.mark.parametrize("preset", ["corrected", "published"])
def test_a_study_that_starts_elsewhere_loads_whole(preset):
    assert differences(read_case(f"extends: {preset}").study(), load_config(preset)) == []


def test_a_run_of_an_earlier_release_opens_again():
    library = optimizer.RunLibrary("tests/fixtures/runs")
    assert ("format-1", "complete") in [(one.name, one.status) for one in library.runs()]
    stored = optimizer.open_run(library.folder / "format-1")
    again = optimizer.simulate(library.case_of("format-1").study())
    assert again.best["npv_mean_usd"].tolist() == pytest.approx(
        stored.best["npv_mean_usd"].tolist()
    )


def test_a_quote_prices_one_vessel_and_the_others_in_proportion():
    quote = {"usd": 1_000_000, "hold_t": 150, "speed_kn": 10, "refrigerated": False}
    plain = {"vessel.refrigerated": False}
    factor = 1e6 / size_vessel(150, 10, Case(settings=plain).study()).vessel_usd
    for hold_t, settings in ((150, plain), (300, plain), (150, {})):
        estimate, quoted = (
            size_vessel(hold_t, 10, Case(settings=settings, quote=given).study()).vessel_usd
            for given in (None, quote)
        )
        assert quoted == pytest.approx(factor * estimate)


def test_a_quote_for_no_possible_vessel_is_refused_at_its_own_field():
    with pytest.raises(InputError) as refused:
        Case(quote={"usd": 1e6, "hold_t": 150, "speed_kn": 40}).study()
    assert refused.value.problems[0].setting == "quote.speed_kn"


def test_the_boat_that_is_shown_stands_for_the_level_of_catch():
    shown = preview(Case(settings=FEW, boat={"hold_t": 150}))
    assert shown.result.designs.equals(preview(Case(settings=FEW)).result.designs)
    certain = FEW | {"fishery.vessel_scatter": 0, "fishery.hold_exponent": 1}
    boat = preview(Case(settings=certain, boat={"hold_t": 150})).boat
    ours, typed = (
        preview(Case(settings=certain | {"vessel.refrigerated": False}, boat=given))
        for given in ({}, boat)
    )
    assert typed.design["mean_landed_t"] == pytest.approx(ours.design["mean_landed_t"], rel=0.1)


def test_a_pick_that_is_ruled_out_gives_way_to_the_best_and_says_so():
    funds = size_vessel(150, 10, "ecuador-2025").equity_usd + 1
    pick = {"hold_t": 250, "speed_kn": 10}
    found = preview(Case(settings=FEW | {"finance.max_equity_usd": funds}, design=pick))
    assert (found.design["hold_t"], found.notices[0][0]) == (150, "pick_ruled_out")


def test_the_side_view_has_the_design_s_length_and_depth():
    found = preview(Case(settings=FEW))
    hull = side_view(found.design, found.result.config)
    assert (hull.x_m[-1], hull.depth_m) == pytest.approx(
        tuple(found.design[["length_m", "depth_m"]])
    )
    assert hull.keel_m.min() < hull.draft_m < hull.deck_m.min()


def test_plain_words_name_settings_by_their_labels_and_leave_out_flags():
    said = 'Set finance.debt_share or `loan_years` for "hold_t". Or give --only X. It is 2.5 t.'
    debt, years = (label_of(f"finance.{name}").es for name in ("debt_share", "loan_years"))
    assert (
        in_plain_words(Text(said, said)).es
        == f'Set «{debt}» or «{years}» for "hold_t". It is 2.5 t.'
    )


def test_a_study_with_its_own_table_may_be_followed_by_one_that_names_a_file():
    text = Case().study().fishery.zones.read_text(encoding="utf-8")
    inline = optimizer.simulate(Case(settings=FEW | {"fishery.zones": {"csv": text}}).study())
    named = optimizer.simulate(Case(settings=FEW).study())
    assert inline.designs.equals(named.designs)


def test_an_outlook_s_simulations_are_freed_without_the_collector():
    outlook = optimizer.simulate(Case(settings=FEW).study()).outlook()
    gc.disable()
    try:
        assert outlook.break_even.status == "found"
        assert outlook.chilling.break_even_premium_usd_per_t > 0
        trial = weakref.ref(outlook.trial)
        del outlook
        assert trial() is None
    finally:
        gc.enable()


def test_each_source_on_the_page_is_of_the_figure_that_the_preset_has():
    sources, preset = tomllib.loads(SOURCES.read_text("utf-8")), Case().study()
    worded = {key: said.get("value") for key, said in sources.items() if "boat." not in key}
    assert worded["market.diesel_usd_per_gal"] == 2.8
    assert worded == {key: preset.value(key) for key in worded}
