"""Building the activities' forecast cases from their set-ups and their quantities."""

from calendar import isleap
from collections.abc import Iterator, Mapping, Sequence
from decimal import Context

from methodologies.engine.cells import Cell, Slot
from methodologies.engine.numbers import plain
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from tgo_portal.calculation.cases.building import EVERY_DAY_SOURCE, CaseBuilder, CaseData
from tgo_portal.calculation.cases.fixed_values import CaseValue, fixed_values
from tgo_portal.calculation.cases.waste_history import (
    EarlierReading,
    EarlierTonnage,
    earlier_tonnages,
)
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod, Status
from tgo_portal.projects.models import Activity, CreditingPeriod

from .quantities import YearlyQuantity, asked_series
from .queries import Quantities

_GROWN_DIGITS = Context(prec=7)  # of a mean, which documents print in full as a given value


class ForecastCaseBuilder:
    """Starts from the case of a period that has no readings and spans the crediting period.

    So a forecast has the same fixed values, factors and earlier waste as monitoring will have.
    """

    def __init__(
        self,
        crediting_period: CreditingPeriod,
        activities: Sequence[Activity],
        quantities: Mapping[int, Quantities],
    ) -> None:
        """`quantities` must also have those of the activities that these continue."""
        start, end = crediting_period.start, crediting_period.end
        self._period = MonitoringPeriod(project=crediting_period.project, start=start, end=end)
        self._builder = CaseBuilder([ActivityPeriod(self._period, one) for one in activities])
        self._quantities = quantities

    def case(self, activity: Activity, published: PublishedFactors) -> CaseData:
        earlier = list(self._earlier_waste(activity, published))
        case = self._builder.case_after(ActivityPeriod(self._period, activity), published, earlier)
        quantities = self._quantities[activity.pk]
        span, setup = activity.days_in(self._period.span), activity.setup
        values = [
            value
            for series in asked_series(setup)
            if series.key in quantities
            for value in _values(series, quantities[series.key], span)
        ]
        values += [value for series in setup.every_day_series for value in _every_day(series, span)]
        values += self._newest_factors(activity, published)
        expected = set(map(Cell.of_value, values))
        parameters = activity.methodology.parameters
        others = (v for v in case["values"] if not parameters[v["parameter"]].newest_in_forecast)
        kept = [value for value in others if Cell.of_value(value) not in expected]
        return case | {"forecast": True, "values": [*values, *kept]}

    def _newest_factors(self, activity: Activity, published: PublishedFactors) -> list[CaseValue]:
        """List those of the whole crediting period: the newest may be after the activity's end."""
        parameters = activity.methodology.parameters
        values = fixed_values(activity.setup, self._period.span, published)
        return [value for value in values if parameters[value["parameter"]].newest_in_forecast]

    def _earlier_waste(
        self, activity: Activity, published: PublishedFactors
    ) -> Iterator[EarlierTonnage]:
        """Yield what was recorded before the crediting period, and forecast in it before a move."""
        span = self._period.span
        recorded = self._builder.earlier_waste(ActivityPeriod(self._period, activity), published)
        yield from (one for one in recorded if one.reading.period_end < span.start)
        for former in self._builder.predecessors[activity.pk]:
            if former.runs_in(span):
                waste = _expected_waste(former, self._quantities[former.pk], former.days_in(span))
                yield from earlier_tonnages(former.setup, waste)


def _values(series: Series, quantity: YearlyQuantity, span: Period) -> Iterator[CaseValue]:
    common: CaseValue = {"origin": "project"}
    if quantity.unit != series.parameter.unit:
        common["unit"] = quantity.unit
    if quantity.basis:
        common["source"] = quantity.basis
    by_year = {year: figure for year, figure in quantity.years.items() if year in span.years}
    if quantity.value is not None and quantity.growth and not series.parameter.adds_up:
        grown = quantity.by_year(span)  # only totals grow in a case
        by_year = {year: _GROWN_DIGITS.plus(figure) for year, figure in grown.items()} | by_year
    elif quantity.value is not None:
        growth = {"growth": plain(quantity.growth)} if quantity.growth else {}
        yield series.cell().as_value() | {"value": plain(quantity.value)} | growth | common
    for year, figure in by_year.items():
        yield series.cell(str(year)).as_value() | {"value": plain(figure)} | common


def _expected_waste(
    activity: Activity, quantities: Quantities, span: Period
) -> Iterator[EarlierReading]:
    """Yield each year's forecast tonnage, for the activity's days in it."""
    for key, quantity in quantities.items():
        if key.parameter in activity.setup.history_parameters:
            for year, whole in quantity.by_year(span).items():
                tonnes = whole * span.days_of_year(year) / (365 + isleap(year))
                slot, status = Slot.of_year(year), Status.DRAFT
                yield EarlierReading(*key, slot, tonnes, span.end, status, is_forecast=True)


def _every_day(series: Series, span: Period) -> Iterator[CaseValue]:
    for year in map(Slot.of_year, span.years):
        days = (year.last_day - year.first_day).days + 1
        given = {"value": str(days), "origin": "project", "source": EVERY_DAY_SOURCE._asdict()}
        yield series.cell(year).as_value() | given
