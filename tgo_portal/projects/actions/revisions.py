"""Marking an activity's cached totals and checks as stale."""

from django.db.models import F

from tgo_portal.projects.models import Activity, Project


def mark_totals_stale(*activities: Activity) -> None:
    """Say that their figures, or the records that support those, may have changed."""
    # Those that continue one count the decay of its waste.
    Activity.objects.line_of(*activities).update(revision=F("revision") + 1)
    for activity in activities:
        vars(activity).pop("revision", None)  # read again when next asked for


def mark_all_totals_stale(project: Project) -> None:
    project.activities.update(revision=F("revision") + 1)
