"""Which findings belong to a period, which await a reply, and which are drafts."""

from collections import defaultdict
from collections.abc import Sequence

from django.db.models import Q, QuerySet

from tgo_portal.monitoring.models import DECIDED, MonitoringPeriod
from tgo_portal.projects.models import Project

from .models import DraftFinding, Engagement, Finding, Submission


def findings_for(period: MonitoringPeriod) -> list[Finding]:
    """List a period's findings, and earlier FARs that were open when it was first submitted."""
    earlier_far = Q(kind=Finding.Kind.FAR, submission__period__end__lt=period.start)
    found = (
        Finding.objects.of_project(period.project)
        .filter(Q(submission__period=period) | earlier_far)
        .select_related("submission__period")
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
        .select_related("submission__period")
        .prefetch_related("replies")
    )
    by_period = defaultdict(list)
    for finding in found:
        if finding.awaits_reply:
            by_period[finding.submission.period_id].append(finding)
    return by_period


def drafts_of(submission: Submission, engagement: Engagement) -> QuerySet[DraftFinding]:
    """Return a body's unsent findings on a version, from any of its engagements."""
    return DraftFinding.objects.filter(submission=submission, engagement__body=engagement.body_id)
