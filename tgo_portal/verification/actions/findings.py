"""Raising, answering and closing findings."""

from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.functional import lazy
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Role, User
from tgo_portal.core import files
from tgo_portal.core.formats import in_both_languages
from tgo_portal.evidence import file_types
from tgo_portal.monitoring.models import Status
from tgo_portal.verification.figures import StepAddress, figure_at
from tgo_portal.verification.findings import is_final
from tgo_portal.verification.models import Finding, Reply, Submission

from .guards import check_current, develops, lock_as_developer, lock_as_verifier, required
from .signing import sign, tell_developers, tell_verifiers


class ReplyFile(NamedTuple):
    name: str
    content: bytes


@transaction.atomic
def raise_finding(
    *, submission: Submission, kind: str, text: str, user: User, about: StepAddress | None = None
) -> Finding:
    """Raise a finding `about` a figure of the submission, or with none about the whole report."""
    project = submission.project
    lock_as_verifier(project, user)
    check_current(submission, Status.IN_REVIEW)
    figure = about and figure_at(submission.excerpt_at(about), about)
    if about and not figure:
        raise ValidationError(_("This version has no such figure."))
    words = in_both_languages(
        lazy(lambda: figure.in_full if figure else _("The whole report"), str)()
    )
    finding = Finding(
        submission=submission,
        kind=Finding.Kind(kind).value,
        number=Finding.objects.of_project(project).filter(kind=kind).count() + 1,
        about_en=words.en,
        about_th=words.th,
        text=required(text, "text"),
        **about._asdict() if about else {},
    )
    entry = sign(finding, user, "finding.raised", submission, finding=finding.name)
    tell_developers(project, entry, finding.get_absolute_url())
    return finding


@transaction.atomic
def reply(*, finding: Finding, text: str, user: User, file: ReplyFile | None = None) -> Reply:
    """Add a reply from the developer or the verifier."""
    project = finding.submission.project
    role = Role.DEVELOPER if develops(user, project) else Role.VERIFIER
    (lock_as_developer if role == Role.DEVELOPER else lock_as_verifier)(project, user)
    return _add(Reply(finding=finding, role=role, text=text), user, file)


@transaction.atomic
def close_finding(
    *, finding: Finding, text: str, user: User, file: ReplyFile | None = None
) -> Reply:
    lock_as_verifier(finding.submission.project, user)
    closing = Reply(finding=finding, role=Role.VERIFIER, text=text, effect=Reply.Effect.CLOSED)
    return _add(closing, user, file)


@transaction.atomic
def reopen_finding(
    *, finding: Finding, text: str, user: User, file: ReplyFile | None = None
) -> Reply:
    lock_as_verifier(finding.submission.project, user)
    opening = Reply(finding=finding, role=Role.VERIFIER, text=text, effect=Reply.Effect.REOPENED)
    return _add(opening, user, file)


def _add(new: Reply, user: User, file: ReplyFile | None) -> Reply:
    finding = Finding.objects.get(pk=new.finding_id)
    _check_state(finding, reopening=new.effect == Reply.Effect.REOPENED)
    new.text = required(new.text, "text")
    if file:
        new.file_name = file_types.checked_name(file.content, file.name)
        new.sha256 = files.store(file.content)
    entry = sign(new, user, f"finding.{new.effect}", finding.submission, finding=finding.name)
    tell = tell_verifiers if new.role == Role.DEVELOPER else tell_developers
    tell(finding.submission.project, entry, finding.get_absolute_url())
    return new


def _check_state(finding: Finding, *, reopening: bool) -> None:
    if is_final(finding):
        message = _("The opinion has been given, so %(finding)s can no longer change.")
    elif finding.is_open and reopening:
        message = _("%(finding)s is still open.")
    elif not finding.is_open and not reopening:
        message = _("%(finding)s has been closed, so nothing was added.")
    else:
        return
    raise ValidationError(message % {"finding": finding.name}, code="stale")
