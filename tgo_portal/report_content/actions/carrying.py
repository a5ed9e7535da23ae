"""Copying what is stable into a new period, so that changing it there touches no earlier one."""

from typing import Any

from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.monitoring.signals import period_opened
from tgo_portal.report_content.models import Picture, ReportText
from tgo_portal.report_content.queries import STABLE_TEXTS, pictures_to_carry

from .pictures import copy_for


def connect() -> None:
    period_opened.connect(_carry_forward)


def _carry_forward(period: MonitoringPeriod, previous: MonitoringPeriod | None, **_: Any) -> None:
    if stable := ReportText.objects.filter(period=previous).values(*STABLE_TEXTS).first():
        ReportText.objects.create(period=period, **stable)
    Picture.objects.bulk_create(copy_for(period, picture) for picture in pictures_to_carry(period))
