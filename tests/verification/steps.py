"""Short ways through the flow, by the same actions as the pages."""

from datetime import date
from decimal import Decimal

from methodologies.engine.cells import Cell
from tests.factories import developer_of, fill, make_period, organisation_of
from tgo_portal.checks.actions import explain
from tgo_portal.checks.service import run_checks
from tgo_portal.evidence.actions.attachments import add_evidence, attach
from tgo_portal.evidence.uploads import store_file
from tgo_portal.monitoring.models import ExternalPeriod
from tgo_portal.verification.actions import engagements, findings, opinions, reviews, submissions
from tgo_portal.verification.actions.external_periods import record_external_period
from tgo_portal.verification.actions.misstatements import record_misstatement
from tgo_portal.verification.figures import StepAddress
from tgo_portal.verification.models import BodyProfile, Submission
from tgo_portal.verification.opinions.terms import OpinionTerms

PDF = b"%PDF-1.4 a fictional invoice"


def invite(project, verifier):
    body, user = organisation_of(verifier), developer_of(project)
    return engagements.invite(project=project, body=body, user=user)


def engage(project, verifier, *, review=False, **answer):
    """Engage the verifier's body, with that verifier as the lead."""
    engagement = invite(project, verifier)
    BodyProfile.objects.update_or_create(body=engagement.body, defaults={"requires_review": review})
    engagements.accept(engagement=engagement, lead=verifier, user=verifier, **answer)
    return engagement


def explain_all(period):
    words = {warning.token: "As logged" for warning in run_checks(period).unexplained}
    explain(period=period, explanations=words, user=developer_of(period.project))


def submit(period, reason="Corrected"):
    explain_all(period)
    return submissions.submit(period=period, user=developer_of(period.project), reason=reason)


def in_review(period, verifier):
    submission = submit(period)
    reviews.start_review(submission=submission, user=verifier)
    return submission


def send_back(submission, verifier):
    reviews.return_submission(submission=submission, remarks="See the findings", user=verifier)


def propose(submission, verifier, *, positive=True, remarks="On the evidence", **terms):
    """Propose an opinion, with a reason ready for any concern."""
    reasons = dict.fromkeys(("coverage", "material", "deficit", "factor"), "The risk is low")
    terms = OpinionTerms(positive, remarks, **{"reasons": reasons} | terms)
    return opinions.propose_opinion(submission=submission, terms=terms, user=verifier)


def opine(submission, verifier, **terms):
    """Give an opinion for a body that asks for no independent review."""
    propose(submission, verifier, **terms)
    return submission.decision


def misstate(submission, verifier, address, value):
    return record_misstatement(
        submission=submission, address=address, value=Decimal(value), user=verifier
    )


def find(submission, verifier, kind="CAR", text="The invoice differs", about=None):
    return findings.raise_finding(
        submission=submission, kind=kind, text=text, about=about, user=verifier
    )


def cell(activity, month="2024-03", parameter="EG_PJ"):
    return StepAddress(activity.pk, f"{parameter}[]={month}")


def support(period, activity, month="2024-03", content=PDF, name="invoice.pdf"):
    user = developer_of(period.project)
    evidence = add_evidence(project=period.project, content=content, name=name, user=user)
    places = [Cell("EG_PJ", "", month)]
    attach(evidence=evidence, activity=activity, period=period, cells=places, user=user)
    return evidence


def year(activity, number, **readings):
    period = make_period(activity.project, date(number, 1, 1), date(number, 12, 31))
    for parameter, values in readings.items():
        fill(period, activity, parameter, values)
    return period


def fresh(submission):
    return Submission.objects.get(pk=submission.pk)


def status(period):
    period.refresh_from_db()
    return period.status


def told(user):
    return [notification.message_en for notification in user.notifications.all()]


def certified_elsewhere(project, first, last=None, *, tonnes=1000, file=None):
    """Record whole years, or the days between two dates."""
    if isinstance(first, int):
        first, last = date(first, 1, 1), date(last or first, 12, 31)
    period = ExternalPeriod(project=project, start=first, end=last, tonnes=tonnes, reference="T-9")
    certificate = file and store_file(name="certificate.pdf", content=file)
    return record_external_period(
        period=period, certificate=certificate, user=developer_of(project)
    )
