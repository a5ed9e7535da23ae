"""The chart of a forecast, for its page and its PDD."""

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from tgo_portal.calculation.forecasts.records import Forecast
from tgo_portal.core.charts import ChartValues, bar_chart


def reduction_chart(forecast: Forecast) -> SafeString:
    rows = forecast.crediting_years
    labels = [str(number) for number, _row in enumerate(rows, 1)]
    reductions = ChartValues("ER", [row.figures["ER"] for row in rows])
    return bar_chart(_("Expected ER by crediting year (tCO₂e)"), labels, reductions)
