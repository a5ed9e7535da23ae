"""Making the XML elements of a Word file."""

import re
from typing import Any

from docx.oxml.ns import nsmap
from docx.oxml.parser import oxml_parser

Element = Any  # of lxml, which has no type annotations

W = f"{{{nsmap['w']}}}"
TWIPS_PER_MM = 56.7
EMU_PER_TWIP = 635

_NAMESPACES = {"w": nsmap["w"]}
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def w(tag: str, *children: Element | None, **attributes: object) -> Element:
    """Make an element of WordprocessingML. Give the children in the order that its schema has."""
    named = {W + name: str(value) for name, value in attributes.items()}
    element = oxml_parser.makeelement(W + tag, named, _NAMESPACES)
    for child in children:
        if child is not None:
            element.append(child)
    return element


def text_element(words: str, tag: str = "t") -> Element:
    element = w(tag)
    element.text = words
    element.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
    return element


def field_mark(kind: str) -> Element:
    """Make the run at which a field has its `begin`, its `separate` or its `end`."""
    return w("r", w("fldChar", fldCharType=kind))


def field_start(instruction: str) -> list[Element]:
    code = w("r", text_element(f" {instruction} ", "instrText"))
    return [field_mark("begin"), code, field_mark("separate")]


def field(instruction: str, shown: str) -> list[Element]:
    return [*field_start(instruction), w("r", text_element(shown)), field_mark("end")]


def writable(text: str) -> str:
    """Replace with a space each character that XML forbids."""
    return _FORBIDDEN.sub(" ", text)
