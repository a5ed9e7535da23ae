"""Every action on a project takes this one lock first, so none can interleave with another."""

from django.db.models import F

from tgo_portal.audit import log

from .models import Activity, Project


def lock(project: Project) -> None:
    """Until the transaction ends. Whatever was read before this may be out of date."""
    log.lock(project.chain)


def outdate(activity: Activity) -> None:
    """Say that the activity's figures may have changed."""
    Activity.objects.filter(pk=activity.pk).update(revision=F("revision") + 1)
    vars(activity).pop("revision", None)  # read again when next asked for
