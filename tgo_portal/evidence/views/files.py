"""The page that lists a period's evidence, and opening, detaching and removing a file."""

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from tgo_portal.accounts.access import user_of
from tgo_portal.core import files
from tgo_portal.core.views import refusal_shown
from tgo_portal.evidence.access import evidence_for
from tgo_portal.evidence.actions import attachments
from tgo_portal.evidence.coverage import coverage, uses
from tgo_portal.evidence.queries import unused_files
from tgo_portal.monitoring.access import activity_period_for, period_for


@require_safe
def file(request: HttpRequest, evidence_id: int) -> FileResponse:
    evidence = evidence_for(request, evidence_id)
    return files.serve(evidence.sha256, evidence.name, inline=True)


@require_safe
def period_files(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    by_activity = coverage(period, period.project.activities.prefetch_related("fixed_values"))
    rows = [row for own in by_activity.values() for row in own]
    context = {
        "period": period,
        "coverage": {activity: own for activity, own in by_activity.items() if own},
        "needed": sum(row.needed for row in rows),
        "covered": sum(row.covered for row in rows),
        "uses": uses(period),
        "unused": unused_files(period.project) if period.is_open else (),
    }
    return render(request, "evidence/period.html", context)


@require_POST
def detach(
    request: HttpRequest, period_id: int, activity_id: int, evidence_id: int
) -> HttpResponse:
    period, activity = activity_period_for(request, period_id, activity_id)
    evidence = get_object_or_404(period.project.evidence, pk=evidence_id)
    with refusal_shown(request):
        attachments.detach(
            evidence=evidence, activity=activity, period=period, user=user_of(request)
        )
    return redirect("evidence:period", period.pk)


@require_POST
def remove(request: HttpRequest, period_id: int, evidence_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    evidence = get_object_or_404(period.project.evidence, pk=evidence_id)
    with refusal_shown(request):
        attachments.remove_evidence(evidence=evidence, user=user_of(request))
    return redirect("evidence:period", period.pk)
