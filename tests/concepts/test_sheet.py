import math

import pytest

from optimizer.concepts.sheet import Part, Quantity, Requirement, Sheet, outside, shown
from optimizer.report.concept import concept_page
from optimizer.text import Text

BEAM = Text("Beam", "Manga")


@pytest.mark.parametrize(
    ("value", "least", "most", "passes"),
    [
        (2, 2, None, True),
        (1.99, 2, None, False),
        (3, None, 3, True),
        (3.01, 2, 3, False),
        (0.1 + 0.2, None, 0.3, True),
        (math.nan, 2, 3, False),
    ],
)
def test_a_check_passes_on_its_limit_and_fails_beyond(value, least, most, passes):
    assert Requirement("beam_m", BEAM, value, least, most).passes is passes


def test_figures_take_the_marks_of_each_language():
    assert shown(1234.5, ",.1f", "es", "m") == "1.234,5 m"
    assert shown(math.inf, ".1f", "en", "months") == "–"
    check = Requirement("beam_m", BEAM, 2.5, 2, 3, "m", ".1f")
    assert check.shown("es") == ["Manga", "2,5 m", "2,0 – 3,0 m"]


def test_only_a_value_outside_its_range_is_flagged():
    method = Text("the fit", "el ajuste")
    assert not list(outside(BEAM, 3, (2, 3), method))
    (flag,) = outside(BEAM, 3.5, (2, 3), method)
    assert flag.en == "Beam is 3.5, outside the 2 to 3 of the fit."
    assert "3,5" in flag.es


@pytest.fixture
def sheet():
    part = Part(
        "size",
        Text("Size", "Tamaño"),
        [Quantity("beam_m", BEAM, 3.5, "m", headline=True), Quantity("draft_m", BEAM, 1.0)],
        checks=[Requirement("wide", BEAM, 3.5, most=3), Requirement("narrow", BEAM, 3.5, least=3)],
    )
    return Sheet(Text("Boat", "Barco"), "<script>{x}", Text("A study", "Un estudio"), [part])


def test_json_lifts_the_headlines_and_marks_every_check(sheet):
    document = sheet.as_json()
    assert document["beam_m"] == 3.5
    assert "draft_m" not in document
    assert document["parts"]["size"]["draft_m"] == 1.0
    assert [check["passes"] for check in document["checks"]] == [False, True]
    assert document["passes"] is False


def test_the_page_keeps_a_name_as_text_and_leads_with_what_fails(sheet):
    page = concept_page(sheet, "es")
    assert "<script>" not in page
    assert "&lt;script&gt;{x}" in page
    assert page.index("✗ no cumple") < page.index("<h2") < page.index("✓ cumple")
