"""Where to return after a change to one activity's evidence or meters."""

from django.urls import reverse

from tgo_portal.core.site_lists import FEW_SITES
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity


def evidence_url(period: MonitoringPeriod, activity: Activity) -> str:
    return reverse("evidence:period", args=[period.pk], query=_site(activity))


def meters_url(activity: Activity) -> str:
    return reverse("evidence:meters", args=[activity.project_id], query=_site(activity))


def _site(activity: Activity) -> dict[str, int]:
    """A project of many sites shows one at a time."""
    sites = Activity.objects.filter(project=activity.project_id).count()
    return {"site": activity.pk} if sites > FEW_SITES else {}
