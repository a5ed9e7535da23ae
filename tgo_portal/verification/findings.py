"""Which findings belong to a period, and which await a reply."""

from collections import defaultdict
from collections.abc import Sequence

from django.db.models import Q, QuerySet

from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Project

from .brought_forward import DECIDED
from .models import Finding


def findings_for(period: MonitoringPeriod) -> list[Finding]:
    """List a period's findings, and earlier FARs that were open when it was first submitted."""
    earlier_far = Q(kind=Finding.Kind.FAR, submission__period__end__lt=period.start)
    found = (
        Finding.objects.of_project(period.project)
        .filter(Q(submission__period=period) | earlier_far)
        .select_related("submission")
        .prefetch_related("replies")
    )
    has_earlier = any(finding.submission.period_id != period.pk for finding in found)
    first = period.submissions.first() if has_earlier else None
    return [
        finding
        for finding in found
        if finding.submission.period_id == period.pk
        or finding.closed_at is None
        or (first and finding.closed_at > first.at)
    ]


def awaiting_reply(projects: Sequence[Project] | QuerySet[Project]) -> dict[int, list[Finding]]:
    """List, by period, the open findings in which the verifier has had the last word."""
    undecided = ~Q(submission__period__status__in=DECIDED)
    found = (
        Finding.objects.filter(submission__period__project__in=projects)
        .filter(undecided | Q(kind=Finding.Kind.FAR))
        .select_related("submission")
        .prefetch_related("replies")
    )
    by_period = defaultdict(list)
    for finding in found:
        if finding.is_open and not finding.is_answered:
            by_period[finding.submission.period_id].append(finding)
    return by_period


def is_final(finding: Finding) -> bool:
    """Whether the opinion has ended the discussion. It ends a CAR or a CL, but not a FAR."""
    return finding.kind != Finding.Kind.FAR and finding.submission.period.status in DECIDED
