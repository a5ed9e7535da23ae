import pytest

from tests import factories
from tests.api.calling import close, refusal
from tests.reports.dossiers import pdf_text
from tests.reports.word.reading import lines
from tests.reports.word.templates import paragraph, template
from tests.reports.worker import work
from tgo_portal.reports import documents
from tgo_portal.reports.actions.form_templates import save_template
from tgo_portal.reports.models import Rendering, RenderingState


@pytest.fixture
def report(filled_period, monkeypatch):
    """What the documents hold is tested with the reports."""

    def render(kind, dossier, language, *_):
        return f"{kind.value} {language} {dossier.totals.total['credits']}".encode()

    monkeypatch.setattr(documents, "render", render)
    return f"periods/{filled_period.pk}/report"


def fetched(api, route, **query):
    waiting = api.get(route, **query)
    assert (waiting.status_code, waiting["Retry-After"]) == (202, "3")
    work()
    return api.get(route, **query).getvalue()


def test_a_draft_is_made_once_and_again_when_the_data_changes(api, report, period, activity):
    assert fetched(api, report) == b"pdf th 27125"
    assert api.get(report, file="xlsx").getvalue() == b"xlsx th 27125"
    factories.fill(period, activity, "EC_PJ", 0)
    assert fetched(api, report) == b"pdf th 27170"


def test_a_submitted_periods_files(api, report, period):
    close(period)
    assert fetched(api, report, language="en") == b"pdf en 27125"
    bundle = api.get(report, language="en", file="zip", submission=1)
    assert bundle.getvalue().startswith(b"PK")
    assert "_v1_en.zip" in bundle["Content-Disposition"]


def test_a_damaged_file_is_not_handed_over(api, report, period, settings):
    close(period)
    fetched(api, report)
    for path in filter(lambda path: path.is_file(), settings.MEDIA_ROOT.rglob("*")):
        path.write_bytes(b"altered")
    assert refusal(api.get(report)) == (500, "damaged_file")


def test_a_failure_is_told_once_and_retried(api, report):
    api.get(report)
    Rendering.objects.update(state=RenderingState.FAILED)
    assert refusal(api.get(report)) == (503, "report_failed")
    assert fetched(api, report) == b"pdf th 27125"


@pytest.mark.parametrize("query", [{"file": "odt"}, {"language": "fr"}, {"submission": "x"}])
def test_only_known_files_can_be_asked_for(api, report, query):
    assert refusal(api.get(report, **query)) == (422, "malformed")


def test_a_sites_annex(api, report, activity):
    text = pdf_text(fetched(api, report, activity=activity.pk, language="en"))
    assert "Site annex" in text
    assert "27,125.57" in text
    assert refusal(api.get(report, activity=activity.pk + 1, language="en")) == (404, "not_found")
    assert refusal(api.get(report, activity=activity.pk, file="zip")) == (422, "malformed")


def test_the_report_in_word_and_in_a_form(api, report, project, developer):
    content = template(paragraph("{{ total.credits }}"))
    owner = project.organisation
    save_template(organisation=owner, kind="report", name="MR", content=content, user=developer)
    assert "27,125" in "".join(lines(fetched(api, report, file="docx")))
    assert lines(api.get(report, file="docx", template="MR").getvalue()) == ["27,125"]
    assert refusal(api.get(report, file="docx", template="other")) == (404, "not_found")
    assert refusal(api.get(report, template="MR")) == (422, "malformed")
