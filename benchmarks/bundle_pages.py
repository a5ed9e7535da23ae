"""The pages of a bundle of 300 farms, against those of 30 and a minimal page on the same server."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from statistics import median

from django.db import connection
from django.urls import reverse

from methodologies.engine.cells import SeriesKey
from tgo_portal.calculation.models import CachedPeriodTotals, CachedTotals
from tgo_portal.checks.models import CachedChecks, CachedPeriodChecks
from tgo_portal.evidence.models import Attachment
from tgo_portal.logs.actions.logs import set_method
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.actions.revisions import mark_all_totals_stale

from .activity_periods import developer_of
from .bundles import add_bundle
from .databases import Database, empty_database
from .measuring import Measurement, aim, ratio, seconds, written
from .serving import Typist, Visitor, connect, serving

FARMS = (30, 300)
ROUNDS, WARM_UP = 30, 4
MINIMAL = "Minimal page"
_MOST_KILOBYTES = 300

Requests = Mapping[str, Callable[[], object]]
Times = dict[str, float]


def run() -> Iterator[Measurement]:
    with empty_database() as database:
        yield from measure(database, [add_farms(farms) for farms in FARMS])


def add_farms(farms: int) -> MonitoringPeriod:
    """Add a bundle in which one farm keeps a log, and every farm has warnings to explain."""
    period = add_bundle(farms, f"bundler-{farms}@example.org")
    Attachment.objects.filter(activity__project=period.project, period=None).delete()
    mark_all_totals_stale(period.project)
    place = _one_farm(period)
    series = SeriesKey("EC_PJ")
    set_method(activity=place.activity, series=series, method="entries", user=developer_of(place))
    return period


def measure(database: Database, periods: list[MonitoringPeriod]) -> Iterator[Measurement]:
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")
    places = [_one_farm(period) for period in periods]
    with serving(database) as port, closing(connect(port)) as http:
        visitors = {place: Visitor(developer_of(place), http) for place in places}
        yield from page_rows(*((visitors[place], developer_pages(place)) for place in places))
        yield from _saving_rows(visitors)
        yield from _cold_rows(visitors)


def developer_pages(place: ActivityPeriod) -> dict[str, str]:
    period, farm, project = place.period.pk, place.activity.pk, place.period.project_id
    checks, results, evidence = (
        reverse(name, args=[period])
        for name in ("checks:period", "calculation:results", "evidence:period")
    )
    return {
        "Checks": checks,
        "Checks of one kind": f"{checks}?warning=choice_without_evidence",
        "Checks of one farm": f"{checks}?site={farm}",
        "Board of sites": reverse("sites:board", args=[period]),
        "Results": results,
        "Results of one farm": f"{results}?site={farm}",
        "Top of the trace": reverse("calculation:step", args=[period, 0]) + "?step=ER@2025",
        "One farm's trace": reverse("calculation:step", args=[period, farm]),
        "Evidence": evidence,
        "Evidence of one farm": f"{evidence}?site={farm}",
        "Attaching evidence": reverse("evidence:attach", args=[period, farm]),
        "Report tab": reverse("reports:period", args=[period]),
        "Verification tab": reverse("verification:period", args=[period]),
        "Grid": reverse("grid:activity", args=[period, farm]),
        "Import": reverse("imports:start", args=[period, farm]),
        "Log": place.activity.logs.get().get_absolute_url(),
        "Overview": place.period.project.get_absolute_url(),
        "Activities": reverse("projects:activities", args=[project]),
        "Sources": reverse("projects:sources", args=[farm]),
        "Fixed values": reverse("projects:values", args=[farm]),
        "Meters": reverse("evidence:meters", args=[project]),
        "New meter": reverse("evidence:new_meter", args=[project], query={"site": farm}),
        "History": reverse("verification:timeline", args=[project]),
    }


def page_rows(*bundles: tuple[Visitor, Mapping[str, str]]) -> Iterator[Measurement]:
    """Measure the same pages of the small bundle and the large, each given with its reader."""
    requests = [
        {name: partial(visitor.ask, path) for name, path in paths.items()}
        for visitor, paths in bundles
    ]
    small, large, minimal = _medians(requests, bundles[0][0])
    for name in large:
        few, many = (len(own[name]()) // 1000 for own in requests)
        growth, weight = large[name] / small[name], large[name] / minimal
        yield Measurement(
            f"{name}, 300 farms",
            f"{written(large[name])}: {growth:.2f}× the 30's, {weight:.1f}× a minimal page's "
            f"{written(minimal)}; {many} kB, against {few} kB",
            f"at most 2× and 10×; under {_MOST_KILOBYTES} kB",
            growth <= 2 and weight <= 10 and many < _MOST_KILOBYTES,
        )


def _saving_rows(visitors: Mapping[ActivityPeriod, Visitor]) -> Iterator[Measurement]:
    typists = [Typist(visitor, place) for place, visitor in visitors.items()]
    requests = [{"save": partial(_save, typist)} for typist in typists]
    *times, minimal = _medians(requests, typists[0].visitor)
    for farms, own in zip(FARMS, times, strict=True):
        yield ratio(f"Saving a cell, {farms} farms / a minimal page", own["save"], minimal, 5)
    for farms, typist in zip(FARMS, typists, strict=True):
        url, taken = reverse("checks:period", args=[typist.activity_period.period.pk]), []
        for _ in range(5):
            _save(typist)
            taken.append(seconds(partial(typist.visitor.ask, url)))
        yield aim(f"The first Checks page after a save, {farms} farms", median(taken), 1)


def _cold_rows(visitors: Mapping[ActivityPeriod, Visitor]) -> Iterator[Measurement]:
    """Time the first pages with nothing cached, as after a new factor or an upgrade."""
    for model in (CachedTotals, CachedPeriodTotals, CachedChecks, CachedPeriodChecks):
        model.objects.all().delete()
    for farms, (place, visitor) in zip(FARMS, visitors.items(), strict=True):
        paths = developer_pages(place)
        for name in ("Results", "Checks"):
            took = seconds(partial(visitor.ask, paths[name]))
            yield aim(f"{name} with nothing cached, {farms} farms", took, 10)


def _medians(requests: Sequence[Requests], visitor: Visitor) -> tuple[Times, Times, float]:
    """Return the times of each bundle's requests, then a minimal page's. Rounds are shuffled."""
    turns = {(n, name): send for n, own in enumerate(requests) for name, send in own.items()}
    turns[0, MINIMAL] = partial(visitor.ask, reverse("minimal"))
    taken, chance = defaultdict(list), random.Random(0)
    for _ in range(WARM_UP + ROUNDS):
        for turn in chance.sample(list(turns), len(turns)):
            taken[turn].append(seconds(turns[turn]))
    times = {turn: median(own[WARM_UP:]) for turn, own in taken.items()}
    small, large = ({name: times[n, name] for name in own} for n, own in enumerate(requests))
    return small, large, times[0, MINIMAL]


def _save(typist: Typist) -> None:
    typist.save(*typist.next_edit())


def _one_farm(period: MonitoringPeriod) -> ActivityPeriod:
    """Return a farm that both bundles have, with three kinds of pig and a generator."""
    return ActivityPeriod(period, period.project.activities.all()[27])
