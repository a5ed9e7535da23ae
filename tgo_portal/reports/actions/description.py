"""Saving what the developer writes for the report."""

from typing import Any

from django.db import transaction

from tgo_portal.accounts.models import User
from tgo_portal.audit.changes import differences
from tgo_portal.monitoring.actions.periods import lock_open, record
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.report_content.models import ReportText
from tgo_portal.report_content.queries import OWN_TEXTS, PERIOD_TEXTS, on_offer, texts_of


@transaction.atomic
def describe_period(*, period: MonitoringPeriod, user: User, **texts: Any) -> None:
    """Save the narratives and the people that are given, by the names that `texts_of` uses."""
    lock_open(period)
    period.refresh_from_db(fields=PERIOD_TEXTS)
    old = texts_of(period)
    new = old | texts
    period.operation, period.changes = new["operation"], new["changes"]
    period.save(update_fields=PERIOD_TEXTS)
    own = {name: new[name] for name in OWN_TEXTS} | {"reviewed": list(on_offer(period))}
    ReportText.objects.update_or_create(period=period, defaults=own)
    if changed := differences(old, new):
        record(period, user, "period.described", changes=changed)
