"""The estimated gaps of activities, as their cases have them."""

from collections import defaultdict
from collections.abc import Collection

from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import EstimatedGap
from tgo_portal.projects.models import Activity

from .fixed_values import CaseValue


class StoredEstimates:
    def __init__(self, activities: Collection[Activity]) -> None:
        self._gaps: dict[int, list[EstimatedGap]] = defaultdict(list)
        gaps = EstimatedGap.objects.filter(activity__in={a.pk for a in activities})
        for gap in gaps.prefetch_related("period"):  # there are seldom any
            self._gaps[gap.activity_id].append(gap)

    def of(self, activity_period: ActivityPeriod) -> list[CaseValue]:
        """List the period's estimates, after the earlier ones that count towards their limit."""
        period, activity = activity_period
        declared, months = activity.setup.declared_series, period.span.months
        gaps = [gap for gap in self._gaps[activity.pk] if gap.cell.series in declared]
        own = [gap for gap in gaps if gap.period_id == period.pk and gap.slot in months]
        rules = {gap.cell.series: declared[gap.cell.series].parameter.gap_rule for gap in own}
        earlier = [
            _as_earlier(gap)
            for gap in gaps
            if (rule := rules.get(gap.cell.series))
            and gap.period.end < period.start
            and gap.slot in gap.period.span.months
            and months[0].ordinal - gap.cell.slot.ordinal < rule.within_months
        ]
        return [*earlier, *(gap.cell.as_value() | gap.details for gap in own)]


def _as_earlier(gap: EstimatedGap) -> CaseValue:
    days = min(gap.days, gap.period.span.days_of_month(gap.cell.slot))  # its dates may have moved
    return gap.cell.as_value() | gap.details | {"days": days, "earlier": True}
