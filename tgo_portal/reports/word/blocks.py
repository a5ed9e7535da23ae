"""Turning HTML into Word's paragraphs and tables.

An element that has no rule of its own is written as what it contains, so no words are lost.
"""

from collections.abc import Iterable

from . import contents_field, lists
from .formatting import Formatting
from .markup import Element, W
from .paragraphs import ParagraphWriter, gap, keep_with_next
from .source import HEADINGS, classes, contents, is_block
from .tables import TableWriter, side_by_side
from .target import Target

_UNBROKEN = {"whole", "monthly", "card"}  # classes of what stays on one page
_PAGE_ENDS = {"cover", "page-end"}


class BlockWriter:
    def __init__(self, target: Target) -> None:
        self.target = target

    def flow(self, items: Iterable[str | Element], formatting: Formatting) -> list[Element]:
        """Write a mixture of texts, inline elements and blocks."""
        blocks: list[Element] = []
        line, starts_page = ParagraphWriter(self.target, formatting), False
        for item in items:
            if isinstance(item, str) or not is_block(item):
                line.add(item, formatting)
                continue
            blocks += line.finish()
            line = ParagraphWriter(self.target, formatting)
            if written := self.block(item, formatting):
                if "closing" in classes(item):
                    self._keep_end_with_next(blocks)
                blocks += self._on_new_page(written) if starts_page else written
                starts_page = not _PAGE_ENDS.isdisjoint(classes(item))
        return blocks + line.finish()

    def block(self, element: Element, around: Formatting) -> list[Element]:
        names, formatting = classes(element), around.inside_block(element)
        blocks = self._by_kind(element, formatting)
        if element.tag != "table" and _stays_whole(element):
            keep_with_next(blocks[:-1])
        if "lead-in" in names:
            keep_with_next(blocks)
        if "working" in names:
            keep_with_next(blocks[:-1][:2])
            blocks.append(gap(self.target))
        if element.tag in HEADINGS and element.get("id") and blocks:
            contents_field.bookmark(self.target, blocks[0], element)
        return blocks

    def _by_kind(self, element: Element, formatting: Formatting) -> list[Element]:
        names = classes(element)
        if "photos" in names or "charts" in names:
            return side_by_side(self.target, self.flow, element, formatting)
        if element.tag == "table":
            return TableWriter(self.target, self.flow, element, formatting).write()
        if element.tag in ("ul", "ol"):
            return self._list(element, formatting)
        if element.tag == "nav":
            return contents_field.write(self.target, self.flow, element, formatting)
        if "halves" in names:
            spans = [self.flow([span], formatting) for span in element]
            return [block for blocks in spans for block in blocks]
        return self.flow(contents(element), formatting)

    def _list(self, element: Element, formatting: Formatting) -> list[Element]:
        number, level = lists.new_list(self.target, element), formatting.list_level
        style = "ListParagraph" if formatting.style == "BodyText" else formatting.style
        inside = formatting._replace(style=style, list_level=level + 1)
        blocks = []
        for item in contents(element):
            written = self.flow([item], inside)
            if written and written[0].tag == f"{W}p" and getattr(item, "tag", "") == "li":
                lists.mark(written[0], number, level)
            blocks += written
        return blocks

    def _on_new_page(self, blocks: list[Element]) -> list[Element]:
        first = blocks[0].find(f".//{W}p") if blocks[0].tag == f"{W}sdt" else blocks[0]
        if first.tag != f"{W}p":
            blocks.insert(0, first := gap(self.target))
        first.pPr.pageBreakBefore_val = True
        return blocks

    def _keep_end_with_next(self, blocks: list[Element]) -> None:
        keep_with_next([block for block in blocks[-1:] if block.tag == f"{W}p"])
        if len(blocks) > 1 and blocks[-2].tag == f"{W}tbl":
            keep_with_next([blocks[-2][-1]])


def _stays_whole(element: Element) -> bool:
    names = classes(element)
    return element.tag == "figure" or ("long" not in names and not _UNBROKEN.isdisjoint(names))
