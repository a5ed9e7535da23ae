"""Fetching submissions and findings, which only their developers and the engaged body may see."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from urllib.parse import urlencode

from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import Role, User
from tgo_portal.core.addresses import address_of
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.models import Project

from .findings import findings_for
from .models import Decision, Engagement, Finding, Submission


@dataclass(frozen=True)
class SubmissionAccess:
    """One submission, as one user sees it."""

    submission: Submission
    user: User
    engagement: Engagement | None  # None for a developer

    @property
    def may_start(self) -> bool:
        return bool(self.engagement) and self.submission.state[0] == Status.SUBMITTED

    @cached_property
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

    @cached_property
    def last_verified(self) -> Submission | None:
        return last_verified_before(self.submission.project, self.submission.start)

    @property
    def follows_a_verified_period(self) -> bool:
        return _verified_before(self.submission.project, self.submission.start).exists()

    @property
    def later_version(self) -> Submission | None:
        if not self.submission.is_decided:  # a version ends before the next is submitted
            return None
        return self.versions[-1] if self.versions[-1] != self.submission else None


def visible_projects(user: User) -> QuerySet[Project]:
    engaged = Engagement.objects.of_verifier(user).values("project")
    return Project.objects.filter(Q(pk__in=Project.objects.developed_by(user)) | Q(pk__in=engaged))


def engaged_projects_for(request: HttpRequest) -> QuerySet[Project]:
    """Return the projects that the user verifies."""
    engaged = Engagement.objects.of_verifier(user_of(request))
    return Project.objects.filter(pk__in=engaged.values("project"))


def listed(submissions: QuerySet[Submission]) -> QuerySet[Submission]:
    """Fetch all that a list shows of each submission, and defer the large frozen content."""
    related = submissions.select_related(
        "snapshot", "decision__withdrawal", "period__project__organisation"
    )
    return related.defer("snapshot__content")


def last_verified_before(project: Project, day: date) -> Submission | None:
    """Return the verified version of the latest period that ends before this day."""
    return listed(_verified_before(project, day)).order_by("end").last()


def _verified_before(project: Project, day: date) -> QuerySet[Submission]:
    earlier = Submission.objects.filter(period__project=project, end__lt=day)
    return earlier.filter(decision__outcome=Decision.Outcome.VERIFIED, decision__withdrawal=None)


def access_to(request: HttpRequest, submission_id: int) -> SubmissionAccess:
    """Return a submission to its developers or its engaged verifiers. Anyone else gets a 404."""
    submission = listed(Submission.objects.filter(pk=submission_id)).first()
    if submission and (access := access_of(user_of(request), submission)):
        return access
    raise Http404


def access_of(user: User, submission: Submission) -> SubmissionAccess | None:
    """Return the submission as this user sees it, or None if they may not."""
    project = submission.project
    if project.organisation_id in user.organisation_ids_as(Role.DEVELOPER):
        return SubmissionAccess(submission, user, None)
    engagement = project.engagements.of_verifier(user).first()
    return SubmissionAccess(submission, user, engagement) if engagement else None


def verifier_access_to(
    request: HttpRequest, submission_id: int
) -> tuple[SubmissionAccess, Engagement]:
    """Return a verifier's access to a submission. Anyone else gets a 404."""
    access = access_to(request, submission_id)
    if access.engagement is None:
        raise Http404
    return access, access.engagement


def own_submission_for(request: HttpRequest, submission_id: int) -> Submission:
    """Return a submission to one of its developers. Anyone else gets a 404."""
    own = Project.objects.developed_by(user_of(request))
    return get_object_or_404(
        listed(Submission.objects.filter(period__project__in=own)), pk=submission_id
    )


def finding_for(request: HttpRequest, finding_id: int) -> tuple[Finding, SubmissionAccess]:
    finding = get_object_or_404(Finding.objects.prefetch_related("replies"), pk=finding_id)
    access = access_to(request, finding.submission_id)
    finding.submission = access.submission
    return finding, access


def step_url(submission_id: int, activity_id: int, key: str) -> str:
    page = address_of("verification:step", submission_id, activity_id)
    return f"{page}?{urlencode({'step': key})}"
