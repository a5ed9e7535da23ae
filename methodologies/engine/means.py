"""The mean of a level's monthly readings, taken as the equations take it."""

from collections.abc import Iterable, Mapping
from decimal import Decimal, localcontext

from .cells import Cell, Slot
from .numbers import ARITHMETIC, ZERO
from .parameters import Parameter
from .period import Period

Months = Mapping[Slot, Decimal]


def weights_of(
    parameter: Parameter, item: str, readings: Iterable[tuple[Cell, Decimal]]
) -> dict[Slot, Decimal]:
    """Add up, by month, the readings that decide how much each of a level's months counts."""
    weight, weights = parameter.weight, dict[Slot, Decimal]()
    if weight is not None:
        for cell, value in readings:
            if cell.parameter == weight.name and (weight.per is None or cell.item == item):
                weights[cell.slot] = weights.get(cell.slot, ZERO) + value
    return weights


def mean_of(
    parameter: Parameter,
    values: Months,
    weights: Months,
    period: Period,
    options: Mapping[str, str],
) -> Decimal | None:
    """Average a herd over all the days, a load's property over the loads, and the rest by month.

    A month in which nothing flowed is left out.
    """
    with localcontext(ARITHMETIC):
        if parameter.mean_over_days is None and parameter.weighted_by is None:
            counted = [value for month, value in values.items() if weights.get(month) != 0]
            return sum(counted, ZERO) / len(counted) if counted else None
        months = values.keys() & weights.keys()
        if parameter.mean_over_days is None:
            divisor = sum((weights[month] for month in months), ZERO)
        else:
            years = {month.year for month in months}
            divisor = sum((_days(parameter, year, period, options) for year in years), ZERO)
        return sum(values[m] * weights[m] for m in months) / divisor if divisor else None


def _days(herd: Parameter, year: int, period: Period, options: Mapping[str, str]) -> Decimal:
    fixed = herd.days_in_year
    days = fixed.values.get(options.get(fixed.option.name, "")) if fixed else None
    return Decimal(days or period.days_of_year(year))
