"""A project of many sites is shown a page or a site at a time, in a fixed number of queries."""

import re
from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests import factories
from tests.checks.years import support
from tests.verification import steps
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.checks.actions import explain
from tgo_portal.checks.service import run_checks
from tgo_portal.core.site_lists import FEW_SITES, page_of_sites
from tgo_portal.evidence.actions.attachments import add_evidence

pytestmark = pytest.mark.django_db


def add_sites(period, count):
    sites = []
    for _ in range(count):
        number = period.project.activities.count() + 1
        site = factories.make_activity(period.project, name=f"Cell {number}")
        factories.fill(period, site, "EG_PJ", 1000 * number)
        factories.fill(period, site, "EC_PJ", 10 * number)
        support(period, site)
        sites.append(factories.register_meters(site))
    return sites


@pytest.fixture
def period(project):
    return factories.make_period(project, end=date(2024, 2, 29))


@pytest.fixture
def sites(period):
    return add_sites(period, FEW_SITES + 1)


def addresses(period, site):
    for name in ("checks:period", "calculation:results", "evidence:period"):
        yield reverse(name, args=[period.pk])
        yield reverse(name, args=[period.pk], query={"site": site.pk})
    yield reverse("verification:period", args=[period.pk])
    yield reverse("grid:period", args=[period.pk], query={"q": "cell"})
    yield reverse("calculation:step", args=[period.pk, 0], query={"step": "ER@2024"})
    for name in ("calculation:step", "grid:activity", "evidence:attach", "imports:start"):
        yield reverse(name, args=[period.pk, site.pk])
    for name in ("evidence:meters", "evidence:new_meter"):
        yield reverse(name, args=[period.project_id])
        yield reverse(name, args=[period.project_id], query={"site": site.pk})
    for name in ("projects:activities", "evidence:documents"):
        yield reverse(name, args=[period.project_id])


def queries(client, url):
    assert client.get(url).status_code == 200, url  # which also fills the caches
    with CaptureQueriesContext(connection) as captured:
        client.get(url)
    return len(captured)


def test_more_sites_take_no_more_queries(signed_in, period, sites):
    before = {url: queries(signed_in, url) for url in addresses(period, sites[1])}
    add_sites(period, 2)
    assert {url: queries(signed_in, url) for url in before} == before


def test_a_page_of_one_site_says_nothing_of_another(signed_in, period, sites):
    for url in (url for url in addresses(period, sites[1]) if "site=" in url):
        text = signed_in.get(url).text
        assert "Cell 2" in text, url
        assert "Cell 3" not in text, url


def test_the_results_and_the_top_of_the_trace_add_up_every_site(signed_in, period, sites):
    whole = live_dossier(period)
    results = signed_in.get(reverse("calculation:results", args=[period.pk], query={"q": "4"}))
    assert results.context["dossier"].totals == whole.totals
    [row] = results.context["activity_rows"]
    assert row.figures["ER"].value == pytest.approx(whole.activities[3].result.total["ER"])
    top = signed_in.get(results.context["year_rows"][0].figures["ER"].url).context
    assert [line.step.value for line in top["parts"]] == [
        record.result.figure("ER", 2024) for record in whole.activities
    ]


def test_a_search_for_one_site_opens_its_grid(signed_in, period, sites):
    found = signed_in.get(reverse("grid:period", args=[period.pk], query={"q": "CELL 5"}))
    assert found.url == reverse("grid:activity", args=[period.pk, sites[4].pk])


def test_an_old_file_is_not_listed_but_is_still_accepted(signed_in, period, sites, developer):
    old, *_others, new = (
        add_evidence(project=period.project, content=b"%PDF-1.7", name=f"f{n}.pdf", user=developer)
        for n in range(20)
    )
    url = reverse("evidence:attach", args=[period.pk, sites[0].pk])
    text = signed_in.get(url).text
    assert (new.name in text, old.name in text) == (True, False)
    signed_in.post(url, {"attach": "1", "existing": old.pk, "cell": "EG_PJ||2024-01"})
    assert old.attachments.count() == 1


def test_only_what_the_page_showed_is_submitted(signed_in, period, sites, developer, verifier):
    def seen():
        return re.search(r'name="seen" value="(\w+)"', signed_in.get(url).text)[1]

    steps.engage(period.project, verifier)
    said = {warning.token: "Checked." for warning in run_checks(period).warnings}
    explain(period=period, explanations=said, user=developer)
    url = reverse("verification:period", args=[period.pk])
    before = seen()
    factories.fill(period, sites[3], "EC_PJ", [41])
    assert "has changed since you opened" in signed_in.post(url, {"seen": before}).text
    assert signed_in.post(url, {"seen": seen()}).status_code == 302
    assert period.submissions.count() == 1
    for name in ("calculation:results", "evidence:period"):
        assert "Cell 6" in signed_in.get(reverse(name, args=[period.pk])).text


def test_sites_are_found_by_every_word_and_paged():
    names = {n: f"ฟาร์ม {n} {'เหนือ' if n % 2 else 'ใต้'}" for n in range(1, 61)}
    assert list(page_of_sites(names, {"q": "เหนือ ฟาร์ม", "page": "2"})) == list(range(41, 61, 2))
