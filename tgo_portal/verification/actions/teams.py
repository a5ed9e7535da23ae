"""Naming an engagement's team, and declaring impartiality."""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from tgo_portal.accounts.models import User
from tgo_portal.verification.models import Declaration, Engagement, Team

from .guards import lock_as_body_member, required
from .signing import sign_for_engagement, tell, tell_developers

IMPARTIALITY = gettext_lazy(
    "I declare that neither I nor, as far as I know, my verification body has advised on this "
    "project or has an interest in it or in its developer that could affect our impartiality."
)


@transaction.atomic
def name_team(
    *,
    engagement: Engagement,
    lead: User,
    members: Collection[User] = (),
    reason: str = "",
    user: User,
) -> None:
    """Name the team, or replace it for a reason. Those who join are asked to declare."""
    engagement = _lock(engagement, user)
    if not engagement.may_name_team(user):
        raise PermissionDenied
    others = [member for member in dict.fromkeys(members) if member != lead]
    _check_independent(engagement, [lead, *others])
    old = engagement.team
    team = Team(
        engagement=engagement,
        lead=lead,
        lead_name=str(lead),
        members=[{"id": member.pk, "name": str(member)} for member in others],
    )
    if old and old.lead == lead and set(old.user_ids) == set(team.user_ids):
        raise ValidationError(_("That is the team already."))
    team.reason = required(reason, "reason") if old else reason.strip()
    entry = sign_for_engagement(team, user, "engagement.team_named", names=team.names)
    project = engagement.project
    undeclared = [one for one in (lead, *others) if not engagement.has_declared(one)]
    tell(undeclared, project, entry, engagement.get_absolute_url())
    if old:
        tell_developers(project, entry, reverse("verification:engagements", args=[project.pk]))


@transaction.atomic
def declare(*, engagement: Engagement, note: str = "", user: User) -> None:
    """Declare one's own impartiality, once in each engagement."""
    engagement = _lock(engagement, user)
    if engagement.has_declared(user):
        raise ValidationError(_("You have already declared your impartiality."), code="stale")
    declaration = Declaration(engagement=engagement, words=str(IMPARTIALITY), note=note.strip())
    sign_for_engagement(declaration, user, "engagement.declared")


def _lock(engagement: Engagement, user: User) -> Engagement:
    current = lock_as_body_member(engagement.project, user)
    if current != engagement:
        raise PermissionDenied
    return current


def _check_independent(engagement: Engagement, named: Collection[User]) -> None:
    verifiers = engagement.verifiers()
    for user in named:
        if user not in verifiers:
            message = _("%(name)s is not one of the body's verifiers for this project.")
            raise ValidationError(message % {"name": user})
