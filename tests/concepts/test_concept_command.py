from pathlib import Path


def test_json_holds_the_spread_of_a_file_with_uncertain_settings(seiner):
    Path("mine.yaml").write_text(
        "uncertain:\n  fishing.prime_kg: {distribution: pert, low: 900, mode: 1600, high: 2600}\n"
    )
    outcome = seiner("concept", "ferrocement", "mine.yaml", "--json")
    assert outcome.code == 0
    assert outcome.json["name"] == "mine"
    assert 0 < outcome.json["p_npv_positive"] < 1
    low, middle, high = (row["irr"] for row in outcome.json["parts"]["economics"]["spread"])
    assert low < middle < high


def test_a_page_is_written_in_spanish_and_the_terminal_says_where(seiner):
    outcome = seiner("concept", "ferrocement", "--html", "out/barco.html", "--lang", "es")
    assert outcome.code == 0
    assert "7.871.334 sucres" in outcome.out
    assert "NO CUMPLE" in outcome.out
    assert "barco.html" in outcome.err
    assert "coeficiente de la maestra" in outcome.err
    page = Path("out/barco.html").read_text(encoding="utf-8")
    assert page.count("data:image/svg+xml") == 5
    assert "Palangrero de ferrocemento" in page


def test_no_file_is_replaced_unasked(seiner):
    Path("kept.html").write_text("mine")
    outcome = seiner("concept", "ferrocement", "--html", "kept.html")
    assert (outcome.code, Path("kept.html").read_text()) == (2, "mine")
    assert "--force" in outcome.err
    assert seiner("concept", "ferrocement", "--html", "study.yaml", "--force").code == 2


def test_a_misspelt_setting_is_named(seiner):
    outcome = seiner("concept", "ferrocement", "--set", "requirements.hold_m=9")
    assert outcome.code == 2
    assert "hold_m3" in outcome.err
