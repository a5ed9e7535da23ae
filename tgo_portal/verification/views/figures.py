"""One figure of a frozen version beside its evidence, with a verifier's controls."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from tgo_portal.calculation.pages.context import frozen_trace, step_context
from tgo_portal.verification.access import SubmissionAccess, access_to, step_url
from tgo_portal.verification.figures import StepAddress, SubmittedFigure, SubmittedRow, figure_at

from ..coverage import coverage_of
from ..models import Engagement, Submission
from ..previews import previews
from ..ranking import Ranking
from ..tick_forms import TickForm
from ..tick_records import evidence_at_hand, last_record
from .submission import links_of, page


@require_safe
def step(request: HttpRequest, submission_id: int, activity_id: int) -> HttpResponse:
    address = StepAddress(activity_id, request.GET.get("step", "ER@total"))
    return figure_page(request, access_to(request, submission_id), address)


def figure_page(
    request: HttpRequest, access: SubmissionAccess, address: StepAddress, **given: Any
) -> HttpResponse:
    """Render a step or a log's row. What is `given` takes the place of the usual context."""
    dossier = frozen_trace(access.submission.snapshot, address.activity_id)
    context = step_context(dossier, *address, links_of(access), request.GET)
    if subject := figure_at(dossier, address):
        findings = [finding for finding in access.findings if subject.covers(finding.address)]
        context |= {"subject": subject, "findings": findings, "previews": previews(subject)}
    if subject and access.engagement:
        context |= _checking(access, access.engagement, subject)
    return page(request, access, "step", **context | given)


def following_url(submission: Submission, ranking: Ranking, subject: SubmittedFigure) -> str:
    """Return the address of the next input or row to check, or of the list if there is none."""
    if isinstance(subject, SubmittedRow):
        return step_url(submission.pk, *ranking.after_row(subject))
    if following := ranking.next_unchecked(subject.address):
        return step_url(submission.pk, *following.address)
    return reverse("verification:inputs", args=[submission.pk])


def _checking(
    access: SubmissionAccess, engagement: Engagement, subject: SubmittedFigure
) -> dict[str, Any]:
    """Return what the verifier's own controls need, for an input or a log row."""
    submission, address = access.submission, subject.address
    ranking = Ranking.of(submission, engagement, address.activity_id)
    if address not in ranking.inputs and not isinstance(subject, SubmittedRow):
        return {}
    is_ticked = address in ranking.checked
    at_hand = evidence_at_hand(submission, engagement, access.user, address)
    return {
        "tick_form": TickForm(subject, initial={"other_evidence": at_hand}),
        "is_ticked": is_ticked,
        "record": last_record(submission, engagement, address) if is_ticked else None,
        "ranked": ranking.inputs.get(address),
        "coverage": lambda: coverage_of(submission, engagement, ranking),  # only if it is shown
        "skip_url": following_url(submission, ranking, subject),
        "checked_keys": {at.key for at in ranking.checked if at.activity_id == address.activity_id},
        "row_controls": "verification/row_tick.html",
    }
