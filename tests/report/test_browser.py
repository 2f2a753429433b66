"""Every kind of page, laid out by headless Chromium at a phone's width and at a desk's."""

import html
import json
import os
import re
import subprocess

import pytest

from tests.browser import CHROMIUM, FLAGS

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="There is no Chromium on the PATH.")

HEADLESS = [
    *("--headless", "--no-first-run", "--disable-sync", "--hide-scrollbars"),
    *["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0),
]
PHONE_PX, DESK_PX = 340, 1100
#: A page with every fault, to show that each would be seen.
FAULTY = '<img src="missing.png"><div class="scroll"><p style="width: 2000px">wide</p></div>'

#: The policy blocks anything that is not in the page itself, and the frames inherit it.
HARNESS = """<!DOCTYPE html><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src data: 'unsafe-inline'">
<script>
onload = () => setTimeout(() => {
  const found = {};
  for (const frame of document.querySelectorAll("iframe")) {
    const page = frame.contentDocument, images = [...page.images];
    found[frame.id] = {
      overflow_px: page.documentElement.scrollWidth - frame.width,
      scrolling_tables: [...page.querySelectorAll(".scroll")]
        .filter(box => box.scrollWidth > box.clientWidth).length,
      pictures: images.length,
      undecoded: images.filter(image => !image.naturalWidth).length,
      requests: frame.contentWindow.blocked,
      verdict_top_px: page.querySelector(".verdict")?.getBoundingClientRect().top,
    };
  }
  document.body.textContent = JSON.stringify(found);
}, 100);
</script>
"""
LISTENER = """<script>var blocked = [];
addEventListener("securitypolicyviolation", event => blocked.push(event.blockedURI));</script>"""


@pytest.fixture(scope="module")
def laid_out(pages, tmp_path_factory):
    folder = tmp_path_factory.mktemp("browser")
    frames = [
        f'<iframe id="{name} {width}" width="{width}" height="700" '
        f'srcdoc="{html.escape(LISTENER + page)}"></iframe>'
        for name, page in (pages | {"faulty": FAULTY}).items()
        for width in (PHONE_PX, DESK_PX)
    ]
    harness = folder / "harness.html"
    harness.write_text(HARNESS + "".join(frames), encoding="utf-8")
    arguments = [f"--user-data-dir={folder / 'profile'}", "--virtual-time-budget=5000"]
    done = subprocess.run(
        [CHROMIUM, *FLAGS, *HEADLESS, *arguments, "--dump-dom", harness.as_uri()],
        capture_output=True,
        check=True,
        encoding="utf-8",
        timeout=120,
    )
    return json.loads(re.search(r"<body>(.*)</body>", done.stdout, re.DOTALL)[1])


def test_the_harness_sees_a_faulty_page(laid_out):
    seen = laid_out[f"faulty {DESK_PX}"]
    assert seen["overflow_px"] > 0
    assert seen["scrolling_tables"] == seen["undecoded"] == len(seen["requests"]) == 1


@pytest.mark.parametrize("width", [PHONE_PX, DESK_PX])
def test_every_page_fits_and_needs_nothing_else(laid_out, pages, width):
    for name in pages:
        seen = laid_out[f"{name} {width}"]
        assert seen["overflow_px"] <= 0, name
        assert seen["pictures"] >= 2, name
        assert (seen["undecoded"], seen["requests"]) == (0, []), name
        assert seen["verdict_top_px"] < 200, name


def test_no_table_scrolls_at_a_desk(laid_out, pages):
    assert not any(laid_out[f"{name} {DESK_PX}"]["scrolling_tables"] for name in pages)
