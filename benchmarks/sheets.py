"""Finding the sheets to work on."""

from tgo_portal.accounts.models import Role, User
from tgo_portal.calculation.cases import Sheet
from tgo_portal.monitoring.models import MonitoringPeriod, Status

from . import mix


def open_sheets(projects: int = len(mix.MIX)) -> list[Sheet]:
    """Those of the first projects, which both databases have."""
    periods = MonitoringPeriod.objects.filter(status=Status.DRAFT).order_by("project")[:projects]
    return [Sheet(p, activity) for p in periods for activity in p.project.activities.all()]


def is_long(sheet: Sheet) -> bool:
    return sheet.period.span == mix.SEVEN_YEARS


def developer_of(sheet: Sheet) -> User:
    return sheet.period.project.organisation.members(Role.DEVELOPER).get()
