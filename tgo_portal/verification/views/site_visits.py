"""A body's record of its site visits."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from tgo_portal.core import files
from tgo_portal.core.forms import errors_on
from tgo_portal.core.views import form_page
from tgo_portal.verification.access import SubmissionAccess, verifier_access_to
from tgo_portal.verification.actions.site_visits import record_visit, remove_visit

from ..models import Engagement, SiteVisit
from ..site_visit_forms import VisitForm, VisitRemovalForm
from ..site_visits import visit_history, visits_of
from .submission import page

_VISITS_A_PAGE = 10


@form_page
def visits(request: HttpRequest, submission_id: int) -> HttpResponse:
    """List the visits and record another, or correct or remove the one that `correct` names."""
    access, engagement = verifier_access_to(request, submission_id)
    submission, old = access.submission, _to_correct(request, access, engagement)
    is_removal = "remove" in request.POST
    sent = (request.POST, request.FILES) if request.method == "POST" and not is_removal else ()
    form = VisitForm(submission, old or _proposed(access), *sent)
    removal = VisitRemovalForm(request.POST if is_removal else None)
    if form.is_valid():
        with errors_on(form):
            record_visit(submission=submission, user=access.user, corrects=old, **form.facts)
            messages.success(request, _("The visit is recorded."))
            return redirect("verification:site_visits", submission_id)
    if old and removal.is_valid():
        with errors_on(removal):
            remove_visit(submission=submission, visit=old, user=access.user, **removal.cleaned_data)
            return redirect("verification:site_visits", submission_id)
    standing = Paginator(visits_of(submission, engagement), _VISITS_A_PAGE)
    history = visit_history(submission, engagement)
    return page(
        request,
        access,
        "site_visits",
        form=form,
        removal=removal,
        old=old,
        page=standing.get_page(request.GET.get("page")),
        changes=history.exclude(replaces=None).select_related("replaces"),
        saved={photo.sha256 for photo in old.photos} if old else set(),
    )


@require_safe
def photo(request: HttpRequest, submission_id: int, photo_sha256: str) -> HttpResponseBase:
    access, engagement = verifier_access_to(request, submission_id)
    for visit in visit_history(access.submission, engagement).only("stored_photos"):
        for one in visit.photos:
            if one.sha256 == photo_sha256:
                return files.serve(one.sha256, f"{one.caption or 'photo'}.jpg", inline=True)
    raise Http404


def _to_correct(
    request: HttpRequest, access: SubmissionAccess, engagement: Engagement
) -> SiteVisit | None:
    """Return the record that a post was made from, or for a new form its latest correction."""
    if not (named := request.POST.get("record") or request.GET.get("correct")):
        return None
    history = list(visit_history(access.submission, engagement))
    if (visit := next((one for one in history if str(one.pk) == named), None)) is None:
        raise Http404
    corrections = {one.replaces_id: one for one in history if not one.removal_reason}
    while request.method != "POST" and visit.pk in corrections:
        visit = corrections[visit.pk]
    return visit


def _proposed(access: SubmissionAccess) -> SiteVisit:
    """Propose a visit today by this user, to the project's site if it has only one."""
    names = access.submission.outline.names
    return SiteVisit(
        start=timezone.localdate(),
        mode=SiteVisit.Mode.ON_SITE,
        sites=list(names.items()) if len(names) == 1 else [],
        visitors=str(access.user),
    )
