"""The cache of each activity's totals, which are recalculated only after a change."""

import hashlib
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal

import methodologies
from methodologies import Result, calculate
from tgo_portal import site
from tgo_portal.calculation.actions import store_totals
from tgo_portal.calculation.cases.building import CaseBuilder
from tgo_portal.calculation.dossier.abridging import abridged
from tgo_portal.calculation.dossier.records import ActivityRecord
from tgo_portal.calculation.models import CachedTotals
from tgo_portal.core.adapters import lazy_adapter
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .activities import ActivityTotals

_BATCH = 200


_TOTALS_JSON, _RECORD_JSON = lazy_adapter(ActivityTotals), lazy_adapter(ActivityRecord)


def cached_totals(
    activity_periods: Sequence[ActivityPeriod], published: PublishedFactors
) -> dict[ActivityPeriod, ActivityTotals]:
    cached = _read_or_recalculate(activity_periods, published, "figures")
    return {
        activity_period: parsed_totals(cached[activity_period])
        for activity_period in activity_periods
    }


def totals_by_activity(
    period: MonitoringPeriod, published: PublishedFactors
) -> dict[int, ActivityTotals]:
    """Return the totals of all a period's activities, by id, loading only those that are stale."""
    activities = Activity.objects.filter(project=period.project_id).running_in(period.span)
    shared = _shared_stamp(period, published)
    stamps = {
        pk: f"{revision} {shared}" for pk, revision in activities.values_list("pk", "revision")
    }
    rows = CachedTotals.objects.filter(period=period).values_list("activity", "stamp", "figures")
    found = {pk: parsed_totals(figures) for pk, stamp, figures in rows if stamp == stamps.get(pk)}
    if stale := stamps.keys() - found.keys():
        places = [ActivityPeriod(period, one) for one in Activity.objects.filter(pk__in=stale)]
        for place, row in _recalculate_and_store(places, published).items():
            found[place.activity.pk] = parsed_totals(row.figures)
    return dict(sorted(found.items()))


@lru_cache(maxsize=4096)  # by the text itself, so it cannot go stale
def parsed_totals(figures: str) -> ActivityTotals:
    return _TOTALS_JSON.validate_json(figures)


def abridged_records(
    activity_periods: Sequence[ActivityPeriod], published: PublishedFactors
) -> tuple[ActivityRecord, ...]:
    """Return each activity's record with no case, no evidence and an abridged trace."""
    cached = _read_or_recalculate(activity_periods, published, "abridged_record")
    return tuple(
        _RECORD_JSON.validate_json(cached[activity_period]) for activity_period in activity_periods
    )


def recalculate(
    activity_periods: Sequence[ActivityPeriod], published: PublishedFactors
) -> Iterator[tuple[ActivityPeriod, Result]]:
    """Recalculate each activity, loading readings in batches."""
    for start in range(0, len(activity_periods), _BATCH):
        batch = activity_periods[start : start + _BATCH]
        builder = CaseBuilder(batch)
        for activity_period in batch:
            yield (
                activity_period,
                calculate(builder.case(activity_period, published), provisional=True),
            )


def _read_or_recalculate(
    activity_periods: Sequence[ActivityPeriod],
    published: PublishedFactors,
    field: Literal["figures", "abridged_record"],
) -> dict[ActivityPeriod, str]:
    rows = CachedTotals.objects.filter(
        period__in={place.period.pk for place in activity_periods},
        activity__in={place.activity.pk for place in activity_periods},
    )
    columns = rows.values_list("period", "activity", "stamp", field)
    cached = {(period, activity, stamp): json for period, activity, stamp, json in columns}
    found = {
        place: cached.get(
            (place.period.pk, place.activity.pk, activity_stamp(place, published)), ""
        )
        for place in activity_periods
    }
    fresh = _recalculate_and_store([place for place in found if not found[place]], published)
    return found | {place: getattr(row, field) for place, row in fresh.items()}


def _recalculate_and_store(
    activity_periods: Sequence[ActivityPeriod], published: PublishedFactors
) -> dict[ActivityPeriod, CachedTotals]:
    # Stamps are taken before the data is read, so a race can only leave a row looking stale.
    stamps = {place: activity_stamp(place, published) for place in activity_periods}
    results = recalculate(activity_periods, published)
    rows = {place: _row(place, stamps[place], result) for place, result in results}
    store_totals(list(rows.values()))
    return rows


def _row(activity_period: ActivityPeriod, stamp: str, result: Result) -> CachedTotals:
    period, activity = activity_period
    abridged_record = ActivityRecord(
        id=activity.pk,
        name=activity.name,
        case={},
        result=abridged(result),
        companion=activity.companion,
        absent=activity.setup.absent,
    )
    return CachedTotals(
        period=period,
        activity=activity,
        stamp=stamp,
        figures=_TOTALS_JSON.dump_json(ActivityTotals.of(activity_period, result)).decode(),
        abridged_record=_RECORD_JSON.dump_json(abridged_record).decode(),
    )


def activity_stamp(activity_period: ActivityPeriod, published: PublishedFactors) -> str:
    period, activity = activity_period
    return f"{activity.revision} {_shared_stamp(period, published)}"


def _shared_stamp(period: MonitoringPeriod, published: PublishedFactors) -> str:
    return f"{period.start} {period.end} {published.stamp} {code_stamp()}"


@cache
def code_stamp() -> str:
    """Hash all the source code, so that any upgrade makes the cached totals stale."""
    packages = [Path(methodologies.__file__).parent, site.PACKAGE]
    paths = sorted(path for package in packages for path in package.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:16]
