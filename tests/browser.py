"""How the tests start Chromium: with no traffic of its own, and no work that they do not need."""

from benchmarks.driving import CHROMIUM as CHROMIUM

#: This list replaces Playwright's, so it repeats those that would use the network.
_FEATURES_OFF = (
    *("AimEnabled", "HttpsUpgrades", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying"),
    *("OptimizationHints", "PaintHolding", "PreconnectToSearch"),
    # Even headless, the address bar is a set of web pages, which take a third of the time.
    *("InitialWebUI", "WebUIOmniboxAimPopup", "WebUIOmniboxPopup", "WebUIReloadButton"),
)
FLAGS = [
    *("--disable-background-networking", "--disable-component-update", "--disable-quic"),
    *("--disable-gpu", f"--disable-features={','.join(_FEATURES_OFF)}"),
    "--js-flags=--no-opt --no-maglev",  # No script runs long enough to repay its optimising.
]
