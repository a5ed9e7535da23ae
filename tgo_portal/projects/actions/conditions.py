"""Confirming eligibility conditions for several of a project's activities at once."""

from collections.abc import Collection, Mapping

from django.db import transaction

from tgo_portal.accounts.models import User
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Activity, Project

from .activities import save_activity


@transaction.atomic
def confirm_conditions(
    *, project: Project, confirmed: Mapping[int, Collection[str]], user: User
) -> None:
    """Add these conditions, by each activity's id, to those that it has already confirmed."""
    lock(project)
    for activity in Activity.objects.filter(project=project, pk__in=confirmed):
        met = {*activity.conditions, *confirmed[activity.pk]}
        activity.conditions = [key for key in activity.methodology.conditions if key in met]
        save_activity(activity=activity, user=user)
