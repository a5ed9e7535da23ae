"""Raising, answering, closing and withdrawing findings."""

from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Role, User
from tgo_portal.audit.models import Entry
from tgo_portal.core import formats
from tgo_portal.core.files import StoredFile
from tgo_portal.core.formats import written_in_both
from tgo_portal.verification.figures import StepAddress, figure_at
from tgo_portal.verification.models import Finding, Reply, Submission

from .guards import (
    develops,
    lock_as_developer,
    lock_as_verifier,
    lock_in_review,
    required,
)
from .signing import sign, tell_developers, tell_verifiers


@transaction.atomic
def raise_finding(
    *,
    submission: Submission,
    kind: str,
    text: str,
    user: User,
    about: StepAddress | None = None,
    due_on: date | None = None,
) -> Finding:
    """Raise a finding `about` a figure of the submission, or with none about the whole report."""
    lock_in_review(submission, user)
    finding = Finding(submission=submission, due_on=due_on, **subject_of(submission, about))
    finding.kind, finding.text = Finding.Kind(kind).value, required(text, "text")
    tell_developers(submission.project, issue(finding, user), finding.get_absolute_url())
    return finding


def subject_of(submission: Submission, about: StepAddress | None) -> dict[str, Any]:
    """Return the columns that say what a finding is about."""
    figure = about and figure_at(submission.excerpt_at(about), about)
    if about and not figure:
        raise ValidationError(_("This version has no such figure."))
    words = written_in_both(lambda: figure.in_full if figure else _("The whole report"))
    place = about._asdict() if about else {"activity_id": None, "key": ""}
    return place | {"about_en": words.en, "about_th": words.th}


def issue(finding: Finding, user: User) -> Entry:
    """Number a finding and put it on the record. The caller holds the lock."""
    check_due_date(finding.due_on)
    submission = finding.submission
    same_kind = Finding.objects.of_project(submission.project).filter(kind=finding.kind)
    finding.number = same_kind.count() + 1
    return sign(finding, user, "finding.raised", submission, finding=finding.name)


def check_due_date(due_on: date | None) -> None:
    if due_on and due_on < timezone.localdate():
        message = _("The due date %(day)s has already passed.") % {"day": formats.day(due_on)}
        raise ValidationError({"due_on": message})


@transaction.atomic
def reply(*, finding: Finding, text: str, user: User, file: StoredFile | None = None) -> Reply:
    """Add a reply from the developer or the verifier."""
    project = finding.submission.project
    role = Role.DEVELOPER if develops(user, project) else Role.VERIFIER
    (lock_as_developer if role == Role.DEVELOPER else lock_as_verifier)(project, user)
    return _add(Reply(finding=finding, role=role, text=text), user, file)


@transaction.atomic
def close_finding(
    *, finding: Finding, text: str, user: User, file: StoredFile | None = None
) -> Reply:
    lock_as_verifier(finding.submission.project, user)
    closing = Reply(finding=finding, role=Role.VERIFIER, text=text, effect=Reply.Effect.CLOSED)
    return _add(closing, user, file)


@transaction.atomic
def reopen_finding(
    *, finding: Finding, text: str, user: User, file: StoredFile | None = None
) -> Reply:
    lock_as_verifier(finding.submission.project, user)
    opening = Reply(finding=finding, role=Role.VERIFIER, text=text, effect=Reply.Effect.REOPENED)
    return _add(opening, user, file)


@transaction.atomic
def withdraw_finding(
    *, finding: Finding, text: str, user: User, file: StoredFile | None = None
) -> Reply:
    """Take back an open finding for good, for the reason in `text`. It keeps its number."""
    lock_as_verifier(finding.submission.project, user)
    effect = Reply.Effect.WITHDRAWN
    return _add(Reply(finding=finding, role=Role.VERIFIER, text=text, effect=effect), user, file)


@transaction.atomic
def set_due_date(*, finding: Finding, due_on: date | None, user: User) -> None:
    """Give an open finding another due date, or none."""
    lock_as_verifier(finding.submission.project, user)
    if due_on != (old := Finding.objects.get(pk=finding.pk).due):
        check_due_date(due_on)
        change = Reply(finding=finding, role=Role.VERIFIER, effect=Reply.Effect.DUE_DATE)
        change.due_on = due_on
        _add(change, user, None, old=old)


def _add(new: Reply, user: User, file: StoredFile | None, **logged: Any) -> Reply:
    finding = Finding.objects.get(pk=new.finding_id)
    _check_state(finding, reopening=new.effect == Reply.Effect.REOPENED)
    if new.effect != Reply.Effect.DUE_DATE:
        new.text = required(new.text, "text")
    if file:
        new.file_name, new.sha256 = file.name, file.sha256
    code = f"finding.{new.effect}"
    entry = sign(new, user, code, finding.submission, finding=finding.name, **logged)
    tell = tell_verifiers if new.role == Role.DEVELOPER else tell_developers
    tell(finding.submission.project, entry, finding.get_absolute_url())
    return new


def _check_state(finding: Finding, *, reopening: bool) -> None:
    if finding.is_withdrawn:
        message = _("%(finding)s has been withdrawn, so nothing was added.")
    elif finding.is_final:
        message = _("The opinion has been given, so %(finding)s can no longer change.")
    elif finding.is_open and reopening:
        message = _("%(finding)s is still open.")
    elif not finding.is_open and not reopening:
        message = _("%(finding)s has been closed, so nothing was added.")
    else:
        return
    raise ValidationError(message % {"finding": finding.name}, code="stale")
