"""What must hold of the page in any state."""

import json
import re
from urllib.parse import urlencode

from axe_playwright_python.sync_playwright import Axe

from benchmarks.driving import settled

#: Few designs and simulations, so that a preview and a full run are the same and are quick.
SMALL = {"design.hold_t": [150, 200, 250], "design.speed_kn": [10, 11], "simulation.lives": 60}
_KEY_OR_FLAG = re.compile(
    r"(?<!\w)--[a-z]+|\b[a-z]+(?:[._][a-z]+)+\b|`|undefined|NaN|\bnull\b|\[object"
)
#: All the text, open or folded away, and what is only spoken. The user's own is left out.
_ALL_TEXT = """() => {
  const page = document.body.cloneNode(true);
  page.querySelectorAll(".key, .folder, .rows td, textarea").forEach(each => each.remove());
  const parts = [], walker = document.createTreeWalker(page, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) parts.push(walker.currentNode.data);
  for (const name of ["aria-label", "title", "placeholder"])
    page.querySelectorAll(`[${name}]`).forEach(each => parts.push(each.getAttribute(name)));
  return parts.join(" ");
}"""
_VIOLATIONS = """async () => (await axe.run({resultTypes: ["violations"]})).violations
  .map(one => [one.id, one.nodes[0].html.slice(0, 160)])"""


def address(settings=SMALL, **state):
    state["settings"] = settings
    return "#" + urlencode(
        {k: v if isinstance(v, str) else json.dumps(v) for k, v in state.items()}
    )


def figure(page, selector):
    return float(page.get_attribute(selector, "data-value"))


def go(page, view):
    page.click(f"#nav-{view}")
    settled(page)


def keys_and_flags(page):
    text = re.sub(r"\S+\.(xlsx|csv|yaml)", "", page.evaluate(_ALL_TEXT))
    return _KEY_OR_FLAG.findall(text)


def violations(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    return page.evaluate(_VIOLATIONS)


def assert_sound(page, accessible=True):
    """It names no key or flag, fits its width, and passes every rule of axe-core."""
    settled(page)
    assert not (found := keys_and_flags(page)), found
    assert page.evaluate("document.documentElement.scrollWidth - innerWidth") <= 0
    assert not (found := accessible and violations(page)), found
