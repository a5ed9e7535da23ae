"""A whole Word file: its styles, settings and properties, and the HTML's body."""

import io
from datetime import UTC, datetime

import docx
from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.package import Package
from docx.parts.document import DocumentPart

from tgo_portal.reports.fonts import ordinary_spelling

from . import page, source, styles, typeface
from .blocks import BlockWriter
from .formatting import Formatting
from .markup import Element, w
from .runs import PALE_GREY, RunFormat
from .target import Target

_EMPTY = f"<w:document {nsdecls('w', 'r')}><w:body><w:sectPr/></w:body></w:document>"
_LONGEST_PROPERTY = 255


def to_docx(html: str, notice: str = "") -> bytes:
    """Render a page that extends reports/pdf/base.html, with any notice at each page's foot."""
    root, document = source.parse(ordinary_spelling(html)), _empty_document()
    _define_styles(document)
    _set_options(document, has_contents=root.find(".//nav") is not None)
    _describe(document, root)
    typeface.embed(document)
    page.set_up(document, root, notice)
    for mark in root.find_class("watermark"):
        mark.drop_tree()
    writer = BlockWriter(Target(document.part))
    blocks = writer.flow(source.contents(root.body), Formatting(page.TEXT_WIDTH))
    document.element.body[:0] = blocks or [w("p")]
    return saved(document)


def saved(document: Document) -> bytes:
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


def _empty_document() -> Document:
    package, name = Package(), PackURI("/word/document.xml")
    part = DocumentPart(name, CONTENT_TYPE.WML_DOCUMENT_MAIN, parse_xml(_EMPTY), package)
    package.relate_to(part, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
    theme = docx.Document().part.part_related_by(RELATIONSHIP_TYPE.THEME)
    part.relate_to(theme, RELATIONSHIP_TYPE.THEME)
    return Document(part.element, part)


def _define_styles(document: Document) -> None:
    size, language = RunFormat(size=styles.BODY_SIZE), w("lang", val="en-GB", bidi="th-TH")
    runs = w("rPrDefault", w("rPr", typeface.font_element(), *size.properties(), language))
    paragraphs = w("pPrDefault", w("pPr", w("widowControl")))
    normal = w("style", w("name", val="Normal"), type="paragraph", default=1, styleId="Normal")
    own = [styles.style_element(name, style) for name, style in styles.STYLES.items()]
    for style in own:
        style.basedOn_val = "Normal"
    defaults = w("docDefaults", runs, paragraphs)
    table = styles.table_style_element(styles.TABLE_STYLE, ("bottom", "insideH"), PALE_GREY)
    document.styles.element[:] = [defaults, normal, *own, table]


def _set_options(document: Document, *, has_contents: bool) -> None:
    uri = "http://schemas.microsoft.com/office/word"
    current = w("compatSetting", name="compatibilityMode", uri=uri, val=15)
    document.settings.element[:] = [
        w("embedTrueTypeFonts"),
        w("updateFields", val=int(has_contents)),
        w("compat", w("applyBreakingRules"), current),
        w("themeFontLang", val="en-GB", bidi="th-TH"),
    ]


def _describe(document: Document, root: Element) -> None:
    said = {meta.get("name"): meta.get("content", "") for meta in root.iter("meta")}
    properties = document.core_properties
    properties.title = _property(root.findtext("head/title", ""))
    properties.subject = _property(said.get("description", ""))
    properties.author = _property(said.get("author", ""))
    properties.last_modified_by = _property(said.get("generator", ""))
    properties.language = root.get("lang", "")
    if created := said.get("dcterms.created"):
        properties.created = datetime.fromisoformat(created).replace(tzinfo=UTC)


def _property(text: str) -> str:
    return source.single_spaced(text).strip()[:_LONGEST_PROPERTY]
