import io
import re
import zipfile
from datetime import date

import openpyxl
import pytest
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests import factories
from tests.reports.dossiers import BILL, pdf_text
from tests.reports.word.reading import select
from tests.reports.worker import pass_time, work
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import describe
from tgo_portal.core import files
from tgo_portal.evidence.actions.attachments import add_evidence, attach
from tgo_portal.reports.models import PATIENCE, KeptFile, Rendering
from tgo_portal.reports.verify import verify

HTMX = {"HX-Request": "true"}


@pytest.fixture
def page(period):
    return reverse("reports:period", args=[period.pk])


@pytest.fixture
def draft(period):
    return reverse("reports:draft", args=[period.pk])


@pytest.fixture
def submitted(snapshot):
    return reverse("reports:version", args=[snapshot.period_id, snapshot.version])


def fetch(client, url, kind):
    return client.get(url, {"file": kind, "language": "en"}, follow=True)


def test_the_page_the_pdf_word_and_the_workbook_show_the_same_totals(
    signed_in, filled_period, page, draft
):
    texts = {"operation": "Ran well.\r\n\r\nAll year.", "changes": "", "prepare": ""}
    signed_in.post(page, texts)
    work()
    report = pdf_text(fetch(signed_in, draft, "pdf").getvalue())
    assert "Ran well.\nAll year." in report
    book = openpyxl.load_workbook(
        io.BytesIO(fetch(signed_in, draft, "xlsx").getvalue()), data_only=True
    )
    results = reverse("calculation:results", args=[filled_period.pk])
    word = " ".join(select(fetch(signed_in, draft, "docx").getvalue(), "(//w:tbl)[1]//w:t/text()"))
    shown = (report.partition("\f")[0], word, signed_in.get(page).text, signed_in.get(results).text)
    by_hand = {"BE": 27170.513649, "PE": 44.9472, "LE": 0, "ER": 27125.566449, "credits": 27125}
    for name, figure in by_hand.items():
        [(sheet, cell)] = book.defined_names[f"{name}_total"].destinations
        assert book[sheet][cell].value == pytest.approx(figure, abs=1e-6)
        written = f"{figure:,.{0 if name == 'credits' else 2}f}"
        assert all(re.search(rf"[\s>]{written}[\s<]", text) for text in shown), name


def test_a_submitted_bundle_verifies_to_the_fingerprint_on_the_page(
    signed_in, snapshot, page, submitted
):
    work()
    response = fetch(signed_in, submitted, "zip")
    dossier, differences, hashes = verify(io.BytesIO(response.getvalue()))
    assert (differences, dossier.version) == ([], 1)
    shown = signed_in.get(page).text
    for sha256 in (dossier.fingerprint, hashes["report.pdf"], hashes["workbook.xlsx"]):
        assert sha256 in shown
    assert response["Content-Disposition"].endswith('_2024-01-01_2024-12-31_v1_en.zip"')


def test_a_change_of_text_is_logged(signed_in, page):
    for _ in range(2):
        signed_in.post(page, {"operation": "Ran well."})
    entry = Entry.objects.get(code="period.described")
    assert entry.data["changes"] == {"operation": ["", "Ran well."]}
    assert describe(entry) == "Changed the report's text for 1 Jan 2024 – 31 Dec 2024"


def test_text_written_after_the_next_period_opened_is_still_carried_forward(
    signed_in, project, page
):
    following = factories.make_period(project, date(2025, 1, 1), date(2025, 12, 31))
    signed_in.post(page, {"operation": "Ran well."})
    shown = signed_in.get(reverse("reports:period", args=[following.pk])).text
    assert "Ran well." in shown
    assert "carried forward from 1 Jan 2024" in shown


def test_text_sent_too_late_is_refused_but_not_lost(signed_in, snapshot, page):
    shown = signed_in.post(page, {"operation": "An afterthought"}).text
    assert "has been submitted" in shown
    assert "An afterthought" in shown
    assert "An afterthought" not in signed_in.get(page).text


def test_the_panel_follows_the_work(signed_in, filled_period, draft, renders):
    waiting = signed_in.post(draft, {"language": "en"}, headers=HTMX).text
    assert "Waiting to start" in waiting
    assert "every 1s" in waiting
    pass_time(PATIENCE)
    assert "No worker has taken this up" in signed_in.get(draft, headers=HTMX).text
    work()
    ready = signed_in.get(draft, headers=HTMX).text
    assert "?file=zip&amp;language=en" in ready
    assert "every 1s" not in ready


def test_a_failure_is_shown_and_can_be_retried(
    signed_in, filled_period, page, draft, renders, caplog
):
    renders.raises = OSError("disk full")
    signed_in.post(draft, {"language": "en"})
    work()
    assert "Try again" in signed_in.get(page).text
    assert "disk full" in caplog.text
    renders.raises = None
    signed_in.post(draft, {"language": "en"})
    work()
    assert fetch(signed_in, draft, "pdf").getvalue() == b"pdf en 1"


def test_an_outdated_draft_is_never_handed_over(signed_in, filled_period, activity, draft, renders):
    assert "not been prepared" in fetch(signed_in, draft, "pdf").text
    signed_in.post(draft, {"language": "en"})
    work()
    factories.fill(filled_period, activity, "EG_PJ", [1])
    shown = fetch(signed_in, draft, "pdf").text
    assert "The data has changed" in shown
    assert "?file=" not in shown


def test_a_submitted_period_makes_no_draft(signed_in, snapshot, draft, page):
    assert signed_in.post(draft, {"language": "en"}, headers=HTMX)["HX-Redirect"] == page
    assert not Rendering.objects.filter(snapshot=None)


def test_a_damaged_file_is_named_and_not_handed_over(signed_in, submitted, renders, settings):
    work()
    kept = KeptFile.objects.get(kind="pdf", language="en")
    (settings.MEDIA_ROOT / files.path(kept.sha256)).write_bytes(b"rotten")
    assert "_v1_en.pdf” has been altered" in fetch(signed_in, submitted, "zip").text


def test_a_project_with_no_activity_has_its_files(signed_in, draft):
    signed_in.post(draft, {"language": "en"})
    work()
    assert verify(io.BytesIO(fetch(signed_in, draft, "zip").getvalue()))[1] == []


def test_what_does_not_exist_is_not_found(signed_in, submitted, page):
    assert fetch(signed_in, submitted, "exe").status_code == 404
    assert signed_in.post(submitted, {"language": "fr"}).status_code == 404
    assert signed_in.get(f"{page}2/").status_code == 404


def test_another_organisation_finds_nothing(client, outsider, page, draft, submitted):
    client.force_login(outsider)
    for url in (page, draft, submitted):
        assert fetch(client, url, "pdf").status_code == 404
        assert client.post(url, {"language": "en"}).status_code == 404


def test_the_bundle_carries_the_evidence_and_the_report_indexes_it(
    signed_in, filled_period, activity, developer, draft
):
    bill = add_evidence(
        project=filled_period.project, content=BILL, name="ใบแจ้งค่าไฟ.pdf", user=developer
    )
    places = [Cell("EC_PJ", "", month) for month in ("2024-01", "2024-02")]
    attach(evidence=bill, activity=activity, period=filled_period, cells=places, user=developer)
    signed_in.post(draft, {"language": "en"})
    work()
    content = io.BytesIO(fetch(signed_in, draft, "zip").getvalue())
    assert verify(content).differences == []
    with zipfile.ZipFile(content) as bundle:
        assert bundle.read("evidence/E001-ใบแจ้งค่าไฟ.pdf") == BILL
        report = pdf_text(bundle.read("report.pdf"))
    assert bill.sha256 in report
    assert "EC_PJ Jan 2024 – Feb 2024" in report
