"""One real server and one real browser, for all the page's tests."""

from functools import cache

import httpx
import pytest
from playwright.sync_api import sync_playwright

from benchmarks.driving import PATIENCE_MS, Server
from tests.browser import CHROMIUM, FLAGS


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("page")) as started:
        yield started


@pytest.fixture
def client(server):
    with httpx.Client(base_url=server.url, timeout=PATIENCE_MS / 1000, trust_env=False) as opened:
        yield opened


@pytest.fixture(scope="package")
def tabs(server):
    """A tab for each language of the browser, as a new one is slow, and the faults seen in any."""
    if CHROMIUM is None:
        pytest.skip("There is no Chromium on the PATH.")
    faults = []

    def requested(request):
        if not request.url.removeprefix("blob:").startswith((f"{server.url}/", "data:")):
            faults.append(request.url)

    @cache
    def tab(locale):
        context = browser.new_context(locale=locale, reduced_motion="reduce")
        context.set_default_timeout(PATIENCE_MS)
        context.on("console", lambda message: faults.append(message.text))
        context.on("weberror", lambda error: faults.append(str(error.error)))
        context.on("request", requested)
        return context.new_page()

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS)
        yield tab, faults


@pytest.fixture
def visit(tabs, server):
    """Open the page. The test fails on anything in the console, or any request to elsewhere."""
    (tab, faults), opened, expected = tabs, set(), []
    # Leaving for about:blank would cost the browser a new process each time.
    away = f"{server.url}/icon.svg"

    def open_page(address="", lang="en", width=1280, expecting=()):
        page = tab({"en": "en-GB", "es": "es-EC"}[lang])
        opened.add(page)
        expected.extend(expecting)
        page.goto(away)
        page.set_viewport_size({"width": width, "height": 900})
        page.goto(f"{server.url}/{address}")
        return page

    yield open_page
    for page in opened:
        page.goto(away)
    seen, faults[:] = faults[:], []
    assert [fault for fault in seen if not any(word in fault for word in expected)] == []
