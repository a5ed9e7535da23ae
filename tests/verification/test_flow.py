import hashlib
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from tests.factories import fill, make_user, organisation_of
from tests.verification import steps
from tests.verification.steps import status, told
from tgo_portal.accounts.models import Membership, Role
from tgo_portal.checks.service import run_checks
from tgo_portal.notifications.send import email
from tgo_portal.verification.actions import engagements, findings, reviews, submissions
from tgo_portal.verification.actions.ticks import tick
from tgo_portal.verification.preparation import next_version


def certify(submission, user, tonnes=27_125, certified_on=date(2025, 6, 1)):
    return submissions.certify(
        submission=submission, reference="T-1", tonnes=tonnes, certified_on=certified_on, user=user
    )


def test_a_period_goes_from_draft_to_certified(filled_period, engagement, developer, verifier):
    submission = steps.submit(filled_period)
    seen = [status(filled_period)]
    for step in (
        lambda: reviews.start_review(submission=submission, user=verifier),
        lambda: steps.opine(submission, verifier),
        lambda: certify(submission, developer),
    ):
        step()
        seen.append(status(filled_period))
    assert seen == ["submitted", "in_review", "verified", "certified"]
    span = "1 Jan 2024 – 31 Dec 2024"
    assert told(developer) == [
        f"Test project · {verifier} · Verified version 1 of {span}",
        f"Test project · {verifier} · Started to review version 1 of {span}",
        f"Test project · {verifier} · Accepted for {engagement}, "
        "with a materiality threshold of 5%",
    ]
    assert "27,125 tCO₂e, reference T-1" in told(verifier)[0]
    assert f"Submitted version 1 of {span}" in told(verifier)[1]


def test_the_other_side_is_emailed(filled_period, engagement, verifier, settings, mailoutbox):
    settings.EMAIL_ENABLED = True
    steps.submit(filled_period)
    [queued] = DBTaskResult.objects.filter(task_path=email.module_path)
    email.call(*queued.args_kwargs["args"])
    assert mailoutbox[0].to == [verifier.email]
    assert "Submitted version 1" in mailoutbox[0].body


def test_a_submission_freezes_explanations_and_evidence(filled_period, activity, engagement):
    steps.support(filled_period, activity)
    snapshot = steps.submit(filled_period).snapshot
    assert snapshot.sha256 == hashlib.sha256(snapshot.content.encode()).hexdigest()
    assert hashlib.sha256(steps.PDF).hexdigest() in snapshot.content
    assert {warning.explanation for warning in snapshot.dossier.warnings} == {"As logged"}
    with pytest.raises(ValidationError, match="has been submitted"):
        fill(filled_period, activity, "EG_PJ", 1)


def test_every_obstacle_to_submitting_is_named_at_once(period, activity, developer):
    steps.year(activity, 2023)
    fill(period, activity, "EG_PJ", 500_000)
    with pytest.raises(ValidationError) as refusal:
        submissions.submit(period=period, user=developer)
    said = " ".join(refusal.value.messages)
    for cause in ("No verification body", "1 Jan 2023", "1 error must", "an explanation"):
        assert cause in said
    assert (status(period), period.snapshots.count()) == ("draft", 0)


def test_only_what_the_developer_was_shown_is_submitted(
    filled_period, activity, engagement, developer
):
    def shown():
        steps.explain_all(filled_period)
        return next_version(filled_period, run_checks(filled_period)).fingerprint

    before = shown()
    fill(filled_period, activity, "EG_PJ", [500_001])
    after = shown()
    with pytest.raises(ValidationError, match="changed since you opened"):
        submissions.submit(period=filled_period, user=developer, seen=before)
    made = submissions.submit(period=filled_period, user=developer, seen=after)
    assert made.snapshot.sha256 == after


def test_a_new_version_needs_a_reason_and_leaves_the_old_one(reviewed, activity, verifier):
    period = reviewed.period
    steps.send_back(reviewed, verifier)
    fill(period, activity, "EC_PJ", 9_000)
    with pytest.raises(ValidationError, match="reason"):
        steps.submit(period, reason=" ")
    second, first = steps.submit(period), steps.fresh(reviewed)
    assert (first.state[0], second.state[0], second.version) == ("returned", "submitted", 2)
    assert first.dossier.totals.total["PE"] == 96 * Decimal("0.4682")
    assert second.dossier.totals.total["PE"] == 108 * Decimal("0.4682")


def test_it_can_be_withdrawn_only_before_the_review(submitted, developer, verifier):
    submissions.withdraw(submission=submitted, user=developer)
    assert status(submitted.period) == "draft"
    with pytest.raises(ValidationError, match="now “Draft”"):
        reviews.start_review(submission=submitted, user=verifier)
    second = steps.in_review(submitted.period, verifier)
    with pytest.raises(ValidationError, match="now “In review”"):
        submissions.withdraw(submission=second, user=developer)


VERIFIERS_STEPS = {
    "start": lambda s, user: reviews.start_review(submission=s, user=user),
    "tick": lambda s, user: tick(submission=s, addresses=[], user=user),
    "find": steps.find,
    "return": steps.send_back,
    "verify": steps.opine,
    "reject": lambda s, user: steps.opine(s, user, positive=False),
}


def test_nothing_can_be_done_to_a_replaced_version(reviewed, developer, verifier):
    steps.send_back(reviewed, verifier)
    steps.in_review(reviewed.period, verifier)
    for step in VERIFIERS_STEPS.values():
        with pytest.raises(ValidationError, match="replaced by a later one"):
            step(reviewed, verifier)
    with pytest.raises(ValidationError, match="replaced by a later one"):
        certify(reviewed, developer)


def test_the_actions_check_who_asks(reviewed, developer, verifier, admin):
    for step in VERIFIERS_STEPS.values():
        for user in (developer, admin, make_user(Role.VERIFIER)):
            with pytest.raises(PermissionDenied):
                step(reviewed, user)
    with pytest.raises(PermissionDenied):
        submissions.submit(period=reviewed.period, user=verifier)
    with pytest.raises(PermissionDenied):
        certify(reviewed, verifier)


def test_a_rejection_needs_grounds_and_is_final(reviewed, activity, developer, verifier):
    with pytest.raises(ValidationError, match="remarks"):
        steps.opine(reviewed, verifier, positive=False, remarks="")
    steps.opine(reviewed, verifier, positive=False)
    for attempt in (
        lambda: submissions.submit(period=reviewed.period, user=developer, reason="Again"),
        lambda: fill(reviewed.period, activity, "EG_PJ", 1),
        lambda: steps.opine(reviewed, verifier),
        lambda: certify(reviewed, developer),
    ):
        with pytest.raises(ValidationError, match=r"Rejected|has been submitted"):
            attempt()
    following = steps.year(activity, 2025, EG_PJ=500_000, EC_PJ=8_000)
    steps.opine(steps.in_review(following, verifier), verifier)
    assert status(following) == "verified"


def test_certified_tonnes_cannot_exceed_the_verified_credits(reviewed, developer, verifier):
    steps.opine(reviewed, verifier)
    with pytest.raises(ValidationError, match="more than the verified credits, 27,125"):
        certify(reviewed, developer, tonnes=27_126)
    for day in (date(2024, 12, 30), timezone.localdate() + timedelta(days=1)):
        with pytest.raises(ValidationError, match="last day and today"):
            certify(reviewed, developer, certified_on=day)
    certify(reviewed, developer)
    certify(reviewed, developer, tonnes=27_000)
    assert [c.tonnes for c in reviewed.certificates.all()] == [27_125, 27_000]


def test_one_independent_body_is_engaged_at_a_time(project, developer, verifier, outsider):
    in_house = make_user(Role.VERIFIER, project.organisation)
    for user in (in_house, outsider):
        with pytest.raises(ValidationError, match="no verifier who is independent"):
            steps.engage(project, user)
    assert steps.engage(project, verifier).materiality == 5
    with pytest.raises(ValidationError, match="already engaged"):
        steps.engage(project, make_user(Role.VERIFIER))


@pytest.mark.parametrize("role", Role.values)
def test_a_member_of_the_projects_organisation_never_verifies_it(submitted, verifier, role):
    both = make_user(Role.VERIFIER, organisation_of(verifier))
    Membership.objects.create(user=both, organisation=submitted.project.organisation, role=role)
    with pytest.raises(PermissionDenied):
        reviews.start_review(submission=submitted, user=both)
    assert submitted.project.engagements.get().verifiers() == [verifier]


def test_whoever_submitted_it_cannot_verify_it_after_changing_jobs(submitted, developer, verifier):
    developer.memberships.update(organisation=organisation_of(verifier), role=Role.VERIFIER)
    with pytest.raises(PermissionDenied):
        reviews.start_review(submission=submitted, user=developer)


def test_a_new_body_starts_again_but_inherits_the_findings(
    reviewed, engagement, developer, verifier
):
    finding = steps.find(reviewed, verifier)
    engagements.end_engagement(engagement=engagement, user=developer)
    assert "Ended the engagement" in told(verifier)[0]
    with pytest.raises(PermissionDenied):
        findings.close_finding(finding=finding, text="Done", user=verifier)
    with pytest.raises(ValidationError, match="already ended"):
        engagements.end_engagement(engagement=engagement, user=developer)
    successor = make_user(Role.VERIFIER)
    steps.engage(reviewed.project, successor)
    reviews.start_review(submission=reviewed, user=successor)
    with pytest.raises(ValidationError, match="CAR-1 is still open"):
        steps.opine(reviewed, successor)


def test_only_the_body_changes_the_materiality(project, engagement, developer, verifier):
    with pytest.raises(PermissionDenied):
        engagements.set_materiality(project=project, materiality=Decimal(10), user=developer)
    for wrong in (0, 101):
        with pytest.raises(ValidationError, match="above 0 and at most 100"):
            engagements.set_materiality(project=project, materiality=Decimal(wrong), user=verifier)
    engagements.set_materiality(project=project, materiality=Decimal("2.5"), user=verifier)
    assert told(developer)[0].endswith("Set the materiality threshold to 2.5%")
