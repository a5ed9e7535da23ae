"""A series' past as a chart."""

from datetime import date

from django.utils import timezone
from django.utils.safestring import SafeString

from tgo_portal.core import charts, formats
from tgo_portal.factors import wording
from tgo_portal.factors.models import YEARLY, Factor

_FEWEST_YEARS, _MOST_YEARS = 6, 30


def chart(factors: list[Factor]) -> SafeString | None:
    """Chart the value in force as each year begins, among values of one series, item and unit."""
    factors = [factor for factor in factors if factor.status == Factor.Status.PUBLISHED]
    if not factors:
        return None
    dated = [day.year for factor in factors for day in (factor.starts, factor.ends) if day]
    last = max([*dated, timezone.localdate().year])
    first = min(dated) if factors[0].series in YEARLY else min([*dated, last - _FEWEST_YEARS + 1])
    years = range(first, last + 1)[-_MOST_YEARS:]
    values = [next((f.value for f in factors if f.applies_on(date(y, 1, 1))), None) for y in years]
    data = charts.ChartValues(formats.unit(factors[0].unit), values)
    return charts.bar_chart(wording.name(factors[0]), [formats.year(y) for y in years], data)
