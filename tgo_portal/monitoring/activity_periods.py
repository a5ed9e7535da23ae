"""One activity in one monitoring period, which is what a grid shows and a case covers."""

from typing import NamedTuple

from django.urls import reverse

from tgo_portal.accounts.models import User
from tgo_portal.projects.models import Activity

from .models import MonitoringPeriod


class ActivityPeriod(NamedTuple):
    """One activity in one period."""

    period: MonitoringPeriod
    activity: Activity

    def readings_url(self, user: User) -> str:
        """Return where this user sees its readings: a clerk cannot open the grid."""
        if self.period.project.has_clerk(user):
            return reverse("clerks:site", args=[self.activity.pk])
        return reverse("grid:activity", args=[self.period.pk, self.activity.pk])


def activity_periods_of(period: MonitoringPeriod) -> list[ActivityPeriod]:
    """Pair the period with each activity, read afresh so that its set-up and revision agree."""
    return [ActivityPeriod(period, a) for a in Activity.objects.filter(project=period.project_id)]
