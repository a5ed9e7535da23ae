"""A submission with many sites is read a site at a time, and says what the whole dossier does."""

from datetime import date
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests import factories
from tests.verification import steps
from tests.verification.bundles import add_sites, fill_site
from tgo_portal.calculation.models import SnapshotPart
from tgo_portal.evidence.actions.attachments import add_evidence, attach
from tgo_portal.reports.evidence_index import exhibits
from tgo_portal.verification import integrity, tasks
from tgo_portal.verification.actions import submissions
from tgo_portal.verification.actions.double_claims import index_after_migrating
from tgo_portal.verification.actions.ticks import tick
from tgo_portal.verification.coverage import SiteCoverage
from tgo_portal.verification.figures import inputs_of
from tgo_portal.verification.models import CitedFile, SiteProgress, SiteSummary
from tgo_portal.verification.recalculation import TrialValue
from tgo_portal.verification.what_if import what_if

pytestmark = pytest.mark.django_db
# By hand, the baseline's tonnes for each MWh generated.
PER_MWH = Decimal("0.9") * 3600 * Decimal("0.0007168") / (Decimal("35.9") * Decimal("0.4")) * 28


@pytest.fixture
def period(project):
    return factories.make_period(project, end=date(2024, 2, 29))


@pytest.fixture
def sites(period):
    return add_sites(period, 6)


@pytest.fixture
def reviewed(period, sites, engagement, verifier):
    return steps.in_review(period, verifier)


def url(name, submission, *args, **query):
    return reverse(f"verification:{name}", args=[submission.pk, *args], query=query)


def january(site):
    return steps.cell(site, "2024-01")


def addresses(submission, site):
    for name in ("submission", "results", "inputs", "what_if", "changes", "findings", "decision"):
        yield url(name, submission)
        yield url(name, submission, site=site.pk)
    yield url("submission", submission, show="warnings")
    yield url("inputs", submission, site=site.pk, series=str(january(site)))
    yield url("what_if", submission, **{str(january(site)): "5"})
    yield url("new_finding", submission, about=str(january(site)))
    yield url("step", submission, 0, step="ER@2024")
    yield url("step", submission, site.pk, step=january(site).key)


def own_addresses(period, site):
    for name in ("verification:period", "calculation:results", "checks:period"):
        yield reverse(name, args=[period.pk])
    for name in ("calculation:step", "grid:activity"):
        yield reverse(name, args=[period.pk, site.pk])


def queries(client, user, urls):
    client.force_login(user)
    for address in urls:
        assert client.get(address).status_code == 200, address  # which also fills the caches
        with CaptureQueriesContext(connection) as captured:
            client.get(address)
        whole = [query for query in captured if '"calculation_snapshot"."content"' in query["sql"]]
        assert not whole, address
        yield len(captured)


def test_more_sites_take_no_more_queries(client, period, sites, engagement, developer, verifier):
    def counts():
        submission = steps.in_review(period, verifier)
        found = [
            *queries(client, verifier, addresses(submission, sites[1])),
            *queries(client, developer, own_addresses(period, sites[1])),
        ]
        steps.send_back(submission, verifier)
        return found

    submissions.withdraw(submission=steps.submit(period), user=developer)
    before = counts()
    add_sites(period, 2)
    assert counts() == before


def test_sites_are_ranked_and_ticks_are_counted_across_them(reviewed, sites, engagement, at_desk):
    page = at_desk.get(url("inputs", reviewed)).text
    assert page.index("Cell 6") < page.index("Cell 5") < page.index("Cell 1")
    for site in sites[4:]:
        at_desk.post(url("ticks", reviewed), {"check_series": str(january(site))})
    at_desk.post(url("ticks", reviewed), {"clear": str(january(sites[4]))})
    readings = SiteCoverage(reviewed, engagement).readings
    # 6 + 6 + 5 of 42 MWh are ticked, and the power that was used weighs next to nothing.
    assert (readings.checked, readings.total, readings.percent) == (3, 24, 40)
    said = steps.opine(reviewed, engagement.verifiers()[0]).statement
    assert said["readings"] == {"checked": 3, "count": 24, "percent": 40}


def test_a_new_version_names_the_changed_site_and_keeps_other_ticks(
    reviewed, period, sites, engagement, verifier, at_desk
):
    tick(submission=reviewed, addresses=list(map(january, sites[:2])), user=verifier)
    steps.send_back(reviewed, verifier)
    fill_site(period, sites[1], 2345)
    second = steps.in_review(period, verifier)
    assert SiteCoverage(second, engagement).readings.checked == 1
    for listing in (url("changes", second), url("inputs", second, flag="Changed since version 1")):
        page = at_desk.get(listing).text
        assert [site for site in sites if site.name in page] == [sites[1]]
    assert "2,345" in at_desk.get(url("changes", second, site=sites[1].pk)).text
    assert list(integrity.faults()) == []


def test_a_version_is_compared_with_one_of_few_sites(period, engagement, developer, at_desk):
    first, _second = add_sites(period, 2)
    submissions.withdraw(submission=steps.submit(period), user=developer)
    add_sites(period, 4)
    fill_site(period, first, 1234)
    second = steps.submit(period)
    page = at_desk.get(url("changes", second, site=first.pk)).text
    assert "1,234" in page
    assert "Cell 2" not in page
    assert "Changed since version 1 (5)" in at_desk.get(url("inputs", second)).text


def test_the_site_that_moved_most_since_the_last_verified_period_is_first(
    reviewed, project, sites, verifier, at_desk
):
    steps.opine(reviewed, verifier)
    later = factories.make_period(project, date(2024, 3, 1), date(2024, 4, 30))
    for number, site in enumerate(sites, 1):
        fill_site(later, site, 9000 if number == 3 else 1000 * number)
    submission = steps.submit(later)
    page = at_desk.get(url("comparison", submission)).text
    assert min(sites, key=lambda site: page.index(f">{site.name}</a>")) == sites[2]
    page = at_desk.get(url("comparison", submission, site=sites[2].pk)).text
    assert "+195.1%" in page  # three times as much, in 61 days against 60


def test_what_if_at_one_site_gives_the_whole_projects_totals(reviewed, sites):
    excerpt = steps.fresh(reviewed).excerpt([sites[2].pk])
    trial = TrialValue(inputs_of(excerpt)[january(sites[2])], Decimal(4000))
    effect = what_if(excerpt, [trial], Decimal(5))
    assert len(excerpt.activities) == 1
    assert effect.recalculates
    assert (effect.change, effect.after.total["BE"]) == pytest.approx((PER_MWH, 43 * PER_MWH))


def test_a_sites_evidence_has_the_reports_numbers(period, sites, engagement, developer, at_desk):
    bill = steps.support(period, sites[4], "2024-01")
    uncited = add_evidence(
        project=period.project, content=b"%PDF-1.4", name="a.pdf", user=developer
    )
    submission = steps.submit(period)
    label = next(one.label for one in exhibits(submission.dossier) if one.record.id == bill.pk)
    assert label in at_desk.get(url("submission", submission, site=sites[4].pk)).text
    assert at_desk.get(url("evidence", submission, bill.pk)).getvalue() == steps.PDF
    assert at_desk.get(url("evidence", submission, uncited.pk)).status_code == 404


def test_the_list_flags_a_site_whose_sheet_lacks_a_figure(period, sites, engagement, developer):
    content = b"Month,kWh\nJan 2024,777\nFeb 2024,778\n"
    sheet = add_evidence(project=period.project, content=content, name="a.csv", user=developer)
    cells = [Cell("EG_PJ", "", "2024-01")]
    attach(evidence=sheet, activity=sites[3], period=period, cells=cells, user=developer)
    submission = steps.submit(period)
    assert ("Sheet not compared", 1) in SiteCoverage(submission, engagement).flag_counts
    tasks.compare_sheets.call(submission.pk)
    assert SiteCoverage(submission, engagement).flags[sites[3].pk][0] == "Not in the attached sheet"


def test_altered_rows_are_noticed_and_can_be_rebuilt(reviewed, sites, verifier, at_desk):
    tick(submission=reviewed, addresses=[january(sites[0])], user=verifier)
    assert list(integrity.faults()) == []
    SiteSummary.objects.filter(activity_id=sites[0].pk).update(flags="")
    CitedFile.objects.update(name="other.pdf")
    SiteProgress.objects.update(readings=0)
    assert len(list(integrity.faults())) == 3
    SnapshotPart.objects.filter(kind="activity", number=sites[0].pk).update(content=b"")
    assert "differs from its parts by site" in next(integrity.faults())

    SnapshotPart.objects.all().delete()  # as release 1.0.0 left a submission
    assert "Cell 6" in at_desk.get(url("inputs", reviewed)).text
    index_after_migrating("default")
    assert list(integrity.faults()) == []
