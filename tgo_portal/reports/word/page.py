"""The page: A4, with a running header and footer, page numbers and a draft's watermark."""

from collections.abc import Iterable

from docx.document import Document
from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.shared import Mm

from .markup import TWIPS_PER_MM, Element, field, w
from .runs import GREY, RunFormat, text_runs
from .source import single_spaced

TEXT_WIDTH = round(172 * TWIPS_PER_MM)

# Word's "Remove Watermark" knows a watermark by this id, and 136 is its shape of plain text.
_WATERMARK = f"""<w:pict {nsdecls("w")} xmlns:v="urn:schemas-microsoft-com:vml"
    xmlns:o="urn:schemas-microsoft-com:office:office">
  <v:shapetype id="_x0000_t136" coordsize="21600,21600" o:spt="136"
      path="m0,0l21600,0m0,21600l21600,21600e">
    <v:path textpathok="t"/><v:textpath on="t" fitshape="t"/>
  </v:shapetype>
  <v:shape id="PowerPlusWaterMarkObject{{number}}" type="#_x0000_t136" o:allowincell="f"
      fillcolor="#e4e8e6" stroked="f"
      style="position:absolute;margin-left:0;margin-top:0;width:400pt;height:130pt;rotation:320;\
z-index:-1;mso-position-horizontal:center;mso-position-horizontal-relative:margin;\
mso-position-vertical:center;mso-position-vertical-relative:margin">
    <v:fill opacity=".5"/><v:textpath style="font-family:Sarabun;font-size:1pt"/>
  </v:shape>
</w:pict>"""
# It floats at the paper's lower edge, below any usual footer, so it moves nothing on the page.
_MARGIN_NOTE = f"""<w:pict {nsdecls("w")} xmlns:v="urn:schemas-microsoft-com:vml"
    xmlns:o="urn:schemas-microsoft-com:office:office">
  <v:rect id="MarginNote{{number}}" o:allowincell="f" filled="f" stroked="f"
      style="position:absolute;margin-left:0;margin-top:0;width:400pt;height:26pt;z-index:-1;\
mso-position-horizontal:center;mso-position-horizontal-relative:page;\
mso-position-vertical:bottom;mso-position-vertical-relative:page">
    <v:textbox inset="0,0,0,0"><w:txbxContent/></v:textbox>
  </v:rect>
</w:pict>"""
_NOTE_FORMAT = RunFormat(size=8, colour=GREY)


def set_up(document: Document, root: Element, notice: str) -> None:
    """Lay the page out with the running texts that reports/pdf/base.html gives."""
    section = document.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.top_margin, section.bottom_margin = Mm(22), Mm(20)
    section.left_margin, section.right_margin = Mm(20), Mm(18)
    section.header_distance, section.footer_distance, section.gutter = Mm(10), Mm(9), Mm(0)
    section.different_first_page_header_footer = True
    headers = {section.first_page_header: "", section.header: _running(root, "title")}
    for number, (header, title) in enumerate(headers.items(), 1):
        status = text_runs(_running(root, "status"), RunFormat(bold=True))
        marks = [watermark(words, number) for words in watermark_words(root)]
        header.part.element[:] = [_line("Header", title, [*status, *marks])]
    for footer in (section.first_page_footer, section.footer):
        footer.part.element[:] = [_line("Footer", _running(root, "foot"), _page_number(root))]
        if notice:
            footer.part.element.append(_line("Footer", notice, []))


def watermark_words(root: Element) -> list[str]:
    """Return the words of the HTML's watermark, if it has one."""
    found = root.find_class("watermark")[:1]
    return [mark.get("aria-label") or _running(root, "status") for mark in found]


def watermark(words: str, number: int) -> Element:
    picture = parse_xml(_WATERMARK.format(number=number))
    picture[-1][-1].set("string", words)
    return w("r", picture)


def margin_note(words: str, number: int) -> Element:
    picture = parse_xml(_MARGIN_NOTE.format(number=number))
    properties = w("pPr", w("spacing", before=0, after=0), w("jc", val="center"))
    picture[0][0][0].append(w("p", properties, *text_runs(words, _NOTE_FORMAT)))
    return w("r", picture)


def _running(root: Element, part: str, attribute: str = "title") -> str:
    found = root.find_class(f"running-{part}")
    return single_spaced(found[0].get(attribute, "")).strip() if found else ""


def _page_number(root: Element) -> list[Element]:
    page, of = _running(root, "foot", "data-page"), _running(root, "foot", "data-of")
    return [
        *text_runs(f"{page} "),
        *field("PAGE", "1"),
        *text_runs(f" {of or '/'} "),
        *field("NUMPAGES", "1"),
    ]


def _line(style: str, left: str, right: Iterable[Element]) -> Element:
    tabs = w("tabs", w("tab", val="right", pos=TEXT_WIDTH))
    properties = w("pPr", w("pStyle", val=style), tabs)
    return w("p", properties, *text_runs(left), w("r", w("tab")), *right)
