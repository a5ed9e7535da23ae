"""The verifier's own pages."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.verification.access import verifier_access_to
from tgo_portal.verification.actions import reviews
from tgo_portal.verification.actions.engagements import set_materiality

from ..engagement_forms import MaterialityForm
from .submission import page


@require_POST
def start(request: HttpRequest, submission_id: int) -> HttpResponse:
    access, _engagement = verifier_access_to(request, submission_id)
    with refusal_shown(request):
        reviews.start_review(submission=access.submission, user=access.user)
        return redirect("verification:inputs", submission_id)
    return redirect(access.submission)


@form_page
def materiality(request: HttpRequest, submission_id: int) -> HttpResponse:
    access, engagement = verifier_access_to(request, submission_id)
    form = MaterialityForm(posted(request), initial={"materiality": engagement.materiality})
    if form.is_valid():
        with errors_on(form):
            set_materiality(project=engagement.project, user=access.user, **form.cleaned_data)
            return redirect("verification:what_if", submission_id)
    return page(request, access, "materiality", form=form)
