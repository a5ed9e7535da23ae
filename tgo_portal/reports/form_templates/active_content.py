"""Refusing whatever in a Word file would run, fetch or carry something else.

A filled form goes to other people, who open it on their own computers. So parts and fields are
allowed by name, and any other is refused.
"""

import re
from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from docx.document import Document
from docx.opc.part import Part
from docx.oxml.parser import parse_xml
from lxml.etree import XMLSyntaxError

from tgo_portal.reports.word.markup import Element, W

from .opening import unreadable

# The last word of a relationship's type.
_HARMLESS_PARTS = re.compile(
    "officeDocument|glossaryDocument|styles|stylesWithEffects|settings|webSettings|printerSettings"
    "|theme|fontTable|font|numbering|header|footer|footnotes|endnotes|image|hdphoto|thumbnail"
    r"|comments\w*|people|customXml|customXmlProps|\w+-properties|diagram\w+|classificationlabels"
    "|intelligence|documenttasks"
)
_HARMLESS_FIELDS = re.compile(
    r"(PAGE|NUMPAGES|SECTION|SECTIONPAGES|TOC|TC|PAGEREF|REF|NOTEREF|SEQ|STYLEREF|LISTNUM|SYMBOL"
    r"|DATE|TIME|CREATEDATE|SAVEDATE|PRINTDATE|TITLE|SUBJECT|AUTHOR|FILENAME|DOCPROPERTY|EQ"
    r"|FORMTEXT|FORMCHECKBOX|FORMDROPDOWN)([\s\\].*)?"
    r"""|HYPERLINK\s+\\l\s+"?[\w.-]+"?(\s+\\[hz])*|=.*|""",  # a link within the file; a sum
    re.IGNORECASE | re.DOTALL,
)
_EMBEDDING = [W + name for name in ("object", "altChunk", "subDoc", "control", "mailMerge")]
_OLD_DRAWINGS = "{urn:schemas-microsoft-com:vml}*"
_INNER_FIELD = "…"


def check(document: Document) -> None:
    package = document.part.package
    for relationship in package.iter_rels():
        if relationship.is_external:
            raise _linked(relationship.target_ref)
        if not _HARMLESS_PARTS.fullmatch(relationship.reltype.rpartition("/")[2]):
            raise _embedded(relationship.target_ref.rpartition("/")[2])
    for part in package.iter_parts():
        if part.content_type.endswith("xml") and not part.content_type.startswith("image/"):
            _check_xml(_root(part))


def _root(part: Part) -> Element:
    try:
        root: Element = part.element if hasattr(part, "element") else parse_xml(part.blob)
    except XMLSyntaxError:
        raise unreadable() from None
    if root.getroottree().docinfo.doctype:
        raise unreadable()
    return root


def _check_xml(root: Element) -> None:
    for element in root.iter(*_EMBEDDING):
        raise _embedded(element.tag.removeprefix(W))
    for shape in root.iter(_OLD_DRAWINGS):
        for name, address in shape.attrib.items():
            if name.lower().endswith(("src", "href")) and address and not address.startswith("#"):
                raise _linked(address)
    for instruction in _field_instructions(root):
        if not _HARMLESS_FIELDS.fullmatch(instruction.strip()) or "{{" in instruction:
            message = _("The field “%(field)s” could fetch or run something. Remove it.")
            raise ValidationError(message % {"field": _short(instruction)})


def _field_instructions(root: Element) -> Iterator[str]:
    """Yield each field's instruction whole, although runs divide it and fields nest."""
    yield from (field.get(f"{W}instr", "") for field in root.iter(f"{W}fldSimple"))
    unfinished: list[list[str] | None] = []  # None for a field that has reached its result
    for element in root.iter(f"{W}fldChar", f"{W}instrText", f"{W}delInstrText", f"{W}t"):
        kind, current = element.get(f"{W}fldCharType"), unfinished[-1] if unfinished else None
        if current is not None:
            current.append(_INNER_FIELD if kind == "begin" else element.text or "")
        if kind == "begin":
            unfinished.append([])
        elif kind and unfinished:
            yield "".join(unfinished.pop() or [])
            if kind == "separate":
                unfinished.append(None)
    yield from ("".join(pieces) for pieces in unfinished if pieces)


def _linked(address: str) -> ValidationError:
    message = _("The file links to “%(address)s”, outside itself. Remove the link.")
    return ValidationError(message % {"address": _short(address)})


def _embedded(name: str) -> ValidationError:
    message = _(
        "The file holds an embedded object or chart (%(name)s). Remove it, or replace it with a "
        "picture."
    )
    return ValidationError(message % {"name": _short(name)})


def _short(text: str) -> str:
    return Truncator(text.strip()).chars(80)
