"""Reading the HTML of a document."""

import re
from collections.abc import Iterator

import lxml.html

from .markup import Element, writable

HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_BLOCKS = frozenset(
    {*HEADINGS, "p", "div", "ul", "ol", "li", "dl", "dt", "dd", "table", "figure", "figcaption"}
    | {"header", "footer", "main", "section", "article", "aside", "nav", "blockquote", "address"}
    | {"pre", "hr", "caption"}
)
_NUMBERED_CHARACTER = re.compile(r"&#(?:x0*([0-9a-f]{1,6})|0*([0-9]{1,7}));", re.IGNORECASE)
_SPACES = re.compile(r"[ \t\r\n]+")


def parse(html: str) -> Element:
    """Return the root of the HTML, without anything that a reader would not see."""
    parser = lxml.html.HTMLParser(remove_comments=True, remove_pis=True, huge_tree=True)
    text = _NUMBERED_CHARACTER.sub(_writable_reference, writable(html))
    root = lxml.html.document_fromstring(f"{text}<div></div>", parser)  # so that there is a body
    for unseen in list(root.iter("script", "style", "template")):
        unseen.drop_tree()
    return root


def classes(element: Element) -> list[str]:
    names: list[str] = element.get("class", "").split()
    return names


def is_block(element: Element) -> bool:
    return element.tag in _BLOCKS or any(map(is_block, element))


def contents(element: Element) -> Iterator[str | Element]:
    """Yield the element's texts and children, in order."""
    if element.text:
        yield element.text
    for child in element:
        yield child
        if child.tail:
            yield child.tail


def single_spaced(text: str) -> str:
    return _SPACES.sub(" ", text)


def words(element: Element) -> str:
    return single_spaced(" ".join(element.itertext())).strip()


def _writable_reference(reference: re.Match[str]) -> str:
    code = int(reference[1], 16) if reference[1] else int(reference[2])
    is_allowed = code > 0xFFFF or writable(chr(code)) == chr(code)
    return reference[0] if is_allowed else " "
