"""Giving an attachment that has no figure yet the one that its cell now holds."""

from tgo_portal.evidence.models import Attachment
from tgo_portal.evidence.support import current_figures
from tgo_portal.monitoring import signals
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity


def connect() -> None:
    signals.readings_typed.connect(_after_typing)
    signals.period_reopened.connect(_after_reopening)


def _after_typing(period: MonitoringPeriod, activity: Activity, **_rest: object) -> None:
    _note_figures(period, activity)


def _after_reopening(period: MonitoringPeriod, **_rest: object) -> None:
    for activity in period.activities.all():
        _note_figures(period, activity)


def _note_figures(period: MonitoringPeriod, activity: Activity) -> None:
    if waiting := list(period.attachments.filter(activity=activity, figure="")):
        figures = current_figures(activity, period)
        for attachment in waiting:
            attachment.figure = figures.get(attachment.cell, "")
        Attachment.objects.bulk_update([one for one in waiting if one.figure], ["figure"], 500)
