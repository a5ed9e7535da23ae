"""Telling the grid and the logs which of a returned period's figures have an open finding."""

from django.urls import reverse

from tgo_portal.calculation.log_rows import steps_counting
from tgo_portal.monitoring.finding_marks import FindingMark
from tgo_portal.monitoring.models import MonitoringPeriod

from .figures import SubmittedRow, figure_at
from .models import Finding, Submission


def on_finding_marks_asked(
    period: MonitoringPeriod, activity_id: int, **_signal: object
) -> list[FindingMark]:
    findings = (
        Finding.objects.filter(submission__period=period, activity_id=activity_id)
        .select_related("submission__snapshot")
        .defer("submission__snapshot__content")
        .prefetch_related("replies")
    )
    versions: dict[int, Submission] = {}  # so that each version's dossier is read once
    return [
        _mark(finding, versions.setdefault(finding.submission_id, finding.submission))
        for finding in findings
        if finding.is_open
    ]


def _mark(finding: Finding, submission: Submission) -> FindingMark:
    listing = reverse("verification:period", args=[submission.period_id])
    link = finding.name, finding.get_absolute_url(), listing
    figure = figure_at(submission.excerpt_at(finding.address), finding.address)
    if isinstance(figure, SubmittedRow):
        months = steps_counting(figure.activity.result, figure.row)
        return FindingMark(*link, [step.cell for step in months], figure.row.id)
    return FindingMark(*link, [figure.cell] if figure and figure.is_reading else [])
