import pytest


def test_estradas_worked_seiner(seiner):
    outcome = seiner("dimensions", "--type", "purse_seiner", "--capacity", 57.15, "--json")
    found = outcome.json
    assert (outcome.code, outcome.err, found["in_range"]) == (0, "", True)
    sizes = [found[name] for name in ("length_m", "beam_m", "depth_m")]
    assert sizes == pytest.approx([18.92, 5.88, 2.60], abs=0.005)
    assert [found[c] for c in ("cb", "cp", "cw")] == pytest.approx([0.438, 0.617, 0.844], abs=0.001)
    built_length_m, interval = 20.05, found["direct"]["length_m"]
    assert interval["low"] < built_length_m < interval["high"]


def test_the_table_under_a_spanish_name(seiner):
    outcome = seiner("dimensions", "--type", "Cerquero", "--capacity", 57.15)
    assert "Purse seiner, 57.15 m³ of hold" in outcome.out
    assert "18.92" in outcome.out


def test_an_extrapolation_is_flagged(seiner):
    outcome = seiner("dimensions", "--capacity", 235, "--json")
    assert (outcome.code, outcome.json["in_range"]) == (0, False)
    assert "235 m³ of hold is outside the range of the built vessels, 11.2 to 123" in outcome.err


def test_a_negative_length_is_never_printed(seiner):
    outcome = seiner("dimensions", "--type", "shrimp_trawler", "--capacity", 6.5, "--json")
    assert (outcome.json["length_m"], outcome.json["in_range"]) == (None, False)
    assert 13.4 < outcome.json["direct"]["length_m"]["estimate"] < 27.66
    assert "give no vessel" in outcome.err


@pytest.mark.parametrize(
    ("kind", "capacity", "message"),
    [
        ("purse_siener", 50, "Did you mean purse_seiner?"),
        ("barge", 0, "0 t of cargo, and must be a number above zero"),
        ("barge", "nan", "must be a number above zero"),
    ],
)
def test_bad_input(seiner, kind, capacity, message):
    outcome = seiner("dimensions", "--type", kind, "--capacity", capacity)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err
