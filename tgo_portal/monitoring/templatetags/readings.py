"""A template tag that links to an activity's readings."""

from django import template

from tgo_portal.accounts.models import User
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

register = template.Library()


@register.simple_tag
def readings_url(user: User, period: MonitoringPeriod, activity: Activity) -> str:
    return ActivityPeriod(period, activity).readings_url(user)
