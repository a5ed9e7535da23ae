"""The Decision tab."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.verification.access import SubmissionAccess, verifier_access_to
from tgo_portal.verification.actions import reviews
from tgo_portal.verification.changed_logs import log_changes
from tgo_portal.verification.obstacles import obstacles_to_opinion

from ..coverage import coverage_of
from ..models import Decision
from ..opinions.forms import ReviewDecisionForm
from .submission import page


@form_page
def decision(request: HttpRequest, submission_id: int) -> HttpResponse:
    access, engagement = verifier_access_to(request, submission_id)
    submission, form = access.submission, ReviewDecisionForm(posted(request))
    if form.is_valid():
        with errors_on(form):
            _decide(access, form.cleaned_data["outcome"], form.cleaned_data["remarks"])
            messages.success(
                request, _("Your decision is recorded, and the developer has been told.")
            )
            return redirect(submission)
    obstacles = obstacles_to_opinion(submission, positive=True, rehash=not submission.is_by_site)
    return page(
        request,
        access,
        "decision",
        form=form,
        obstacles=list(obstacles) if access.is_reviewing else [],
        coverage=coverage_of(submission, engagement),
        log_changes=log_changes(submission),
    )


def _decide(access: SubmissionAccess, outcome: str, remarks: str) -> None:
    submission, user = access.submission, access.user
    if outcome == Decision.Outcome.RETURNED:
        reviews.return_submission(submission=submission, remarks=remarks, user=user)
    else:
        positive = outcome == Decision.Outcome.VERIFIED
        reviews.give_opinion(submission=submission, positive=positive, remarks=remarks, user=user)
