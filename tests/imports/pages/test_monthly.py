from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.db.models import F
from django.urls import reverse
from django.utils import timezone

from tests import factories
from tests.imports.pages.steps import (
    accept,
    answer,
    post,
    say_column,
    statuses,
    stored,
    undo,
    words,
)
from tests.imports.sheets import workbook
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import describe
from tgo_portal.core import files
from tgo_portal.evidence.models import Attachment, Evidence
from tgo_portal.imports.models import Draft, Import
from tgo_portal.imports.views import drafts
from tgo_portal.monitoring.models import MonitoringPeriod, Reading, Status

TWO_MONTHS = "month,EG_PJ (MWh)\n2024-01,500\n2024-02,600\n"


def test_the_preview_shows_the_effect_and_stores_nothing(upload, filled_period):
    before = stored()
    page = upload(TWO_MONTHS)
    assert statuses(page)[:3] == ["same", "changed", "absent"]
    assert "1 stored figure will be replaced" in page.text
    # 100 MWh more is a sixtieth of the year's 27,170.51 t of baseline: 452.84 t.
    assert "27,125.57" in page.text
    assert "27,578.41" in page.text
    assert stored() == before
    assert not Evidence.objects.exists()


def test_accepting_keeps_the_file_and_each_readings_cell(upload):
    content = workbook(("Log", [["month", "EG_PJ (MWh)"], ["2024-01", 500]]))
    assert "Imported 1 reading from log.xlsx" in accept(upload(content, "log.xlsx")).text
    reading, attachment = Reading.objects.get(), Attachment.objects.get()
    assert (reading.value, reading.entered) == (500_000, "500 MWh")
    assert reading.source == "log.xlsx, Log!B2"
    assert attachment.cell == reading.cell
    assert files.read(attachment.evidence.sha256) == content
    assert "imported log.xlsx" in describe(Entry.objects.get(code="import.accepted"))
    assert not Draft.objects.get().content


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-32", "cp874"])
def test_whatever_text_can_be_read_can_be_kept(upload, encoding):
    accept(upload("เดือน,EG_PJ\n2024-01,5000\n".encode(encoding)))
    assert Evidence.objects.get().name == "log.csv"


def test_pasted_cells(signed_in, period, activity):
    url = reverse("imports:start", args=[period.pk, activity.pk])
    accept(signed_in.post(url, {"pasted": "\tEG_PJ\r\nม.ค. 67\t1,234.5\r\n"}, follow=True))
    assert stored() == {"EG_PJ 2024-01": Decimal("1234.5")}
    assert "Either choose a file or paste cells" in signed_in.post(url, {"pasted": " "}).text


def test_too_large_a_file_is_not_held(upload):
    assert "larger than 20 MB" in upload(b"1" * (20 * 2**20 + 1)).text
    assert not Draft.objects.exists()


def test_one_bad_cell_stops_the_whole_import(upload):
    page = upload(TWO_MONTHS + "2024-03,#REF!\n")
    assert "Mar 2024: “#REF!” is not a number." in page.text
    assert statuses(page)[:4] == ["new", "new", "invalid", "absent"]
    assert 'name="accept"' not in page.text
    assert "Nothing was imported" in accept(page).text
    assert stored() == {}
    accept(post(page, "decide", leave_out="4"))
    assert stored() == {"EG_PJ 2024-01": 500_000, "EG_PJ 2024-02": 600_000}


def test_a_question_must_be_answered_first(upload):
    page = upload("month,EG_PJ\n2024-01,5000\n2024-02,-\n")
    accept(page)
    assert stored() == {}
    assert "no longer asked" in answer(page, "perhaps").text
    accept(answer(page, "zero"))
    assert stored() == {"EG_PJ 2024-01": 5000, "EG_PJ 2024-02": 0}


def test_a_source_that_the_activity_lacks_is_not_dropped_unseen(upload):
    page = upload("month,EG_PJ,HG_PJ\n2024-01,5000,6\n")
    assert "heat generated from the methane” is not among the activity" in page.text
    accept(say_column(page, "C", "out||"))
    assert stored() == {"EG_PJ 2024-01": 5000}


def test_a_colleagues_edit_after_the_preview_is_not_overwritten(upload, period, activity):
    page = upload(TWO_MONTHS)
    factories.fill(period, activity, "EG_PJ", [7])
    again = accept(page)
    assert "the preview has changed" in again.text
    assert stored() == {"EG_PJ 2024-01": 7}
    accept(again)
    assert stored()["EG_PJ 2024-01"] == 500_000


def test_undoing_puts_back_what_was_there(upload, signed_in):
    accept(upload("month,EG_PJ (GWh)\n2024-01,0.4\n2024-03,0\n", "first.csv"))
    accept(upload(TWO_MONTHS + "2024-03,550\n"))
    undo(signed_in)
    assert list(Reading.objects.order_by("slot").values_list("value", "entered", "source")) == [
        (400_000, "0.4 GWh", "first.csv, B2"),
        (0, "", "first.csv, B3"),
    ]
    assert {one.evidence.name for one in Attachment.objects.all()} == {"first.csv"}
    assert "already been undone" in undo(signed_in).text


def test_undoing_leaves_a_cell_that_was_changed_since(upload, signed_in, period, activity):
    accept(upload(TWO_MONTHS))
    factories.fill(period, activity, "EG_PJ", [7])
    assert (
        "stay as they are: Electricity generated from the methane (EG_PJ) Jan 2024"
        in undo(signed_in).text
    )
    assert stored() == {"EG_PJ 2024-01": 7}


def test_a_submitted_period_takes_no_import_and_no_undo(upload, signed_in):
    accept(upload(TWO_MONTHS))
    page = upload("month,EG_PJ\n2024-03,1\n")
    MonitoringPeriod.objects.update(status=Status.SUBMITTED)
    for refused in (accept(page), undo(signed_in), upload(TWO_MONTHS)):
        assert "has been submitted" in refused.text
    assert stored() == {"EG_PJ 2024-01": 500_000, "EG_PJ 2024-02": 600_000}


def test_a_draft_is_its_uploaders_alone_and_does_not_linger(upload, client, project):
    draft = upload(TWO_MONTHS).context["draft"]
    Draft.objects.update(created_at=F("created_at") - timedelta(days=2))
    later = upload(TWO_MONTHS).context["draft"]
    assert client.get(draft.get_absolute_url()).status_code == 404
    client.force_login(factories.make_user(organisation=project.organisation))
    assert client.get(later.get_absolute_url()).status_code == 404


def test_discarding(upload, signed_in):
    page = upload(TWO_MONTHS)
    post(page, "discard")
    assert not Draft.objects.get().content
    assert "was discarded" in accept(page).text
    assert stored() == {}


def test_a_large_file_shows_progress_and_then_its_preview(upload, signed_in, monkeypatch):
    monkeypatch.setattr(drafts, "LARGE_BYTES", 10)
    page = upload(TWO_MONTHS)
    draft = page.context["draft"]
    assert "<progress" in page.text
    Draft.objects.update(progress=70)
    assert 'value="70"' in signed_in.get(reverse("imports:progress", args=[draft.pk])).text
    fetched = signed_in.get(draft.get_absolute_url(), headers={"HX-Request": "true"})
    assert "Ready to import 2 readings" in fetched.text


def test_accepting_leads_to_the_grid_and_going_back_says_what_happened(upload, period, activity):
    page = upload(TWO_MONTHS)
    assert accept(page).redirect_chain[-1][0] == reverse(
        "grid:activity", args=[period.pk, activity.pk]
    )
    assert "has been imported" in page.client.get(page.context["draft"].get_absolute_url()).text
    assert "has been imported" in accept(page).text
    assert "HX-Redirect" in post(page, "decide", leave_out="2")
    assert Import.objects.count() == 1


def test_months_that_are_still_to_come_are_pointed_out(upload, monkeypatch):
    monkeypatch.setattr(timezone, "localdate", lambda: date(2024, 1, 20))
    assert "still to come: Feb 2024." in words(upload(TWO_MONTHS))


def test_a_file_that_is_no_table_says_so_on_every_route(upload):
    page = upload(b"%PDF-1.7 a scan", "scan.xlsx")
    assert "Choose another file" in page.text
    assert "HX-Redirect" in post(page, "decide", leave_out="2")


def test_a_web_page_saved_as_xls_is_kept_and_only_ever_downloaded(upload, signed_in):
    cells = "<tr><td>month<td>EG_PJ<tr><td>2024-01<td>5000"
    accept(upload(f"<html><body><table>{cells}</table>", "bill.html"))
    served = signed_in.get(Evidence.objects.get().get_absolute_url())
    assert stored() == {"EG_PJ 2024-01": 5000}
    assert served["Content-Disposition"] == 'attachment; filename="bill.html.xls"'
    assert served["Content-Type"] == "application/octet-stream"
    assert served.getvalue().startswith(b"<html>")


def test_an_import_of_the_first_release_can_be_undone(upload, signed_in):
    accept(upload(TWO_MONTHS))
    as_stored = [["EG_PJ", "", "2024-01", "500000", "log.csv, B2", "0.4", "GWh", "old.csv, B2"]]
    Import.objects.update(replaced=as_stored, description=None)
    undo(signed_in)
    assert stored()["EG_PJ 2024-01"] == 400_000
