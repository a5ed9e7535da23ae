import io

import pytest
import xlsxwriter
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from methodologies.engine.cells import Cell
from tests.verification import steps
from tgo_portal.core import files
from tgo_portal.evidence.actions.attachments import attach
from tgo_portal.verification.access import step_url
from tgo_portal.verification.figures import inputs_of
from tgo_portal.verification.previews import previews


@pytest.fixture
def shown(filled_period, activity, engagement):
    """March's reading, 500,000 kWh, with one more file."""

    def shown(content, name="log.csv"):
        steps.support(filled_period, activity, content=content, name=name)
        return previews(inputs_of(steps.submit(filled_period).dossier)[steps.cell(activity)])

    return shown


def marked(excerpt):
    return [(number, text) for number, cells in excerpt.rows for text, equal in cells if equal]


def test_a_long_log_is_shown_by_its_headings_and_around_the_figure(shown):
    lines = ["วัน,kWh", *["x,5000001"] * 98, 'มี.ค.,"500,000.0"', *["x,1e999999"] * 100]
    [preview] = shown("\n".join(lines).encode("cp874"))
    assert marked(preview.excerpt) == [(100, "500,000.0")]
    assert [number for number, _cells in preview.excerpt.rows] == [1, 2, 3, *range(90, 110)]
    assert preview.excerpt.rows[0][1][0] == ("วัน", False)


def test_a_workbook_opens_at_the_sheet_with_the_figure(shown):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as workbook:
        workbook.add_worksheet("Empty")
        workbook.add_worksheet("February").write_row(0, 0, ["Total", 499_000])
        workbook.add_worksheet("March").write_row(0, 0, ["Total", 500_000])
    [preview] = shown(content.getvalue(), "log.xlsx")
    assert (preview.excerpt.sheet, marked(preview.excerpt)) == ("March", [(1, "500000")])


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"PK\x03\x04 xl/workbook", "cut.xlsx"),
        (b"II*\0\0", "scan.tif"),
        (b"1,2\n" * 200_000, "a.csv"),
    ],
    ids=["damaged", "a scan", "too large"],
)
def test_what_cannot_be_shown_is_left_as_a_link(shown, content, name):
    assert shown(content, name) == []


def test_a_months_own_bill_comes_first(shown, filled_period, activity, developer):
    log = steps.support(filled_period, activity, content=b"a,1", name="a.csv")
    april = [Cell("EG_PJ", "", "2024-04")]
    attach(evidence=log, activity=activity, period=filled_period, cells=april, user=developer)
    assert [preview.kind for preview in shown(steps.PDF, "bill.pdf")] == ["pdf", "sheet"]


def test_a_log_is_shown_as_text_and_only_while_intact(filled_period, activity, engagement, at_desk):
    log = steps.support(filled_period, activity, content=b"note,<b>7</b>", name="log.csv")
    address = step_url(steps.submit(filled_period).pk, *steps.cell(activity))
    page = at_desk.get(address).text
    assert "&lt;b&gt;7" in page
    assert "No cell was found with this number" in page
    default_storage.save(files.path(log.sha256), ContentFile(b"note,500000"))
    assert "<mark>" not in at_desk.get(address).text
