"""What an activity expects of one series in each year, as plain data."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal, localcontext

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from methodologies.engine import given_values, units
from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import ARITHMETIC
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from tgo_portal.core import formats, typed
from tgo_portal.projects.setup import Setup

LONGEST_BASIS = 300
MOST_GROWTH = 100  # per cent a year, up or down
_MOST_DAYS = 366
# The bases that the portal writes itself.
ASSUMED = gettext_lazy("Assumed by the portal's quick estimate, and still to be checked")
ESTIMATED = gettext_lazy("Entered in the quick estimate")


@dataclass(frozen=True)
class YearlyQuantity:
    """A whole calendar year's total of a sum or an amount, or the year's mean of a mean."""

    value: Decimal | None  # in the first calendar year, and in every other without its own figure
    unit: str = ""  # empty for the series' own
    growth: Decimal | None = None  # in per cent a year
    years: Mapping[int, Decimal] = field(default_factory=dict)  # figures for single years
    basis: str = ""  # where the figure comes from

    def grown(self, years: int) -> Decimal | None:
        """Return the value after so many years of its growth."""
        if self.value is None or not self.growth:
            return self.value
        with localcontext(ARITHMETIC):
            return self.value * (1 + self.growth / 100) ** years

    def by_year(self, span: Period) -> dict[int, Decimal]:
        """Return the figure of each calendar year that has one, for an activity with these days."""
        figures = {year: self.years.get(year, self.grown(n)) for n, year in enumerate(span.years)}
        return {year: figure for year, figure in figures.items() if figure is not None}


def asked_series(setup: Setup) -> list[Series]:
    """List the series that take a quantity. The calendar gives the days of an every-day herd.

    What is surveyed or tested anew each year takes one too, so that an assumption never has to
    be stored among the fixed values, where monitoring would use it.
    """
    given = setup.every_day_series
    readings = [series for series in setup.requirements.readings if series not in given]
    yearly = (series for series in setup.requirements.values if series.parameter.by_year)
    return readings + [
        s for s in yearly if not s.parameter.library and s.parameter.history_of is None
    ]


def checked(quantity: YearlyQuantity, series: Series, unit: str, period: Period) -> YearlyQuantity:
    """Return the quantity in the series' own unit, or refuse it."""
    _check_growth(quantity)
    if len(quantity.basis) > LONGEST_BASIS:
        raise ValidationError(
            _("The basis has at most %(most)s characters.") % {"most": LONGEST_BASIS}
        )
    if outside := [year for year in quantity.years if year not in period.years]:
        message = _("%(year)s is outside the crediting period.")
        raise ValidationError(message % {"year": formats.year(outside[0])})

    def converted(figure: Decimal) -> Decimal:
        return in_unit(figure, quantity.unit, series, unit)

    return replace(
        quantity,
        value=None if quantity.value is None else converted(quantity.value),
        unit=unit,
        growth=quantity.growth or None,
        years={year: converted(figure) for year, figure in sorted(quantity.years.items())},
    )


def without_stale_basis(new: YearlyQuantity, old: YearlyQuantity | None) -> YearlyQuantity:
    """Drop a basis that the portal wrote for a figure that has since been replaced."""
    if old is None or new.value == old.value or new.basis != old.basis:
        return new
    is_ours = any(new.basis in formats.in_both_languages(one) for one in (ASSUMED, ESTIMATED))
    return replace(new, basis="") if is_ours else new


def in_unit(figure: Decimal, given_unit: str, series: Series, unit: str) -> Decimal:
    """Convert one year's figure to the series' unit, and refuse one that cannot be."""
    try:
        value = units.convert(figure, given_unit or unit, unit)
        given_values.check_ceiling(value, unit)
    except Invalid as problem:
        raise typed.refusal(problem) from None
    if value < 0:
        raise ValidationError(_("A quantity cannot be negative."))
    if series.parameter.counts_days and value > _MOST_DAYS:
        raise ValidationError(_("A year has at most 366 days."))
    return value


def _check_growth(quantity: YearlyQuantity) -> None:
    if not quantity.growth:
        return
    if quantity.value is None:
        raise ValidationError(_("Growth needs a quantity to start from."))
    if not -MOST_GROWTH < quantity.growth <= MOST_GROWTH:
        raise ValidationError(_("Growth must be above −100 and at most 100 per cent a year."))
