import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests import factories
from tests.evidence.conftest import PDF, supported_cells
from tgo_portal.evidence.actions.attachments import add_evidence, attach
from tgo_portal.evidence.models import Evidence

TWO = ["EG_PJ||2024-01", "EC_PJ||2024-02"]


def upload(name="new.pdf", content=PDF):
    return SimpleUploadedFile(name, content)


@pytest.fixture
def panel(period, activity):
    return reverse("evidence:cells", args=[period.pk, activity.pk])


def test_a_pdf_is_shown_and_text_is_only_downloaded(signed_in, bill, project, developer):
    text = add_evidence(project=project, content=b"a,<script>", name="a.html", user=developer)
    shown, saved = (signed_in.get(file.get_absolute_url()) for file in (bill, text))
    assert (shown.getvalue(), saved.getvalue()) == (PDF, b"a,<script>")
    assert shown["Content-Disposition"].startswith("inline")
    assert saved["Content-Disposition"] == 'attachment; filename="a.html.txt"'
    assert saved["Content-Type"] == "application/octet-stream"


@pytest.mark.parametrize("who", ["outsider", "verifier", "admin"])
def test_a_file_is_the_projects_alone(client, bill, who, request):
    client.force_login(request.getfixturevalue(who))
    assert client.get(bill.get_absolute_url()).status_code == 404


def test_the_panel_attaches_new_and_old_files_then_detaches(
    signed_in, panel, bill, period, activity
):
    data = {"cell": TWO, "attach": 1, "uploads": [upload()], "existing": bill.pk}
    response = signed_in.post(panel, data)
    assert "evidence-changed" in response["HX-Trigger"]
    assert response.text.count("On 2 of the 2 chosen cells") == 2

    for file in Evidence.objects.all():
        signed_in.post(panel, {"cell": TWO[:1], "detach": file.pk})
    assert supported_cells(period, activity) == {Cell("EC_PJ", "", "2024-02")}
    looked = signed_in.post(panel, {"cell": TWO})
    assert "HX-Trigger" not in looked
    assert "On 1 of the 2 chosen cells" in looked.text


@pytest.mark.parametrize(
    ("data", "refusal"),
    [
        ({"uploads": []}, "Choose a file to attach."),
        ({"cell": []}, "Choose the readings"),
        ({"cell": ["nonsense"]}, "has no figure nonsense"),
        ({"uploads": [PDF, b"MZ\x90\0\x03"]}, "“1.pdf” is not a PDF"),
        ({"uploads": [b""]}, "“0.pdf” is empty"),
    ],
)
def test_a_refusal_names_its_cause_and_keeps_no_file(signed_in, period, activity, data, refusal):
    data = {"cell": TWO, "attach": 1, "uploads": [PDF], "description": "Typed words"} | data
    data["uploads"] = [upload(f"{n}.pdf", content) for n, content in enumerate(data["uploads"])]
    page = signed_in.post(reverse("evidence:attach", args=[period.pk, activity.pk]), data).text
    assert refusal in page
    assert "Typed words" in page
    assert not Evidence.objects.exists()


def test_an_item_may_hold_the_separator(signed_in, period, project):
    activity = factories.make_activity(project, sources=["EG_PJ", ("EC_PJ", "a|b")])
    data = {"cell": "EC_PJ|a|b|2024-01", "attach": 1, "uploads": [upload()]}
    signed_in.post(reverse("evidence:cells", args=[period.pk, activity.pk]), data)
    assert supported_cells(period, activity) == {("EC_PJ", "a|b", "2024-01")}


def test_the_tab_shows_coverage_and_detaches_and_removes(
    signed_in, filled_period, activity, bill, developer
):
    period, cells = filled_period, [Cell("EG_PJ", "", f"2024-0{n}") for n in (1, 2, 3)]
    attach(evidence=bill, activity=activity, period=period, cells=cells, user=developer)
    page = signed_in.get(reverse("evidence:period", args=[period.pk])).text
    assert "3 <small>/ 24</small>" in page
    assert "None for Apr 2024 – Dec 2024" in page

    remove = reverse("evidence:remove", args=[period.pk, bill.pk])
    assert "Detach it first" in signed_in.post(remove, follow=True).text
    detach = reverse("evidence:detach", args=[period.pk, activity.pk, bill.pk])
    assert "Files that support nothing" in signed_in.post(detach, follow=True).text
    assert "bill.pdf" not in signed_in.post(remove, follow=True).text


def test_a_closed_period_offers_no_change(signed_in, period, activity, bill, panel):
    signed_in.post(panel, {"cell": TWO, "attach": 1, "existing": bill.pk})
    type(period).objects.update(status="submitted")
    for address in (reverse("evidence:period", args=[period.pk]), f"{panel}?cell={TWO[0]}"):
        page = signed_in.get(address).text
        assert "bill.pdf" in page
        assert "Detach" not in page
    assert "has been submitted" in signed_in.post(panel, {"cell": TWO, "detach": bill.pk}).text
    assert len(supported_cells(period, activity)) == 2
