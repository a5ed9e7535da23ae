"""A body keeps what it reviewed, as it stood when its engagement ended, and nothing else."""

from datetime import date
from io import BytesIO
from zipfile import ZipFile

from django.urls import reverse

from tests.factories import fill, make_user
from tests.routes.table import routes
from tests.verification import steps
from tgo_portal.accounts.models import Role, User
from tgo_portal.verification import integrity
from tgo_portal.verification.actions import findings, reviews
from tgo_portal.verification.actions.engagements import end_engagement
from tgo_portal.verification.actions.submissions import certify
from tgo_portal.verification.actions.ticks import tick


def pages_of(submission):
    """Every address that takes this version alone, so that a new route is covered too."""
    names = [name for name, arguments in routes() if arguments == ("submission_id",)]
    return [reverse(name, args=[submission.pk]) for name in names]


def read(client, addresses):
    return "".join(text_of(b"".join(client.get(one))) for one in addresses)


def text_of(content):
    """Open an archive too, and the workbooks in it."""
    if not content.startswith(b"PK"):
        return content.decode(errors="ignore")
    with ZipFile(BytesIO(content)) as archive:
        return "".join(text_of(archive.read(name)) for name in archive.namelist())


def successor_of(engagement, developer):
    end_engagement(engagement=engagement, user=developer)
    successor = make_user(Role.VERIFIER)
    User.objects.filter(pk=successor.pk).update(name="Later verifier")
    successor.refresh_from_db()
    steps.engage(engagement.project, successor)
    return successor


def test_the_next_bodys_work_on_the_same_version_is_hidden(
    reviewed, engagement, developer, verifier, at_desk
):
    own = steps.find(reviewed, verifier, text="Our own question")
    findings.reply(finding=own, text="An early answer", user=developer)
    successor = successor_of(engagement, developer)
    reviews.start_review(submission=reviewed, user=successor)
    findings.reply(finding=own, text="Later answer", user=developer)
    findings.close_finding(finding=own, text="Later closing", user=successor)
    theirs = steps.find(reviewed, successor, "FAR", text="Later request")
    steps.opine(reviewed, successor)
    facts = {"reference": "Later-7", "tonnes": 9, "certified_on": date(2025, 3, 1)}
    certify(submission=steps.fresh(reviewed), user=developer, **facts)
    steps.certified_elsewhere(reviewed.project, 2021)

    others = [own.get_absolute_url(), engagement.get_absolute_url(), "/verification/", "/"]
    text = read(at_desk, [*pages_of(reviewed), *others, reverse("notifications:inbox")])
    for kept in ("Our own question", "An early answer", "27,125", "Engagement ended"):
        assert kept in text
    for later in ("Later ", "Later-7", "On the evidence", "status-verified", "Certified", "FAR-1"):
        assert later not in text
    statement = reverse("verification:statement", args=[reviewed.pk])
    for address in (statement, theirs.get_absolute_url()):
        assert at_desk.get(address).status_code == 404
    assert at_desk.post(own.get_absolute_url(), {"text": "More"}).status_code == 403


def test_only_the_reviewed_versions_are_kept(
    filled_period, activity, engagement, developer, verifier, at_desk
):
    evidence = steps.support(filled_period, activity)
    first = steps.in_review(filled_period, verifier)
    finding = steps.find(first, verifier)
    steps.send_back(first, verifier)
    fill(filled_period, activity, "EG_PJ", 765)
    unopened = steps.submit(filled_period, reason="Later version")
    successor_of(engagement, developer)

    assert engagement.get_absolute_url() in at_desk.get("/verification/").text
    text = read(
        at_desk, [*pages_of(first), finding.get_absolute_url(), engagement.get_absolute_url()]
    )
    assert "See the findings" in text
    assert unopened.get_absolute_url() not in text
    assert (
        read(at_desk, [reverse("verification:evidence", args=[first.pk, evidence.pk])])
        == steps.PDF.decode()
    )
    assert {at_desk.get(page).status_code for page in pages_of(unopened)} == {404, 405}


def test_a_body_that_is_engaged_again_has_its_ticks(
    reviewed, activity, engagement, developer, verifier
):
    tick(submission=reviewed, addresses=[steps.cell(activity)], user=verifier)
    between = successor_of(engagement, developer)
    theirs = reviewed.project.engagements.current().get()
    reviews.start_review(submission=reviewed, user=between)
    tick(submission=reviewed, addresses=[steps.cell(activity, "2024-07")], user=between)
    end_engagement(engagement=theirs, user=developer)
    again = steps.engage(reviewed.project, verifier)
    reviews.start_review(submission=reviewed, user=verifier)
    assert reviewed.ticked(again) == {steps.cell(activity)}
    assert list(integrity.faults()) == []


def test_a_body_that_ticked_one_input_in_two_earlier_engagements_can_accept(
    reviewed, activity, engagement, developer, verifier
):
    """In 1.0.0 each engagement began without ticks, so a body could make the same one twice."""
    march, project = steps.cell(activity), reviewed.project
    reviewed.ticks.create(engagement=engagement, user=verifier, **march._asdict())
    end_engagement(engagement=engagement, user=developer)
    second = project.engagements.create(body=engagement.body, is_accepted=True)
    reviewed.ticks.create(engagement=second, user=verifier, **march._asdict())
    end_engagement(engagement=second, user=developer)
    assert reviewed.ticked(steps.engage(project, verifier)) == {march}
    reviews.start_review(submission=reviewed, user=verifier)
    tick(submission=reviewed, addresses=[march], checked=False, user=verifier)
    assert list(integrity.faults()) == []


def test_a_tick_that_was_taken_back_is_not_carried_again(reviewed, activity, engagement, verifier):
    march = [steps.cell(activity)]
    tick(submission=reviewed, addresses=march, user=verifier)
    steps.send_back(reviewed, verifier)
    second = steps.in_review(reviewed.period, verifier)
    tick(submission=second, addresses=march, checked=False, user=verifier)
    steps.send_back(second, verifier)
    assert steps.in_review(reviewed.period, verifier).ticked(engagement) == set()
