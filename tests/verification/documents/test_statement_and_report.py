from datetime import date

import pytest
from django.db import transaction
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from tests import factories
from tests.api.calling import Caller, refusal, token_of
from tests.reports.word.reading import lines
from tests.verification import bundles, steps
from tests.verification.documents import story
from tests.verification.documents.story import PRIVATE, REPORT, STATEMENT, html_of, words
from tgo_portal.accounts.models import Role
from tgo_portal.verification.actions import engagements, findings, reviews, withdrawals
from tgo_portal.verification.models import BodyProfile, Decision, Proposal

pytestmark = pytest.mark.usefixtures("html_for_pdf")


def missing(expected, text):
    return [phrase for phrase in expected if phrase not in text]


def test_they_print_the_opinion_and_the_work_but_nothing_private(review, developer, client):
    decision = story.conclude(review)
    statement, report = (words(html_of(kind, decision)) for kind in (STATEMENT, REPORT))
    in_both = (
        "VS-0001",
        "FICT-042 · Fictional Board",
        review.submission.snapshot.sha256,
        "Reasonable assurance",
        "The developer's responsibility",
        f"{review.lead} (Lead verifier)",
        f"Independent reviewer {review.reviewer}",
        "2024 27,125 453 26,672",
        "March is overstated",
        "0.4682 has not been confirmed",
        "Sample items checked 1 /",
        "Which meter was read?",
        "The main",
        "This is not TGO's form",
        "It does not state conformity with ISO 14064-3.",
    )
    in_the_report = (
        "1,356.28 tCO₂e, or 5% of the submitted ER",
        "Output carries the claim",
        "Seed: lotus",
        "3 Feb 2025 On site",
        "<i>The lead</i>",
        "500,000 kWh 400,000 kWh −452.84 Uncorrected",
        "Uncorrected 1 452.84 −452.84",
        "They are not material.",
        "sent back to the team once",
        "The risk is low",
    )
    assert missing(in_both, statement) == missing(in_both + in_the_report, report) == []
    assert PRIVATE not in statement + report + str(decision.statement)

    copy = story.get(client, developer, "report", review.submission, file="docx", language="th")
    assert missing(["รายงานการทวนสอบ VS-0001", "<i>The lead</i>"], lines(story.content(copy))) == []


def test_nothing_that_happens_later_changes_them(review, developer):
    far = steps.find(review.submission, review.lead, "FAR", "Seal the meter")
    decision = story.conclude(review)
    before = [html_of(kind, decision) for kind in (STATEMENT, REPORT)]
    findings.close_finding(finding=far, text="Sealed", user=review.lead)
    BodyProfile.objects.update(accreditation_number="FICT-999")
    review.engagement.body.name, review.lead.name = "Renamed body", "Renamed lead"
    review.engagement.body.save()
    review.lead.save()
    engagements.end_engagement(engagement=review.engagement, user=developer)
    assert [html_of(kind, decision) for kind in (STATEMENT, REPORT)] == before
    assert "for the next period FAR-1" in words(before[1])


@pytest.mark.parametrize("route", ["statement", "report"])
def test_only_the_body_previews_them_as_drafts_with_no_number(review, developer, client, route):
    def previewed(user):
        response = story.get(client, user, route, review.submission)
        assert "_draft_en.pdf" in response["Content-Disposition"]
        return story.content(response).decode()

    assert "None has been proposed yet" in words(previewed(review.lead))
    story.propose(review)
    html = previewed(review.reviewer)
    assert missing(["No opinion has been given", "Credits of 26,672"], words(html)) == []
    assert 'class="running-status" title="Draft"' in html
    assert "VS-" not in html
    assert story.get(client, developer, route, review.submission).status_code == 404


def test_the_decision_form_previews_what_is_typed_and_saves_nothing(reviewed, at_desk):
    url = reverse("verification:decision", args=[reviewed.pk])
    typed = {"outcome": "verified", "tonnes_2024": "27000", "preview": ""}
    assertContains(at_desk.post(url, typed), "Say why fewer tonnes are verified")
    typed |= {"reduction_reasons": "A late meter", "reason_coverage": "One site", "final": "on"}
    text = words(story.content(at_desk.post(url, typed)).decode())
    assert missing(["This is a draft", "2024 27,125 125 27,000", "A late meter"], text) == []
    assert not steps.fresh(reviewed).is_decided
    assert not Proposal.objects.exists()


def test_a_withdrawn_opinion_is_marked_on_every_page(reviewed, verifier):
    decision = steps.opine(reviewed, verifier)
    assert "watermark" not in html_of(STATEMENT, decision)
    withdrawals.withdraw_opinion(decision=decision, reason="A forged invoice", user=verifier)
    for html in (html_of(STATEMENT, decision), html_of(REPORT, decision)):
        marks = ['class="running-status" title="Opinion withdrawn"', 'class="watermark"']
        assert missing([*marks, "A forged invoice"], html) == []


def test_a_negative_opinion_verifies_nothing(reviewed, verifier):
    steps.find(reviewed, verifier)
    mistaken = steps.find(reviewed, verifier, "CL")
    findings.withdraw_finding(finding=mistaken, text="Raised by mistake", user=verifier)
    text = words(html_of(STATEMENT, steps.opine(reviewed, verifier, positive=False)))
    said = ["No credits are verified", "2024 27,125 27,125 0", "It was not resolved", "Withdrawn"]
    assert missing([*said, "No independent review was recorded."], text) == []
    assert "report is free from material misstatement" not in text


def test_a_statement_from_1_0_gains_nothing_and_has_no_report(reviewed, verifier, at_desk):
    counts = {"checked": 3, "count": 24, "percent": 12}
    stored = {"body": "An older name", "materiality": "2", "readings": counts, "values": counts}
    decision = Decision(
        submission=reviewed, outcome="verified", statement=stored | {"findings": []}
    )
    reviews.record_decision(decision, verifier)
    text = words(html_of(STATEMENT, decision))
    said = ["An older name", "2%", "3 of 24, which carry 12%", "Credits of 27,125 tCO"]
    assert missing(said, text) == []
    invented = ["VS-", "Accreditation", "assurance", "reviewer", "responsibility", "confirmed"]
    assert missing(invented, text) == invented
    assert story.get(at_desk, verifier, "report", reviewed).status_code == 404
    assertNotContains(story.get(at_desk, verifier, "decision", reviewed), "/report/")


def test_numbers_run_through_a_bodys_projects_without_a_gap(reviewed, developer, verifier):
    def another(by):
        activity = factories.make_activity(factories.make_project(developer))
        steps.engage(activity.project, by)
        return steps.in_review(steps.year(activity, 2024, EG_PJ=1000, EC_PJ=10), by)

    with transaction.atomic():
        steps.opine(steps.fresh(reviewed), verifier)
        transaction.set_rollback(True)
    rival = factories.make_user(Role.VERIFIER)
    reviews = [(reviewed, verifier), (another(rival), rival), (another(verifier), verifier)]
    numbers = [steps.opine(*review).statement["number"] for review in reviews]
    assert numbers == ["VS-0001", "VS-0001", "VS-0002"]


def test_many_sites_are_counted_and_share_their_caveats(project, engagement, verifier, monkeypatch):
    monkeypatch.setattr("tgo_portal.verification.documents.printing.MOST_SITES_NAMED", 2)
    period = factories.make_period(project, date(2024, 1, 1), date(2024, 2, 29))
    bundles.add_sites(period, 6)
    text = words(html_of(REPORT, steps.opine(steps.in_review(period, verifier), verifier)))
    assert "Cell 1; Cell 2; and others, 6 in all" in text
    assert text.count("0.4682 has not been confirmed") == 1


def test_the_api_gives_them_once_there_is_an_opinion(reviewed, developer, verifier):
    api, route = Caller(token_of(developer)), f"periods/{reviewed.period_id}/report"
    assert refusal(api.get(route, verification="report")) == (404, "not_found")
    steps.opine(reviewed, verifier)
    for kind in (STATEMENT, REPORT):
        html = story.content(api.get(route, verification=kind, language="en")).decode()
        assert f"Verification {kind} VS-0001" in words(html)
    assert refusal(api.get(route, verification="report", file="zip")) == (422, "malformed")
