"""One activity in one monitoring period, which is what a grid shows and a case covers."""

from typing import NamedTuple

from tgo_portal.projects.models import Activity

from .models import MonitoringPeriod


class ActivityPeriod(NamedTuple):
    """One activity in one period."""

    period: MonitoringPeriod
    activity: Activity


def activity_periods_of(period: MonitoringPeriod) -> list[ActivityPeriod]:
    """Pair the period with each activity, read afresh so that its set-up and revision agree."""
    return [ActivityPeriod(period, a) for a in Activity.objects.filter(project=period.project_id)]
