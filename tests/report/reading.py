"""What a reader sees of a page."""

import base64
import html
import re

ENGLISH = re.compile(
    r"\b(the|of|and|with|year|years|lives|mean|hold|fish|price|best|design|IRR|NPV|kn|share)\b",
    re.IGNORECASE,
)


def words(page, section=None):
    """The visible text of the page, or of one section, without what is shown as it is typed."""
    if section:
        page = re.search(rf'<section id="{section}">.*?</section>', page, re.DOTALL)[0]
    bare = re.sub(r"<(style|code)\b.*?</\1>|<[^>]+>", " ", page, flags=re.DOTALL)
    return " ".join(html.unescape(bare).split())


def lettering(page):
    """The text in the figures. An SVG keeps each piece in a comment beside its outlines."""
    pictures = re.findall(r"data:image/svg\+xml;base64,([^\"]+)", page)
    drawn = "".join(base64.b64decode(picture).decode() for picture in pictures)
    return html.unescape(" ".join(re.findall(r"<!-- (.*?) -->", drawn)))


def dollars(cell):
    return float(cell.en.replace("$", "").replace(",", ""))
