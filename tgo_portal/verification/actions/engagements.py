"""Engaging a verification body, and ending that."""

from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Organisation, User
from tgo_portal.audit import actions as audit
from tgo_portal.audit.models import Entry
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.models import Project
from tgo_portal.verification.bodies import bodies_for
from tgo_portal.verification.models import PRESET_MATERIALITY, Engagement

from .guards import lock_as_developer, lock_as_verifier
from .signing import tell_developers, tell_verifiers


@transaction.atomic
def engage(
    *, project: Project, body: Organisation, user: User, materiality: Decimal = PRESET_MATERIALITY
) -> Engagement:
    lock_as_developer(project, user)
    _check_materiality(materiality)
    if current := project.engagements.current().first():
        message = _("%(body)s is already engaged. End that engagement first.")
        raise ValidationError(message % {"body": current.body})
    if not bodies_for(project).filter(pk=body.pk).exists():
        message = _("%(body)s has no verifier who is independent of this project.")
        raise ValidationError({"body": message % {"body": body}})
    engagement = project.engagements.create(body=body, materiality=materiality)
    entry = _record(engagement, user, "engagement.started")
    tell_verifiers(project, entry, reverse("verification:queue"))
    return engagement


@transaction.atomic
def end_engagement(*, engagement: Engagement, user: User) -> None:
    """End an engagement. Its findings stay, and a review under way waits for the next body."""
    project = engagement.project
    lock_as_developer(project, user)
    engagement.refresh_from_db(fields=["ended_at", "materiality"])
    if engagement.ended_at:
        raise ValidationError(_("That engagement has already ended."), code="stale")
    entry = _record(engagement, user, "engagement.ended")
    tell_verifiers(project, entry, reverse("verification:queue"))
    engagement.ended_at = timezone.now()
    engagement.save(update_fields=["ended_at"])
    project.periods.filter(status=Status.IN_REVIEW).update(status=Status.SUBMITTED)


@transaction.atomic
def set_materiality(*, project: Project, materiality: Decimal, user: User) -> None:
    """Change the threshold, which is the body's judgement once it is engaged."""
    engagement = lock_as_verifier(project, user)
    _check_materiality(materiality)
    if materiality != engagement.materiality:
        old, engagement.materiality = engagement.materiality, materiality
        engagement.save(update_fields=["materiality"])
        entry = _record(engagement, user, "engagement.materiality", old=old)
        tell_developers(project, entry, reverse("verification:engagements", args=[project.pk]))


def _check_materiality(materiality: Decimal) -> None:
    if not 0 < materiality <= 100:
        raise ValidationError({"materiality": _("Give a percentage above 0 and at most 100.")})


def _record(engagement: Engagement, user: User, code: str, **data: object) -> Entry:
    data |= {"body": engagement.body.name, "materiality": engagement.materiality}
    return audit.record(engagement.project.chain, user, code, f"engagement:{engagement.pk}", **data)
