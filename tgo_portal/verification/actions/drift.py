"""Reporting that what a submitted version brought forward has changed."""

from datetime import date

from django.urls import reverse

from tgo_portal.audit.models import Entry
from tgo_portal.monitoring.models import CLAIMING
from tgo_portal.projects.models import Project
from tgo_portal.verification.access import listed
from tgo_portal.verification.brought_forward import drifts
from tgo_portal.verification.models import Submission

from .signing import record_version_event, tell_developers, tell_verifiers

_DRIFTED, _MATCHES = "submission.drifted", "submission.matches"


def report_drift(project: Project, after: date = date.min) -> None:
    """Record it, and tell both sides, when a version's balances stop matching or match again.

    Balances run forwards, so a change in one period bears only on those `after` it.
    """
    for period in project.periods.filter(status__in=CLAIMING, start__gt=after):
        if (submission := listed(period.submissions.all()).last()) is None:
            continue
        code = _DRIFTED if drifts(submission) else _MATCHES
        if code != _last_reported(submission):
            entry = record_version_event(submission, None, code)
            tell_verifiers(project, entry, submission.get_absolute_url())
            tell_developers(project, entry, reverse("verification:period", args=[period.pk]))


def on_setup_changed(project: Project, **_signal: object) -> None:
    """Look for drift, since an opening balance of waste is one of the set-up's fixed values."""
    report_drift(Project.objects.get(pk=project.pk))


def _last_reported(submission: Submission) -> str:
    reports = Entry.objects.filter(
        chain=submission.project.chain,
        subject=f"period:{submission.period_id}",
        code__in=[_DRIFTED, _MATCHES],
        data__submission_id=submission.pk,
    )
    return reports.order_by("number").values_list("code", flat=True).last() or _MATCHES
