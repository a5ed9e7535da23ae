"""Saving what the developer writes for the report."""

from django.db import transaction

from tgo_portal.accounts.models import User
from tgo_portal.audit.changes import differences
from tgo_portal.monitoring.actions.periods import lock_open, record
from tgo_portal.monitoring.models import MonitoringPeriod

TEXTS = ("operation", "changes")


@transaction.atomic
def describe_period(*, period: MonitoringPeriod, operation: str, changes: str, user: User) -> None:
    lock_open(period)
    old = MonitoringPeriod.objects.values(*TEXTS).get(pk=period.pk)
    period.operation, period.changes = operation, changes
    if changed := differences(old, {name: getattr(period, name) for name in TEXTS}):
        period.save(update_fields=TEXTS)
        record(period, user, "period.described", changes=changed)
