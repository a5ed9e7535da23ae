import io
from datetime import timedelta
from decimal import Decimal

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.models import F
from django.urls import reverse

from methodologies import catalogue
from methodologies.engine.cells import Cell
from tests import factories
from tests.imports.sheets import BIOMASS, SWINE, workbook
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import describe
from tgo_portal.core import files
from tgo_portal.evidence.models import Attachment, Evidence
from tgo_portal.imports import views
from tgo_portal.imports.models import Draft, HeaderMapping, Import
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.monitoring.models import MonitoringPeriod, Reading, Status

TWO_MONTHS = "month,EG_PJ (MWh)\n2024-01,500\n2024-02,600\n"


@pytest.fixture
def upload(signed_in, period, activity):
    def upload(content, name="log.csv", to=activity):
        content = content.encode() if isinstance(content, str) else content
        data = {"file": SimpleUploadedFile(name, content)}
        return signed_in.post(reverse("imports:start", args=[period.pk, to.pk]), data, follow=True)

    return upload


def send(page, **data):
    return page.client.post(page.context["draft"].get_absolute_url(), data, follow=True)


def accept(page):
    return send(page, accept=page.context["plan"].digest)


def undo(client):
    return client.post(reverse("imports:undo", args=[Import.objects.first().pk]), follow=True)


def stored():
    return {f"{r.parameter} {r.slot}": r.value for r in Reading.objects.all()}


def test_the_preview_shows_the_effect_and_stores_nothing(upload, filled_period):
    before = stored()
    page = upload(TWO_MONTHS)
    assert page.context["plan"].counts == {"same": 1, "changed": 1}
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
    assert not Draft.objects.exists()


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-32", "cp874"])
def test_whatever_text_can_be_read_can_be_kept(upload, encoding):
    accept(upload("เดือน,EG_PJ\n2024-01,5\n".encode(encoding)))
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
    assert "EG_PJ 2024-03: Cell B4: “#REF!” is not a number." in page.text
    assert 'name="accept"' not in page.text
    assert "Nothing was imported" in accept(page).text
    assert stored() == {}


def test_a_question_must_be_answered_first(upload):
    page = upload("month,EG_PJ\n2024-01,5\n2024-02,-\n")
    accept(page)
    assert stored() == {}
    accept(send(page, **{"answer:dash:EG_PJ": "zero"}))
    assert stored() == {"EG_PJ 2024-01": 5, "EG_PJ 2024-02": 0}


def test_a_header_mapped_by_hand_is_remembered_until_forgotten(upload, period, activity):
    page = upload("month,Sold\n2024-01,5\n")
    choice = {
        "c0-header": "Sold",
        "c0-series": "EG_PJ|",
        "initial-c0-series": "-",
        "c0-unit": "MWh",
    }
    page = send(page, **choice)
    assert not HeaderMapping.objects.exists()
    accept(page)
    accept(upload("month,Sold\n2024-02,6\n"))
    assert stored() == {"EG_PJ 2024-01": 5000, "EG_PJ 2024-02": 6000}
    page.client.post(reverse("imports:forget", args=[period.pk, activity.pk]), {"header": "Sold"})
    assert "No readings were found" in upload("month,Sold\n2024-03,7\n").text


def test_a_source_that_the_activity_lacks_is_not_dropped_unseen(upload):
    page = upload("month,EG_PJ,HG_PJ\n2024-01,5,6\n")
    assert "HG_PJ is not among the activity" in page.text
    accept(send(page, **{"c0-header": "HG_PJ", "c0-series": "-"}))
    assert stored() == {"EG_PJ 2024-01": 5}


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
    accept(upload(TWO_MONTHS + "2024-03,1\n"))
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
    assert "stay as they are: EG_PJ Jan 2024" in undo(signed_in).text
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
    signed_in.post(reverse("imports:discard", args=[upload(TWO_MONTHS).context["draft"].pk]))
    assert not Draft.objects.exists()


def test_a_large_file_shows_progress_and_then_its_preview(upload, signed_in, monkeypatch):
    monkeypatch.setattr(views, "LARGE_BYTES", 10)
    page = upload(TWO_MONTHS)
    draft = page.context["draft"]
    assert "<progress" in page.text
    Draft.objects.update(progress=70)
    assert 'value="70"' in signed_in.get(reverse("imports:progress", args=[draft.pk])).text
    fetched = signed_in.get(draft.get_absolute_url(), headers={"HX-Request": "true"})
    assert "Import 2 readings" in fetched.text


def download(client, route, period, activity):
    return client.get(reverse(route, args=[period.pk, activity.pk])).getvalue()


AWKWARD = ("=1+1", "@total", "-2 (kg)", "รวม", "a] [b", "2567")
SET_UPS = [
    (factories.LANDFILL_GAS, {}, ["EG_PJ", ("FC_PJ", "diesel"), *(("EC_PJ", a) for a in AWKWARD)]),
    (SWINE, {"baseline": "volatile_solids", "herd_average": "period_days"}, [("N_p", "sow")]),
    (BIOMASS, {"scale": "small"}, ["BE_host", "BP.EC", "BRP.EC", ("BR", "แกลบ")]),
]


@pytest.mark.parametrize("language", ["en", "th"])
@pytest.mark.parametrize(("code", "options", "sources"), SET_UPS, ids=[s[0] for s in SET_UPS])
def test_an_export_imports_back_unchanged(
    upload, signed_in, settings, developer, project, period, language, code, options, sources
):
    signed_in.cookies[settings.LANGUAGE_COOKIE_NAME] = language
    blocks = [block.key for block in catalogue.find(code).blocks if block.optional]
    activity = factories.make_activity(
        project, code, name="=cmd()", options=options, sources=sources, blocks=blocks
    )
    figures = [Decimal(0), Decimal("0.1"), Decimal(1) / 3, Decimal("1e-9")]
    changes = [
        ReadingChange(Cell(one.parameter.name, one.item, slot), figures[(n + 1) % 4])
        for one in activity.setup.requirements.readings
        for n, slot in enumerate(one.slots(period.span)[:9])
    ]
    save_readings(period=period, activity=activity, changes=changes, user=developer)
    content = download(signed_in, "imports:export", period, activity)
    page = upload(content, "export.xlsx", activity)
    assert page.context["found"].obstacles == []
    assert page.context["plan"].counts == {"same": len(changes)}
    sheets = openpyxl.load_workbook(io.BytesIO(content))
    assert "f" not in {cell.data_type for sheet in sheets for row in sheet for cell in row}


def test_the_template_can_be_filled_in_and_imported(upload, signed_in, filled_period, activity):
    book = openpyxl.load_workbook(
        io.BytesIO(download(signed_in, "imports:template", filled_period, activity))
    )
    sheet, output = book["Monthly"], io.BytesIO()
    assert [cell.value for cell in sheet[3]] == ["Jan 2024", None, None]
    sheet["B2"], sheet["B3"] = "EG_PJ (MWh)", 1.5
    book.save(output)
    accept(upload(output.getvalue(), "filled.xlsx"))
    assert stored()["EG_PJ 2024-01"] == 1500
    assert stored()["EG_PJ 2024-02"] == 500_000
