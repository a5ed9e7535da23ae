"""The figures above the grid: the activity's own, and the credits of the whole project."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from methodologies.engine.cells import TOTAL
from methodologies.engine.result import Figures
from methodologies.engine.totals import combine
from methodologies.engine.trace import step_key
from tgo_portal.calculation.cases import Sheet, sheets_of
from tgo_portal.calculation.dossier import Dossier
from tgo_portal.calculation.outcomes import Figured, figures
from tgo_portal.calculation.summaries import Summary, deficit_before, summarise
from tgo_portal.core.formats import tonnes
from tgo_portal.factors.published import Published
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity


class Figure(NamedTuple):
    key: str
    heading: str
    text: str
    url: str


@dataclass(frozen=True)
class Results:
    sheet: Sheet
    activities: dict[int, Figured]  # all of the project's, by id
    project: Summary

    @property
    def own(self) -> Figured:
        return self.activities[self.sheet.activity.pk]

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

    @property
    def lines(self) -> dict[str, list[Figure]]:
        """By year, then the total unless it would only repeat the one year."""
        own, shared = combine([self.own], self.own.years), self.project.totals
        lines = {str(y): self._line(str(y), own.years[y], shared.years[y]) for y in own.years}
        if len(lines) > 1 or shared.total["credits"] != shared.years[min(own.years)]["credits"]:
            lines[TOTAL] = self._line(TOTAL, own.total, shared.total)
        return lines

    @property
    def filled(self) -> int:
        return self.own.cells - self.own.missing_cells

    @property
    def other_faults(self) -> bool:
        return self.own.faults > self.own.missing_cells

    def _line(self, slot: str, own: Figures, shared: Figures) -> list[Figure]:
        def figure(name: str, heading: str) -> Figure:
            key = step_key(name, slot)
            url = f"{self._trace}?{urlencode({'step': key})}"
            if name != "credits":
                return Figure(key, name, tonnes(own[name]), url)
            # Only the Results tab explains credits that are shared, or that pay off a deficit.
            if not self.alone or shared[name] != own[name] or self.project.totals.deficit_out:
                url = self.sheet.period.get_absolute_url()
            return Figure(key, heading, tonnes(shared[name], 0), url)

        return [figure(name, heading) for name, heading in self.headings.items()]

    @cached_property
    def _trace(self) -> str:
        return reverse("calculation:step", args=[self.sheet.period.pk, self.sheet.activity.pk])


def live_results(sheet: Sheet, sheets: list[Sheet], deficit: Decimal | None = None) -> Results:
    """No save changes the deficit brought forward: passing it spares the earlier periods."""
    figured = figures(sheets, Published.now())
    deficit = deficit_before(sheet.period) if deficit is None else deficit
    project = summarise(sheet.period, list(figured.values()), deficit)
    return Results(sheet, {s.activity.pk: figured[s] for s in figured}, project)


def submitted_results(sheet: Sheet, dossier: Dossier) -> Results | None:
    if not dossier.activity(sheet.activity.pk):
        return None
    project = Summary(sheet.period, dossier.totals, has_baseline=dossier.has_baseline)
    figured = {record.id: Figured.of(sheet, record.result) for record in dossier.activities}
    return Results(sheet, figured, project)


def first_lacking(period: MonitoringPeriod, slot: str) -> Activity | None:
    """The first activity with an empty cell in this month or year."""
    figured = figures(sheets_of(period), Published.now())
    return next((s.activity for s, own in figured.items() if slot in own.missing_slots), None)
