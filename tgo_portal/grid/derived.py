"""What the grid says about the cells that a log feeds."""

from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from methodologies.engine.cells import Cell
from tgo_portal.core import formats
from tgo_portal.logs.labels import why_missing
from tgo_portal.logs.models import LogMonth
from tgo_portal.logs.queries import logs_in_use, months_of
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import DerivedFrom


class LogCell(NamedTuple):
    """One series' month in a log."""

    month: LogMonth
    parameter: str
    log_url: str

    @property
    def rows_url(self) -> str:
        return f"{self.log_url}?month={self.month.slot}&period={self.month.period_id}"

    @property
    def row_count(self) -> str:
        count = self.month.row_count
        return ngettext("%(count)s row", "%(count)s rows", count) % {"count": f"{count:,}"}

    @property
    def gap(self) -> str:
        return why_missing(self.month)

    @property
    def clash(self) -> str:
        """What is wrong with a typed figure in this cell, if the log's rows give the month too."""
        if self.month.filled or (given := self.month.readings.get(self.parameter)) is None:
            return ""
        message = _(
            "This month is typed, but its log gives %(value)s too. "
            "Clear the cell to use the log, or void the log's rows."
        )
        return message % {"value": formats.measured(given)}


def log_cells(activity_period: ActivityPeriod) -> dict[Cell, LogCell]:
    period, activity = activity_period
    logs = logs_in_use(activity).values()
    urls = {log.pk: reverse("logs:log", args=[log.pk]) for log in logs}
    fed = {log.pk: log.fed_series for log in logs}
    return {
        series.cell(month.slot): LogCell(month, series.parameter, urls[month.log_id])
        for month in months_of(logs, period)
        for series in fed[month.log_id]
    }


def how_derived(derived_from: str) -> str:
    """Say where a derived figure comes from, and how it can be changed."""
    if derived_from == DerivedFrom.ROWS:
        return _("Worked out from the log. Double-click or press F2 to open its rows.")
    if derived_from == DerivedFrom.NO_ROWS:
        return _("The log is complete and has no row for this month, so it is 0.")
    return _("The set-up says that they are in the pens every day.")
