"""Finding the activities and periods that the benchmarks work on."""

from tgo_portal.accounts.models import Role, User
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod, Status

from . import mix


def open_activity_periods(projects: int = len(mix.MIX)) -> list[ActivityPeriod]:
    """Return the open activity periods of the first projects, which both databases have."""
    periods = MonitoringPeriod.objects.filter(status=Status.DRAFT).order_by("project")[:projects]
    return [ActivityPeriod(p, activity) for p in periods for activity in p.project.activities.all()]


def is_long(activity_period: ActivityPeriod) -> bool:
    return activity_period.period.span == mix.SEVEN_YEARS


def developer_of(activity_period: ActivityPeriod) -> User:
    return activity_period.period.project.organisation.members(Role.DEVELOPER).get()
