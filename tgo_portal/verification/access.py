"""Fetching submissions and findings, which only their developers and their verifiers may see."""

from dataclasses import dataclass
from datetime import date, datetime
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

from .ended_engagements import findings_until, reviewed_ids
from .findings import findings_for
from .models import Decision, Engagement, Finding, Signed, Submission


@dataclass(frozen=True)
class SubmissionAccess:
    """One submission, as one user sees it."""

    submission: Submission
    user: User
    engagement: Engagement | None  # None for a developer; an ended one is the body's last

    @property
    def until(self) -> datetime | None:
        """When the body's engagement ended. It reads nothing that came later."""
        return self.engagement.ended_at if self.engagement else None

    def shows(self, row: Signed) -> bool:
        return self.until is None or row.at <= self.until

    @cached_property
    def may_work(self) -> bool:
        return self.engagement is not None and self.engagement.may_work(self.user)

    @property
    def may_start(self) -> bool:
        return self.submission.state[0] == Status.SUBMITTED and self.may_work

    @property
    def is_in_review(self) -> bool:
        """Whether the user's body is reviewing this version, with or without the user."""
        return bool(self.engagement) and self.submission.state[0] == Status.IN_REVIEW

    @cached_property
    def is_reviewing(self) -> bool:
        return self.is_in_review and self.may_work

    @cached_property
    def versions(self) -> list[Submission]:
        return _readable(self.submission.period.submissions.all(), self.engagement)

    @cached_property
    def findings(self) -> list[Finding]:
        found = findings_for(self.submission.period)
        return findings_until(found, self.until) if self.until else found

    @property
    def open_findings(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.is_open]

    @cached_property
    def last_verified(self) -> Submission | None:
        last = last_verified_before(self.submission.project, self.submission.start)
        if last and self.until:
            kept = _readable(Submission.objects.filter(pk=last.pk), self.engagement)
            return next((one for one in kept if one.is_decided), None)
        return last

    @property
    def follows_a_verified_period(self) -> bool:
        if self.until:
            return self.last_verified is not None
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
    for engagement in _last_of_each_body(project, user):
        if engagement.ended_at is None:
            return SubmissionAccess(submission, user, engagement)
        if submission.pk in reviewed_ids(engagement):
            submission.hide_after(engagement.ended_at)
            return SubmissionAccess(submission, user, engagement)
    return None


def _last_of_each_body(project: Project, user: User) -> list[Engagement]:
    """List the last accepted engagement of each of the user's bodies, the latest first."""
    last: dict[int, Engagement] = {}
    for engagement in project.engagements.open_to(user).accepted():
        last.setdefault(engagement.body_id, engagement)
    return list(last.values())


def _readable(submissions: QuerySet[Submission], engagement: Engagement | None) -> list[Submission]:
    """List them all, or for an ended engagement those that the body reviewed, as they were then."""
    if engagement is None or engagement.ended_at is None:
        return list(listed(submissions))
    kept = list(listed(submissions.filter(pk__in=reviewed_ids(engagement))))
    for submission in kept:
        submission.hide_after(engagement.ended_at)
    return kept


def engagement_for(request: HttpRequest, engagement_id: int) -> Engagement:
    """Return an invitation or an engagement to the body's verifiers. Anyone else gets a 404."""
    own = Engagement.objects.open_to(user_of(request))
    return get_object_or_404(own.select_related("body", "project__organisation"), pk=engagement_id)


def submissions_under(engagement: Engagement) -> list[Submission]:
    """List the versions that an engagement's body may open, the latest first."""
    if not engagement.is_accepted:
        return []
    submissions = Submission.objects.filter(period__project=engagement.project).order_by("-pk")
    return _readable(submissions, engagement.of_same_body().accepted().first())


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
    user, raised_on = user_of(request), listed(Submission.objects.all()).get(findings=finding)
    access = access_of(user, raised_on)
    if access is None or access.until:
        return _kept_finding(user, finding, raised_on.project)
    finding.submission = access.submission
    return finding, access


def _kept_finding(
    user: User, finding: Finding, project: Project
) -> tuple[Finding, SubmissionAccess]:
    """Return a finding as it stood when the engagement ended, if a reviewed version lists it."""
    for engagement in _last_of_each_body(project, user):
        for submission in reversed(submissions_under(engagement)):
            access = SubmissionAccess(submission, user, engagement)
            if finding in access.findings:
                return access.findings[access.findings.index(finding)], access
    raise Http404


def step_url(submission_id: int, activity_id: int, key: str) -> str:
    page = address_of("verification:step", submission_id, activity_id)
    return f"{page}?{urlencode({'step': key})}"
