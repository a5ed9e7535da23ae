"""The developer's side of a period's verification."""

from itertools import chain, repeat
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from tgo_portal.accounts.access import user_of
from tgo_portal.calculation.totals.periods import totals_by_project
from tgo_portal.checks.cache import check_summary, period_stamp
from tgo_portal.checks.service import run_checks
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.site_lists import FEW_SITES
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.monitoring.access import period_for
from tgo_portal.monitoring.models import OPEN, MonitoringPeriod, Status
from tgo_portal.reports.summary import key_figures
from tgo_portal.verification import brought_forward
from tgo_portal.verification.actions import submissions
from tgo_portal.verification.actions.requests import MOST_SITES_AT_ONCE, request_submission
from tgo_portal.verification.changes import VersionChanges
from tgo_portal.verification.findings import findings_for
from tgo_portal.verification.obstacles import obstacles_to_submitting
from tgo_portal.verification.opinions.figures import headline_figures
from tgo_portal.verification.preparation import next_version

from ..access import listed, own_submission_for
from ..forms import CertificateForm, SubmissionForm
from ..models import Submission, SubmissionRequest


@form_page
def period_page(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if "progress" in request.GET:
        return _progress(request, period)
    form = SubmissionForm(posted(request), first=not period.submissions.exists())
    if form.is_valid():
        with errors_on(form):
            _submit(request, period, form.cleaned_data)
            return redirect("verification:period", period.pk)
    asked = _last_request(period)
    if asked and not form.is_bound:
        form.initial["reason"] = asked.reason
    versions = list(listed(period.submissions.all()))[::-1]
    context = {
        "period": period,
        "form": form,
        "asked": asked,
        "stages": _stages(Status(period.status)),
        "versions": versions,
        "latest": versions[0] if versions else None,
        "findings": findings_for(period),
        "engagement": period.project.engagements.current().first(),
    }
    if not period.is_open:
        context |= _submitted_state(versions[0])
    elif asked and asked.is_under_way:
        context |= {"is_submitting": True}
    elif "changes" in request.GET or period.activities.count() <= FEW_SITES:
        context |= _readiness(period, versions)
    else:
        context |= _cached_readiness(period)
    return render(request, "verification/period.html", context)


@require_POST
def withdraw(request: HttpRequest, submission_id: int) -> HttpResponse:
    submission = own_submission_for(request, submission_id)
    with refusal_shown(request):
        submissions.withdraw(submission=submission, user=user_of(request))
        messages.success(request, _("Withdrawn. The period can be changed again."))
    return redirect("verification:period", submission.period_id)


@form_page
def certificate(request: HttpRequest, submission_id: int) -> HttpResponse:
    submission = own_submission_for(request, submission_id)
    last = submission.certificates.values(*CertificateForm.base_fields).last()
    form = CertificateForm(posted(request), initial=last or {"tonnes": submission.verified_credits})
    if form.is_valid():
        with errors_on(form):
            submissions.certify(submission=submission, user=user_of(request), **form.cleaned_data)
            messages.success(request, _("The certification is recorded."))
            return redirect("verification:period", submission.period_id)
    context = {"period": submission.period, "submission": submission, "form": form}
    return render(request, "verification/certificate.html", context)


def _submit(request: HttpRequest, period: MonitoringPeriod, entered: dict[str, Any]) -> None:
    if period.activities.count() > MOST_SITES_AT_ONCE:
        request_submission(period=period, user=user_of(request), **entered)
    else:
        submissions.submit(period=period, user=user_of(request), **entered)
        messages.success(request, _("Submitted. The verification body has been told."))


def _last_request(period: MonitoringPeriod) -> SubmissionRequest | None:
    return SubmissionRequest.objects.filter(period=period).first() if period.is_open else None


def _progress(request: HttpRequest, period: MonitoringPeriod) -> HttpResponse:
    """Redraw the progress bar, or have the whole page reloaded once the work has ended."""
    asked = _last_request(period)
    if asked is None or not asked.is_under_way:
        return HttpResponseClientRefresh()
    return render(request, "verification/progress.html", {"period": period, "asked": asked})


def _stages(status: Status) -> list[tuple[str, str]]:
    """The usual way through, with a return or a rejection in the place that it takes."""
    way = [Status.RETURNED if status == Status.RETURNED else Status.DRAFT]
    way += [Status.SUBMITTED, Status.IN_REVIEW]
    way += [status] if status == Status.REJECTED else [Status.VERIFIED, Status.CERTIFIED]
    states = chain(["done"] * way.index(status), ["current"], repeat(""))
    return [(str(stage.label), state) for stage, state in zip(way, states, strict=False)]


def _readiness(period: MonitoringPeriod, versions: list[Submission]) -> dict[str, Any]:
    stamp, checked = period_stamp(period), run_checks(period)
    dossier = next_version(period, checked)
    return {
        "obstacles": list(
            obstacles_to_submitting(period, len(checked.errors), len(checked.unexplained))
        ),
        "next": dossier,
        "seen": stamp if dossier.has_many_sites else dossier.fingerprint,
        "figures": key_figures(dossier),
        "changes": VersionChanges(versions[0].dossier, dossier) if versions else None,
    }


def _cached_readiness(period: MonitoringPeriod) -> dict[str, Any]:
    """Say as much as needs no dossier, which takes seconds to build for many sites."""
    seen, summary = period_stamp(period), check_summary(period)
    totals = totals_by_project([period.project], until=period.start)[period.project_id][-1]
    earlier = period.project.periods.filter(end__lt=period.start).exclude(status__in=OPEN)
    return {
        "obstacles": list(obstacles_to_submitting(period, summary.errors, summary.unexplained)),
        "seen": seen,
        "figures": key_figures(totals),
        "offers_changes": period.submissions.exists() or earlier.exists(),
    }


def _submitted_state(submission: Submission) -> dict[str, Any]:
    return {
        "figures": headline_figures(submission),
        "drifts": brought_forward.drifts(submission),
        "awaited": brought_forward.awaited(submission),
    }
