"""Filling a form template. What is put in is never searched for placeholders itself."""

import io
import itertools
from collections.abc import Callable, Mapping
from copy import deepcopy
from functools import partial

import docx
from docx.document import Document
from docx.parts.story import StoryPart

from tgo_portal.reports.fonts import ordinary_spelling
from tgo_portal.reports.word import page, pictures, source
from tgo_portal.reports.word.blocks import BlockWriter
from tgo_portal.reports.word.document import saved
from tgo_portal.reports.word.formatting import Formatting
from tgo_portal.reports.word.markup import Element, W, w
from tgo_portal.reports.word.target import Target

from . import placeholders, replacing, searching
from .excerpts import excerpt
from .look import FormStyles, restyle
from .room import room_at
from .searching import Placeholder, TemplateParagraph

NOTHING = "—"
_MORE_THAN_TEXT = (
    ".//w:r/*[not(self::w:rPr or self::w:t or self::w:tab or self::w:lastRenderedPageBreak)]"
    " | .//m:oMath | .//w:bookmarkStart | .//w:bookmarkEnd | w:pPr/w:pageBreakBefore"
)


def fill(template: bytes, texts: Mapping[str, str], html: str, notice: str = "") -> bytes:
    """Fill a template with the texts, and with the tables, sections and pictures of the HTML."""
    document = docx.Document(io.BytesIO(template))
    root = source.parse(ordinary_spelling(html))
    filler = FormFiller(document, texts, root)
    paragraphs = list(searching.paragraphs(document))
    names = {one.name for paragraph in paragraphs for one in paragraph.placeholders}
    for paragraph in paragraphs:
        for placeholder in reversed(paragraph.placeholders):  # so that no position moves
            filler.replace(paragraph, placeholder)
    for words in page.watermark_words(root):
        _add_to_every_page(document, partial(page.watermark, words))
    if notice:
        document.core_properties.comments = notice
        if placeholders.COPY_NOTICE not in names:
            _add_to_every_page(document, partial(page.margin_note, notice))
    return saved(document)


class FormFiller:
    def __init__(self, document: Document, texts: Mapping[str, str], root: Element) -> None:
        self.document, self.texts, self.root = document, texts, root
        self.styles = FormStyles(document)
        self.ids = itertools.count(max(part.next_id for part in searching.stories(document)))

    def replace(self, paragraph: TemplateParagraph, placeholder: Placeholder) -> None:
        name, place = placeholder.name, replacing.cut_out(paragraph.element, placeholder)
        if name == placeholders.LOGO:
            replacing.put(place, self._logo(paragraph))
        elif placeholders.is_block(name) and (blocks := self._blocks(paragraph, name, place)):
            replacing.put(place, [])
            _insert_after(paragraph.element, blocks)
        else:
            text = ordinary_spelling(self.texts.get(name) or NOTHING)
            replacing.put(place, replacing.text_runs(place, text))

    def _logo(self, paragraph: TemplateParagraph) -> list[Element]:
        target = Target(paragraph.part, ids=self.ids)
        room = room_at(self.document, paragraph.element)
        found = [img for one in self.root.find_class("logo") for img in one.iter("img")]
        return [w("r", pictures.drawing(target, img, room)) for img in found[:1]]

    def _blocks(self, paragraph: TemplateParagraph, name: str, place: Element) -> list[Element]:
        typeface = self.styles.typeface_of(place)
        style_id = partial(self.styles.style_id, typeface=typeface)
        writer = BlockWriter(Target(paragraph.part, style_id, self.ids))
        formatting = Formatting(room_at(self.document, paragraph.element), typeface.scale)
        blocks = writer.flow(excerpt(self.root, name), formatting)
        for block in blocks:
            restyle(block, typeface)
            if block.tag == f"{W}p" and block.style.startswith("ReportBodyText"):
                _align_like(block, paragraph.element)
        return blocks


def _align_like(block: Element, paragraph: Element) -> None:
    if block.pPr.jc is None:
        block.pPr.extend(map(deepcopy, paragraph.xpath("w:pPr/w:ind | w:pPr/w:jc")))


def _insert_after(paragraph: Element, blocks: list[Element]) -> None:
    """Put the blocks in the paragraph's place, or after it if it holds anything else."""
    for section in paragraph.xpath("w:pPr/w:sectPr"):  # which must still end its section
        blocks.append(w("p", w("pPr", section)))
    for block in reversed(blocks):
        paragraph.addnext(block)
    has_text = any((one.text or "").strip() for one in searching.text_elements(paragraph))
    if not has_text and not paragraph.xpath(_MORE_THAN_TEXT):
        paragraph.getparent().remove(paragraph)


def _add_to_every_page(document: Document, drawing: Callable[[int], Element]) -> None:
    """Anchor a floating drawing, which takes its own number, in each header that is shown."""
    parts: dict[StoryPart, None] = {}
    for section in document.sections:
        shown = [section.header]
        if section.different_first_page_header_footer:
            shown.append(section.first_page_header)
        if document.settings.odd_and_even_pages_header_footer:
            shown.append(section.even_page_header)
        parts |= dict.fromkeys(header.part for header in shown)
    for number, part in enumerate(parts, 1):
        if part.element.find(f"{W}p") is None:
            part.element.append(w("p"))
        part.element.find(f"{W}p").append(drawing(number))
