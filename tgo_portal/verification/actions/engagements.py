"""Inviting a verification body, its answer, and the end of its engagement."""

from collections.abc import Collection
from decimal import Decimal

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Organisation, User
from tgo_portal.audit import actions as audit
from tgo_portal.audit.models import Entry
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Project
from tgo_portal.verification.bodies import bodies_for
from tgo_portal.verification.models import (
    PRESET_MATERIALITY,
    Engagement,
    EngagementAnswer,
    SiteProgress,
    Tick,
)

from .guards import lock_as_developer, lock_as_verifier, required
from .signing import sign_for_engagement, tell, tell_developers
from .teams import declare, name_team


@transaction.atomic
def invite(*, project: Project, body: Organisation, user: User) -> Engagement:
    lock_as_developer(project, user)
    if current := project.engagements.current().first():
        message = _("%(body)s is already engaged. End that engagement first.")
        raise ValidationError(message % {"body": current.body})
    if not bodies_for(project).filter(pk=body.pk).exists():
        message = _("%(body)s has no verifier who is independent of this project.")
        raise ValidationError({"body": message % {"body": body}})
    engagement = project.engagements.create(body=body)
    _tell_body(engagement, _record(engagement, user, "engagement.invited"))
    return engagement


@transaction.atomic
def accept(
    *,
    engagement: Engagement,
    user: User,
    lead: User,
    members: Collection[User] = (),
    materiality: Decimal = PRESET_MATERIALITY,
    note: str = "",
) -> None:
    """Accept an invitation, name the team, and declare one's own impartiality."""
    _lock_invitation(engagement, user)
    _check_materiality(materiality)
    answer = EngagementAnswer(engagement=engagement, is_accepted=True, materiality=materiality)
    entry = sign_for_engagement(answer, user, "engagement.accepted")
    engagement.is_accepted, engagement.materiality = True, materiality
    engagement.save(update_fields=["is_accepted", "materiality"])
    declare(engagement=engagement, note=note, user=user)
    name_team(engagement=engagement, lead=lead, members=members, user=user)
    _resume_ticks(engagement)
    _tell_developers(engagement, entry)


@transaction.atomic
def decline(*, engagement: Engagement, reason: str, user: User) -> None:
    _lock_invitation(engagement, user)
    reason = required(reason, "reason")
    answer = EngagementAnswer(engagement=engagement, is_accepted=False, reason=reason)
    _tell_developers(engagement, sign_for_engagement(answer, user, "engagement.declined"))
    _close(engagement)


@transaction.atomic
def end_engagement(*, engagement: Engagement, user: User) -> None:
    """End an engagement, or take back an invitation.

    The findings stay, and a review under way waits for the next body.
    """
    project = engagement.project
    lock_as_developer(project, user)
    engagement.refresh_from_db(fields=["ended_at", "is_accepted", "materiality"])
    if engagement.ended_at:
        raise ValidationError(_("That engagement has already ended."), code="stale")
    code = "engagement.ended" if engagement.is_accepted else "engagement.cancelled"
    _tell_body(engagement, _record(engagement, user, code))
    _close(engagement)
    project.periods.filter(status=Status.IN_REVIEW).update(status=Status.SUBMITTED)


@transaction.atomic
def set_materiality(*, project: Project, materiality: Decimal, user: User) -> None:
    """Change the threshold, which is the body's judgement."""
    engagement = lock_as_verifier(project, user)
    _check_materiality(materiality)
    if materiality != engagement.materiality:
        old, engagement.materiality = engagement.materiality, materiality
        engagement.save(update_fields=["materiality"])
        entry = _record(
            engagement, user, "engagement.materiality", old=old, materiality=materiality
        )
        _tell_developers(engagement, entry)


def _lock_invitation(engagement: Engagement, user: User) -> None:
    lock(engagement.project)
    if not Engagement.objects.filter(pk=engagement.pk).open_to(user).exists():
        raise PermissionDenied
    engagement.refresh_from_db(fields=["ended_at", "is_accepted"])
    if not engagement.awaits_answer:
        message = _("This invitation has been answered or taken back, so nothing was done.")
        raise ValidationError(message, code="stale")


def _resume_ticks(engagement: Engagement) -> None:
    """Give a body that is engaged again the ticks that it last had, and their counts."""
    if last := engagement.of_same_body().accepted().exclude(pk=engagement.pk).first():
        for model in (Tick, SiteProgress):
            model.objects.filter(engagement=last).update(engagement=engagement)


def _check_materiality(materiality: Decimal) -> None:
    if not 0 < materiality <= 100:
        raise ValidationError({"materiality": _("Give a percentage above 0 and at most 100.")})


def _close(engagement: Engagement) -> None:
    engagement.ended_at = timezone.now()
    engagement.save(update_fields=["ended_at"])


def _record(engagement: Engagement, user: User, code: str, **data: object) -> Entry:
    subject = f"engagement:{engagement.pk}"
    chain = engagement.project.chain
    return audit.record(chain, user, code, subject, body=engagement.body.name, **data)


def _tell_body(engagement: Engagement, entry: Entry) -> None:
    tell(engagement.verifiers(), engagement.project, entry, engagement.get_absolute_url())


def _tell_developers(engagement: Engagement, entry: Entry) -> None:
    url = reverse("verification:engagements", args=[engagement.project_id])
    tell_developers(engagement.project, entry, url)
