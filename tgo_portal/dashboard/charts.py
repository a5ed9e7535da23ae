"""The charts: credits by year, ER against the PDD's estimate, and monthly readings."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from methodologies.engine import units
from methodologies.engine.cells import Slot
from methodologies.engine.faults import Invalid
from methodologies.engine.period import Period
from tgo_portal.calculation.totals.periods import PeriodTotals
from tgo_portal.core import formats
from tgo_portal.core.charts import ChartValues, bar_chart, line_chart, stacked_chart
from tgo_portal.grid.columns import GridColumn, declared_columns
from tgo_portal.monitoring.models import Reading, Status
from tgo_portal.projects.models import Activity
from tgo_portal.verification.credits import CreditSum, Stage

from .overviews import ProjectOverview

MOST_MONTHS = 36


class YearlyReduction(NamedTuple):
    year: int
    reduction: Decimal | None
    expected: Decimal  # for the days that the monitoring periods cover
    provisional: bool


def yearly_reductions(overview: ProjectOverview) -> list[YearlyReduction]:
    """Add up ER by year, leaving out rejected periods and statements of emissions."""
    creditings = {c.pk: c for c in overview.project.crediting_periods.all()}
    by_year: dict[int, list[PeriodTotals]] = defaultdict(list)
    for summary in overview.periods:
        if summary.has_baseline and summary.period.status != Status.REJECTED:
            for year in summary.totals.years:
                by_year[year].append(summary)

    def added(year: int, parts: list[PeriodTotals]) -> YearlyReduction:
        known = [er for part in parts if (er := part.totals.years[year]["ER"]) is not None]
        periods = [part.period for part in parts]
        expected = (
            creditings[p.crediting_period_id].expected.in_year(p.span, year) for p in periods
        )
        reduction = sum(known, Decimal(0)) if len(known) == len(parts) else None
        return YearlyReduction(
            year, reduction, sum(expected, Decimal(0)), any(p.provisional for p in parts)
        )

    return [added(year, parts) for year, parts in by_year.items()]


def reduction_chart(years: Sequence[YearlyReduction]) -> SafeString:
    return bar_chart(
        _("ER against the PDD's estimate"),
        [formats.year(year.year) for year in years],
        ChartValues(_("Emission reduction"), [year.reduction for year in years]),
        ChartValues(_("The PDD's estimate"), [year.expected for year in years]),
    )


def credits_chart(years: Mapping[int, CreditSum]) -> SafeString:
    series = [
        ChartValues(str(stage.label), [added.stages[stage] for added in years.values()])
        for stage in reversed(Stage)
    ]
    return stacked_chart(_("Credits by year"), [formats.year(year) for year in years], *series)


def reading_charts(activity: Activity) -> list[tuple[GridColumn, SafeString]]:
    """Draw a chart for each series that has readings, all over the same latest months."""
    series = _monthly_values(activity)
    if not (slots := sorted({slot for values in series.values() for slot in values})):
        return []
    first, last = (Slot(slot).first_day for slot in (slots[0], slots[-1]))
    months = Period(first, last).months[-MOST_MONTHS:]
    labels = [formats.slot(month) for month in months]
    charts = []
    for column, values in series.items():
        data = ChartValues(
            formats.unit(column.unit) or "0–1", [values.get(month) for month in months]
        )
        charts.append((column, line_chart(column.name, labels, data)))
    return charts


def _monthly_values(activity: Activity) -> dict[GridColumn, dict[str, Decimal]]:
    """Return each series' monthly values, joining the parts of a month that two periods share."""
    monthly = [column for column in declared_columns(activity) if column.parameter.monthly]
    columns = {(column.parameter.name, column.item): column for column in monthly}
    parts: dict[GridColumn, dict[str, list[Decimal]]] = {column: {} for column in monthly}
    readings = Reading.objects.filter(activity__in=Activity.objects.line_of(activity))
    rows = readings.values_list("parameter", "item", "slot", "value", "unit")
    for parameter, item, slot, value, unit in rows:
        if column := columns.get((parameter, item)):
            with suppress(Invalid):  # a fuel once kept in litres has no place among kilograms
                converted = units.convert(value, unit, column.unit)
                parts[column].setdefault(slot, []).append(converted)
    return {
        column: {m: sum(v, Decimal(0)) / (len(v) if column.is_mean else 1) for m, v in own.items()}
        for column, own in parts.items()
        if own
    }
