"""The tonnages that cannot change, because a later, submitted period has counted their decay."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from tgo_portal.core import formats
from tgo_portal.projects.models import Activity

from .models import OPEN, MonitoringPeriod, Status


def why_history_is_fixed(
    period: MonitoringPeriod, activity: Activity, cells: Iterable[Cell]
) -> str:
    """Say why one of these cells cannot change. It is empty if they all can."""
    if not any(cell.parameter in activity.setup.history_parameters for cell in cells):
        return ""
    later = period.project.periods.filter(start__gt=period.end)
    if (submitted := later.exclude(status__in=[*OPEN, Status.REJECTED]).first()) is None:
        return ""
    message = _(
        "The submitted period %(span)s counts the decay of this waste. "
        "It must be withdrawn or returned before this can change."
    )
    return message % {"span": formats.span(submitted)}
