"""Retake docs/images/page.png: python -m docs.picture"""

import io
import tempfile
from pathlib import Path

from PIL import Image

from benchmarks.driving import Server, chromium, settled

PICTURE = Path(__file__).parent / "images/page.png"

with tempfile.TemporaryDirectory() as folder, chromium() as browser, Server(Path(folder)) as server:
    size = {"width": 1400, "height": 940}
    page = browser.new_page(viewport=size, device_scale_factor=1.5, locale="en-US")
    page.goto(server.url)
    settled(page)
    shot = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
shot.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=2, dither=Image.Dither.NONE).save(
    PICTURE, optimize=True
)
print(f"{PICTURE}: {PICTURE.stat().st_size / 1000:.0f} KB")
