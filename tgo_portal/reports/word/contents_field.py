"""The table of contents: Word's own field, already filled with a link to each heading.

Only the program that lays the pages out knows their numbers, so these are fields for it to fill.
"""

import zlib
from collections.abc import Callable, Iterable

from docx.oxml.parser import parse_xml

from .formatting import Formatting
from .markup import Element, field, field_mark, field_start, w
from .paragraphs import paragraph
from .runs import text_runs
from .source import HEADINGS, classes, words
from .target import Target

Flow = Callable[[Iterable[str | Element], Formatting], list[Element]]

_ALTERNATIVES = """<mc:AlternateContent
    xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"
    xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml">
  <mc:Choice Requires="w15"/><mc:Fallback/>
</mc:AlternateContent>"""


def write(target: Target, flow: Flow, nav: Element, formatting: Formatting) -> list[Element]:
    links = nav.xpath(".//a[starts-with(@href, '#')]")
    if not links:
        return flow([nav.text or "", *nav], formatting)
    title = formatting._replace(style="TOCHeading")
    titles = [paragraph(target, title, *text_runs(words(one))) for one in nav.iter(*HEADINGS)]
    entries = [_entry(target, link, formatting) for link in links]
    entries[0][1:1] = map(_for_word_alone, field_start(r'TOC \o "1-2" \h \z'))
    entries[-1].append(_for_word_alone(field_mark("end")))
    kind = w("docPartObj", w("docPartGallery", val="Table of Contents"), w("docPartUnique"))
    return [w("sdt", w("sdtPr", kind), w("sdtContent", *titles, *entries))]


def bookmark(target: Target, heading: Element, source: Element) -> None:
    """Mark a heading as the place that the contents link to."""
    number = next(target.ids)
    heading.insert(1, w("bookmarkStart", id=number, name=_bookmark_name(source.get("id"))))
    heading.append(w("bookmarkEnd", id=number))


def _entry(target: Target, link: Element, formatting: Formatting) -> Element:
    anchor = link.get("href").removeprefix("#")
    name = _bookmark_name(anchor)
    heading = link.getroottree().getroot().get_element_by_id(anchor, link)
    runs = [*text_runs(words(heading)), w("r", w("tab")), *field(rf"PAGEREF {name} \h", "")]
    style = formatting._replace(style="TOC2" if "minor" in classes(link) else "TOC1")
    entry = paragraph(target, style, w("hyperlink", *runs, anchor=name))
    entry.pPr.append(w("tabs", w("tab", val="right", leader="dot", pos=formatting.width)))
    return entry


def _for_word_alone(run: Element) -> Element:
    """Hide a mark of the contents field from LibreOffice, which fills no page number inside one."""
    alternatives = parse_xml(_ALTERNATIVES)
    alternatives[0].extend(list(run))
    run.append(alternatives)
    return run


def _bookmark_name(anchor: str) -> str:
    return f"_Toc{zlib.crc32(anchor.encode())}"
