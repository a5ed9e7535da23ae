"""Telling whether a draft is out of date, without calculating anything."""

import hashlib

from django.utils import timezone

from tgo_portal.audit.models import Entry
from tgo_portal.calculation.totals.cache import code_stamp
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.models import MonitoringPeriod


def draft_stamp(period: MonitoringPeriod) -> str:
    """Return a hash that differs whenever the period's dossier could.

    Take it before reading the data, so that a race can only leave a draft looking out of date.
    """
    project = period.project
    last = Entry.objects.filter(chain=project.chain).order_by("-number").values_list("hash").first()
    marks = [last, PublishedFactors.stamp_now(), code_stamp()]
    marks += [project.organisation.name, str(timezone.localdate())]
    return hashlib.sha256(repr(marks).encode()).hexdigest()
