import re
from datetime import date
from decimal import Decimal
from types import SimpleNamespace

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from methodologies.engine import arithmetic
from methodologies.engine.cells import Cell
from tests.factories import fill, make_activity, make_project, make_user, organisation_of
from tests.factors.builders import release
from tests.report_content import uploads
from tests.verification import steps
from tests.verification.visits import visit
from tgo_portal.accounts.models import Membership, Organisation, Role
from tgo_portal.core import files
from tgo_portal.evidence.actions.meters import save_meter
from tgo_portal.evidence.models import Meter
from tgo_portal.evidence.uploads import store_file
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, Project
from tgo_portal.verification import urls
from tgo_portal.verification.actions import findings
from tgo_portal.verification.actions.bodies import save_profile
from tgo_portal.verification.actions.engagements import accept
from tgo_portal.verification.actions.samples import draw_sample
from tgo_portal.verification.actions.ticks import tick
from tgo_portal.verification.bodies import bodies_for
from tgo_portal.verification.figures import inputs_of
from tgo_portal.verification.ranking import Ranking

DEVELOPER, VERIFIER, BOTH = {"developer"}, {"verifier"}, {"developer", "verifier"}
HTMX = {"HX-Request": "true"}
# What a body loses with its engagement: the project as it is now, and the means to work on it.
LIVE = {"timeline", "external_certificate"}
WORK = {"signed_copy", "send_drafts", "start", "ticks"}


def url(name, *objects):
    return reverse(f"verification:{name}", args=[one.pk for one in objects])


@pytest.fixture
def case(filled_period, activity, engagement, developer, verifier):
    evidence = steps.support(filled_period, activity)
    uploads.add(filled_period, "logo", "green")
    submission = steps.in_review(filled_period, verifier)
    finding = steps.find(submission, verifier, "FAR", about=steps.cell(activity))
    file = store_file(name="log.pdf", content=b"%PDF-1.4 a fictional log")
    reply = findings.reply(finding=finding, text="Here", file=file, user=developer)
    draw_sample(submission=submission, reasoning="By tonnes", user=verifier)
    [photo] = visit(submission, verifier, "blue").photos
    made = {"evidence": evidence, "finding": finding, "reply": reply, "photo": photo}
    return SimpleNamespace(submission=submission, **made)


def routes(case, activity, engagement):
    submission, project = case.submission, engagement.project
    external = steps.certified_elsewhere(project, 2021, file=steps.PDF)
    [logo] = submission.dossier.pictures
    by_role = [
        (BOTH, "submission results changes comparison files statement findings"),
        (BOTH, "report"),
        (VERIFIER, "working_papers signed_copy"),
        (DEVELOPER, "withdraw certificate"),
        (VERIFIER, "send_drafts misstatement"),
        (VERIFIER, "sample site_visits"),
        (VERIFIER, "start inputs ticks what_if materiality new_finding decision"),
    ]
    return {name: ([submission], who) for who, names in by_role for name in names.split()} | {
        "step": ([submission, activity], BOTH),
        "evidence": ([submission, case.evidence], BOTH),
        "picture": ([submission, SimpleNamespace(pk=logo.record.sha256)], BOTH),
        "sample_item": ([submission, SimpleNamespace(pk=1)], VERIFIER),
        "visit_photo": ([submission, SimpleNamespace(pk=case.photo.sha256)], VERIFIER),
        "finding": ([case.finding], BOTH),
        "attachment": ([case.finding, case.reply], BOTH),
        "external_certificate": ([external], BOTH),
        "new_external": ([project], DEVELOPER),
        "correct_external": ([external], DEVELOPER),
        "remove_external": ([external], DEVELOPER),
        "timeline": ([project], BOTH),
        "engagements": ([project], DEVELOPER),
        "period": ([submission.period], DEVELOPER),
        "engagement": ([engagement], VERIFIER),
        "end_engagement": ([engagement], DEVELOPER),
    }


def answer(client, address):
    response = client.get(address)
    response = client.post(address) if response.status_code == 405 else response
    b"".join(response)  # which also closes a file
    return response.status_code


def test_each_route_exists_only_for_its_own_people(
    case, activity, engagement, developer, verifier, admin, outsider, client
):
    steps.opine(case.submission, verifier)
    table = routes(case, activity, engagement)
    patterns = [p for one in urls.urlpatterns for p in getattr(one, "url_patterns", [one])]
    assert {pattern.name for pattern in patterns} == {*table, "queue", "body", "double_claims"}
    body = organisation_of(verifier)
    conflicted = make_user(Role.VERIFIER, body)
    Membership.objects.create(
        user=conflicted, organisation=engagement.project.organisation, role=Role.ADMIN
    )
    people = [
        *(("other", user) for user in (admin, outsider, conflicted, make_user(Role.VERIFIER))),
        ("the body's own developer", make_user(Role.DEVELOPER, body)),
        ("verifier", verifier),
        ("developer", developer),  # whose last request ends the engagement
        ("formerly engaged", verifier),
    ]
    for who, user in people:
        client.force_login(user)
        for name, (objects, allowed) in table.items():
            is_kept = who == "formerly engaged" and "verifier" in allowed and name not in LIVE
            expected = (200, 302) if who in allowed or is_kept else (404,)
            if is_kept and name in WORK:
                expected = (403,)
            assert answer(client, url(name, *objects)) in expected, (who, name)


def test_the_queue_holds_only_what_is_the_verifiers(submitted, verifier, developer, client):
    for user, shown in ((verifier, True), (make_user(Role.VERIFIER), False)):
        client.force_login(user)
        assert (submitted.get_absolute_url() in client.get(url("queue")).text) is shown
    client.force_login(developer)
    assert client.get(url("queue")).status_code == 403


def test_the_queue_needs_no_more_queries_as_it_grows(reviewed, developer, verifier, at_desk):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            at_desk.get(url("queue"))
        return len(captured)

    steps.find(reviewed, verifier)
    few = queries()
    other = make_activity(make_project(developer))
    steps.engage(other.project, verifier)
    steps.find(steps.in_review(steps.year(other, 2023, EG_PJ=9, EC_PJ=1), verifier), verifier)
    assert queries() == few


def test_a_verifier_never_sees_unsubmitted_work(case, activity, engagement, verifier, at_desk):
    submission, period = case.submission, case.submission.period
    steps.send_back(submission, verifier)
    fill(period, activity, "EG_PJ", 765_432)
    later = steps.support(period, activity, content=b"%PDF-1.4 new", name="unsent.pdf")
    make_activity(period.project, name="Unsent activity")
    MonitoringPeriod.objects.update(end=date(2025, 2, 17), operation="Unsent words")
    findings.reply(finding=case.finding, text="Noted", user=verifier)
    table = routes(case, activity, engagement)
    addresses = [url(name, *objects) for name, (objects, who) in table.items() if VERIFIER <= who]
    for address in (*addresses, url("queue"), reverse("notifications:inbox")):
        content = b"".join(at_desk.get(address, {"step": "EG_PJ[]=2024-03"})).lower()
        assert not [w for w in (b"765,432", b"765432", b"unsent", b"feb 2025") if w in content]
    assert at_desk.get(url("evidence", submission, later)).status_code == 404


def test_later_names_factors_and_code_change_nothing_that_is_shown(
    reviewed, activity, verifier, admin, at_desk, monkeypatch
):
    def shown():
        addresses = [
            url("results", reviewed),
            url("inputs", reviewed),
            url("step", reviewed, activity),
        ]
        tokens = r'\w{64}|name="_(form|origin|baseline)" value="[^"]*"'
        return [re.sub(tokens, "a token", at_desk.get(address).text) for address in addresses]

    steps.send_back(reviewed, verifier)
    before = shown()
    fill(reviewed.period, activity, "EG_PJ", 1)
    Project.objects.update(title_en="Renamed")
    Activity.objects.update(name="Renamed")
    Organisation.objects.filter(pk=activity.project.organisation_id).update(name="Renamed")
    release(admin, "grid", "0.5", 2024, accept_unusual=True)
    monkeypatch.setitem(arithmetic._OPERATIONS, "*", lambda *_values: Decimal(7))
    assert shown() == before
    assert "27,125" in before[0]


def test_the_timeline_shows_a_developer_every_change(submitted, signed_in):
    page = signed_in.get(url("timeline", submitted.project)).text
    assert "Submitted version 1" in page
    assert "(EG_PJ) · Mar 2024" in page
    assert "500,000 kWh" in page
    brief = signed_in.get(url("timeline", submitted.project), {"show": "verification"}).text
    assert "EG_PJ" not in brief


def test_a_damaged_file_is_never_shown(case, at_desk):
    address = url("evidence", case.submission, case.evidence)
    assert b"".join(at_desk.get(address)) == steps.PDF
    default_storage.save(files.path(case.evidence.sha256), ContentFile(b"%PDF-1.4 another"))
    response = at_desk.get(address)
    assert (response.status_code, "has been altered" in response.text) == (410, True)


def test_a_second_click_on_submit_is_refused_politely(submitted, signed_in):
    page = signed_in.post(url("period", submitted.period), {"reason": "My long note"}).text
    assert "has been submitted" in page
    assert "My long note" in page
    assert submitted.period.snapshots.count() == 1


def test_a_stale_form_keeps_what_was_written(reviewed, verifier, at_desk):
    steps.send_back(reviewed, verifier)
    forms = {
        "decision": {"outcome": "rejected", "final": "on", "remarks": "<i>Long thought</i>"},
        "new_finding": {"kind": "CL", "text": "<i>Long thought</i>"},
    }
    for name, data in forms.items():
        page = at_desk.post(url(name, reviewed), data).text
        assert "now “Returned”, so nothing was done" in page
        assert "&lt;i&gt;Long thought" in page


def test_an_opinion_must_be_confirmed(reviewed, at_desk):
    page = at_desk.post(url("decision", reviewed), {"outcome": "verified"}).text
    assert "Tick this to give an opinion" in page
    assert steps.status(reviewed.period) == "in_review"


def test_a_developer_cannot_close_a_finding(case, signed_in):
    data = {"text": "Done", "action": "close"}
    assert signed_in.post(url("finding", case.finding), data).status_code == 403
    assert case.finding.is_open


def test_a_refused_attachment_keeps_the_reply(case, signed_in):
    data = {"text": "My answer", "file": SimpleUploadedFile("a.pdf", b"<html>")}
    page = signed_in.post(url("finding", case.finding), data).text
    assert "is not a PDF" in page
    assert "My answer</textarea>" in page


def test_ticking_leads_on_to_the_next_largest_input(reviewed, activity, at_desk):
    january = steps.cell(activity, "2024-01")
    response = at_desk.post(url("ticks", reviewed), {"check": str(january)})
    assert response.url.endswith("step=EG_PJ%5B%5D%3D2024-02")
    data = {"check_series": str(january)}
    assert "99%" in at_desk.post(url("ticks", reviewed), data, headers=HTMX).text
    assert reviewed.ticks.count() == 12
    at_desk.post(url("ticks", reviewed), {"clear_series": str(january)})
    assert reviewed.ticks.count() == 0


def test_an_input_that_was_skipped_comes_round_last(reviewed, activity, engagement, verifier):
    january, february, march = (steps.cell(activity, f"2024-0{n}") for n in (1, 2, 3))
    tick(submission=reviewed, addresses=[february], user=verifier)
    assert Ranking.of(reviewed, engagement).next_unchecked(february).address == march
    others = inputs_of(reviewed.dossier).keys() - {january}
    tick(submission=reviewed, addresses=others, user=verifier)
    ranking = Ranking.of(reviewed, engagement)
    assert ranking.next_unchecked(march).address == january
    assert ranking.next_unchecked(january) is None


def test_a_reading_is_shown_with_its_warnings_and_its_meter(
    filled_period, activity, engagement, developer, at_desk
):
    save_meter(meter=Meter(activity=activity, parameter="EG_PJ", name="Main meter"), user=developer)
    address = url("step", steps.submit(filled_period), activity)
    page = at_desk.get(address, {"step": "EG_PJ[]=2024-03"}).text
    assert all(words in page for words in ("Main meter", "No calibration", "As logged"))
    assert "Main meter" not in at_desk.get(address, {"step": "EC_PJ[]=2024-03"}).text


def test_the_timeline_leads_to_each_finding(case, at_desk):
    page = at_desk.get(url("timeline", case.submission.project)).text
    assert page.count(f'href="{case.finding.get_absolute_url()}"') == 2  # raised, and answered
    assert all(words in page for words in ("The invoice differs", "Corrected"))
    assert "None" not in page


def test_a_returned_period_shows_what_has_changed_even_while_incomplete(
    reviewed, activity, developer, verifier, signed_in
):
    steps.send_back(reviewed, verifier)
    fill(reviewed.period, activity, "EG_PJ", [480_000])
    cleared = [ReadingChange(Cell("EC_PJ", "", "2024-05"), None)]
    save_readings(period=reviewed.period, activity=activity, changes=cleared, user=developer)
    make_activity(activity.project, "T-VER-S-METH-09-07", sources=["W"])
    page = signed_in.get(url("period", reviewed.period)).text
    assert all(words in page for words in ("480,000 kWh", "May 2024", "errors must be fixed"))


@pytest.mark.parametrize("written", ["", "x", "²:a", "9" * 5000 + ":a", "1:\0"])
def test_an_address_of_nothing_changes_nothing(reviewed, at_desk, written):
    page = at_desk.post(url("ticks", reviewed), {"check": written}, follow=True).text
    assert "no such figure" in page
    assert at_desk.get(url("new_finding", reviewed), {"about": written}).status_code == 404
    assert at_desk.get(url("what_if", reviewed), {"add": written}).status_code == 200


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("๔๘๐ MWh", "ER would change by −90.57 tCO₂e, which is 0.33% of it"),
        ("0", "Material."),
        ("abc", "is not a number"),
        ("-5", "is negative"),
        ("5 kg", "(EG_PJ) Mar 2024:"),
    ],
)
def test_what_if_reads_a_figure_as_it_is_typed(submitted, activity, at_desk, typed, said):
    assert said in at_desk.get(url("what_if", submitted), {str(steps.cell(activity)): typed}).text


def test_a_developer_engages_a_body_and_records_the_certification(
    filled_period, developer, verifier, signed_in
):
    project = filled_period.project
    assert list(bodies_for(project)) == [organisation_of(verifier)]
    data = {"body": organisation_of(verifier).pk, "materiality": "50"}
    signed_in.post(url("engagements", project), data)
    invited = project.engagements.get()
    assert (invited.awaits_answer, invited.materiality) == (True, 5)
    save_profile(
        body=invited.body,
        requires_review=False,
        user=make_user(Role.VERIFIER, invited.body, is_owner=True),
    )
    accept(engagement=invited, lead=verifier, materiality=Decimal(2), user=verifier)
    submission = steps.in_review(filled_period, verifier)
    assert steps.opine(submission, verifier).statement["materiality"] == "2"
    data = {"reference": "TEST-7", "tonnes": "27,000.5", "certified_on": "1/6/2568"}
    assert "whole tonnes" in signed_in.post(url("certificate", submission), data).text
    page = signed_in.post(url("certificate", submission), data | {"tonnes": "27,000"}, follow=True)
    assert all(words in page.text for words in ("Certified", "TEST-7", "27,000", "1 Jun 2025"))
