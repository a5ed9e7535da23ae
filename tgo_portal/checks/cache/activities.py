"""The cache of each activity's own problems, which are found again only after a change."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from django.utils import timezone

from methodologies import Fault
from methodologies.engine.totals import breaches
from tgo_portal.calculation.dossier.building import live_records
from tgo_portal.calculation.totals.activities import ActivityTotals
from tgo_portal.calculation.totals.cache import activity_stamp
from tgo_portal.checks.activities import checked_activities
from tgo_portal.checks.activity_checks import check_activity
from tgo_portal.checks.models import CachedChecks
from tgo_portal.checks.problems import Problems, digest
from tgo_portal.checks.summary import Coverage
from tgo_portal.core.adapters import lazy_adapter
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod

from .actions import store_checks
from .stamps import expiry

PROBLEMS_JSON, COVERAGE_JSON = lazy_adapter(Problems), lazy_adapter(Coverage)
_BATCH = 25


def refresh_activities(
    period: MonitoringPeriod,
    totals: Mapping[ActivityPeriod, ActivityTotals],
    published: PublishedFactors,
    shared_change: int | None,
) -> None:
    """Check again each activity whose row is stale. A batch is stored as soon as it is done."""
    today, pairs = timezone.localdate(), zip(totals, breaches(list(totals.values())), strict=True)
    passed = {place.activity.pk: own for place, own in pairs}
    stamps = {
        place.activity.pk: digest(
            [activity_stamp(place, published), shared_change, passed[place.activity.pk]]
        )
        for place in totals
    }
    rows = CachedChecks.objects.filter(period=period, expires__gt=today)
    stored = dict(rows.values_list("activity", "stamp"))
    stale = [p for p in totals if stored.get(p.activity.pk) != stamps[p.activity.pk]]
    for start in range(0, len(stale), _BATCH):
        batch = stale[start : start + _BATCH]
        store_checks(list(_rows(batch, published, stamps, passed, today)))


def _rows(
    batch: Sequence[ActivityPeriod],
    published: PublishedFactors,
    stamps: Mapping[int, str],
    passed: Mapping[int, Sequence[Fault]],
    today: date,
) -> Iterator[CachedChecks]:
    period = batch[0].period
    activities = [place.activity for place in batch]
    for checked in checked_activities(period, live_records(period, activities, published)):
        pk = checked.activity.pk
        problems = check_activity(checked, passed[pk])
        yield CachedChecks(
            period=period,
            activity_id=pk,
            stamp=stamps[pk],
            expires=expiry(checked, today),
            problems=PROBLEMS_JSON.dump_json(problems, exclude_defaults=True).decode(),
            coverage=COVERAGE_JSON.dump_json(Coverage.of(checked)).decode(),
        )
