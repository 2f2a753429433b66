"""One real server and one real browser, for all the page's tests."""

import httpx
import pytest

from benchmarks.driving import CHROMIUM, PATIENCE_MS, Server, chromium


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("page")) as started:
        yield started


@pytest.fixture
def client(server):
    with httpx.Client(base_url=server.url, timeout=PATIENCE_MS / 1000, trust_env=False) as opened:
        yield opened


@pytest.fixture(scope="package")
def browser():
    if CHROMIUM is None:
        pytest.skip("There is no Chromium on the PATH.")
    with chromium() as launched:
        yield launched


@pytest.fixture
def visit(browser, server):
    """Open the page. The test fails on anything in the console, or any request to elsewhere."""
    contexts, faults = [], []

    def open_page(address="", locale="en-US", width=1280, expecting=()):
        def complain(text):
            if not any(word in text for word in expecting):
                faults.append(text)

        def requested(request):
            if not request.url.removeprefix("blob:").startswith((f"{server.url}/", "data:")):
                faults.append(request.url)

        viewport = {"width": width, "height": 900}
        context = browser.new_context(locale=locale, viewport=viewport, reduced_motion="reduce")
        context.set_default_timeout(PATIENCE_MS)
        context.on("console", lambda message: complain(message.text))
        context.on("weberror", lambda error: complain(str(error.error)))
        context.on("request", requested)
        contexts.append(context)
        page = context.new_page()
        page.goto(f"{server.url}/{address}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
