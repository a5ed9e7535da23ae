"""Building the activities' forecast cases from their set-ups and their quantities."""

from collections.abc import Iterator, Sequence
from decimal import Decimal, localcontext

from methodologies.engine.cells import Cell, Slot
from methodologies.engine.numbers import ARITHMETIC, plain
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from tgo_portal.calculation.cases.building import EVERY_DAY_SOURCE, CaseBuilder, CaseData
from tgo_portal.calculation.cases.fixed_values import CaseValue
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, CreditingPeriod

from .quantities import YearlyQuantity, asked_series
from .queries import Quantities


class ForecastCaseBuilder:
    """Starts from the case of a period that has no readings and spans the crediting period.

    So a forecast has the same fixed values, factors and earlier waste as monitoring will have.
    """

    def __init__(self, crediting_period: CreditingPeriod, activities: Sequence[Activity]) -> None:
        start, end = crediting_period.start, crediting_period.end
        self._period = MonitoringPeriod(project=crediting_period.project, start=start, end=end)
        self._builder = CaseBuilder([ActivityPeriod(self._period, one) for one in activities])

    def case(
        self, activity: Activity, quantities: Quantities, published: PublishedFactors
    ) -> CaseData:
        case = self._builder.case(ActivityPeriod(self._period, activity), published)
        span, setup = activity.days_in(self._period.span), activity.setup
        values = [
            value
            for series in asked_series(setup)
            if series.key in quantities
            for value in _values(series, quantities[series.key], span)
        ]
        values += [value for series in setup.every_day_series for value in _every_day(series, span)]
        expected = set(map(Cell.of_value, values))
        kept = [value for value in case["values"] if Cell.of_value(value) not in expected]
        return case | {"forecast": True, "values": [*values, *kept]}


def _values(series: Series, quantity: YearlyQuantity, span: Period) -> Iterator[CaseValue]:
    common: CaseValue = {"origin": "project"}
    if quantity.unit != series.parameter.unit:
        common["unit"] = quantity.unit
    if quantity.basis:
        common["source"] = quantity.basis
    by_year = {year: figure for year, figure in quantity.years.items() if year in span.years}
    if quantity.value is not None and quantity.growth and not series.parameter.adds_up:
        by_year = (
            _grown(quantity.value, quantity.growth, span) | by_year
        )  # only totals grow in a case
    elif quantity.value is not None:
        growth = {"growth": plain(quantity.growth)} if quantity.growth else {}
        yield series.cell().as_value() | {"value": plain(quantity.value)} | growth | common
    for year, figure in by_year.items():
        yield series.cell(str(year)).as_value() | {"value": plain(figure)} | common


def _grown(first: Decimal, growth: Decimal, span: Period) -> dict[int, Decimal]:
    with localcontext(ARITHMETIC):
        return {year: first * (1 + growth / 100) ** n for n, year in enumerate(span.years)}


def _every_day(series: Series, span: Period) -> Iterator[CaseValue]:
    for year in map(Slot.of_year, span.years):
        days = (year.last_day - year.first_day).days + 1
        given = {"value": str(days), "origin": "project", "source": EVERY_DAY_SOURCE._asdict()}
        yield series.cell(year).as_value() | given
