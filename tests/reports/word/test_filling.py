"""Filling form templates, and refusing them."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from methodologies.engine.text import same
from tests.reports import farms
from tests.reports.dossiers import bundled, pdf_text, provisional
from tests.reports.word.reading import converted, lines, rows, select
from tests.reports.word.templates import field, paragraph, relationship, run, template
from tgo_portal.reports.documents import fill_form, render_word
from tgo_portal.reports.form_templates.checking import checked
from tgo_portal.reports.form_templates.filling import fill
from tgo_portal.reports.form_templates.sample import sample_template

TITLE = paragraph("{{ project.title }}")


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    return tmp_path_factory.mktemp("office")


@pytest.fixture(scope="module")
def filled(office):
    saved = converted(Path(__file__).with_name("form.fodt"), "docx", office)
    return fill_form(checked(saved, "report"), bundled(), "th")


def test_a_form_that_libreoffice_saved_is_filled_everywhere(filled):
    body = lines(filled)
    assert body[0] == f"ชื่อโครงการ: {bundled().title.th} (1 ม.ค. 2567 – 31 ธ.ค. 2567)"
    assert ["Developer", "Example Energy Co., Ltd."] in rows(filled)
    assert ["2567", "30,911.61", "62.53", "0.00", "30,849.07", "30,849"] in rows(filled)
    assert body.count("Credits: 30,729") == 2  # a text box is written twice, for old programs
    assert {"Both engines ran all year.", "Monitoring: ", "The end"} <= set(body)
    header = select(filled, "//w:t[not(ancestor::w:txbxContent)]/text()", "word/header")
    assert "".join(header) == "Example form · EXAMPLE-001"
    assert lines(filled, "word/footer")[0].startswith("ฉบับที่ส่งครั้งที่ 2 · ")
    assert "By Example Preparer" in "".join(lines(filled, "word/footnotes"))
    assert "{" not in "".join(lines(filled, "word/"))


def test_it_keeps_the_forms_look(filled):
    title = f"//w:r[w:t='{bundled().title.th}']/w:rPr[w:b][w:bCs][w:cs]/w:color/@w:val"
    assert select(filled, title) == ["1F3864"]
    [style] = select(filled, "//w:p[.='Both engines ran all year.']/w:pPr/w:pStyle/@w:val")
    look = f"//w:style[@w:styleId='{style}']/w:rPr/*/@*[name()='w:cs' or name()='w:val']"
    assert select(filled, look, "word/styles") == ["Laksaman", "22", "24"]
    inner, outer = (
        sum(map(int, select(filled, f"({path})[1]/w:tblGrid/*/@w:w")))
        for path in ("//w:tc/w:tbl", "//w:tbl")
    )
    assert outer - 300 < inner < outer
    assert select(filled, "//w:tc[not(*[last()][self::w:p])]") == []


def test_libreoffice_opens_the_report_and_numbers_its_contents(office):
    (path := office / "report.docx").write_bytes(render_word(bundled(), "en"))
    pages = pdf_text(converted(path, "pdf", office)).split("\f")
    [number] = re.findall(r"Index of evidence\.{5,}\s*(\d+)", pages[1])
    assert re.search(r"\d\. Index of evidence\n", pages[int(number) - 1])
    assert "30,849.07" in pages[0]


def test_the_sample_passes_and_every_placeholder_in_it_is_filled():
    with translation.override("en"):
        sample = checked(sample_template("report"), "report")
    content = fill_form(sample, bundled(), "en")
    assert "{{" not in "".join(lines(content, "word/"))
    assert ["The period's credits, after any deficit", "30,729"] in rows(content)
    assert ["Deficit brought forward from the previous period", "120"] in rows(content)
    assert any("The second engine came back from repair." in line for line in lines(content))
    drawings = select(content, "//wp:docPr/@id")
    assert len(set(drawings)) == len(drawings) > 2


def test_a_placeholder_may_be_split_anywhere():
    text = "a {{ total.credits }}{{project.owner\u200b}} b"
    for cut in range(1, len(text), 3):
        form = template(paragraph(text[:cut], text[cut], text[cut + 1 :]))
        assert lines(fill(form, {"total.credits": "7", "project.owner": "ก"}, "")) == ["a 7ก b"]


def test_users_text_is_never_taken_for_a_placeholder_or_for_markup():
    words = "{{ project.owner }} {{ x }} <w:p> &amp;"
    dossier = replace(bundled(), title=same(words + "\x00"))
    dossier = replace(dossier, front=replace(dossier.front, operation=words))
    form = template(TITLE + paragraph("{{ section.operation }}"))
    assert lines(fill_form(form, dossier, "en"))[:2] == [words + " ", words]


def test_a_draft_is_marked_and_what_it_lacks_is_a_dash():
    form = template(paragraph("{{ total.credits }}") + paragraph("{{ section.warnings }}"))
    content = fill_form(form, provisional(), "en")
    assert lines(content) == ["—", "—"]
    assert select(content, "//@string", "word/header") == ["Draft, provisional"]


def test_a_submitted_version_says_on_the_page_that_the_pdf_is_the_record():
    notice = "An editable copy of submission 2. The submitted PDF is the record."
    floating = "//w:txbxContent//w:t/text()"
    assert select(fill_form(template(TITLE), bundled(), "en"), floating, "word/header") == [notice]
    placed = fill_form(template(paragraph("{{ document.copy_notice }}")), bundled(), "en")
    assert lines(placed, "word/") == [notice]


@pytest.mark.parametrize("mark", ["sym", "footnoteReference", "commentReference"])
def test_a_table_does_not_take_away_a_mark_in_its_paragraph(mark):
    body = f"<w:p><w:r><w:{mark}/></w:r>{run('{{ table.key_figures }}')}</w:p>"
    assert len(select(fill_form(template(body), bundled(), "en"), f"//w:{mark}")) == 1


def test_each_activitys_section_is_under_its_title():
    dossier = farms.project(farms.farm(90), farms.farm(80))
    found = lines(fill_form(template(paragraph("{{ section.fixed }}")), dossier, "en"))
    assert [one for one in found if "Farm" in one] == ["Activity: Farm A", "Activity: Farm B"]


def test_a_table_leaves_its_paragraphs_section_break_after_it():
    body = f"<w:p><w:pPr><w:sectPr/></w:pPr>{run('{{ table.key_figures }}')}</w:p>"
    content = fill_form(template(body), bundled(), "en")
    assert len(select(content, "//w:tbl/following-sibling::w:p/w:pPr/w:sectPr")) == 1


REFUSALS = {
    "Did you mean {{ project.title }}?": lambda: template(paragraph("{{ project.", "titel }}")),
    "{{ project.title|upper }} is not": lambda: template(paragraph("{{ project.title|upper }}")),
    "“{% if x %}” is not a placeholder": lambda: template(TITLE + paragraph("{% if x %}")),
    "“{{ project.title }” is not": lambda: template(paragraph("{{ project.title }")),
    "must end its paragraph": lambda: template(paragraph("{{ table.project }} and")),
    "holds no placeholder": lambda: template(paragraph("Plain")),
    "can hold 500 placeholders": lambda: template(TITLE * 501),
    "40 tables or sections": lambda: template(paragraph("{{ section.fixed }}") * 41),
    "is too long": lambda: template(paragraph("{{ project.title }}", *"a" * 2000)),
    "holds macros": lambda: template(parts={"word/vbaProject.bin": b"x"}),
    "links to “https://example.org/”": lambda: template(
        related=relationship("hyperlink", "https://example.org/", "External")
    ),
    "links to “logo.png”": lambda: template(
        TITLE + '<w:p><imagedata xmlns="urn:schemas-microsoft-com:vml" src="logo.png"/></w:p>'
    ),
    "embedded object or chart (sheet.xml)": lambda: template(
        related=relationship("oleObject", "sheet.xml"), parts={"word/sheet.xml": "<a/>"}
    ),
    "embedded object or chart (object)": lambda: template(TITLE + "<w:p><w:object/></w:p>"),
    "“INCLUDETEXT a.docx” could fetch": lambda: template(TITLE + field("INCL", "UDETEXT a.docx")),
    "“ddeauto a b” could fetch": lambda: template(TITLE + '<w:fldSimple w:instr="ddeauto a b"/>'),
    "“HYPERLINK a.docx” could": lambda: template(TITLE + field("HYPERLINK a.docx")),
    "larger than 5 MB": lambda: bytes(5 * 2**20 + 1),
    "more than 30 MB": lambda: template(parts={"word/media/a.png": bytes(30 * 2**20)}),
    "more than 300 parts": lambda: template(parts={str(n): "" for n in range(300)}),
    "more than 8 MB": lambda: template(TITLE + "<w:p/>" * 1_400_000),
    "an old .doc file": lambda: b"\xd0\xcf\x11\xe0" + bytes(600),
    "cannot be read": lambda: b"%PDF-1.7",
    "Save it again": lambda: template(parts={"word/document.xml": "<unclosed"}),
    "as a Word document": lambda: template(parts={"word/document.xml": "<other/>"}),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_refusal_names_its_cause(cause):
    with translation.override("en"), pytest.raises(ValidationError) as refusal:
        checked(REFUSALS[cause](), "report")
    assert cause in " ".join(refusal.value.messages)


def test_fields_that_stay_inside_the_file_are_kept():
    fields = ["PAGE \\* MERGEFORMAT", 'TOC \\o "1-3"', 'HYPERLINK \\l "_Toc1"', "=SUM(ABOVE)"]
    content = checked(template(TITLE + "".join(map(field, fields))), "report")
    assert select(content, "//w:instrText/text()") == fields
