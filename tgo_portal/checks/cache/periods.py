"""The cache of a period's checks added up, so that 300 sites' pages cost what 30 sites' do."""

from collections.abc import Collection
from typing import Literal

from tgo_portal.calculation.totals.cache import cached_totals
from tgo_portal.checks.amendments import Amendments
from tgo_portal.checks.explanations import Explanations
from tgo_portal.checks.models import CachedChecks, CachedPeriodChecks
from tgo_portal.checks.problems import Problems
from tgo_portal.checks.project_checks import check_project
from tgo_portal.checks.summary import CheckSummary, SiteState
from tgo_portal.core.adapters import lazy_adapter
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.activity_periods import ActivityPeriod, activity_periods_of
from tgo_portal.monitoring.models import MonitoringPeriod

from .actions import store_period_checks
from .activities import COVERAGE_JSON, PROBLEMS_JSON, refresh_activities
from .stamps import last_shared_change, period_stamp

_SUMMARY_JSON, _SITES_JSON = lazy_adapter(CheckSummary), lazy_adapter(dict[int, SiteState])


def check_summary(period: MonitoringPeriod) -> CheckSummary:
    """Count an open period's errors and warnings, in all and by kind."""
    return _SUMMARY_JSON.validate_json(_read(period, "summary"))


def site_states(period: MonitoringPeriod) -> dict[int, SiteState]:
    """Say what each activity lacks in an open period, by its id and in the project's order."""
    return _SITES_JSON.validate_json(_read(period, "sites"))


def cached_problems(
    period: MonitoringPeriod, activity_ids: Collection[int | None] | None = None
) -> Problems:
    """Return the problems that `run_checks` would find, or only those of some activities.

    Among the ids, None stands for the problems that belong to no activity.
    """
    of_project = PROBLEMS_JSON.validate_json(_read(period, "problems"))
    rows = CachedChecks.objects.filter(period=period).order_by("activity")
    if activity_ids is not None:
        of_project = of_project.of_activities(activity_ids)
        rows = rows.filter(activity__in=activity_ids)
    own = map(PROBLEMS_JSON.validate_json, rows.values_list("problems", flat=True))
    parts = [of_project, *own]
    keys = None if activity_ids is None else [w.key for part in parts for w in part.warnings]
    return Explanations(period, keys).applied_to(parts)


def _read(period: MonitoringPeriod, field: Literal["summary", "sites", "problems"]) -> str:
    # Stamps are taken before the data is read, so a race can only leave a row looking stale.
    stamp = period_stamp(period)
    rows = CachedPeriodChecks.objects.filter(period=period, stamp=stamp)
    if found := rows.values_list(field, flat=True).first():
        return str(found)
    row = _add_up(period)
    row.stamp = stamp
    store_period_checks(row)
    return str(getattr(row, field))


def _add_up(period: MonitoringPeriod) -> CachedPeriodChecks:
    shared_change = last_shared_change(period)
    # The caller's copy was read before the stamps were taken.
    period = MonitoringPeriod.objects.select_related("project").get(pk=period.pk)
    published = PublishedFactors.now()
    totals = cached_totals(activity_periods_of(period), published)
    refresh_activities(period, totals, published, shared_change)

    figures = {place.activity: own for place, own in totals.items()}
    has_baseline = not figures or any(own.has_baseline for own in figures.values())
    of_project = check_project(period, figures, has_baseline, Amendments(period))
    rows = {row.activity_id: row for row in CachedChecks.objects.filter(period=period)}
    # An activity has no row if it was deleted meanwhile.
    kept = [(activity, rows[activity.pk]) for activity in figures if activity.pk in rows]
    own = (PROBLEMS_JSON.validate_json(row.problems) for _activity, row in kept)
    found = Explanations(period).applied_to([of_project, *own])
    by_activity = found.by_activity()
    sites = {
        activity.pk: SiteState.of(
            ActivityPeriod(period, activity),
            by_activity[activity.pk],
            figures[activity].missing_slots,
            COVERAGE_JSON.validate_json(row.coverage),
        )
        for activity, row in kept
    }
    return CachedPeriodChecks(
        period=period,
        summary=_SUMMARY_JSON.dump_json(CheckSummary.of(found, sites)).decode(),
        sites=_SITES_JSON.dump_json(sites, exclude_defaults=True).decode(),
        problems=PROBLEMS_JSON.dump_json(of_project, exclude_defaults=True).decode(),
    )
