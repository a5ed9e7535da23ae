"""What the page, the documents and the audit log all say about a forecast."""

from tgo_portal.core import formats
from tgo_portal.reports.pdd.values import growth_in_words

from .quantities import YearlyQuantity


def quantity_in_words(quantity: YearlyQuantity) -> str:
    """Write a quantity with its growth and its single years: “900 t, +5% a year; 2027: 400”."""
    parts = []
    if quantity.value is not None:
        parts.append(formats.amount(formats.measured(quantity.value), quantity.unit))
    if quantity.growth:
        parts[0] += ", " + growth_in_words(quantity.growth)
    for year, figure in quantity.years.items():
        amount = formats.amount(formats.measured(figure), quantity.unit)
        parts.append(f"{formats.year(year)}: {amount}")
    return "; ".join(parts)
