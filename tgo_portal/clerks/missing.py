"""Which months a site still has to enter."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from django.urls import reverse

from methodologies.engine.cells import Slot, consecutive_runs
from tgo_portal.accounts.models import User
from tgo_portal.calculation.totals.cache import cached_totals
from tgo_portal.core import formats
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.activity_periods import ActivityPeriod, paired
from tgo_portal.monitoring.models import OPEN, MonitoringPeriod
from tgo_portal.projects.access import sites_of_clerk
from tgo_portal.projects.models import Activity


class SiteMonth(NamedTuple):
    """One month of a site in an open period, or one year for the figures that are read yearly."""

    period: MonitoringPeriod
    activity: Activity
    slot: Slot
    is_over: bool
    is_entered: bool

    @property
    def is_missing(self) -> bool:
        return self.is_over and not self.is_entered

    @property
    def url(self) -> str:
        return reverse("clerks:month", args=[self.activity.pk, self.period.pk, self.slot])


@dataclass(frozen=True)
class SiteProgress:
    activity: Activity
    months: list[SiteMonth]  # those that have begun, the latest first

    @property
    def missing(self) -> list[SiteMonth]:
        return [month for month in self.months if month.is_missing]

    @property
    def missing_in_words(self) -> str:
        slots = [month.slot for month in self.missing]
        months, years = [s for s in slots if s.is_month], [s for s in slots if s.is_year]
        return ", ".join(map(_run_in_words, [*consecutive_runs(months), *consecutive_runs(years)]))


def progress_of_clerk(user: User, today: date) -> list[SiteProgress]:
    sites = sites_of_clerk(user).filter(project__archived_at=None).select_related("project")
    found = progress_of(list(sites.order_by("project_id", "pk")), today)
    return [site for site in found if site.months or not _has_ended(site.activity, today)]


def progress_of(sites: Sequence[Activity], today: date) -> list[SiteProgress]:
    """Say what each site has entered. A reading is missing when the calculation says that it is."""
    Activity.load_setups(sites)
    periods = defaultdict(list)
    begun = MonitoringPeriod.objects.filter(status__in=OPEN, start__lte=today)
    for period in begun.filter(project__in={site.project_id for site in sites}):
        periods[period.project_id].append(period)
    pairs = [pair for site in sites for pair in paired(periods[site.project_id], [site])]
    months: dict[Activity, list[SiteMonth]] = defaultdict(list)
    for pair, totals in cached_totals(pairs, PublishedFactors.now()).items():
        months[pair.activity] += _months(pair, totals.missing_slots, today)
    return [SiteProgress(site, sorted(months[site], key=_end, reverse=True)) for site in sites]


def _has_ended(site: Activity, today: date) -> bool:
    return site.is_continued or (site.last_day is not None and site.last_day < today)


def _months(pair: ActivityPeriod, missing: frozenset[Slot], today: date) -> Iterator[SiteMonth]:
    period, activity = pair
    span, readings = pair.span, activity.setup.requirements.readings
    for slot in {slot for series in readings for slot in series.slots(span)}:
        first, last = _days_of(slot)
        if max(first, span.start) <= today:
            is_over = min(last, span.end) < today
            yield SiteMonth(period, activity, slot, is_over, is_entered=slot not in missing)


def _days_of(slot: Slot) -> tuple[date, date]:
    if slot.is_month:
        return slot.first_day, slot.last_day
    return date(slot.year, 1, 1), date(slot.year, 12, 31)


def _end(month: SiteMonth) -> tuple[date, bool]:
    return min(_days_of(month.slot)[1], month.period.end), month.slot.is_month


def _run_in_words(run: list[Slot]) -> str:
    return " – ".join(dict.fromkeys([formats.slot(run[0]), formats.slot(run[-1])]))
