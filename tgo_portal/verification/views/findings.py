"""The page on which both sides discuss a finding."""

from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from methodologies.engine.trace import Origin
from tgo_portal.core.files import serve
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.verification.access import (
    SubmissionAccess,
    finding_for,
)
from tgo_portal.verification.actions import findings
from tgo_portal.verification.figures import (
    SubmittedFigure,
    SubmittedRow,
    figure_at,
    rows_at,
)

from ..finding_forms import DueDateForm
from ..forms import ReplyForm
from .submission import page

_ACTIONS = {
    "close": findings.close_finding,
    "reopen": findings.reopen_finding,
    "withdraw": findings.withdraw_finding,
}


@form_page
def thread(request: HttpRequest, finding_id: int) -> HttpResponse:
    finding, raised_on = finding_for(request, finding_id)
    action, user = request.POST.get("action", ""), raised_on.user
    form = ReplyForm(None if action == "due" else posted(request), request.FILES or None)
    due = DueDateForm(request.POST if action == "due" else None, initial={"due_on": finding.due})
    if form.is_valid():
        with errors_on(form):
            _ACTIONS.get(action, findings.reply)(finding=finding, user=user, **form.cleaned_data)
            return redirect(finding)
    if due.is_valid():
        with errors_on(due):
            findings.set_due_date(finding=finding, user=user, **due.cleaned_data)
            return redirect(finding)
    # The page belongs to the latest version, where the verifier's work goes on.
    access = SubmissionAccess(raised_on.versions[-1], raised_on.user, raised_on.engagement)
    address = finding.address
    now = figure_at(access.submission.excerpt_at(address), address)
    return page(
        request,
        access,
        "finding",
        finding=finding,
        form=form,
        due=due,
        now=now,
        row_is_gone=not now and bool(rows_at(raised_on.submission.excerpt_at(address), [address])),
        edit_url=_edit_url(access, now) if now else "",
    )


@require_safe
def attachment(request: HttpRequest, finding_id: int, reply_id: int) -> HttpResponseBase:
    finding, _desk = finding_for(request, finding_id)
    reply = get_object_or_404(finding.replies.exclude(sha256=""), pk=reply_id)
    return serve(reply.sha256, reply.file_name, inline=True)


def _edit_url(access: SubmissionAccess, figure: SubmittedFigure) -> str:
    """Where a developer corrects it, while the period is open."""
    period, activity = access.submission.period, figure.activity.id
    if access.engagement or not period.is_open:
        return ""
    if isinstance(figure, SubmittedRow):
        return reverse("logs:row", args=[figure.row.id])
    if figure.is_reading:
        grid = reverse("grid:activity", args=[period.pk, activity])
        return f"{grid}?{urlencode({'cell': figure.cell.key})}"
    fixed = figure.step.origin in (Origin.PROJECT, Origin.DEFAULT)
    return reverse("projects:values", args=[activity]) if fixed else ""
