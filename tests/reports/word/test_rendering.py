"""HTML as a Word file."""

import io
import re
from dataclasses import replace
from decimal import Decimal

import docx
import lxml.html
import openpyxl
import pytest
from PIL import Image

from methodologies.engine.text import same
from tests.reports import farms
from tests.reports.dossiers import bundled, provisional
from tests.reports.word.reading import lines, members, rows, select, text_of
from tgo_portal.core import files
from tgo_portal.core.charts import ChartValues, line_chart
from tgo_portal.reports.documents import render_word
from tgo_portal.reports.report import render_html
from tgo_portal.reports.word import to_docx

# The orders that the schema of WordprocessingML gives to the properties that we use.
ORDERS = {
    "pPr": "pStyle keepNext pageBreakBefore widowControl numPr pBdr shd tabs spacing ind jc "
    "outlineLvl",
    "rPr": "rFonts b bCs i iCs color sz szCs u shd vertAlign cs lang",
    "tcPr": "tcW gridSpan vMerge tcBorders shd vAlign",
    "tblPr": "tblStyle tblW tblBorders tblLayout tblCellMar",
    "style": "name basedOn next qFormat pPr rPr tblPr",
    "sectPr": "pgSz pgMar titlePg",
}


@pytest.fixture(scope="module")
def report():
    return render_word(bundled(), "th")


def letters(text):
    return re.sub(r"\s", "", text)


@pytest.mark.parametrize(
    ("dossier", "language"),
    [(bundled, "th"), (provisional, "en"), (lambda: farms.project(*[farms.farm(90, 5)] * 4), "en")],
)
def test_it_has_the_words_of_the_pdfs_html_in_their_order(dossier, language):
    html = render_html(dossier(), language)
    body = lxml.html.fromstring(html).body
    for drawn in body.xpath(".//svg | .//nav"):
        drawn.drop_tree()
    written = "".join(select(to_docx(html), "//w:t[not(ancestor::w:sdt)]/text()"))
    assert letters(written) == letters(body.text_content())


def test_the_contents_list_and_link_to_the_real_headings(report):
    styled = [(p.style.name, p.text) for p in docx.Document(io.BytesIO(report)).paragraphs]
    headings = [text for style, text in styled if style in ("Heading 1", "Heading 2")]
    assert len(headings) > 8
    assert [text_of(link) for link in select(report, "//w:sdt//w:hyperlink")] == headings
    assert select(report, "//w:hyperlink/@w:anchor") == select(report, "//w:bookmarkStart/@w:name")
    assert select(report, "//w:instrText/text()")[0].split()[0] == "TOC"


def test_thai_is_a_complex_script(report):
    runs = select(report, "//w:r[w:t]")
    thai = [run for run in runs if re.search("[ก-๛]", text_of(run))]
    assert len(thai) > 100
    assert len(select(report, "//w:r[w:t][w:rPr/w:cs]")) == len(thai)
    lonely = "//w:rPr[w:b and not(w:bCs) or w:sz and not(w:szCs) or w:i and not(w:iCs)]"
    assert select(report, lonely, "word/") == []
    defaults = "//w:rPrDefault//w:rFonts/@w:cs | //w:rPrDefault//w:lang/@w:bidi"
    assert select(report, defaults, "word/styles") == ["Sarabun", "th-TH"]


@pytest.mark.parametrize("tag", ORDERS)
def test_properties_are_in_the_schemas_order(report, tag):
    found = select(report, f"//w:{tag}", "word/")
    assert found
    for element in found:
        names = [child.tag.partition("}")[2] for child in element]
        names = [name for name in names if not name.endswith("Reference")]
        assert names == [name for name in ORDERS[tag].split() if name in names]


def test_the_page_its_numbers_and_the_properties(report):
    document = docx.Document(io.BytesIO(report))
    section, properties = document.sections[0], document.core_properties
    assert (round(section.page_width.mm), round(section.page_height.mm)) == (210, 297)
    assert (properties.title, properties.author) == (bundled().title.th, "Example Energy Co., Ltd.")
    assert set(select(report, "//w:instrText/text()", "word/footer")) == {" PAGE ", " NUMPAGES "}


def test_a_draft_is_marked_and_a_submitted_version_says_that_it_is_a_copy():
    draft, copy = render_word(provisional(), "en"), render_word(bundled(), "en")
    assert set(select(draft, "//@string", "word/header")) == {"Draft, provisional"}
    assert select(copy, "//@string", "word/header") == []
    notice = "An editable copy of submission 2. The submitted PDF is the record."
    assert lines(copy, "word/footer").count(notice) == 2  # the cover's and the other pages'
    assert "record" not in "".join(lines(draft, "word/footer"))


def test_users_text_stays_text():
    title = "{{ x }} <w:p> & </w:t>\x00\x0b\ufffe" + "ก" * 300
    content = render_word(replace(bundled(), title=same(title)), "en")
    assert "{{ x }} <w:p> & </w:t> " + "ก" * 300 in lines(content)


def test_an_unknown_element_keeps_its_words():
    html = (
        "a<x-y>b<p>c&#1;</p></x-y><dl><dt>d<dd>e</dl><svg><text>f</text></svg><hr>"
        '<img src="unknown.png" alt="g"><table><caption>h</caption></table><nav>i</nav>'
    )
    assert lines(to_docx(html)) == ["a", "b", "c", "d", "e", "f", "g", "h", "i"]


def test_emphasis_and_spaces():
    content = to_docx(
        "<p> BE<sub>y</sub>\n = 10<sup>−3</sup> <em>so </em> <strong>far</strong> </p>"
    )
    assert lines(content) == ["BEy = 10−3 so far"]
    marked = ("w:vertAlign/@w:val='subscript'", "w:vertAlign/@w:val='superscript'", "w:i", "w:b")
    found = [select(content, f"//w:r[w:rPr[{mark}]]/w:t/text()")[0] for mark in marked]
    assert found == ["y", "−3", "so", "far"]


def test_lists_nest_and_each_counts_afresh():
    content = to_docx('<ol><li>a<ul><li>b</ul><li><p>c</p><p>d</p></ol><ol start="4"><li>e</ol>')
    assert select(content, "//w:numId/@w:val") == ["1", "2", "1", "3"]
    assert select(content, "//w:ilvl/@w:val") == ["0", "1", "0", "0"]
    first_levels = "//w:lvl[@w:ilvl=0]/w:start/@w:val | //w:lvl[@w:ilvl=0]/w:numFmt/@w:val"
    expected = ["1", "decimal", "1", "bullet", "4", "decimal"]
    assert select(content, first_levels, "word/numbering") == expected


def test_a_tables_head_repeats_and_its_cells_merge():
    content = to_docx(
        '<table><thead><tr><th class="w52">A<th colspan="2">B</thead>'
        '<tr><td rowspan="2">c<td>d<td>e<tr><td>f</table>'
    )
    assert rows(content) == [["A", "B"], ["c", "d", "e"], ["", "f", ""]]
    assert [text_of(row) for row in select(content, "//w:tr[w:trPr/w:tblHeader]")] == ["AB"]
    assert select(content, "//w:vMerge/@w:val") == ["restart", "continue"]
    widths = [int(width) / 56.7 for width in select(content, "//w:gridCol/@w:w")]
    assert widths == pytest.approx([172 * 0.52, 172 * 0.24, 172 * 0.24], abs=0.1)


def test_a_column_widens_rather_than_break_a_figure():
    content = to_docx('<table><tr><td class="w6">123,456,789.00<td>words</table>')
    assert int(select(content, "//w:gridCol/@w:w")[0]) / 56.7 > 22


def test_a_chart_can_be_edited_and_a_missing_reading_is_no_zero():
    values = ChartValues("=ไฟฟ้า", [Decimal("1.5"), None, Decimal(3)])
    content = to_docx(line_chart("Power", ["ม.ค.", "ก.พ.", "มี.ค."], values))
    assert select(content, "//c:cat//c:v/text()", "word/charts") == ["ม.ค.", "ก.พ.", "มี.ค."]
    assert select(content, "//c:val//c:pt/@idx", "word/charts") == ["0", "2"]
    book = openpyxl.load_workbook(io.BytesIO(members(content)["word/embeddings/chart1.xlsx"]))
    assert [cell.value for cell in book.active["B"]] == ["=ไฟฟ้า", 1.5, None, 3]
    assert book.active["B1"].data_type == "s"


@pytest.mark.parametrize(("asked", "millimetres"), [(96, 25.4), (4000, 172)])
def test_a_picture_has_its_width_if_there_is_room(asked, millimetres):
    Image.new("RGB", (400, 200)).save(picture := io.BytesIO(), "JPEG")
    address = f"picture:{files.store(picture.getvalue())}"
    content = to_docx(f'<figure><img src="{address}" width="{asked}"><figcaption>Flare</figure>')
    [shape] = docx.Document(io.BytesIO(content)).inline_shapes
    assert (shape.width.mm, shape.height.mm) == pytest.approx((millimetres, millimetres / 2), 0.01)
    assert select(content, "//w:pStyle/@w:val") == ["Picture", "Caption"]
    assert picture.getvalue() in members(content).values()


def test_an_exponent_stays_raised_throughout():
    content = to_docx("<p>e<sup>−k<sub>j</sub></sup></p>")
    assert select(content, "//w:vertAlign/@w:val") == ["superscript", "superscript"]
