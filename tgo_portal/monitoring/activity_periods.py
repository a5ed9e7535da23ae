"""One activity in one monitoring period, which is what a grid shows and a case covers."""

from collections.abc import Iterable
from typing import NamedTuple

from django.urls import reverse

from methodologies.engine.period import Period
from tgo_portal.accounts.models import User
from tgo_portal.projects.models import Activity

from .models import MonitoringPeriod


class ActivityPeriod(NamedTuple):
    """One activity in one period."""

    period: MonitoringPeriod
    activity: Activity

    @property
    def span(self) -> Period:
        """The activity's own days in the period."""
        return self.activity.days_in(self.period.span)

    @property
    def is_partial(self) -> bool:
        return self.span != self.period.span

    def readings_url(self, user: User) -> str:
        """Return where this user sees its readings: a clerk cannot open the grid."""
        if self.period.project.has_clerk(user):
            return reverse("clerks:site", args=[self.activity.pk])
        return reverse("grid:activity", args=[self.period.pk, self.activity.pk])


def activity_periods_of(period: MonitoringPeriod) -> list[ActivityPeriod]:
    """Pair the period with each activity, read afresh so that its set-up and revision agree."""
    return paired([period], Activity.objects.filter(project=period.project_id))


def paired(
    periods: Iterable[MonitoringPeriod], activities: Iterable[Activity]
) -> list[ActivityPeriod]:
    """Pair each period with those of its project's activities that have a day in it."""
    candidates = list(activities)
    spans = ((period, period.span) for period in periods)
    return [
        ActivityPeriod(period, activity)
        for period, span in spans
        for activity in candidates
        if activity.runs_in(span)
    ]
