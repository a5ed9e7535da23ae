"""The estimated gaps of activities, as their cases have them."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping

from methodologies.engine.period import Period
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import EstimatedGap
from tgo_portal.projects.models import Activity

from .fixed_values import CaseValue


class StoredEstimates:
    def __init__(
        self, activities: Collection[Activity], predecessors: Mapping[int, list[Activity]]
    ) -> None:
        self._lines = {one.pk: [*predecessors.get(one.pk, ()), one] for one in activities}
        self._gaps: dict[int, list[EstimatedGap]] = defaultdict(list)
        gaps = EstimatedGap.objects.filter(
            activity__in={a.pk for line in self._lines.values() for a in line}
        )
        for gap in gaps.prefetch_related("period"):  # there are seldom any
            self._gaps[gap.activity_id].append(gap)

    def of(self, activity_period: ActivityPeriod) -> list[CaseValue]:
        """List the period's estimates, after the earlier ones that count towards their limit."""
        period, activity = activity_period
        declared, span = activity.setup.declared_series, activity_period.span
        own = [
            gap
            for gap in self._gaps[activity.pk]
            if gap.cell.series in declared
            and gap.period_id == period.pk
            and gap.slot in span.months
        ]
        rules = {gap.cell.series: declared[gap.cell.series].parameter.gap_rule for gap in own}
        earlier = [
            _as_earlier(gap, days)
            for gap, days in self._before(activity, span)
            if (rule := rules.get(gap.cell.series))
            and span.months[0].ordinal - gap.cell.slot.ordinal < rule.within_months
        ]
        return [*earlier, *(gap.cell.as_value() | gap.details for gap in own)]

    def _before(self, activity: Activity, span: Period) -> Iterator[tuple[EstimatedGap, Period]]:
        """Yield its earlier gaps and its predecessors', each with the days of its own case."""
        for owner in self._lines[activity.pk]:
            for gap in self._gaps[owner.pk]:
                days = owner.days_in(gap.period.span)
                if days.end < span.start and days.days_of_month(gap.slot):
                    yield gap, days


def _as_earlier(gap: EstimatedGap, span: Period) -> CaseValue:
    days = min(gap.days, span.days_of_month(gap.cell.slot))  # its dates may have moved
    return gap.cell.as_value() | gap.details | {"days": days, "earlier": True}
