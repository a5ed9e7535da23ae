"""A live dossier with a few activities in full, and only the totals of the rest."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Self

from tgo_portal.calculation.totals.activities import ActivityTotals
from tgo_portal.calculation.totals.cache import totals_by_activity
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.models import MonitoringPeriod

from .building import dossier_of
from .records import ActivityRecord, Dossier


@dataclass(frozen=True, kw_only=True)
class PartialDossier(Dossier):
    """Its `activities` are those that a page shows. Its totals and names are those of all."""

    all_names: dict[int, str]
    all_totals: dict[int, ActivityTotals]

    @classmethod
    def of(
        cls,
        period: MonitoringPeriod,
        names: dict[int, str],
        records: tuple[ActivityRecord, ...],
        published: PublishedFactors,
    ) -> Self:
        totals, dossier = totals_by_activity(period, published), dossier_of(period, records)
        given = {field.name: getattr(dossier, field.name) for field in fields(Dossier)}
        # An activity may have been added or removed since the names were read.
        names = {pk: names.get(pk, "") for pk in totals}
        return cls(**given, all_names=names, all_totals=totals)

    @cached_property
    def names(self) -> dict[int, str]:
        return self.all_names

    @cached_property
    def figures(self) -> dict[int, ActivityTotals]:
        return self.all_totals

    def is_provisional(self, activity_id: int) -> bool:
        return bool(self.all_totals[activity_id].faults or self.breaches[activity_id])

    @property
    def provisional(self) -> bool:
        return not self.all_totals or any(map(self.is_provisional, self.all_totals))

    @property
    def has_baseline(self) -> bool:
        return not self.all_totals or any(own.has_baseline for own in self.all_totals.values())
