"""Telling a project's developers, once, that its crediting period is soon to end."""

from datetime import date

from django.db import transaction

from tgo_portal.accounts.models import Role
from tgo_portal.core.formats import say
from tgo_portal.notifications.actions import notify
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Project
from tgo_portal.projects.renewal import due_for_renewal, renewal_message


def remind_of_renewals(*, today: date) -> int:
    """Remind the developers of each project that is due and not yet reminded, and count those."""
    due = due_for_renewal(today).values("project")
    return sum(_remind(one, today) for one in Project.objects.filter(pk__in=due, archived_at=None))


@transaction.atomic
def _remind(project: Project, today: date) -> bool:
    lock(project)
    ending = due_for_renewal(today).filter(project=project).first()
    if ending is None or ending.reminded_of_end == ending.end:
        return False
    ending.reminded_of_end = ending.end
    ending.save(update_fields=["reminded_of_end"])
    notify(
        project.organisation.members(Role.DEVELOPER),
        lambda: f"{say(project.title)}: {renewal_message(ending.end)}",
        url=project.get_absolute_url(),
    )
    return True
