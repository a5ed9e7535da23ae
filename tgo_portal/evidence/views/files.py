"""The page that lists a period's evidence, and what can be done there to one file."""

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from tgo_portal.accounts.access import user_of
from tgo_portal.core import files
from tgo_portal.core.site_lists import FEW_SITES, chosen_site, page_of_sites
from tgo_portal.core.views import refusal_shown
from tgo_portal.evidence.access import evidence_for_entry
from tgo_portal.evidence.actions import attachments
from tgo_portal.evidence.addresses import evidence_url
from tgo_portal.evidence.choice_coverage import choice_coverage
from tgo_portal.evidence.coverage import SeriesCoverage, changed_figures, coverage, uses
from tgo_portal.evidence.file_types import EvidenceKind
from tgo_portal.evidence.forms import EvidenceListField
from tgo_portal.evidence.models import Evidence
from tgo_portal.evidence.queries import documents_of, unused_files
from tgo_portal.monitoring.access import activity_period_for, period_for
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .attaching import chosen_cells

_MOST_UNUSED = 20  # that are listed in a project of many sites


@require_safe
def file(request: HttpRequest, evidence_id: int) -> FileResponse:
    evidence = evidence_for_entry(request, evidence_id)
    return files.serve(evidence.sha256, evidence.name, inline=True)


@require_safe
def period_files(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    names, activities = period.site_names(), period.activities.all()
    site = chosen_site(names, request.GET) if len(names) > FEW_SITES else None
    unused = (
        unused_files(period.project) if period.is_open and not site else Evidence.objects.none()
    )
    shared = {
        "period": period,
        "site": site,
        "has_documents": bool(documents_of(period.project_id)),
    }
    if site:
        activities = activities.filter(pk=site)
    elif len(names) > FEW_SITES:
        listed = {"names": names, "page": page_of_sites(names, request.GET)}
        newest = {"unused": unused.order_by("-id")[:_MOST_UNUSED], "most_unused": _MOST_UNUSED}
        return render(request, "evidence/sites.html", shared | listed | newest)
    by_activity = coverage(period, activities.prefetch_related("fixed_values"))
    rows = [row for own in by_activity.values() for row in own]
    context = {
        "coverage": [_section(period, *pair) for pair in by_activity.items() if pair[1]],
        "needed": sum(row.needed for row in rows),
        "covered": sum(row.covered for row in rows),
        "transcribed": sum(row.transcribed for row in rows),
        "uploads": EvidenceListField().unlabelled_input(),
        "uses": uses(period, by_activity),
        "unused": unused,
    }
    return render(request, "evidence/period.html", shared | context)


def _section(
    period: MonitoringPeriod, activity: Activity, rows: list[SeriesCoverage]
) -> dict[str, object]:
    choices = choice_coverage(activity, period.span) if period.is_open else []
    needed = [row for row in choices if not row.choice.is_default]
    return {
        "activity": activity,
        "rows": rows,
        "changed": changed_figures(period, activity, rows),
        "choices_needed": len(needed),
        "choices_covered": sum(not row.needs_evidence for row in needed),
    }


@require_POST
def confirm(
    request: HttpRequest, period_id: int, activity_id: int, evidence_id: int
) -> HttpResponse:
    period, activity = activity_period_for(request, period_id, activity_id)
    evidence = get_object_or_404(period.project.evidence, pk=evidence_id)
    cells, user = chosen_cells(request), user_of(request)
    with refusal_shown(request):
        attachments.confirm(
            evidence=evidence, activity=activity, period=period, cells=cells, user=user
        )
    return redirect(evidence_url(period, activity))


@require_POST
def kind(request: HttpRequest, period_id: int, evidence_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    evidence = get_object_or_404(period.project.evidence, pk=evidence_id)
    chosen = EvidenceKind.EXPORT if "export" in request.POST else EvidenceKind.TRANSCRIPTION
    with refusal_shown(request):
        attachments.set_kind(evidence=evidence, kind=chosen, user=user_of(request))
    return redirect(reverse("evidence:period", args=[period.pk], query=request.GET))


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
    return redirect(evidence_url(period, activity))


@require_POST
def remove(request: HttpRequest, period_id: int, evidence_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    evidence = get_object_or_404(period.project.evidence, pk=evidence_id)
    with refusal_shown(request):
        attachments.remove_evidence(evidence=evidence, user=user_of(request))
    return redirect("evidence:period", period.pk)
