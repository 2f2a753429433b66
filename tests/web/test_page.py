"""How the page behaves under an owner's hands, in real Chromium."""

import json

import optimizer
from benchmarks.driving import answered, settled
from tests.web.checks import SMALL, address, assert_sound, figure, go, keys_and_flags, violations

MARKUP = '<img src=x onerror="alert(1)">'
#: The text, whether the field's values are large, and its reading in English and in Spanish.
TYPED = [
    ("1.200,5", True, 1200.5, 1200.5),
    ("1,200.5", True, 1200.5, 1200.5),
    ("2,80", False, 2.8, 2.8),
    ("2.80", False, 2.8, 2.8),
    ("0,740", False, 0.74, 0.74),
    ("$ 1 200 000", True, 1.2e6, 1.2e6),
    ("1.200.000", True, 1.2e6, 1.2e6),
    ("−2,5 %", False, -2.5, -2.5),
    ("900.000", True, "doubt", 9e5),
    ("900,000", True, 9e5, "doubt"),
    ("2,805", False, "doubt", 2.805),
    ("1.200", None, 1.2, 1200),
    (" ", True, None, None),
    *(
        (text, True, "none", "none")
        for text in ("1.20.0", "1,2,3", "12 34", "1.2,5", "abc", "1e999", "-", "0x10")
    ),
]


def npv_usd(**settings):
    return optimizer.simulate("ecuador-2025", SMALL | settings).best["npv_mean_usd"][0]


def test_the_first_screen_answers_before_anything_is_typed(visit):
    page = visit()
    settled(page)
    best = optimizer.simulate("ecuador-2025", {"simulation.lives": 1000}).best.iloc[0]
    assert figure(page, "#npv") == best["npv_mean_usd"]
    assert f"±${float(f'{best.npv_se_usd:.3g}'):,.0f}" in page.inner_text("#sampling")
    assert (page.input_value("#fish"), page.get_attribute("#fish", "placeholder")) == ("", "85–252")
    assert all(
        "default" in text or "estimate" in text
        for text in page.locator(".inputs > * > .field:visible .origin").all_inner_texts()
    )
    assert keys_and_flags(page) == []

    page.check("[data-key=lang-es]")
    assert page.get_attribute("html", "lang") == "es"
    assert page.input_value("#diesel") == "2,80"
    assert keys_and_flags(page) == []

    page.evaluate("document.querySelector('label[for=hold]').replaceWith('Give --hold or hold_t')")
    assert keys_and_flags(page) == ["--hold", "hold_t"]
    assert [rule for rule, _ in violations(page) if rule.startswith("label")]


def test_numbers_are_read_as_each_language_writes_them(visit):
    read = """async (cases) => {
      const { parseNumber } = await import("/js/core/typed.js");
      const shown = (found) => ("value" in found ? found.value : found.doubt ? "doubt" : "none");
      return cases.map(([text, large]) =>
        ["en", "es"].map((lang) => shown(parseNumber(text, lang, large ?? undefined))));
    }"""
    found = visit("icon.svg").evaluate(read, TYPED)
    assert [(*case[:2], *both) for case, both in zip(TYPED, found, strict=True)] == TYPED


def test_a_bad_value_is_marked_while_the_last_answer_stays(visit):
    page = visit(address(), "es")
    answered(page)
    good_usd = figure(page, "#npv")
    for field, text, reason in (
        ("loan", "700", "100%"),
        ("landed", "900.000", "no puede desembarcar"),
        ("quote", "2500", "estimación"),
        ("funds", "900,000", "¿Es 900 o 900000?"),
    ):
        page.fill(f"#{field}", text)
        page.wait_for_selector(f"#{field}[aria-invalid=true]")
        assert reason in page.inner_text(f"#{field}-fault")
        assert "desactualizada" in page.inner_text("#banner")
        assert figure(page, "#npv") == good_usd
        assert keys_and_flags(page) == []
        assert field != "loan" or violations(page) == []
        page.fill(f"#{field}", "")
        page.wait_for_selector("main:not(.stale)")


def test_a_late_reply_never_overwrites_a_newer_one(visit):
    page = visit(address())
    settled(page)
    held, sent = [], []

    def hold_the_first(route):
        sent.append(route.request)
        return route.continue_() if held else held.append(route)

    page.route("**/page/answer", hold_the_first)
    with page.expect_request("**/page/answer"):
        page.fill("#fish", "100")
    for price in ("200", "250", "300"):
        page.fill("#fish", price)
    held[0].continue_()
    answered(page)
    page.unroute("**/page/answer")
    assert figure(page, "#npv") == npv_usd(**{"market.fish_usd_per_t": 300})
    assert [json.loads(one.post_data)["settings"]["market.fish_usd_per_t"] for one in sent] == [
        100,
        300,
    ]


def test_the_keyboard_and_the_back_button(visit):
    page = visit(address())
    answered(page)
    best = page.inner_text("#vessel h2")
    page.focus(".map [tabindex='0']")
    for key in ("ArrowDown" if best.startswith("150") else "ArrowUp", "Enter"):
        page.keyboard.press(key)
    answered(page)
    assert page.inner_text("#vessel h2").startswith("200")
    assert page.evaluate("document.activeElement.ariaPressed") == "true"
    picked_usd = figure(page, "#npv")

    page.focus("#interest")
    page.keyboard.type("12.5")
    for key in ("Shift+Tab", "ArrowLeft"):
        page.keyboard.press(key)
    page.keyboard.press("Tab")
    page.reload()
    answered(page)
    assert (page.input_value("#interest"), page.input_value("#loan")) == ("12.5", "65")
    page.go_back()
    page.go_back()
    answered(page)
    assert (page.input_value("#interest"), figure(page, "#npv")) == ("10", picked_usd)


def test_funds_that_allow_no_vessel_and_a_damaged_address(visit):
    page = visit(address(SMALL | {"finance.max_equity_usd": 1000}), width=360)
    assert_sound(page, accessible=False)
    assert page.inner_text("#verdict h2") == "No vessel fits these limits"
    page.click(".map button >> nth=0")
    assert "own funds" in page.inner_text("#map [role=status]")

    page = visit(address(boat="{cut", view="constructor", pinned="7", quote='{"usd": []}'))
    page.click("[data-key=restart]")
    page.wait_for_selector("#npv")


def test_all_settings_are_there_in_plain_words_and_reach_the_answer(visit):
    page = visit(address(view="settings"), width=360)
    for lang in ("en", "es"):
        page.check(f"[data-key=lang-{lang}]")
        page.fill("#search", ".")
        assert page.locator(".setting:visible").count() > 200
        assert_sound(page, accessible=False)

    page.fill("#search", "TASA del séguro")
    page.fill("[id='setting-costs.insurance_rate']", "4")
    page.fill("#search", "costs.")
    page.click("[data-key='setting-costs.fixed_wages_usd-range']")
    page.fill("#line-name", "Hielo")
    page.select_option("#line-basis", index=1)
    page.click("[data-key=add-line]")
    page.keyboard.type("3")
    assert_sound(page)
    go(page, "answer")
    wages = {"distribution": "triangular", "low": 59_200, "mode": 74_000, "high": 88_800}
    costs = {"insurance_rate": 0.04, "lines.hielo.usd_per_t": 3}
    assert figure(page, "#npv") == npv_usd(costs=costs, uncertain={"costs.fixed_wages_usd": wages})


def test_a_fleet_s_tables_are_ticked_and_their_names_stay_text(visit):
    def drop(kind, *lines):
        content = "\n".join(lines).encode()
        page.set_input_files(
            f"#file-{kind}", {"name": f"../{MARKUP}.csv", "mimeType": "text/csv", "buffer": content}
        )

    name = MARKUP.replace('"', "'")
    page = visit(address(view="records"))
    page.check("[data-key=kind-true]")
    drop("vessels", f"barco;bodega (t);{name}", f"{name};150;x", "Ana;200;y")
    months = [f"2024-{month:02}" for month in range(1, 13)]
    rows = [
        f"{boat};{month};{fish}"
        for boat in (name, "Ana")
        for month in months
        for fish in ("Sardina;250", "Merluza;50")
    ]
    drop("landings", "barco;mes;especie;captura (t)", *rows)
    assert page.inner_text("#table-landings [data-total=tonnes]") == "7,200"
    page.uncheck("[data-key=mix-landings-species-Merluza]")
    page.wait_for_selector("#fit td:text-is('3,000')")
    assert page.inner_text("#table-landings [data-total=tonnes]") == "6,000"
    assert name in page.inner_text("#fit")
    assert page.locator("main img").count() == 0
    assert_sound(page, accessible=False)
