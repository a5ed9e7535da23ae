"""The figures beside the grid: the activity's own, and the credits of the whole project."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple
from urllib.parse import quote_plus

from django.utils.translation import gettext as _

from methodologies.engine.cells import TOTAL
from methodologies.engine.result import Figures
from methodologies.engine.totals import combine
from methodologies.engine.trace import step_key
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.totals.activities import ActivityTotals
from tgo_portal.calculation.totals.cache import totals_by_activity
from tgo_portal.calculation.totals.periods import PeriodTotals, add_up_period, deficit_before
from tgo_portal.core.addresses import address_of
from tgo_portal.core.formats import tonnes
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod


class HeadlineFigure(NamedTuple):
    key: str
    name: str
    heading: str
    text: str
    url: str


@dataclass(frozen=True)
class GridResults:
    activity_period: ActivityPeriod
    activities: dict[int, ActivityTotals]  # all of the project's, by id
    project: PeriodTotals

    @property
    def own(self) -> ActivityTotals:
        return self.activities[self.activity_period.activity.pk]

    @property
    def alone(self) -> bool:
        return len(self.activities) == 1

    @cached_property
    def headings(self) -> dict[str, str]:
        emissions = {"PE": _("Project emissions"), "LE": _("Leakage")}
        if not self.own.has_baseline:
            return emissions
        credits = _("Credits") if self.alone else _("Credits, all activities")
        return {"BE": _("Baseline"), **emissions, "ER": _("Reduction"), "credits": credits}

    @cached_property
    def lines(self) -> dict[str, list[HeadlineFigure]]:
        """The figures for each year, then the total unless it would only repeat the one year."""
        own, shared = combine([self.own], self.own.years), self.project.totals
        lines = {str(y): self._line(str(y), own.years[y], shared.years[y]) for y in own.years}
        if len(lines) > 1 or shared.total["credits"] != shared.years[min(own.years)]["credits"]:
            lines[TOTAL] = self._line(TOTAL, own.total, shared.total)
        return lines

    @property
    def whole_slot(self) -> str:
        """The slot of the last line, which covers the whole period."""
        return list(self.lines)[-1]

    @property
    def whole(self) -> list[HeadlineFigure]:
        return self.lines[self.whole_slot]

    @property
    def years(self) -> list[tuple[str, list[HeadlineFigure]]]:
        """The lines that the whole period's adds up, if there are any."""
        return list(self.lines.items())[:-1]

    @property
    def filled(self) -> int:
        return self.own.cells - self.own.missing_cells

    @property
    def other_faults(self) -> bool:
        return self.own.faults > self.own.missing_cells

    def _line(self, slot: str, own: Figures, shared: Figures) -> list[HeadlineFigure]:
        def figure(name: str, heading: str) -> HeadlineFigure:
            key = step_key(name, slot)
            url = f"{self._trace}?step={quote_plus(key)}"
            if name != "credits":
                return HeadlineFigure(key, name, heading, tonnes(own[name]), url)
            # Only the Results tab explains credits that are shared, or that pay off a deficit.
            if not self.alone or shared[name] != own[name] or self.project.totals.deficit_out:
                url = self.activity_period.period.get_absolute_url()
            return HeadlineFigure(key, name, heading, tonnes(shared[name], 0), url)

        return [figure(name, heading) for name, heading in self.headings.items()]

    @cached_property
    def _trace(self) -> str:
        period, activity = self.activity_period
        return address_of("calculation:step", period.pk, activity.pk)


def live_results(activity_period: ActivityPeriod, deficit: Decimal | None = None) -> GridResults:
    """Calculate today's figures.

    Passing the `deficit` brought forward, which no save can change, spares reading the earlier
    periods.
    """
    period = activity_period.period
    totals = totals_by_activity(period, PublishedFactors.now())
    deficit = deficit_before(period) if deficit is None else deficit
    project = add_up_period(period, list(totals.values()), deficit)
    return GridResults(activity_period, totals, project)


def submitted_results(activity_period: ActivityPeriod, dossier: Dossier) -> GridResults | None:
    if not (record := dossier.activity(activity_period.activity.pk)):
        return None
    project = PeriodTotals(
        activity_period.period, dossier.totals, has_baseline=dossier.has_baseline
    )
    # Only this activity's figures are shown, but the others are counted.
    totals = dict.fromkeys(dossier.names, ActivityTotals.of(activity_period, record.result))
    return GridResults(activity_period, totals, project)


def first_with_empty_cell(period: MonitoringPeriod, slot: str) -> int | None:
    """Return the id of the first activity with an empty cell in this month or year."""
    totals = totals_by_activity(period, PublishedFactors.now())
    return next((pk for pk, own in totals.items() if slot in own.missing_slots), None)
