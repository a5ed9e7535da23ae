"""Finding the placeholders in a Word file, however its runs divide them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE
from docx.opc.part import PartFactory
from docx.parts.story import StoryPart

from tgo_portal.reports.word.markup import Element, W

PLACEHOLDER = re.compile(r"\{\{([^{}]*)\}\}")
_BRACE = re.compile("[{}]")
_UNSEEN = re.compile("[\u200b-\u200d\u2060\ufeff]")  # Thai text often holds zero-width spaces

# python-docx would leave these two as bytes.
PartFactory.part_type_for[CONTENT_TYPE.WML_FOOTNOTES] = StoryPart
PartFactory.part_type_for[CONTENT_TYPE.WML_ENDNOTES] = StoryPart


class Placeholder(NamedTuple):
    name: str
    start: int  # in the paragraph's text
    end: int


class TemplateParagraph(NamedTuple):
    part: StoryPart
    element: Element
    text: str

    @property
    def placeholders(self) -> list[Placeholder]:
        matches = PLACEHOLDER.finditer(self.text)
        return [Placeholder(_UNSEEN.sub("", one[1]).strip(), *one.span()) for one in matches]

    def ends_with(self, placeholder: Placeholder) -> bool:
        return not _UNSEEN.sub("", self.text[placeholder.end :]).strip()


def stories(document: Document) -> list[StoryPart]:
    """Return the parts that hold text: the body, headers, footers, notes and comments."""
    return [part for part in document.part.package.iter_parts() if isinstance(part, StoryPart)]


def paragraphs(document: Document) -> Iterator[TemplateParagraph]:
    """Yield each paragraph that has a brace in it, in tables and text boxes too."""
    for part in stories(document):
        braces = (one for one in part.element.iter(f"{W}t") if _BRACE.search(one.text or ""))
        for element in dict.fromkeys(map(_paragraph_of, braces)):
            if element is not None:
                text = "".join(one.text or "" for one in text_elements(element))
                yield TemplateParagraph(part, element, text)


def text_elements(paragraph: Element) -> list[Element]:
    """Return the paragraph's own texts, without those of a text box that is anchored in it."""
    return [one for one in paragraph.iter(f"{W}t") if _paragraph_of(one) is paragraph]


def _paragraph_of(text: Element) -> Element | None:
    return next(text.iterancestors(f"{W}p"), None)
