import re

import pytest
from django.urls import reverse

from tests import factories
from tests.reports.dossiers import pdf_text
from tests.reports.word.reading import lines
from tests.reports.worker import work
from tests.verification import steps
from tgo_portal.calculation.cases.building import CaseBuilder
from tgo_portal.reports.models import Rendering


@pytest.fixture
def sites(filled_period, activity):
    added = [factories.make_activity(activity.project, sources=["EG_PJ"]) for _ in range(3)]
    for number, site in enumerate(added, 1):
        factories.fill(filled_period, site, "EG_PJ", 1111 * number)
    return [activity, *added]


@pytest.fixture
def draft(signed_in, period, sites, renders):
    url = reverse("reports:draft", args=[period.pk])
    signed_in.post(url, {"language": "en"})
    work()
    return url


def test_the_page_lists_no_site_until_it_is_asked_to(signed_in, period, sites, draft):
    page = signed_in.get(reverse("reports:period", args=[period.pk])).text
    assert f"{draft}?sites&amp;language=en" in page
    assert 'name="annex"' not in page
    chooser = signed_in.get(draft, {"sites": "", "language": "en"}).text
    assert 'name="annex"' in chooser
    assert re.findall(r'<option value="(\d+)"', chooser) == [str(site.pk) for site in sites]


def test_a_project_of_one_site_is_offered_no_annex(signed_in, snapshot, renders):
    work()
    assert "?sites" not in signed_in.get(reverse("reports:period", args=[snapshot.period_id])).text


def test_the_page_calculates_nothing_again(signed_in, period, draft, monkeypatch):
    page = reverse("reports:period", args=[period.pk])
    signed_in.get(page)
    monkeypatch.delattr(CaseBuilder, "case")
    assert "?file=pdf&amp;language=en" in signed_in.get(page).text


def test_a_drafts_annex_is_refused_once_the_data_has_changed(signed_in, period, sites, draft):
    factories.fill(period, sites[1], "EG_PJ", [5])
    refused = signed_in.get(draft, {"annex": sites[1].pk, "language": "en"}, follow=True)
    assert "The data has changed" in refused.text


def test_a_draft_that_a_change_did_not_alter_is_not_made_again(signed_in, period, sites, draft):
    first = Rendering.objects.get()
    factories.fill(period, sites[1], "EG_PJ", [5])
    factories.fill(period, sites[1], "EG_PJ", [1111])
    signed_in.post(draft, {"language": "en"})
    assert Rendering.objects.get().pk == first.pk
    assert signed_in.get(draft, {"file": "pdf", "language": "en"}).getvalue() == b"pdf en 1"


@pytest.mark.parametrize("site", ["", "x", "999999", "9" * 5000])
def test_an_annex_of_no_site_is_not_found(signed_in, draft, site):
    assert signed_in.get(draft, {"annex": site, "language": "en"}).status_code == 404


def test_the_verifiers_annex_is_of_the_version_submitted(client, period, sites, verifier, renders):
    steps.engage(period.project, verifier)
    submission = steps.in_review(period, verifier)
    work()
    steps.send_back(submission, verifier)
    period.refresh_from_db()
    factories.fill(period, sites[2], "EG_PJ", 7777)
    client.force_login(verifier)
    url = reverse("verification:files", args=[submission.pk])
    response = client.get(url, {"annex": sites[2].pk, "language": "en"})
    text = pdf_text(response.getvalue())
    assert "site-annex-3_" in response["Content-Disposition"]
    assert submission.snapshot.sha256 in text
    assert "26,664" in text  # 12 × 2,222
    assert "7,777" not in text
    copy = client.get(url, {"annex": sites[2].pk, "language": "en", "file": "docx"}).getvalue()
    assert "26,664" in "".join(lines(copy))
