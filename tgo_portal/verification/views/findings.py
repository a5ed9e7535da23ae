from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from methodologies.engine.trace import Origin
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page

from .. import findings
from ..access import Desk, desk_for, finding_for, review_for
from ..forms import FindingForm, ReplyForm
from ..inputs import Address, Figure, figure_at
from .stored import intact_file
from .submission import page

_ACTIONS = {"close": findings.close_finding, "reopen": findings.reopen_finding}


@require_safe
def listing(request: HttpRequest, submission_id: int) -> HttpResponse:
    return page(request, desk_for(request, submission_id), "findings")


@form_page
def new(request: HttpRequest, submission_id: int) -> HttpResponse:
    desk, _engagement = review_for(request, submission_id)
    about = Address.read(request.GET["about"]) if "about" in request.GET else None
    subject = about and figure_at(desk.submission.dossier, about)
    if about and not subject:
        raise Http404
    form = FindingForm(posted(request), initial={"text": request.GET.get("text")})
    if form.is_valid():
        with errors_on(form):
            return redirect(
                findings.raise_finding(
                    submission=desk.submission, about=about, user=desk.user, **form.cleaned_data
                )
            )
    return page(request, desk, "new_finding", form=form, subject=subject)


@form_page
def thread(request: HttpRequest, finding_id: int) -> HttpResponse:
    finding, raised_on = finding_for(request, finding_id)
    form = ReplyForm(posted(request), request.FILES or None)
    if form.is_valid():
        with errors_on(form):
            act = _ACTIONS.get(request.POST.get("action", ""), findings.reply)
            act(finding=finding, user=raised_on.user, **form.cleaned_data)
            return redirect(finding)
    # The page belongs to the latest version, where the verifier's work goes on.
    desk = Desk(raised_on.versions[-1], raised_on.user, raised_on.engagement)
    now = figure_at(desk.submission.dossier, finding.address)
    return page(
        request,
        desk,
        "finding",
        finding=finding,
        form=form,
        now=now,
        settled=findings.is_settled(finding),
        edit_url=_edit_url(desk, now) if now else "",
    )


@require_safe
def attachment(request: HttpRequest, finding_id: int, reply_id: int) -> HttpResponseBase:
    finding, _desk = finding_for(request, finding_id)
    reply = get_object_or_404(finding.replies.exclude(sha256=""), pk=reply_id)
    return intact_file(request, reply.sha256, reply.file_name)


def _edit_url(desk: Desk, figure: Figure) -> str:
    """Where a developer corrects it, while the period is open."""
    period, activity = desk.submission.period, figure.activity.id
    if desk.engagement or not period.is_open:
        return ""
    if figure.is_reading:
        grid = reverse("entry:grid", args=[period.pk, activity])
        return f"{grid}?{urlencode({'cell': '|'.join(figure.place)})}"
    fixed = figure.step.origin in (Origin.PROJECT, Origin.DEFAULT)
    return reverse("projects:values", args=[activity]) if fixed else ""
