"""The locks and checks with which each verification action begins."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Project
from tgo_portal.verification.models import Engagement, Submission


def develops(user: User, project: Project) -> bool:
    return Project.objects.developed_by(user).filter(pk=project.pk).exists()


def lock_as_developer(project: Project, user: User) -> None:
    lock(project)
    if not develops(user, project):
        raise PermissionDenied


def lock_as_verifier(project: Project, user: User) -> Engagement:
    """Lock for a member of the engaged body's team who has declared impartiality."""
    engagement = lock_as_body_member(project, user)
    if not engagement.may_work(user):
        raise PermissionDenied
    return engagement


def lock_in_review(submission: Submission, user: User) -> Engagement:
    """Lock for the team's work on a version, which must be the one in review."""
    engagement = lock_as_verifier(submission.project, user)
    check_current(submission, Status.IN_REVIEW)
    return engagement


def lock_as_body_member(project: Project, user: User) -> Engagement:
    """Lock for any of the engaged body's verifiers, on the team or not."""
    lock(project)
    engagement = project.engagements.of_verifier(user).first()
    if engagement is None:
        raise PermissionDenied
    return engagement


def check_current(submission: Submission, *statuses: Status) -> None:
    """Refuse a form that was opened before the period moved on."""
    period = submission.period
    period.refresh_from_db(fields=["status"])
    if period.submissions.filter(pk__gt=submission.pk).exists():
        message = _("Version %(version)s has been replaced by a later one, so nothing was done.")
        raise ValidationError(message % {"version": submission.version}, code="stale")
    if period.status not in statuses:
        message = _("This period's status is now “%(status)s”, so nothing was done.")
        raise ValidationError(message % {"status": period.get_status_display()}, code="stale")


def required(text: str, field: str) -> str:
    if not text.strip():
        raise ValidationError({field: _("This field is required.")})
    return text.strip()
