"""What the desk and the queue lead a verifier to, and what becomes of a returned sample."""

import hashlib
from decimal import Decimal

from django.urls import reverse
from pytest_django.asserts import assertContains

from methodologies.engine.cells import Cell
from tests.factories import developer_of, fill, make_user, organisation_of
from tests.verification import steps
from tests.verification.documents import story
from tgo_portal.accounts.models import Role
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.verification.access import step_url
from tgo_portal.verification.actions import findings
from tgo_portal.verification.actions.engagements import end_engagement
from tgo_portal.verification.actions.samples import draw_sample
from tgo_portal.verification.actions.ticks import tick
from tgo_portal.verification.documents.printing import OpinionDocumentKind
from tgo_portal.verification.sampling.sample import Sample


def step(client, submission):
    return client.get(reverse("verification:findings", args=[submission.pk])).context["step"]


def check_sample(submission, engagement, verifier):
    items = [item.address for item in Sample(submission, engagement).items]
    tick(submission=submission, addresses=items, user=verifier)


def test_it_leads_from_the_start_to_the_documents(
    submitted, engagement, activity, verifier, at_desk
):
    assert step(at_desk, submitted).action == "Start the review"
    at_desk.post(step(at_desk, submitted).url)
    assert step(at_desk, submitted).action == "Draw a sample"
    draw_sample(submission=submitted, reasoning="By tonnes", user=verifier)
    assert step(at_desk, submitted).action == "Continue the sample"
    check_sample(submitted, engagement, verifier)
    assert step(at_desk, submitted).action == "Give the opinion"

    steps.misstate(submitted, verifier, steps.cell(activity), 499_000)
    assert "M-1" in step(at_desk, submitted).text
    listing = at_desk.get(reverse("verification:inputs", args=[submitted.pk]))
    assertContains(listing, "M-1 · Found 499,000 kWh")
    car = steps.find(submitted, verifier, about=steps.cell(activity))
    findings.close_finding(finding=car, text="To be deducted", user=verifier)
    assert step(at_desk, submitted).action == "Give the opinion"
    steps.opine(submitted, verifier, reasons={})
    assert step(at_desk, submitted).action == "Download the statement and the report"
    end_engagement(engagement=engagement, user=developer_of(activity.project))
    assert "engagement has ended" in step(at_desk, submitted).text


def test_a_returned_versions_sample_is_offered_again_and_stays_in_the_documents(
    reviewed, engagement, activity, verifier, at_desk
):
    draw = draw_sample(submission=reviewed, reasoning="First plan", seed="first", user=verifier)
    check_sample(reviewed, engagement, verifier)
    steps.send_back(reviewed, verifier)
    assert step(at_desk, reviewed).text.startswith("The developer has the period.")
    fill(reviewed.period, activity, "EG_PJ", [499_000])
    second = steps.in_review(reviewed.period, verifier)
    assert step(at_desk, reviewed) is None
    assert step(at_desk, second).action == "Carry the sample over"

    report = story.words(story.html_of(OpinionDocumentKind.REPORT, steps.opine(second, verifier)))
    assert "First plan From 24 readings and log rows · Seed: first" in report
    assert "No sample was drawn" not in report
    members, book = story.exported(at_desk, verifier, second)
    assert [row["Status"] for row in story.rows(book["Plan"])] == ["An earlier version"]
    listed = members["population-version-1.csv"]
    assert hashlib.sha256(listed).hexdigest() == draw.population_sha256


def test_accepting_opens_the_version_that_waits(filled_period, project, verifier, at_desk):
    make_user(Role.VERIFIER, organisation_of(verifier))
    invitation = steps.invite(project, verifier)
    waiting = steps.submit(filled_period)
    answer = {"action": "accept", "lead": verifier.pk, "materiality": "5", "is_impartial": "on"}
    assert at_desk.post(invitation.get_absolute_url(), answer).url == waiting.get_absolute_url()


def test_the_queue_does_not_ask_an_outsider_to_do_the_teams_work(submitted, verifier, client):
    client.force_login(make_user(Role.VERIFIER, organisation_of(verifier)))
    shown = client.get(reverse("verification:queue")).context
    assert (shown["awaiting"], shown["with_colleagues"]) == ([], [(submitted, [])])


def test_a_corrected_figure_is_ticked_against_the_bill_that_is_shown_beside_it(
    filled_period, engagement, activity, verifier, at_desk
):
    steps.support(filled_period, activity, "2024-01", name="january.pdf")
    changes = [ReadingChange(Cell("EG_PJ", "", "2024-01"), Decimal(499_000))]
    user = developer_of(activity.project)
    save_readings(period=filled_period, activity=activity, changes=changes, user=user)
    submission = steps.in_review(filled_period, verifier)
    page = at_desk.get(step_url(submission.pk, *steps.cell(activity, "2024-01")))
    [(_hash, name, is_seen)] = page.context["tick_form"].file_choices
    assert (name, is_seen) == ("january.pdf", True)
