"""Telling whether a draft is out of date, without calculating anything."""

import hashlib

from django.utils import timezone

from tgo_portal.checks.cache.stamps import period_stamp
from tgo_portal.monitoring.models import MonitoringPeriod


def draft_stamp(period: MonitoringPeriod) -> str:
    """Return a hash that differs whenever the period's dossier could.

    Take it before reading the data, so that a race can only leave a draft looking out of date.
    """
    marks = period_stamp(period), period.project.organisation.name, str(timezone.localdate())
    return hashlib.sha256(repr(marks).encode()).hexdigest()
