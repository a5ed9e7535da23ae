"""Marking an activity's cached totals and checks as stale."""

from django.db.models import F

from tgo_portal.projects.models import Activity, Project


def mark_totals_stale(activity: Activity) -> None:
    """Say that the activity's figures, or the records that support them, may have changed."""
    # Those that continue it count the decay of its waste.
    Activity.objects.line_of(activity).update(revision=F("revision") + 1)
    vars(activity).pop("revision", None)  # read again when next asked for


def mark_all_totals_stale(project: Project) -> None:
    project.activities.update(revision=F("revision") + 1)
