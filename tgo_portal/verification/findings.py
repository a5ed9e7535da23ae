"""Raising, answering and closing findings."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q
from django.utils.functional import lazy
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Role, User
from tgo_portal.core import files
from tgo_portal.core.formats import in_both_languages
from tgo_portal.evidence import kinds
from tgo_portal.monitoring.models import MonitoringPeriod, Status
from tgo_portal.projects.models import Project

from .carried import DECIDED
from .guards import check_current, develops, lock_as_developer, lock_as_verifier, required
from .inputs import Address, figure_at
from .models import Finding, Reply, Submission
from .record import sign, tell_developers, tell_verifiers


class Attachment(NamedTuple):
    name: str
    content: bytes


def findings_for(period: MonitoringPeriod) -> list[Finding]:
    """Its own, and earlier periods' FARs that were still open when it was first submitted."""
    earlier_far = Q(kind=Finding.Kind.FAR, submission__period__end__lt=period.start)
    found = (
        Finding.objects.of_project(period.project)
        .filter(Q(submission__period=period) | earlier_far)
        .select_related("submission")
        .prefetch_related("replies")
    )
    first = period.submissions.first()
    return [
        finding
        for finding in found
        if finding.submission.period_id == period.pk
        or finding.closed_at is None
        or (first and finding.closed_at > first.at)
    ]


def awaiting_reply(projects: Sequence[Project]) -> dict[int, list[Finding]]:
    """By period: the open findings in which the verifier has had the last word."""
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


@transaction.atomic
def raise_finding(
    *, submission: Submission, kind: str, text: str, user: User, about: Address | None = None
) -> Finding:
    """`about` is any figure of the submission; with none, it is about the whole report."""
    project = submission.project
    lock_as_verifier(project, user)
    check_current(submission, Status.IN_REVIEW)
    figure = about and figure_at(submission.dossier, about)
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
def reply(*, finding: Finding, text: str, user: User, file: Attachment | None = None) -> Reply:
    """From either side."""
    project = finding.submission.project
    role = Role.DEVELOPER if develops(user, project) else Role.VERIFIER
    (lock_as_developer if role == Role.DEVELOPER else lock_as_verifier)(project, user)
    return _add(Reply(finding=finding, role=role, text=text), user, file)


@transaction.atomic
def close_finding(
    *, finding: Finding, text: str, user: User, file: Attachment | None = None
) -> Reply:
    lock_as_verifier(finding.submission.project, user)
    closing = Reply(finding=finding, role=Role.VERIFIER, text=text, effect=Reply.Effect.CLOSED)
    return _add(closing, user, file)


@transaction.atomic
def reopen_finding(
    *, finding: Finding, text: str, user: User, file: Attachment | None = None
) -> Reply:
    lock_as_verifier(finding.submission.project, user)
    opening = Reply(finding=finding, role=Role.VERIFIER, text=text, effect=Reply.Effect.REOPENED)
    return _add(opening, user, file)


def is_settled(finding: Finding) -> bool:
    """The opinion ends the discussion of a CAR or a CL. A FAR outlives it."""
    return finding.kind != Finding.Kind.FAR and finding.submission.period.status in DECIDED


def _add(new: Reply, user: User, file: Attachment | None) -> Reply:
    finding = Finding.objects.get(pk=new.finding_id)
    _check_state(finding, reopening=new.effect == Reply.Effect.REOPENED)
    new.text = required(new.text, "text")
    if file:
        new.file_name = kinds.checked_name(file.content, file.name)
        new.sha256 = files.store(file.content)
    entry = sign(new, user, f"finding.{new.effect}", finding.submission, finding=finding.name)
    tell = tell_verifiers if new.role == Role.DEVELOPER else tell_developers
    tell(finding.submission.project, entry, finding.get_absolute_url())
    return new


def _check_state(finding: Finding, *, reopening: bool) -> None:
    if is_settled(finding):
        message = _("The opinion has been given, so %(finding)s can no longer change.")
    elif finding.is_open and reopening:
        message = _("%(finding)s is still open.")
    elif not finding.is_open and not reopening:
        message = _("%(finding)s has been closed, so nothing was added.")
    else:
        return
    raise ValidationError(message % {"finding": finding.name}, code="stale")
