"""The days on which a move can take effect."""

from datetime import date, timedelta

from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

DAY = timedelta(days=1)


def move_days(activity: Activity) -> dict[date, MonitoringPeriod | None]:
    """List the first days of the periods after the last submitted one, and of the next period.

    A crediting period with no monitoring yet, such as one in design, adds its own first day.
    A period that is not opened yet has None.
    """
    days: dict[date, MonitoringPeriod | None] = {}
    project = activity.project
    periods = list(project.periods.all())
    for period in periods:
        days = days | {period.start: period} if period.is_open else {}
    if ends := [one.end for one in (*periods, *project.external_periods.current())]:
        days[max(ends) + DAY] = None
    unmonitored = project.crediting_periods.filter(start__gt=max(ends, default=date.min))
    days |= dict.fromkeys(unmonitored.values_list("start", flat=True))
    return {day: period for day, period in days.items() if can_move_on(activity, day)}


def can_move_on(activity: Activity, day: date) -> bool:
    """Whether the activity has this day and an earlier one, and has not moved on already."""
    has_day = (activity.first_day or date.min) < day <= (activity.last_day or date.max)
    return has_day and not activity.is_continued
