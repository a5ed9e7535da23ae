"""A submission is seen by its developers and by the engaged body. To others it does not exist."""

from dataclasses import dataclass
from functools import cached_property
from urllib.parse import urlencode

from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import User
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.models import Project

from .findings import findings_for
from .models import Engagement, Finding, Submission


@dataclass(frozen=True)
class Desk:
    """One submission, as one user sees it."""

    submission: Submission
    user: User
    engagement: Engagement | None  # None for a developer

    @property
    def may_start(self) -> bool:
        return bool(self.engagement) and self.submission.state[0] == Status.SUBMITTED

    @property
    def is_reviewing(self) -> bool:
        return bool(self.engagement) and self.submission.state[0] == Status.IN_REVIEW

    @cached_property
    def versions(self) -> list[Submission]:
        return list(listed(self.submission.period.submissions.all()))

    @cached_property
    def findings(self) -> list[Finding]:
        return findings_for(self.submission.period)

    @property
    def open_findings(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.is_open]

    @property
    def newer(self) -> Submission | None:
        return self.versions[-1] if self.versions[-1] != self.submission else None


def visible_projects(user: User) -> QuerySet[Project]:
    engaged = Engagement.objects.of_verifier(user).values("project")
    return Project.objects.filter(Q(pk__in=Project.objects.developed_by(user)) | Q(pk__in=engaged))


def listed(submissions: QuerySet[Submission]) -> QuerySet[Submission]:
    """With all that a list shows of each, and without the frozen content, which is large."""
    related = submissions.select_related("snapshot", "decision", "period__project__organisation")
    return related.defer("snapshot__content")


def desk_for(request: HttpRequest, submission_id: int) -> Desk:
    user = user_of(request)
    visible = Submission.objects.filter(period__project__in=visible_projects(user))
    submission = get_object_or_404(listed(visible), pk=submission_id)
    engagements = submission.project.engagements.of_verifier(user).select_related("body")
    return Desk(submission, user, engagements.first())


def review_for(request: HttpRequest, submission_id: int) -> tuple[Desk, Engagement]:
    """For what only a verifier may see or do."""
    desk = desk_for(request, submission_id)
    if desk.engagement is None:
        raise Http404
    return desk, desk.engagement


def own_submission_for(request: HttpRequest, submission_id: int) -> Submission:
    """For what only a developer may do."""
    own = Project.objects.developed_by(user_of(request))
    return get_object_or_404(
        listed(Submission.objects.filter(period__project__in=own)), pk=submission_id
    )


def finding_for(request: HttpRequest, finding_id: int) -> tuple[Finding, Desk]:
    finding = get_object_or_404(Finding.objects.prefetch_related("replies"), pk=finding_id)
    desk = desk_for(request, finding.submission_id)
    finding.submission = desk.submission
    return finding, desk


def step_url(submission_id: int, activity_id: int, key: str) -> str:
    page = reverse("verification:step", args=[submission_id, activity_id])
    return f"{page}?{urlencode({'step': key})}"
