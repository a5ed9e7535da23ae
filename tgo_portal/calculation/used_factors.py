"""Which library values each submitted version used, and which versions a correction concerns."""

from collections.abc import Collection, Iterator
from datetime import date
from typing import NamedTuple

from django.db.models import Exists, OuterRef

from methodologies import catalogue
from tgo_portal.factors.models import Factor
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.models import CLAIMING

from .dossier.records import Dossier
from .factor_usage import in_force
from .models import Snapshot, UsedFactors


class OutdatedVersion(NamedTuple):
    """A period's last version, with the values that it used and the library no longer gives."""

    snapshot: Snapshot
    used: list[Factor]


def uses_in(dossier: Dossier) -> dict[str, list[str]]:
    """Map the reference of each library value that a dossier uses to the days it was chosen for."""
    days: dict[str, set[str]] = {}
    for activity in dossier.activities:
        result = activity.result
        methodology = catalogue.find(result.methodology, result.version)
        for use, row in in_force(methodology, activity.case["values"], result.period.years).items():
            if row.get("origin") == "library":
                day = max(date(use.year, 1, 1), result.period.start)
                days.setdefault(row["ref"], set()).add(day.isoformat())
    return {ref: sorted(own) for ref, own in days.items()}


def outdated_versions(
    superseded: Collection[Factor], published: PublishedFactors
) -> list[OutdatedVersion]:
    """List the versions that still claim, and whose figures these values' successors change."""
    if not superseded:
        return []
    related = Factor.objects.filter(series__in={old.series for old in superseded})
    factors = {f"factor:{factor.pk}": factor for factor in related}
    later = Snapshot.objects.filter(
        period=OuterRef("snapshot__period"), pk__gt=OuterRef("snapshot")
    )
    rows = UsedFactors.objects.filter(snapshot__period__status__in=CLAIMING).exclude(Exists(later))
    found = {
        row.snapshot_id: used
        for row in rows
        if (used := list(_outdated(row.uses, factors, superseded, published)))
    }
    snapshots = Snapshot.objects.filter(pk__in=found).defer("content")
    in_order = snapshots.select_related("period__project__organisation").order_by("period")
    return [OutdatedVersion(snapshot, found[snapshot.pk]) for snapshot in in_order]


def _outdated(
    uses: dict[str, list[str]],
    factors: dict[str, Factor],
    superseded: Collection[Factor],
    published: PublishedFactors,
) -> Iterator[Factor]:
    for ref, days in uses.items():
        used = factors.get(ref)
        if used and any(_is_changed(used, day, superseded, published) for day in days):
            yield used


def _is_changed(
    used: Factor, chosen_for: str, superseded: Collection[Factor], published: PublishedFactors
) -> bool:
    """Whether that day's value has been replaced by another than the version used."""
    # A year with no grid factor of its own took the newest, which is for earlier days.
    day = min(date.fromisoformat(chosen_for), used.last_day)
    old = next((one for one in superseded if one.key == used.key and one.applies_on(day)), None)
    now = next((one.value for one in published.like(used) if one.applies_on(day)), None)
    return old is not None and now not in (old.value, used.value)
