"""Word files and form templates in the portal, the API and the command."""

import io
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from methodologies import calculate
from tests import factories
from tests.reports.dossiers import CASES, LANDFILL, case_of, expected
from tests.reports.word.reading import lines, rows, select, text_of
from tests.reports.word.templates import paragraph, template
from tests.reports.worker import work
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import describe
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.forecasts.records import ActivityForecast, Forecast
from tgo_portal.reports.actions import form_templates
from tgo_portal.reports.download_panel import DownloadPanel
from tgo_portal.reports.form_templates.sample import sample_template
from tgo_portal.reports.models import FormTemplate
from tgo_portal.reports.pdd.details import PddDetails
from tgo_portal.reports.pdd.form import fill_form

FORMS = reverse("reports:form_templates")


def upload(client, owner, text="Credits: {{ total.credits }}", name="TGO MR.docx"):
    file = SimpleUploadedFile(name, template(paragraph(text)))
    return client.post(FORMS, {"file": file, "kind": "report", "owner": owner}, follow=True)


@pytest.fixture
def fetch(signed_in, snapshot, renders):
    work()
    url = reverse("reports:version", args=[snapshot.period_id, 1])
    return lambda **query: signed_in.get(url, {"language": "en"} | query, follow=True)


def test_the_command_writes_a_word_file(tmp_path):
    path = tmp_path / "report.docx"
    call_command("calculate", CASES / f"{LANDFILL}.json", "--docx", path, stdout=io.StringIO())
    credits = int(expected(LANDFILL)["total"]["credits"])
    assert rows(path.read_bytes())[1][-1] == f"{credits:,} tCO₂e".replace(" ", "")


def test_an_organisations_form_is_offered_filled_replaced_and_removed(
    signed_in, project, period, fetch
):
    assert "The form is saved" in upload(signed_in, project.organisation_id).text
    page = signed_in.get(reverse("reports:period", args=[period.pk])).text
    assert "?template=TGO%20MR&amp;language=th" in page
    assert lines(fetch(template="TGO MR").getvalue()) == ["Credits: 27,125"]
    upload(signed_in, project.organisation_id, "BE: {{ total.baseline }}")
    assert lines(fetch(template="TGO MR").getvalue()) == ["BE: 27,170.51"]
    signed_in.post(FORMS, {"remove": FormTemplate.objects.get().pk})
    assert "That form has been removed." in fetch(template="TGO MR").text
    entries = Entry.objects.filter(code__startswith="form_template").order_by("number")
    assert [describe(entry) for entry in entries][1:] == [
        "Uploaded the Word form “TGO MR”",
        "Removed the Word form “TGO MR”",
    ]


def test_a_refused_upload_keeps_the_form_that_it_would_replace(signed_in, project, fetch):
    upload(signed_in, project.organisation_id)
    refused = upload(signed_in, project.organisation_id, "{{ &lt;b&gt; }}")
    assert "{{ &lt;b&gt; }} is not a placeholder" in refused.text
    assert lines(fetch(template="TGO MR").getvalue()) == ["Credits: 27,125"]


def test_the_sites_form_is_everyones_but_only_an_admins_to_change(
    client, admin, developer, project, fetch
):
    upload(client, "site")
    assert not FormTemplate.objects.exists()
    client.force_login(admin)
    upload(client, "site")
    client.force_login(developer)
    assert lines(fetch(template="TGO MR").getvalue()) == ["Credits: 27,125"]
    assert client.post(FORMS, {"remove": FormTemplate.objects.get().pk}).status_code == 403
    upload(client, project.organisation_id, "Ours: {{ total.credits }}")
    assert lines(fetch(template="TGO MR").getvalue()) == ["Ours: 27,125"]


def test_an_organisations_form_is_its_own(client, developer, outsider, admin, snapshot, fetch):
    client.force_login(outsider)
    upload(client, factories.organisation_of(outsider).pk)
    pk = FormTemplate.objects.get().pk
    assert lines(client.get(FORMS, {"download": pk}).getvalue()) == ["Credits: {{ total.credits }}"]
    for user in (admin, developer):
        client.force_login(user)
        assert "TGO MR" not in client.get(FORMS).text
        assert client.get(FORMS, {"download": pk}).status_code == 404
        assert client.post(FORMS, {"remove": pk}).status_code == 404
    assert "That form has been removed." in fetch(template="TGO MR").text
    upload(client, factories.organisation_of(developer).pk)
    assert DownloadPanel(snapshot.period, snapshot).context("/")["templates"] == []  # a verifier's


def test_the_number_of_forms_is_limited(signed_in, project, monkeypatch):
    monkeypatch.setattr(form_templates, "MOST_TEMPLATES", 1)
    upload(signed_in, project.organisation_id)
    assert "1 forms at most" in upload(signed_in, project.organisation_id, name="b.docx").text
    assert "The form is saved" in upload(signed_in, project.organisation_id).text


def test_a_pdd_fills_the_sample():
    case = case_of("forecast-swine")
    dossier = Dossier.of_case(case, calculate(case))
    activities = tuple(map(ActivityForecast.of, dossier.activities))
    forecast = Forecast(title=dossier.title, period=dossier.period, activities=activities)
    details = PddDetails(narratives={"boundary": "The **pond** alone."})
    content = fill_form(sample_template("pdd"), forecast, details, "en")
    total = Decimal(str(expected("forecast-swine")["total"]["ER"]))
    assert ["Emission reduction, in tCO₂e", f"{total:,.2f}"] in rows(content)
    assert lines(content).count("The pond alone.") == 1
    after_headings = "//w:p[w:pPr/w:pStyle/@w:val='Heading1'][following-sibling::*[1]='—']"
    empty = [text_of(heading) for heading in select(content, after_headings)]
    assert empty == ["Appendix: each site's own values", "Process diagrams"]
